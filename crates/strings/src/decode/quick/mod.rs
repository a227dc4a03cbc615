//! Reads a multi-line literal of the usual shape: LF line ends, a margin of spaces, closing quotes
//! on a line of their own, no interpolation, no gap and no mistake.
//!
//! It gives up on anything else, and the scanner and the dialect's own decoder run. The property
//! tests hold the two ways to the same result.

mod cuts;
mod strip;
mod survey;

use std::ops::Range;

use crate::lines::{line_end, skip};
use crate::{Dialect, Edition};
use cuts::Cuts;
use strip::{has_spaces, strip};
use survey::survey;

// A dialect's quote character stands for it, so that each loop is compiled for one dialect.
const DHALL: u8 = b'\'';
const HASKELL: u8 = b'"';
const CODE: u8 = b'`';

/// Sets `text` to the value of the literal at `start`, and returns what lies between its quotes.
#[inline(always)]
pub(crate) fn read(
    source: &str,
    start: usize,
    dialect: Dialect,
    edition: Edition,
    text: &mut String,
) -> Option<Range<usize>> {
    match dialect {
        Dialect::Dhall => read_as::<DHALL>(source, start, edition, text),
        Dialect::Haskell => read_as::<HASKELL>(source, start, edition, text),
        Dialect::Code => read_as::<CODE>(source, start, edition, text),
        _ => None,
    }
}

#[inline(never)]
fn read_as<const QUOTE: u8>(
    source: &str,
    start: usize,
    edition: Edition,
    text: &mut String,
) -> Option<Range<usize>> {
    let bytes = source.as_bytes();
    let (quotes, first_line_end) = match (QUOTE, &bytes[start..]) {
        (DHALL, [DHALL, DHALL, b'\n', ..]) => (2, start + 2),
        (HASKELL, [HASKELL, HASKELL, HASKELL, b'\n', ..]) => (3, start + 3),
        (CODE, [CODE, CODE, CODE, ..]) => {
            let hint = skip(bytes, start + 3, |byte| byte == CODE);
            (hint - start, line_end(bytes, hint))
        }
        _ => return None,
    };
    if bytes.get(first_line_end) != Some(&b'\n') {
        return None;
    }
    let first_line = first_line_end + 1;
    let mut cuts = Cuts::default();
    let closing = survey::<QUOTE>(bytes, first_line, quotes, &mut cuts)?;
    let cuts = cuts.all();
    // With one line or no margin, the other decoders can borrow the value.
    let &[_, .., last_cut] = cuts else { return None };
    let mut margin = closing - last_cut - 1;
    if bytes[last_cut] != b'\n' || !has_spaces(&bytes[last_cut + 1..], margin) {
        return None;
    }
    if QUOTE == HASKELL {
        margin = haskell_margin(bytes, first_line, cuts, margin)?;
    }
    if margin == 0 {
        return None;
    }
    let allows_empty = QUOTE != DHALL || edition == Edition::Current;
    strip::<QUOTE>(source, first_line, cuts, margin, allows_empty, text)?;
    if QUOTE == HASKELL && edition == Edition::Current {
        text.truncate(text.len() - 1);
    }
    Some(start + quotes..closing)
}

/// The least indent of the lines with text, from `line` on. The `closing` indent does not count in
/// Haskell, but text is seldom left of it, so the search ends there: `strip` checks the rest.
#[inline(always)]
fn haskell_margin(bytes: &[u8], mut line: usize, cuts: &[usize], closing: usize) -> Option<usize> {
    let mut least = usize::MAX;
    for &line_end in cuts.iter().filter(|&&cut| bytes[cut] == b'\n') {
        let text = skip(bytes, line, |byte| byte == b' ');
        if text < line_end {
            least = least.min(text - line);
        }
        if least <= closing {
            break;
        }
        line = line_end + 1;
    }
    (least != usize::MAX).then_some(least)
}
