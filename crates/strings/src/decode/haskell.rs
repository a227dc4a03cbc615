//! `"""` literals.

use std::ops::Range;

use super::{Sink, copy_plain_lines, escape};
use crate::extent::Extent;
use crate::lines::{Prefix, gap_end, is_blank, is_gap_space, line_end_length, skip};
use crate::marks::Lane;
use crate::walk::{Marked, Walk};
use crate::{Dialect, Edition};

const TAB_STOP: usize = 8;

/// A line of the literal. Line ends inside a gap do not count.
pub(crate) struct Line {
    pub start: usize,
    /// Where the leading white space ends.
    pub text: usize,
    /// The width of that white space.
    pub indent: usize,
    /// The first backslash or control character, which may be the line end.
    first_special: usize,
    pub line_end: Range<usize>,
}

impl Line {
    pub(crate) fn is_blank(&self) -> bool {
        self.text == self.line_end.start
    }

    /// Extends the indent over tabs and, in the original edition, over gaps.
    #[inline]
    fn extend_indent(&mut self, bytes: &[u8], edition: Edition) {
        loop {
            self.text = match bytes.get(self.text) {
                Some(&byte @ (b' ' | b'\t')) => {
                    self.indent = advance(self.indent, byte);
                    self.text + 1
                }
                _ => match gap_end(bytes, self.text).filter(|_| edition == Edition::Original) {
                    Some(end) => end,
                    None => return,
                },
            };
        }
    }

    /// The end of the gaps and white space that follow the indent. GHC accepts tabs there too.
    pub(crate) fn leading_gaps_end(&self, bytes: &[u8]) -> usize {
        let mut at = self.text;
        while let Some(end) = gap_end(bytes, at) {
            at = skip(bytes, end, is_blank);
        }
        at
    }
}

/// The column after the space or tab `byte`.
pub(crate) fn advance(column: usize, byte: u8) -> usize {
    if byte == b'\t' { column + TAB_STOP - column % TAB_STOP } else { column + 1 }
}

/// Steps over as much of an escape or gap as could be mistaken for quotes or for another escape.
pub(crate) fn past_backslash(bytes: &[u8], at: usize) -> usize {
    match &bytes[at + 1..] {
        [b'^', b'\\', ..] => at + 3,
        [b'\\' | b'"' | b'$', ..] => at + 2,
        _ => gap_end(bytes, at).unwrap_or_else(|| skip(bytes, at + 1, is_gap_space)),
    }
}

/// A literal's lines, which can be iterated more than once.
pub(crate) struct Lines<'a> {
    text: Marked<'a>,
    start: usize,
    edition: Edition,
}

impl<'a> Lines<'a> {
    pub(crate) fn of(extent: &'a Extent<'_>, edition: Edition) -> Self {
        let (start, test) = (extent.body.start, |it: Lane| it.is_control() | it.is(b'\\'));
        let text = Marked::new(extent.bytes(), start, [extent.body.clone()], test);
        Lines { text, start, edition }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Line> {
        let mut walk = self.text.walk();
        std::iter::from_fn(move || self.next(&mut walk))
    }

    #[inline]
    fn next(&self, walk: &mut Walk<'_>) -> Option<Line> {
        let (bytes, start) = (self.text.bytes, walk.start);
        let first_special = walk.mark_from(start)?;
        let mut mark = first_special;
        let line_end = loop {
            let past = match bytes.get(mark) {
                // Haskell counts a form feed as a line end.
                Some(b'\n' | b'\x0C') => break mark..mark + 1,
                None | Some(b'\r') => break mark..mark + line_end_length(bytes, mark),
                Some(b'\\') => past_backslash(bytes, mark),
                Some(_) => mark + 1,
            };
            mark = walk.mark_from(past)?;
        };
        walk.pass(&line_end);
        let text = skip(bytes, start, |byte| byte == b' ');
        let mut line = Line { start, text, indent: text - start, first_special, line_end };
        // GHC accepts no tab on the line of the opening quotes.
        if first_special < mark && (self.edition == Edition::Original || start > self.start) {
            line.extend_indent(bytes, self.edition);
        }
        Some(line)
    }

    /// The columns stripped from every line but the first, if any of them has text.
    pub(crate) fn margin(&self) -> Option<usize> {
        self.measure().0
    }

    /// The margin, and where the last line starts if it is blank and not the first.
    #[inline(never)]
    fn measure(&self) -> (Option<usize>, Option<usize>) {
        let (mut margin, mut spaces, mut blank_last) = (None, None, None);
        let mut walk = self.text.walk();
        self.next(&mut walk);
        while let Some(line) = self.next(&mut walk) {
            blank_last = line.is_blank().then_some(line.start);
            if !line.is_blank() && margin.is_none_or(|least| line.indent < least) {
                margin = Some(line.indent);
                spaces = [b' '; 64].get(..line.indent).map(Prefix::new);
            }
            // A line that cannot lower the margin need not be measured.
            if let Some(spaces) = &spaces {
                walk.pass_plain_with(spaces);
            }
        }
        (margin, blank_last)
    }
}

pub(super) fn decode(extent: &Extent<'_>, edition: Edition, sink: &mut impl Sink) {
    let bytes = extent.bytes();
    let lines = Lines::of(extent, edition);
    let (margin, blank_last) = lines.measure();
    let margin = margin.unwrap_or(0);
    // The current edition drops the line end before a blank closing line.
    let kept_before = blank_last.filter(|_| edition == Edition::Current).unwrap_or(usize::MAX);
    let mut walk = lines.text.walk();
    loop {
        let mut in_line = walk;
        let Some(line) = lines.next(&mut walk) else { return };
        let is_first = line.start == extent.body.start;
        if is_first || !line.is_blank() {
            let margin = if is_first { 0 } else { margin };
            let text = if line.text < line.first_special {
                line.start + margin
            } else {
                let text = if is_first { line.text } else { line.leading_gaps_end(bytes) };
                decode_indent(bytes, line.start..text, margin, edition, sink);
                text
            };
            let source = &extent.source[..line.line_end.start];
            let next_special = |at| in_line.mark_from(at).unwrap_or(source.len());
            escape::decode_text(source, text, Dialect::Haskell, next_special, sink);
        }
        let is_leading_line_end = is_first && line.is_blank() && line.indent == 0;
        if !is_leading_line_end && !line.line_end.is_empty() && line.line_end.end < kept_before {
            sink.line_end(bytes, line.line_end);
        }
        // A line that ends in a space may be blank, and is left to the rules above.
        let fits = |it: Range<usize>| bytes[it.end - 1] != b' ' && it.end + 1 < kept_before;
        copy_plain_lines(&mut walk, margin, fits, sink);
    }
}

fn decode_indent(
    bytes: &[u8],
    indent: Range<usize>,
    margin: usize,
    edition: Edition,
    sink: &mut impl Sink,
) {
    let gap_width = if edition == Edition::Original { 0 } else { r"\&".len() };
    let (mut at, mut column) = (indent.start, 0);
    while at < indent.end {
        if let Some(end) = gap_end(bytes, at) {
            (at, column) = (end, column + gap_width);
            continue;
        }
        let next = advance(column, bytes[at]);
        for _ in column.max(margin)..next {
            match bytes[at] {
                b' ' => sink.copy(at..at + 1),
                _ => sink.put(u32::from(b' '), at..at + 1),
            }
        }
        (at, column) = (at + 1, next);
    }
}
