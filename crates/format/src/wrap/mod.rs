//! Choosing line breaks. A style describes each node with a `Shape`. A `Plan` records what that
//! allows in each gap between two tokens, and the printer asks a `Wrapper` whether to break at
//! each gap as it reaches it.
//!
//! The `pretty` crate is not used: it aligns with spaces only, and Silt may be indented with tabs.

mod aligned_groups;
mod commas;
mod plan;
mod shape;
mod wrapper;

use shiner_syntax::SyntaxNode;

use crate::Style;
pub(crate) use commas::move_commas;
pub(crate) use plan::{Frozen, Plan};
pub use shape::{Break, Shape};
pub(crate) use wrapper::{Choice, Indentation, Wrapper};

/// A style that can choose the line breaks; see [`wrap`](fn@crate::wrap).
pub trait Wrap: Style {
    /// Says where `node` may break, and returns whether it did. If so, the author's line breaks
    /// between its own children are forgotten; if not, they are kept. A parent is asked before its
    /// children, and may describe any part of them too: see [`Shape::mark_described`].
    fn describe(&self, node: &SyntaxNode<Self::Kind>, shape: &mut Shape) -> bool;
}
