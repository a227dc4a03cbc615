//! The open blocks and pairs, and the margin that each gives a line.

use shiner_layout::Role;

use crate::IndentUnit;
use crate::margin::Margin;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    /// Whether it holds items, and not the rest of one.
    pub holds_items: bool,
    /// Where the items of the innermost block start. A pair copies this from the frame around it.
    pub margin: Margin,
    /// The indent that a block opened here must be deeper than, if layout would compare them.
    pub level: Option<Margin>,
    /// In a pair: the margin of the line that opened it.
    pub base: Margin,
    /// Where its closer goes if that begins a line.
    pub closer: Margin,
    /// The column of the token that opened it, until another token has been placed in it.
    pub opener_column: Option<Margin>,
    /// That column for good, unless its first token begins a line. A `;` or `,` that begins a
    /// line goes there, and then so does the closer.
    pub hang: Option<Margin>,
    pub has_tokens: bool,
    pub is_at_item_start: bool,
    /// An implicit block in keyword layout, or a written one, before its first token: if that is
    /// in mid-line, the block aligns with it.
    pub may_align: bool,
    pub is_virtual: bool,
}

impl Frame {
    /// The margin of a line that continues an item.
    pub fn continuation(&self, unit: IndentUnit) -> Margin {
        if self.holds_items { self.margin } else { self.base }.indented(unit)
    }

    /// The margin of a line that begins with a token of this role.
    pub fn margin_for(&self, role: Role, unit: IndentUnit) -> Margin {
        match role {
            Role::BlockClose | Role::PairClose => self.closer,
            Role::Separator => self.margin,
            _ if self.is_at_item_start => self.margin,
            _ => self.continuation(unit),
        }
    }
}

/// For each token, whether it opens a block after which the same item goes on. Such a block must
/// leave room for a continuation line that is shallower than the block.
pub(super) fn blocks_with_a_continuation(roles: &[Role]) -> Vec<bool> {
    let mut found = vec![false; roles.len()];
    let mut open = Vec::new();
    let mut just_closed = None;
    for (index, &role) in roles.iter().enumerate().filter(|(_, role)| **role != Role::Trivia) {
        if let (Some(block), Role::Plain | Role::PairOpen) = (just_closed.take(), role) {
            found[block] = true;
        }
        match role {
            Role::BlockOpen => open.push(index),
            Role::BlockClose => just_closed = open.pop(),
            _ => {}
        }
    }
    found
}
