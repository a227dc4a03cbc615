//! Feeds a cursor from a [`Stream`], one token at a time.

use shiner_lexer::{Kind, Token};

use super::TokenList;
use crate::discipline::Machine;
use crate::pass::{Level, Next};
use crate::roles::{self, Nesting};
use crate::rules::flag::{self, MidLine};
use crate::stream::{AnyMachine, with_machine};
use crate::{Discipline, Role, Stream};

/// A token that the stream has produced, and the parser has not yet taken.
#[derive(Clone, Copy, Debug)]
struct Peeked<K> {
    /// Its index among the lexer's tokens; if it is virtual, that of the token that it goes before.
    index: usize,
    kind: K,
    /// An opener's role is provisional: it changes if the pair turns out to have no closer.
    role: Role,
    is_virtual: bool,
}

impl<K> Peeked<K> {
    /// The index of the first of the lexer's tokens after it.
    fn end(&self) -> usize {
        self.index + usize::from(!self.is_virtual)
    }
}

#[derive(Debug)]
pub(super) struct Steered<'s, K> {
    pub stream: Stream<'s, K>,
    /// The last token in the cursor's list, which layout has not yet been told is taken.
    next: Option<Peeked<K>>,
    /// How many of the lexer's tokens are in the cursor's list, up to the last one taken.
    copied: usize,
    /// The default role of each kind.
    default_roles: Vec<Role>,
    nesting: Nesting,
    /// How many of `Pass::dropped_pairs` have had their openers' roles corrected in the cursor's
    /// list.
    drops_seen: usize,
}

impl<'s, K: Kind> Steered<'s, K> {
    pub fn new(stream: Stream<'s, K>) -> Self {
        let default_roles =
            K::ALL.iter().map(|&it| roles::default_role(&stream.pass.layout, it)).collect();
        let nesting = Nesting::default();
        Steered { stream, next: None, copied: 0, default_roles, nesting, drops_seen: 0 }
    }

    /// Takes the last token of `list`, and adds the next with the trivia before it. Returns that
    /// token's index. Each pair that ends there without a closer comes off the cursor's `depth`.
    #[inline]
    pub fn add_next(&mut self, list: &mut TokenList<K>, depth: &mut usize) -> usize {
        match self.add_within_line(list) {
            Some(index) => index,
            None => self.add_from_layout(list, depth),
        }
    }

    /// A fast path for most of a line: if neither the last token nor the one after it has a part in
    /// layout, and at most a space is between them, layout need not see either. Without it, `check`
    /// takes 8% more instructions on Haskell.
    #[inline]
    fn add_within_line(&mut self, list: &mut TokenList<K>) -> Option<usize> {
        let (last, Stream { pass, current, position, .. }) = (self.next?, &mut self.stream);
        let after = last.index + 1;
        let kinds: &[K; 2] = pass.tokens.kinds().get(after..)?.first_chunk()?;
        let offsets: &[u32; 3] = pass.tokens.offsets()[after..].first_chunk()?;
        let effect = |kind: K| pass.layout.mid_line[kind.index()];
        // `&` and `|` in place of `&&` and `||`, since whether there is a space cannot be predicted.
        let has_space = (offsets[1] - offsets[0] == 1)
            & (pass.tokens.source().as_bytes()[offsets[0] as usize] == b' ')
            & (effect(kinds[0]) == MidLine::Trivia);
        let (index, kind) = (after + usize::from(has_space), kinds[usize::from(has_space)]);
        if last.is_virtual
            | (effect(last.kind) != MidLine::Inert)
            | (effect(kind) != MidLine::Inert)
        {
            return None;
        }
        (*position, *current) = (after, Some(Next { index, kind, is_first_on_line: false }));
        self.next = Some(Peeked { index, kind, role: Role::Plain, is_virtual: false });
        self.copied = after;
        // For the same reason, two tokens are always copied, and one may be taken back.
        let added = list.kinds.len() + usize::from(has_space);
        list.kinds.extend_from_slice(kinds);
        list.offsets.extend_from_slice(&offsets[1..]);
        list.roles
            .extend_from_slice(&[if has_space { Role::Trivia } else { Role::Plain }, Role::Plain]);
        list.truncate(added + 1);
        Some(added)
    }

    #[inline(never)]
    fn add_from_layout(&mut self, list: &mut TokenList<K>, depth: &mut usize) -> usize {
        self.take();
        if self.stream.current.is_none() || self.stream.has_yielded_current {
            self.stream.advance();
        }
        while let Some(dropped) = self.stream.pass.dropped_pairs.get(self.drops_seen)
            && dropped.insertions <= self.stream.yielded_insertions
        {
            let opener = list.offsets.partition_point(|&start| start <= dropped.offset) - 1;
            list.roles[opener] = dropped.role;
            self.nesting.leave();
            self.drops_seen += 1;
            *depth -= 1;
        }
        self.next = self.peek_virtual().or_else(|| self.peek_written());
        let tokens = self.stream.tokens();
        for index in self.copied..self.next.map_or(tokens.len(), |next| next.index) {
            list.kinds.push(tokens.kinds()[index]);
            list.offsets.push(tokens.offsets()[index + 1]);
            list.roles.push(Role::Trivia);
        }
        let added = list.kinds.len();
        if let Some(next) = self.next {
            list.kinds.push(next.kind);
            list.offsets.push(tokens.offsets()[next.end()]);
            list.roles.push(next.role);
        }
        added
    }

    /// Tells layout that the last token in the cursor's list has been taken.
    #[inline]
    pub fn take(&mut self) {
        let Some(taken) = self.next.take() else { return };
        self.nesting.advance(taken.role);
        self.copied = taken.end();
        match taken.is_virtual {
            true => self.stream.yielded_insertions += 1,
            false => self.stream.has_yielded_current = true,
        }
    }

    /// Forgets the peeked token, since steering has put another in its place.
    pub fn forget_next(&mut self) {
        self.next = None;
    }

    #[inline]
    fn peek_virtual(&self) -> Option<Peeked<K>> {
        let (&(index, kind), later) = self.pending_virtuals().split_first()?;
        let (layout, after) = (&self.stream.pass.layout, later.first().map(|&(_, kind)| kind));
        let role = self.nesting.resolve(layout, kind, self.default_role(kind), after);
        Some(Peeked { index: index as usize, kind, role, is_virtual: true })
    }

    #[inline]
    fn peek_written(&self) -> Option<Peeked<K>> {
        let (pass, next) = (&self.stream.pass, self.stream.current?);
        let mut role = self.default_role(next.kind);
        if role != Role::Plain {
            let effect = with_machine!(&self.stream.machine, it => Machine::<K>::effect(it));
            let is_block =
                effect.opens_written_block || pass.layout.has(next.kind, flag::HOLDS_ITEMS);
            role = match role {
                _ if self.stream.has_ended => Role::Plain,
                _ if pass.is_stray(next, effect.closed_pair) => Role::Unmatched,
                _ if effect.closed_pair.is_some() && pass.layout.closes_itself(next.kind) => {
                    Role::PairClose
                }
                Role::PairOpen if is_block => Role::BlockOpen,
                _ => self.nesting.resolve(&pass.layout, next.kind, role, None),
            };
        }
        Some(Peeked { index: next.index, kind: next.kind, role, is_virtual: false })
    }

    /// The virtual tokens that are still to come before the next written one.
    #[inline]
    fn pending_virtuals(&self) -> &[(u32, K)] {
        &self.stream.pass.insertions[self.stream.yielded_insertions..]
    }

    /// What follows the cursor's list: some virtual tokens, and then the lexer's from an index on.
    #[inline]
    pub fn after_next(&self) -> (&[(u32, K)], usize) {
        let written = self.next.map_or(self.stream.tokens().len(), |next| next.end());
        (self.pending_virtuals().get(1..).unwrap_or_default(), written)
    }

    #[inline]
    pub fn default_role(&self, kind: K) -> Role {
        self.default_roles[kind.index()]
    }

    /// The written tokens from the next one up to a line that is no deeper than the innermost block.
    #[inline]
    pub fn rest_of_item(&self) -> impl Iterator<Item = Token<'s, K>> {
        let Stream { pass, machine, .. } = &self.stream;
        let margin = move || {
            let innermost = with_machine!(machine, it => Machine::<K>::block(it, it.depth(pass).wrapping_sub(1)));
            let is_offside = pass.layout.discipline == Discipline::Offside;
            innermost.map_or(is_offside.then(Level::default), |block| block.level)
        };
        // How many pairs are open in which the margin does not apply.
        let mut suspended = 0_usize;
        let first = self.next.filter(|next| !next.is_virtual).map(|next| next.index);
        let indices = std::iter::successors(first, move |&index| {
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
            (!is_outside).then_some(next.index)
        });
        indices.map_while(|index| pass.tokens.get(index))
    }

    /// Whether the pair that began at `offset` is still open, and is likely to be dropped.
    pub fn lacks_closer(&self, offset: u32) -> bool {
        let pass = &self.stream.pass;
        let pair = pass.pairs.iter().rfind(|pair| pass.offset(pair.token) == offset);
        pair.is_some_and(|pair| pass.is_unclosed_by_count(pair.token))
    }
}
