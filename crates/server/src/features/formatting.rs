//! Formatting a part of a text.

use std::ops::Range;

use super::Nodes;
use crate::text::{Edit, Text, apply, edits};

/// A limit is needed because each try formats the whole text.
const MAX_TRIES: usize = 8;

/// The edits towards `formatted` on the lines of `range`. Re-indenting part of a block can change
/// the program, so the range grows to enclosing nodes until the result still formats to
/// `formatted`, which proves that its meaning is unchanged.
pub(crate) fn edits_within(
    text: &Text,
    range: Range<usize>,
    formatted: &str,
    nodes: &Nodes,
    format: impl Fn(&str) -> Option<String>,
) -> Vec<Edit> {
    let all = edits(text.as_str(), formatted);
    let on_lines_of = |range: Range<usize>| {
        // A range that ends at the start of a line has none of that line.
        let last = text.line_of(range.end.saturating_sub(1).max(range.start));
        let (start, end) = (text.line(text.line_of(range.start)).start, text.line(last).end);
        let is_above = |it: &Edit| it.range.start < start && it.range.end <= start;
        &all[all.partition_point(is_above)..all.partition_point(|it| it.range.start <= end)]
    };
    let code = text.as_str()[range.clone()].trim_start();
    let start = range.end - code.len();
    let larger = nodes.enclosing(start..start + code.trim_end().len());
    let larger = larger.map(|node| node.start.min(range.start)..node.end.max(range.end));
    let mut tries: Vec<&[Edit]> =
        [range.clone()].into_iter().chain(larger).map(on_lines_of).collect();
    tries.dedup_by_key(|edits| edits.len());
    let is_safe = |some: &&[Edit]| {
        [0, all.len()].contains(&some.len())
            || format(&apply(some, text.as_str())).as_deref() == Some(formatted)
    };
    tries.into_iter().take(MAX_TRIES).find(is_safe).unwrap_or(&all).to_vec()
}
