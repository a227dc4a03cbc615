//! Reads one declared escape.

use std::ops::Range;

use super::escapes::{Action, Escape, Unknown};
use super::opening::Opening;
use crate::lines::{is_blank, is_gap_space, skip};
use crate::{Problem, ProblemKind};

/// What an escape stands for.
pub(super) enum Meaning {
    Text(&'static str),
    /// Text, from an escape that has skipped the indent of any line after it.
    TextAfterSkip(&'static str),
    CodePoint(u32),
    /// The escape stays in the value as it is written.
    Verbatim,
    /// Only the mark is read, and the line end after it ends no literal.
    BeforeLineEnd {
        is_kept: bool,
    },
    Error(Box<Problem>),
}

impl Opening<'_> {
    /// The longest declared escape at `at`, and its end.
    pub(super) fn escape(&self, source: &str, at: usize) -> Option<(usize, Meaning)> {
        let escapes = self.form.escapes.list.iter().filter_map(|escape| {
            self.read(escape, source, at..self.end_of(&escape.start, source, at)?)
        });
        escapes.max_by_key(|(end, meaning)| (*end, !matches!(meaning, Meaning::Error(_))))
    }

    /// The escape mark at `at`, where no declared escape is.
    pub(super) fn unknown_escape(&self, source: &str, at: usize) -> Option<(usize, Meaning)> {
        let escapes = &self.form.escapes;
        let mark = escapes.mark.as_deref()?;
        let after = self.end_of(mark, source, at)?;
        let next = source[after..].chars().next()?;
        let end = after + next.len_utf8();
        let is_line_end = self.form.line_ends.length(source.as_bytes(), after) > 0;
        // In Python's raw f-strings, `\'` and `\\` are read as one, but the `{` of `\{` still opens.
        let means_more = || {
            let is_mark = |mark| self.end_of(mark, source, after).is_some();
            !is_mark(mark) && !is_mark(&self.quotes.close) && self.form.marks_in_text().any(is_mark)
                || (escapes.is_ascii_only && !next.is_ascii())
        };
        Some(match escapes.unknown {
            Unknown::Kept | Unknown::Dropped if is_line_end => {
                (after, Meaning::BeforeLineEnd { is_kept: escapes.unknown == Unknown::Kept })
            }
            Unknown::Kept => (if means_more() { after } else { end }, Meaning::Verbatim),
            Unknown::Dropped => (end, Meaning::CodePoint(next.into())),
            Unknown::Error => {
                let range = at..if is_line_end { after } else { end };
                let message = format!("`{}` is not an escape", &source[range.clone()]);
                (
                    range.end,
                    self.error_with_escape(
                        ProblemKind::BadEscape,
                        range,
                        message,
                        source,
                        at..after,
                    ),
                )
            }
        })
    }

    /// The error for `range` being written as it is, where only an escape may be.
    pub(super) fn refusal(&self, source: &str, range: Range<usize>) -> Meaning {
        let written = source[range.clone()].escape_debug();
        let message = format!("`{written}` must be written as an escape in this literal");
        self.error_with_escape(ProblemKind::Unescaped, range.clone(), message, source, range)
    }

    fn read(
        &self,
        escape: &'static Escape,
        source: &str,
        start: Range<usize>,
    ) -> Option<(usize, Meaning)> {
        let bytes = source.as_bytes();
        let spaces_end = || skip(bytes, start.end, is_gap_space);
        let incomplete = |help: String| {
            let message = format!("this `{}` escape is incomplete", &source[start.clone()]);
            let problem = Problem::new(ProblemKind::BadEscape, start.clone(), message, help);
            Some((start.end, Meaning::Error(problem.into())))
        };
        let closer = escape.closer();
        let closed = |end: usize| self.end_of(closer, source, end);
        match &escape.action {
            Action::Replace(text) => Some((start.end, Meaning::Text(text))),
            Action::SkipSpace(text) => Some((spaces_end(), Meaning::TextAfterSkip(text))),
            Action::SkipLineEnds => {
                let line_end = |at| self.end_of("\n", source, at);
                let mut end = skip(bytes, line_end(skip(bytes, start.end, is_blank))?, is_blank);
                while let Some(next) = line_end(end) {
                    end = skip(bytes, next, is_blank);
                }
                Some((end, Meaning::TextAfterSkip("")))
            }
            // To refuse a lone CR is not to refuse CRLF.
            Action::Refuse if self.form.line_ends.length(bytes, start.start) > start.len() => None,
            Action::Refuse => Some((start.end, self.refusal(source, start))),
            Action::Gap => {
                let inside = Some(spaces_end()).filter(|&end| end > start.end)?;
                if let Some(end) = self.end_of(&escape.start, source, inside) {
                    return Some((end, Meaning::TextAfterSkip("")));
                }
                let mark = &source[start.clone()];
                let help = format!("end the gap with a second `{mark}`");
                let problem =
                    Problem::new(ProblemKind::BadEscape, start, "this gap is never closed", help);
                Some((inside, Meaning::Error(problem.with_edit(inside..inside, mark).into())))
            }
            Action::Named(lookup) => {
                let end =
                    skip(bytes, start.end, |it| it.is_ascii_alphanumeric() || b" -_".contains(&it));
                let Some(after) = closed(end).filter(|_| end > start.end) else {
                    return incomplete(format!("write a character's name, and then `{closer}`"));
                };
                let name = &source[start.end..end];
                let unknown = || {
                    let (message, help) =
                        (format!("no character is named `{name}`"), "check its spelling");
                    Meaning::Error(
                        Problem::new(ProblemKind::BadEscape, start.start..after, message, help)
                            .into(),
                    )
                };
                Some((
                    after,
                    lookup.0(name).map_or_else(unknown, |it| Meaning::CodePoint(it.into())),
                ))
            }
            &Action::Number { radix, ref digits, most } => {
                let (fewest, is_limited) = (*digits.start(), most < u32::from(char::MAX));
                let (mut value, mut count) = (0u32, 0);
                let written = source[start.end..].chars().map_while(|it| it.to_digit(radix));
                for digit in written.take(*digits.end()) {
                    let next = value.saturating_mul(radix).saturating_add(digit);
                    if is_limited && next > most && count >= fewest && closer.is_empty() {
                        break;
                    }
                    (value, count) = (next, count + 1);
                }
                match closed(start.end + count).filter(|_| count >= fewest) {
                    Some(end) => Some((end, self.code_point(value, most, start.start..end))),
                    // The bare mark with no digits is some other escape.
                    None if count == 0
                        && Some(&escape.start) == self.form.escapes.mark.as_ref() =>
                    {
                        None
                    }
                    None => {
                        let more = if fewest < *digits.end() { "at least " } else { "" };
                        let digits = if fewest == 1 { "digit" } else { "digits" };
                        let then = if closer.is_empty() {
                            String::new()
                        } else {
                            format!(", and then `{closer}`")
                        };
                        incomplete(format!("write {more}{fewest} {digits} in base {radix}{then}"))
                    }
                }
            }
        }
    }

    /// The meaning of the numeric escape at `range`, which may name code points up to `most`.
    fn code_point(&self, value: u32, most: u32, range: Range<usize>) -> Meaning {
        let (message, help) = if value > most {
            let message = format!("this escape is beyond U+{most:04X}, the last that it may name");
            (message, "use a smaller number")
        } else if self.form.escapes.refuses_surrogates && char::from_u32(value).is_none() {
            let message = format!("U+{value:04X} is a surrogate, which this literal cannot hold");
            (message, "write the whole character as one escape")
        } else {
            return Meaning::CodePoint(value);
        };
        Meaning::Error(Problem::new(ProblemKind::ForbiddenCodePoint, range, message, help).into())
    }

    /// An error whose fix is to escape `culprit`, if the dialect has an escape for it.
    fn error_with_escape(
        &self,
        kind: ProblemKind,
        range: Range<usize>,
        message: String,
        source: &str,
        culprit: Range<usize>,
    ) -> Meaning {
        let text = &source[culprit.clone()];
        let problem = match self.escape_for(text) {
            Some(escape) => Problem::new(
                kind,
                range,
                message,
                format!("write `{escape}` for `{}`", text.replace('\t', "\\t")),
            )
            .with_edit(culprit, escape),
            None => Problem::new(kind, range, message, "remove it, or write it in another way"),
        };
        Meaning::Error(problem.into())
    }

    /// An escape that stands for `text`, takes no line end, and cannot join a digit after it.
    pub(crate) fn escape_for(&self, text: &str) -> Option<String> {
        let fits = |escape: &&Escape| {
            matches!(&escape.action, Action::Replace(value) if value == text && escape.start != text)
                && !escape.start.contains('\n')
                && (!escape.start.ends_with('0') || !self.has_bare_numbers())
        };
        self.form
            .escapes
            .list
            .iter()
            .find(fits)
            .map(|escape| self.spell(&escape.start).into_owned())
    }

    fn has_bare_numbers(&self) -> bool {
        let escapes = &self.form.escapes;
        let is_bare = |escape: &Escape| Some(&escape.start) == escapes.mark.as_ref();
        escapes.list.iter().any(|it| matches!(it.action, Action::Number { .. }) && is_bare(it))
    }
}
