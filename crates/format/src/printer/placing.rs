//! What comes before a token: comments, then a new line or some spacing.

use shiner_layout::{Discipline, Role};
use shiner_lexer::Kind;
use shiner_syntax::SyntaxToken;

use super::Printer;
use super::continuation::Placed;
use super::frames::Anchor;
use super::literal::{aligned_whole, moved_whole};
use super::lookahead::continues_at_margin;
use crate::margin::Margin;
use crate::wrap::{Choice, Indentation, Wrapper};
use crate::{Break, IndentUnit, Spacing, Style, whole};

/// What goes between two neighbours on a line that have no comment between them.
#[inline]
pub(crate) fn spacing_between<S: Style + ?Sized>(
    style: &S,
    left: &SyntaxToken<S::Kind>,
    right: &SyntaxToken<S::Kind>,
) -> Spacing {
    let middle = S::Kind::TEMPLATE_MIDDLE;
    let is_at_interpolation_edge = [S::Kind::TEMPLATE_HEAD, middle].contains(&left.kind())
        || [middle, S::Kind::TEMPLATE_TAIL].contains(&right.kind());
    if is_at_interpolation_edge { Spacing::None } else { style.spacing(left, right) }
}

impl<S: Style + ?Sized> Printer<'_, '_, S> {
    /// Writes all that goes before the token at `index`, and says whether the token begins a line.
    #[inline]
    pub(super) fn place(&mut self, index: usize, role: Role) -> bool {
        let is_closer = matches!(role, Role::BlockClose | Role::PairClose);
        let starts_item = self.frame.is_at_item_start && !is_closer;
        let is_first_in_block = std::mem::take(&mut self.frame.may_align);
        let start = self.start_of(index);
        let choice = match &mut self.wrapper {
            Some(wrapper) => {
                let indentation = Indentation { block: self.frame.margin, unit: self.unit };
                wrapper.choose(start, self.gap.begins_copied(), &mut self.out, indentation)
            }
            None => Choice::Keep,
        };
        let is_copied = self.survey.off.contains(start);
        // On the last line of a literal, a `;` may be too far left to begin the block before it.
        // Once the literal has moved, only a line of its own keeps it out of that block.
        if role == Role::Separator && !is_copied && self.closed.is_some_and(|it| it.is_empty) {
            self.gap.has_line_end = true;
        }
        let starts_line = if is_copied {
            self.copy_gap(start, role, is_first_in_block)
        } else if !self.may_start_line(choice) && !is_first_in_block && !self.gap.has_comments() {
            self.write_space(index);
            false
        } else {
            self.write_gap(index, role, choice, is_first_in_block)
        };
        if !std::mem::replace(&mut self.frame.has_tokens, true) && starts_line {
            self.frame.hanging_column = None;
        }
        if is_first_in_block {
            self.set_block_level(starts_line);
        }
        let starts_line_or_block = starts_line || is_first_in_block;
        if starts_line_or_block {
            self.note_margin(start, starts_line, starts_item);
        }
        if let Some(wrapper) = &mut self.wrapper {
            // Layout measures the first token of an item.
            let may_pad = !starts_item
                || (self.outer_frames.is_empty()
                    && self.shined.discipline() == Discipline::Keyword);
            let indentation = Indentation { block: self.frame.margin, unit: self.unit };
            self.aligned =
                wrapper.open_scopes(&mut self.out, indentation, starts_line, may_pad && !is_copied);
        }
        if let Some(column) = self.out.column() {
            let depth = self.outer_frames.len().saturating_sub(is_closer.into());
            self.columns.push(Placed { start, column, starts_line_or_block, depth });
        }
        self.frame.is_at_item_start = false;
        self.frame.opener_column = None;
        self.closed = None;
        self.gap.clear();
        self.last_comment = None;
        starts_line
    }

    /// Whether the gap has a line break, or wrapping wants one.
    fn may_start_line(&self, choice: Choice) -> bool {
        match choice {
            Choice::Keep => self.gap.has_line_end || self.previous.is_none(),
            Choice::Join => false,
            Choice::Line { .. } => true,
        }
    }

    /// Records where the token at `start` has gone, which begins a line or a block.
    #[inline(never)]
    fn note_margin(&mut self, start: usize, starts_line: bool, starts_item: bool) {
        let margin = if starts_line { self.out.raw_column() } else { self.frame.margin };
        let old = Margin::at(self.shined.source(), start);
        if let Some(old) = old {
            self.gap.add_stop(old, margin);
        }
        // Keyword layout measures nothing outside its blocks.
        let is_measured =
            self.frame.level.is_some() || self.shined.discipline() != Discipline::Keyword;
        if starts_item && is_measured {
            self.frame.anchor = Some(Anchor { start, margin });
        }
        if starts_line && starts_item && margin == Margin::default() {
            self.start_outermost_item(start);
        }
        self.columns.start_line(self.out.column().and(old));
    }

    /// Writes the comments and the white space, and says whether the token at `index` begins a line.
    #[inline(never)]
    fn write_gap(
        &mut self,
        index: usize,
        role: Role,
        choice: Choice,
        is_first_in_block: bool,
    ) -> bool {
        let is_closer = matches!(role, Role::BlockClose | Role::PairClose);
        let starts_item = self.frame.is_at_item_start && !is_closer;
        let start = self.start_of(index);
        // Where there is no comment, these breaks set the blank lines themselves.
        let is_settled = !self.gap.has_comments()
            && matches!(choice, Choice::Line { kind: Break::Line | Break::BlankLine, .. });
        if self.gap.has_line_end && !is_settled {
            self.limit_blank_lines(Some(index));
        }
        let starts_line = match choice {
            Choice::Line { kind, padding, .. } => self.gap.take_break(kind, padding, start),
            _ => self.may_start_line(choice),
        };
        if is_first_in_block && starts_line && matches!(choice, Choice::Line { .. }) {
            self.place_wrapped_block();
        }
        let chosen = self.chosen_margin(choice, role);
        let continues = starts_line && choice == Choice::Keep && !starts_item;
        let margin = chosen
            .or_else(|| continues.then(|| self.styled_margin(index, role))?)
            .or_else(|| self.hanging_margin(index, starts_line))
            .unwrap_or_else(|| self.margin_for(role));
        let below = match is_closer {
            _ if let (Some(_), Choice::Line { padding, .. }) = (chosen, choice) => {
                margin.plus_spaces(padding)
            }
            true if self.frame.holds_items => self.frame.margin,
            // Before `in`, which ends a block.
            true if self.closed.is_some() => margin,
            true => self.frame.continuation(self.unit),
            false => margin,
        };
        let is_placed_by_style = matches!(choice, Choice::Line { margin: Some(_), .. });
        let ending = ((starts_item || is_closer) && !is_placed_by_style).then_some(start);
        self.write_comments(below, ending);

        if !starts_line {
            let length = self.out.text.len();
            self.write_space(index);
            if !is_first_in_block || is_closer || self.align_block() {
                return false;
            }
            self.out.text.truncate(length);
        }
        self.out.start_line(self.gap.line_ends, margin);
        true
    }

    /// `below` is the index of the token after the gap.
    pub(super) fn limit_blank_lines(&mut self, below: Option<usize>) {
        let start = below.map_or(0, |index| self.start_of(index));
        let above = self.previous.map(|index| self.tree.token(index));
        let below = below.map(|index| self.tree.token(index));
        let (least, most) = self.style.blank_lines(above.as_ref(), below.as_ref()).into_inner();
        let least = if above.is_some() && below.is_some() { least } else { 0 };
        let last = self.last_comment.as_ref().zip(below.as_ref());
        let last =
            last.and_then(|(comment, code)| self.style.blank_lines_at_comment(comment, code));
        self.gap.limit_blank_lines(least..=most, last, start);
    }

    #[inline]
    fn write_space(&mut self, index: usize) {
        let Some(left) = self.previous.filter(|_| !self.gap.has_comments()) else {
            return self.out.push_plain(" ");
        };
        let planned = self.wrapper.as_ref().and_then(Wrapper::spacing);
        let spacing = planned.unwrap_or_else(|| {
            let (left, right) = self.tree.pair(left, index);
            spacing_between(self.style, &left, &right)
        });
        let written = || &self.shined.source()[self.start_of(left + 1)..self.start_of(index)];
        match spacing {
            Spacing::None => {}
            Spacing::Space => self.out.push_plain(" "),
            _ => self.out.push(spacing.text(written)),
        }
    }

    pub(super) fn write_comments(&mut self, below: Margin, ending: Option<usize>) {
        let source = self.shined.source();
        self.gap.write_comments(&mut self.out, (below, ending), self.unit, |out, start, text| {
            let moved = match self.gap.is_aligned {
                true => aligned_whole(out, text),
                false => moved_whole(out, source, start, text, |it| whole::is_same_text(text, it)),
            };
            self.moved_whole.extend(moved.is_some().then_some(start));
            out.push(moved.as_deref().unwrap_or(text));
        });
    }

    /// The margin that wrapping chose, or a deeper one if layout would start an item there.
    fn chosen_margin(&self, choice: Choice, role: Role) -> Option<Margin> {
        let Choice::Line { margin, .. } = choice else { return None };
        // After a block, only an alignment with its own opener places a closer such as `in`.
        let margin = margin.or(self.frame.aligned.filter(|_| role == Role::PairClose))?;
        let is_measured = match self.shined.discipline() {
            Discipline::Keyword => self.frame.level.is_some(),
            Discipline::Offside => false,
            _ => true,
        };
        let is_any_margin_safe =
            !is_measured || (role == Role::PairClose && self.shined.allows_closers_at_margin());
        let block = self.frame.margin;
        Some(if is_any_margin_safe || margin.is_deeper_than(block) {
            margin
        } else {
            block.indented(self.unit)
        })
    }

    /// Under the bracket, for a `;` or `,` that begins a line.
    fn hanging_margin(&mut self, index: usize, starts_line: bool) -> Option<Margin> {
        let is_leading_separator = starts_line
            && self.frame.has_tokens
            && self.shined.discipline() == Discipline::Keyword
            && matches!(self.text_of(index), ";" | ",");
        let outer = self.outer_frames.last().filter(|_| is_leading_separator)?;
        let column = self.frame.hanging_column.filter(|it| it.is_deeper_than(outer.margin))?;
        let ends_inner_block =
            self.closed.is_none_or(|closed| closed.margin.is_deeper_than(column));
        ends_inner_block.then(|| {
            self.frame.closer = column;
            column
        })
    }

    pub(super) fn margin_for(&self, role: Role) -> Margin {
        let margin = self.frame.margin_for(role, self.unit);
        let continues =
            matches!(role, Role::Plain | Role::PairOpen) && !self.frame.is_at_item_start;
        match self.closed {
            Some(_) if continues && continues_at_margin(self.shined) => self.frame.margin,
            // The line must be left of the block that it ends, which may be less than a level deep.
            Some(closed) if continues && !closed.margin.is_deeper_than(margin) => {
                self.frame.margin.plus_spaces(1)
            }
            _ => margin,
        }
    }

    /// Aligns the new block with its first token, in mid-line. Returns false if it cannot. That
    /// happens only after a multi-line literal, whose last line may be shallower than the enclosing
    /// block, or mix tabs and spaces.
    fn align_block(&mut self) -> bool {
        let outer = self.outer_frames.last().and_then(|outer| outer.level);
        let Some(mut column) = self.out.column() else { return !self.frame.is_virtual };
        if let Some(outer) = outer.filter(|&outer| !column.is_deeper_than(outer)) {
            if column.tabs != outer.tabs {
                if self.unit == IndentUnit::Tab {
                    self.items_in_spaces.insert(self.outermost_item);
                }
                return !self.frame.is_virtual;
            }
            self.out.push(&" ".repeat(outer.spaces + 1 - column.spaces));
            column = outer.plus_spaces(1);
        }
        self.frame.margin = column;
        true
    }
}
