//! After `fmt: off`, gaps are copied. If the item around them has moved, their lines make the same
//! move, since layout would otherwise read them differently.

use shiner_layout::Role;

use super::Printer;
use super::frames::Anchor;
use crate::margin::Margin;
use crate::scan::has_line_end;
use crate::{IndentUnit, Style};

impl<S: Style + ?Sized> Printer<'_, '_, S> {
    /// Writes the gap before the token at `start`, and says whether the token begins a line.
    pub(super) fn copy_gap(&mut self, start: usize, role: Role, is_first_in_block: bool) -> bool {
        let starts_line = self.gap.has_line_end || self.previous.is_none();
        let is_closer = matches!(role, Role::BlockClose | Role::PairClose);
        let starts_item = self.frame.is_at_item_start && !is_closer;
        let old = Margin::at(self.shined.source(), start);
        let moved = old.filter(|_| starts_line).and_then(|it| self.moved(it, role, starts_item));
        let margin = moved.or(old).unwrap_or(self.frame.margin);
        self.write_comments(margin, (starts_item || is_closer).then_some(start));

        let space = self.gap.last_space(start);
        self.out.copy_space(space, moved);
        let is_measured = starts_line && !has_line_end(space) && old.is_some();
        if is_measured && self.out.raw_column() != margin {
            // A comment before the token has moved in another way.
            self.out.text.truncate(self.out.text.len() - space.len());
            self.out.start_line(1, margin);
        }
        if starts_item && (starts_line || is_first_in_block) {
            self.frame.margin = self.out.raw_column();
        }
        // The closing line of a literal has kept its spaces, so the blocks around must use them too.
        let outer = self.outer_frames.last().and_then(|outer| outer.level);
        if is_first_in_block
            && self.unit == IndentUnit::Tab
            && outer.is_some_and(|it| it.tabs > self.frame.margin.tabs)
        {
            self.items_in_spaces.insert(self.outermost_item);
        }
        starts_line
    }

    /// The new margin of a line that was at `old`, unless it stays.
    fn moved(&self, old: Margin, role: Role, starts_item: bool) -> Option<Margin> {
        let shift = |anchor: Option<Anchor>| {
            let Anchor { start, margin } = anchor?;
            Margin::at(self.shined.source(), start).filter(|&it| it != margin).zip(Some(margin))
        };
        let item_shift = shift(self.frame.anchor);
        let margin = item_shift.map(|(from, to)| old.shifted(from, to, self.unit));
        let wanted = margin.unwrap_or(old);
        let is_misread = if starts_item {
            let outer = self.outer_frames.last();
            item_shift.is_some() && outer.is_some_and(|outer| !wanted.is_deeper_than(outer.margin))
        } else {
            self.closed.is_some_and(|closed| {
                item_shift.or(shift(closed.anchor)).is_some()
                    && !closed.margin.is_deeper_than(wanted)
            })
        };
        if is_misread { Some(self.margin_for(role)) } else { margin }
    }
}
