//! Tokens that need more than a push: errors, nested comments, checked kinds, and every token
//! inside an interpolation.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;

use super::Driver;
use crate::errors::{definition_at_fault, unusable_comment};
use crate::kind::is_reserved;
use crate::lexicon::{Class, Reader};
use crate::{Kind, LexError, NestedComment, Token};

impl<K: Kind> Driver<'_, '_, K> {
    /// Handles a token that needs more than a push, and returns where it really ends.
    #[inline(never)]
    pub(super) fn special_token(&mut self, kind: K, token: Range<usize>) -> usize {
        let (lexicon, start) = (self.lexicon, token.start);
        let template = self.templates.last();
        let end = if template
            .is_some_and(|it| it.depth == 0 && it.scanner.can_close_interpolation(start))
        {
            self.failure = None;
            self.close_interpolation(start)
        } else {
            match &lexicon.readers[kind.index()] {
                Reader::Literals(dialects) if !is_reserved(kind) => {
                    self.literal(kind, dialects, token)
                }
                &Reader::Comment(comment) if !is_reserved(kind) => {
                    self.nested_comment(kind, comment, token)
                }
                _ => self.plain_token(kind, token),
            }
        };
        self.check(start..end);
        end
    }

    /// Pushes a token that ends where logos says.
    pub(super) fn plain_token(&mut self, mut kind: K, token: Range<usize>) -> usize {
        let LexError { diagnostic, kind: kept } = self.failure.take().unwrap_or_default();
        kind = kept.unwrap_or(kind);
        let mut is_explained = diagnostic.is_some();
        if let Some(diagnostic) = diagnostic {
            self.report(*diagnostic, kind, token.clone());
        }
        if kind != K::ERROR && is_reserved(kind) {
            let cause = format!(
                "a callback returns `{kind:?}`, which only the kit may make; return a kind of the \
                 language's own, and declare an interpolation in a `Form`"
            );
            self.report_definition_error(token.clone(), kind, cause);
            (kind, is_explained) = (K::ERROR, true);
        }
        if let Some(template) = self.templates.last_mut()
            && self.lexicon.classes[kind.index()] == Class::Code
            && !self.lexicon.opaque[kind.index()]
        {
            let (open, close) = template.scanner.brackets();
            let (opens, closes) = count_brackets(&self.source[token.clone()], open, close);
            template.depth = (template.depth + opens).saturating_sub(closes);
        }
        let is_unexpected = kind == K::ERROR && !is_explained;
        let joins_run = self.errors.last().is_some_and(|last| last + 1 == self.kinds.len());
        if !(is_unexpected && joins_run) {
            self.errors.extend(is_unexpected.then_some(self.kinds.len()));
            self.push(kind, token.start);
        }
        token.end
    }

    fn nested_comment(&mut self, kind: K, comment: NestedComment, token: Range<usize>) -> usize {
        self.push(kind, token.start);
        let rest = self.source[token.start..].strip_prefix(comment.open);
        let Some(rest) = rest.filter(|_| comment.can_nest()) else {
            self.report_definition_error(token.clone(), kind, unusable_comment(kind, comment));
            return token.end;
        };
        let length = comment.length(rest);
        self.diagnostics.extend(length.is_none().then(|| comment.unclosed(token.start)));
        self.source.len() - rest.len() + length.unwrap_or(rest.len())
    }

    /// Runs the language's check on the token that was pushed last.
    pub(super) fn check(&mut self, range: Range<usize>) {
        let Some(&kind) = self.kinds.last() else { return };
        let Some(check) = self.lexicon.checks[kind.index()] else { return };
        let token = Token { kind, start: range.start, text: &self.source[range.clone()] };
        if let Some(diagnostic) = check(self.source, token) {
            self.report(diagnostic, kind, range);
        }
    }

    /// Records a diagnostic from the language's callback or check, if its range is valid.
    fn report(&mut self, diagnostic: Diagnostic, kind: K, token: Range<usize>) {
        let (code, range) = (diagnostic.code(), diagnostic.range());
        if self.source.get(range.clone()).is_some() {
            return self.diagnostics.push(diagnostic);
        }
        let cause = format!(
            "it reports {code} at {range:?}, which is no range of the text; count in bytes from the \
             start of the source"
        );
        self.report_definition_error(token, kind, cause);
    }

    /// Reports an error in the language's definition, once for each kind.
    pub(super) fn report_definition_error(&mut self, range: Range<usize>, kind: K, cause: String) {
        if !self.faulty.contains(&kind) {
            self.faulty.push(kind);
            self.diagnostics.push(definition_at_fault(range, cause));
        }
    }
}

/// How many `open`s a token of code has, and how many `close`s. One that neither begins nor ends
/// with a bracket, or that quotes or escapes it, has none: `#{` opens, but `'{'` and `\{` do not.
fn count_brackets(text: &str, open: &[char], close: &[char]) -> (usize, usize) {
    let is_bracket = |character| open.contains(&character) || close.contains(&character);
    let is_at_edge = text.starts_with(is_bracket) || text.ends_with(is_bracket);
    if !is_at_edge || text.contains(['"', '\'', '`', '\\']) {
        return (0, 0);
    }
    (text.matches(open).count(), text.matches(close).count())
}
