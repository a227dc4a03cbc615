//! SIMD search for marks: the bytes, such as line ends and backslashes, that a decoder must look at.
//! Lines are short, so a fresh `memchr` for each would spend most of its time starting up.
//!
//! This and the decoders' bulk copying serve large literals, which `docs/performance.md` holds to
//! three times the speed of `unindent`. With plain loops for the copying and the margins alone, such
//! a literal takes at least one and a half times as long.

use std::ops::Range;

use wide::u8x16;

const BLOCK: usize = u64::BITS as usize;
const LANE: usize = 16;

/// Sixteen bytes of a text. Each test gives a mask, and masks are joined with `|`. No test may
/// look for a space, since spaces pad the end of the text.
#[derive(Clone, Copy)]
pub(crate) struct Lane {
    bytes: u8x16,
    /// The byte after each.
    next: u8x16,
}

impl Lane {
    #[inline]
    pub fn is(self, byte: u8) -> u8x16 {
        self.bytes.simd_eq(u8x16::splat(byte))
    }

    #[inline]
    pub fn begins(self, &[first, second]: &[u8; 2]) -> u8x16 {
        self.is(first) & self.next.simd_eq(u8x16::splat(second))
    }

    #[inline]
    pub fn is_line_end(self) -> u8x16 {
        self.is(b'\n') | self.is(b'\r')
    }

    #[inline]
    pub fn is_control(self) -> u8x16 {
        self.bytes.min(u8x16::splat(b' ' - 1)).simd_eq(self.bytes)
    }
}

/// Says which bytes of a lane are marks.
pub(crate) trait Test: Fn(Lane) -> u8x16 {}

impl<F: Fn(Lane) -> u8x16> Test for F {}

/// What a test has found in [`BLOCK`] bytes.
struct Found([u8x16; BLOCK / LANE]);

impl Found {
    /// In the block that begins `rest`.
    #[inline]
    fn at(rest: &[u8], test: &impl Test) -> Found {
        let padded;
        let block: &[u8; BLOCK + 1] = match rest.first_chunk() {
            Some(block) => block,
            None => {
                padded = pad(rest);
                &padded
            }
        };
        let load =
            |shift: usize, lane: usize| u8x16::from_array(block[shift..].as_chunks().0[lane]);
        Found(std::array::from_fn(|lane| test(Lane { bytes: load(0, lane), next: load(1, lane) })))
    }

    #[inline]
    fn any(&self) -> bool {
        self.0.iter().fold(u8x16::splat(0), |all, &lane| all | lane).to_bitmask() != 0
    }

    /// One bit for each byte.
    #[inline]
    fn bits(&self) -> u64 {
        self.0.iter().rfold(0, |bits, lane| bits << LANE | u64::from(lane.to_bitmask()))
    }
}

#[cold]
fn pad(short: &[u8]) -> [u8; BLOCK + 1] {
    let mut padded = [b' '; BLOCK + 1];
    padded[..short.len()].copy_from_slice(short);
    padded
}

/// The first mark at or after `at`, or else the end of `bytes`.
#[inline]
pub(crate) fn first(bytes: &[u8], at: usize, test: impl Test) -> usize {
    first_in(bytes, at..bytes.len(), test)
}

/// The first mark in `range`, or else its end. It reads past a short range, which saves padding it.
#[inline]
pub(crate) fn first_in(bytes: &[u8], range: Range<usize>, test: impl Test) -> usize {
    let mut at = range.start;
    while at < range.end {
        let found = Found::at(&bytes[at..], &test);
        if found.any() {
            return range.end.min(at + found.bits().trailing_zeros() as usize);
        }
        at += BLOCK;
    }
    range.end
}

/// Adds every mark from `at` on to `marks`, and then the end of `bytes`. Where marks are as common
/// as line ends, this is quicker than [`first`].
#[inline]
pub(crate) fn list(bytes: &[u8], mut at: usize, test: impl Test, marks: &mut Vec<usize>) {
    const GROUP: usize = 4;
    marks.reserve((bytes.len() - at) / 24 + 2 * GROUP);
    while at < bytes.len() {
        let mut bits = Found::at(&bytes[at..], &test).bits();
        loop {
            // Write four offsets and truncate the unused ones, since a branch for each mark would
            // be mispredicted.
            let mut length = marks.len();
            marks.extend_from_slice(&[(); GROUP].map(|()| {
                let mark = at + bits.trailing_zeros() as usize;
                (length, bits) = (length + usize::from(bits != 0), bits & bits.wrapping_sub(1));
                mark
            }));
            marks.truncate(length);
            if bits == 0 {
                break;
            }
        }
        at += BLOCK;
    }
    marks.push(bytes.len());
}
