use std::ops::Range;

use super::{Rewritten, Unwritable, custom};
use crate::custom::parent_indent;
use crate::decode::margin::{After, Lines};
use crate::decode::{code, dhall, haskell};
use crate::lines::{is_blank, line_end, skip};
use crate::{Dialect, Edition, Literal};

/// An old indent, and how many spaces follow the new margin in its place. `None` removes it.
type Indent = (Range<usize>, Option<usize>);

impl<'s> Literal<'s> {
    /// The literal with each line, and the closing quotes, moved to `margin`. The value, the
    /// relative indentation and the line ends stay as they are. Lines that begin inside an
    /// interpolation are the caller's to move.
    ///
    /// A literal that [ends at a dedent](crate::Form::ends_at_dedent) is moved under the parent
    /// that it has in its source, so `margin` must be deeper than that.
    pub fn reindent(&self, margin: &str) -> Result<Rewritten<'s>, Unwritable> {
        let (source, range) = (self.extent.source, self.range());
        self.reindent_to(range.end, margin, (&source[..range.start], &source[range.end..]))
    }

    /// Moves the text up to `end`, for a new place between the two texts that are `around` it.
    pub(crate) fn reindent_to(
        &self,
        end: usize,
        margin: &str,
        around: (&str, &str),
    ) -> Result<Rewritten<'s>, Unwritable> {
        let dialect = self.dialect();
        dialect
            .unless(!dialect.is_multi_line() || self.extent.is_one_line(), "it has no margin")?;
        self.check_rewritable(dialect)?;
        dialect.check_margin(margin, self.edition)?;
        let indents = match dialect {
            Dialect::Dhall => self.dhall_indents(),
            Dialect::Haskell => self.haskell_indents()?,
            _ if dialect.is_custom() => self.custom_indents()?,
            _ => self.code_indents(),
        };
        let source = self.extent.source;
        let mut indents = indents.into_iter().peekable();
        let mut pieces = Vec::new();
        let mut copied = self.range().start;
        for expression in self.interpolations().chain(std::iter::once(end..end)) {
            let mut piece = String::new();
            while let Some((old, new)) = indents.next_if(|(old, _)| old.start < expression.start) {
                piece.push_str(&source[copied..old.start]);
                if let Some(spaces) = new {
                    piece.push_str(margin);
                    piece.extend(std::iter::repeat_n(' ', spaces));
                }
                // An emptied line between a CR and an LF would vanish into one CRLF.
                if !old.is_empty() && piece.ends_with('\r') && source[old.end..].starts_with('\n') {
                    piece.push('\n');
                }
                copied = old.end;
            }
            pieces.push(piece + &source[copied..expression.start]);
            copied = expression.end;
        }
        if dialect == Dialect::Dhall && margin.is_empty() {
            // A line that was all margin is now empty, and an empty line may no longer count.
            let changes =
                Literal::read(&pieces.concat(), dialect, self.edition).text() != self.text();
            dialect.unless(changes, "with no margin, more white space would be stripped")?;
        }
        if self.extent.custom.is_some() {
            let (before, after) = self.fit_to_parent(&mut pieces[0], margin, around)?;
            let (expressions, value) = (self.expressions(), custom::runs(self));
            let is_same =
                custom::reads_back(dialect, (&before, after), &pieces, &expressions, &value);
            dialect.unless(!is_same, "its value would change")?;
        }
        Ok(Rewritten::new(self, pieces))
    }

    /// The white space that is stripped from each line, as the first line with text has it. It is
    /// empty if the literal [is preprocessed](Self::is_preprocessed).
    pub fn margin(&self) -> &'s str {
        let (extent, edition) = (&self.extent, self.edition);
        let range = match self.dialect() {
            _ if self.is_preprocessed() => None,
            Dialect::Dhall => {
                let lines = dhall::lines(extent);
                let length = dhall::Margin::of(&lines, edition).len();
                let line = lines.walk().find(|line| !line.is_empty());
                line.map(|line| line.start..line.start + length)
            }
            Dialect::Haskell => {
                let lines = haskell::Lines::of(extent, edition);
                let lines = lines.iter().skip(1).filter(|line| !line.is_blank());
                let line = lines.min_by_key(|line| line.indent);
                line.map(|line| line.start..skip(extent.bytes(), line.start, is_blank))
            }
            Dialect::Code => Some(code::margin(extent)),
            _ => {
                return extent
                    .custom
                    .as_ref()
                    .map_or("", |custom| Lines::of(extent, custom).margin);
            }
        };
        range.map_or("", |range| &extent.source[range])
    }

    /// Rewrites any indent indicator in the `first` piece, and gives as much of the texts around the
    /// literal as can change its value. That is none, unless it ends at a dedent.
    fn fit_to_parent<'a>(
        &self,
        first: &mut String,
        margin: &str,
        (before, after): (&str, &'a str),
    ) -> Result<(String, &'a str), Unwritable> {
        let Some(reading) = self.extent.custom.as_ref().filter(|custom| custom.dedent.is_some())
        else {
            return Ok(Default::default());
        };
        let opening = reading.opening;
        let parent = parent_indent(opening.form, before);
        if opening.indent_indicator().is_some() {
            let depth = opening.form.measure.split(margin).0.saturating_sub(parent);
            self.dialect()
                .unless(!(1..=9).contains(&depth), "an indent indicator is from 1 to 9")?;
            let quotes = opening.prefix.len()..self.extent.body.start - self.range().start;
            first.replace_range(quotes, &opening.quotes.open.replace('*', &depth.to_string()));
        }
        let next_text = after.len() - after.trim_start_matches([' ', '\n', '\r']).len();
        Ok((" ".repeat(parent), &after[..line_end(after.as_bytes(), next_text)]))
    }

    fn custom_indents(&self) -> Result<Vec<Indent>, Unwritable> {
        let Some(reading) = &self.extent.custom else { return Ok(Vec::new()) };
        let mut indents = Vec::new();
        for line in Lines::of(&self.extent, reading).all {
            match line.after {
                // These start in the middle of a written line, where a new margin has no place.
                After::OpeningQuotes => continue,
                After::EscapedLineEnd if line.stripped.is_empty() => continue,
                After::EscapedLineEnd => {}
                // With `Measure::TabStops` it would have another value, so it is best left alone.
                _ => self.dialect().unless(line.lacks_margin, "a blank line widens its margin")?,
            }
            let is_empty = line.is_blank && !line.is_closing && line.stripped == line.indent;
            indents.push((line.stripped, (!is_empty).then_some(0)));
        }
        Ok(indents)
    }

    fn dhall_indents(&self) -> Vec<Indent> {
        let lines = dhall::lines(&self.extent);
        let old = dhall::Margin::of(&lines, self.edition).len();
        let counts = |line: &Range<usize>| {
            !line.is_empty()
                || line.end == self.extent.body.end
                || self.edition == Edition::Original
        };
        let lines = lines.walk().filter(counts);
        lines.map(|line| (line.start..line.start + old, Some(0))).collect()
    }

    fn code_indents(&self) -> Vec<Indent> {
        let old = code::margin(&self.extent);
        let lines = code::lines(&self.extent);
        let lines = lines.walk().skip(1).filter(|line| !line.is_empty() && line.start < old.start);
        let indent = |line: Range<usize>| {
            (line.start..line.start + old.len(), (line.len() > old.len()).then_some(0))
        };
        lines.map(indent).chain([(old.clone(), Some(0))]).collect()
    }

    fn haskell_indents(&self) -> Result<Vec<Indent>, Unwritable> {
        let bytes = self.extent.bytes();
        let mut starts = Vec::new();
        let lines = haskell::Lines::of(&self.extent, self.edition);
        for line in lines.iter() {
            if line.start > self.extent.body.start {
                // Only the original edition lets an indent run on after a gap.
                let is_split = !line.is_blank() && line.text > skip(bytes, line.start, is_blank);
                self.dialect().unless(is_split, "a gap splits an indent")?;
                let has_tab = bytes[line.text..line.leading_gaps_end(bytes)]
                    .split(|&byte| byte == b'\\')
                    .step_by(2)
                    .any(|between_gaps| between_gaps.contains(&b'\t'));
                self.dialect().unless(has_tab, "a tab after a gap would change its width")?;
                starts.push(line.start);
            }
            // Lines that begin inside a gap mean nothing, but move with the rest.
            let gap_lines =
                memchr::memchr2_iter(b'\n', b'\r', &bytes[line.start..line.line_end.start]);
            starts.extend(gap_lines.map(|at| line.start + at + 1));
        }
        let blanks = |&start: &usize| start..skip(bytes, start, is_blank);
        let width = |blanks: Range<usize>| {
            let has_text = !matches!(bytes.get(blanks.end), None | Some(b'\n' | b'\r' | b'\x0C'));
            has_text.then(|| bytes[blanks].iter().fold(0, |at, &byte| haskell::advance(at, byte)))
        };
        // With no margin to be relative to, the lines in gaps would move further each time.
        let old = lines
            .margin()
            .or_else(|| starts.iter().map(blanks).filter_map(width).min())
            .unwrap_or(0);
        let indent = |blanks: Range<usize>| {
            let spaces = width(blanks.clone()).map(|width| width.saturating_sub(old));
            let closing = (blanks.end == bytes.len()).then_some(0);
            (blanks, spaces.or(closing))
        };
        Ok(starts.iter().map(blanks).map(indent).collect())
    }
}
