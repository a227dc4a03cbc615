//! Finds where a literal and its interpolations end.

mod errors;
mod standalone;
mod stop;

use crate::custom::{Opening, Reading};
use crate::extent::Extent;
use crate::lines::Stop;
use crate::{Dialect, Edition, Literal, Problem};
use stop::{code_stop, dhall_stop, haskell_stop, quoted_stop};

/// Reads a literal in step with a lexer, which alone knows where an interpolated expression ends.
/// [`Literal::read`] is simpler if counting braces will do.
///
/// ```
/// use shiner_strings::{Dialect, Edition, Scanner};
///
/// let source = r#"say "a${ '}' }b""#;
/// let mut scanner = Scanner::new(source, 4, Dialect::Quoted);
/// assert_eq!(scanner.next_interpolation(), Some(8));
/// scanner.close_interpolation(13); // Your lexer knows that the first `}` is a character.
/// assert_eq!(scanner.next_interpolation(), None);
/// assert_eq!(scanner.finish(Edition::Current).text(), "ab");
/// ```
#[derive(Clone, Debug)]
pub struct Scanner<'s> {
    pub(crate) extent: Extent<'s>,
    state: State,
    problems: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    InText,
    InInterpolation,
    Done,
}

impl<'s> Scanner<'s> {
    /// Begins the literal whose opening quotes are at `start`. Every offset, given or returned,
    /// is into `source`.
    #[inline]
    pub fn new(source: &'s str, start: usize, dialect: Dialect) -> Self {
        let start = source.floor_char_boundary(start);
        let (body, custom) = match dialect.declared() {
            Some(declared) if declared.mistakes().is_empty() => {
                let found = Opening::find(declared, source, start);
                let reading = |opening, end| Reading::new(declared, opening, source, start..end);
                found.map(|(opening, end)| (end, Box::new(reading(opening, end)))).unzip()
            }
            _ => (dialect.opening_end(source, start), None),
        };
        let (body, state, problems) = match body {
            Some(body) => (body, State::InText, Vec::new()),
            None => (start, State::Done, vec![errors::not_a_literal(dialect, start)]),
        };
        let (range, body) = (start..body, body..body);
        let extent = Extent { source, dialect, range, body, interpolations: Vec::new(), custom };
        Scanner { extent, state, problems }
    }

    /// The dialect that it reads.
    pub fn dialect(&self) -> Dialect {
        self.extent.dialect
    }

    /// How far the literal has been read.
    pub fn offset(&self) -> usize {
        self.extent.range.end
    }

    /// Reads on to just after the next `${`, or whatever opens an interpolation, or to the end of
    /// the literal, where it gives `None`. An earlier one that was not closed is an error, and is
    /// read as text.
    #[inline]
    pub fn next_interpolation(&mut self) -> Option<usize> {
        if let Some(end) = self.name_end() {
            self.close_interpolation(end);
        }
        let (source, from) = (self.extent.source, self.offset());
        match (self.state, self.extent.custom.as_ref().and_then(|custom| custom.pending.clone())) {
            (State::Done, _) => return None,
            (State::InText, _) => {}
            (_, Some(open)) => self.problems.push(errors::custom_interpolation(source, open)),
            (_, None) => self.problems.push(errors::interpolation(&self.extent, from)),
        }
        let bytes = source.as_bytes();
        let stop = match (&mut self.extent.custom, self.extent.dialect) {
            (Some(custom), _) => custom.next_stop(source, from),
            (_, Dialect::Dhall) => dhall_stop(bytes, from),
            (_, Dialect::Haskell) => haskell_stop(bytes, from),
            (_, Dialect::Code) => code_stop(bytes, from, self.extent.range.len()),
            (_, dialect) => quoted_stop(bytes, from, dialect),
        };
        let closing = match stop {
            Stop::Interpolation(mark) => {
                self.state = State::InInterpolation;
                self.extent.range.end = mark.end;
                return Some(mark.end);
            }
            Stop::Quotes(quotes) => quotes,
            Stop::Unclosed(end) => end..end,
        };
        let spec =
            self.extent.custom.as_mut().and_then(|custom| custom.abandon_specs(closing.start));
        if let Some(open) = spec.filter(|_| self.problems.is_empty()) {
            self.problems.push(errors::custom_interpolation(source, open));
        }
        self.state = State::Done;
        self.extent.body.end = closing.start;
        self.extent.range.end = closing.end;
        None
    }

    /// Where the open interpolation ends, if it is a single name as in `$name`.
    pub fn name_end(&self) -> Option<usize> {
        self.extent.custom.as_ref()?.name_end(self.extent.source)
    }

    /// Whether the open expression can end at `at`: its closing mark is there, or whatever else
    /// the dialect lets follow it. Ask only outside the expression's own brackets.
    #[inline]
    pub fn can_close_interpolation(&self, at: usize) -> bool {
        let source = self.extent.source;
        self.is_in_interpolation()
            && at >= self.offset()
            && source.is_char_boundary(at)
            && match &self.extent.custom {
                Some(custom) => custom.field_ending_at(source, at).is_some(),
                None => source[at..].starts_with('}'),
            }
    }

    /// Ends the open expression at `brace`, if it [can](Self::can_close_interpolation) end there.
    /// Any other offset is ignored.
    pub fn close_interpolation(&mut self, brace: usize) {
        if !self.can_close_interpolation(brace) {
            return;
        }
        self.extent.interpolations.push(self.offset()..brace);
        (self.extent.range.end, self.state) = (brace + 1, State::InText);
        if let Some(custom) = &mut self.extent.custom
            && let Some(field) = custom.field_ending_at(self.extent.source, brace)
        {
            self.extent.range.end = field.end;
            custom.push_field(field);
        }
    }

    /// Reads what is left of the literal, and works out its value.
    #[inline]
    pub fn finish(mut self, edition: Edition) -> Literal<'s> {
        while self.next_interpolation().is_some() {}
        if !self.is_closed() && self.problems.is_empty() {
            self.problems.push(errors::literal(&self.extent));
        }
        Literal::decode(self.extent, edition, self.problems)
    }

    fn is_closed(&self) -> bool {
        self.state == State::Done && self.extent.is_closed()
    }

    fn is_in_interpolation(&self) -> bool {
        self.state == State::InInterpolation
    }
}
