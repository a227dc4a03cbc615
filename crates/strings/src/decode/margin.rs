//! The lines of a literal in a custom dialect, and the margin that is stripped from them.

use std::ops::Range;

use super::{Sink, code};
use crate::custom::{Atom, Margin, Measure, Reading};
use crate::extent::Extent;
use crate::lines::{Prefix, first_line_end};
use crate::{Problem, ProblemKind};

/// What a line comes after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum After {
    OpeningQuotes,
    /// The line end that starts at this offset.
    LineEnd(usize),
    /// An escape that is written with a line end last, such as one that joins lines.
    Continuation,
    /// An escape that stands for a line end. The line is stripped, but does not count.
    EscapedLineEnd,
}

/// A line that may have a margin. Lines that begin inside an interpolation or a gap are left out.
pub(crate) struct Line {
    pub after: After,
    /// Its leading white space.
    pub indent: Range<usize>,
    /// The white space that is not in the value.
    pub stripped: Range<usize>,
    pub is_blank: bool,
    pub is_closing: bool,
    /// Whether it has text, and a narrower indent than the margin.
    pub lacks_margin: bool,
    /// The index of the first atom at or after its start.
    first_atom: usize,
}

/// The lines of a literal, and its margin.
pub(crate) struct Lines<'s> {
    pub all: Vec<Line>,
    /// The margin as it is written on the first line that decides it.
    pub margin: &'s str,
    rule: Margin,
}

/// The text of a literal, from which indents are read.
struct Text<'a> {
    source: &'a str,
    atoms: &'a [(Range<usize>, Atom)],
    measure: Measure,
}

impl<'s> Lines<'s> {
    pub(crate) fn of(extent: &Extent<'s>, reading: &Reading<'_>) -> Self {
        let (source, form) = (&extent.source[..extent.body.end], reading.opening.form);
        let rule = if reading.opening.quotes.is_multi_line { form.margin } else { Margin::None };
        let text = Text { source, atoms: &reading.atoms, measure: form.measure };
        let opening = (rule == Margin::SharedWithOpeningLine)
            .then(|| text.line(After::OpeningQuotes, extent.body.start, 0));
        let later = reading.atoms.iter().enumerate().filter_map(|(index, (range, atom))| {
            let after = match atom {
                Atom::LineEnd => After::LineEnd(range.start),
                Atom::Text { text: "\n", .. } if form.strips_after_escaped_line_ends => {
                    After::EscapedLineEnd
                }
                Atom::Text { ends_line: true, .. } => After::Continuation,
                _ => return None,
            };
            Some(text.line(after, range.end, index + 1))
        });
        let mut all: Vec<Line> = opening.into_iter().chain(later).collect();
        if let Some(last) = all.last_mut().filter(|_| reading.dedent.is_none()) {
            last.is_closing = matches!(last.after, After::LineEnd(_) | After::Continuation);
        }

        let mut lines = Lines { all, margin: "", rule };
        match (rule, form.measure) {
            (Margin::None, _) => return lines,
            (Margin::FirstLine, _) => {
                lines.strip_width(&text, reading.dedent.as_ref().and_then(|it| it.margin));
            }
            (_, Measure::Prefix) => lines.strip_prefix(source),
            _ => lines.strip_width(&text, lines.least_width(&text)),
        }
        if let Some(last) = lines.all.last_mut().filter(|it| it.is_closing && it.is_blank)
            && matches!(rule, Margin::Shared | Margin::SharedWithOpeningLine)
        {
            last.stripped = last.indent.clone();
        }
        let margin = lines.counted().next().map_or("", |line| &source[line.stripped.clone()]);
        Lines { margin, ..lines }
    }

    fn counts(&self, line: &Line) -> bool {
        match self.rule {
            _ if line.after == After::EscapedLineEnd => false,
            Margin::SharedWithClosingLine => !line.is_blank || line.is_closing,
            Margin::ClosingLine => line.is_closing,
            _ => !line.is_blank,
        }
    }

    fn counted(&self) -> impl Iterator<Item = &Line> {
        self.all.iter().filter(|line| self.counts(line))
    }

    fn strip_prefix(&mut self, source: &str) {
        let mut indents = self.counted().map(|line| &source.as_bytes()[line.indent.clone()]);
        let first = Prefix::new(indents.next().unwrap_or_default());
        let margin = indents.fold(first, |shared, indent| shared.shared_with(indent)).bytes;
        for line in &mut self.all {
            let has_margin = source.as_bytes()[line.indent.clone()].starts_with(margin);
            line.stripped.end =
                if has_margin { line.indent.start + margin.len() } else { line.indent.end };
            line.lacks_margin = !has_margin && !line.is_blank;
        }
    }

    fn least_width(&self, text: &Text<'_>) -> Option<usize> {
        let mut carried = 0;
        let widths = self.all.iter().filter_map(|line| {
            let width = text.width(line, carried);
            let carries = line.is_blank && text.measure == Measure::CarriedTabStops;
            carried = if carries { width } else { 0 };
            self.counts(line).then_some(width)
        });
        widths.min()
    }

    /// With no `margin`, no line has text, and all white space is stripped.
    fn strip_width(&mut self, text: &Text<'_>, margin: Option<usize>) {
        for line in &mut self.all {
            let Some(margin) = margin else {
                line.stripped = line.indent.clone();
                continue;
            };
            // Nix and Ruby strip the value, so where an indent is short, escaped blanks go too.
            let mut column = 0;
            let fitting = text.blanks(line.indent.start, line.first_atom, true).take_while(|it| {
                column = text.measure.advance(column, it.1);
                column <= margin
            });
            line.stripped.end = fitting.last().map_or(line.indent.start, |it| it.0);
            line.lacks_margin = !line.is_blank && text.width(line, 0) < margin;
        }
    }

    /// Reports at most one error, however many lines lack the margin.
    pub(super) fn check(&self, extent: &Extent<'_>, sink: &mut impl Sink) {
        let outside = self.all.iter().find(|line| line.lacks_margin);
        match (self.rule, self.all.last(), outside) {
            (Margin::ClosingLine, Some(closing), _) if !closing.is_blank => sink.problem(|| {
                let (end, line_end) =
                    (extent.body.end, first_line_end(&extent.source[extent.body.clone()]));
                let message = "only white space may stand before the closing quotes";
                let help = "put them on a line of their own";
                Problem::new(ProblemKind::TextBeforeFence, closing.indent.end..end, message, help)
                    .with_edit(end..end, [line_end, self.margin].concat())
            }),
            (Margin::ClosingLine, _, Some(line)) => {
                sink.problem(|| code::outside_margin(line.indent.clone(), self.margin, "quote"));
            }
            (Margin::FirstLine, _, Some(line)) => sink.problem(|| {
                let message = "this line is indented less than the margin of its literal";
                let help = "indent it as far as the literal's first line, and any blank line \
                            or indent indicator before that";
                Problem::new(ProblemKind::OutsideMargin, line.indent.clone(), message, help)
            }),
            _ => {}
        }
    }
}

impl Text<'_> {
    fn line(&self, after: After, start: usize, first_atom: usize) -> Line {
        let end = self.blanks(start, first_atom, false).last().map_or(start, |it| it.0);
        let is_blank = match self.atoms[first_atom..].iter().find(|it| it.0.start >= end) {
            Some((range, atom)) => range.start == end && matches!(atom, Atom::LineEnd),
            None => end == self.source.len(),
        };
        let (indent, stripped) = (start..end, start..start);
        Line {
            after,
            indent,
            stripped,
            is_blank,
            is_closing: false,
            lacks_margin: false,
            first_atom,
        }
    }

    /// The column at which the indent of `line` ends, if it starts at `column`.
    fn width(&self, line: &Line, column: usize) -> usize {
        let blanks = self.blanks(line.indent.start, line.first_atom, false);
        blanks.fold(column, |column, (_, blank)| self.measure.advance(column, blank))
    }

    /// The end and the character of each blank in the run that starts `at`.
    fn blanks(
        &self,
        mut at: usize,
        first_atom: usize,
        with_escapes: bool,
    ) -> impl Iterator<Item = (usize, char)> {
        let mut atoms = self.atoms[first_atom..].iter().peekable();
        std::iter::from_fn(move || {
            let character;
            (at, character) = match atoms.next_if(|it| it.0.start == at) {
                None => self.source[at..].chars().next().map(|it| (at + it.len_utf8(), it))?,
                Some((range, Atom::Blank(blank))) => (range.end, *blank),
                Some((range, atom)) if with_escapes => (range.end, atom.character()?),
                Some(_) => return None,
            };
            self.measure.is_indent(character).then_some((at, character))
        })
    }
}
