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
pub(super) fn misaligned(source: &str, mark: Range<usize>, body_start: usize) -> Diagnostic {
    let label = format!("this {} needs an item of its own", quoted(&source[mark.clone()]));
    Diagnostic::error(
        "E0402",
        mark,
        "this line is not aligned with its block, so it continues the item above",
    )
    .with_label(label)
    .with_related(body_start..body_start, "the body of that item begins here")
    .with_note("line it up with the other items of its block")
}

#[cold]
pub(super) fn cannot_begin_item(source: &str, token: Range<usize>) -> Diagnostic {
    let message =
        format!("a line in this block cannot begin with {}", quoted(&source[token.clone()]));
    Diagnostic::error("E0402", token, message)
        .with_note("to continue the line above, indent this one")
}
