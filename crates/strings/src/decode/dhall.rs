//! `''` literals.

use std::ops::Range;

use super::{Sink, copy_plain_lines};
use crate::extent::Extent;
use crate::lines::{
    Prefix, first_line_end, is_blank, line_end, line_end_length, skip, without_margin,
};
use crate::marks::Lane;
use crate::walk::Marked;
use crate::{Edition, Problem, ProblemKind};

/// The literal's lines. Line ends inside an interpolation do not count.
pub(crate) fn lines<'a>(extent: &'a Extent<'_>) -> Marked<'a> {
    let start = extent.body.start + line_end_length(extent.bytes(), extent.body.start);
    let runs = extent.text_runs(start..extent.body.end);
    Marked::new(extent.bytes(), start, runs, |it: Lane| it.is_line_end() | it.begins(b"''"))
}

/// The margin, found without and then with the empty lines.
pub(crate) struct Margin {
    shared_by_text: usize,
    /// The first empty line, in the edition where it counts as an indent of 0.
    empty_line: Option<usize>,
}

impl Margin {
    pub(crate) fn of(lines: &Marked<'_>, edition: Edition) -> Margin {
        let strips =
            |byte| if edition == Edition::Original { byte == b' ' } else { is_blank(byte) };
        let (bytes, closing) = (lines.bytes, lines.last_line_start());
        let mut shared = Prefix::new(&bytes[closing..skip(bytes, closing, strips)]);
        let mut walk = lines.walk();
        while let Some(line) = walk.next() {
            if !shared.fits(bytes, &line) {
                shared = shared.shared_with(&bytes[line.start..]);
            }
            walk.pass_plain_with(&shared);
        }
        let mut counted =
            lines.walk().take_while(|line| edition == Edition::Original && line.start < closing);
        let empty_line = counted.find(|line| line.is_empty()).map(|line| line.start);
        Margin { shared_by_text: shared.bytes.len(), empty_line }
    }

    pub(crate) fn len(&self) -> usize {
        if self.empty_line.is_some() { 0 } else { self.shared_by_text }
    }
}

pub(super) fn decode(extent: &Extent<'_>, edition: Edition, sink: &mut impl Sink) {
    let bytes = extent.bytes();
    if line_end_length(bytes, extent.body.start) == 0 {
        sink.problem(|| missing_line_end(extent));
    }
    let lines = lines(extent);
    let margin = Margin::of(&lines, edition);
    if let Some(empty_line) = margin.empty_line.filter(|_| margin.shared_by_text > 0) {
        sink.problem(|| empty_line_keeps_margin(empty_line, margin.shared_by_text));
    }
    let mut interpolations = extent.interpolations.iter().peekable();
    let mut walk = lines.walk();
    loop {
        copy_plain_lines(&mut walk, margin.len(), |_| true, sink);
        let Some(line) = walk.next() else { return };
        let mut at = without_margin(&line, margin.len());
        while let Some(expression) = interpolations.next_if(|next| next.end < line.end) {
            unescape(bytes, at..expression.start - 2, sink);
            sink.interpolation(expression.start - 2, expression.clone());
            at = expression.end + 1;
        }
        unescape(bytes, at..line.end, sink);
        if line.end < bytes.len() {
            sink.line_end(bytes, line.end..line.end + line_end_length(bytes, line.end));
        }
    }
}

/// If `rest` begins with an escape, the part of it that is its value: both escapes are their value
/// with quotes in front.
#[inline]
pub(crate) fn escape(rest: &[u8]) -> Option<Range<usize>> {
    match rest {
        [b'\'', b'\'', b'\'', ..] => Some(1..3),
        [b'\'', b'\'', b'$', b'{', ..] => Some(2..4),
        _ => None,
    }
}

fn unescape(bytes: &[u8], text: Range<usize>, sink: &mut impl Sink) {
    let (mut copied, mut at) = (text.start, text.start);
    while let Some(found) = memchr::memchr(b'\'', &bytes[at..text.end]) {
        let quote = at + found;
        let value = escape(&bytes[quote..text.end]).unwrap_or(0..1);
        sink.copy(copied..quote);
        (copied, at) = (quote + value.start, quote + value.end);
    }
    sink.copy(copied..text.end);
}

fn missing_line_end(extent: &Extent<'_>) -> Problem {
    let (bytes, start) = (extent.bytes(), extent.body.start);
    let (kind, message) = (ProblemKind::MissingLineEnd, "a line end must follow the opening `''`");
    let rest_of_line = start..line_end(bytes, start);
    if rest_of_line.end < bytes.len() && skip(bytes, start, is_blank) == rest_of_line.end {
        let help = "remove the white space after the quotes";
        return Problem::new(kind, rest_of_line.clone(), message, help).with_edit(rest_of_line, "");
    }
    let help = "begin the text on the next line, or use double quotes";
    let line_end = first_line_end(&extent.source[extent.body.clone()]);
    Problem::new(kind, rest_of_line, message, help).with_edit(start..start, line_end)
}

fn empty_line_keeps_margin(at: usize, margin: usize) -> Problem {
    let message = "this empty line keeps the indentation of the other lines in the value";
    let help = format!("indent it by {margin} spaces, or use the current edition, which skips it");
    Problem::new(ProblemKind::EmptyLineKeepsMargin, at..at, message, help)
        .with_edit(at..at, " ".repeat(margin))
}
