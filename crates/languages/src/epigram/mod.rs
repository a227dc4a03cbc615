//! Epigram's component layout, and its plain form, the outline. The tree is the
//! [block tree](shiner_syntax::Parse::block_tree): each `Item` is a component.
//!
//! ```
//! use shiner_languages::epigram::{Epigram, Outline};
//! use shiner_syntax::Language;
//!
//! let source = "plus x y\n  <= rec x\n";
//! assert_eq!(Epigram::new().shine(source).to_string(), "plus x y {\n  <= rec x }\n");
//! assert_eq!(Outline::new().shine("a\n  b\nc").to_string(), "a {\n  b };\nc");
//! ```

use shiner_format::{Spacing, Style};
use shiner_layout::{ComponentRules, Layout};
use shiner_lexer::Lexicon;
use shiner_syntax::{Language, SyntaxToken};

use crate::odd_space;
use EpigramKind::*;

shiner_lexer::kinds! {
    /// The tokens of Epigram and of outlines. In an outline, the keywords are like any word.
    #[allow(missing_docs)]
    #[non_exhaustive]
    pub enum EpigramKind {
        #[regex(r"[ \t\r\n\f\v]+")] Whitespace,
        #[regex(r"[[\s--\x00-\x7F]\u{200B}\u{2060}\u{FEFF}][[\s--\r\n]\u{200B}\u{2060}\u{FEFF}]*")] OddSpace,
        #[regex(r"--([^-\r\n][^\r\n]*)?", priority = 9, allow_greedy = true)] Comment,
        #[regex(r"[^\s()\[\]{};,\u{200B}\u{2060}\u{FEFF}][^\s()\[\]{};,]*", priority = 1)] Word,
        #[token("data")] DataKw,
        #[token("let")] LetKw,
        #[token("lemma")] LemmaKw,
        #[regex("---+|[—─]+", priority = 2)] Rule,
        #[token("<=")] By,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token(";")] Semicolon,
        #[token(",")] Comma,
    }
}

/// The Epigram language.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Epigram;

/// Outlines: each line is a component, and deeper lines are its block.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Outline;

impl Epigram {
    /// The language. It has no options.
    pub fn new() -> Self {
        Epigram
    }
}

impl Outline {
    /// The language. It has no options.
    pub fn new() -> Self {
        Outline
    }
}

impl Language for Epigram {
    type Kind = EpigramKind;

    fn lexicon(&self) -> Lexicon<EpigramKind> {
        Outline.lexicon()
    }

    fn layout(&self) -> Layout<EpigramKind> {
        let rules = ComponentRules::new().continued_headers();
        layout(rules.whole_headers([DataKw, LetKw, LemmaKw, Rule]).starters([By]))
    }
}

impl Language for Outline {
    type Kind = EpigramKind;

    fn lexicon(&self) -> Lexicon<EpigramKind> {
        Lexicon::new()
            .whitespace([Whitespace, OddSpace])
            .comments([Comment])
            .check(OddSpace, odd_space::check)
    }

    fn layout(&self) -> Layout<EpigramKind> {
        layout(ComponentRules::new())
    }
}

fn layout(rules: ComponentRules<EpigramKind>) -> Layout<EpigramKind> {
    Layout::component(rules.braces(LeftBrace))
        .pair(LeftParen, RightParen, ")")
        .pair(LeftBracket, RightBracket, "]")
        .pair(LeftBrace, RightBrace, "}")
        .separator(Semicolon)
}

impl Style for Epigram {
    fn spacing(
        &self,
        left: &SyntaxToken<EpigramKind>,
        right: &SyntaxToken<EpigramKind>,
    ) -> Spacing {
        Outline.spacing(left, right)
    }
}

impl Style for Outline {
    fn spacing(
        &self,
        left: &SyntaxToken<EpigramKind>,
        right: &SyntaxToken<EpigramKind>,
    ) -> Spacing {
        match (left.kind(), right.kind()) {
            (LeftParen | LeftBracket | LeftBrace, _) => Spacing::None,
            (_, RightParen | RightBracket | RightBrace | Semicolon | Comma) => Spacing::None,
            _ => Spacing::Space,
        }
    }
}
