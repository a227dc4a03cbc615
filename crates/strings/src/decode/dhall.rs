//! `''` literals.

use std::ops::Range;

use super::Sink;
use crate::extent::Extent;
use crate::lines::{first_line_end, is_blank, line_end, line_end_length, skip};
use crate::{Edition, Problem, ProblemKind};

/// The literal's lines, without their line ends. A line end inside an interpolation ends none.
pub(crate) fn lines<'a>(extent: &'a Extent<'_>) -> impl Iterator<Item = Range<usize>> + 'a {
    let bytes = extent.bytes();
    let mut next = Some(extent.body.start + line_end_length(bytes, extent.body.start));
    let mut runs = extent.text_runs(extent.body.clone()).peekable();
    std::iter::from_fn(move || {
        let start = next?;
        while let Some(run) = runs.peek() {
            let end = line_end(&bytes[..run.end], start.max(run.start));
            if end < run.end {
                next = Some(end + line_end_length(bytes, end));
                return Some(start..end);
            }
            runs.next();
        }
        next = None;
        Some(start..bytes.len())
    })
}

/// The margin, found without and then with the empty lines.
pub(crate) struct Margin {
    shared_by_text: usize,
    /// The first empty line, in the edition where it counts as an indent of 0.
    pinned_by: Option<usize>,
}

impl Margin {
    pub(crate) fn of(extent: &Extent<'_>, edition: Edition) -> Margin {
        let bytes = extent.bytes();
        let strips =
            |byte| if edition == Edition::Original { byte == b' ' } else { is_blank(byte) };
        let mut shared: Option<&[u8]> = None;
        let mut pinned_by = None;
        for line in lines(extent) {
            if line.is_empty() && line.end < bytes.len() {
                pinned_by = pinned_by.or(Some(line.start).filter(|_| edition == Edition::Original));
                continue;
            }
            let so_far =
                shared.unwrap_or_else(|| &bytes[line.start..skip(bytes, line.start, strips)]);
            let common = so_far.iter().zip(&bytes[line]).take_while(|(a, b)| a == b).count();
            shared = Some(&so_far[..common]);
        }
        Margin { shared_by_text: shared.map_or(0, <[u8]>::len), pinned_by }
    }

    pub(crate) fn len(&self) -> usize {
        if self.pinned_by.is_some() { 0 } else { self.shared_by_text }
    }
}

pub(super) fn decode(extent: &Extent<'_>, edition: Edition, sink: &mut impl Sink) {
    let bytes = extent.bytes();
    if line_end_length(bytes, extent.body.start) == 0 {
        sink.problem(|| missing_line_end(extent));
    }
    let margin = Margin::of(extent, edition);
    if let Some(empty_line) = margin.pinned_by.filter(|_| margin.shared_by_text > 0) {
        sink.problem(|| empty_line_keeps_margin(empty_line, margin.shared_by_text));
    }
    let mut interpolations = extent.interpolations.iter().peekable();
    for line in lines(extent) {
        let mut at = line.end.min(line.start + margin.len());
        while let Some(expression) = interpolations.next_if(|next| next.end < line.end) {
            unescape(bytes, at..expression.start - 2, sink);
            sink.interpolation(expression.clone());
            at = expression.end + 1;
        }
        unescape(bytes, at..line.end, sink);
        if line.end < bytes.len() {
            sink.line_end(bytes, line.end..line.end + line_end_length(bytes, line.end));
        }
    }
}

/// Both escapes are their value with quotes in front, so each is a copy that skips those.
fn unescape(bytes: &[u8], text: Range<usize>, sink: &mut impl Sink) {
    let (mut copied, mut at) = (text.start, text.start);
    while let Some(found) = memchr::memchr(b'\'', &bytes[at..text.end]) {
        let quote = at + found;
        let (skipped, length) = match &bytes[quote..text.end] {
            [b'\'', b'\'', b'\'', ..] => (1, 3),
            [b'\'', b'\'', b'$', b'{', ..] => (2, 4),
            _ => (0, 1),
        };
        sink.copy(copied..quote);
        (copied, at) = (quote + skipped, quote + length);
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
