//! Literate Haskell in Markdown, for packages that have GHC run `markdown-unlit`.

use super::edited::Edited;
use crate::lexer::HaskellKind::{Prose, Whitespace};

/// The code in the `haskell` fences of `source`. It is `None` if there are none, or if they only
/// illustrate a module that is written in one of GHC's own styles.
pub(super) fn unlit(source: &str) -> Option<Edited> {
    let mut out = Edited::default();
    let mut open: Option<Fence<'_>> = None;
    let (mut has_code, mut start) = (false, 0);
    for whole in source.split_inclusive('\n') {
        let text = whole.trim_end_matches(['\n', '\r']);
        let line = start..start + text.len();
        start += whole.len();
        match (&open, Fence::of(text)) {
            (Some(fence), Some(other)) if other.marks.starts_with(fence.marks) => open = None,
            (Some(fence), _) if fence.holds_code => {
                let spaces = text.bytes().take(fence.indent).take_while(|&it| it == b' ').count();
                if spaces > 0 {
                    out.replace(source, line.start..line.start + spaces, Whitespace, "");
                }
                continue;
            }
            (Some(_), _) => {}
            (None, _) if is_in_ghc_style(text) => return None,
            (None, fence) => open = fence,
        }
        has_code |= open.as_ref().is_some_and(|fence| fence.holds_code);
        out.replace(source, line, if text.trim().is_empty() { Whitespace } else { Prose }, "");
    }
    out.copy_to(source, source.len());
    has_code.then_some(out)
}

/// A `>` alone is no sign, since Markdown quotes with it.
fn is_in_ghc_style(line: &str) -> bool {
    let code = line.strip_prefix('>').unwrap_or("").trim_start_matches([' ', '\t', '{']);
    line.trim() == "\\begin{code}"
        || ["module ", "import ", "main "].iter().any(|word| code.starts_with(word))
}

struct Fence<'a> {
    indent: usize,
    marks: &'a str,
    holds_code: bool,
}

impl<'a> Fence<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let text = line.trim_start_matches(' ');
        let mark = text.chars().next().filter(|it| matches!(it, '`' | '~'))?;
        let (marks, info) = text.split_at(text.len() - text.trim_start_matches(mark).len());
        let has_class = |class| info.split([' ', '\t', '{', '}', '.']).any(|it| it == class);
        let holds_code = has_class("haskell") && !has_class("ignore");
        (marks.len() >= 3).then_some(Fence { indent: line.len() - text.len(), marks, holds_code })
    }
}
