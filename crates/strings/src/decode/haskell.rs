//! `"""` literals.

use std::ops::Range;

use super::{Sink, escape};
use crate::extent::Extent;
use crate::lines::{gap_end, is_gap_space, line_end_length, skip};
use crate::{Dialect, Edition};

const TAB_STOP: usize = 8;

/// A line of the literal. A line end inside a gap ends none.
pub(crate) struct Line {
    pub start: usize,
    /// Where the leading white space ends.
    pub text: usize,
    /// The width of that white space.
    pub indent: usize,
    pub line_end: Range<usize>,
}

impl Line {
    pub(crate) fn is_blank(&self) -> bool {
        self.text == self.line_end.start
    }
}

/// The column after the space or tab `byte`.
pub(crate) fn advance(column: usize, byte: u8) -> usize {
    if byte == b'\t' { column + TAB_STOP - column % TAB_STOP } else { column + 1 }
}

pub(crate) fn lines<'a>(
    extent: &'a Extent<'_>,
    edition: Edition,
) -> impl Iterator<Item = Line> + 'a {
    let bytes = extent.bytes();
    let mut next = Some(extent.body.start);
    std::iter::from_fn(move || {
        let start = next?;
        let (mut text, mut indent) = (start, 0);
        loop {
            match bytes.get(text) {
                Some(&byte @ (b' ' | b'\t')) => (text, indent) = (text + 1, advance(indent, byte)),
                _ => match gap_end(bytes, text).filter(|_| edition == Edition::Original) {
                    Some(end) => text = end,
                    None => break,
                },
            }
        }
        let line_end = find_line_end(bytes, text);
        next = Some(line_end.end).filter(|_| !line_end.is_empty());
        Some(Line { start, text, indent, line_end })
    })
}

fn find_line_end(bytes: &[u8], mut at: usize) -> Range<usize> {
    loop {
        at = skip(bytes, at, |byte| !matches!(byte, b'\\' | b'\n' | b'\r' | b'\x0C'));
        at = match &bytes[at..] {
            [b'\\', b'^', b'\\', ..] => at + 3,
            [b'\\', b'\\', ..] => at + 2,
            [b'\\', ..] => gap_end(bytes, at).unwrap_or_else(|| skip(bytes, at + 1, is_gap_space)),
            // Haskell counts a form feed as a line end.
            [b'\x0C', ..] => return at..at + 1,
            _ => return at..at + line_end_length(bytes, at),
        };
    }
}

/// The columns stripped from every line but the first.
pub(crate) fn margin(extent: &Extent<'_>, edition: Edition) -> usize {
    let counted = lines(extent, edition).skip(1).filter(|line| !line.is_blank());
    counted.map(|line| line.indent).min().unwrap_or(0)
}

pub(super) fn decode(extent: &Extent<'_>, edition: Edition, sink: &mut impl Sink) {
    let bytes = extent.bytes();
    let margin = margin(extent, edition);
    let mut line_end_before: Option<Range<usize>> = None;
    for line in lines(extent, edition) {
        let is_first = line.start == extent.body.start;
        let is_last = line.line_end.is_empty();
        let drops_line_end = is_last && line.is_blank() && edition == Edition::Current;
        if let Some(line_end) = line_end_before.take().filter(|_| !drops_line_end) {
            sink.line_end(bytes, line_end);
        }
        if is_first || !line.is_blank() {
            decode_indent(bytes, &line, if is_first { 0 } else { margin }, sink);
            let text = &extent.source[..line.line_end.start];
            escape::decode_text(text, line.text, Dialect::Haskell, sink);
        }
        let is_leading_line_end = is_first && line.is_blank() && line.indent == 0;
        line_end_before = Some(line.line_end).filter(|_| !is_leading_line_end);
    }
}

fn decode_indent(bytes: &[u8], line: &Line, margin: usize, sink: &mut impl Sink) {
    let (mut at, mut column) = (line.start, 0);
    while at < line.text {
        if let Some(end) = gap_end(bytes, at) {
            at = end;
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
