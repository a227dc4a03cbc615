//! Typed nodes over the tree of [`parse_grammar`](shiner_syntax::Language::parse_grammar). An accessor
//! gives `None` where the source has an error, or where the part is optional.
//!
//! ```
//! use shiner_haskell::Haskell;
//! use shiner_haskell::ast::{AstNode, Decl, SourceFile};
//! use shiner_syntax::Language;
//!
//! let parse = Haskell::new().parse_grammar("twice f = f . f\n");
//! let first = SourceFile::of(&parse).declarations().unwrap().decls().next();
//! let Some(Decl::FunctionClause(clause)) = first else { panic!() };
//! assert_eq!(clause.head().unwrap().name().unwrap().syntax().text(), "twice");
//! assert_eq!(clause.body().unwrap().syntax().text(), "f . f");
//! ```

mod generated;

pub use generated::*;
pub use shiner_syntax::rowan::ast::AstNode;
