//! Haskell's grammar, as GHC 9.12 has it. `../haskell.ungram` gives the shape of what it builds.
//!
//! It steers layout: a block ends at a token that its item cannot take, if some construct around
//! the block is waiting for that token. Where a pattern and an expression begin alike, it looks
//! ahead for the `<-`, `->` or `=` that tells them apart.

mod binders;
mod bindings;
mod blocks;
mod brackets;
mod classes;
mod commands;
mod control;
mod data;
mod declarations;
mod errors;
mod expressions;
mod foreign;
mod lines;
mod marks;
mod module;
mod names;
mod patterns;
mod pragmas;
mod statements;
mod symbols;
mod synonyms;
mod types;

use super::HaskellKind;
use super::extensions::Extensions;

type Parser<'s> = shiner_syntax::Parser<'s, HaskellKind>;

/// Sets of tokens that can end an implicit block, as bits.
mod awaited {
    pub type Awaited = u16;

    pub const NOTHING: Awaited = 0;
    pub const IN: Awaited = 1;
    pub const THEN: Awaited = 1 << 1;
    pub const ELSE: Awaited = 1 << 2;
    pub const OF: Awaited = 1 << 3;
    pub const COMMA: Awaited = 1 << 4;
    pub const EQUALS: Awaited = 1 << 5;
    pub const ARROW: Awaited = 1 << 6;
    pub const BAR: Awaited = 1 << 7;
    pub const DOTS: Awaited = 1 << 8;
    pub const WHERE: Awaited = 1 << 9;
    pub const DERIVING: Awaited = 1 << 10;
    pub const PRAGMA_END: Awaited = 1 << 11;
    /// `by` and `using`, in a comprehension.
    pub const TRANSFORM: Awaited = 1 << 12;
    /// An operator, an argument or a `::`: whatever goes on with an expression.
    pub const MORE: Awaited = 1 << 13;
}
use awaited::Awaited;

/// What every rule must know of its surroundings.
#[derive(Clone, Copy)]
pub(super) struct Grammar<'a> {
    extensions: &'a Extensions,
    /// What the constructs around this one could take, as far out as the nearest bracket.
    awaited: Awaited,
    /// Set where an expression must be an arrow command.
    command: Option<&'a commands::Check>,
    /// Whether what is read as a type variable may be a term's, as in the `forall` of a rewrite rule.
    allows_term_names: bool,
}

impl<'a> Grammar<'a> {
    pub fn new(extensions: &'a Extensions) -> Self {
        Grammar { extensions, awaited: awaited::NOTHING, command: None, allows_term_names: false }
    }

    fn awaiting(&self, more: Awaited) -> Self {
        Grammar { awaited: self.awaited | more, ..*self }
    }

    fn allowing_term_names(&self) -> Self {
        Grammar { allows_term_names: true, ..*self }
    }

    /// The context inside brackets, where the tokens that outer constructs await cannot end a block.
    fn enclosed(&self, awaited: Awaited) -> Self {
        Grammar { awaited, ..*self }
    }
}
