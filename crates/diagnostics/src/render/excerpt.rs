//! The few lines that one diagnostic shows, presented to codespan-reporting as a whole file.
//!
//! That crate never shortens a line, prints control characters raw and knows only LF, so it is
//! never given the real source.

use std::ops::Range;

use codespan_reporting::diagnostic::{Label, LabelStyle};
use codespan_reporting::files::{Error, Files};

use crate::visible::{has_no_width, visible_with};
use crate::{Diagnostic, LineIndex, visible};

/// A line of at most this many bytes is shown whole.
const LONGEST_LINE: usize = 160;
/// On a longer line, this many bytes are shown on each side of a label's start.
const CONTEXT: usize = 50;

pub(super) struct Excerpt<'a> {
    name: &'a str,
    text: String,
    /// For each line of `text`: where it starts there, and its number in the source.
    lines: Vec<(usize, usize)>,
    labels: Vec<Placed>,
}

struct Placed {
    label: Label<()>,
    source_column: usize,
}

impl<'a> Excerpt<'a> {
    pub(super) fn new(
        name: &'a str,
        source: &str,
        index: &LineIndex<'_>,
        diagnostic: &Diagnostic,
    ) -> Self {
        let mut excerpt = Excerpt { name, text: String::new(), lines: vec![], labels: vec![] };
        let mut wanted: Vec<(usize, Placed)> = Vec::new();
        for (order, label) in diagnostic.labels().enumerate() {
            let style = if order == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            let position = index.position(label.range().start);
            let label = Label::new(style, (), label.range()).with_message(visible(label.message()));
            wanted.push((position.line, Placed { label, source_column: position.column }));
        }
        let mut numbers: Vec<usize> = wanted.iter().map(|(line, _)| *line).collect();
        numbers.sort_unstable();
        numbers.dedup();
        for number in numbers {
            let range_of = |number| index.line_range(number).unwrap_or_default();
            // One line between two labelled ones is shown; two or more become a break.
            let previous = excerpt.lines.last().map_or(number, |&(_, previous)| previous);
            for between in (previous + 1..number).take(2) {
                excerpt.push_line(between, source, range_of(between), Vec::new());
            }
            let here = wanted.extract_if(.., |(line, _)| *line == number).map(|(_, label)| label);
            excerpt.push_line(number, source, range_of(number), here.collect());
        }
        excerpt
    }

    pub(super) fn labels(&self) -> Vec<Label<()>> {
        self.labels.iter().map(|placed| placed.label.clone()).collect()
    }

    /// Appends the visible parts of `line`, and moves `labels` from the source into the excerpt.
    fn push_line(&mut self, number: usize, source: &str, line: Range<usize>, labels: Vec<Placed>) {
        self.lines.push((self.text.len(), number));
        let clamp = |offset: usize| source.floor_char_boundary(offset.clamp(line.start, line.end));
        let starts = labels.iter().map(|placed| clamp(placed.label.range.start));
        // An empty label points at the character after it.
        let pointed_at = labels.iter().map(|placed| {
            let start = clamp(placed.label.range.start);
            start..clamp(placed.label.range.end.max(source.ceil_char_boundary(start + 1)))
        });
        let unseen: Vec<_> = pointed_at.filter(|it| has_no_width(&source[it.clone()])).collect();
        let show = |part: Range<usize>| {
            let is_unseen = |at| unseen.iter().any(|range| range.contains(&(part.start + at)));
            visible_with(&source[part.clone()], is_unseen)
        };
        let mut shown = Vec::new();
        let mut end = line.start;
        for window in windows(&line, starts.collect()) {
            let window = clamp(window.start)..clamp(window.end);
            if window.start > end {
                self.text.push('…');
            }
            shown.push((window.clone(), self.text.len()));
            self.text.push_str(&show(window.clone()));
            end = window.end;
        }
        self.text.push_str(if end < line.end { "…\n" } else { "\n" });

        for mut placed in labels {
            let start = clamp(placed.label.range.start);
            if let Some((window, at)) = shown.iter().find(|(window, _)| start <= window.end) {
                let end = clamp(placed.label.range.end).clamp(start, window.end);
                let moved = |offset| at + show(window.start..offset).len();
                placed.label.range = moved(start)..moved(end);
                self.labels.push(placed);
            }
        }
    }
}

/// The parts of `line` to show, sorted and disjoint.
fn windows(line: &Range<usize>, mut label_starts: Vec<usize>) -> Vec<Range<usize>> {
    if line.len() <= LONGEST_LINE {
        return vec![line.clone()];
    }
    if label_starts.is_empty() {
        label_starts.push(line.start);
    }
    label_starts.sort_unstable();
    let mut windows: Vec<Range<usize>> = Vec::new();
    for start in label_starts {
        let window = start.saturating_sub(CONTEXT)..start + CONTEXT;
        match windows.last_mut() {
            Some(last) if window.start <= last.end => last.end = window.end,
            _ => windows.push(window),
        }
    }
    windows
}

impl<'a> Files<'a> for Excerpt<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|&(start, _)| start <= offset).saturating_sub(1))
    }

    fn line_number(&'a self, (): (), line: usize) -> Result<usize, Error> {
        Ok(self.lines.get(line).map_or(0, |&(_, number)| number))
    }

    fn column_number(&'a self, (): (), _line: usize, offset: usize) -> Result<usize, Error> {
        let placed = self.labels.iter().find(|placed| placed.label.range.start == offset);
        Ok(placed.map_or(1, |placed| placed.source_column))
    }

    fn line_range(&'a self, (): (), line: usize) -> Result<Range<usize>, Error> {
        let start_of = |line: usize| self.lines.get(line).map_or(self.text.len(), |line| line.0);
        Ok(start_of(line)..start_of(line + 1))
    }
}
