use std::ops::Range;

use super::escape::Escaper;
use super::{Rewritten, Unwritable, custom};
use crate::decode::{Sink, decode};
use crate::{Dialect, Literal};

impl<'s> Literal<'s> {
    /// The same value as a literal of the double-quoted `dialect`, on one line.
    /// [`Dialect::Quoted`] can hold the value of any valid literal that has no format specs. A
    /// dialect of your own will do too, if it can hold the value on one line.
    pub fn twin(&self, dialect: Dialect) -> Result<Rewritten<'s>, Unwritable> {
        self.write_twin(dialect, false)
    }

    /// A [`twin`](Self::twin) with a gap at each line end, so that it takes up the same lines.
    ///
    /// ```
    /// use shiner_strings::{Dialect, Edition, Literal};
    ///
    /// let literal = Literal::read("''\n  a\n  ''", Dialect::Dhall, Edition::Current);
    /// let twin = literal.twin_with_gaps(Dialect::Quoted)?.to_string();
    /// assert_eq!(twin.lines().collect::<Vec<_>>(), [r#""\"#, r" \a\n\", r#"  \""#]);
    /// # Ok::<(), shiner_strings::Unwritable>(())
    /// ```
    pub fn twin_with_gaps(&self, dialect: Dialect) -> Result<Rewritten<'s>, Unwritable> {
        dialect.unless(!dialect.has_gaps(), "it has no gaps")?;
        self.write_twin(dialect, true)
    }

    fn write_twin(&self, dialect: Dialect, gaps: bool) -> Result<Rewritten<'s>, Unwritable> {
        self.check_rewritable(dialect)?;
        let mut fields = self.extent.custom.iter().flat_map(|custom| &custom.fields);
        let has_format =
            fields.any(|it| it.echo_end.is_some() || it.conversion.is_some() || it.spec.is_some());
        dialect.unless(has_format, "a twin has no conversions or format specs")?;
        if let Some(declared) = dialect.declared() {
            let pieces = custom::write(declared, &custom::runs(self), &self.expressions(), None)?;
            return Ok(Rewritten::new(self, pieces));
        }
        dialect.unless(dialect.is_multi_line(), "a twin is double-quoted")?;
        let interpolates = !self.extent.interpolations.is_empty();
        dialect.unless(interpolates && !dialect.interpolates(), "it has no interpolation")?;
        let mut twin = Twin {
            source: self.extent.source,
            escaper: Escaper::new(dialect),
            pieces: Vec::new(),
            lines_kept_to: gaps.then_some(self.extent.body.start),
            result: Ok(()),
        };
        decode(&self.extent, self.edition, &mut twin);
        let last_quote = twin.source.floor_char_boundary(self.extent.range.end - 1);
        twin.keep_lines_to(self.extent.dedent().map_or(last_quote, |dedent| dedent.token_end));
        twin.pieces.push(twin.escaper.take() + "\"");
        twin.result.map(|()| Rewritten::new(self, twin.pieces))
    }
}

struct Twin<'s> {
    source: &'s str,
    escaper: Escaper,
    pieces: Vec<String>,
    /// With gaps: how far the source's line ends have been written.
    lines_kept_to: Option<usize>,
    result: Result<(), Unwritable>,
}

impl Twin<'_> {
    /// Writes a gap for any line ends before `next`, so that what comes next keeps its column.
    fn keep_lines_to(&mut self, next: usize) {
        let Some(from) = self.lines_kept_to.replace(next) else {
            self.lines_kept_to = None;
            return;
        };
        let skipped = &self.source[from..next];
        let Some(last_line_end) = skipped.rfind(['\n', '\r']) else { return };
        let out = &mut self.escaper.out;
        out.push('\\');
        out.extend(skipped.matches(['\n', '\r']));
        let mut before = skipped[last_line_end + 1..].chars();
        before.next_back();
        out.extend(before.map(|character| if character == '\t' { '\t' } else { ' ' }));
        out.push('\\');
    }
}

impl Sink for Twin<'_> {
    fn copy(&mut self, range: Range<usize>) {
        for (offset, character) in self.source[range.clone()].char_indices() {
            self.put(character.into(), range.start + offset..range.end);
        }
    }

    fn put(&mut self, code_point: u32, written_at: Range<usize>) {
        self.keep_lines_to(written_at.start);
        if let Err(unwritable) = self.escaper.push(code_point) {
            self.result = Err(unwritable);
        }
    }

    fn interpolation(&mut self, opening: usize, expression: Range<usize>) {
        self.keep_lines_to(opening);
        self.pieces.push(self.escaper.take() + "${");
        self.escaper.out.push('}');
        self.lines_kept_to = self.lines_kept_to.map(|_| expression.end);
    }
}
