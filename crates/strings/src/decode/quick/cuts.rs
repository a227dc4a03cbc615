//! The offsets of a literal's line ends and escapes, in order.

const RECENT: usize = 32;
/// More lines than usually end in one block.
const GROUP: usize = 4;

/// A list that allocates nothing for a small literal.
#[derive(Default)]
pub(super) struct Cuts {
    earlier: Vec<usize>,
    recent: [usize; RECENT],
    count: usize,
}

impl Cuts {
    /// Adds the offset from `base` of each bit that is set.
    #[inline(always)]
    pub fn add(&mut self, base: usize, mut bits: u64) {
        loop {
            if self.count > RECENT - GROUP {
                self.spill();
            }
            // A whole group is written and only the real ones are counted: a branch for each
            // could not be predicted.
            let mut count = self.count;
            for cut in &mut self.recent[count..count + GROUP] {
                *cut = base + bits.trailing_zeros() as usize;
                count += usize::from(bits != 0);
                bits &= bits.wrapping_sub(1);
            }
            self.count = count;
            if bits == 0 {
                return;
            }
        }
    }

    #[inline(always)]
    pub fn all(&mut self) -> &[usize] {
        if self.earlier.is_empty() {
            return &self.recent[..self.count];
        }
        self.spill();
        &self.earlier
    }

    #[inline(never)]
    fn spill(&mut self) {
        self.earlier.extend_from_slice(&self.recent[..self.count]);
        self.count = 0;
    }
}
