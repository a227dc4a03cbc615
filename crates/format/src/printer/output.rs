use unicode_width::UnicodeWidthStr;

use crate::margin::Margin;
use crate::scan::{self, is_plain, line_end_bytes, split_last_line};

/// The width of a tab when wrapping. Layout itself never gives a tab a width.
const TAB_WIDTH: usize = 4;

/// The columns that one line of `text` takes up on a screen.
#[inline]
pub(crate) fn display_width(text: &str) -> usize {
    let is_one_column = |byte: u8| byte.is_ascii() && byte != b'\t' && byte != b'\r';
    // With no early exit, this is done many bytes at a time.
    if text.bytes().fold(true, |all, byte| all & is_one_column(byte)) {
        return text.len();
    }
    text.split('\t').map(|piece| piece.width() + TAB_WIDTH).sum::<usize>() - TAB_WIDTH
}

pub(crate) fn margin_width(margin: Margin) -> usize {
    margin.tabs * TAB_WIDTH + margin.spaces
}

/// The text written so far, and the current column.
pub(crate) struct Output {
    pub text: String,
    /// The size limit. Longer text will be refused, so indents past it are not written.
    pub room: usize,
    line_end: &'static str,
    column: Margin,
    /// How wide the last line is on a screen.
    pub width: usize,
    /// Whether this line has a tab after its indent, so that no other line can align with it.
    has_inner_tab: bool,
    /// The margin of the last line that began with code or a comment, and not inside a literal.
    pub line_margin: Margin,
    pub is_at_start: bool,
}

impl Output {
    /// Keeps the byte-order mark of `source`, and its first kind of line end.
    pub fn for_source(source: &str) -> Self {
        let line_end = match line_end_bytes(source).next().map(|at| &source.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        let mut text = String::with_capacity(source.len() + source.len() / 8);
        text.extend(source.chars().next().filter(|&first| first == '\u{FEFF}'));
        let (column, line_margin) = Default::default();
        Output {
            text,
            room: crate::proof::room(source),
            line_end,
            column,
            width: 0,
            has_inner_tab: false,
            line_margin,
            is_at_start: true,
        }
    }

    /// The margin that aligns with what is written next.
    pub fn column(&self) -> Option<Margin> {
        (!self.has_inner_tab).then_some(self.column)
    }

    /// [`column`](Self::column), even if the line has a tab after its indent.
    pub fn raw_column(&self) -> Margin {
        self.column
    }

    pub fn push(&mut self, text: &str) {
        if is_plain(text) {
            return self.push_plain(text);
        }
        self.is_at_start = false;
        let (lines, last) = split_last_line(text);
        if !lines.is_empty() {
            self.push_lines(lines);
        }
        if let Some(tab) = last.rfind('\t') {
            self.has_inner_tab |= self.column.after(&last[..tab]).spaces > 0;
        }
        self.column = self.column.after(last);
        self.width += display_width(last);
        self.text.push_str(last);
    }

    /// [`push`](Self::push), for text that is known to be printable ASCII.
    #[inline]
    pub fn push_plain(&mut self, text: &str) {
        self.is_at_start = false;
        self.column.spaces += text.len();
        self.width += text.len();
        self.text.push_str(text);
    }

    /// Writes whole lines, with the file's line ends.
    fn push_lines(&mut self, lines: &str) {
        for (index, line) in scan::lines(lines).enumerate() {
            if index > 0 {
                self.end_line();
            }
            self.text.push_str(line);
        }
    }

    pub fn pad(&mut self, spaces: usize) {
        (0..spaces).for_each(|_| self.push_plain(" "));
    }

    /// Copies white space. If it begins a line, that goes to `margin`, or else stays where it was.
    pub fn copy_space(&mut self, space: &str, margin: Option<Margin>) {
        let Some(line_end) = space.rfind(['\n', '\r']) else { return self.push(space) };
        self.push(&space[..=line_end]);
        match margin {
            Some(margin) => self.indent(margin),
            None => self.push(&space[line_end + 1..]),
        }
        self.line_margin = self.column;
    }

    /// Begins a line at `margin`, after so many `line_ends` and at least one.
    pub fn start_line(&mut self, line_ends: usize, margin: Margin) {
        if !self.is_at_start {
            (0..line_ends.max(1)).for_each(|_| self.end_line());
        }
        self.indent(margin);
    }

    fn indent(&mut self, margin: Margin) {
        if self.text.len() <= self.room {
            self.text.extend(std::iter::repeat_n('\t', margin.tabs));
            self.text.extend(std::iter::repeat_n(' ', margin.spaces));
        }
        (self.column, self.line_margin) = (margin, margin);
        self.width = margin_width(margin);
    }

    pub fn end_line(&mut self) {
        self.text.push_str(self.line_end);
        (self.column, self.has_inner_tab, self.width) = (Margin::default(), false, 0);
    }
}
