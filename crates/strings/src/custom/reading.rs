//! Scans a custom literal once, to find its end and list its escapes, line ends and interpolations.

use std::ops::Range;

use super::opening::{Opening, word_end};
use super::unescape::Meaning;
use super::{Declared, Dedent, Pair};
use crate::Problem;
use crate::lines::{Stop, is_blank, is_gap_space, skip};

/// A part of a literal that is not copied verbatim into the value.
#[derive(Clone, Debug)]
pub(crate) enum Atom {
    LineEnd,
    /// An escape. If it `ends_line`, the next line has a margin like any other.
    Text {
        text: &'static str,
        ends_line: bool,
    },
    CodePoint(u32),
    /// An escape for white space that the rules on lines take as if it were raw.
    Blank(char),
    /// An outermost interpolation with all its marks: an index into [`Reading::fields`].
    Field(usize),
}

impl Atom {
    /// The one character that it stands for, if it is such an escape.
    pub fn character(&self) -> Option<char> {
        match *self {
            Atom::Text { text, .. } => text.parse().ok(),
            Atom::CodePoint(code_point) => char::from_u32(code_point),
            Atom::Blank(blank) => Some(blank),
            Atom::LineEnd | Atom::Field(_) => None,
        }
    }
}

/// The ranges of an interpolation's marks, conversion and format spec.
#[derive(Clone, Debug)]
pub(crate) struct FieldMarks {
    pub opening: Range<usize>,
    pub pair: &'static Pair,
    pub echo_end: Option<usize>,
    pub conversion: Option<Range<usize>>,
    pub spec: Option<Range<usize>>,
    pub end: usize,
    /// The index of the next field that is not inside this one.
    pub next: usize,
}

/// What has been scanned of one custom literal.
#[derive(Clone, Debug)]
pub(crate) struct Reading<'s> {
    declared: Declared,
    pub opening: Opening<'s>,
    pub atoms: Vec<(Range<usize>, Atom)>,
    pub fields: Vec<FieldMarks>,
    pub problems: Vec<Problem>,
    /// The opening mark that was read last, if its expression has not ended.
    pub pending: Option<(Range<usize>, &'static Pair)>,
    pub dedent: Option<Dedent>,
    /// The end of any comment on the opening line.
    pub comment_end: Option<usize>,
    /// Where the last line end ends, if it is a lone CR.
    lone_cr_end: Option<usize>,
    /// The fields whose format specs are being read, outermost first.
    open_specs: Vec<usize>,
}

impl<'s> Reading<'s> {
    /// For the literal whose opening quotes are at `quotes`.
    pub fn new(
        declared: Declared,
        opening: Opening<'s>,
        source: &str,
        quotes: Range<usize>,
    ) -> Self {
        let (atoms, fields, problems, pending, lone_cr_end, open_specs) = Default::default();
        let dedent = Dedent::new(opening, &source[..quotes.start]);
        let comment_end = opening.comment_end(source, quotes.end);
        Reading {
            declared,
            opening,
            atoms,
            fields,
            problems,
            pending,
            dedent,
            comment_end,
            lone_cr_end,
            open_specs,
        }
    }

    /// Reads text from `at` on.
    pub fn next_stop(&mut self, source: &str, at: usize) -> Stop {
        let (bytes, opening) = (source.as_bytes(), self.opening);
        self.pending = None;
        let (mut at, mut extra_quotes) = (at.max(self.comment_end.unwrap_or(0)), 0);
        loop {
            if self.is_at_dedent(source, at) {
                return self.end_without_quotes(source, at);
            }
            at = skip(bytes, at, |byte| !self.declared.may_begin_mark(byte));
            if at == bytes.len() {
                return self.end_without_quotes(source, at);
            }
            let spec = self.open_specs.last().map(|&index| &self.fields[index]);
            if let Some(end) = spec.and_then(|field| opening.end_of(&field.pair.close, source, at))
            {
                self.end_spec(at..end);
                at = end;
                continue;
            }
            let mut closing =
                opening.closing_end(source, at).filter(|&end| self.may_close(bytes, at..end));
            let is_extra = closing.take_if(|_| opening.closes_later(source, at, extra_quotes));
            extra_quotes = is_extra.map_or(0, |_| extra_quotes + 1);
            let interpolation = self.interpolation(source, at);
            // In a spec, `{{` is two opening marks.
            let may_escape = self.declared.may_begin_escape(bytes[at])
                && (spec.is_none() || interpolation.is_none());
            let escape = may_escape.then(|| opening.escape(source, at)).flatten();
            let mark = opening.form.escapes.mark.as_ref();
            let mark_end = mark.and_then(|mark| opening.end_of(mark, source, at));
            let escape = escape.filter(|escape| Some(escape.0) >= mark_end);
            let escape_end = escape.as_ref().map(|escape| escape.0).or(mark_end);
            if let Some(end) = closing
                && closing >= escape_end.max(interpolation.map(|it| it.0))
            {
                return Stop::Quotes(at..end);
            }
            if let Some((end, pair)) = interpolation.filter(|it| Some(it.0) >= escape_end) {
                self.pending = Some((at..end, pair));
                return Stop::Interpolation(at..end);
            }
            let next = source.ceil_char_boundary(at + 1);
            at = match escape.or_else(|| opening.unknown_escape(source, at)) {
                Some((end, meaning)) => self.take(source, at..end, meaning),
                None if opening.form.line_ends.length(bytes, at) > 0 => {
                    match opening.quotes.is_multi_line {
                        true => self.line_end(bytes, at),
                        false => return Stop::Unclosed(at),
                    }
                }
                None if opening.form.escapes.is_ascii_only && !bytes[at].is_ascii() => {
                    let end = skip(bytes, at, |byte| !byte.is_ascii());
                    self.take(source, at..end, opening.refusal(source, at..end))
                }
                None => next,
            };
        }
    }

    /// Whether closing `quotes` are alone on their line, if they must be.
    fn may_close(&self, bytes: &[u8], quotes: Range<usize>) -> bool {
        let Opening { form, quotes: pair, .. } = self.opening;
        let is_last = || quotes.end == bytes.len() || form.line_ends.length(bytes, quotes.end) > 0;
        let is_first = || {
            matches!(self.atoms.last(), Some((line_end, Atom::LineEnd))
                if skip(bytes, line_end.end, is_blank) == quotes.start)
        };
        !(form.closes_alone_on_line && pair.is_multi_line) || (is_last() && is_first())
    }

    /// Whether a line starts `at` that is outside a literal that ends at a dedent.
    fn is_at_dedent(&mut self, source: &str, at: usize) -> bool {
        self.dedent.as_mut().is_some_and(|dedent| {
            source[..at].ends_with(['\n', '\r'])
                && self.atoms.last().is_some_and(|last| last.0.end == at)
                && dedent.ends_before(&source[at..])
        })
    }

    fn end_without_quotes(&mut self, source: &str, at: usize) -> Stop {
        let Some(dedent) = &mut self.dedent else { return Stop::Unclosed(at) };
        dedent.finish(&source[..at], &self.atoms);
        Stop::Quotes(at..at)
    }

    /// Where the pending interpolation ends, if it is a single name.
    pub fn name_end(&self, source: &str) -> Option<usize> {
        let (mark, _) = self.pending.as_ref().filter(|(_, pair)| pair.close.is_empty())?;
        word_end(source, mark.end)
    }

    /// The marks of the pending interpolation, if its expression can end at `at`.
    pub fn field_ending_at(&self, source: &str, mut at: usize) -> Option<FieldMarks> {
        let (opening, pair) = self.pending.clone()?;
        let next = self.fields.len() + 1;
        let mut field = FieldMarks {
            opening,
            pair,
            echo_end: None,
            conversion: None,
            spec: None,
            end: at,
            next,
        };
        if pair.close.is_empty() {
            return (self.name_end(source) == Some(at)).then_some(field);
        }
        let form = self.opening.form;
        let after = |mark: &Option<String>, at| self.opening.end_of(mark.as_ref()?, source, at);
        if let Some(end) = after(&form.echo, at) {
            at = skip(source.as_bytes(), end, is_gap_space);
            field.echo_end = Some(at);
        }
        if let Some(word) = after(&form.conversion, at) {
            at = word_end(source, word)?;
            field.conversion = Some(word..at);
        }
        let closed = self.opening.end_of(&pair.close, source, at);
        field.end = closed.or_else(|| after(&form.spec, at))?;
        field.spec = closed.is_none().then_some(field.end..field.end);
        Some(field)
    }

    /// Ends the pending expression. Text, or a format spec, goes on at the field's `end`.
    pub fn push_field(&mut self, field: FieldMarks) {
        let index = self.fields.len();
        self.push(field.opening.start..field.end, Atom::Field(index));
        self.open_specs.extend(field.spec.is_some().then_some(index));
        self.fields.push(field);
        self.pending = None;
    }

    /// Ends any format specs with the text at `end`, and gives the opening mark of the outermost.
    pub fn abandon_specs(&mut self, end: usize) -> Option<(Range<usize>, &'static Pair)> {
        let outermost = &self.fields[*self.open_specs.first()?];
        let unclosed = (outermost.opening.clone(), outermost.pair);
        while !self.open_specs.is_empty() {
            self.end_spec(end..end);
        }
        Some(unclosed)
    }

    fn end_spec(&mut self, closer: Range<usize>) {
        let (Some(index), next) = (self.open_specs.pop(), self.fields.len()) else { return };
        let field = &mut self.fields[index];
        (field.spec, field.end, field.next) = (Some(field.end..closer.start), closer.end, next);
        // No atom is listed inside a spec, so the last is the outermost field.
        if let Some((range, _)) = self.atoms.last_mut() {
            range.end = closer.end;
        }
    }

    fn interpolation(&self, source: &str, at: usize) -> Option<(usize, &'static Pair)> {
        // A name at the very end of an unclosed literal is text, or no piece would follow it.
        let goes_on = |end: usize| match source.as_bytes().get(end) {
            Some(b'\n' | b'\r') => self.opening.quotes.is_multi_line,
            next => next.is_some(),
        };
        let opens = self.opening.form.interpolations.iter().filter_map(|pair| {
            let end = self.opening.end_of(&pair.open, source, at)?;
            (!pair.close.is_empty() || word_end(source, end).is_some_and(goes_on))
                .then_some((end, pair))
        });
        opens.max_by_key(|open| open.0)
    }

    /// Records the escape at `range`, and returns where scanning resumes.
    fn take(&mut self, source: &str, range: Range<usize>, meaning: Meaning) -> usize {
        let (end, ends_line) = (range.end, source[range.clone()].ends_with(['\n', '\r']));
        match meaning {
            Meaning::Text(text) => self.push(range, Atom::Text { text, ends_line }),
            Meaning::TextAfterSkip(text) => self.push(range, Atom::Text { text, ends_line: false }),
            Meaning::CodePoint(code_point) => match self.as_raw(&source[range.clone()], code_point)
            {
                only @ Some('\n' | '\r') => self.push_line_end(range, only),
                Some(blank) if self.opening.form.measure.is_indent(blank) => {
                    self.push(range, Atom::Blank(blank))
                }
                _ => self.code_point(range, code_point),
            },
            Meaning::Verbatim => {}
            Meaning::Error(problem) => self.problems.push(*problem),
            Meaning::BeforeLineEnd { is_kept } => {
                if !is_kept {
                    self.push(range, Atom::Text { text: "", ends_line: false });
                }
                return self.line_end(source.as_bytes(), end);
            }
        }
        end
    }

    /// The character of an escape that is read before the rules on lines apply.
    fn as_raw(&self, written: &str, code_point: u32) -> Option<char> {
        let starts = &self.opening.form.escapes.before_margin;
        let is_early = starts.iter().any(|start| written.starts_with(start));
        char::from_u32(code_point).filter(|_| is_early && self.opening.quotes.is_multi_line)
    }

    fn code_point(&mut self, range: Range<usize>, low: u32) {
        if let Some((before, Atom::CodePoint(high @ 0xD800..0xDC00))) = self.atoms.last_mut()
            && self.opening.form.escapes.joins_surrogates
            && before.end == range.start
            && (0xDC00..0xE000).contains(&low)
        {
            (before.end, *high) = (range.end, 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00));
        } else {
            self.push(range, Atom::CodePoint(low));
        }
    }

    fn line_end(&mut self, bytes: &[u8], at: usize) -> usize {
        let end = at + self.opening.form.line_ends.length(bytes, at);
        let is_crlf = end - at == 2;
        self.push_line_end(at..end, if is_crlf { None } else { Some(bytes[at].into()) });
        end
    }

    /// Records a line end, which is CRLF or the `only` character. A CR and an LF are one line end
    /// even if either is written as an escape.
    fn push_line_end(&mut self, range: Range<usize>, only: Option<char>) {
        let follows_cr = self.lone_cr_end == Some(range.start);
        self.lone_cr_end = (only == Some('\r')).then_some(range.end);
        match self.atoms.last_mut() {
            Some((cr, Atom::LineEnd)) if follows_cr && only == Some('\n') => cr.end = range.end,
            _ => self.push(range, Atom::LineEnd),
        }
    }

    fn push(&mut self, range: Range<usize>, atom: Atom) {
        if self.open_specs.is_empty() {
            self.atoms.push((range, atom));
        }
    }
}
