//! Looks ahead for the brackets that are never closed. Inside a bracket that turns layout off,
//! nothing else shows that its closer is missing before the text ends.

use shiner_lexer::Kind;

use super::Pass;
use crate::Layout;
use crate::rules::flag;
use crate::sift::{BATCH, bits, ones};

impl<K: Kind> Pass<'_, K> {
    /// Whether the opener at `index` may have no closer, in which case it suspends layout only
    /// until its item ends. The outermost `outside` pairs are open around that item.
    pub fn may_be_unclosed(&self, index: usize, outside: usize) -> bool {
        let kind = self.tokens.kinds()[index];
        let Some(closer) = self.awaited_closer(index) else { return false };
        // In `( ( )`, counting finds the outer `(` unclosed, but the mistake may be in the inner
        // one.
        let mut around = self.pairs.iter().take(outside).filter(|it| it.closer == closer);
        !self.can_be_counted(kind)
            || self.is_unclosed_by_count(index)
            || (!self.unclosed_openers(closer).is_empty()
                && around.any(|it| self.is_unclosed_by_count(it.token)))
    }

    /// Whether counting shows that the opener at `index`, or one inside it, lacks a closer.
    pub fn is_unclosed_by_count(&self, index: usize) -> bool {
        let is_listed =
            |closer| self.unclosed_openers(closer).binary_search(&(index as u32)).is_ok();
        self.can_be_counted(self.tokens.kinds()[index])
            && self.awaited_closer(index).is_some_and(is_listed)
    }

    /// The closer that `opener` needs. An interpolation has none here, since the lexer has already
    /// said where it ends.
    fn awaited_closer(&self, opener: usize) -> Option<K> {
        let (closer, _) = self.layout.closers[self.tokens.kinds()[opener].index()]?;
        (closer != K::TEMPLATE_TAIL).then_some(closer)
    }

    /// Where both halves are one kind, a stray one turns every later opener into a closer.
    fn can_be_counted(&self, opener: K) -> bool {
        !self.layout.closes_itself(opener) && !self.layout.has(opener, flag::OPTIONAL)
    }

    fn unclosed_openers(&self, closer: K) -> &[u32] {
        let find = || openers(self.tokens.kinds(), &self.layout, closer);
        self.unclosed[closer.index()].get_or_init(find)
    }
}

/// The indices of the openers that are left over when `closer` is matched on its own, in order.
/// So a text whose brackets balance has none.
fn openers<K: Kind>(kinds: &[K], layout: &Layout<K>, closer: K) -> Vec<u32> {
    let opens = |kind: K| layout.closers[kind.index()].is_some_and(|(it, _)| it == closer);
    let halves: Vec<K> = K::ALL.iter().copied().filter(|&it| opens(it) || it == closer).collect();
    let mut waiting = Vec::new();
    for (start, batch) in (0..).step_by(BATCH).zip(kinds.chunks(BATCH)) {
        let found = halves.iter().fold(0, |found, &half| found | bits(batch, |it| it == half));
        for at in ones(found) {
            if batch[at] == closer {
                waiting.pop();
            }
            if opens(batch[at]) {
                waiting.push((start + at) as u32);
            }
        }
    }
    waiting
}
