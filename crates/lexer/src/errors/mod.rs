//! The lexer's diagnostics.

mod definition;
mod literals;
mod unexpected;

pub use definition::definition_at_fault;
pub(crate) use definition::{unusable_comment, unusable_dialect};
pub(crate) use literals::in_literals;
pub(crate) use unexpected::unexpected_text;
