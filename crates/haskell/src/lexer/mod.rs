//! Haskell's tokens, of a text that needs no more preprocessing.

mod characters;
mod directive;
mod kind;
mod names;
mod punctuation;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Lexicon, NestedComment, Token, Tokens};
use shiner_strings::{Dialect, Edition, Literal};

use super::extensions::Extensions;
use crate::codes;

pub(crate) const BLOCK_COMMENT: NestedComment = NestedComment::new("{-", "-}");
use HaskellKind::*;
pub(super) use directive::{is_directive, needs_cpp};
pub(super) use kind::BRACKETS;
pub use kind::HaskellKind;
use kind::State;

pub(super) fn lexicon() -> Lexicon<HaskellKind> {
    Lexicon::new()
        .whitespace([Whitespace])
        .comments([LineComment, BlockComment, UnclosedComment, IgnoredPragma, Cpp, Shebang])
        .comments([Prose, BirdTrack])
        .literal(QuotedString, Dialect::HaskellQuoted)
        .literal(MultiLineString, Dialect::Haskell)
        .check(UnclosedComment, |_, comment| Some(BLOCK_COMMENT.unclosed(comment.range().start)))
        .check(QuasiQuote, check_quasi_quote)
        .check(Character, check_character)
}

/// The tokens of `source`, of which the first that is not trivia is at `code_start`.
pub(super) fn lex<'s>(
    lexicon: &Lexicon<HaskellKind>,
    source: &'s str,
    extensions: Extensions,
    code_start: usize,
) -> Tokens<'s, HaskellKind> {
    lexicon.lex_with(source, State { extensions, code_start: Some(code_start), ..State::default() })
}

fn check_quasi_quote(_source: &str, token: Token<'_, HaskellKind>) -> Option<Diagnostic> {
    let (quoter, body) = token.text().split_once('|')?;
    let start = token.range().start;
    (!body.ends_with("|]")).then(|| {
        Diagnostic::error(
            codes::UNCLOSED_COMMENT,
            start..start + quoter.len() + 1,
            "this quasi-quote is never closed",
        )
        .with_note("end it with `|]`; in a list comprehension, put a space before the `|`")
    })
}

fn check_character(_source: &str, token: Token<'_, HaskellKind>) -> Option<Diagnostic> {
    let inside = token.text()[1..].trim_end_matches('#').strip_suffix('\'');
    let is_valid = inside.is_some_and(|inside| {
        let as_string = format!("\"{}\"", if inside == "\"" { "\\\"" } else { inside });
        let literal = Literal::read(&as_string, Dialect::HaskellQuoted, Edition::Current);
        let is_for_strings_only = inside == "'" || inside.starts_with("\\&");
        !is_for_strings_only && literal.is_valid() && literal.text().chars().count() == 1
    });
    (!is_valid).then(|| {
        Diagnostic::error(codes::MALFORMED_TOKEN, token.range(), "this is not a character literal")
            .with_note("write one character or one escape between single quotes, such as `'\\n'`")
    })
}
