//! What a tool must know of a language, and a command line over it.
//!
//! Give a [`Description`] of each language to a [`Program`]. It then has `check`, `fmt`, `tokens`,
//! `shine`, `tree`, `strings`, `desugar`, `explain` and `completions`, under its own name, and
//! `rename` if a language has [names](Description::names). Add to them with [`Flag`] and [`Subcommand`].
//!
//! Use this crate through `shiner`, with its feature `tool`, or `server` for `lsp` too.

mod commands;
mod description;
mod explain;
mod files;
mod guard;
mod output;
mod program;
mod project;
mod prose;
mod runner;
mod settings;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod view;

pub use description::{Color, Description, File, Symbol, SymbolKind};
pub use program::{Call, Program, Subcommand, main};
pub use project::ImportRequest;
pub use settings::{Flag, Folder, Settings};
