//! Rewrites source without changing its meaning: the formatter backend, safe fixes, and
//! desugaring.
//!
//! A language gives its spacing rules as a [`Style`]. The backend keeps the author's line breaks,
//! and owns indentation, comments, blank lines and literals. With a [`Wrap`], it can choose the breaks too.
//!
//! ```
//! use shiner_format::{Options, Spacing, Style, format};
//! use shiner_layout::Layout;
//! use shiner_lexer::{Lexicon, kinds};
//! use shiner_syntax::{Language, SyntaxToken};
//!
//! kinds! {
//!     enum Token {
//!         #[regex(r"\s+")] Space,
//!         #[regex("[a-z]+")] Word,
//!         #[token(":")] Colon,
//!     }
//! }
//!
//! struct List;
//!
//! impl Language for List {
//!     type Kind = Token;
//!
//!     fn lexicon(&self) -> Lexicon<Token> {
//!         Lexicon::new().whitespace([Token::Space])
//!     }
//!
//!     fn layout(&self) -> Layout<Token> {
//!         Layout::offside()
//!     }
//! }
//!
//! impl Style for List {
//!     fn spacing(&self, _: &SyntaxToken<Token>, right: &SyntaxToken<Token>) -> Spacing {
//!         if right.kind() == Token::Colon { Spacing::None } else { Spacing::Space }
//!     }
//! }
//!
//! let formatted = format(&List, "fruit :\n\n\n\tripe   pear", &Options::new());
//! assert_eq!(formatted.text(), Some("fruit:\n\n  ripe pear\n"));
//! ```

mod desugar;
mod edit;
mod fix;
mod literals;
mod margin;
mod next_indent;
mod off;
mod printer;
mod proof;
mod rewrite;
mod scan;
mod style;
mod survey;
mod walk;
mod whole;
mod wrap;

pub use desugar::{Lines, desugar};
pub use edit::apply_edits;
pub use fix::fix;
pub use literals::format_literals;
pub use printer::{format, wrap};
pub use rewrite::Rewrite;
pub use style::{Continuation, IndentUnit, Options, Spacing, Style};
pub use wrap::{Break, Shape, Wrap};
// For Haskell's preprocessor, and for the language server.
#[doc(hidden)]
pub use {
    desugar::{desugar_where, rewrite_as_twin},
    next_indent::next_indent,
};
