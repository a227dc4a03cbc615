//! The stack of open pairs.

use shiner_lexer::Kind;

use super::{DroppedPair, Level, Next, Pass, errors};
use crate::broken_items::{Missing, PairError};
use crate::rules::flag;
use crate::{Relation, Role};

/// How many unclosed pairs are remembered, so that a late closer can be matched with one.
const MAX_RECENTLY_UNCLOSED: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair<K> {
    /// The index of the opening token.
    pub token: usize,
    /// The offset of its opener or, for a middle token such as `}…${`, of the chain's first opener.
    head: u32,
    pub(super) closer: K,
    /// Whether closers inside it cannot reach the pairs outside.
    is_barrier: bool,
    pub is_optional: bool,
}

impl<K: Kind> Pass<'_, K> {
    /// The stack index of the pair that `next` closes, if it closes one.
    ///
    /// An `in` that begins a line passes over each optional `let` whose block it has left, if there
    /// is another. `margin_around` gives the margin of the implicit block that holds a pair.
    #[inline]
    pub fn closed_pair(
        &mut self,
        next: Next<K>,
        margin_around: impl Fn(usize) -> Option<Level>,
    ) -> Option<usize> {
        if !self.layout.has(next.kind, flag::CLOSES_PAIR) {
            return None;
        }
        let pair = self.closed_pair_among(self.pairs.len(), next)?;
        Some(if next.is_first_on_line {
            self.skip_dedented(pair, next, margin_around)
        } else {
            pair
        })
    }

    /// Moves outwards from `pair` past the optional pairs of the blocks that `next` has left.
    #[cold]
    fn skip_dedented(
        &mut self,
        mut pair: usize,
        next: Next<K>,
        margin_around: impl Fn(usize) -> Option<Level>,
    ) -> usize {
        while self.pairs[pair].is_optional
            && let Some(outer) = self.closed_pair_among(pair, next)
            && let Some(margin) = margin_around(pair)
            && let line = self.measure(next.index)
            && self.compare(line, margin) == Relation::Shallower
        {
            pair = outer;
        }
        pair
    }

    /// The innermost of the outermost `count` pairs that `next` can close.
    #[inline]
    pub fn closed_pair_among(&self, count: usize, next: Next<K>) -> Option<usize> {
        let closer = if next.kind == K::TEMPLATE_MIDDLE { K::TEMPLATE_TAIL } else { next.kind };
        // The lexer has already said where an interpolation ends, so nothing stops its closer.
        // A token that is both halves opens a new pair inside any other bracket.
        let stops = |pair: &Pair<K>| {
            (pair.is_barrier && closer != K::TEMPLATE_TAIL)
                || (self.layout.closes_itself(next.kind) && !pair.is_optional)
        };
        let found =
            self.pairs[..count].iter().rposition(|pair| pair.closer == closer || stops(pair));
        found.filter(|&at| self.pairs[at].closer == closer)
    }

    /// The stack index of the innermost pair whose closer is required.
    pub fn innermost_bracket(&self) -> Option<usize> {
        self.pairs.iter().rposition(|pair| !pair.is_optional)
    }

    /// Pops the pair that `next` closes and pushes the one that it opens. Returns whether it opened
    /// one. `closed` is its [`closed_pair`](Self::closed_pair), which must now be the innermost.
    #[inline]
    pub fn track_pairs(&mut self, next: Next<K>, closed: Option<usize>, is_barrier: bool) -> bool {
        let mut head = self.offset(next.index);
        if closed.is_some() {
            head = self.pairs.pop().map_or(head, |pair| pair.head);
            if self.layout.closes_itself(next.kind) {
                self.findings.role_overrides.push((self.offset(next.index), Role::PairClose));
                return false;
            }
        } else if self.is_stray(next, closed) {
            self.stray(next);
            return false;
        }
        let Some((closer, _)) = self.layout.closers[next.kind.index()] else { return false };
        let is_barrier = is_barrier || closer == K::TEMPLATE_TAIL;
        let (token, is_optional) = (next.index, self.layout.has(next.kind, flag::OPTIONAL));
        self.pairs.push(Pair { token, head, closer, is_barrier, is_optional });
        true
    }

    #[inline]
    pub fn is_stray(&self, next: Next<K>, closed: Option<usize>) -> bool {
        closed.is_none()
            && self.layout.has(next.kind, flag::CLOSES_PAIR)
            && !self.layout.closes_itself(next.kind)
    }

    /// Drops the innermost pairs, but for the outermost `keep`, while their closers are optional.
    pub fn drop_optional_pairs(&mut self, keep: usize, index: usize) {
        self.drop_pairs(self.innermost_bracket().map_or(0, |at| at + 1).max(keep), index);
    }

    /// Reports and drops all but the outermost `keep` pairs, which end at the token `index`.
    #[inline]
    pub fn drop_pairs(&mut self, keep: usize, index: usize) {
        while self.pairs.len() > keep {
            self.drop_pair(index);
        }
    }

    /// Notes that a line begins a new item, before it drops any pairs.
    #[inline]
    pub fn begin_item(&mut self) {
        self.reported_before_item = self.pair_errors.len();
    }

    #[cold]
    fn drop_pair(&mut self, index: usize) {
        let Some(pair) = self.pairs.pop() else { return };
        let (start, end) = (self.offset(pair.token), self.offset(index));
        let role = if pair.is_optional { Role::Plain } else { Role::Unmatched };
        self.findings.role_overrides.push((pair.head, role));
        self.dropped_pairs.push(DroppedPair {
            insertions: self.insertions.len(),
            offset: pair.head,
            role,
        });
        // An unclosed literal or comment may have swallowed the closer.
        let first_error = self.lexer_errors.partition_point(|&error| error < start as usize);
        let follows_error = self.lexer_errors.get(first_error).is_some_and(|&at| at < end as usize);
        if follows_error
            || pair.is_optional
            || self.has_stopped()
            || pair.closer == K::TEMPLATE_TAIL
        {
            return;
        }
        if self.recently_unclosed.len() == MAX_RECENTLY_UNCLOSED {
            self.recently_unclosed.remove(0);
        }
        self.recently_unclosed.push((pair.closer, self.pair_errors.len()));
        let last = self.after_previous(index);
        let closer =
            self.layout.closers[self.tokens.kinds()[pair.token].index()].map_or("", |it| it.1);
        let diagnostic =
            errors::unclosed(self, pair.token, closer, self.offset(last) as usize, index);
        self.pair_errors.push(PairError { diagnostic, missing: Some(Missing::Closer(closer)) });
    }

    #[cold]
    fn stray(&mut self, next: Next<K>) {
        self.findings.role_overrides.push((self.offset(next.index), Role::Unmatched));
        // A stray closer probably belongs to a dropped pair if it begins a line, or if the pair was
        // dropped at the start of this item.
        let is_partner = |&(closer, reported): &(K, usize)| {
            closer == next.kind && (next.is_first_on_line || reported >= self.reported_before_item)
        };
        match self.recently_unclosed.iter().rposition(is_partner) {
            // The pair was closed after all, but too late: that is one mistake, not two.
            Some(at) => {
                let (_, earlier) = self.recently_unclosed.remove(at);
                let unclosed = &self.pair_errors[earlier].diagnostic;
                let diagnostic = errors::closed_too_late(unclosed, self, next.index);
                self.pair_errors[earlier] = PairError { diagnostic, missing: None };
            }
            None => {
                let opener = self.layout.opener_spelling(next.kind);
                let diagnostic = errors::stray(self, next.index, opener);
                self.pair_errors
                    .push(PairError { diagnostic, missing: Some(Missing::Opener(opener)) });
            }
        }
    }
}
