//! The prefix, quotes and fence that open one literal. They decide how its other marks are spelled.

use super::{Declared, Form, Pair};
use crate::lines::{is_blank, skip};

/// A limit keeps the search for the closing quotes linear.
const LONGEST_FENCE: usize = 255;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening<'s> {
    pub form: &'static Form,
    pub quotes: &'static Pair,
    pub prefix: &'s str,
    pub fence: &'s str,
}

pub(crate) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The end of the word at `at`, if one begins there.
pub(super) fn word_end(source: &str, at: usize) -> Option<usize> {
    let rest = &source[at..];
    let is_start = rest.starts_with(|first: char| is_word(first) && !first.is_numeric());
    is_start.then(|| source.len() - rest.trim_start_matches(is_word).len())
}

impl<'s> Opening<'s> {
    /// The longest opening at `start`, and its end.
    pub fn find(declared: Declared, source: &'s str, start: usize) -> Option<(Self, usize)> {
        let (form, rest) = (declared.form(), &source[start..]);
        let listed = form.listed_prefixes().filter_map(|prefix| {
            let written = rest.get(..prefix.len())?;
            (prefix.is_empty()
                || written.bytes().eq(prefix.bytes())
                || form.is_any_case && written.eq_ignore_ascii_case(prefix))
            .then_some(written)
        });
        let word = form.has_word_prefix.then(|| Some(&rest[..word_end(rest, 0)?])).flatten();
        let mut longest: Option<(Self, usize)> = None;
        let rank = |(opening, end): (Self, usize)| (end, opening.quotes.is_multi_line);
        for prefix in listed.chain(word) {
            let at = start + prefix.len();
            for quotes in &form.quotes {
                let opening =
                    Opening { form, quotes, prefix, fence: fence(form, quotes, &source[at..]) };
                if let Some(end) = opening.end_of(&quotes.open, source, at)
                    && (quotes.chomping.is_some() || !opening.spell(&quotes.close).is_empty())
                    && longest.is_none_or(|it| rank(it) <= rank((opening, end)))
                {
                    longest = Some((opening, end));
                }
            }
        }
        longest
    }

    /// The end of `mark`, if it is written at `at`.
    #[inline]
    pub fn end_of(&self, mark: &str, source: &str, at: usize) -> Option<usize> {
        let bytes = source.as_bytes();
        mark.bytes().try_fold(at, |at, byte| match byte {
            b'*' if !self.form.fence.is_empty() => {
                bytes[at..].starts_with(self.fence.as_bytes()).then_some(at + self.fence.len())
            }
            b'\n' => Some(at + self.form.line_ends.length(bytes, at)).filter(|&end| end > at),
            _ => (bytes.get(at) == Some(&byte)).then_some(at + 1),
        })
    }

    /// `mark` as it is written in this literal.
    pub fn spell(&self, mark: &'static str) -> std::borrow::Cow<'static, str> {
        if self.form.fence.is_empty() { mark.into() } else { mark.replace('*', self.fence).into() }
    }

    /// The end of the closing quotes, if they are at `at`.
    pub fn closing_end(&self, source: &str, at: usize) -> Option<usize> {
        let end = self.end_of(&self.quotes.close, source, at).filter(|&end| end > at)?;
        if !self.quotes.is_multi_line {
            return Some(end);
        }
        let is_on_own_line = || {
            let before = source.as_bytes()[..at].iter().rfind(|&&byte| !is_blank(byte));
            let splits_word =
                source[..end].ends_with(is_word) && source[end..].starts_with(is_word);
            matches!(before, Some(b'\n' | b'\r')) && !splits_word
        };
        (!self.form.closes_on_own_line || is_on_own_line()).then_some(end)
    }

    /// How much deeper than its parent the margin is, if the opening quotes say.
    pub fn indent_indicator(&self) -> Option<usize> {
        self.fence.parse().ok().filter(|_| self.form.has_indent_indicator)
    }

    /// The end of the comment on the opening line, if there is one after the quotes that end `at`.
    pub fn comment_end(&self, source: &str, at: usize) -> Option<usize> {
        let mark = self.form.line_comment.as_ref().filter(|_| self.quotes.is_multi_line)?;
        let bytes = source.as_bytes();
        let start = skip(bytes, at, is_blank);
        let is_apart = start > at || self.quotes.chomping.is_none();
        (is_apart && source[start..].starts_with(mark)).then(|| {
            let ends_line = |&at: &usize| self.form.line_ends.length(bytes, at) > 0;
            (start..bytes.len()).find(ends_line).unwrap_or(bytes.len())
        })
    }

    /// Whether the quote at `at` is text because closing quotes also start one character later, as
    /// in `"""a""""`. `extra` quotes before it were already taken as text.
    pub fn closes_later(&self, source: &str, at: usize, extra: usize) -> bool {
        extra < self.form.quotes_before_close
            && self.quotes.is_multi_line
            && self.end_of(&self.quotes.close, source, source.ceil_char_boundary(at + 1)).is_some()
    }
}

/// What would stand for the `*` of `quotes`, if they opened `text`.
fn fence<'s>(form: &Form, quotes: &Pair, text: &'s str) -> &'s str {
    if form.fence.is_empty() {
        return "";
    }
    let rest = quotes.open.find('*').and_then(|star| text.get(star..)).unwrap_or_default();
    let longest = if form.has_indent_indicator { 1 } else { LONGEST_FENCE };
    let run = rest.chars().take(longest).take_while(|it| form.fence.contains(it));
    &rest[..run.map(char::len_utf8).sum()]
}
