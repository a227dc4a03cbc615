//! The stream as the parser kit reads it while it steers: with the role of each token as it comes.

use shiner_lexer::{Kind, Tokens};

use super::{AnyMachine, Stream, with_machine};
use crate::discipline::Machine;
use crate::pass::{Level, Next};
use crate::roles::{self, Nesting};
use crate::rules::flag::{self, MidLine};
use crate::{BlockRules, Discipline, Layout, Role, Shined};

/// The next token of a [`Reader`].
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Step<K> {
    /// Its index among the lexer's tokens; if it is virtual, that of the token that it goes before.
    pub index: usize,
    pub kind: K,
    pub role: Role,
    pub is_virtual: bool,
}

/// Joins the parser kit to a [`Stream`]. An opener's role is a guess until its pair ends.
#[derive(Debug)]
pub struct Reader<'s, K> {
    stream: Stream<'s, K>,
    usual: Vec<Role>,
    nesting: Nesting,
    /// How many of the pairs that layout gave up have been told of.
    told: usize,
}

#[allow(missing_docs)]
impl<'s, K: Kind> Reader<'s, K> {
    /// Component layout cannot be steered, so its result comes back at once.
    pub fn new(stream: Stream<'s, K>) -> Result<Self, Box<Shined<'s, K>>> {
        let layout = &stream.pass.layout;
        if layout.discipline == Discipline::Component {
            return Err(Box::new(stream.finish()));
        }
        let usual = K::ALL.iter().map(|&kind| roles::usual(layout, kind)).collect();
        Ok(Reader { stream, usual, nesting: Nesting::default(), told: 0 })
    }

    /// The next token. First, `lose` is told the offset and the true role of each opener whose pair
    /// ends here without a closer.
    #[inline(always)]
    pub fn peek(&mut self, mut lose: impl FnMut(u32, Role)) -> Option<Step<K>> {
        let stream = &mut self.stream;
        if stream.current.is_none() || stream.has_yielded_current {
            stream.advance();
        }
        let (pass, yielded) = (&stream.pass, stream.yielded_insertions);
        while let Some(lost) = pass.lost.get(self.told).filter(|it| it.insertions <= yielded) {
            self.told += 1;
            self.nesting.leave();
            lose(lost.offset, lost.role);
        }
        if let Some(&(index, kind)) = pass.insertions.get(yielded) {
            let after = pass.insertions.get(yielded + 1).map(|&(_, kind)| kind);
            let role = self.nesting.settle(&pass.layout, kind, self.usual[kind.index()], after);
            return Some(Step { index: index as usize, kind, role, is_virtual: true });
        }
        let next = stream.current?;
        let mut role = self.usual[next.kind.index()];
        if role != Role::Plain {
            let verdict = with_machine!(&stream.machine, it => Machine::<K>::verdict(it));
            let is_block =
                verdict.opens_written_block || pass.layout.has(next.kind, flag::HOLDS_ITEMS);
            role = match role {
                _ if stream.has_ended => Role::Plain,
                _ if pass.is_stray(next, verdict.closed_pair) => Role::Unmatched,
                _ if verdict.closed_pair.is_some() && pass.layout.closes_itself(next.kind) => {
                    Role::PairClose
                }
                Role::PairOpen if is_block => Role::BlockOpen,
                _ => self.nesting.settle(&pass.layout, next.kind, role, None),
            };
        }
        Some(Step { index: next.index, kind: next.kind, role, is_virtual: false })
    }

    /// A shortcut for most of a line: if neither the written token that is next nor the one after it
    /// has a part in layout, and at most a space is between them, takes the first and gives the second.
    #[inline(always)]
    pub fn take_within_line(&mut self, step: Step<K>) -> Option<Step<K>> {
        let Stream { pass, current, cursor, .. } = &mut self.stream;
        let (kinds, offsets) = (pass.tokens.kinds(), pass.tokens.offsets());
        let effect = |kind: K| pass.layout.mid_line[kind.index()];
        let is_plain = |kind| effect(kind) == MidLine::Inert;
        let after = step.index + 1;
        let (&[next, later], &[start, end]) =
            (kinds.get(after..)?.first_chunk()?, offsets[after..].first_chunk()?);
        let is_space = (end - start == 1)
            & (pass.tokens.source().as_bytes()[start as usize] == b' ')
            & (effect(next) == MidLine::Trivia);
        let (index, kind) = (after + usize::from(is_space), if is_space { later } else { next });
        if step.is_virtual | !is_plain(step.kind) | !is_plain(kind) {
            return None;
        }
        (*cursor, *current) = (after, Some(Next { index, kind, is_first_on_line: false }));
        Some(Step { index, kind, role: Role::Plain, is_virtual: false })
    }

    /// Takes the token that [`peek`](Self::peek) gave.
    #[inline(always)]
    pub fn take(&mut self, step: Step<K>) {
        self.nesting.pass(step.role);
        match step.is_virtual {
            true => self.stream.yielded_insertions += 1,
            false => self.stream.has_yielded_current = true,
        }
    }

    /// The virtual tokens that are still to come before the next written one.
    #[inline]
    pub fn pending(&self) -> &[(u32, K)] {
        &self.stream.pass.insertions[self.stream.yielded_insertions..]
    }

    /// The index of each written token from `first`, which is the next, up to a line that is no
    /// deeper than the innermost block.
    #[inline]
    pub fn rest_of_item(&self, first: usize) -> impl Iterator<Item = usize> {
        let Stream { pass, machine, .. } = &self.stream;
        let margin = move || {
            let innermost = with_machine!(machine, it => Machine::<K>::block(it, it.depth(pass).wrapping_sub(1)));
            let is_offside = pass.layout.discipline == Discipline::Offside;
            innermost.map_or(is_offside.then(Level::default), |block| block.level)
        };
        let (mut last, mut suspended) = (None, 0_usize);
        std::iter::from_fn(move || {
            let Some(index) = last else { return Some(*last.insert(first)) };
            let kind = pass.tokens.kinds()[index];
            if pass.layout.has(kind, flag::OPENS_PAIR) {
                suspended += usize::from(suspended > 0 || pass.layout.suspends(kind));
            }
            if pass.layout.has(kind, flag::CLOSES_PAIR) {
                suspended = suspended.saturating_sub(1);
            }
            let next = pass.token_after(index + 1)?;
            let is_outside = next.is_first_on_line
                && suspended == 0
                && margin().is_some_and(|level| !pass.is_deeper_ahead(next.index, level));
            (!is_outside).then(|| *last.insert(next.index))
        })
    }

    /// Whether the pair that began at `offset` is still open, and is likely to be given up.
    pub fn lacks_closer(&self, offset: u32) -> bool {
        let pass = &self.stream.pass;
        let pair = pass.pairs.iter().rfind(|pair| pass.offset(pair.token) == offset);
        pair.is_some_and(|pair| pass.is_left_over(pair.token))
    }

    #[inline]
    pub fn usual_role(&self, kind: K) -> Role {
        self.usual[kind.index()]
    }

    #[inline]
    pub fn tokens(&self) -> &Tokens<'s, K> {
        self.stream.tokens()
    }

    pub fn discipline(&self) -> Discipline {
        self.stream.pass.layout.discipline
    }

    pub fn rules(&self) -> &Layout<K> {
        &self.stream.pass.layout
    }

    pub fn close_block(&mut self) -> bool {
        self.stream.end_block()
    }

    pub fn open_block(&mut self, rules: BlockRules) -> bool {
        self.stream.open_block(rules)
    }

    pub fn drop_separator(&mut self) -> bool {
        self.stream.drop_separator()
    }

    /// The result, for a reader that has reached the end and has kept every token in these lists.
    pub fn finish(mut self, kinds: &mut Vec<K>, offsets: &mut Vec<u32>) -> Shined<'s, K> {
        self.stream.pass.insertions.clear();
        let mut shined = self.stream.pass.finish();
        shined.swap_lists(kinds, offsets);
        shined
    }
}
