//! The trivia between two tokens: comments and line ends.

use std::ops::{Range, RangeInclusive};

use super::output::Output;
use crate::margin::{Margin, line_before};
use crate::scan::{count_line_ends, has_line_end};
use crate::{Break, IndentUnit, Spacing};

/// How a comment is to be written.
pub(super) struct CommentFormat {
    /// What goes before it in mid-line.
    pub spacing: Spacing,
    pub moves_whole: bool,
    /// Whether it continues the trailing comment on the line above, and so stays aligned with it.
    pub continues: bool,
    /// How many blank lines may be above it, if the style has a rule for this comment.
    pub blank_lines: Option<RangeInclusive<usize>>,
    /// Whether it comes after `fmt: off`.
    pub is_copied: bool,
}

struct Comment<'s> {
    line_ends_before: usize,
    space_before: &'s str,
    start: usize,
    text: &'s str,
    format: CommentFormat,
    /// Whether it is on the last line of the code above, or continues a comment that is.
    is_trailing: bool,
    /// Its margin, if it is above a line that is indented as written.
    margin: Option<Margin>,
}

/// A column at which recent code began, in the source and in the output.
struct MovedColumn {
    old: Margin,
    new: Margin,
}

#[derive(Default)]
pub(super) struct Gap<'s> {
    source: &'s str,
    comments: Vec<Comment<'s>>,
    /// Where the white space after the last comment starts, if there is any trivia.
    space_start: Option<usize>,
    /// The line ends after the last comment.
    pub line_ends: usize,
    pub has_line_end: bool,
    /// Whether wrapping lines up all of its comments' lines with the token after them.
    pub is_aligned: bool,
    /// The old columns increase, and the new ones never decrease.
    stops: Vec<MovedColumn>,
}

impl<'s> Gap<'s> {
    pub fn new(source: &'s str) -> Self {
        Gap { source, ..Gap::default() }
    }

    #[inline]
    pub fn push_space(&mut self, start: usize, line_ends: usize) {
        self.space_start.get_or_insert(start);
        self.line_ends += line_ends;
        self.has_line_end |= line_ends > 0;
    }

    pub fn push_comment(&mut self, start: usize, text: &'s str, format: CommentFormat) {
        let (before, rest) = text.split_at(text.len() - text.trim_start().len());
        self.push_space(start, count_line_ends(before));
        let (text, after) = rest.split_at(rest.trim_end().len());
        if text.is_empty() {
            return;
        }
        let start = start + before.len();
        let space_before = self.last_space(start);
        let line_ends_before = std::mem::take(&mut self.line_ends);
        let is_trailing = (line_ends_before == 0 || format.continues)
            && self.comments.last().is_none_or(|it| it.is_trailing);
        self.comments.push(Comment {
            line_ends_before,
            space_before,
            start,
            text,
            format,
            is_trailing,
            margin: None,
        });
        self.has_line_end |= has_line_end(text);
        self.space_start = None;
        self.push_space(start + text.len(), count_line_ends(after));
    }

    /// Whether the comment `text` at `start` is lined up under one that ends a line of code.
    pub fn is_under_trailing(&self, start: usize, text: &str) -> bool {
        let range = start + text.len() - text.trim_start().len()..start + text.trim_end().len();
        let above = self.comments.last().filter(|it| it.is_trailing && !range.is_empty());
        above.is_some_and(|it| is_right_under(self.source, it.start, range))
    }

    /// Indents the comments as written. `margin` maps a column in the source to one in the output.
    pub fn keep_shape(&mut self, margin: impl Fn(Margin) -> Option<Margin>) {
        for comment in &mut self.comments {
            comment.margin = Margin::at(self.source, comment.start).and_then(&margin);
        }
    }

    /// Whether it begins in a `fmt: off` region.
    pub fn begins_copied(&self) -> bool {
        self.comments.first().is_some_and(|it| it.format.is_copied)
    }

    /// The white space that ends the gap, at `end`.
    pub fn last_space(&self, end: usize) -> &'s str {
        &self.source[self.space_start.unwrap_or(end)..end]
    }

    /// Clamps each run of blank lines before the code at `start` to a style's `limits`. A comment
    /// may override them for the run above it, and `last` does so for the run above the code.
    pub fn limit_blank_lines(
        &mut self,
        limits: RangeInclusive<usize>,
        last: Option<RangeInclusive<usize>>,
        start: usize,
    ) {
        let limited = |line_ends: usize, custom: &Option<RangeInclusive<usize>>| {
            let (least, most) = custom.clone().unwrap_or(0..=*limits.end()).into_inner();
            line_ends.saturating_sub(1).max(least).min(most).saturating_add(1)
        };
        self.line_ends = limited(self.line_ends, &last);
        for comment in &mut self.comments {
            if comment.line_ends_before > 0 && !comment.format.continues {
                comment.line_ends_before =
                    limited(comment.line_ends_before, &comment.format.blank_lines);
            }
        }
        let least = limits.start().saturating_add(1);
        let mut runs = self.comments.iter().map(|it| it.line_ends_before).chain([self.line_ends]);
        if least == 1 || runs.any(|run| run >= least) {
            return;
        }
        // A comment that is deeper than the code belongs with what is above.
        let column = |offset| Margin::at(self.source, offset).map(length);
        let last_deeper = self.comments.iter().rposition(|it| column(it.start) > column(start));
        let comments = self.comments[last_deeper.map_or(0, |at| at + 1)..].iter_mut();
        let adjustable =
            comments.filter(|it| it.format.blank_lines.is_none() && !it.format.continues);
        let runs = adjustable.map(|it| &mut it.line_ends_before);
        let runs = runs.chain(last.is_none().then_some(&mut self.line_ends));
        if let Some(run) = runs.filter(|run| **run > 0).min_by_key(|run| **run == 1) {
            *run = least;
        }
    }

    /// Sets the line ends for a break that wrapping has chosen, and says whether the token at
    /// `start` begins a line.
    ///
    /// At a `Break::Always`, a comment on the token's line may begin that line in its place.
    pub fn take_break(&mut self, kind: Break, padding: usize, start: usize) -> bool {
        self.is_aligned = matches!(kind, Break::UnderComments | Break::AfterComments);
        let is_beside = !has_line_end(self.last_space(start));
        let follows_comment = is_beside && self.comments.iter().any(|it| it.line_ends_before > 0);
        match (kind, self.comments.first_mut()) {
            (Break::UnderComments, _) => return !is_beside,
            (Break::Always, _) if follows_comment && padding == 0 => return false,
            (Break::AfterComments, Some(first)) => {
                (first.line_ends_before, self.line_ends) = (0, 1)
            }
            _ => self.set_blank_line(kind == Break::BlankLine),
        }
        true
    }

    /// Adds a blank line at the first line break, or removes the blank lines if there is no comment
    /// on a line of its own.
    fn set_blank_line(&mut self, has_one: bool) {
        match self.comments.iter_mut().find(|it| it.line_ends_before > 0 && !it.format.continues) {
            Some(first) if has_one => first.line_ends_before = first.line_ends_before.max(2),
            Some(_) => {}
            None => self.line_ends = 1 + usize::from(has_one),
        }
    }

    #[inline]
    pub fn has_comments(&self) -> bool {
        !self.comments.is_empty()
    }

    /// Notes that code which begins a line or a block has gone from the column `old` to `margin`.
    pub fn add_stop(&mut self, old: Margin, margin: Margin) {
        // After a literal the margin may be spaces. That cannot be compared with tabs, so a stop
        // made of tabs is kept.
        let is_superseded = |stop: &mut MovedColumn| {
            length(stop.old) >= length(old) || stop.new.is_deeper_than(margin)
        };
        while self.stops.pop_if(is_superseded).is_some() {}
        self.stops.push(MovedColumn { old, new: margin });
    }

    /// Writes the comments. One on a line of its own is indented like the code below, at `below`.
    /// If that code ends an item or a pair, `ending` is its offset. A comment that was deeper than
    /// it then stays aligned with the code above.
    ///
    /// `write_whole` is given each comment that may move whole, with its offset.
    pub fn write_comments(
        &self,
        out: &mut Output,
        (below, ending): (Margin, Option<usize>),
        unit: IndentUnit,
        mut write_whole: impl FnMut(&mut Output, usize, &str),
    ) {
        let column = |offset| Margin::at(self.source, offset).map(length);
        let mut stops = &self.stops[..];
        let mut last_column = below;
        for comment in &self.comments {
            if comment.format.is_copied {
                out.copy_space(comment.space_before, self.shifted(comment.start, unit));
            } else if comment.format.continues {
                out.start_line(1, last_column);
            } else if let Some(margin) = comment.margin.filter(|_| comment.line_ends_before > 0) {
                out.start_line(comment.line_ends_before, margin);
            } else if comment.line_ends_before > 0 || out.is_at_start {
                let old = column(comment.start).unwrap_or(0);
                let is_deeper = ending.and_then(column).is_some_and(|code| old > code);
                stops = &stops[..stops.partition_point(|it| is_deeper && length(it.old) <= old)];
                let margin = stops.last().map_or(below, |stop| below.or_deeper(stop.new));
                out.start_line(comment.line_ends_before, margin);
            } else {
                out.push(comment.format.spacing.text(|| comment.space_before));
            }
            last_column = out.raw_column();
            match comment.format.moves_whole && !comment.format.is_copied {
                true => write_whole(out, comment.start, comment.text),
                false => out.push(comment.text),
            }
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.comments.clear();
        self.is_aligned = false;
        (self.line_ends, self.has_line_end, self.space_start) = (0, false, None);
    }

    /// Where a copied comment at `start` goes, if the code above it has moved.
    fn shifted(&self, start: usize, unit: IndentUnit) -> Option<Margin> {
        let old = Margin::at(self.source, start)?;
        let stop = self.stops.iter().rfind(|stop| length(stop.old) <= length(old))?;
        (stop.old != stop.new).then(|| old.shifted(stop.old, stop.new, unit))
    }
}

/// Whether `comment` has a line to itself, and starts right under the offset `above`.
pub(crate) fn is_right_under(source: &str, above: usize, comment: Range<usize>) -> bool {
    let rest = source[comment.end..].trim_start_matches([' ', '\t']);
    let before = line_before(source, comment.start).filter(|it| it.trim().is_empty());
    before.is_some_and(|it| Margin::at(source, above) == Some(Margin::default().after(it)))
        && count_line_ends(&source[above..comment.start]) == 1
        && (rest.is_empty() || rest.starts_with(['\n', '\r']))
}

/// For a comment, which layout does not measure, a tab counts as one column.
fn length(column: Margin) -> usize {
    column.tabs + column.spaces
}
