//! How later stages change the tokens. None of this is public API.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_strings::Literal;

use super::Tokens;
use crate::Kind;

impl<K: Kind> Tokens<'_, K> {
    /// For the layout crate: takes away the diagnostics for which `keep` is false.
    #[doc(hidden)]
    pub fn retain_diagnostics(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.diagnostics.retain(keep);
    }

    /// For the layout crate, whose reader may give a token another kind.
    #[doc(hidden)]
    pub fn set_kind(&mut self, index: usize, kind: K) {
        self.kinds[index] = kind;
    }

    /// For a language with a preprocessor: other tokens, over another `source`, with the same kinds
    /// of trivia and no diagnostics. The lists are as [`kinds`](Self::kinds),
    /// [`offsets`](Self::offsets) and [`literals`](Self::literals) give them.
    #[doc(hidden)]
    pub fn recut<'t>(
        &self,
        source: &'t str,
        kinds: Vec<K>,
        offsets: Vec<u32>,
        literals: Vec<Literal<'t>>,
    ) -> Tokens<'t, K> {
        let classes = self.classes.clone();
        Tokens { source, kinds, offsets, classes, literals, diagnostics: Vec::new() }
    }

    /// For the layout crate: puts an empty token of each kind before the token at each index.
    /// The indices are in order.
    #[doc(hidden)]
    pub fn insert_empty(&mut self, insertions: &[(u32, K)]) {
        // In place and from the back, so that no second buffer is touched.
        let (mut end, mut offset) = (self.kinds.len(), self.source.len() as u32);
        self.kinds.resize(end + insertions.len(), K::ERROR);
        self.offsets.resize(end + insertions.len() + 1, offset);
        for (earlier, &(index, kind)) in insertions.iter().enumerate().rev() {
            let index = index as usize;
            // What stood at `end` has moved, and its old place may have been overwritten.
            if index < end {
                offset = self.offsets[index];
            }
            move_up(&mut self.kinds, index..end, earlier + 1);
            move_up(&mut self.offsets, index..end, earlier + 1);
            self.kinds[index + earlier] = kind;
            self.offsets[index + earlier] = offset;
            end = index;
        }
    }
}

/// Moves `run` up by `distance`. What lies between its old end and its new start may be overwritten.
#[inline(always)]
fn move_up<T: Copy>(items: &mut [T], run: Range<usize>, distance: usize) {
    // Most runs are one line. A copy of a fixed size is far quicker than a call to `memmove`.
    const CHUNK: usize = 32;
    let (below, above) = items[..run.end + distance].split_at_mut(run.end);
    match (below.last_chunk::<CHUNK>(), above.last_chunk_mut::<CHUNK>()) {
        (Some(from), Some(to)) if run.len() <= CHUNK => *to = *from,
        _ => items.copy_within(run.clone(), run.start + distance),
    }
}
