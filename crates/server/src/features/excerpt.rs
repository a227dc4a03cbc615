//! What hover shows of a definition: its first line, under its comment.

use std::ops::Range;

use shiner_diagnostics::visible;
use shiner_names::{Binding, Resolver, SymbolKind};
use shiner_tool::view::{AnyTokens, Project};

const MAX_LINES: usize = 60;
const MAX_LINE_BYTES: usize = 400;

/// `None` if the name is built in.
pub(crate) fn excerpt(project: &Project, binding: &Binding) -> Option<String> {
    let (name, source) = (binding.definitions().next()?, project.source(binding.file())?);
    let text = source.text.as_str();
    let line = line_around(text, text.floor_char_boundary(name.start));
    let start = match owns_comment(project, binding, line.start..name.start) {
        true => comment_above(&*project.reader(binding.file()).lex(text), line.start),
        false => line.start,
    };
    let above = text[start..line.start].lines().flat_map(|it| it.split('\r'));
    let mut lines: Vec<_> = above.take(MAX_LINES + 1).collect();
    lines.get_mut(MAX_LINES).into_iter().for_each(|last| *last = "…");
    let line = &text[line];
    let indent = &line[..line.len() - line.trim_start().len()];
    let shown = lines.into_iter().chain([line]).map(|line| {
        let line = line.trim_start_matches('\u{FEFF}');
        let line = line.strip_prefix(indent).unwrap_or(line).trim_end();
        let kept = &line[..line.floor_char_boundary(MAX_LINE_BYTES)];
        format!("{}{}", visible(kept), if kept.len() < line.len() { "…" } else { "" })
    });
    Some(shown.collect::<Vec<_>>().join("\n"))
}

/// A comment is about the first thing that the next line defines: in `f x = …`, it is not about `x`.
fn owns_comment(project: &Project, binding: &Binding, before_name: Range<usize>) -> bool {
    let mut resolver = Resolver::new(project);
    let earlier = before_name.clone().rev().take(MAX_LINE_BYTES);
    let mut earlier = earlier.filter_map(|at| resolver.occurrence_at(binding.file(), at));
    binding.kind() != SymbolKind::Parameter
        && !earlier.any(|it| it.is_definition() && before_name.contains(&it.range().start))
}

/// Where the lines of comments begin that end just above `line_start`, with no blank line between.
fn comment_above(tokens: &dyn AnyTokens<'_>, line_start: usize) -> usize {
    let text = tokens.source();
    let before = tokens.tokens().take_while(|it| it.range.end <= line_start);
    let comments: Vec<_> = before.filter(|it| it.is_comment).collect();
    let mut start = line_start;
    for comment in comments.iter().rev() {
        let end = comment.range.start + comment.text.trim_end().len();
        let (gap, line) = (&text[end.min(start)..start], line_around(text, comment.range.start));
        let is_adjacent =
            gap.trim().is_empty() && gap.replace("\r\n", "\n").matches(['\r', '\n']).count() == 1;
        let indent = text[line.start..comment.range.start].trim_start_matches('\u{FEFF}');
        if !is_adjacent || !indent.trim().is_empty() {
            break;
        }
        start = line.start;
    }
    start
}

/// Without its line end.
fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind(['\r', '\n']).map_or(0, |at| at + 1);
    start..text[offset..].find(['\r', '\n']).map_or(text.len(), |at| offset + at)
}
