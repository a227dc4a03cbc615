//! The `LANGUAGE` and `OPTIONS_GHC` pragmas before a file's first token.

use std::ops::Range;

use shiner_lexer::logos::Logos;

use super::extensions::{Extensions, ghc_words};
use super::lexer::HaskellKind::{self, *};
use crate::lexer::BLOCK_COMMENT;

struct Pragma {
    range: Range<usize>,
    is_language: bool,
    /// What lies between its name and its `#-}`.
    body: Range<usize>,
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
        let named = inside.get(range.start + "{-#".len()..)?.trim_start();
        let body = named.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        let name = named[..named.len() - body.len()].to_ascii_uppercase();
        let (is_language, body) = (name == "LANGUAGE", inside.len() - body.len()..inside.len());
        let is_read = is_language || name == "OPTIONS_GHC" || name == "OPTIONS";
        is_read.then_some(Pragma { range, is_language, body })
    })
}

impl Pragma {
    /// Its words and commas, without comments or the brackets of a list.
    fn parts(&self, source: &str) -> impl Iterator<Item = Range<usize>> {
        let (text, mut at) = (&source[..self.body.end], self.body.start);
        let is_gap = |it: char| it.is_whitespace() || it == '[' || it == ']';
        std::iter::from_fn(move || {
            loop {
                let rest = text[at..].trim_start_matches(is_gap);
                let start = text.len() - rest.len();
                let is_comment =
                    self.is_language && ["--", "{-", "#"].iter().any(|it| rest.starts_with(it));
                let length = match rest.as_bytes() {
                    [] => return None,
                    [b',', ..] => Some(1),
                    [b'{', b'-', ..] => BLOCK_COMMENT.length(&rest[2..]).map(|it| it + 2),
                    _ if is_comment => rest.find(['\n', '\r']),
                    // A comment may follow a name with no space between.
                    _ if self.is_language => {
                        rest.find(|it| is_gap(it) || ",-{".contains(it)).map(|it| it.max(1))
                    }
                    _ => rest.find(|it| is_gap(it) || it == ','),
                };
                at = start + length.unwrap_or(rest.len());
                if !is_comment {
                    return Some(start..at);
                }
            }
        })
    }

    /// Whether `part` turns the extension `name` on or off.
    fn names(&self, part: &str, name: &str) -> bool {
        let named = match self.is_language {
            true => Some(part),
            false => part.trim_matches('"').strip_prefix("-X"),
        };
        named.is_some_and(|it| it.strip_prefix("No").unwrap_or(it) == name)
    }
}

/// `extensions` after the pragmas of `source`.
pub(super) fn extensions(source: &str, mut extensions: Extensions) -> Extensions {
    for pragma in pragmas(source) {
        if pragma.is_language {
            pragma.parts(source).for_each(|name| extensions.set(&source[name]));
        } else {
            ghc_words(&source[pragma.body]).iter().for_each(|it| extensions.set_option(it));
        }
    }
    extensions
}

/// The words of the `OPTIONS_GHC` pragmas of `source`.
#[cfg(feature = "tool")]
pub(super) fn options(source: &str) -> impl Iterator<Item = String> {
    pragmas(source).filter(|it| !it.is_language).flat_map(|it| ghc_words(&source[it.body]))
}

/// What must go for `source` to have no mention of the extension `name`.
pub(super) fn mentions(source: &str, name: &str) -> Vec<Range<usize>> {
    let mut removals = Vec::new();
    for pragma in pragmas(source) {
        let parts: Vec<_> = pragma.parts(source).collect();
        let is_it = |part: &Range<usize>| pragma.names(&source[part.clone()], name);
        if !parts.iter().any(is_it) {
            continue;
        }
        let is_comma = |part: &Range<usize>| &source[part.clone()] == ",";
        let Some(last_kept) = parts.iter().rposition(|part| !is_it(part) && !is_comma(part)) else {
            removals.push(pragma.range);
            continue;
        };
        // A comma goes with the name before it, and none may trail.
        let goes = |(at, part): &(usize, &Range<usize>)| {
            *at > last_kept || is_it(part) || (is_comma(part) && *at > 0 && is_it(&parts[at - 1]))
        };
        removals.extend(parts.iter().enumerate().filter(goes).map(|(_, part)| part.clone()));
    }
    removals
}
