//! Byte-level helpers for lines and runs of text. LF, CRLF and CR each end a line.

use std::ops::Range;

/// What ends a run of a literal's text.
pub(crate) enum Stop {
    /// The mark that opens an interpolation.
    Interpolation(Range<usize>),
    Quotes(Range<usize>),
    Unclosed(usize),
}

/// The length of the line end at `at`, or 0.
#[inline]
pub(crate) fn line_end_length(bytes: &[u8], at: usize) -> usize {
    match bytes.get(at) {
        Some(b'\n') => 1,
        Some(b'\r') => 1 + usize::from(bytes.get(at + 1) == Some(&b'\n')),
        _ => 0,
    }
}

/// Where the line that holds `at` ends.
#[inline]
pub(crate) fn line_end(bytes: &[u8], at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |found| at + found)
}

/// Where the line that holds `at` starts, looking no further back than `floor`.
#[inline]
pub(crate) fn line_start(bytes: &[u8], floor: usize, at: usize) -> usize {
    let found = bytes[floor..at].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
    found.map_or(floor, |found| floor + found + 1)
}

/// The start of `line` after up to `margin` bytes are stripped.
#[inline]
pub(crate) fn without_margin(line: &Range<usize>, margin: usize) -> usize {
    line.end.min(line.start + margin)
}

/// The end of the run of bytes at `at` that satisfy `test`.
#[inline]
pub(crate) fn skip(bytes: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    at + bytes[at..].iter().take_while(|&&byte| test(byte)).count()
}

/// A margin that many lines are compared with. Up to eight bytes are compared as one word.
#[derive(Clone, Copy)]
pub(crate) struct Prefix<'a> {
    pub bytes: &'a [u8],
    word: u64,
}

impl<'a> Prefix<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let word = bytes.iter().take(8).rfold(0, |word, &byte| word << 8 | u64::from(byte));
        Prefix { bytes, word }
    }

    /// Whether this `line` of `bytes` is empty or begins with it.
    #[inline]
    pub fn fits(&self, bytes: &[u8], line: &Range<usize>) -> bool {
        let text = &bytes[line.start..];
        match text.first_chunk() {
            Some(&eight) if self.bytes.len() <= 8 => {
                let mask = !u64::MAX.unbounded_shl(8 * self.bytes.len() as u32);
                // A branch on empty lines could not be predicted.
                let mask = std::hint::select_unpredictable(line.is_empty(), 0, mask);
                (u64::from_le_bytes(eight) ^ self.word) & mask == 0
            }
            _ => line.is_empty() || text.starts_with(self.bytes),
        }
    }

    /// The part of this that `text` begins with.
    pub fn shared_with(&self, text: &[u8]) -> Self {
        Prefix::new(&self.bytes[..self.bytes.iter().zip(text).take_while(|(a, b)| a == b).count()])
    }
}

#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// What a Haskell gap may hold.
#[inline]
pub(crate) fn is_gap_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The end of the gap that starts at `at`, if a whole one does.
pub(crate) fn gap_end(bytes: &[u8], at: usize) -> Option<usize> {
    if bytes.get(at) != Some(&b'\\') {
        return None;
    }
    let end = skip(bytes, at + 1, is_gap_space);
    (end > at + 1 && bytes.get(end) == Some(&b'\\')).then_some(end + 1)
}

/// The line end that `text` uses first, for fixes that add a line.
pub(crate) fn first_line_end(text: &str) -> &str {
    let at = line_end(text.as_bytes(), 0);
    match line_end_length(text.as_bytes(), at) {
        0 => "\n",
        length => &text[at..at + length],
    }
}
