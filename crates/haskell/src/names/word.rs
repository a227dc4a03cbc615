//! A written name, split from its qualifier and from any brackets or backticks.

use std::ops::Range;

use super::Node;
use crate::HaskellKind::*;

#[derive(Clone, Copy)]
pub(super) struct Word<'t> {
    /// The `M` of `M.x`, or else empty.
    pub qualifier: &'t str,
    pub text: &'t str,
    /// Where `text` starts.
    start: usize,
}

impl<'t> Word<'t> {
    /// The name in a node such as `x`, `(M.+)` or `` `div` ``. `_`, `()` and `?x` have none.
    pub fn of(node: Node<'t>) -> Option<Self> {
        let token =
            node.tokens().find(|it| matches!(it.kind(), Variable | Constructor | Operator))?;
        (token.text() != "_").then(|| Word::new(token.text(), token.range().start))
    }

    /// The name in the first `Name` node of `parent`.
    pub fn declared_by(parent: Node<'t>) -> Option<Self> {
        Word::of(parent.child(Name)?)
    }

    pub fn new(written: &'t str, start: usize) -> Self {
        let mut text = written;
        while text.starts_with(char::is_uppercase)
            && let Some((_, rest)) = text.split_once('.')
        {
            text = rest;
        }
        let skipped = written.len() - text.len();
        Word { qualifier: &written[..skipped.saturating_sub(1)], text, start: start + skipped }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether it is spelled as a constructor or a type is: `Just` or `:|`.
    pub fn is_capital(self) -> bool {
        self.text.starts_with(|c: char| c.is_uppercase() || c == ':')
    }

    /// Whether it is spelled as a variable is, and is no operator.
    pub fn is_lower_case(self) -> bool {
        self.text.starts_with(|c: char| c == '_' || (c.is_alphabetic() && !c.is_uppercase()))
    }
}

impl<'t> From<Word<'t>> for shiner_names::Name<'t> {
    fn from(word: Word<'t>) -> Self {
        (word.text, word.range()).into()
    }
}
