//! The three disciplines. Each is fed one token at a time, in two steps, so that a parser can
//! look at a token and still close a block in front of it.

mod component;
mod keyword;
mod offside;

use shiner_lexer::Kind;

use crate::pass::{Level, Next, Pass};
pub(crate) use component::Components;
pub(crate) use keyword::Keyword;
pub(crate) use offside::Offside;

/// An open block, as [`Stream::blocks`](crate::Stream::blocks) shows it.
pub(crate) struct BlockView {
    /// The index of the token before its first item: its opener or written bracket.
    pub opener: Option<usize>,
    pub level: Option<Level>,
    pub is_implicit: bool,
}

/// What the current token does. `Machine::before` works it out, and `Machine::after` applies it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TokenEffect {
    /// The index in `Pass::pairs` of the pair that it closes.
    pub closed_pair: Option<usize>,
    /// Whether it is the written brace of a block.
    pub opens_written_block: bool,
}

/// The state machine of one discipline.
pub(crate) trait Machine<K: Kind> {
    /// Inserts the virtual tokens that go before `next`.
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>);

    /// Consumes `next`: opens or closes its pair, and notes whether a block must follow it.
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>);

    /// Closes everything before the token at `index`, or at the end of the text.
    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize);

    /// How many blocks are open.
    fn depth(&self, pass: &Pass<'_, K>) -> usize;

    /// Whether a token in mid-line that has no layout flags can be skipped in this state.
    fn is_idle(&self) -> bool;

    /// Between `before` and `after`: what the token does.
    fn effect(&self) -> TokenEffect;

    /// The open block at this nesting depth, where 0 is the outermost.
    fn block(&self, outer: usize) -> Option<BlockView>;
}
