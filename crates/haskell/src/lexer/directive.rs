//! Lines that begin with `#`, in a text that the C preprocessor has not been over.

use shiner_lexer::Tokens;

use super::characters::{line_length, name_length};
use super::kind::HaskellKind;

const DIRECTIVES: [&str; 21] = [
    "assert",
    "define",
    "elif",
    "elifdef",
    "elifndef",
    "else",
    "endif",
    "error",
    "ident",
    "if",
    "ifdef",
    "ifndef",
    "import",
    "include",
    "include_next",
    "line",
    "pragma",
    "sccs",
    "unassert",
    "undef",
    "warning",
];

/// Whether `#` and `name` make a directive.
pub(crate) fn is_directive(name: &str) -> bool {
    DIRECTIVES.contains(&name)
}

fn name(after_hash: &str) -> &str {
    let word = after_hash.trim_start_matches([' ', '\t']);
    &word[..name_length(word)]
}

/// If a directive or a line marker follows the `#` that begins a line: its length.
pub(super) fn length(rest: &str) -> Option<usize> {
    let is_line_marker =
        rest.starts_with(' ') && name(rest).starts_with(|it: char| it.is_ascii_digit());
    if !is_line_marker && !is_directive(name(rest)) {
        return None;
    }
    let mut end = line_length(rest);
    while rest[..end].ends_with('\\') && end < rest.len() {
        end += if rest[end..].starts_with("\r\n") { 2 } else { 1 };
        end += line_length(&rest[end..]);
    }
    Some(end)
}

/// Whether `tokens` hold a directive, other than those that GHC's own lexer passes over.
pub(crate) fn needs_cpp(tokens: &Tokens<'_, HaskellKind>) -> bool {
    // A fold does not stop early, so the compiler can make it use vector instructions.
    let has_any = tokens.kinds().iter().fold(false, |has, &kind| has | (kind == HaskellKind::Cpp));
    let directives = tokens.iter().filter(|token| token.kind() == HaskellKind::Cpp);
    let mut names = directives.map(|token| name(&token.text()[1..]));
    has_any && names.any(|name| is_directive(name) && !matches!(name, "line" | "pragma"))
}
