//! The value of a multi-line literal of the usual shape, in one pass: LF line ends, a margin of
//! spaces, closing quotes on a line of their own, no interpolation, no gap and no mistake.
//!
//! It gives up on anything else, and the dialect's own decoder runs. The property tests hold the
//! two to the same result.

use std::ops::Range;

use super::{Sink, character, escape, haskell};
use crate::lines::{is_gap_space, line_end, skip};
use crate::marks::DenseMarks;
use crate::scanner::Extent;
use crate::{Dialect, Edition, Problem};

/// Longer than most lines.
const CHUNK: usize = 96;

#[inline]
pub(crate) fn value(extent: &Extent<'_>, edition: Edition) -> Option<String> {
    let bytes = extent.bytes();
    let fences_match = extent.range.end - extent.body.end == extent.body.start - extent.range.start;
    if !extent.dialect.is_multi_line() || !fences_match || !extent.interpolations.is_empty() {
        return None;
    }
    let first_line_end = match bytes.get(extent.body.start)? {
        b'\n' => extent.body.start,
        _ if extent.dialect == Dialect::Code => line_end(bytes, extent.body.start),
        _ => return None,
    };
    let margin = bytes.iter().rev().take_while(|&&byte| byte == b' ').count();
    let lines = first_line_end + 1..bytes.len() - margin;
    // With no margin, the other decoders can borrow the value.
    if margin == 0 || bytes[lines.end - 1] != b'\n' || bytes[first_line_end] != b'\n' {
        return None;
    }
    let source = extent.source;
    match extent.dialect {
        Dialect::Code => Some(strip::<b'\r', false>(source, lines, margin, true)?.text),
        Dialect::Dhall => {
            Some(strip::<b'\'', true>(source, lines, margin, edition == Edition::Current)?.text)
        }
        _ => {
            // The closing line does not count in this dialect, but is a good guess.
            let strip = |margin| {
                strip::<b'\\', true>(source, lines.clone(), margin, true)
                    .filter(|it| it.meets_margin)
            };
            let mut text = strip(margin).or_else(|| strip(haskell::margin(extent, edition)))?.text;
            if edition == Edition::Current {
                text.pop();
            }
            Some(text)
        }
    }
}

struct Stripped {
    text: String,
    /// Whether any line has text right at the margin.
    meets_margin: bool,
}

/// Strips `margin` spaces from `lines`, each of which ends with LF. `SPECIAL` is the byte that
/// begins the dialect's escapes.
#[inline(never)]
fn strip<const SPECIAL: u8, const CONTROLS: bool>(
    source: &str,
    lines: Range<usize>,
    margin: usize,
    allows_empty: bool,
) -> Option<Stripped> {
    let bytes = source.as_bytes();
    let mut marks = DenseMarks::<CONTROLS>::new(&bytes[..lines.end], lines.start, [b'\n', SPECIAL]);
    // One line needs no copy, so it is left to a decoder that can borrow it.
    if marks.next_from(lines.start)? + 1 == lines.end {
        return None;
    }
    marks.rewind();
    let mut out =
        Stripped { text: String::with_capacity(lines.len() + CHUNK), meets_margin: false };
    let mut at = lines.start;
    while at < lines.end {
        let line = at;
        if bytes[at] == b'\n' && allows_empty {
            // An empty line has no margin to strip.
        } else if has_spaces(&bytes[at..], margin) {
            at += margin;
            out.meets_margin |= bytes[at] > b' ';
        } else {
            return None;
        }
        let mut copied = at;
        loop {
            let mark = marks.next_from(at)?;
            at = mark + 1;
            match (bytes[mark], SPECIAL) {
                (b'\n', _) => break,
                (b'\t', b'\'') => {}
                (b'\'', _) if bytes[at] != b'\'' => {}
                (b'\'', _) => {
                    out.text.push_str(&source[copied..mark]);
                    (copied, at) = if bytes[at + 1] == b'\'' {
                        (mark + 1, mark + 3)
                    } else {
                        (mark + 2, mark + 4)
                    };
                }
                (b'\\', _) if !is_gap_space(bytes[at]) => {
                    out.text.push_str(&source[copied..mark]);
                    let mut sink = Escapes { text: &mut out.text, has_problem: false };
                    at = escape::decode_special(source, mark, Dialect::Haskell, &mut sink);
                    copied = at;
                    if sink.has_problem {
                        return None;
                    }
                }
                _ => return None,
            }
        }
        // Haskell empties a line of spaces.
        if SPECIAL == b'\\'
            && bytes[at - 2] == b' '
            && skip(bytes, line, |byte| byte == b' ') == at - 1
        {
            copied = at - 1;
        }
        // A copy of a fixed size is a few instructions; one of any size is a call and its branches.
        match source.get(copied..copied + CHUNK).filter(|_| at - copied <= CHUNK) {
            Some(chunk) => {
                let length = out.text.len() + at - copied;
                out.text.push_str(chunk);
                out.text.truncate(length);
            }
            None => out.text.push_str(&source[copied..at]),
        }
    }
    Some(out)
}

#[inline(always)]
fn has_spaces(bytes: &[u8], count: usize) -> bool {
    match bytes.first_chunk::<8>() {
        Some(eight) if count <= 8 => {
            (u64::from_le_bytes(*eight) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() as usize
                >= 8 * count
        }
        _ => bytes.get(..count).is_some_and(|margin| margin.iter().all(|&byte| byte == b' ')),
    }
}

struct Escapes<'a> {
    text: &'a mut String,
    has_problem: bool,
}

impl Sink for Escapes<'_> {
    /// An escape is copied only if it is a bad one.
    fn copy(&mut self, _range: Range<usize>) {}

    fn put(&mut self, code_point: u32, _written_at: Range<usize>) {
        self.text.push(character(code_point));
    }

    fn problem(&mut self, _problem: impl FnOnce() -> Problem) {
        self.has_problem = true;
    }
}
