//! Finds bytes of interest 64 at a time. Lines are short, so a fresh `memchr` for each would spend
//! most of its time starting up.

use std::ops::Range;

use wide::u8x16;

const BLOCK: usize = u64::BITS as usize;

/// The places in `bytes` of two given bytes and, with `CONTROLS`, of every control character.
pub(crate) struct Marks<'a, const CONTROLS: bool> {
    bytes: &'a [u8],
    wanted: [u8; 2],
    /// `bits` has one bit for each byte from `block` on.
    block: usize,
    bits: u64,
}

impl<'a, const CONTROLS: bool> Marks<'a, CONTROLS> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8], from: usize, wanted: [u8; 2]) -> Self {
        let mut marks = Marks { bytes, wanted, block: from, bits: 0 };
        marks.load();
        marks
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
                self.load();
            }
            let at = self.block + self.bits.trailing_zeros() as usize;
            self.bits &= self.bits - 1;
            if at >= from {
                return Some(at);
            }
        }
    }

    #[inline(always)]
    fn load(&mut self) {
        let rest = &self.bytes[self.block..];
        self.bits = match (rest.first_chunk(), self.bytes.last_chunk()) {
            (Some(block), _) => self.bits_of(block),
            (None, Some(last)) => self.bits_of(last).unbounded_shr((BLOCK - rest.len()) as u32),
            (None, None) => {
                let mut padded = [b' '; BLOCK];
                padded[..rest.len()].copy_from_slice(rest);
                self.bits_of(&padded)
            }
        };
    }

    #[inline(always)]
    fn bits_of(&self, block: &[u8; BLOCK]) -> u64 {
        let [first, second] = self.wanted.map(u8x16::splat);
        block.as_chunks::<16>().0.iter().rfold(0, |bits, &lanes| {
            let lanes = u8x16::from_array(lanes);
            let mut found = lanes.simd_eq(first) | lanes.simd_eq(second);
            if CONTROLS {
                found |= lanes.min(u8x16::splat(b' ' - 1)).simd_eq(lanes);
            }
            bits << 16 | u64::from(found.to_bitmask())
        })
    }
}

/// [`Marks`] for where nearly every block has some. It lists many blocks' marks at once, since
/// asking "is this block done?" after each mark is a branch that cannot be predicted.
pub(crate) struct DenseMarks<'a, const CONTROLS: bool> {
    marks: Marks<'a, CONTROLS>,
    /// Offsets from `base`; those in `unread` have not been given yet.
    list: [u16; 2 * BLOCK],
    base: usize,
    unread: Range<usize>,
}

impl<'a, const CONTROLS: bool> DenseMarks<'a, CONTROLS> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8], from: usize, wanted: [u8; 2]) -> Self {
        let marks = Marks { bytes, wanted, block: from, bits: 0 };
        DenseMarks { marks, list: [0; 2 * BLOCK], base: from, unread: 0..0 }
    }

    /// The next mark at or after `from`. Each is given once.
    #[inline(always)]
    pub fn next_from(&mut self, from: usize) -> Option<usize> {
        loop {
            match self
                .unread
                .next()
                .map(|index| self.base + usize::from(self.list[index % (2 * BLOCK)]))
            {
                Some(at) if at >= from => return Some(at),
                Some(_) => {}
                None if self.marks.block >= self.marks.bytes.len() => return None,
                None => self.refill(),
            }
        }
    }

    /// Takes back the mark that was just given.
    #[inline(always)]
    pub fn rewind(&mut self) {
        self.unread.start -= 1;
    }

    #[inline(always)]
    fn refill(&mut self) {
        let marks = &mut self.marks;
        self.base = marks.block;
        let end = marks.bytes.len().min(self.base + usize::from(u16::MAX) - BLOCK);
        let mut count = 0;
        while count < BLOCK && marks.block < end {
            marks.load();
            let (mut bits, offset) = (marks.bits, (marks.block - self.base) as u16);
            // Four at a time whether or not there are four: the extra entries are overwritten.
            loop {
                for _ in 0..4 {
                    self.list[count % (2 * BLOCK)] = offset + bits.trailing_zeros() as u16;
                    count += usize::from(bits != 0);
                    bits &= bits.wrapping_sub(1);
                }
                if bits == 0 {
                    break;
                }
            }
            marks.block += BLOCK;
        }
        self.unread = 0..count;
    }
}
