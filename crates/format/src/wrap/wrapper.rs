//! Decides which breaks to take, token by token, as the printer writes them.

use super::plan::{BreakRule, Control, Plan, Slot};
use super::shape::{Break, Effect};
use crate::margin::Margin;
use crate::printer::{Output, margin_width};
use crate::{IndentUnit, Spacing};

/// The longest token that counts as a leader: one such as `,` or `in` that begins a line. If a
/// comment follows it, the next token keeps its column on the line below.
const LONGEST_LEADER: u32 = 3;

/// What goes before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// The source's line breaks.
    Keep,
    /// No line break.
    Join,
    /// A line break.
    Line {
        /// `None` at the edge of a block, where the printer chooses the margin.
        margin: Option<Margin>,
        /// How many spaces will be put before the token, and so before a comment above it.
        padding: usize,
        kind: Break,
    },
}

/// The printer's current indentation.
#[derive(Clone, Copy)]
pub(crate) struct Indentation {
    /// The margin of the innermost block's items.
    pub block: Margin,
    pub unit: IndentUnit,
}

/// A scope that the current token is inside.
#[derive(Clone, Copy, Debug)]
struct OpenScope {
    /// The slot after its last.
    end: u32,
    margin: Margin,
    /// The column of the innermost alignment.
    aligned: Option<Margin>,
    /// The margin of the block that it opened in. The scope does not apply inside a nested block.
    block: Margin,
    /// Whether the innermost group fits, if there is a group.
    fits: Option<bool>,
    /// Whether `margin` is also that of a block which begins at one of its breaks.
    places_blocks: bool,
}

pub(crate) struct Wrapper<'a> {
    plan: &'a Plan,
    width: usize,
    slot: usize,
    next_scope: usize,
    open: Vec<OpenScope>,
    /// The last slot that began a line.
    line_start: usize,
}

impl<'a> Wrapper<'a> {
    pub fn new(plan: &'a Plan, width: usize) -> Self {
        Wrapper { plan, width, slot: 0, next_scope: 0, open: Vec::new(), line_start: 0 }
    }

    /// Moves on to the token at `start`, and chooses what goes before it.
    /// `follows_copy` says that the token before it was in a `fmt: off` region.
    #[inline]
    pub fn choose(
        &mut self,
        start: usize,
        follows_copy: bool,
        out: &mut Output,
        indentation: Indentation,
    ) -> Choice {
        let slots = &self.plan.slots;
        self.slot = self.plan.first_slot_from(start);
        while self.open.pop_if(|open| open.end as usize <= self.slot).is_some() {}
        let Some(slot) = slots.get(self.slot) else { return Choice::Keep };
        let innermost = self.innermost(indentation);
        let margin =
            innermost.map_or_else(|| indentation.block.or_deeper(out.line_margin), |it| it.margin);
        let margin = match slot.control {
            Control::Author => return Choice::Keep,
            Control::Joined if slot.is_forced => {
                self.margin_after_forced_break(margin, out, indentation)
            }
            Control::Joined if slot.is_last_resort && !self.fits_to_next_resort(out) => {
                let margin = self.margin_after_forced_break(margin, out, indentation);
                if margin_width(margin) > out.width {
                    return Choice::Join;
                }
                margin
            }
            Control::Joined => return Choice::Join,
            // `fmt: off` may have left the previous token, such as `,`, at the end of a long line.
            // Indent this one as if that token had begun a line.
            Control::Style(Break::UnderComments | Break::AfterComments) if follows_copy => {
                let leader = slots[..self.slot].last().map_or(0, |it| it.to.wrapping_sub(it.from));
                margin.plus_spaces(leader.min(LONGEST_LEADER) as usize + 1)
            }
            Control::Style(kind @ (Break::UnderComments | Break::AfterComments)) => {
                let margin = out.column().map_or(margin, |column| column.plus_spaces(1));
                if kind == Break::AfterComments {
                    out.pad(self.padding());
                }
                margin
            }
            Control::Style(_) if slot.is_forced => margin,
            Control::Style(kind) => match self.open.last().and_then(|it| it.fits) {
                Some(true) => return Choice::Join,
                Some(false) if kind != Break::IfNeeded => margin,
                _ if self.fits_after_previous(slot.run_end as usize, out) => return Choice::Join,
                _ => margin,
            },
        };
        Choice::Line {
            margin: Some(margin).filter(|_| slot.break_rule != BreakRule::BlockEdge),
            padding: self.padding(),
            kind: if let Control::Style(kind) = slot.control { kind } else { Break::Line },
        }
    }

    /// Opens the scopes that start at the current token, which is about to be written. Returns the
    /// column that the innermost of them aligns with, if it does.
    #[inline]
    pub fn open_scopes(
        &mut self,
        out: &mut Output,
        indentation: Indentation,
        starts_line: bool,
        may_pad: bool,
    ) -> Option<Margin> {
        if starts_line {
            self.line_start = self.slot;
        }
        let mut aligned_here = None;
        while let Some(scope) = self.plan.scopes.get(self.next_scope)
            && scope.slots.start as usize <= self.slot
        {
            self.next_scope += 1;
            let end = self.open.last().map_or(scope.slots.end, |it| it.end.min(scope.slots.end));
            let fits = self.open.last().and_then(|it| it.fits);
            if end as usize <= self.slot {
                // The scope ended inside an interpolation that was copied unchanged.
                continue;
            }
            if let Effect::Pad(spaces) = scope.effect {
                if may_pad && fits == Some(false) {
                    out.pad(spaces.into());
                }
                continue;
            }
            let (outer, block) = (self.innermost(indentation), indentation.block);
            let aligned = outer.and_then(|it| it.aligned);
            let base = aligned.unwrap_or(block).or_deeper(out.line_margin);
            let margin = outer.map_or(base, |it| it.margin);
            let places_blocks = scope.effect == Effect::IndentToStop
                || (scope.effect == Effect::Group && outer.is_some_and(|it| it.places_blocks));
            let mut open = OpenScope { end, margin, aligned, block, fits, places_blocks };
            match scope.effect {
                Effect::Group => {
                    open.fits = Some(fits == Some(true) || self.fits(end as usize - 1, out));
                    if aligned.is_none() {
                        open.margin = open.margin.or_deeper(base);
                    }
                }
                Effect::Indent => open.margin = base.indented(indentation.unit),
                Effect::IndentBy(spaces) => open.margin = base.plus_spaces(spaces.into()),
                Effect::IndentToStop => open.margin = base.next_stop(indentation.unit),
                Effect::Align => {
                    open.margin = out.column().unwrap_or(base);
                    (open.aligned, aligned_here) = (Some(open.margin), Some(open.margin));
                }
                Effect::Pad(_) => {}
            }
            self.open.push(open);
        }
        aligned_here
    }

    /// The margin that the style gives a block which begins at the current token, if it gives one.
    /// `outer` is the place around that block.
    pub fn block_margin(&self, outer: Indentation) -> Option<Margin> {
        self.innermost(outer).filter(|it| it.places_blocks).map(|it| it.margin)
    }

    /// The spacing before the current token, if planning has asked the style for it.
    #[inline]
    pub fn spacing(&self) -> Option<Spacing> {
        self.plan.slots.get(self.slot)?.spacing
    }

    /// Whether the style controls the gap before the next token.
    pub fn describes_next_gap(&self) -> bool {
        self.plan.slots.get(self.slot + 1).is_some_and(|slot| slot.control != Control::Author)
    }

    fn innermost(&self, indentation: Indentation) -> Option<&OpenScope> {
        self.open.last().filter(|open| open.block == indentation.block)
    }

    /// Whether the slots from the current one to `last` fit, with what must follow them.
    fn fits(&self, last: usize, out: &Output) -> bool {
        let (first, end) = (&self.plan.slots[self.slot], &self.plan.slots[last]);
        let column_after = |slot: &Slot| out.width + slot.to.wrapping_sub(first.from) as usize;
        end.ends_through == first.ends_before
            && column_after(&self.plan.slots[end.run_end as usize]) <= self.width
            && self.plan.leaves_room(last, self.next_scope, column_after(end), self.width)
    }

    /// The margin after a break that a comment or [`Break::LastResort`] forced.
    fn margin_after_forced_break(
        &self,
        margin: Margin,
        out: &Output,
        indentation: Indentation,
    ) -> Margin {
        let is_by_comment = self.plan.slots[self.slot].is_forced;
        match &self.plan.slots[self.line_start..self.slot] {
            // Several such breaks in a row share one indent.
            [first, ..] if first.control == Control::Joined => {
                margin.indented(indentation.unit).or_deeper(out.line_margin)
            }
            [leader] if is_by_comment && leader.to.wrapping_sub(leader.from) <= LONGEST_LEADER => {
                out.column().map_or(margin, |column| column.plus_spaces(1))
            }
            _ => margin.or_deeper(out.line_margin).indented(indentation.unit),
        }
    }

    /// Whether the current slot fits, with what follows it up to a break of any sort.
    fn fits_to_next_resort(&self, out: &Output) -> bool {
        let run = &self.plan.slots[self.slot..=self.plan.slots[self.slot].run_end as usize];
        let joined = run[1..].iter().take_while(|it| !it.is_last_resort).count();
        self.fits_after_previous(self.slot + joined, out)
    }

    /// Whether the slots from the current one to `last` fit on the line so far.
    fn fits_after_previous(&self, last: usize, out: &Output) -> bool {
        let start = self.slot.checked_sub(1).map_or(0, |previous| self.plan.slots[previous].to);
        out.width + self.plan.slots[last].to.wrapping_sub(start) as usize <= self.width
    }

    /// The padding before the current token that the open group has already decided on.
    fn padding(&self) -> usize {
        let is_broken = self.open.last().is_some_and(|it| it.fits == Some(false));
        let here = self.plan.scopes[self.next_scope..].iter();
        let here = here.take_while(|it| {
            is_broken
                && it.slots.start as usize == self.slot
                && !matches!(it.effect, Effect::Group | Effect::Align)
        });
        here.map(|it| if let Effect::Pad(spaces) = it.effect { usize::from(spaces) } else { 0 })
            .sum()
    }
}
