//! The outline. By default it has each item of a block, named by the words that it begins with.

use std::ops::Range;

use shiner_tool::SymbolKind;
use shiner_tool::view::{Analysis, AnyToken};

use super::Nodes;

const MAX_NAME_TOKENS: usize = 12;
const MAX_NAME_BYTES: usize = 200;
/// Clients read an outline by recursion, so deeper entries are listed at this depth.
const MAX_DEPTH: usize = 40;

pub(crate) struct Entry {
    pub name: String,
    pub kind: SymbolKind,
    pub range: Range<usize>,
    /// Inside `range`.
    pub name_range: Range<usize>,
    pub depth: usize,
}

/// In source order, a parent before its children.
pub(crate) fn outline(analysis: &dyn Analysis<'_>) -> Vec<Entry> {
    let mut entries = match analysis.outline() {
        None => items(analysis),
        Some(custom) => Vec::from_iter(custom.into_iter().map(|it| Entry {
            name: it.symbol.name,
            kind: it.symbol.kind,
            range: it.range,
            name_range: it.symbol.name_range,
            depth: it.depth,
        })),
    };
    // VS Code drops a whole outline for one blank name, or one name outside its range.
    for Entry { name, range, name_range, depth, .. } in &mut entries {
        let words = name[..name.floor_char_boundary(MAX_NAME_BYTES)].split_whitespace();
        *name = words.collect::<Vec<_>>().join(" ");
        if name.is_empty() {
            name.push('_');
        }
        if name_range.start < range.start || name_range.end > range.end {
            *name_range = range.start..range.start;
        }
        *depth = MAX_DEPTH.min(*depth);
    }
    entries
}

fn items(analysis: &dyn Analysis<'_>) -> Vec<Entry> {
    let (nodes, source) = (Nodes::of(analysis), analysis.source());
    let tokens: Vec<_> = analysis.tokens().filter(|token| !token.is_trivia).collect();
    let mut entries = Vec::new();
    // For each node, how many entries its children are inside.
    let mut depths: Vec<usize> = Vec::new();
    for node in &nodes.all {
        let depth = node.parent.map_or(0, |parent| depths[parent]);
        let name_range = node.is_item.then(|| name_of(&node.range, &tokens, source)).flatten();
        depths.push(depth + usize::from(name_range.is_some()));
        entries.extend(name_range.map(|name_range| {
            let end =
                name_range.end.min(source.floor_char_boundary(name_range.start + MAX_NAME_BYTES));
            let (name, range) = (source[name_range.start..end].to_owned(), node.range.clone());
            Entry { name, kind: SymbolKind::Variable, range, name_range, depth }
        }));
    }
    entries
}

/// The item's first line, up to any `=`, `:` or block. There is none if that has no word.
fn name_of(item: &Range<usize>, tokens: &[AnyToken<'_>], source: &str) -> Option<Range<usize>> {
    let first = tokens.partition_point(|token| token.range.end <= item.start);
    let (mut end, mut has_word) = (item.start, false);
    for token in tokens[first..].iter().take(MAX_NAME_TOKENS) {
        let ends_name = token.range.end > item.end
            || token.virtual_text.is_some()
            || ["=", ":", "::", ":=", "<-", "{"].contains(&token.text)
            || source[end..token.range.end].contains(['\n', '\r']);
        if ends_name {
            break;
        }
        has_word |= token.text.contains(char::is_alphanumeric);
        end = token.range.end;
    }
    has_word.then_some(item.start..end)
}
