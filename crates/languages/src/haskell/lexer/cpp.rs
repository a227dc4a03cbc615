//! Lines for the C preprocessor. They are trivia, so the branches of an `#if` are read in turn.

use std::ops::Range;

use shiner_lexer::Tokens;

use super::names::name_length;
use super::punctuation::line_length;
use super::{BRACKETS, HaskellKind, Lexer};

const DIRECTIVES: [&str; 13] = [
    "define", "elif", "else", "endif", "error", "if", "ifdef", "ifndef", "include", "line",
    "pragma", "undef", "warning",
];

fn name(after_hash: &str) -> &str {
    let word = after_hash.trim_start_matches([' ', '\t']);
    &word[..name_length(word)]
}

/// If the `#` that `lexer` has read at the start of a line begins a directive: how much follows.
pub(super) fn directive_length(lexer: &Lexer<'_>) -> Option<usize> {
    let (rest, skipped) = (lexer.remainder(), &lexer.extras.skipped_branches);
    if let Ok(found) = skipped.binary_search_by_key(&lexer.span().start, |branch| branch.start) {
        return Some(skipped[found].len() - 1);
    }
    let is_line_marker =
        rest.starts_with(' ') && name(rest).starts_with(|it: char| it.is_ascii_digit());
    if !is_line_marker && !DIRECTIVES.contains(&name(rest)) {
        return None;
    }
    let mut end = line_length(rest);
    while rest[..end].ends_with('\\') && end < rest.len() {
        end += if rest[end..].starts_with("\r\n") { 2 } else { 1 };
        end += line_length(&rest[end..]);
    }
    Some(end)
}

struct Branch {
    /// Where its `#else` or `#elif` starts; `None` for the first branch.
    alternative_start: Option<usize>,
    /// Brackets opened in it, less those closed.
    balance: isize,
}

/// The `#else` and `#elif` branches that open or close a bracket without its partner. The first
/// branch does the same, so reading both would leave one bracket too many.
pub(super) fn unbalanced_alternatives(tokens: &Tokens<'_, HaskellKind>) -> Vec<Range<usize>> {
    let mut unbalanced = Vec::new();
    if !tokens.kinds().contains(&HaskellKind::Cpp) {
        return unbalanced;
    }
    let mut open: Vec<Branch> = Vec::new();
    let mut code_end = 0;
    for token in tokens.iter().filter(|token| token.kind() != HaskellKind::Whitespace) {
        let directive =
            if token.kind() == HaskellKind::Cpp { name(&token.text()[1..]) } else { "" };
        if matches!(directive, "else" | "elif" | "endif")
            && let Some(Branch { alternative_start, balance }) = open.pop()
        {
            match (alternative_start, open.last_mut()) {
                (Some(start), _) if balance != 0 => unbalanced.push(start..code_end),
                (_, Some(outer)) => outer.balance += balance,
                _ => {}
            }
        }
        match (directive, open.last_mut()) {
            ("if" | "ifdef" | "ifndef", _) => {
                open.push(Branch { alternative_start: None, balance: 0 })
            }
            ("else" | "elif", _) => {
                open.push(Branch { alternative_start: Some(token.range().start), balance: 0 })
            }
            (_, Some(branch)) => {
                branch.balance +=
                    isize::from(BRACKETS.iter().any(|bracket| bracket.0 == token.kind()));
                branch.balance -=
                    isize::from(BRACKETS.iter().any(|bracket| bracket.1 == token.kind()));
            }
            _ => {}
        }
        code_end = token.range().end;
    }
    unbalanced.sort_by_key(|branch| branch.start);
    unbalanced
}
