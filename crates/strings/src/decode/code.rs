//! Code literals in backticks.

use std::ops::Range;

use super::{Sink, copy_plain_lines};
use crate::extent::Extent;
use crate::lines::{
    Prefix, first_line_end, is_blank, line_end_length, line_start, skip, without_margin,
};
use crate::walk::Marked;
use crate::{Problem, ProblemKind};

/// The white space at the start of the closing line.
pub(crate) fn margin(extent: &Extent<'_>) -> Range<usize> {
    let start = line_start(extent.bytes(), extent.body.start, extent.body.end);
    start..skip(extent.bytes(), start, is_blank)
}

/// The lines, with those of both fences.
pub(crate) fn lines<'a>(extent: &'a Extent<'_>) -> Marked<'a> {
    Marked::lines(extent.bytes(), extent.body.start)
}

pub(super) fn decode(extent: &Extent<'_>, sink: &mut impl Sink) {
    let bytes = extent.bytes();
    let margin = margin(extent);
    let before_fence = extent.source[margin.end..extent.body.end].trim_end_matches([' ', '\t']);
    // After an error in the fence, lines that lack its margin are not reported too.
    let mut has_reported = true;
    if !matches!(before_fence, "" | "!") {
        sink.problem(|| text_before_fence(extent, margin.clone()));
    } else if extent.range.end - extent.body.end > extent.body.start - extent.range.start {
        sink.problem(|| fence_too_long(extent));
    } else {
        has_reported = false;
    }
    let prefix = Prefix::new(&bytes[margin.clone()]);
    let keeps = |line_end: &Range<usize>| line_end.end < margin.start || before_fence != "!";
    let lines = lines(extent);
    let mut walk = lines.walk();
    walk.next();
    loop {
        let fits = |it: Range<usize>| prefix.fits(bytes, &it) && keeps(&(it.end..it.end + 1));
        copy_plain_lines(&mut walk, margin.len(), fits, sink);
        let Some(line) = walk.next().filter(|line| line.start < margin.start) else { return };
        let mut text = without_margin(&line, margin.len());
        if !prefix.fits(bytes, &line) {
            text = skip(bytes, line.start, is_blank);
            if !std::mem::replace(&mut has_reported, true) {
                sink.problem(|| {
                    outside_margin(line.start..text, &extent.source[margin.clone()], "fence")
                });
            }
        }
        sink.copy(text..line.end);
        let line_end = line.end..line.end + line_end_length(bytes, line.end);
        if keeps(&line_end) {
            sink.line_end(bytes, line_end);
        }
    }
}

fn text_before_fence(extent: &Extent<'_>, margin: Range<usize>) -> Problem {
    let fence = extent.body.end;
    let help = "put the fence on a line of its own; if these backticks are meant as text, \
                use longer fences";
    let new_line =
        [first_line_end(&extent.source[extent.body.clone()]), &extent.source[margin.clone()]];
    let message = "only white space and one `!` may stand before the closing fence";
    Problem::new(ProblemKind::TextBeforeFence, margin.end..fence, message, help)
        .with_edit(fence..fence, new_line.concat())
}

fn fence_too_long(extent: &Extent<'_>) -> Problem {
    let opening = &extent.source[extent.range.start..extent.body.start];
    let closing = extent.body.end..extent.range.end;
    let (written, wanted) = (closing.len(), opening.len());
    let message = format!("this fence has {written} backticks, but the opening one has {wanted}");
    let help =
        format!("close it with {wanted}; if these backticks are meant as text, use longer fences");
    Problem::new(ProblemKind::FenceTooLong, closing.clone(), message, help)
        .with_edit(closing, opening)
}

/// `closer` is what the closing quotes are called.
pub(super) fn outside_margin(indent: Range<usize>, margin: &str, closer: &str) -> Problem {
    let message =
        format!("this line does not begin with the same white space as the closing {closer}");
    let count = |what: char, name: &str| match margin.matches(what).count() {
        0 => None,
        1 => Some(format!("1 {name}")),
        count => Some(format!("{count} {name}s")),
    };
    let counts: Vec<String> = count('\t', "tab").into_iter().chain(count(' ', "space")).collect();
    let help =
        format!("begin it with the {closer}'s {}, or move the {closer}", counts.join(" and "));
    Problem::new(ProblemKind::OutsideMargin, indent.clone(), message, help)
        .with_edit(indent, margin)
}
