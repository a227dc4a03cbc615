//! Indents continuation lines as [`Style::continuation`] asks.

use shiner_layout::{Discipline, Role};

use super::Printer;
use crate::margin::Margin;
use crate::scan::split_last_line;
use crate::{Continuation, IndentUnit, Style};

/// A token of the current outermost item, and the column that it went to.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub start: usize,
    pub column: Margin,
    /// Whether it begins a line or a block.
    pub starts_line_or_block: bool,
    /// How many blocks and pairs are around it.
    pub depth: usize,
}

/// The columns of the code above, in the source and in the output. They are computed lazily, for
/// lines with [`Continuation::AsWritten`].
#[derive(Default)]
pub(super) struct Columns {
    unread: Vec<Placed>,
    /// For the lines and blocks in `unread`: the column in the source, and the first token's place.
    line_starts: Vec<(Margin, usize)>,
    /// The tokens that a line could align with, each with its column in the source. A token is
    /// dropped once a later one starts at or before its column.
    stops: Vec<(Margin, Placed)>,
    /// An offset in the source, and its column.
    cursor: Option<(usize, Margin)>,
    /// Whether the cursor's line began inside a token, which may not have moved with its code.
    is_in_multi_line_token: bool,
}

impl Columns {
    #[inline]
    pub fn push(&mut self, placed: Placed) {
        self.unread.push(placed);
    }

    /// Notes that the next token to be pushed begins a line or a block, at the column `old`. Lines
    /// that began there or further right would be dropped from `stops`, so they are never read.
    pub fn start_line(&mut self, old: Option<Margin>) {
        let Some(old) = old else { return self.line_starts.clear() };
        while let Some((_, first)) = self.line_starts.pop_if(|line| line.0 >= old) {
            self.unread.truncate(first);
        }
        self.line_starts.push((old, self.unread.len()));
    }

    pub fn clear(&mut self) {
        self.unread.clear();
        self.line_starts.clear();
        self.stops.clear();
        self.cursor = None;
    }

    /// Moves the unread tokens to `stops`, advances to `start`, and returns its source column.
    fn read_up_to(&mut self, source: &str, start: usize) -> Margin {
        for at in 0..self.unread.len() {
            let placed = self.unread[at];
            let old = self.advance(source, placed.start);
            self.is_in_multi_line_token &= !placed.starts_line_or_block;
            if !self.is_in_multi_line_token {
                while self.stops.pop_if(|stop| stop.0 >= old).is_some() {}
                self.stops.push((old, placed));
            }
        }
        self.unread.clear();
        self.line_starts.clear();
        self.advance(source, start)
    }

    /// Where a line that was at `old`, inside `depth` blocks and pairs, goes: under the token that
    /// it was under, or else as far in from the line or block above as it was. If it was under a
    /// token, this gives that one's depth too.
    fn follow(
        &self,
        old: Margin,
        depth: usize,
        unit: IndentUnit,
    ) -> Option<(Margin, Option<usize>)> {
        let stops = &self.stops[..self.stops.partition_point(|stop| stop.0 <= old)];
        let mut stops = stops.iter().filter(|stop| stop.1.depth <= depth);
        let (from, above) = stops.rfind(|stop| {
            stop.0 == old || (stop.1.starts_line_or_block && old.is_deeper_than(stop.0))
        })?;
        Some((old.shifted(*from, above.column, unit), (*from == old).then_some(above.depth)))
    }

    fn advance(&mut self, source: &str, to: usize) -> Margin {
        let (from, column) = self.cursor.unwrap_or_default();
        let (lines, last) = split_last_line(&source[from..to]);
        self.is_in_multi_line_token |= !lines.is_empty() && self.cursor.is_some();
        let column = if lines.is_empty() { column } else { Margin::default() }.after(last);
        self.cursor = Some((to, column));
        column
    }
}

impl<S: Style + ?Sized> Printer<'_, '_, S> {
    /// How the style indents the line between the tokens at two indexes.
    pub(super) fn continuation(&self, above: usize, first: usize) -> Continuation {
        let (above, first) = self.tree.pair(above, first);
        self.style.continuation(&above, &first)
    }

    /// The margin that the style wants for a line that begins at token `index` and starts no item.
    pub(super) fn styled_margin(&mut self, index: usize, role: Role) -> Option<Margin> {
        let (source, depth, unit) = (self.shined.source(), self.outer_frames.len(), self.unit);
        let wanted = match self.continuation(self.previous?, index) {
            Continuation::Usual => return None,
            Continuation::Levels(count) => {
                let base = self.frame.continuation_base();
                Some(((0..count).fold(base, |margin, _| margin.indented(unit)), None))
            }
            Continuation::AsWritten => {
                let old = self.columns.read_up_to(source, self.start_of(index));
                self.keep_shape_of_comments(role);
                self.columns.follow(old, depth, unit)
            }
        };
        let margin = wanted
            .filter(|&(margin, above)| self.keeps_structure(margin, above, role))
            .map(|it| it.0);
        let body = self.frame.margin.indented(unit);
        let looks_like_body =
            self.frame.is_in_open_header && margin.unwrap_or(self.margin_for(role)) == body;
        if looks_like_body { Some(body.indented(unit)) } else { margin }
    }

    /// The comments above a line that is indented as written are too, if they are inside its item
    /// and its bracket. In offside layout that applies only above a closer.
    fn keep_shape_of_comments(&mut self, role: Role) {
        if self.shined.discipline() == Discipline::Offside && role != Role::PairClose {
            return;
        }
        let (frame, depth) = (&self.frame, self.outer_frames.len());
        self.gap.keep_shape(|old| {
            let (margin, _) = self.columns.follow(old, depth, self.unit)?;
            let is_inside =
                frame.opener == Some(margin) || margin.is_deeper_than(frame.continuation_base());
            (is_inside && margin.is_deeper_than(frame.margin)).then_some(margin)
        });
    }

    /// Whether a line at `margin` stays inside its bracket and its item, and outside any block that
    /// has just ended. `above` is the depth of the token that it aligns with, if any.
    fn keeps_structure(&self, margin: Margin, above: Option<usize>, role: Role) -> bool {
        let frame = &self.frame;
        let is_closer = matches!(role, Role::BlockClose | Role::PairClose);
        let is_aligned = above == Some(self.outer_frames.len())
            || (frame.opener == Some(margin) && self.shined.discipline() != Discipline::Offside);
        let stays_in_bracket =
            frame.holds_items || is_closer || is_aligned || margin.is_deeper_than(frame.base);
        let may_be_level =
            if is_closer { self.shined.allows_closers_at_margin() } else { above.is_some() };
        let stays_in_item =
            margin.is_deeper_than(frame.margin) || (may_be_level && margin == frame.margin);
        let ends_block = self.closed.is_none_or(|closed| closed.margin.is_deeper_than(margin));
        stays_in_bracket && stays_in_item && ends_block
    }
}
