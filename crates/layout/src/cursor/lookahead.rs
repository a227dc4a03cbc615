//! Lookahead beyond the cursor's next token. Steered layout has not run beyond the next written
//! token, so after that one there are no virtual tokens, and each token has its kind's default
//! role.

use std::ops::Range;

use shiner_lexer::{Kind, Token};

use super::{Cursor, Input, has_line_end};
use crate::Role;

/// A token without its text, which most lookahead does not need.
struct Entry<K> {
    kind: K,
    role: Role,
    span: Range<usize>,
}

/// The tokens from some place on: first those in the cursor's list, and then, while layout is
/// steered, those that are still in the stream.
struct Entries<'a, 's, K> {
    cursor: &'a Cursor<'s, K>,
    skips_trivia: bool,
    /// The next index in the cursor's list.
    listed: usize,
    /// The virtual tokens that follow the list, and the index of the lexer's token after those.
    virtuals: &'a [(u32, K)],
    written: usize,
}

impl<K: Kind> Iterator for Entries<'_, '_, K> {
    type Item = Entry<K>;

    #[inline]
    fn next(&mut self) -> Option<Entry<K>> {
        let cursor = self.cursor;
        let is_wanted = |kind, role| {
            !self.skips_trivia || (role != Role::Trivia && Some(kind) != cursor.passed_over)
        };
        while let Some(role) = cursor.role_at(self.listed) {
            let (index, kind) = (self.listed, cursor.list.kinds[self.listed]);
            self.listed += 1;
            if is_wanted(kind, role) {
                return Some(Entry { kind, role, span: cursor.span(index) });
            }
        }
        let Input::Steered(steered) = &cursor.input else { return None };
        let pass = &steered.stream.pass;
        if let Some(&(index, kind)) = self.virtuals.split_off_first() {
            let offset = pass.offset(index as usize) as usize;
            return Some(Entry { kind, role: steered.default_role(kind), span: offset..offset });
        }
        loop {
            let (index, kind) = (self.written, *pass.tokens.kinds().get(self.written)?);
            let role = steered.default_role(kind);
            self.written += 1;
            if is_wanted(kind, role) {
                return Some(Entry { kind, role, span: pass.range(index) });
            }
        }
    }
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
    fn code_ahead(&self) -> Entries<'_, 's, K> {
        Entries { skips_trivia: true, ..self.entries_from(self.next) }
    }

    /// The tokens from `index` on, trivia too.
    #[inline]
    fn entries_from(&self, index: usize) -> Entries<'_, 's, K> {
        let (virtuals, written) = match &self.input {
            Input::Finished(_) => (&[][..], 0),
            Input::Steered(steered) => steered.after_next(),
        };
        Entries { cursor: self, skips_trivia: false, listed: index, virtuals, written }
    }
}
