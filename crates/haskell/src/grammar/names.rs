//! Names and words, and looking ahead.

use shiner_lexer::Token;

use super::Parser;
use super::symbols::is_constructor;
use crate::HaskellKind::{self, *};

/// Which names may stand in a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Value,
    Con,
    Any,
}

impl Sort {
    fn takes(self, token: Token<'_, HaskellKind>) -> bool {
        match (token.kind(), self) {
            (Variable | Constructor | Operator, Sort::Any) => true,
            (Variable, Sort::Value) | (Constructor, Sort::Con) => true,
            (Operator, _) => is_constructor(token.text()) == (self == Sort::Con),
            _ => false,
        }
    }
}

/// Whether the next token is this keyword, or this word that is a keyword only here.
#[inline]
pub(super) fn at_word(p: &Parser<'_>, word: &str) -> bool {
    matches!(p.peek(), Some(Variable | Keyword | Operator)) && p.text() == word
}

#[inline]
pub(super) fn eat_word(p: &mut Parser<'_>, word: &str) -> bool {
    let is_at = at_word(p, word);
    if is_at {
        p.bump();
    }
    is_at
}

/// Whether a name or an operator has a module's name before it.
#[inline]
pub(super) fn is_qualified(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains('.')
}

/// Whether `(op)` is next.
#[inline]
pub(super) fn at_operator_name(p: &Parser<'_>, sort: Sort) -> bool {
    if !p.at(LeftParen) {
        return false;
    }
    let mut inside = p.upcoming().skip(1);
    inside.next().is_some_and(|it| it.kind() == Operator && sort.takes(it))
        && inside.next().is_some_and(|it| it.kind() == RightParen)
}

#[inline]
pub(super) fn at_name(p: &Parser<'_>, sort: Sort) -> bool {
    match p.peek() {
        Some(Variable) => sort != Sort::Con,
        Some(Constructor) => sort != Sort::Value,
        _ => at_operator_name(p, sort),
    }
}

/// Whether `()`, `(,)`, `(#,#)`, `(# | #)`, `(->)` or `[]` is next, or another of their families.
pub(super) fn at_built_in_name(p: &Parser<'_>) -> bool {
    let closer = match p.peek() {
        Some(LeftParen) => RightParen,
        Some(LeftUnboxed) => RightUnboxed,
        Some(LeftBracket) => return p.lookahead().nth(1) == Some(RightBracket),
        _ => return false,
    };
    let mut inside = p.upcoming().skip(1).peekable();
    let is_arrow = closer == RightParen && inside.next_if(|it| it.kind() == RightArrow).is_some();
    let is_filler = |it: &Token<'_, HaskellKind>| {
        !is_arrow && (it.kind() == Comma || (closer == RightUnboxed && is_bars(it.text())))
    };
    inside.find(|it| !is_filler(it)).is_some_and(|it| it.kind() == closer)
}

pub(super) fn is_bars(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte == b'|')
}

/// Takes a name as a node of `kind`. It is one token, or a bracketed name such as `(+)` or `(,)`.
#[inline]
pub(super) fn take_name(p: &mut Parser<'_>, kind: HaskellKind) {
    let node = p.start();
    if matches!(p.peek(), Some(LeftParen | LeftUnboxed | LeftBracket)) {
        take_up_to_closer(p);
    }
    p.bump();
    p.finish(node, kind);
}

#[cold]
fn take_up_to_closer(p: &mut Parser<'_>) {
    while !matches!(p.peek(), Some(RightParen | RightUnboxed | RightBracket) | None) {
        p.bump();
    }
}

// x | Con | (op)
#[inline]
pub(super) fn name(p: &mut Parser<'_>, sort: Sort, what: &str) {
    match at_name(p, sort) || (sort != Sort::Value && at_built_in_name(p)) {
        true => take_name(p, Name),
        false => p.expected(what),
    }
}

// name, …
pub(super) fn names(p: &mut Parser<'_>, sort: Sort, what: &str) {
    name(p, sort, what);
    while p.eat(Comma) {
        name(p, sort, what);
    }
}

/// Whether the operator that is next, which may be in backticks, is of this sort.
pub(super) fn at_operator(p: &Parser<'_>, sort: Sort) -> bool {
    match p.peek() {
        Some(Operator) => sort == Sort::Any || is_constructor(p.text()) == (sort == Sort::Con),
        Some(Backtick) => p.upcoming().nth(1).is_some_and(|it| sort.takes(it)),
        _ => false,
    }
}

// op | `name`
#[inline]
pub(super) fn operator(p: &mut Parser<'_>) {
    let node = p.start();
    if !p.eat(Backtick) {
        p.bump();
    } else if p.eat(Variable) || p.expect(Constructor, "a name between the backticks") {
        p.expect(Backtick, "a closing backtick");
    }
    p.finish(node, Name);
}

/// The tokens of the rest of the item, as far as the closer of the brackets that they are in.
/// Of inner brackets, only the opener is given.
#[inline]
pub(super) fn outline<'s>(p: &Parser<'s>) -> impl Iterator<Item = Token<'s, HaskellKind>> {
    let mut tokens = p.rest_of_item();
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            let (token, is_outermost) = (tokens.next()?, depth == 0);
            match token.kind() {
                LeftParen | LeftBracket | LeftBrace | LeftUnboxed | LeftBanana | LeftQuote
                | LeftDeclarationQuote | LeftPragma => depth += 1,
                RightParen | RightBracket | RightBrace | RightUnboxed | RightBanana
                | RightQuote | RightPragma => depth = usize::checked_sub(depth, 1)?,
                Semicolon if is_outermost => return None,
                _ => {}
            }
            if is_outermost {
                return Some(token);
            }
        }
    })
}

/// The first of these `kinds` in the [`outline`].
#[inline]
pub(super) fn first_of(p: &Parser<'_>, kinds: &[HaskellKind]) -> Option<HaskellKind> {
    outline(p).map(|it| it.kind()).find(|kind| kinds.contains(kind))
}
