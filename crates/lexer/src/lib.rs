//! Drives a logos enum into a lossless token buffer, and desugars string literals as the last step.
//!
//! ```
//! use shiner_lexer::{Lexicon, kinds};
//! use shiner_strings::{Dialect, Edition};
//!
//! kinds! {
//!     enum Token {
//!         #[regex(r"\s+")] Space,
//!         #[regex("[a-z]+")] Word,
//!         // Match only the opening quotes: the dialect finds the end.
//!         #[token("\"")] Text,
//!     }
//! }
//!
//! let lexicon = Lexicon::new().whitespace([Token::Space]).literal(Token::Text, Dialect::Quoted);
//! let tokens = lexicon.lex(r#"say "a\tb""#);
//! assert_eq!(tokens.kinds(), [Token::Word, Token::Space, Token::Text]);
//! assert_eq!(tokens.literals()[0].text(), "a\tb");
//! ```

mod declarations;
mod driver;
mod errors;
mod kind;
mod lex_error;
mod lexicon;
mod limits;
mod nested_comment;
mod retag;
mod tokens;
mod validation;

pub use kind::Kind;
pub use lex_error::LexError;
pub use lexicon::Lexicon;
pub use limits::{MAX_NESTING, MAX_SOURCE_BYTES, too_deep};
pub use logos;
pub use retag::Neighbours;
pub use tokens::{Token, Tokens};
// For `kinds!` and Shiner's other crates.
#[doc(hidden)]
pub use {
    declarations::Declarations,
    errors::definition_at_fault,
    lex_error::{AnyError, OtherError},
    limits::too_large,
    nested_comment::NestedComment,
};
