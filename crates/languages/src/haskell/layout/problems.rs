//! Layout faults that only the skeleton can see.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, quoted};

/// Whether `fault` stands even when both branches of an `#if` have been read.
pub(super) fn is_certain(fault: &Diagnostic) -> bool {
    fault.code() == "E0003"
}

#[cold]
pub(super) fn unclosed(source: &str, opener: Range<usize>, closer: &str) -> Diagnostic {
    let message = format!("this {} has no matching `{closer}`", quoted(&source[opener.clone()]));
    Diagnostic::error("E0303", opener, message)
        .with_note(format!("add the `{closer}`, indented more than its item"))
}

#[cold]
pub(super) fn stray(source: &str, token: Range<usize>, partner: &str) -> Diagnostic {
    let message = format!("this {} belongs to no open `{partner}`", quoted(&source[token.clone()]));
    Diagnostic::error("E0304", token, message).with_note(format!(
        "if its `{partner}` is above, indent this line more than the item that holds it"
    ))
}

#[cold]
pub(super) fn under_indented(
    source: &str,
    token: Range<usize>,
    opener: Range<usize>,
) -> Diagnostic {
    let name = quoted(&source[opener.clone()]);
    Diagnostic::error(
        "E0402",
        token,
        format!("this line is indented less than the block that {name} opened"),
    )
    .with_label("lines up with no open block")
    .with_related(opener, format!("{name} opened a block here"))
    .with_note("line it up with the first item of that block")
}

#[cold]
pub(super) fn over_indented(equals: Range<usize>, first_equals: usize) -> Diagnostic {
    Diagnostic::error(
        "E0402",
        equals,
        "this line is indented more than its block, so it continues the line above",
    )
    .with_label("a second `=`")
    .with_related(first_equals..first_equals + 1, "the declaration already has this one")
    .with_note("line it up with the declaration above")
}

#[cold]
pub(super) fn cannot_begin_item(source: &str, token: Range<usize>) -> Diagnostic {
    let message =
        format!("a line in this block cannot begin with {}", quoted(&source[token.clone()]));
    Diagnostic::error("E0402", token, message)
        .with_note("to continue the line above, indent this one")
}
