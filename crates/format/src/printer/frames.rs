//! The open blocks and pairs, and the margin that each gives a line.

use shiner_layout::Role;

use crate::IndentUnit;
use crate::margin::Margin;

/// The first token of an item, and the margin that it went to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Anchor {
    pub start: usize,
    pub margin: Margin,
}

/// An implicit block that has ended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Closed {
    pub margin: Margin,
    pub is_empty: bool,
    pub anchor: Option<Anchor>,
}

/// An open block or pair.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    /// Whether it holds a sequence of items, as a block does, rather than part of one item.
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
    /// The column of its opener, if its first token is on the same line. A `;` or `,` that begins
    /// a line goes there, and then so does the closer.
    pub hanging_column: Option<Margin>,
    /// In a pair: the column of its opener, whatever follows that.
    pub opener: Option<Margin>,
    /// That column, if wrapping aligns with it.
    pub aligned: Option<Margin>,
    pub has_tokens: bool,
    pub is_at_item_start: bool,
    /// Whether it is a block in keyword layout that has no token yet. If its first token is in
    /// mid-line, the block aligns with that.
    pub may_align: bool,
    pub is_virtual: bool,
    /// The least margin that a nested block or pair is indented from. It is deeper than the
    /// opener's line if a later line, outside this bracket, would be level with those inside.
    pub floor: Margin,
    /// The innermost item that has a margin of its own.
    pub anchor: Option<Anchor>,
    /// See [`Lookahead::is_open_header`](super::lookahead::Lookahead::is_open_header).
    pub is_in_open_header: bool,
}

impl Frame {
    /// The margin of a line that continues an item.
    pub fn continuation(&self, unit: IndentUnit) -> Margin {
        self.continuation_base().indented(unit)
    }

    /// What such a line is indented from.
    pub fn continuation_base(&self) -> Margin {
        if self.holds_items { self.margin } else { self.base }
    }

    /// Where the closer of a pair such as `let in` goes, if not under its opener.
    pub fn closer_after_block(&self, unit: IndentUnit) -> Margin {
        self.margin.or_deeper(self.floor).indented(unit).or_deeper(self.base)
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
