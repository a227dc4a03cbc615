//! Scopes, imports and name resolution for any language. It does no I/O.
//!
//! ```text
//! tree ─ your walk ─▶ Builder ─▶ FileNames ─▶ Resolver ─▶ definitions, references, checks, renames
//! ```
//!
//! Walk a file's tree once, and tell a [`Builder`] what you meet. The result, [`FileNames`], is plain
//! data that outlives the tree. A [`Resolver`] answers questions over any set of [`Files`].
//!
//! ```
//! use std::sync::Arc;
//! use shiner_names::{Builder, FileId, Resolver, Scope, SymbolKind};
//!
//! let source = "width = 3; width + hight";
//! let mut names = Builder::new(source);
//! names.define(Scope::FILE, "value", 0..5, SymbolKind::Variable);
//! names.refer(Scope::FILE, "value", 11..16);
//! names.refer(Scope::FILE, "value", 19..24);
//!
//! let files = vec![Arc::new(names.finish())];
//! let mut resolver = Resolver::new(&files);
//! let occurrence = resolver.occurrence_at(FileId(0), 12).unwrap();
//! assert_eq!(occurrence.binding().unwrap().definitions().next(), Some(0..5));
//! assert_eq!(resolver.check(FileId(0))[0].message(), "unknown value `hight`");
//! ```
//!
//! Nothing is guessed. Where names cannot be known, as after an import that is not found, there is
//! no answer and no error, and a rename that might miss a use is refused.

mod binding;
mod builder;
mod file;
mod rename;
mod resolver;

pub use binding::{Binding, Occurrence, SymbolKind};
pub use builder::{Builder, Definition, Import, ImportId, ListItem, Name, Scope, Use, Value};
pub use file::{FileNames, Namespace};
pub use rename::{Refusal, Rename};
pub use resolver::{FileId, Files, Resolver};
