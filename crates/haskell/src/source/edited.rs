//! A preprocessor's output, and the mapping from its offsets back to the input's.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix};

use crate::lexer::HaskellKind;

/// Some bytes of the input, and the white space, if any, that stands for them in the output.
pub(super) struct Edit {
    pub input: Range<usize>,
    pub output: Range<usize>,
    /// The kind of trivia that the input is, unless it lies inside another token.
    pub kind: HaskellKind,
}

/// A preprocessor's output. It has as many lines as the input.
#[derive(Default)]
pub(super) struct Edited {
    pub text: String,
    /// In order, and none overlaps another.
    pub edits: Vec<Edit>,
    /// The preprocessor's own errors, at their places in the input.
    pub errors: Vec<Diagnostic>,
}

impl Edited {
    /// Copies `input` up to `range`, and writes `blanks` in place of that.
    pub fn replace(&mut self, input: &str, range: Range<usize>, kind: HaskellKind, blanks: &str) {
        self.copy_to(input, range.start);
        let start = self.text.len();
        self.text.push_str(blanks);
        self.edits.push(Edit { input: range, output: start..self.text.len(), kind });
    }

    /// Copies what is left of `input` before `end`.
    pub fn copy_to(&mut self, input: &str, end: usize) {
        let copied = self.edits.last().map_or(self.text.len(), |it| it.after(self.text.len()));
        self.text.push_str(&input[copied..end]);
    }

    /// The edits that reach into `range` of the output. One that only borders on it does not.
    pub fn edits_in(&self, range: &Range<usize>) -> &[Edit] {
        let rest = &self.edits[self.edits.partition_point(|it| it.output.end <= range.start)..];
        &rest[..rest.partition_point(|it| it.output.start < range.end)]
    }

    /// Where the character at `offset` of the output stands in the input.
    pub fn start_in_input(&self, offset: usize) -> usize {
        match self.edits[..self.edits.partition_point(|it| it.output.start <= offset)].last() {
            Some(edit) if offset < edit.output.end => edit.input.start,
            Some(edit) => edit.after(offset),
            None => offset,
        }
    }

    /// `range` of the output in the input, without the edits that border on it.
    pub fn in_input(&self, range: Range<usize>) -> Range<usize> {
        let before = &self.edits[..self.edits.partition_point(|it| it.output.start < range.end)];
        let start = self.start_in_input(range.start);
        start..before.last().map_or(range.end, |edit| edit.after(range.end)).max(start)
    }

    /// The runs of the input that were copied into `range` of the output.
    pub fn copied_into(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let edits = self.edits_in(&range);
        let starts = [range.start].into_iter().chain(edits.iter().map(|it| it.output.end));
        let ends = edits.iter().map(|it| it.output.start).chain([range.end]);
        starts
            .zip(ends)
            .filter(|(start, end)| start < end)
            .map(|(a, b)| self.in_input(a..b))
            .collect()
    }

    /// `diagnostic` at its places in the input.
    pub fn diagnostic_in_input(&self, diagnostic: &Diagnostic) -> Diagnostic {
        let new = if diagnostic.is_error() { Diagnostic::error } else { Diagnostic::warning };
        let mut moved = new(
            diagnostic.code(),
            self.in_input(diagnostic.range()),
            diagnostic.message().to_owned(),
        );
        for (index, label) in diagnostic.labels().enumerate() {
            moved = match index {
                0 => moved.with_label(label.message()),
                _ => moved.with_related(self.in_input(label.range()), label.message()),
            };
        }
        moved = diagnostic.notes().fold(moved, Diagnostic::with_note);
        let Some(fix) = diagnostic.fix() else { return moved };
        // A fix must not write over a bird track or a directive, nor add a line that lacks a track.
        let reach = fix.range().start..fix.range().end.max(fix.range().start + 1);
        if !self.edits_in(&reach).is_empty() || fix.replacement().contains(['\n', '\r']) {
            return moved.with_note(fix.message());
        }
        let new_fix = Fix::new(fix.message(), self.in_input(fix.range()), fix.replacement());
        moved.with_fix(if fix.is_safe() { new_fix.safe() } else { new_fix })
    }
}

impl Edit {
    /// Where `offset` of the output lies in the input, if this is the last edit before it.
    pub fn after(&self, offset: usize) -> usize {
        self.input.end + offset.saturating_sub(self.output.end)
    }
}
