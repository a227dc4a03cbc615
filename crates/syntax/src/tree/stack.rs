//! The leaves and nodes that have no parent yet.

use std::ops::Range;

use rowan::{GreenNode, SyntaxKind};

use super::Green;

/// A node that is built, is no leaf, and has no parent yet.
#[derive(Debug)]
struct Built {
    first: u32,
    end: u32,
}

#[derive(Debug, Default)]
pub(super) struct Stack {
    elements: Vec<Green>,
    built: Vec<Built>,
}

impl Stack {
    /// Pushes the next tokens, one for each leaf.
    #[inline]
    pub fn push(&mut self, leaves: impl Iterator<Item = Green>) {
        self.elements.extend(leaves);
    }

    /// Makes a node of the tokens that were pushed last.
    #[inline]
    pub fn wrap(&mut self, kind: SyntaxKind, Range { start, end }: Range<u32>) {
        let (mut first, mut absorbed) = (start, 0);
        while let Some(child) = self.built.pop_if(|child| child.end > start) {
            first = first.min(child.first);
            absorbed += child.end - child.first - 1;
        }
        let first_child = self.elements.len() - (end - first - absorbed) as usize;
        let green = GreenNode::new(kind, self.elements.drain(first_child..));
        self.elements.push(green.into());
        self.built.push(Built { first, end });
    }

    pub fn into_root(self, kind: SyntaxKind) -> GreenNode {
        GreenNode::new(kind, self.elements)
    }
}
