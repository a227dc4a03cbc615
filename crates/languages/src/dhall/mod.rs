//! Dhall. `parse_grammar` reads the standard's whole grammar, and its tree has [typed nodes](ast).
//! `parse` gives the [block tree](shiner_syntax::Parse::block_tree), with a `Group` for each pair of
//! brackets.
//!
//! ```
//! use shiner_languages::dhall::Dhall;
//! use shiner_syntax::Language;
//!
//! let dhall = Dhall::new();
//! let shined = dhall.shine("{ motd = ''\n    Hello\n    '' }");
//! assert_eq!(shined.literals()[0].text(), "Hello\n");
//! assert_eq!(dhall.desugar(&shined), r#"{ motd = "Hello\n" }"#);
//! ```

pub mod ast;
mod checks;
mod codes;
mod grammar;
mod kind;
mod names;
mod style;
mod url;

use shiner_diagnostics::Diagnostic;
use shiner_format::Lines;
use shiner_layout::{Layout, Shined};
use shiner_lexer::{Lexicon, NestedComment, Tokens};
use shiner_strings::{Dialect, Edition};
use shiner_syntax::{Language, Parse};

const COMMENTS: [DhallKind; 4] = [LineComment, BlockComment, UnclosedComment, Shebang];
const BLOCK_COMMENT: NestedComment = NestedComment::new("{-", "-}");
pub use kind::DhallKind;
use kind::DhallKind::*;
pub use names::names;

/// The Dhall language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dhall {
    edition: Edition,
}

impl Dhall {
    /// Dhall with the current edition of the string rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the string rules.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Dhall { edition }
    }

    /// The source with its multi-line literals made double-quoted.
    pub fn desugar(&self, shined: &Shined<'_, DhallKind>) -> String {
        shiner_format::desugar(shined, Dialect::DhallQuoted, Lines::Join)
    }
}

impl Language for Dhall {
    type Kind = DhallKind;

    fn lexicon(&self) -> Lexicon<DhallKind> {
        Lexicon::new()
            .whitespace([Whitespace])
            .comments(COMMENTS)
            .check(UnclosedComment, |_, comment| {
                Some(BLOCK_COMMENT.unclosed(comment.range().start))
            })
            .check(Natural, checks::number)
            .check(Integer, checks::number)
            .check(Double, checks::double)
            .check(Hash, checks::hash)
            .check(Url, checks::url)
            .check(Temporal, checks::temporal)
            .check(Bytes, checks::bytes)
            .check(Environment, checks::environment)
            .check(Shebang, checks::shebang)
            .literal(QuotedString, Dialect::DhallQuoted)
            .literal(MultiLineString, Dialect::Dhall)
            .edition(self.edition)
    }

    fn layout(&self) -> Layout<DhallKind> {
        Layout::none()
            .pair(LeftParen, RightParen, ")")
            .pair(LeftBracket, RightBracket, "]")
            .pair(LeftBrace, RightBrace, "}")
            .pair(LeftAngle, RightAngle, ">")
    }

    fn lex<'s>(&self, source: &'s str) -> Tokens<'s, DhallKind> {
        let mut tokens = self.lexicon().lex(source);
        // Looking at the source before its tokens saves 8% of the instructions in a parse.
        if !source.contains(checks::is_forbidden) {
            return tokens;
        }
        let earlier = tokens.diagnostics();
        let is_news = |found: &Diagnostic| {
            earlier.binary_search_by_key(&found.range().start, |it| it.range().start).is_err()
        };
        let found: Vec<Diagnostic> =
            tokens.iter().filter_map(checks::forbidden_character).filter(is_news).collect();
        tokens.report(found);
        tokens
    }

    fn parse_grammar<'s>(&self, source: &'s str) -> Parse<'s, DhallKind> {
        grammar::parse(self.shine(source))
    }
}
