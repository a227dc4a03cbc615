//! A tree as a list. It is all that a parse keeps until someone asks for rowan's.

use shiner_diagnostics::Diagnostic;
use shiner_diagnostics::codes::TOO_DEEP;
use shiner_lexer::{Kind, Tokens, too_deep};

use super::MAX_TREE_DEPTH;

/// A node and the indices of its tokens. A list has them in the order in which they end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<K> {
    pub kind: K,
    pub first: u32,
    pub end: u32,
}

/// Takes out the nodes that would make the tree too deep, and gives the error if there are any.
pub(crate) fn limit_depth<K: Kind>(
    nodes: &mut Vec<Node<K>>,
    tokens: &Tokens<'_, K>,
) -> Option<Diagnostic> {
    let token = tokens.get(prune(nodes)? as usize)?;
    let is_news = tokens.diagnostics().iter().all(|earlier| earlier.code() != TOO_DEEP);
    is_news.then(|| too_deep(token.range(), MAX_TREE_DEPTH))
}

/// Takes out the nodes that are [`MAX_TREE_DEPTH`] high or more, and gives the first token of the first.
fn prune<K>(nodes: &mut Vec<Node<K>>) -> Option<u32> {
    // The end and the height of each node that has no parent yet.
    let mut orphans: Vec<(u32, usize)> = Vec::new();
    // The first token of the first node that was too deep, and the end of the last such node.
    let mut refused: Option<(u32, u32)> = None;
    let mut covered = 0;
    nodes.retain(|node| {
        // The nodes around a refused one would be deeper still.
        if refused.is_some_and(|(_, end)| node.first < end) {
            return false;
        }
        if node.is_leaf(std::mem::replace(&mut covered, node.end)) {
            return true;
        }
        // Any other counts as being above a leaf.
        let mut height = 2;
        while let Some((_, child)) = orphans.pop_if(|(end, _)| *end > node.first) {
            height = height.max(child + 1);
        }
        match height < MAX_TREE_DEPTH {
            true => orphans.push((node.end, height)),
            false => refused = Some((refused.map_or(node.first, |(first, _)| first), node.end)),
        }
        height < MAX_TREE_DEPTH
    });
    refused.map(|(first, _)| first)
}

impl<K> Node<K> {
    /// Whether it holds one token and no node, given where the node before it ends.
    #[inline]
    pub fn is_leaf(&self, previous_end: u32) -> bool {
        self.first + 1 == self.end && self.first >= previous_end
    }
}
