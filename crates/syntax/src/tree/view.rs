//! Reads a parse's nodes in place, without building rowan's tree.

use std::ops::Range;

use shiner_lexer::{Kind, Token, Tokens};

use super::Node;

/// Stands for a missing child or sibling.
const NONE: u32 = u32::MAX;

/// The tree of a [`Parse`](crate::Parse), for a walk that only goes down. It has the nodes of
/// [`root`](crate::Parse::root), but allocates nothing for each, so it suits a pass over a whole project.
///
/// ```
/// # use shiner_syntax::{NodeView, Parse};
/// fn count_nodes<K: shiner_lexer::Kind>(parse: &Parse<K>) -> usize {
///     let tree = parse.view();
///     let (mut pending, mut count) = (vec![tree.root()], 0);
///     while let Some(node) = pending.pop() {
///         pending.extend(node.children());
///         count += 1;
///     }
///     count
/// }
/// ```
#[derive(Debug)]
pub struct TreeView<'p, K> {
    tokens: &'p Tokens<'p, K>,
    /// In the order in which they end, so the root is last.
    nodes: Vec<Linked<K>>,
}

#[derive(Debug)]
struct Linked<K> {
    node: Node<K>,
    first_child: u32,
    next_sibling: u32,
}

impl<'p, K: Kind> TreeView<'p, K> {
    pub(crate) fn new(tokens: &'p Tokens<'p, K>, flat: &[Node<K>]) -> Self {
        let root = Node { kind: K::ROOT, first: 0, end: tokens.len() as u32 };
        let mut nodes: Vec<Linked<K>> = Vec::with_capacity(flat.len() + 1);
        // The nodes that have no parent yet.
        let mut orphans: Vec<u32> = Vec::new();
        for &node in flat.iter().chain([&root]) {
            let mut first_child = NONE;
            while let Some(child) = orphans.pop_if(|it| nodes[*it as usize].node.end > node.first) {
                nodes[child as usize].next_sibling = std::mem::replace(&mut first_child, child);
            }
            orphans.push(nodes.len() as u32);
            nodes.push(Linked { node, first_child, next_sibling: NONE });
        }
        TreeView { tokens, nodes }
    }

    /// The node that holds the whole text.
    pub fn root(&self) -> NodeView<'_, K> {
        NodeView { tree: self, linked: &self.nodes[self.nodes.len() - 1] }
    }

    fn node(&self, index: u32) -> Option<NodeView<'_, K>> {
        self.nodes.get(index as usize).map(|linked| NodeView { tree: self, linked })
    }

    fn code_token(&self, index: u32) -> Option<Token<'p, K>> {
        self.tokens.get(index as usize).filter(|token| !self.tokens.is_trivia(token.kind()))
    }
}

/// A node of a [`TreeView`].
#[derive(Clone, Copy, Debug)]
pub struct NodeView<'t, K> {
    tree: &'t TreeView<'t, K>,
    linked: &'t Linked<K>,
}

impl<'t, K: Kind> NodeView<'t, K> {
    /// What it is.
    pub fn kind(self) -> K {
        self.linked.node.kind
    }

    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        let (tokens, node) = (self.tree.tokens, self.linked.node);
        let start = |index: u32| {
            tokens.offsets().get(index as usize).map_or(tokens.source().len(), |&it| it as usize)
        };
        start(node.first)..start(node.end)
    }

    /// The nodes directly in it, in order.
    pub fn children(self) -> impl Iterator<Item = NodeView<'t, K>> + Clone {
        let first = self.tree.node(self.linked.first_child);
        std::iter::successors(first, |child| child.tree.node(child.linked.next_sibling))
    }

    /// Its first child of this kind.
    pub fn child(self, kind: K) -> Option<NodeView<'t, K>> {
        self.children().find(|child| child.kind() == kind)
    }

    /// All its tokens but trivia, at any depth.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t, K>> {
        let Node { first, end, .. } = self.linked.node;
        (first..end).filter_map(move |index| self.tree.code_token(index))
    }

    /// Those of its [tokens](Self::tokens) that are in none of its children.
    pub fn child_tokens(self) -> impl Iterator<Item = Token<'t, K>> {
        let Node { first: mut start, end, .. } = self.linked.node;
        let children = self.children().map(|it| (it.linked.node.first, it.linked.node.end));
        let gaps = children
            .chain([(end, end)])
            .flat_map(move |(first, end)| std::mem::replace(&mut start, end)..first);
        gaps.filter_map(move |index| self.tree.code_token(index))
    }
}
