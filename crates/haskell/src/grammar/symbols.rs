//! What an `Operator` token means. For several, GHC decides by the white space around them.

use std::ops::Range;

use super::{Grammar, Parser};
use crate::HaskellKind::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    /// An ordinary operator.
    Infix,
    /// `-`, which is negation where no operand is before it.
    Minus,
    /// A `-` that binds tighter than application, as in `f -1` under `LexicalNegation`.
    TightMinus,
    /// `!x`
    Bang,
    /// `~x`
    Tilde,
    /// `f @t`
    TypeAt,
    /// `x@p`
    AsAt,
    /// `$x` and `$$x`
    Dollar,
    /// `%m`, which in an expression is an ordinary operator.
    Percent,
    /// `r.field`
    FieldDot,
    /// `(.field)`
    ProjectionDot,
    /// `#"label"`
    LabelHash,
    /// `=>`
    FatArrow,
    /// `-<` and its like.
    ArrowTail,
    /// `⊸`
    Lollipop,
    /// `∀`
    Quantifier,
}

fn follows_operand(before: &str) -> bool {
    match before.chars().next_back() {
        Some('}') => !before.ends_with("-}"),
        Some(')' | ']' | '"' | '\'' | '_' | '⟧' | '⦈') => true,
        last => last.is_some_and(char::is_alphanumeric),
    }
}

pub(super) fn precedes_operand(after: &str) -> bool {
    match after.chars().next() {
        Some('{') => !after.starts_with("{-"),
        Some('(' | '[' | '"' | '\'' | '_' | '⟦' | '⦇') => true,
        first => first.is_some_and(char::is_alphanumeric),
    }
}

impl Grammar<'_> {
    /// The meaning of the next token, if it is an `Operator`.
    #[inline]
    pub(super) fn symbol(&self, p: &Parser<'_>) -> Option<Symbol> {
        p.at(Operator).then(|| self.symbol_at(p.source(), p.range()))
    }

    #[inline]
    pub(super) fn at_symbol(&self, p: &Parser<'_>, symbol: Symbol) -> bool {
        self.symbol(p) == Some(symbol)
    }

    pub(super) fn symbol_at(&self, source: &str, range: Range<usize>) -> Symbol {
        let (before, after, on) = (&source[..range.start], &source[range.end..], self.extensions);
        let is_prefix = || precedes_operand(after) && !follows_operand(before);
        match &source[range] {
            text if !on.reserves_unicode() && !text.is_ascii() => Symbol::Infix,
            "=>" | "⇒" => Symbol::FatArrow,
            "$" | "$$" if on.template_quotes && is_prefix() => Symbol::Dollar,
            "." if on.record_dot && precedes_operand(after) => match follows_operand(before) {
                true => Symbol::FieldDot,
                false => Symbol::ProjectionDot,
            },
            "!" if is_prefix() => Symbol::Bang,
            "~" if is_prefix() => Symbol::Tilde,
            "%" if on.linear_types() && is_prefix() => Symbol::Percent,
            "@" if follows_operand(before) => Symbol::AsAt,
            "@" if precedes_operand(after) => Symbol::TypeAt,
            "-" if is_prefix() && self.binds_minus(after) => Symbol::TightMinus,
            "-" if !on.lexical_negation => Symbol::Minus,
            "#" if on.overloaded_labels && after.starts_with('"') => Symbol::LabelHash,
            "-<" | ">-" | "-<<" | ">>-" | "⤙" | "⤚" | "⤛" | "⤜" if on.arrows => {
                Symbol::ArrowTail
            }
            "⊸" => Symbol::Lollipop,
            "∀" => Symbol::Quantifier,
            _ => Symbol::Infix,
        }
    }

    fn binds_minus(&self, after: &str) -> bool {
        let is_number = after.starts_with(|it: char| it.is_ascii_digit());
        let rest =
            || after.trim_start_matches(|it: char| it.is_alphanumeric() || "._".contains(it));
        self.extensions.lexical_negation
            || (is_number && self.extensions.negative_literals)
            || (is_number && self.extensions.magic_hash && rest().starts_with('#'))
    }

    /// Whether an operator between two expressions or patterns is next.
    #[inline]
    pub(super) fn at_infix(&self, p: &Parser<'_>) -> bool {
        p.at(Backtick) || self.symbol(p).is_some_and(Symbol::is_infix)
    }
}

impl Symbol {
    pub fn is_infix(self) -> bool {
        use Symbol::*;
        matches!(self, Infix | Minus | Percent | Lollipop | Quantifier)
    }
}

/// Whether an operator, perhaps qualified, names a constructor.
pub(super) fn is_constructor(operator: &str) -> bool {
    let mut rest = operator;
    while rest.starts_with(char::is_alphabetic) {
        rest = rest.split_once('.').map_or("", |(_, after)| after);
    }
    rest.starts_with(':')
}
