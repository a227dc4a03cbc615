//! Python 3.11, written on Shiner's public API alone.
//!
//! ```
//! use shiner::prelude::*;
//! use shiner::rowan::ast::AstNode;
//! use shiner_python::{Python, nodes};
//!
//! let parse = Python.parse("def greet(name):\n    print(f'Hello, {name}!')\n");
//! assert!(!parse.has_errors());
//! let function = parse.root().children().find_map(nodes::Function::cast).unwrap();
//! assert_eq!(function.name().unwrap().text(), "greet");
//! ```
//!
//! Read `kind.rs` for the tokens, `strings.rs` for the literals, `grammar/` for the syntax,
//! `python.ungram` for the tree and `names.rs` for the scopes. What parses but is not allowed, such
//! as `f() = 1`, is error `P0001`.

mod grammar;
mod kind;
mod names;
/// Typed nodes. An accessor gives `None` where a part is optional, or the source has an error.
pub mod nodes;
mod strings;
mod style;

use shiner::prelude::*;

pub use kind::Kind;
pub use names::names;
pub use strings::conversion;

/// The language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Python;

impl Language for Python {
    type Kind = Kind;

    fn lexicon(&self) -> Lexicon<Kind> {
        let comments = [Kind::Comment, Kind::Continuation];
        let trivia = Lexicon::new().whitespace([Kind::Space]).comments(comments);
        strings::DIALECTS.iter().fold(trivia, |all, &(kind, dialect)| all.literal(kind, dialect))
    }

    fn layout(&self) -> Layout<Kind> {
        Layout::offside()
            .line_joiners([Kind::Continuation])
            .pair(Kind::LeftParen, Kind::RightParen, ")")
            .pair(Kind::LeftBracket, Kind::RightBracket, "]")
            .pair(Kind::LeftBrace, Kind::RightBrace, "}")
            .rule(Rule::EndsHeader, [Kind::Colon])
    }

    fn parse<'s>(&self, source: &'s str) -> Parse<'s, Kind> {
        Parser::run(self.shine(source), grammar::module)
    }
}
