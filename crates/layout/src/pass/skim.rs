//! Finds the next token that layout must look at. Most are words and single spaces in mid-line,
//! and a branch for each would cost more than all the rest of layout.

use shiner_lexer::{Kind, MAX_NESTING};

use super::{Next, Pass};
use crate::rules::flag::MidLine;
use crate::sift::{BATCH, pack};

/// One bit for each token of a batch: set unless it is a single space or plays no part in layout.
#[derive(Default)]
pub(crate) struct Skimmer {
    batch_end: usize,
    bits: u64,
}

impl Skimmer {
    /// As [`Pass::next_token`], but it may step over tokens in mid-line that are inert, and
    /// over pairs that hold only those.
    #[inline(always)]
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
            if bits == 0 {
                from = self.batch_end;
                continue;
            }
            let index = from + bits.trailing_zeros() as usize;
            let later = bits & (bits - 1);
            let next = from + later.trailing_zeros() as usize;
            if later == 0 || !is_whole_pair(pass, index, next) {
                break index;
            }
            from = next + 1;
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

/// Whether these two tokens are a pair, and have no other part in layout.
#[inline(always)]
fn is_whole_pair<K: Kind>(pass: &Pass<'_, K>, open: usize, close: usize) -> bool {
    let (layout, kinds) = (&pass.layout, pass.tokens.kinds());
    let (open, close) = (kinds[open], kinds[close]);
    layout.mid_line[open.index()] == MidLine::OpensPair
        && layout.mid_line[close.index()] == MidLine::ClosesPair
        && layout.closers[open.index()].is_some_and(|(closer, _)| closer == close)
        && pass.pairs.len() < MAX_NESTING
}
