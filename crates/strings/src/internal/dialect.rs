//! Properties of a dialect. The other crates ask for these, and never match on a dialect.

use super::patterns::{self, Patterns};
use crate::Dialect;
use crate::custom::Opening;
use crate::lines::skip;

#[doc(hidden)]
impl Dialect {
    /// Whether a [`Form`](crate::Form) declared it.
    pub fn is_custom(self) -> bool {
        self.declared().is_some()
    }

    /// The end of the opening quotes, if a literal begins at `start`.
    #[inline]
    pub fn opening_end(self, source: &str, start: usize) -> Option<usize> {
        let is_quoted = source.get(start..)?.starts_with(self.quotes());
        match self.declared() {
            _ if !is_quoted || !self.mistakes().is_empty() => None,
            Some(declared) => Some(Opening::find(declared, source, start)?.1),
            None if self == Dialect::Code => {
                Some(skip(source.as_bytes(), start, |byte| byte == b'`'))
            }
            None => Some(start + self.quotes().len()),
        }
    }

    /// An example of the opening and closing quotes for each prefix, kind of quotes and fence.
    pub fn examples(self) -> Vec<(String, String)> {
        let Some(declared) = self.declared() else {
            return vec![(self.quotes().into(), self.quotes().into())];
        };
        let (form, mut examples) = (declared.form(), Vec::new());
        let ends = [form.fence.first(), form.fence.last()];
        let fences: Vec<String> = ends.into_iter().flatten().map(char::to_string).collect();
        for prefix in form.listed_prefixes().chain(form.has_word_prefix.then_some("s")) {
            for quotes in &form.quotes {
                for fence in [""].into_iter().chain(fences.iter().map(String::as_str)) {
                    let opening = Opening { form, quotes, prefix, fence };
                    let open = [prefix, &opening.spell(&quotes.open)].concat();
                    examples.push((open, opening.spell(&quotes.close).into()));
                }
            }
        }
        examples
    }

    /// Its marks as regular expressions, for each kind of its quotes.
    pub fn patterns(self) -> Vec<Patterns> {
        patterns::of(self)
    }

    /// The multi-line dialect that an extension adds to a language with this one, as GHC's
    /// `MultilineStrings` adds `"""`.
    pub fn multi_line_extension(self) -> Option<Dialect> {
        (self == Dialect::HaskellQuoted).then_some(Dialect::Haskell)
    }

    /// The characters that change a literal's meaning when they touch its closing quotes. In
    /// Haskell, `"a"#` is a primitive string.
    pub fn suffixes(self) -> &'static [char] {
        if self == Dialect::HaskellQuoted { &['#'] } else { &[] }
    }
}
