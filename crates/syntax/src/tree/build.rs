use std::ops::Range;

use rowan::{GreenNode, Language};
use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, TOO_DEEP, Tokens, too_deep};

use super::cache::{Green, LeafCache};
use super::{MAX_TREE_DEPTH, Syntax};

/// A node that is built, is no leaf, and has no parent yet.
#[derive(Debug)]
struct Built {
    first: u32,
    end: u32,
    height: u32,
}

/// Builds a tree from the bottom up, without recursion. It is told each node as a kind and a range
/// of token indices, in the order in which the nodes end.
#[derive(Debug)]
pub(crate) struct TreeBuilder {
    cache: LeafCache,
    /// The tokens and nodes that have no parent yet.
    elements: Vec<Green>,
    built: Vec<Built>,
    /// How many tokens are in `elements`, or under one of them.
    pushed: u32,
    /// The first token of the first node that was too deep, and the end of the last such node.
    refused: Option<(u32, u32)>,
}

impl TreeBuilder {
    pub fn for_tokens(count: usize) -> Self {
        let cache = LeafCache::for_tokens(count);
        TreeBuilder { cache, elements: Vec::new(), built: Vec::new(), pushed: 0, refused: None }
    }

    /// Adds a node, unless it would make the tree too deep.
    #[inline]
    pub fn node<K: Kind>(&mut self, tokens: &Tokens<'_, K>, kind: K, indices: Range<u32>) {
        if indices.start + 1 == indices.end && indices.start >= self.pushed {
            self.push_tokens(tokens, indices.end, Some(kind));
        } else {
            self.push_tokens(tokens, indices.end, None);
            self.wrap(Syntax::kind_to_raw(kind), indices);
        }
    }

    /// The root, and the error if a node was refused.
    pub fn finish<K: Kind>(mut self, tokens: &Tokens<'_, K>) -> (GreenNode, Option<Diagnostic>) {
        self.push_tokens(tokens, tokens.len() as u32, None);
        let is_news = tokens.diagnostics().iter().all(|earlier| earlier.code() != TOO_DEEP);
        let refused =
            self.refused.and_then(|(first, _)| tokens.get(first as usize)).filter(|_| is_news);
        let refusal = refused.map(|token| too_deep(token.range(), MAX_TREE_DEPTH));
        (GreenNode::new(Syntax::kind_to_raw(K::ROOT), self.elements), refusal)
    }

    /// Pushes the tokens before `end`, the last of them perhaps in a node of its own.
    #[inline(never)]
    fn push_tokens<K: Kind>(&mut self, tokens: &Tokens<'_, K>, end: u32, last_wrapper: Option<K>) {
        for index in self.pushed..end {
            let wrapper = if index + 1 == end { last_wrapper } else { None };
            self.elements.push(self.cache.leaf(tokens, index as usize, wrapper));
        }
        self.pushed = end;
    }

    fn wrap(&mut self, kind: rowan::SyntaxKind, Range { start, end }: Range<u32>) {
        // The nodes around a refused one would be deeper still.
        if self.refused.is_some_and(|(_, refused_end)| start < refused_end) {
            return;
        }
        // A leaf may be a node itself, so a node above leaves counts as two high.
        let (mut first, mut height, mut absorbed) = (start, 2, 0);
        while let Some(child) = self.built.pop_if(|child| child.end > start) {
            first = first.min(child.first);
            height = height.max(child.height + 1);
            absorbed += child.end - child.first - 1;
        }
        if height as usize >= MAX_TREE_DEPTH {
            self.refused = Some((self.refused.map_or(first, |(earlier, _)| earlier), end));
            return;
        }
        let first_child = self.elements.len() - (end - first - absorbed) as usize;
        let green = GreenNode::new(kind, self.elements.drain(first_child..));
        self.elements.push(green.into());
        self.built.push(Built { first, end, height });
    }
}
