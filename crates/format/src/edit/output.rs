//! Writes the edited text, and tracks where each place in the source has gone.

use std::ops::Range;

use shiner_layout::Indent;

use super::Edit;

/// A place on a line. In a layout with no tab stop, a tab is one column wide.
#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub line_start: usize,
    pub offset: usize,
    pub width: usize,
    pub tabs: usize,
}

impl Column {
    /// The column after `text`, if that starts at this one.
    pub fn after(mut self, text: &str, tab_stop: usize) -> Column {
        for character in text.chars() {
            self.offset += character.len_utf8();
            match character {
                '\n' | '\r' => {
                    self = Column { line_start: self.offset, width: 0, tabs: 0, ..self };
                }
                '\t' => {
                    self.width = (self.width + 1).next_multiple_of(tab_stop);
                    self.tabs += 1;
                }
                '\u{C}' | '\u{FEFF}' => {}
                _ => self.width += 1,
            }
        }
        self
    }

    /// The spaces and tabs that reach this column of `text`, if that has been written so far.
    fn indent(self, text: &str) -> Option<String> {
        text.get(self.line_start..self.offset).map(|before| Indent::of(before).to_string())
    }
}

/// A token's column in the source and in the result.
#[derive(Clone, Copy, Default)]
pub(super) struct Shift {
    pub old: Column,
    pub new: Column,
    /// Whether `new` is a place in the result, whose tabs can be copied.
    is_token: bool,
}

impl Shift {
    /// A move from `old` to the column `width`.
    pub fn to(old: Column, width: usize) -> Shift {
        Shift { old, new: Column { width, ..old }, is_token: false }
    }

    pub fn has_moved(self) -> bool {
        (self.old.width, self.old.tabs) != (self.new.width, self.new.tabs)
    }

    /// The new width of a line that had `width` and moves with the token.
    pub fn carry(self, width: usize) -> usize {
        (width + self.new.width).saturating_sub(self.old.width)
    }
}

/// The old and the new range of each edit and each changed indent, in order.
#[derive(Default)]
pub(crate) struct Changes(Vec<(Range<usize>, Range<usize>)>);

impl Changes {
    /// Where `offset` has gone. That is a range if text was inserted there or replaced around it.
    pub(super) fn place(&self, offset: usize) -> Range<usize> {
        let passed = |count: usize| match count.checked_sub(1).map(|last| &self.0[last]) {
            Some((old, new)) => new.end + offset.saturating_sub(old.end),
            None => offset,
        };
        let first = self.0.partition_point(|(old, _)| old.start < offset && old.end <= offset);
        let last = self.0.partition_point(|(old, _)| old.start < offset || old.end <= offset);
        let start = if first < last { self.0[first].1.start } else { passed(first) };
        start..passed(last)
    }

    /// Where the text at `offset` now starts, unless it is in the middle of an edit.
    pub(super) fn kept(&self, offset: usize) -> Option<usize> {
        let next = self.0.get(self.0.partition_point(|(old, _)| old.end <= offset));
        let is_gone = next.is_some_and(|(old, new)| {
            old.start < offset || (old.start == offset && new.is_empty())
        });
        (!is_gone).then(|| self.place(offset).end)
    }

    /// Where an `offset` of the result came from. For new text, that is the start of its edit.
    pub(super) fn origin(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|(_, new)| new.start <= offset)].last() {
            Some((old, new)) if offset < new.end => old.start,
            Some((old, new)) => old.end + offset - new.end,
            None => offset,
        }
    }
}

pub(super) struct Output<'a> {
    source: &'a str,
    /// Those not yet applied.
    edits: &'a [&'a Edit],
    pub tab_stop: usize,
    /// Where the source has been read to. It is past `at.old` while that is inside an edit.
    copied: usize,
    /// Where the last edit ended in the source.
    edited_to: Option<usize>,
    at: Shift,
    text: String,
    changes: Changes,
    /// The most bytes that `text` may have.
    room: usize,
}

impl<'a> Output<'a> {
    pub fn new(source: &'a str, edits: &'a [&'a Edit], tab_stop: usize, room: usize) -> Self {
        let (at, text, changes) = Default::default();
        Output { source, edits, tab_stop, copied: 0, edited_to: None, at, text, changes, room }
    }

    pub fn is_full(&self) -> bool {
        self.text.len() > self.room
    }

    pub fn finish(mut self) -> (String, Changes) {
        for (range, text) in self.edits {
            self.replace(range.clone(), text);
        }
        (self.text + &self.source[self.copied..], self.changes)
    }

    /// Whether nothing has been written of the line that holds `offset`.
    pub fn is_before_line_of(&self, offset: usize) -> bool {
        let at = self.at.old.offset;
        at < offset && self.old_column(offset).line_start > at
    }

    /// The column that a later `offset` has in the source.
    pub fn old_column(&self, offset: usize) -> Column {
        self.at.old.after(&self.source[self.at.old.offset..offset], self.tab_stop)
    }

    /// Writes all that comes before `offset`, and gives the shift of the token there. It has none
    /// if it is inside an edit.
    pub fn advance(&mut self, offset: usize) -> Option<Shift> {
        while let Some((range, text)) = self.edits.first().filter(|it| it.0.start < offset) {
            self.replace(range.clone(), text);
            (self.edits, self.edited_to) = (&self.edits[1..], Some(range.end));
        }
        self.at.old = self.old_column(offset);
        self.push(self.source.get(self.copied..offset)?);
        self.copied = offset;
        // An edit that starts here may put white space before the token.
        let mut shift = Shift { is_token: true, ..self.at };
        if let Some((range, text)) = self.edits.first().filter(|it| it.0.start == offset) {
            for text in [text, &self.source[range.end..]] {
                let rest = text.trim_start();
                shift.new = shift.new.after(&text[..text.len() - rest.len()], self.tab_stop);
                if !rest.is_empty() {
                    break;
                }
            }
        }
        Some(shift)
    }

    /// Replaces the white space in `range`, unless an edit has its own plans for it.
    pub fn set_indent(&mut self, range: Range<usize>, indent: &str) {
        self.advance(range.start);
        let is_edited = self.edited_to.is_some_and(|end| end >= range.start)
            || self.edits.first().is_some_and(|(next, _)| next.start < range.end);
        if !is_edited && !self.is_full() && self.source[range.clone()] != *indent {
            self.replace(range, indent);
        }
    }

    /// What `indent`, which starts at the column `start`, becomes when it moves with a token.
    pub fn carried(&self, start: Column, indent: &str, shift: Shift) -> String {
        let width = |text: &str| start.after(text, self.tab_stop).width;
        // Copying the token's own tabs keeps the two aligned at any tab width.
        if shift.is_token
            && start.width == 0
            && shift.old.width <= width(indent)
            && let Some(rest) =
                shift.old.indent(self.source).and_then(|it| indent.strip_prefix(&it))
            && (self.tab_stop == 1 || !rest.contains('\t'))
            && let Some(new) = shift.new.indent(&self.text)
        {
            return new + rest;
        }
        self.resized(start, indent, shift.carry(width(indent)))
    }

    /// As much of `indent` as fits before the column `width`, and then spaces up to it.
    fn resized(&self, start: Column, indent: &str, width: usize) -> String {
        let (mut kept, mut end) = (String::new(), start);
        for blank in indent.split_inclusive([' ', '\t']) {
            let next = end.after(blank, self.tab_stop);
            if next.width > width {
                break;
            }
            kept.push_str(blank);
            end = next;
        }
        kept + &" ".repeat(width.saturating_sub(end.width))
    }

    fn replace(&mut self, range: Range<usize>, text: &str) {
        self.push(&self.source[self.copied..range.start]);
        self.copied = range.end;
        self.changes.0.push((range, self.text.len()..self.text.len() + text.len()));
        self.push(text);
    }

    fn push(&mut self, text: &str) {
        self.at.new = self.at.new.after(text, self.tab_stop);
        self.text.push_str(text);
    }
}
