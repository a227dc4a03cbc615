//! Haskell's tokens. Where an extension or the context decides, logos matches the start of a
//! token and a callback reads on.

mod cpp;
mod names;
mod punctuation;

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Lexicon, Token, Tokens};
use shiner_strings::{Dialect, Edition, Literal};

use super::{Extensions, header};
use crate::common::nested_comment;
use HaskellKind::*;

type Lexer<'s> = shiner_lexer::logos::Lexer<'s, HaskellKind>;

/// The lexer's logos extras.
#[derive(Clone, Debug, Default)]
pub struct State {
    extensions: Extensions,
    /// Template Haskell brackets that are open. Outside them, `|]` is two tokens.
    open_quotes: usize,
    /// Where the file's first token starts, if that is known.
    code_start: Option<usize>,
    /// Whether a search for the end of a C comment has reached the end of the file.
    has_no_c_comment_end: bool,
    /// Branches of an `#if` to keep as trivia, in order.
    skipped_branches: Vec<Range<usize>>,
}

shiner_lexer::kinds! {
    /// Haskell's tokens. A name or operator may be qualified. Keywords and reserved operators that
    /// layout has no use for are `Keyword` and `Operator`.
    #[allow(missing_docs)]
    #[non_exhaustive]
    #[logos(extras = State)]
    #[logos(subpattern digits = "[0-9](_*[0-9])*")]
    #[logos(subpattern hex = "[0-9A-Fa-f](_*[0-9A-Fa-f])*")]
    pub enum HaskellKind {
        #[regex(r"[ \t\r\n\f\v]+")] Whitespace,
        LineComment,
        #[token("{-", punctuation::comment_or_pragma)] BlockComment,
        UnclosedComment,
        /// A `LINE` pragma, or any pragma before the file's first token, such as `LANGUAGE`.
        IgnoredPragma,
        /// Any other pragma that GHC's parser does not see. It still counts for layout.
        UnknownPragma,
        /// A line for the C preprocessor, or an `#else` with a branch that cannot be read in turn.
        Cpp,
        Shebang,

        #[regex("[a-z_][A-Za-z0-9_']*", names::variable)] Variable,
        #[regex("[A-Z][A-Za-z0-9_']*", names::constructor)]
        #[regex(r"[^\x00-\x7F]", names::non_ascii)]
        Constructor,
        #[regex(r"[!#$%&*+./<=>?@\\^|~:-]+", punctuation::symbols)] Operator,
        ImplicitParameter,
        OverloadedLabel,

        #[regex("(?&digits)|0[xX]_*(?&hex)|0[oO](_*[0-7])+|0[bB](_*[01])+", names::number)] Integer,
        #[regex(r"(?&digits)(\.(?&digits)|(\.(?&digits))?_*[eE][+-]?(?&digits))", names::float)]
        #[regex(r"0[xX]_*(?&hex)(\.(?&hex)|(\.(?&hex))?_*[pP][+-]?(?&digits))", names::float)]
        Float,
        #[token("'", punctuation::tick_or_character)] Character,
        /// The `'` of a promoted constructor or a Template Haskell name.
        Tick,
        #[token("\"", punctuation::quotes)] QuotedString,
        MultiLineString,
        /// The `#` that follows a primitive string.
        MagicHash,
        QuasiQuote,

        #[token("(", punctuation::left_paren)] LeftParen,
        #[token(")")] RightParen,
        #[token("[", punctuation::left_bracket)] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        LeftUnboxed,
        RightUnboxed,
        LeftBanana,
        RightBanana,
        LeftQuote,
        LeftDeclarationQuote,
        RightQuote,
        /// `{-#` and the name of a pragma that GHC's parser sees, such as `INLINE`.
        LeftPragma,
        RightPragma,

        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token("`")] Backtick,
        Backslash,
        Equals,
        Pipe,
        DotDot,
        DoubleColon,
        LeftArrow,
        RightArrow,

        CaseKw,
        DataKw,
        DerivingKw,
        /// `do` or `mdo`.
        DoKw,
        ElseKw,
        IfKw,
        InKw,
        LetKw,
        ModuleKw,
        NewtypeKw,
        OfKw,
        ProcKw,
        RecKw,
        ThenKw,
        TypeKw,
        WhereKw,
        Keyword,
    }
}

/// Each opening bracket, its closer, and how that is spelt.
pub(super) const BRACKETS: [(HaskellKind, HaskellKind, &str); 7] = [
    (LeftParen, RightParen, ")"),
    (LeftBracket, RightBracket, "]"),
    (LeftBrace, RightBrace, "}"),
    (LeftUnboxed, RightUnboxed, "#)"),
    (LeftBanana, RightBanana, "|)"),
    (LeftQuote, RightQuote, "|]"),
    (LeftDeclarationQuote, RightQuote, "|]"),
];

pub(super) fn lexicon() -> Lexicon<HaskellKind> {
    Lexicon::new()
        .whitespace([Whitespace])
        .comments([LineComment, BlockComment, UnclosedComment, IgnoredPragma, Cpp, Shebang])
        .literal(QuotedString, Dialect::HaskellQuoted)
        .literal(MultiLineString, Dialect::Haskell)
        .check(UnclosedComment, nested_comment::unclosed)
        .check(QuasiQuote, check_quasi_quote)
        .check(Character, check_character)
}

pub(super) fn lex<'s>(
    lexicon: &Lexicon<HaskellKind>,
    source: &'s str,
    extensions: Extensions,
) -> Tokens<'s, HaskellKind> {
    let state = State { extensions, code_start: Some(header::end(source)), ..State::default() };
    let tokens = lexicon.lex_with(source, state.clone());
    match cpp::skipped_branches(&tokens) {
        skipped_branches if skipped_branches.is_empty() => tokens,
        skipped_branches => lexicon.lex_with(source, State { skipped_branches, ..state }),
    }
}

fn check_quasi_quote(_source: &str, token: Token<'_, HaskellKind>) -> Option<Diagnostic> {
    let (quoter, body) = token.text().split_once('|')?;
    let start = token.range().start;
    (!body.ends_with("|]")).then(|| {
        Diagnostic::error(
            "E0102",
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
        literal.is_valid() && literal.text().chars().count() == 1
    });
    (!is_valid).then(|| {
        Diagnostic::error("E0105", token.range(), "this is not a character literal")
            .with_note("write one character or one escape between single quotes, such as `'\\n'`")
    })
}
