//! Opening and closing blocks and pairs.

use shiner_layout::Discipline;

use super::Printer;
use super::frames::{Closed, Frame};
use super::lookahead::Lookahead;
use crate::Style;
use crate::margin::Margin;
use crate::wrap::Indentation;

impl<S: Style + ?Sized> Printer<'_, '_, S> {
    pub(super) fn open_block(&mut self, is_virtual: bool, is_flush: bool, ahead: Lookahead) {
        let is_keyword = self.shined.discipline() == Discipline::Keyword;
        let mut base = match (is_virtual, is_keyword) {
            (false, _) => self.bracket_base(ahead),
            (true, true) => self.line_base(),
            (true, false) => self.frame.margin,
        };
        if is_keyword && is_virtual && ahead.has_continuation {
            base = base.or_deeper(self.frame.continuation(self.unit));
        }
        let closer = self.frame.closer_after_block(self.unit);
        if is_virtual && ahead.has_leading_closer && base.indented(self.unit) == closer {
            base = closer;
        }
        self.push_frame(Frame {
            holds_items: true,
            margin: if is_flush { Margin::default() } else { base.indented(self.unit) },
            closer: base,
            is_at_item_start: true,
            may_align: is_keyword,
            is_virtual,
            ..Frame::default()
        });
    }

    pub(super) fn open_pair(&mut self, opener_column: Option<Margin>, ahead: Lookahead) {
        let base = self.bracket_base(ahead);
        let is_too_shallow = base == self.frame.margin && !self.shined.allows_closers_at_margin();
        let closer = if is_too_shallow { base.indented(self.unit) } else { base };
        let holds_items = self.shined.discipline() == Discipline::Component;
        self.push_frame(Frame {
            holds_items,
            margin: if holds_items { base.indented(self.unit) } else { self.frame.margin },
            level: self.frame.level,
            base,
            floor: if base == self.line_base() { self.frame.floor } else { base },
            closer,
            opener_column,
            hanging_column: opener_column,
            opener: opener_column,
            aligned: self.aligned,
            is_at_item_start: holds_items,
            is_in_open_header: self.frame.is_in_open_header,
            ..Frame::default()
        });
    }

    /// Corrects the margin of a new block, whose first token is at a break that wrapping took.
    pub(super) fn place_wrapped_block(&mut self) {
        let (Some(wrapper), Some(outer)) = (&self.wrapper, self.outer_frames.last()) else {
            return;
        };
        let styled = wrapper.block_margin(Indentation { block: outer.margin, unit: self.unit });
        // The bindings of an aligned `let` must be deeper than the `in` that goes under it.
        let opener = outer.aligned.filter(|&it| !self.frame.margin.is_deeper_than(it));
        let margin = styled.or(opener.map(|it| it.indented(self.unit)));
        if let Some(margin) = margin.filter(|it| it.is_deeper_than(outer.margin)) {
            self.frame.margin = margin;
        }
    }

    /// The margin that a block or pair which opens here is indented from.
    fn line_base(&self) -> Margin {
        self.frame.margin.or_deeper(self.out.line_margin).or_deeper(self.frame.floor)
    }

    /// [`line_base`](Self::line_base), or one level more if the bracket's lines would otherwise be
    /// level with a later line outside it.
    fn bracket_base(&self, ahead: Lookahead) -> Margin {
        let base = self.line_base();
        let is_level = ahead.has_continuation && base == self.frame.continuation_base();
        if is_level { base.indented(self.unit) } else { base }
    }

    pub(super) fn push_frame(&mut self, frame: Frame) {
        let frame = Frame { anchor: self.frame.anchor, ..frame };
        self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
    }

    pub(super) fn close(&mut self) {
        let Frame { margin, anchor, is_virtual, has_tokens, .. } = self.frame;
        self.frame = self.outer_frames.pop().unwrap_or_default();
        match self.shined.discipline() {
            Discipline::Offside => self.frame.is_at_item_start = is_virtual,
            _ => {
                self.closed = is_virtual.then_some(Closed { margin, anchor, is_empty: !has_tokens })
            }
        }
    }

    /// Records the level of a block once its first token is placed. In a pair such as `let in`, it
    /// also decides where `in` goes: under the `let`, or indented as a continuation.
    pub(super) fn set_block_level(&mut self, starts_line: bool) {
        self.frame.level = Some(self.frame.margin);
        let Some(pair) = self.outer_frames.last_mut() else { return };
        if let Some(column) = pair.opener_column.take().filter(|_| self.frame.is_virtual) {
            let continuation = pair.closer_after_block(self.unit);
            pair.closer = if !starts_line && column.is_deeper_than(pair.margin) {
                column
            } else if starts_line || self.frame.margin.is_deeper_than(continuation) {
                continuation
            } else {
                // `let` begins an item, and a continuation would be no shallower than its bindings.
                pair.margin.plus_spaces(usize::from(!self.shined.allows_closers_at_margin()))
            };
        }
    }
}
