//! The leaves and nodes that have no parent yet.

use std::ops::Range;

use rowan::{GreenNode, SyntaxKind};

use super::{Green, MAX_TREE_DEPTH};

/// A node that is built, is no leaf, and has no parent yet.
#[derive(Debug)]
struct Built {
    first: u32,
    end: u32,
    height: u32,
}

#[derive(Debug, Default)]
pub(super) struct Stack {
    elements: Vec<Green>,
    built: Vec<Built>,
    /// The first token of the first node that was too deep, and the end of the last such node.
    refused: Option<(u32, u32)>,
}

impl Stack {
    /// Pushes the next tokens, one for each leaf.
    #[inline(always)]
    pub fn push(&mut self, leaves: impl Iterator<Item = Green>) {
        self.elements.extend(leaves);
    }

    /// Makes a node of the tokens that were pushed last, unless it would be too deep.
    #[inline(always)]
    pub fn wrap(&mut self, kind: SyntaxKind, Range { start, end }: Range<u32>) {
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

    /// The first token of the first node that was too deep.
    pub fn first_refused(&self) -> Option<usize> {
        self.refused.map(|(first, _)| first as usize)
    }

    pub fn into_root(self, kind: SyntaxKind) -> GreenNode {
        GreenNode::new(kind, self.elements)
    }
}
