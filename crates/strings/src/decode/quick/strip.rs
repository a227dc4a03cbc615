//! The second pass: copies each line without its margin.

use std::ops::Range;

use super::{DHALL, HASKELL};
use crate::decode::{Sink, character, escape};
use crate::lines::skip;
use crate::{Dialect, Problem};

/// Longer than most lines.
const CHUNK: usize = 96;

/// Sets `out` to the lines from `at` to the last of `cuts`. It fails unless each has a `margin` of
/// spaces, and at a bad escape.
#[inline(never)]
pub(super) fn strip<const QUOTE: u8>(
    source: &str,
    mut at: usize,
    cuts: &[usize],
    margin: usize,
    allows_empty: bool,
    out: &mut String,
) -> Option<()> {
    let (bytes, end) = (source.as_bytes(), cuts.last()? + 1);
    // A chunk reaches past its line. Deciding once for a small literal saves a branch for each.
    let has_chunks = end + CHUNK <= bytes.len() || end - at > 4 * CHUNK;
    let mut text = String::with_capacity(end - at + CHUNK);
    let mut cuts = cuts.iter().copied();
    while let Some(mut cut) = cuts.next() {
        let line = at;
        let is_empty = (bytes[line] == b'\n') & allows_empty;
        if !(is_empty | has_spaces(&bytes[line..], margin)) {
            return None;
        }
        // An empty line has no margin to strip.
        at += std::hint::select_unpredictable(is_empty, 0, margin);
        while (QUOTE == DHALL || QUOTE == HASKELL) && bytes[cut] != b'\n' {
            text.push_str(source.get(at..cut)?);
            at = unescape::<QUOTE>(source, cut, &mut text)?;
            cut = cuts.next()?;
        }
        // Haskell empties a line of spaces.
        if QUOTE == HASKELL && bytes[cut - 1] == b' ' && skip(bytes, line, |it| it == b' ') == cut {
            at = cut;
        }
        // A copy of a fixed size is a few instructions; one of any size is a call and its branches.
        let chunk = has_chunks.then(|| source.get(at..at + CHUNK)).flatten();
        match chunk.filter(|_| cut < at + CHUNK) {
            Some(chunk) => {
                let length = text.len() + cut + 1 - at;
                text.push_str(chunk);
                text.truncate(length);
            }
            None => text.push_str(source.get(at..cut + 1)?),
        }
        at = cut + 1;
    }
    *out = text;
    Some(())
}

#[inline(always)]
pub(super) fn has_spaces(bytes: &[u8], count: usize) -> bool {
    match bytes.first_chunk::<8>() {
        Some(eight) if count <= 8 => {
            let differences = u64::from_le_bytes(*eight) ^ u64::from_le_bytes([b' '; 8]);
            differences & !u64::MAX.unbounded_shl(8 * count as u32) == 0
        }
        _ => bytes.get(..count).is_some_and(|margin| margin.iter().all(|&byte| byte == b' ')),
    }
}

/// Decodes the escape at `at`, and returns where copying goes on.
#[inline(never)]
fn unescape<const QUOTE: u8>(source: &str, at: usize, text: &mut String) -> Option<usize> {
    if QUOTE == DHALL {
        // Both escapes are their value with quotes in front.
        return Some(if source.as_bytes()[at + 2] == DHALL { at + 1 } else { at + 2 });
    }
    let mut sink = Escapes { text, has_problem: false };
    let end = escape::decode_special(source, at, Dialect::Haskell, &mut sink);
    (!sink.has_problem).then_some(end)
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
