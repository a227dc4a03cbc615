//! The `LANGUAGE` and `OPTIONS_GHC` pragmas before a file's first token.

use std::ops::Range;

use shiner_diagnostics::Fix;
use shiner_lexer::logos::Logos;

use super::HaskellKind::{self, *};
use crate::common::nested_comment;

struct Pragma {
    range: Range<usize>,
    is_language: bool,
    /// Its words and commas, after its name.
    parts: Vec<Range<usize>>,
}

/// The trivia before the first token.
fn trivia(source: &str) -> impl Iterator<Item = (HaskellKind, Range<usize>)> {
    let mut lexer = HaskellKind::lexer(source);
    lexer.bump(source.len() - source.trim_start_matches('\u{FEFF}').len());
    lexer.spanned().map_while(|(kind, range)| match kind {
        Ok(kind @ (Whitespace | LineComment | BlockComment | IgnoredPragma | Cpp | Shebang)) => {
            Some((kind, range))
        }
        _ => None,
    })
}

/// Where the first token starts.
pub(super) fn end(source: &str) -> usize {
    trivia(source).last().map_or(0, |(_, range)| range.end)
}

fn pragmas(source: &str) -> impl Iterator<Item = Pragma> {
    trivia(source).filter(|(kind, _)| *kind == IgnoredPragma).filter_map(|(_, range)| {
        let inside = source[..range.end].strip_suffix("#-}")?;
        let mut parts = parts(inside, range.start + "{-#".len());
        let name = source[parts.next()?].to_ascii_uppercase();
        let is_language = name == "LANGUAGE";
        (is_language || name == "OPTIONS_GHC" || name == "OPTIONS").then(|| Pragma {
            range,
            is_language,
            parts: parts.collect(),
        })
    })
}

/// The words and commas of `text` from `at` on, without comments.
fn parts(text: &str, mut at: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        loop {
            let rest = text.get(at..)?.trim_start();
            let start = text.len() - rest.len();
            let is_comment =
                rest.starts_with("--") || rest.starts_with("{-") || rest.starts_with('#');
            let length = match rest.as_bytes() {
                [] => return None,
                [b',', ..] => Some(1),
                [b'{', b'-', ..] => nested_comment::length(&rest[2..]).map(|length| length + 2),
                _ if is_comment => rest.find(['\n', '\r']),
                _ => rest.find(|it: char| it.is_whitespace() || it == ','),
            };
            at = start + length.unwrap_or(rest.len());
            if !is_comment {
                return Some(start..at);
            }
        }
    })
}

impl Pragma {
    fn extension<'s>(&self, part: &Range<usize>, source: &'s str) -> Option<&'s str> {
        match &source[part.clone()] {
            "," => None,
            name if self.is_language => Some(name),
            "-cpp" => Some("CPP"),
            option => option.strip_prefix("-X"),
        }
    }
}

/// The extensions that `source` names, in order.
pub(super) fn extension_names(source: &str) -> impl Iterator<Item = &str> {
    pragmas(source).flat_map(move |pragma| {
        pragma.parts.iter().filter_map(|part| pragma.extension(part, source)).collect::<Vec<_>>()
    })
}

/// `source` with no mention of the extension `name`. Lines and the columns of code are kept.
pub(super) fn without_extension(source: String, name: &str) -> String {
    let mut removals = Vec::new();
    for pragma in pragmas(&source) {
        let is_it = |part: &Range<usize>| {
            pragma
                .extension(part, &source)
                .is_some_and(|it| it.strip_prefix("No").unwrap_or(it) == name)
        };
        if !pragma.parts.iter().any(is_it) {
            continue;
        }
        let is_comma = |part: &Range<usize>| &source[part.clone()] == ",";
        let Some(last_kept) = pragma.parts.iter().rposition(|part| !is_it(part) && !is_comma(part))
        else {
            removals.push(pragma.range);
            continue;
        };
        // A comma goes with the name before it, and none may trail.
        let goes = |(at, part): &(usize, &Range<usize>)| {
            *at > last_kept
                || is_it(part)
                || (is_comma(part) && *at > 0 && is_it(&pragma.parts[at - 1]))
        };
        removals.extend(pragma.parts.iter().enumerate().filter(goes).map(|(_, part)| part.clone()));
    }
    let blank = |range: Range<usize>| {
        let is_last_on_line =
            source[range.end..].chars().next().is_none_or(|it| it == '\n' || it == '\r');
        let blanked = source[range.clone()].chars().filter_map(|character| match character {
            '\n' | '\r' => Some(character),
            _ if is_last_on_line => None,
            '\t' => Some('\t'),
            _ => Some(' '),
        });
        Fix::new("", range, blanked.collect::<String>())
    };
    Fix::apply(&removals.into_iter().map(blank).collect::<Vec<_>>(), &source)
}
