//! The sinks that build a value: as text, and as code points.

use std::borrow::Cow;
use std::ops::Range;

use super::{Sink, character, decode};
use crate::extent::Extent;
use crate::{Edition, Problem};

/// The text, and how much of it comes before each interpolation. Adds to the scanner's `problems`.
pub(crate) fn text<'s>(
    extent: &Extent<'s>,
    edition: Edition,
    problems: &mut Vec<Problem>,
) -> (Cow<'s, str>, Vec<usize>) {
    let mut sink = TextSink {
        source: extent.source.as_bytes(),
        capacity: extent.body.len() - extent.interpolations.iter().map(Range::len).sum::<usize>(),
        owned: Vec::new(),
        run: 0..0,
        splits: Vec::new(),
        // The text of an unclosed literal is mostly code, so its problems would be noise.
        problems: (extent.is_closed() && problems.is_empty()).then_some(problems),
    };
    decode(extent, edition, &mut sink);
    if sink.owned.is_empty() {
        return (Cow::Borrowed(&extent.source[sink.run]), sink.splits);
    }
    sink.flush();
    // One check of the whole is far quicker than a `String`'s checks at each line.
    let text = String::from_utf8(sink.owned).expect("decoders cut only between characters");
    (Cow::Owned(text), sink.splits)
}

/// The code points before, between and after the interpolations.
pub(crate) type Runs = Vec<Vec<u32>>;

pub(crate) fn code_points(extent: &Extent<'_>, edition: Edition) -> Runs {
    let mut sink = CodePointSink { source: extent.source, runs: Vec::new(), run: Vec::new() };
    decode(extent, edition, &mut sink);
    sink.runs.push(sink.run);
    sink.runs
}

/// Longer than most lines.
const CHUNK: usize = 80;

/// Builds the text, and copies nothing while it is still one run of the source.
struct TextSink<'a> {
    source: &'a [u8],
    capacity: usize,
    /// The text so far is `owned`, followed by the source at `run`.
    owned: Vec<u8>,
    run: Range<usize>,
    splits: Vec<usize>,
    problems: Option<&'a mut Vec<Problem>>,
}

impl TextSink<'_> {
    #[inline]
    fn flush(&mut self) {
        if self.owned.is_empty() {
            self.owned.reserve(self.capacity + CHUNK);
        }
        let run = std::mem::take(&mut self.run);
        if !run.is_empty() {
            append(&mut self.owned, self.source, run);
        }
    }
}

#[inline]
fn append(owned: &mut Vec<u8>, source: &[u8], run: Range<usize>) {
    let (rest, length) = (&source[run.start..], run.end - run.start);
    // A copy of a fixed size is a few instructions; one of any size is a call and its branches.
    match rest.first_chunk::<CHUNK>() {
        Some(chunk) if length <= CHUNK => {
            let end = owned.len() + length;
            owned.extend_from_slice(chunk);
            owned.truncate(end);
        }
        _ => owned.extend_from_slice(&rest[..length]),
    }
}

impl Sink for TextSink<'_> {
    #[inline]
    fn copy(&mut self, range: Range<usize>) {
        if self.run.end == range.start {
            self.run.end = range.end;
        } else if !range.is_empty() {
            if !self.run.is_empty() {
                self.flush();
            }
            self.run = range;
        }
    }

    #[inline]
    fn copy_each(&mut self, mut ranges: impl Iterator<Item = Range<usize>>) {
        while self.owned.is_empty() {
            let Some(range) = ranges.next() else { return };
            self.copy(range);
        }
        self.flush();
        let (mut owned, source) = (std::mem::take(&mut self.owned), self.source);
        ranges.for_each(|range| append(&mut owned, source, range));
        self.owned = owned;
    }

    #[inline]
    fn put(&mut self, code_point: u32, _written_at: Range<usize>) {
        self.flush();
        match character(code_point).encode_utf8(&mut [0; 4]).as_bytes() {
            &[only] => self.owned.push(only),
            bytes => self.owned.extend_from_slice(bytes),
        }
    }

    fn interpolation(&mut self, _opening: usize, _expression: Range<usize>) {
        self.splits.push(self.owned.len() + self.run.len());
    }

    fn problem(&mut self, problem: impl FnOnce() -> Problem) {
        if let Some(problems) = &mut self.problems {
            problems.push(problem());
        }
    }
}

struct CodePointSink<'s> {
    source: &'s str,
    runs: Runs,
    run: Vec<u32>,
}

impl Sink for CodePointSink<'_> {
    fn copy(&mut self, range: Range<usize>) {
        self.run.extend(self.source[range].chars().map(u32::from));
    }

    fn put(&mut self, code_point: u32, _written_at: Range<usize>) {
        self.run.push(code_point);
    }

    fn interpolation(&mut self, _opening: usize, _expression: Range<usize>) {
        self.runs.push(std::mem::take(&mut self.run));
    }
}
