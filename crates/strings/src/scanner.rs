//! Finds where a literal and its interpolations end.

use std::ops::Range;

use crate::lines::{gap_end, is_gap_space, skip};
use crate::marks::Marks;
use crate::{Dialect, Edition, Literal, Problem, ProblemKind};

/// Where the parts of a literal lie in its source.
#[derive(Clone, Debug)]
pub(crate) struct Extent<'s> {
    pub source: &'s str,
    pub dialect: Dialect,
    /// The literal with its quotes.
    pub range: Range<usize>,
    /// What lies between the quotes.
    pub body: Range<usize>,
    /// What lies between each `${` and its `}`.
    pub interpolations: Vec<Range<usize>>,
}

impl Extent<'_> {
    pub fn is_closed(&self) -> bool {
        self.body.end < self.range.end
    }

    /// The source up to the closing quotes, so that no search can run past them.
    pub fn bytes(&self) -> &[u8] {
        &self.source.as_bytes()[..self.body.end]
    }

    /// `range` split around the interpolations, leaving out their `${` and `}`.
    pub fn text_runs(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let starts = [range.start].into_iter().chain(self.interpolations.iter().map(|i| i.end + 1));
        let ends = self.interpolations.iter().map(|i| i.start - 2).chain([range.end]);
        starts.zip(ends).map(|(start, end)| start.min(end)..end)
    }
}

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
    extent: Extent<'s>,
    state: State,
    problems: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    InText,
    InInterpolation,
    Done,
}

/// What ends a run of text.
enum Stop {
    Interpolation(usize),
    Quotes(Range<usize>),
    Unclosed(usize),
}

impl<'s> Scanner<'s> {
    /// Begins the literal whose opening quotes are at `start`. Every offset, given or returned,
    /// is into `source`.
    #[inline]
    pub fn new(source: &'s str, start: usize, dialect: Dialect) -> Self {
        let start = source.floor_char_boundary(start);
        let quotes = dialect.quotes();
        let is_literal = source[start..].starts_with(quotes);
        let body = match dialect {
            _ if !is_literal => start,
            Dialect::Code => skip(source.as_bytes(), start, |byte| byte == b'`'),
            _ => start + quotes.len(),
        };
        let (range, body) = (start..body, body..body);
        let extent = Extent { source, dialect, range, body, interpolations: Vec::new() };
        let mut scanner = Scanner { extent, state: State::InText, problems: Vec::new() };
        if !is_literal {
            let (message, help) = ("expected a string literal", format!("begin it with {quotes}"));
            scanner.problems.push(Problem::new(
                ProblemKind::NotALiteral,
                start..start,
                message,
                help,
            ));
            scanner.state = State::Done;
        }
        scanner
    }

    /// The dialect that it reads.
    pub fn dialect(&self) -> Dialect {
        self.extent.dialect
    }

    /// How far the literal has been read.
    pub fn offset(&self) -> usize {
        self.extent.range.end
    }

    /// Reads on to just after the next `${`, or to the end of the literal, where it gives `None`.
    /// An earlier `${` that was not closed is an error, and is read as text.
    #[inline]
    pub fn next_interpolation(&mut self) -> Option<usize> {
        let from = self.offset();
        match self.state {
            State::Done => return None,
            State::InText => {}
            State::InInterpolation => self.report_unclosed_interpolation(),
        }
        let bytes = self.extent.source.as_bytes();
        let stop = match self.extent.dialect {
            Dialect::Dhall => dhall_stop(bytes, from),
            Dialect::Haskell => haskell_stop(bytes, from),
            Dialect::Code => code_stop(bytes, from, self.extent.range.len()),
            dialect => quoted_stop(bytes, from, dialect),
        };
        let closing = match stop {
            Stop::Interpolation(at) => {
                self.state = State::InInterpolation;
                self.extent.range.end = at + 2;
                return Some(at + 2);
            }
            Stop::Quotes(quotes) => quotes,
            Stop::Unclosed(end) => end..end,
        };
        self.state = State::Done;
        self.extent.body.end = closing.start;
        self.extent.range.end = closing.end;
        None
    }

    /// Ends the open interpolation at the `}` at `brace`. Any other offset is ignored.
    pub fn close_interpolation(&mut self, brace: usize) {
        let is_brace = self.extent.source.as_bytes().get(brace) == Some(&b'}');
        if self.state == State::InInterpolation && is_brace && brace >= self.offset() {
            self.extent.interpolations.push(self.offset()..brace);
            self.extent.range.end = brace + 1;
            self.state = State::InText;
        }
    }

    /// Reads what is left of the literal, and works out its value.
    #[inline]
    pub fn finish(mut self, edition: Edition) -> Literal<'s> {
        while self.next_interpolation().is_some() {}
        if !self.extent.is_closed() && self.problems.is_empty() {
            self.report_unclosed();
        }
        Literal::decode(self.extent, edition, self.problems)
    }

    fn report_unclosed_interpolation(&mut self) {
        let opening = self.offset() - 2..self.offset();
        let escape = if self.extent.dialect == Dialect::Dhall { "''${" } else { "\\${" };
        let help = format!("end it with `}}`, or write `{escape}` for the plain characters");
        let message = "this `${` is never closed";
        let problem =
            Problem::new(ProblemKind::UnclosedInterpolation, opening.clone(), message, help);
        // A quote before `''${` would join it.
        let follows_quote = self.extent.dialect == Dialect::Dhall
            && self.extent.source[..opening.start].ends_with('\'');
        self.problems.push(if follows_quote {
            problem
        } else {
            problem.with_edit(opening, escape)
        });
    }

    fn report_unclosed(&mut self) {
        let Extent { source, dialect, range, body, .. } = &self.extent;
        let opening = range.start..body.start;
        let help = match dialect {
            Dialect::Code => {
                format!("end it with {} backticks on a line of their own", opening.len())
            }
            Dialect::Dhall | Dialect::Haskell => format!("end it with `{}`", dialect.quotes()),
            _ => "end it with `\"` on the same line".to_owned(),
        };
        let message = "this string literal is never closed";
        let problem = Problem::new(ProblemKind::Unclosed, opening.clone(), message, help);
        // Where a multi-line literal was meant to end is anyone's guess.
        self.problems.push(match dialect.is_multi_line() {
            true => problem,
            false => problem.with_edit(range.end..range.end, &source[opening]),
        });
    }

    /// Reads to the end, taking each interpolation to end at the first `}` that is not matched by
    /// a `{` or inside a nested literal.
    #[inline]
    pub(crate) fn count_braces(&mut self) {
        let (source, dialect) = (self.extent.source, self.extent.dialect);
        let quoted = if dialect == Dialect::Dhall { Dialect::DhallQuoted } else { dialect };
        while let Some(start) = self.next_interpolation() {
            match matching_brace(source.as_bytes(), start, quoted) {
                Some(brace) => self.close_interpolation(brace),
                None => break,
            }
        }
    }
}

fn matching_brace(bytes: &[u8], mut at: usize, quoted: Dialect) -> Option<usize> {
    // One entry for each open brace: the literal to go back to, if it began an interpolation.
    let mut open: Vec<Option<Dialect>> = Vec::new();
    loop {
        let after_word = bytes[at - 1].is_ascii_alphanumeric() || bytes[at - 1] == b'\'';
        let (literal, length) = match bytes.get(at..)? {
            [] => return None,
            [b'}', ..] if open.is_empty() => return Some(at),
            [b'}', ..] => (open.pop().flatten(), 1),
            [b'{', ..] => {
                open.push(None);
                (None, 1)
            }
            [b'"', ..] => (Some(quoted), 1),
            [b'\'', b'\'', b'\n' | b'\r', ..] if !after_word => (Some(Dialect::Dhall), 2),
            _ => (None, 1),
        };
        at += length;
        let stop = match literal {
            None => continue,
            Some(Dialect::Dhall) => dhall_stop(bytes, at),
            Some(_) => quoted_stop(bytes, at, quoted),
        };
        at = match stop {
            Stop::Interpolation(dollar) => {
                open.push(literal);
                dollar + 2
            }
            Stop::Quotes(quotes) => quotes.end,
            Stop::Unclosed(_) => return None,
        };
    }
}

fn dhall_stop(bytes: &[u8], mut at: usize) -> Stop {
    let mut marks = Marks::<false>::new(bytes, at, *b"'$");
    while let Some(mark) = marks.next_from(at) {
        at = mark;
        at += match &bytes[at..] {
            [b'$', b'{', ..] => return Stop::Interpolation(at),
            [b'\'', b'\'', b'\'', ..] => 3,
            [b'\'', b'\'', b'$', b'{', ..] => 4,
            [b'\'', b'\'', ..] => return Stop::Quotes(at..at + 2),
            _ => 1,
        };
    }
    Stop::Unclosed(bytes.len())
}

fn haskell_stop(bytes: &[u8], mut at: usize) -> Stop {
    let mut marks = Marks::<false>::new(bytes, at, *b"\"\\");
    while let Some(mark) = marks.next_from(at) {
        at = mark;
        at = match &bytes[at..] {
            [b'"', b'"', b'"', ..] => return Stop::Quotes(at..at + 3),
            [b'"', ..] => at + 1,
            _ => past_haskell_backslash(bytes, at),
        };
    }
    Stop::Unclosed(bytes.len())
}

/// Steps over as much of an escape or gap as could be mistaken for quotes or for another escape.
fn past_haskell_backslash(bytes: &[u8], at: usize) -> usize {
    match &bytes[at + 1..] {
        [b'^', b'\\', ..] => at + 3,
        [b'\\' | b'"' | b'$', ..] => at + 2,
        _ => gap_end(bytes, at).unwrap_or_else(|| skip(bytes, at + 1, is_gap_space)),
    }
}

fn code_stop(bytes: &[u8], from: usize, fence: usize) -> Stop {
    let mut at = crate::lines::line_end(bytes, from);
    let mut marks = Marks::<false>::new(bytes, at, *b"``");
    while let Some(mark) = marks.next_from(at) {
        let run = mark..skip(bytes, mark, |byte| byte == b'`');
        if run.len() >= fence {
            return Stop::Quotes(run);
        }
        at = run.end;
    }
    Stop::Unclosed(bytes.len())
}

fn quoted_stop(bytes: &[u8], mut at: usize, dialect: Dialect) -> Stop {
    loop {
        at = skip(bytes, at, |byte| !matches!(byte, b'"' | b'\\' | b'$' | b'\n' | b'\r'));
        at = match &bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return Stop::Unclosed(at),
            [b'"', ..] => return Stop::Quotes(at..at + 1),
            [b'$', b'{', ..] if dialect.interpolates() => return Stop::Interpolation(at),
            [b'\\', ..] if dialect.has_gaps() => past_haskell_backslash(bytes, at),
            [b'\\', b'\\' | b'"' | b'$', ..] => at + 2,
            _ => at + 1,
        };
    }
}
