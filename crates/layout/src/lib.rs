//! The indentation algebra, and the Shine pass that turns indentation into `{`, `;` and `}`
//! without giving a tab a width.
//!
//! ```
//! use shiner_layout::{KeywordRules, Layout};
//! use shiner_lexer::{Lexicon, kinds};
//!
//! kinds! {
//!     enum Token {
//!         #[regex(r"\s+")] Space,
//!         #[regex("[a-z]+")] Word,
//!         #[token("do")] Do,
//!     }
//! }
//!
//! let tokens = Lexicon::new().whitespace([Token::Space]).lex("do\n\tthis\n\tthat\n");
//! let shined = Layout::keyword(KeywordRules::new([Token::Do])).shine(tokens);
//! assert_eq!(shined.to_string(), "do {\n\tthis;\n\tthat }\n");
//! ```

mod broken_items;
#[doc(hidden)]
pub mod cursor;
mod discipline;
mod indent;
mod pass;
mod roles;
mod rules;
mod shined;
mod stream;

pub use indent::{Indent, Relation};
pub use roles::Role;
pub use rules::{
    BlockRules, Braces, ComponentRules, DeeperLines, Discipline, KeywordRules, Layout, Rule,
};
pub use shined::Shined;
#[doc(hidden)]
pub use shined::write_virtual;
pub use stream::{OpenBlock, Stream};
