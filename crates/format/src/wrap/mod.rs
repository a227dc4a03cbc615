//! Choosing the lines. A style describes nodes, `plan` turns that into a verdict on each gap
//! between two tokens, and the printer asks a `Wrapper` about each gap as it comes to it.
//!
//! The `pretty` crate is not used: it aligns with spaces only, and Silt may be indented with tabs.

mod ahead;
mod commas;
mod plan;
mod shape;
mod wrapper;

use shiner_syntax::SyntaxNode;

use crate::Style;
pub(crate) use commas::move_commas;
pub(crate) use plan::{Frozen, Plan};
pub use shape::{Break, Shape};
pub(crate) use wrapper::{Choice, Place, Wrapper};

/// A style that can choose the line breaks; see [`wrap`](fn@crate::wrap).
pub trait Wrap: Style {
    /// Says where `node` may break, and returns whether it did. If so, the author's line breaks
    /// between its own children are forgotten; if not, they are kept. A parent is asked before its
    /// children, and may describe any part of them too: see [`Shape::mark_described`].
    fn describe(&self, node: &SyntaxNode<Self::Kind>, shape: &mut Shape) -> bool;
}
