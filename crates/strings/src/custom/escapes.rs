//! The escapes that a custom dialect declares.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use super::Form;

/// What the escape mark means before a character that makes no escape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unknown {
    /// It is an error.
    #[default]
    Error,
    /// Both are text, as in Python. The character does not end the literal, even if it is a quote.
    Kept,
    /// The character is text and the mark is dropped, as in Ruby.
    Dropped,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Escapes {
    pub mark: Option<String>,
    pub unknown: Unknown,
    pub list: Vec<Escape>,
    /// The starts of the numbers that are read before the margin is stripped.
    pub before_margin: Vec<String>,
    pub joins_surrogates: bool,
    pub refuses_surrogates: bool,
    pub is_ascii_only: bool,
    /// Misuses of the builder, which validation cannot see in the finished form.
    pub mistakes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Escape {
    pub start: String,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Replace(String),
    SkipSpace(String),
    Number { radix: u32, digits: RangeInclusive<usize>, most: u32 },
    Named(Lookup),
    Gap,
    SkipLineEnds,
    Refuse,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookup(pub fn(&str) -> Option<char>);

impl PartialEq for Lookup {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

impl Eq for Lookup {}

impl Hash for Lookup {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Escape {
    /// What ends a number or a name whose start ends with a bracket, as `\u{` does.
    pub(crate) fn closer(&self) -> &'static str {
        let pairs = [('{', "}"), ('(', ")"), ('[', "]")];
        pairs.iter().find(|(open, _)| self.start.ends_with(*open)).map_or("", |pair| pair.1)
    }
}

impl Form {
    /// Sets the escape `mark`, usually a backslash, and adds an escape for each of the `letters`.
    /// `abefnrstv0` mean what they do in C and its heirs, `s` being a space. Punctuation stands for
    /// itself.
    pub fn escapes(mut self, mark: &str, letters: &str, unknown: Unknown) -> Self {
        (self.escapes.mark, self.escapes.unknown) = (Some(mark.into()), unknown);
        for letter in letters.chars() {
            let usual = "abefnrstv0".find(letter).map(|at| b"\x07\x08\x1B\x0C\n\r \t\x0B\0"[at]);
            if usual.is_none() && letter.is_alphanumeric() {
                let mistake =
                    format!("`{mark}{letter}` has no usual meaning; give it one with `replace`");
                self.escapes.mistakes.push(mistake);
            }
            let text = usual.map_or(letter, char::from).to_string();
            self = self.replace(&format!("{mark}{letter}"), &text);
        }
        self
    }

    /// Adds an escape: what is `written` stands for `text`. It need not begin with the escape mark,
    /// so this also says that `{{` is `{`, or that `""` is `"`. `replace("\\\n", "")` joins lines.
    pub fn replace(self, written: &str, text: &str) -> Self {
        self.escape(written, Action::Replace(text.into()))
    }

    /// As [`replace`](Self::replace), and any white space that follows is skipped.
    pub fn skip_space(self, written: &str, text: &str) -> Self {
        self.escape(written, Action::SkipSpace(text.into()))
    }

    /// Adds an escape that ends a line, as TOML's line-ending backslash does. Where only spaces and
    /// tabs follow `mark` on its line, it is dropped with all the spaces, tabs and line ends after it.
    pub fn skip_line_ends(self, mark: &str) -> Self {
        self.escape(mark, Action::SkipLineEnds)
    }

    /// Adds an escape for a code point: `start`, and so many `digits`. If `start` ends with a
    /// bracket, as `\u{` does, the closing one follows them.
    pub fn number(self, start: &str, radix: u32, digits: RangeInclusive<usize>) -> Self {
        self.escape(start, Action::Number { radix, digits, most: char::MAX.into() })
    }

    /// Limits the [`number`](Self::number) before it. A digit that would take it past `most` is
    /// text if it can be, as in Java's `\400`, and otherwise an error.
    pub fn up_to(mut self, most: u8) -> Self {
        match self.escapes.list.last_mut().map(|escape| &mut escape.action) {
            Some(Action::Number { most: limit, .. }) => *limit = most.into(),
            _ => {
                self.escapes.mistakes.push("`up_to` limits nothing; put it after a `number`".into())
            }
        }
        self
    }

    /// The [`number`](Self::number) before it is read before the rules on lines apply, as Java's
    /// `\u` is. A space or a line end that it names counts as if it were written raw.
    pub fn read_before_margin(mut self) -> Self {
        let Escapes { list, before_margin, mistakes, .. } = &mut self.escapes;
        match list.last() {
            Some(Escape { start, action: Action::Number { .. } }) => {
                before_margin.push(start.clone())
            }
            _ => mistakes
                .push("`read_before_margin` applies to nothing; put it after a `number`".into()),
        }
        self
    }

    /// Adds an escape for a character by its name, as in `\N{DAGGER}`. `start` ends with the opening
    /// bracket. A name that `lookup` does not know is an error.
    pub fn named(self, start: &str, lookup: fn(&str) -> Option<char>) -> Self {
        self.escape(start, Action::Named(Lookup(lookup)))
    }

    /// White space between two of this `mark` is dropped with them.
    pub fn gaps(self, mark: &str) -> Self {
        self.escape(mark, Action::Gap)
    }

    /// Makes it an error for this to be `written` as text, as a lone `}` is in an f-string.
    pub fn refuse(self, written: &str) -> Self {
        self.escape(written, Action::Refuse)
    }

    /// Two numbers that are a UTF-16 surrogate pair make one character, as in Java.
    pub fn surrogate_pairs(mut self) -> Self {
        self.escapes.joins_surrogates = true;
        self
    }

    /// A number that is a surrogate is an error, as in TOML. Without this it is a warning.
    pub fn refuse_surrogates(mut self) -> Self {
        self.escapes.refuses_surrogates = true;
        self
    }

    /// Makes any raw character outside ASCII an error, as in a literal of bytes.
    pub fn ascii_only(mut self) -> Self {
        self.escapes.is_ascii_only = true;
        self
    }

    /// A later escape of the same kind and start replaces an earlier one.
    fn escape(mut self, start: &str, action: Action) -> Self {
        let sort = std::mem::discriminant;
        self.escapes.list.retain(|old| old.start != start || sort(&old.action) != sort(&action));
        self.escapes.list.push(Escape { start: start.into(), action });
        self
    }
}
