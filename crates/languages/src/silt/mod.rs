//! Silt, the kit's reference language: a full grammar, typed nodes and a formatter.
//!
//! ```
//! use shiner_languages::silt::ast::{AstNode, Decl, SourceFile};
//! use shiner_languages::silt::Silt;
//! use shiner_syntax::Language;
//!
//! let parse = Silt::new().parse("module M where\n\n-- The answer.\nanswer = 42\n");
//! let module = SourceFile::of(&parse).module().unwrap();
//! let Some(Decl::Clause(clause)) = module.block().unwrap().decls().next() else { panic!() };
//!
//! assert_eq!(clause.body().unwrap().syntax().text(), "42");
//! assert_eq!(parse.position(clause.syntax().clone()).to_string(), "4:1");
//! assert_eq!(parse.leading_comments(clause.syntax().clone())[0].text(), "-- The answer.");
//! ```

pub mod ast;
mod codes;
mod grammar;
mod kind;
mod names;
mod style;
mod wrapping;

use shiner_format::Lines;
use shiner_layout::{Braces, KeywordRules, Layout, Shined};
use shiner_lexer::Lexicon;
use shiner_strings::{Dialect, Edition};
use shiner_syntax::{Language, Parse, Parser};

use crate::odd_space;
pub use kind::SiltKind;
pub use names::names;

/// The Silt language.
#[derive(Clone, Copy, Debug)]
pub struct Silt {
    edition: Edition,
}

impl Default for Silt {
    fn default() -> Self {
        Silt { edition: Edition::Original }
    }
}

impl Silt {
    /// Silt with the original edition of the string rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the string rules.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Silt { edition }
    }

    /// The source with its multi-line literals made double-quoted.
    pub fn desugar(&self, shined: &Shined<'_, SiltKind>) -> String {
        shiner_format::desugar(shined, Dialect::Quoted, Lines::Join)
    }
}

impl Language for Silt {
    type Kind = SiltKind;

    fn lexicon(&self) -> Lexicon<SiltKind> {
        Lexicon::new()
            .whitespace([SiltKind::Whitespace, SiltKind::OddSpace])
            .comments([SiltKind::Comment])
            .check(SiltKind::OddSpace, odd_space::check)
            .literal(SiltKind::QuotedString, Dialect::Quoted)
            .literal(SiltKind::DhallString, Dialect::Dhall)
            .literal(SiltKind::HaskellString, Dialect::Haskell)
            .literal(SiltKind::CodeString, Dialect::Code)
            .edition(self.edition)
    }

    fn layout(&self) -> Layout<SiltKind> {
        let rules = KeywordRules::new([SiltKind::WhereKw, SiltKind::LetKw]);
        Layout::keyword(rules.braces(SiltKind::LeftBrace, Braces::Aligned))
            .pair(SiltKind::LeftParen, SiltKind::RightParen, ")")
            .pair(SiltKind::LeftBrace, SiltKind::RightBrace, "}")
            .pair(SiltKind::LetKw, SiltKind::InKw, "in")
            .separator(SiltKind::Semicolon)
    }

    fn parse<'s>(&self, source: &'s str) -> Parse<'s, SiltKind> {
        Parser::run(self.shine(source), grammar::source_file)
    }
}
