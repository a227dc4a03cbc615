//! The tree that layout alone gives.

use shiner_layout::{Discipline, Role, Shined};
use shiner_lexer::Kind;

use crate::Parse;
use crate::tree::Node;

impl<'s, K: Kind> Parse<'s, K> {
    /// The tree of blocks, items and brackets, which needs no grammar.
    ///
    /// A `Block` holds its braces, and `Item`s with separators between them. A `Group` holds a
    /// pair and what is inside. In component layout, an item is a `Header` and perhaps a `Block`,
    /// and a group holds items. In component and offside layout, so does the `Root`.
    pub fn block_tree(shined: Shined<'s, K>) -> Self {
        let discipline = shined.discipline();
        let root = Open::new(0, discipline != Discipline::Keyword);
        let mut tree = BlockTree {
            discipline,
            shined: &shined,
            nodes: Vec::new(),
            outer: Vec::new(),
            open: root,
            end: 0,
        };
        for (index, role) in (0..).zip(shined.roles()) {
            if role != Role::Trivia {
                tree.take(index, role);
            }
        }
        tree.end_item();
        let nodes = tree.nodes;
        Parse::new(shined, nodes)
    }
}

/// The root, a block or a group that has not ended.
struct Open {
    first: u32,
    holds_items: bool,
    /// The first token of its current item.
    item: Option<u32>,
    is_header_done: bool,
}

impl Open {
    fn new(first: u32, holds_items: bool) -> Self {
        Open { first, holds_items, item: None, is_header_done: false }
    }
}

struct BlockTree<'a, K> {
    shined: &'a Shined<'a, K>,
    discipline: Discipline,
    nodes: Vec<Node<K>>,
    outer: Vec<Open>,
    open: Open,
    /// The index after the last token that was not trivia.
    end: u32,
}

impl<K: Kind> BlockTree<'_, K> {
    #[inline]
    fn take(&mut self, index: u32, role: Role) {
        match role {
            Role::Separator => self.end_item(),
            Role::BlockClose | Role::PairClose => self.close(index, role),
            _ => {
                if role == Role::BlockOpen {
                    self.end_header();
                }
                self.open.item.get_or_insert(index);
                if matches!(role, Role::BlockOpen | Role::PairOpen) {
                    let holds_items =
                        role == Role::BlockOpen || self.discipline == Discipline::Component;
                    self.outer
                        .push(std::mem::replace(&mut self.open, Open::new(index, holds_items)));
                }
            }
        }
        self.end = index + 1;
    }

    fn close(&mut self, index: u32, role: Role) {
        self.end_item();
        let Some(outer) = self.outer.pop() else { return };
        let first = std::mem::replace(&mut self.open, outer).first;
        self.end = index + 1;
        self.node(if role == Role::BlockClose { K::BLOCK } else { K::GROUP }, first);
        if self.discipline == Discipline::Offside
            && self.open.holds_items
            && self.shined.is_item_ending_dedent(index as usize)
        {
            self.end_item();
        }
    }

    fn end_header(&mut self) {
        if self.discipline == Discipline::Component
            && let Some(first) = self.open.item
            && !std::mem::replace(&mut self.open.is_header_done, true)
        {
            self.node(K::HEADER, first);
        }
    }

    fn end_item(&mut self) {
        self.end_header();
        self.open.is_header_done = false;
        if let Some(first) = self.open.item.take().filter(|_| self.open.holds_items) {
            self.node(K::ITEM, first);
        }
    }

    fn node(&mut self, kind: K, first: u32) {
        self.nodes.push(Node { kind, first, end: self.end });
    }
}
