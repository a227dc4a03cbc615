//! Literals, and the stack of those that have an interpolation open.

use std::ops::Range;

use logos::{Lexer, Logos};
use shiner_strings::{Dialect, Scanner};

use super::Driver;
use crate::errors::unusable_dialect;
use crate::{Kind, MAX_NESTING, too_deep};

/// A literal with an interpolation open.
pub(super) struct Template<'s> {
    pub scanner: Scanner<'s>,
    /// The brackets in the interpolation that are still open.
    pub depth: usize,
}

impl<'s, K: Kind> Driver<'_, 's, K> {
    /// Reads the literal that `token` begins, and returns the end of its first piece.
    pub(super) fn literal(&mut self, kind: K, dialects: &[Dialect], token: Range<usize>) -> usize {
        let (source, start) = (self.source, token.start);
        let dialect = match dialects {
            &[only] => Some(only),
            _ => dialects.iter().copied().max_by_key(|dialect| dialect.opening_end(source, start)),
        };
        let Some(scanner) = dialect.map(|it| Scanner::new(source, start, it)) else {
            return token.end;
        };
        if scanner.offset() > start {
            return self.literal_piece(scanner, start, kind, K::TEMPLATE_HEAD);
        }
        let culprit = dialects.iter().copied().find(|it| !it.mistakes().is_empty());
        let text = Some(&source[token.clone()]);
        let causes = unusable_dialect(kind, culprit.unwrap_or(scanner.dialect()), text);
        self.report_definition_error(token.clone(), kind, causes.join(". Also, "));
        self.push(kind, start);
        self.scanned.push(scanner);
        token.end
    }

    /// Ends the innermost interpolation at `at`, and returns the end of the piece after it.
    pub(super) fn close_interpolation(&mut self, at: usize) -> usize {
        let Some(Template { mut scanner, .. }) = self.templates.pop() else { return at };
        scanner.close_interpolation(at);
        self.literal_piece(scanner, at, K::TEMPLATE_TAIL, K::TEMPLATE_MIDDLE)
    }

    /// Lexes from `at` while the open interpolation is a single name, as in `$name`. logos sees the
    /// source only up to the name's end, so the name is one token. `all` marks every kind special.
    pub(super) fn names(
        &mut self,
        at: &mut usize,
        all: &[bool],
        mut extras: <K as Logos<'s>>::Extras,
    ) -> <K as Logos<'s>>::Extras {
        while let Some(end) = self.templates.last().and_then(|open| open.scanner.name_end()) {
            let mut lexer = Lexer::<K>::with_extras(&self.source[..end], extras);
            lexer.bump(*at);
            let kind = self.push_plain_tokens(&mut lexer, &mut { *at }, all);
            let kind = kind.filter(|_| lexer.span() == (*at..end)).unwrap_or(K::ERROR);
            self.plain_token(kind, *at..end);
            self.check(*at..end);
            (*at, extras) = (self.close_interpolation(end), lexer.extras);
            self.check(end..*at);
        }
        extras
    }

    /// Reads on to the literal's end (a token of kind `last`) or its next interpolation (`more`).
    fn literal_piece(&mut self, mut scanner: Scanner<'s>, start: usize, last: K, more: K) -> usize {
        while let Some(end) = scanner.next_interpolation() {
            if self.unclosed.binary_search(&end).is_ok() {
                continue;
            }
            self.push(more, start);
            if self.templates.len() == MAX_NESTING {
                let mark = self.source.floor_char_boundary(end.saturating_sub(2))..end;
                self.diagnostics.push(too_deep(mark, MAX_NESTING));
                self.templates.clear();
                return self.source.len();
            }
            self.templates.push(Template { scanner, depth: 0 });
            return end;
        }
        self.push(last, start);
        let end = scanner.token_end();
        if let Some(outer) = self.templates.last().filter(|it| scanner.seems_to_close(&it.scanner))
        {
            self.suspects.push(outer.scanner.offset());
        }
        self.scanned.push(scanner);
        end
    }
}
