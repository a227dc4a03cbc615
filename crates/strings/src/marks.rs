//! Finds bytes of interest 64 at a time. Lines are short, so a fresh `memchr` for each would spend
//! most of its time starting up.

use wide::u8x16;

pub(crate) const BLOCK: usize = u64::BITS as usize;

/// The next [`BLOCK`] bytes of a text, or as many as there are.
pub(crate) struct Block {
    lanes: [u8x16; BLOCK / 16],
    /// How many of `lanes`' bytes lie before the place that was asked for.
    early: u32,
}

impl Block {
    /// The block that begins `at` one of `bytes`.
    #[inline(always)]
    pub fn at(bytes: &[u8], at: usize) -> Block {
        // Near the end, the last whole block stands in: that needs no branch.
        let start = at.min(bytes.len().saturating_sub(BLOCK));
        let block = bytes[start..].first_chunk::<BLOCK>().copied().unwrap_or_else(|| padded(bytes));
        let lanes = std::array::from_fn(|lane| u8x16::from_array(block.as_chunks().0[lane]));
        Block { lanes, early: (at - start) as u32 }
    }

    /// One bit for each byte, set where it is `wanted`, which is no space.
    #[inline(always)]
    pub fn find<const N: usize>(&self, wanted: [u8; N]) -> u64 {
        self.bits(|lane| any_of(lane, wanted))
    }

    /// As [`find`](Self::find), with the control characters too.
    #[inline(always)]
    pub fn find_with_controls(&self, wanted: u8) -> u64 {
        self.bits(|lane| any_of(lane, [wanted]) | lane.min(u8x16::splat(b' ' - 1)).simd_eq(lane))
    }

    #[inline(always)]
    fn bits(&self, test: impl Fn(u8x16) -> u8x16) -> u64 {
        let add = |bits: u64, &lane: &u8x16| bits << 16 | u64::from(test(lane).to_bitmask());
        self.lanes.iter().rfold(0, add) >> self.early
    }
}

#[inline(always)]
fn any_of<const N: usize>(lane: u8x16, wanted: [u8; N]) -> u8x16 {
    wanted.iter().fold(u8x16::splat(0), |found, &byte| found | lane.simd_eq(u8x16::splat(byte)))
}

#[inline]
fn padded(short: &[u8]) -> [u8; BLOCK] {
    let mut padded = [b' '; BLOCK];
    padded[..short.len()].copy_from_slice(short);
    padded
}

/// The places in `bytes` of two given bytes.
pub(crate) struct Marks<'a> {
    bytes: &'a [u8],
    wanted: [u8; 2],
    /// `bits` has one bit for each byte from `block` on.
    block: usize,
    bits: u64,
}

impl<'a> Marks<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8], from: usize, wanted: [u8; 2]) -> Self {
        let bits = if from < bytes.len() { Block::at(bytes, from).find(wanted) } else { 0 };
        Marks { bytes, wanted, block: from, bits }
    }

    /// The next mark at or after `from`. Each is given once.
    #[inline(always)]
    pub fn next_from(&mut self, from: usize) -> Option<usize> {
        loop {
            while self.bits == 0 {
                self.block += BLOCK;
                if self.block >= self.bytes.len() {
                    return None;
                }
                self.bits = Block::at(self.bytes, self.block).find(self.wanted);
            }
            let at = self.block + self.bits.trailing_zeros() as usize;
            self.bits &= self.bits - 1;
            if at >= from {
                return Some(at);
            }
        }
    }
}
