//! Reads a multi-line literal of the usual shape: LF line ends, a margin of spaces, closing quotes
//! on a line of their own, no interpolation, no gap and no mistake.
//!
//! It gives up on anything else, and the scanner and the dialect's own decoder run. The property
//! tests hold the two ways to the same result.

mod cuts;
mod strip;
mod survey;

use std::ops::Range;

use super::haskell;
use crate::extent::Extent;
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
    let margin = closing - last_cut - 1;
    if margin == 0 || bytes[last_cut] != b'\n' || !has_spaces(&bytes[last_cut + 1..], margin) {
        return None;
    }
    let body = start + quotes..closing;
    let allows_empty = QUOTE != DHALL || edition == Edition::Current;
    let mut strip = |margin| strip::<QUOTE>(source, first_line, cuts, margin, allows_empty, text);
    if strip(margin).is_none() {
        // In Haskell the closing line is only a good guess at the margin.
        let extent = Extent::plain(source, Dialect::Haskell, start, body.clone());
        strip((QUOTE == HASKELL).then(|| haskell::margin(&extent, edition))?)?;
    }
    if QUOTE == HASKELL && edition == Edition::Current {
        text.truncate(text.len() - 1);
    }
    Some(body)
}
