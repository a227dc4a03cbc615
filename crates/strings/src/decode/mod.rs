//! The rules of each dialect. A decoder describes the value to a [`Sink`], so the text, the source
//! map and the twin all come from one reading.

pub(crate) mod code;
mod custom;
pub(crate) mod dhall;
mod escape;
pub(crate) mod haskell;
pub(crate) mod margin;
pub(crate) mod printable;
mod quoted;
pub(crate) mod value;

use std::ops::Range;

use crate::extent::Extent;
use crate::lines::without_margin;
use crate::walk::Walk;
use crate::{Dialect, Edition, Problem};

pub(crate) use escape::is_dhall_character;

/// Receives a value in order. All ranges are in the source.
pub(crate) trait Sink {
    /// Copies these bytes verbatim into the value.
    fn copy(&mut self, range: Range<usize>);

    /// [`copy`](Self::copy) for many ranges, which a sink may do in bulk.
    fn copy_each(&mut self, ranges: impl Iterator<Item = Range<usize>>) {
        ranges.for_each(|range| self.copy(range));
    }

    /// One character, or surrogate, that was written as an escape or a CR.
    fn put(&mut self, code_point: u32, written_at: Range<usize>);

    /// An expression, whose opening mark starts at `opening`.
    fn interpolation(&mut self, _opening: usize, _expression: Range<usize>) {}

    fn problem(&mut self, _problem: impl FnOnce() -> Problem) {}

    /// A line end of any kind is `\n` in the value.
    #[inline]
    fn line_end(&mut self, bytes: &[u8], range: Range<usize>) {
        match bytes[range.start] {
            b'\n' => self.copy(range),
            _ => self.put(u32::from(b'\n'), range),
        }
    }
}

pub(crate) fn decode(extent: &Extent<'_>, edition: Edition, sink: &mut impl Sink) {
    match extent.dialect {
        Dialect::Dhall => dhall::decode(extent, edition, sink),
        Dialect::Haskell => haskell::decode(extent, edition, sink),
        Dialect::Code => code::decode(extent, sink),
        Dialect::Quoted | Dialect::DhallQuoted | Dialect::HaskellQuoted => {
            quoted::decode(extent, sink);
        }
        _ => extent.custom.iter().for_each(|custom| custom::decode(extent, custom, sink)),
    }
}

/// Fast path: copies lines without their `margin`, while each `fits` and has no escape or CR. That
/// is most lines of a large literal. See [`marks`](crate::marks) for why it is kept.
#[inline(never)]
fn copy_plain_lines(
    walk: &mut Walk<'_>,
    margin: usize,
    fits: impl Fn(Range<usize>) -> bool,
    sink: &mut impl Sink,
) {
    // A local copy stays in registers.
    let mut rest = *walk;
    let lines = std::iter::from_fn(|| rest.next_plain(&fits));
    sink.copy_each(lines.map(|line| without_margin(&line, margin)..line.end + 1));
    *walk = rest;
}

pub(crate) fn character(code_point: u32) -> char {
    char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)
}
