//! Lossless trees over a shined stream: the block tree, which needs no grammar, and a kit for
//! writing a recursive-descent parser. [`Language`] ties the stages together.

mod block_tree;
mod language;
mod parse;
mod parser;
mod tree;
#[doc(hidden)]
pub mod typed;

pub use language::Language;
pub use parse::Parse;
pub use parser::{List, Marker, Operator, Parser};
pub use rowan;
pub use tree::{
    MAX_TREE_DEPTH, NodeView, Syntax, SyntaxElement, SyntaxNode, SyntaxToken, TreeView,
};
