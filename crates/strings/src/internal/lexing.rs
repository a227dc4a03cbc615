//! What the lexer needs to cut a literal into tokens.

use crate::decode::printable;
use crate::{Dialect, Literal, ProblemKind, Scanner};

#[doc(hidden)]
impl Scanner<'_> {
    /// The opening and the closing brackets that can hide the end of the open
    /// expression.
    pub fn brackets(&self) -> (&'static [char], &'static [char]) {
        let (opens, closes): (&[char], &[char]) = (&['{', '(', '['], &['}', ')', ']']);
        let custom = self.extent.custom.as_ref();
        let close = custom.and_then(|custom| custom.pending.as_ref()).map_or("}", |it| &it.1.close);
        let has_formats = custom.is_some_and(|custom| custom.opening.form.has_formats());
        match closes.iter().position(|&it| close.starts_with(it)).filter(|_| !has_formats) {
            Some(only) => (&opens[only..=only], &closes[only..=only]),
            None => (opens, closes),
        }
    }

    /// Where the last token ends, once the literal has been read.
    pub fn token_end(&self) -> usize {
        self.extent.token_end()
    }

    /// Whether this literal, which was read inside an interpolation of `outer`, seems to begin at
    /// the closing quotes of `outer`. In `"${a"`, the second `"` begins a literal that never ends.
    pub fn seems_to_close(&self, outer: &Scanner<'_>) -> bool {
        let text = &self.extent.source[self.extent.range.clone()];
        let is_unclosed = match self.extent.custom {
            Some(_) => !self.extent.is_closed(),
            None if !self.extent.interpolations.is_empty() => false,
            None => text.strip_prefix('"').is_some_and(|rest| !rest.ends_with('"')),
        };
        is_unclosed && outer.extent.is_one_line()
    }
}

#[doc(hidden)]
impl Literal<'_> {
    /// Reports the raw characters that `dialect` refuses, beyond those that decoding finds.
    pub fn check_characters_as(&mut self, dialect: Dialect) {
        let count = self.problems.len();
        if dialect == Dialect::HaskellQuoted && self.extent.is_closed() {
            self.problems.extend(printable::problems(&self.extent));
        }
        if self.problems.len() > count {
            self.problems.sort_by_key(|problem| problem.range().start);
            // After a backslash it is already a bad escape.
            self.problems.dedup_by(|next, earlier| {
                let (next, is_escape) =
                    (next.range().start, earlier.kind() == ProblemKind::BadEscape);
                is_escape && next == earlier.range().start + 1
            });
        }
    }
}
