//! How a parser inspects layout's state through a [`Stream`], and how it changes it.

use shiner_lexer::{Kind, Token};

use super::{AnyMachine, Stream, with_machine};
use crate::discipline::Machine;
use crate::pass::{Level, Pass};
use crate::rules::flag;
use crate::{BlockRules, Indent};

/// One of a [`Stream`]'s open blocks.
#[derive(Clone, Copy, Debug)]
pub struct OpenBlock<'a, 's, K> {
    pass: &'a Pass<'s, K>,
    opener: Option<usize>,
    level: Option<Level>,
    is_implicit: bool,
}

impl<'s, K: Kind> OpenBlock<'_, 's, K> {
    /// The token before its items: its opener, or its written bracket. A top-level block has none.
    pub fn opener(&self) -> Option<Token<'s, K>> {
        self.pass.tokens.get(self.opener?)
    }

    /// The indent of its items. A written block may have none.
    pub fn indent(&self) -> Option<Indent> {
        self.level.map(|level| self.pass.indent(level))
    }

    /// Whether its braces are virtual. If not, it is a pair in which outer blocks do not apply.
    pub fn is_implicit(&self) -> bool {
        self.is_implicit
    }
}

impl<'s, K: Kind> Stream<'s, K> {
    /// The indent of the written token that was seen last, or that the virtual one seen last
    /// stands before. `None` before the first token and after the last.
    pub fn indent(&mut self) -> Option<Indent> {
        let level = self.ruler.measure(self.pass.offset(self.current?.index));
        Some(self.ruler.indent(level).into())
    }

    /// Whether that same token is first on its line.
    pub fn is_first_on_line(&self) -> bool {
        self.current.is_some_and(|next| next.is_first_on_line)
    }

    /// The blocks that are open at that same token, from the innermost outwards. Component layout
    /// runs ahead of its reader, and shows none.
    pub fn blocks(&self) -> impl Iterator<Item = OpenBlock<'_, 's, K>> {
        let depth = with_machine!(&self.machine, machine => machine.depth(&self.pass));
        (0..depth).rev().filter_map(|outer| {
            let view = with_machine!(&self.machine, it => Machine::<K>::block(it, outer))?;
            let (opener, level, is_implicit) = (view.opener, view.level, view.is_implicit);
            Some(OpenBlock { pass: &self.pass, opener, level, is_implicit })
        })
    }

    /// The parse-error rule: closes the innermost block in front of the parser's lookahead, and
    /// returns the virtual close, which the iterator will then leave out.
    ///
    /// The lookahead is the token that was seen last, whether by [`peek`](Self::peek) or, for a
    /// parser that keeps its own, by `next`. So to close a block after a token, take it and peek.
    ///
    /// Does nothing unless this is keyword layout, that token is a written one, the block is
    /// implicit and not the top-level one, and no pair that needs its closer is open inside it.
    /// A `;` that was taken stays before the `}`; [drop](Self::drop_separator) it first to have none.
    pub fn close_block(&mut self) -> Option<(usize, K, usize)> {
        let close = self.end_block().then(|| self.pending_virtual()).flatten();
        self.yielded_insertions += usize::from(close.is_some());
        close
    }

    /// Makes the token just taken an opener, for keywords that open a block only in some places,
    /// or one with other rules. Returns whether it did: this must be keyword layout, and nothing
    /// may have been peeked at since.
    pub fn open_block(&mut self, rules: BlockRules) -> bool {
        let can_open = self.has_yielded_current && !self.has_ended;
        match &mut self.machine {
            AnyMachine::Keyword(machine) if can_open => machine.await_block(rules),
            _ => return false,
        }
        true
    }

    /// Gives the token just taken another kind, for a word whose meaning depends on the open blocks.
    /// The new kind decides what it opens. Returns whether it did: nothing may have been peeked at
    /// since, and neither kind may be trivia, a separator, a closer, or the start of a pair that
    /// needs its closer. Component layout runs ahead of its reader, and never does.
    pub fn retag(&mut self, kind: K) -> bool {
        let layout = &self.pass.layout;
        let may_change = |kind: K| {
            kind.virtual_text().is_none()
                && !layout.has(kind, flag::TRIVIA | flag::SEPARATOR | flag::CLOSES_PAIR)
                && (!layout.has(kind, flag::OPENS_PAIR) || layout.has(kind, flag::OPTIONAL))
        };
        let is_taken = self.has_yielded_current && !self.has_ended;
        let taken =
            self.current.as_mut().filter(|it| is_taken && may_change(it.kind) && may_change(kind));
        let Some(taken) = taken else { return false };
        taken.kind = kind;
        self.pass.tokens.set_kind(taken.index, kind);
        true
    }

    /// If the token that [`peek`](Self::peek) gives is a virtual `;`, leaves it out, so that its
    /// line continues the item above. Returns whether it did.
    pub fn drop_separator(&mut self) -> bool {
        let is_separator = self.peek().is_some_and(|(_, kind, _)| kind == K::VIRTUAL_SEPARATOR);
        if is_separator {
            self.dropped_separators.push(self.yielded_insertions);
            self.yielded_insertions += 1;
        }
        is_separator
    }

    /// Puts a virtual close in front of the lookahead, if the parse-error rule allows one.
    pub(crate) fn end_block(&mut self) -> bool {
        let is_written = self.yielded_insertions == self.pass.insertions.len();
        match (&mut self.machine, self.current) {
            (AnyMachine::Keyword(machine), Some(next)) if is_written => {
                machine.close_innermost(&mut self.pass, next)
            }
            _ => false,
        }
    }
}
