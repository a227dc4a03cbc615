//! Decodes a custom literal from its scanned atoms and its rules on lines.

use std::ops::Range;

use super::margin::{After, Lines};
use super::{Sink, escape};
use crate::custom::{Atom, Measure, OpeningLine, Reading};
use crate::extent::Extent;
use crate::lines::first_line_end;
use crate::walk::Marked;
use crate::{Problem, ProblemKind};

pub(super) fn decode(extent: &Extent<'_>, reading: &Reading<'_>, sink: &mut impl Sink) {
    let dropped = match reading.opening.quotes.is_multi_line {
        true => dropped(extent, reading, sink),
        false => Vec::new(),
    };
    reading.problems.iter().for_each(|problem| sink.problem(|| problem.clone()));

    let (mut at, mut dropped) = (extent.body.start, dropped.into_iter().peekable());
    let atoms = reading.atoms.iter().map(|(range, atom)| (range.clone(), Some(atom)));
    for (range, atom) in atoms.chain([(extent.body.end..extent.body.end, None)]) {
        while let Some(next) = dropped.next_if(|next| next.start <= range.start) {
            sink.copy(at..next.start.max(at));
            at = next.end.max(at);
        }
        if range.start < at {
            continue;
        }
        sink.copy(at..range.start);
        at = range.end;
        match atom {
            None => {}
            Some(Atom::LineEnd) => sink.line_end(extent.bytes(), range),
            Some(Atom::Text { text, .. }) => {
                text.chars().for_each(|it| sink.put(it.into(), range.clone()))
            }
            Some(&Atom::Blank(blank)) => sink.put(blank.into(), range),
            Some(&Atom::CodePoint(code_point)) => {
                if char::from_u32(code_point).is_none() {
                    sink.problem(|| escape::surrogate(code_point, range.clone()));
                }
                sink.put(code_point, range);
            }
            Some(&Atom::Field(index)) => {
                let expression = extent.interpolations[index].clone();
                if let Some(end) = reading.fields[index].echo_end {
                    copy_lines(extent.bytes(), expression.start..end, sink);
                }
                sink.interpolation(range.start, expression);
            }
        }
    }
}

/// What the rules on lines leave out of the value, in order of start. The ranges may overlap.
fn dropped(extent: &Extent<'_>, reading: &Reading<'_>, sink: &mut impl Sink) -> Vec<Range<usize>> {
    let (form, body, lines) = (reading.opening.form, &extent.body, Lines::of(extent, reading));
    let mut dropped = Vec::new();
    dropped.extend(dropped_opening_line(extent, reading, sink).map(|end| body.start..end));
    lines.check(extent, sink);
    dropped.extend(lines.all.iter().map(|line| line.stripped.clone()).filter(|it| !it.is_empty()));
    if form.trims_lines {
        let atoms = reading.atoms.iter().enumerate();
        let line_ends = atoms.filter(|(_, (_, atom))| matches!(atom, Atom::LineEnd));
        let ends = line_ends.map(|(index, (range, _))| (index, range.start));
        for (index, end) in ends.chain([(reading.atoms.len(), body.end)]) {
            dropped.push(trimmed_end(extent, &reading.atoms[..index], end, form.measure)..end);
        }
    }
    let closing = lines.all.last().filter(|line| line.is_closing && line.is_blank);
    if let Some(line) = closing.filter(|_| form.drops_last_line_end) {
        let start = if let After::LineEnd(start) = line.after { start } else { line.indent.start };
        dropped.push(start..body.end);
    }
    dropped.extend(reading.dedent.as_ref().map(|dedent| dedent.chomped.clone()));
    dropped.sort_by_key(|range| range.start);
    dropped
}

/// Where the white space before `end` starts. `atoms` are those before `end`.
fn trimmed_end(
    extent: &Extent<'_>,
    mut atoms: &[(Range<usize>, Atom)],
    mut end: usize,
    measure: Measure,
) -> usize {
    loop {
        let start = atoms.last().map_or(extent.body.start, |last| last.0.end);
        let text =
            extent.source[start..end].trim_end_matches(|it| it == '\t' || measure.is_indent(it));
        match atoms {
            [before @ .., (blank, Atom::Blank(_))] if text.is_empty() => {
                (atoms, end) = (before, blank.start)
            }
            _ => return start + text.len(),
        }
    }
}

fn copy_lines(bytes: &[u8], range: Range<usize>, sink: &mut impl Sink) {
    let mut end = range.start;
    for line in Marked::lines(&bytes[..range.end], range.start).walk() {
        if end < line.start {
            sink.line_end(bytes, end..line.start);
        }
        end = line.end;
        sink.copy(line);
    }
}

/// Where the opening line ends, if it is not in the value.
fn dropped_opening_line(
    extent: &Extent<'_>,
    reading: &Reading<'_>,
    sink: &mut impl Sink,
) -> Option<usize> {
    let (form, start) = (reading.opening.form, extent.body.start);
    let text = match form.opening_line {
        OpeningLine::Kept => return None,
        OpeningLine::DroppedIfEmpty => start,
        OpeningLine::DroppedIfBlank | OpeningLine::MustBeBlank => {
            // Java indents with any Unicode space, but allows only a space, tab or form feed here.
            let is_blank = |it: char| it.is_ascii_whitespace() && form.measure.is_indent(it);
            let rest = extent.source[extent.body.clone()].trim_start_matches(is_blank);
            reading.comment_end.unwrap_or(extent.body.end - rest.len())
        }
    };
    if let Some((line_end, Atom::LineEnd)) = reading.atoms.first().filter(|it| it.0.start == text) {
        return Some(line_end.end);
    }
    if reading.dedent.is_some() && text == extent.body.end {
        return Some(text);
    }
    if form.opening_line == OpeningLine::MustBeBlank {
        sink.problem(|| {
            let quotes = extent.range.start..start;
            let message =
                format!("a line end must follow the opening `{}`", &extent.source[quotes.clone()]);
            Problem::new(
                ProblemKind::MissingLineEnd,
                quotes,
                message,
                "begin the text on the next line",
            )
            .with_edit(start..start, first_line_end(&extent.source[extent.body.clone()]))
        });
    }
    None
}
