//! How later stages change the tokens. None of this is public API.

use shiner_diagnostics::Diagnostic;
use shiner_strings::Literal;

use super::Tokens;
use crate::Kind;

#[doc(hidden)]
impl<K: Kind> Tokens<'_, K> {
    /// Removes the diagnostics for which `keep` is false.
    pub fn retain_diagnostics(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.diagnostics.retain(keep);
    }

    /// Gives a token another kind, as a grammar may while it steers layout.
    pub fn set_kind(&mut self, index: usize, kind: K) {
        self.kinds[index] = kind;
    }

    /// New tokens over another `source`, such as a preprocessor's input. They have the same kinds of
    /// trivia, and no diagnostics. The lists are as [`kinds`](Self::kinds),
    /// [`offsets`](Self::offsets) and [`literals`](Self::literals) give them.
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

    /// Inserts an empty token of each kind before the token at each index.
    /// The indices are in order.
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
            self.kinds.copy_within(index..end, index + earlier + 1);
            self.offsets.copy_within(index..end, index + earlier + 1);
            self.kinds[index + earlier] = kind;
            self.offsets[index + earlier] = offset;
            end = index;
        }
    }
}
