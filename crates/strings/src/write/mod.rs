//! Writing literals: the twin, a new margin, and quoting.

mod custom;
mod escape;
mod quote;
mod reindent;
mod twin;

use std::fmt;

use crate::{Dialect, Literal};

pub use quote::quote;

/// The text cannot be written in the dialect asked for. The message says why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable {
    dialect: Dialect,
    reason: &'static str,
}

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot be written in the {} dialect: {}", self.dialect.name(), self.reason)
    }
}

impl std::error::Error for Unwritable {}

impl Dialect {
    fn unless(self, is_unwritable: bool, reason: &'static str) -> Result<(), Unwritable> {
        if is_unwritable { Err(Unwritable { dialect: self, reason }) } else { Ok(()) }
    }

    fn check_margin(self, margin: &str, edition: crate::Edition) -> Result<(), Unwritable> {
        self.unless(margin.contains(|c| c != ' ' && c != '\t'), "a margin is spaces and tabs")?;
        let strips_tabs = self != Dialect::Dhall || edition != crate::Edition::Original;
        self.unless(margin.contains('\t') && !strips_tabs, "the original edition strips no tabs")
    }
}

/// A literal written anew. It displays as the whole literal, with each interpolated expression as
/// it stood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewritten<'s> {
    pieces: Vec<String>,
    expressions: Vec<&'s str>,
}

impl<'s> Literal<'s> {
    fn check_rewritable(&self, dialect: Dialect) -> Result<(), Unwritable> {
        dialect.unless(!self.is_valid(), "the literal has errors")?;
        dialect.unless(self.is_preprocessed(), "a preprocessor changes the literal")
    }

    fn expressions(&self) -> Vec<&'s str> {
        self.interpolations().map(|at| &self.extent.source[at]).collect()
    }
}

impl<'s> Rewritten<'s> {
    fn new(literal: &Literal<'s>, pieces: Vec<String>) -> Self {
        Rewritten { pieces, expressions: literal.expressions() }
    }

    /// The text around the expressions, quotes, `${` and `}` included, for a caller that rewrites
    /// the expressions too. There is one more piece than there are interpolations.
    pub fn into_pieces(self) -> Vec<String> {
        self.pieces
    }
}

impl fmt::Display for Rewritten<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expressions = self.expressions.iter().chain(&[""]);
        self.pieces.iter().zip(expressions).try_for_each(|(piece, next)| write!(f, "{piece}{next}"))
    }
}
