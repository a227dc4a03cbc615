//! rowan's types for a [`Kind`], and building a tree from a list of nodes.

mod build;
mod cache;
mod flat;
mod stack;
mod view;

use std::marker::PhantomData;

use shiner_lexer::Kind;

pub(crate) use build::build;
pub(crate) use flat::{Node, limit_depth};
pub use view::{NodeView, TreeView};

type Green = rowan::NodeOrToken<rowan::GreenNode, rowan::GreenToken>;

/// The deepest tree. rowan drops a tree by recursion, and about twice this would overflow a 2 MB
/// stack in a debug build.
pub const MAX_TREE_DEPTH: usize = 2500;

/// The rowan language whose kinds are `K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Syntax<K>(PhantomData<K>);

impl<K: Kind> rowan::Language for Syntax<K> {
    type Kind = K;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> K {
        K::ALL.get(usize::from(raw.0)).copied().unwrap_or(K::ERROR)
    }

    fn kind_to_raw(kind: K) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind.index() as u16)
    }
}

/// A node of a lossless tree.
pub type SyntaxNode<K> = rowan::SyntaxNode<Syntax<K>>;
/// A token of a lossless tree.
pub type SyntaxToken<K> = rowan::SyntaxToken<Syntax<K>>;
/// A node or a token.
pub type SyntaxElement<K> = rowan::SyntaxElement<Syntax<K>>;
