//! Decides which earlier token a line hangs on. That token is the line's anchor.

use super::output::{Column, Shift};

/// A line up to this much deeper than its item is taken to be indented, rather than aligned.
const WIDEST_STEP: usize = 4;

/// Which lines move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Follow {
    /// Also those that are aligned only for the reader.
    Alignment,
    /// Only those whose line or block starts with a token that moved.
    BlocksOnly,
}

/// How firmly a token holds the lines below it. Each holds all that the later ones do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hold {
    /// The first token of a line, or of a block whose column counts. It holds every deeper line.
    Margin,
    /// The first token in a bracket. It holds deeper lines that are indented with spaces.
    Bracket,
    /// A token after an operator, such as `case` in `f = case x of`. It holds far deeper lines.
    Operand,
    /// Any other token holds only the lines that are exactly under it.
    Exact,
}

struct Anchor {
    shift: Shift,
    is_symbol: bool,
    /// For each [`Hold`] but the last, the nearest anchor at or before this that is as firm.
    nearest: [Option<usize>; 3],
}

/// A line in search of its anchor.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub column: Column,
    pub starts_with_symbol: bool,
    /// The weakest hold that it yields to.
    pub weakest: Hold,
    /// Tokens after this offset are in a block or bracket that has ended.
    pub visible_to: usize,
    /// Where the innermost open block or bracket starts.
    pub opener: usize,
}

/// The tokens that can be seen by looking up from the current line: those that no later line of
/// code starts to the left of. They are in order of both column and offset.
#[derive(Default)]
pub(super) struct Anchors(Vec<Anchor>);

impl Anchors {
    pub fn push(&mut self, shift: Shift, hold: Hold, is_symbol: bool) {
        self.0.truncate(self.0.partition_point(|it| it.shift.old.width < shift.old.width));
        let mut nearest = self.0.last().map_or([None; 3], |it| it.nearest);
        nearest[hold as usize..].fill(Some(self.0.len()));
        self.0.push(Anchor { shift, is_symbol, nearest });
    }

    pub fn forget_after(&mut self, offset: usize) {
        self.0.truncate(self.0.partition_point(|it| it.shift.old.offset <= offset));
    }

    /// The shift of the token that `line` hangs on.
    pub fn find(&self, line: Line, has_tab_stop: bool) -> Option<Shift> {
        let is_candidate = |it: &Anchor| {
            it.shift.old.width <= line.column.width && it.shift.old.offset <= line.visible_to
        };
        let above = self.0[..self.0.partition_point(is_candidate)].last()?;
        let nearest = |hold: Hold| above.nearest[hold as usize].map(|at| self.0[at].shift);
        let margin = nearest(Hold::Margin).map_or(0, |it| it.old.width);
        let is_far = line.column.width > margin + WIDEST_STEP;

        // Near the margin, a word is often under another by chance. A `|` under a `|` is not.
        let are_symbols = above.is_symbol && line.starts_with_symbol;
        let Column { width, offset, tabs, .. } = above.shift.old;
        let is_aligned = width == line.column.width
            && if are_symbols { offset >= line.opener } else { is_far && offset > line.opener };
        match line.weakest {
            _ if !has_tab_stop && tabs != line.column.tabs => nearest(Hold::Margin),
            Hold::Exact if is_aligned => Some(above.shift),
            weakest if is_far => nearest(weakest.min(Hold::Operand)),
            weakest => nearest(weakest.min(Hold::Bracket)),
        }
    }
}
