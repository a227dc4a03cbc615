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

/// If the symbols that `lexer` has read begin a C comment: how much of it follows.
pub(super) fn comment_length(lexer: &mut Lexer<'_>) -> Option<usize> {
    if !lexer.slice().starts_with("/*") || lexer.extras.has_no_c_comment_end {
        return None;
    }
    let end = lexer.source()[lexer.span().start + 2..].find("*/");
    lexer.extras.has_no_c_comment_end = end.is_none();
    Some((end? + 4).saturating_sub(lexer.slice().len()))
}

struct Branch {
    /// Where its directive starts.
    start: usize,
    /// Whether it is under `#if 0`.
    is_dead: bool,
    /// Whether an earlier branch of the same `#if` is read.
    is_alternative: bool,
    /// Brackets opened in it, less those closed.
    balance: isize,
}

/// The branches to keep as trivia: those under `#if 0`, and alternatives that open or close a
/// bracket without its partner. An earlier branch does the same, so that would be one too many.
pub(super) fn skipped_branches(tokens: &Tokens<'_, HaskellKind>) -> Vec<Range<usize>> {
    let mut skipped = Vec::new();
    if !tokens.kinds().contains(&HaskellKind::Cpp) {
        return skipped;
    }
    let mut open: Vec<Branch> = Vec::new();
    let mut code_end = 0;
    for token in tokens.iter().filter(|token| token.kind() != HaskellKind::Whitespace) {
        let directive =
            if token.kind() == HaskellKind::Cpp { name(&token.text()[1..]) } else { "" };
        let mut is_alternative = false;
        if matches!(directive, "else" | "elif" | "endif")
            && let Some(branch) = open.pop()
        {
            is_alternative = branch.is_alternative || !branch.is_dead;
            if branch.is_dead || (branch.is_alternative && branch.balance != 0) {
                skipped.push(branch.start..code_end);
            } else if let Some(outer) = open.last_mut() {
                outer.balance += branch.balance;
            }
        }
        if matches!(directive, "if" | "ifdef" | "ifndef" | "else" | "elif") {
            let is_dead = token.text()[1..].split_whitespace().eq(["if", "0"]);
            open.push(Branch { start: token.range().start, is_dead, is_alternative, balance: 0 });
        } else if let Some(branch) = open.last_mut() {
            branch.balance += isize::from(BRACKETS.iter().any(|bracket| bracket.0 == token.kind()));
            branch.balance -= isize::from(BRACKETS.iter().any(|bracket| bracket.1 == token.kind()));
        }
        code_end = token.range().end;
    }
    skipped.sort_by_key(|branch| branch.start);
    skipped
}
