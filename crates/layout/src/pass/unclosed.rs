//! Looks ahead for the brackets that are never closed. Inside a bracket that turns layout off,
//! nothing else shows that its closer is missing before the text ends.

use shiner_lexer::Kind;

use super::Pass;
use crate::Layout;
use crate::rules::flag;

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
        &self.unclosed.get_or_init(|| count(self.tokens.kinds(), &self.layout))[closer.index()]
    }
}

/// For each kind of closer, the indices of the openers that are left over when that kind is matched
/// on its own. A text whose brackets balance has none.
fn count<K: Kind>(kinds: &[K], layout: &Layout<K>) -> Vec<Vec<u32>> {
    let mut open = vec![Vec::new(); K::ALL.len()];
    for (index, &kind) in kinds.iter().enumerate() {
        if layout.has(kind, flag::OPENS_PAIR | flag::CLOSES_PAIR) {
            open[kind.index()].pop();
            if let Some((closer, _)) = layout.closers[kind.index()] {
                open[closer.index()].push(index as u32);
            }
        }
    }
    open
}
