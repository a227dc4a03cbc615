//! The three disciplines. Each is fed one token at a time, in two steps, so that a parser can
//! look at a token and still close a block in front of it.

mod component;
mod keyword;
mod offside;

use shiner_lexer::Kind;

use crate::pass::{Next, Pass};
pub(crate) use component::Components;
pub(crate) use keyword::Keyword;
pub(crate) use offside::Offside;

pub(crate) trait Machine<K: Kind> {
    /// Inserts the virtual tokens that go before `next`.
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>);

    /// Takes `next` itself.
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>);

    /// Closes everything before the token at `index`, or at the end of the text.
    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize);

    /// How many blocks are open.
    fn depth(&self, pass: &Pass<'_, K>) -> usize;

    /// Whether a token in mid-line with no part in layout would change nothing now.
    fn is_idle(&self) -> bool;
}
