//! A fast path that finds the next token that layout must look at, without a branch for each word
//! and single space in mid-line. Without it, `check` takes about 5% more instructions on Python,
//! and more on Silt.

use shiner_lexer::Kind;

use super::{Next, Pass};
use crate::rules::flag::MidLine;

/// How many tokens are classified together: one for each bit of a word.
const BATCH: usize = u64::BITS as usize;

/// One bit for each token of a batch: set unless it is a single space or plays no part in layout.
#[derive(Default)]
pub(crate) struct Skimmer {
    batch_end: usize,
    bits: u64,
}

impl Skimmer {
    /// As [`Pass::next_token`], but it may step over tokens in mid-line that are inert.
    #[inline]
    pub fn next_token<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        mut from: usize,
    ) -> Option<Next<K>> {
        let index = loop {
            if from >= self.batch_end {
                self.load(pass, from)?;
            }
            let bits = self.bits >> (from % BATCH);
            if bits != 0 {
                break from + bits.trailing_zeros() as usize;
            }
            from = self.batch_end;
        };
        let kind = pass.tokens.kinds()[index];
        if !pass.tokens.is_trivia(kind) {
            return Some(Next { index, kind, is_first_on_line: false });
        }
        let after_previous = pass.after_previous(index);
        pass.next_token(after_previous)
    }

    #[inline(never)]
    fn load<K: Kind>(&mut self, pass: &Pass<'_, K>, index: usize) -> Option<()> {
        let start = index - index % BATCH;
        self.batch_end = start + BATCH;
        let kinds = pass.tokens.kinds().get(start..).filter(|_| index < pass.tokens.len())?;
        let offsets = pass.tokens.offsets()[start..].first_chunk::<{ BATCH + 1 }>();
        let (Some(kinds), Some(offsets)) = (kinds.first_chunk::<BATCH>(), offsets) else {
            self.bits = (1 << kinds.len()) - 1;
            return Some(());
        };
        // In stages, so that the compiler can use vector instructions for all but the two lookups.
        let (bytes, by_kind) =
            (pass.tokens.source().as_bytes(), &pass.layout.mid_line[..K::ALL.len()]);
        let mut effects = [MidLine::Inert; BATCH];
        let (mut first_bytes, mut is_set) = ([0; BATCH], [0; BATCH]);
        for at in 0..BATCH {
            effects[at] = by_kind[kinds[at].index()];
            first_bytes[at] = bytes[offsets[at] as usize];
        }
        for at in 0..BATCH {
            let is_one_space = (offsets[at + 1] - offsets[at] == 1) & (first_bytes[at] == b' ');
            let skippable = if is_one_space { MidLine::Trivia } else { MidLine::Inert };
            is_set[at] = u8::from(effects[at] != skippable);
        }
        self.bits = pack(&is_set);
        Some(())
    }
}

/// One bit for each of these zeros and ones.
#[inline]
fn pack(is_set: &[u8; BATCH]) -> u64 {
    // The multiplication gathers the low bit of each of eight bytes into the top byte.
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    is_set.as_chunks::<8>().0.iter().rfold(0, |bits, eight| bits << 8 | gather(eight))
}
