//! Lookahead beyond the cursor's next token. Steered layout has not run beyond the next written
//! token, so after that one there are no virtual tokens, and each token has its kind's default
//! role.

use std::ops::Range;

use shiner_lexer::{Kind, Token};

use super::{Cursor, Input, has_line_end};
use crate::Role;

/// A token without its text, which most lookahead does not need.
pub(super) struct Entry<K> {
    pub kind: K,
    pub role: Role,
    pub span: Range<usize>,
}

impl<'s, K: Kind> Cursor<'s, K> {
    /// The kinds of the tokens to come, beginning with the next.
    #[inline]
    pub fn kinds_ahead(&self) -> impl Iterator<Item = K> {
        self.code_ahead().map(|entry| entry.kind)
    }

    /// The tokens to come, beginning with the next.
    #[inline]
    pub fn tokens_ahead(&self) -> impl Iterator<Item = Token<'s, K>> {
        self.code_ahead().map(|it| Token::new(it.kind, it.span.start, &self.source[it.span]))
    }

    /// The bytes of the first written token at or after `index`.
    pub fn next_written(&self, index: usize) -> Option<Range<usize>> {
        let is_written = |it: &Entry<K>| it.role != Role::Trivia && !it.span.is_empty();
        self.entries_from(index).find(is_written).map(|entry| entry.span)
    }

    /// The offset of the first token of each later line.
    pub fn line_starts_ahead(&self) -> impl Iterator<Item = usize> {
        let mut follows_line_end = false;
        self.entries_from(self.next).filter_map(move |entry| {
            if entry.role == Role::Trivia {
                follows_line_end |= has_line_end(self.source, entry.span);
                return None;
            }
            std::mem::take(&mut follows_line_end).then_some(entry.span.start)
        })
    }

    /// The kinds and roles of the tokens to come, as far as the end of the next one's line.
    pub fn rest_of_line(&self) -> impl Iterator<Item = (K, Role)> {
        self.entries_from(self.next)
            .take_while(|it| it.role != Role::Trivia || !has_line_end(self.source, it.span.clone()))
            .filter(|entry| entry.role != Role::Trivia)
            .map(|entry| (entry.kind, entry.role))
    }

    /// The written tokens to come, as far as indentation lets the innermost item run.
    #[inline]
    pub fn rest_of_item(&self) -> impl Iterator<Item = Token<'s, K>> {
        let (mut finished, mut steered) = match &self.input {
            Input::Finished(_) => (Some(self.rest_of_finished_item()), None),
            Input::Steered(steered) => (None, Some(steered.rest_of_item())),
        };
        let tokens = std::iter::from_fn(move || match &mut steered {
            Some(tokens) => tokens.next(),
            None => finished.as_mut()?.next(),
        });
        tokens.filter(|token| Some(token.kind()) != self.passed_over)
    }

    fn rest_of_finished_item(&self) -> impl Iterator<Item = Token<'s, K>> {
        let mut depth = 0_usize;
        let is_inside = move |token: &Token<'s, K>| {
            let (kind, was_inside) = (token.kind(), depth > 0);
            depth += usize::from(kind == K::VIRTUAL_OPEN);
            depth -= usize::from(kind == K::VIRTUAL_CLOSE && was_inside);
            was_inside || (kind != K::VIRTUAL_CLOSE && kind != K::VIRTUAL_SEPARATOR)
        };
        self.tokens_ahead().take_while(is_inside).filter(|token| !token.is_virtual())
    }

    #[inline]
    fn code_ahead(&self) -> impl Iterator<Item = Entry<K>> {
        let is_seen = |it: &Entry<K>| it.role != Role::Trivia && Some(it.kind) != self.passed_over;
        self.entries_from(self.next).filter(is_seen)
    }

    /// The tokens from `index` on, trivia too.
    #[inline]
    fn entries_from(&self, index: usize) -> impl Iterator<Item = Entry<K>> {
        let mut listed = index..self.list.kinds.len();
        let mut unlisted = match &self.input {
            Input::Finished(_) => None,
            Input::Steered(steered) => Some(steered.after_next()),
        };
        // One closure, since most lookahead is short and a chain of adaptors is slow to start.
        std::iter::from_fn(move || match listed.next() {
            Some(at) => {
                let (kind, role) = (self.list.kinds[at], self.list.roles[at]);
                Some(Entry { kind, role, span: self.span(at) })
            }
            None => unlisted.as_mut()?.next(),
        })
    }
}
