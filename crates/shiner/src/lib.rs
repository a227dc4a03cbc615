//! A front-end kit for indentation-sensitive languages.
//!
//! ```text
//! text ─ lex ─▶ tokens ─ desugar literals ─▶ shine ─▶ parse ─▶ lossless tree ─▶ formatter
//! ```
//!
//! Declare your tokens with [`kinds!`], and implement [`Language`](syntax::Language):
//!
//! ```
//! use shiner::prelude::*;
//!
//! kinds! {
//!     enum Token {
//!         #[regex(r"\s+")] Space,
//!         #[regex(r"\w+")] Word,
//!         #[token("do")] Do,
//!     }
//! }
//!
//! struct Steps;
//!
//! impl Language for Steps {
//!     type Kind = Token;
//!
//!     fn lexicon(&self) -> Lexicon<Token> {
//!         Lexicon::new().whitespace([Token::Space])
//!     }
//!
//!     fn layout(&self) -> Layout<Token> {
//!         Layout::keyword(KeywordRules::new([Token::Do]))
//!     }
//! }
//!
//! let source = "tea do boil\n       pour\n";
//! assert_eq!(Steps.shine(source).to_string(), "tea do { boil;\n       pour }\n");
//! assert_eq!(Steps.parse(source).root().to_string(), source);
//! ```
//!
//! The cargo features `silt`, `epigram`, `haskell` and `dhall`, all on by default, add the built-in
//! languages as modules of those names. Three more are off by default: `tool` adds `main`, which
//! gives a language a whole command line; `server` adds a language server to that, and `playground`
//! a local page that shows how a text is read.

pub mod invariants;
#[cfg(feature = "tool")]
mod program;

#[cfg(feature = "tool")]
pub use {program::main, shiner_languages::descriptions};

#[doc(inline)]
pub use {
    shiner_diagnostics as diagnostics, shiner_format as format, shiner_layout as layout,
    shiner_lexer as lexer, shiner_names as names, shiner_strings as strings,
    shiner_syntax as syntax,
};

#[cfg(feature = "dhall")]
pub use shiner_languages::dhall;
#[cfg(feature = "epigram")]
pub use shiner_languages::epigram;
#[cfg(feature = "haskell")]
pub use shiner_languages::haskell;
#[cfg(feature = "silt")]
pub use shiner_languages::silt;
pub use shiner_lexer::{kinds, logos};
pub use shiner_syntax::rowan;

/// What a [`Program`](tool::Program) is made of. Give one to [`main`].
#[cfg(feature = "tool")]
pub mod tool {
    pub use shiner_tool::{
        Call, Color, Description, File, Flag, Folder, ImportRequest, Program, Settings, Subcommand,
        Symbol, SymbolKind,
    };
}

/// The names that nearly every language on the kit needs.
pub mod prelude {
    pub use crate::diagnostics::{Diagnostic, Renderer};
    pub use crate::format::{Spacing, Style};
    pub use crate::kinds;
    pub use crate::layout::{Braces, ComponentRules, KeywordRules, Layout, Role, Rule};
    pub use crate::lexer::Lexicon;
    pub use crate::strings::{Dialect, Edition, Form};
    pub use crate::syntax::{Language, Parse, Parser, SyntaxNode, SyntaxToken};
}
