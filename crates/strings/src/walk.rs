//! Iterates over lines through a list of their marks, so that the bytes are searched only once.

use std::ops::Range;

use crate::lines::{Prefix, line_end_length};
use crate::marks::{self, Lane, Test};

/// A text with the offsets of its marks, which must include every line end.
pub(crate) struct Marked<'a> {
    pub bytes: &'a [u8],
    start: usize,
    marks: Vec<usize>,
}

impl<'a> Marked<'a> {
    /// The text from `start` to the end of `bytes`. Only its `runs` are searched, the last of which
    /// ends where it does. The end of each run is a mark too.
    #[inline]
    pub fn new(
        bytes: &'a [u8],
        start: usize,
        runs: impl IntoIterator<Item = Range<usize>>,
        test: impl Test,
    ) -> Self {
        let mut marks = Vec::new();
        for run in runs {
            marks::list(&bytes[..run.end], run.start, &test, &mut marks);
        }
        Marked { bytes, start, marks }
    }

    /// The text from `start` on, with no marks but its line ends.
    pub fn lines(bytes: &'a [u8], start: usize) -> Self {
        Marked::new(bytes, start, std::iter::once(start..bytes.len()), Lane::is_line_end)
    }

    pub fn walk(&self) -> Walk<'_> {
        Walk { bytes: self.bytes, start: self.start, marks: &self.marks }
    }

    pub fn last_line_start(&self) -> usize {
        let line_end = self.marks.iter().rfind(|&&mark| line_end_length(self.bytes, mark) > 0);
        line_end.map_or(self.start, |mark| mark + 1)
    }
}

/// A cursor at the start of a line. As an iterator, it gives the lines without their line ends.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    bytes: &'a [u8],
    pub start: usize,
    /// The marks from `start` on. It is empty after the last line.
    marks: &'a [usize],
}

impl Walk<'_> {
    /// The first mark at or after `from`, which must not decrease between calls.
    #[inline]
    pub fn mark_from(&mut self, from: usize) -> Option<usize> {
        while *self.marks.first()? < from {
            self.marks = &self.marks[1..];
        }
        self.marks.first().copied()
    }

    /// Moves to the line after `line_end`. An empty `line_end` ends the walk.
    #[inline]
    pub fn pass(&mut self, line_end: &Range<usize>) {
        self.start = line_end.end;
        self.mark_from(line_end.end + usize::from(line_end.is_empty()));
    }

    /// Takes the next line if it is plain, with no mark but its LF, and if it `fits`.
    #[inline]
    pub fn next_plain(&mut self, fits: impl Fn(Range<usize>) -> bool) -> Option<Range<usize>> {
        let (&end, later) = self.marks.split_first()?;
        let line = self.start..end;
        (self.bytes.get(end) == Some(&b'\n') && fits(line.clone())).then(|| {
            (self.start, self.marks) = (end + 1, later);
            line
        })
    }

    /// Passes over the plain lines that come next, while each is empty or begins with `prefix`.
    #[inline(never)]
    pub fn pass_plain_with(&mut self, &prefix: &Prefix<'_>) {
        // A local copy stays in registers.
        let (mut rest, bytes) = (*self, self.bytes);
        while rest.next_plain(|line| prefix.fits(bytes, &line)).is_some() {}
        *self = rest;
    }
}

impl Iterator for Walk<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        if let Some(line) = self.next_plain(|_| true) {
            return Some(line);
        }
        let (bytes, start) = (self.bytes, self.start);
        let ends_line = |&&mark: &&usize| mark == bytes.len() || line_end_length(bytes, mark) > 0;
        let end = *self.marks.iter().find(ends_line)?;
        self.pass(&(end..end + line_end_length(bytes, end)));
        Some(start..end)
    }
}
