use std::ops::Range;

use rowan::{GreenNode, Language};
use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, TOO_DEEP, Tokens, too_deep};

use super::cache::LeafCache;
use super::stack::Stack;
use super::{MAX_TREE_DEPTH, Syntax};

/// How many nodes wait to be built. Looking their leaves up together lets the lookups overlap,
/// which rowan's atomic counts would prevent.
const BATCH: usize = 1024;

/// Builds a tree from the bottom up, without recursion. It is told each node as a kind and a range
/// of token indices, in the order in which the nodes end.
#[derive(Debug)]
pub(crate) struct TreeBuilder<K> {
    cache: LeafCache,
    stack: Stack,
    /// The nodes of one token that have not been built yet, with that token's index.
    waiting_leaves: Vec<(K, u32)>,
    /// The other nodes that have not.
    waiting: Vec<(K, Range<u32>)>,
    /// How many tokens are on the stack, or under a node that is.
    pushed: u32,
    /// Where the last node ends.
    covered: u32,
}

impl<K: Kind> TreeBuilder<K> {
    pub fn for_tokens(count: usize) -> Self {
        TreeBuilder {
            cache: LeafCache::for_tokens(count),
            stack: Stack::default(),
            waiting_leaves: Vec::new(),
            waiting: Vec::new(),
            pushed: 0,
            covered: 0,
        }
    }

    /// Queues a node. It is left out if it would make the tree too deep.
    #[inline]
    pub fn node(&mut self, tokens: &Tokens<'_, K>, kind: K, indices: Range<u32>) {
        let is_leaf = indices.start + 1 == indices.end && indices.start >= self.covered;
        self.covered = indices.end;
        if is_leaf {
            self.waiting_leaves.push((kind, indices.start));
            return;
        }
        self.waiting.push((kind, indices));
        if self.waiting.len() == BATCH {
            self.build_waiting(tokens);
        }
    }

    /// The root, and the error if a node was refused.
    pub fn finish(mut self, tokens: &Tokens<'_, K>) -> (GreenNode, Option<Diagnostic>) {
        self.covered = tokens.len() as u32;
        self.build_waiting(tokens);
        let is_news = tokens.diagnostics().iter().all(|earlier| earlier.code() != TOO_DEEP);
        let refused = self.stack.first_refused().and_then(|first| tokens.get(first));
        let refusal = refused.filter(|_| is_news).map(|it| too_deep(it.range(), MAX_TREE_DEPTH));
        (self.stack.into_root(Syntax::kind_to_raw(K::ROOT)), refusal)
    }

    #[inline(never)]
    fn build_waiting(&mut self, tokens: &Tokens<'_, K>) {
        let first = self.pushed as usize;
        let mut wrappers = vec![None; self.covered as usize - first];
        for (kind, index) in self.waiting_leaves.drain(..) {
            wrappers[index as usize - first] = Some(kind);
        }
        let leaves = self.cache.find(tokens, first, &wrappers);
        let between = |start: u32, end: u32| {
            let leaves = &leaves[start as usize - first..end as usize - first];
            leaves.iter().map(|&leaf| self.cache.get(leaf))
        };
        for (kind, indices) in self.waiting.drain(..) {
            self.stack.push(between(self.pushed, indices.end));
            self.pushed = indices.end;
            self.stack.wrap(Syntax::kind_to_raw(kind), indices);
        }
        self.stack.push(between(self.pushed, self.covered));
        self.pushed = self.covered;
    }
}
