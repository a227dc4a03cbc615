//! Literate Haskell, by the rules of GHC's `unlit`.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;

use super::edited::Edited;
use super::markdown;
use crate::codes;
use crate::lexer::HaskellKind::{BirdTrack, Prose, Whitespace};

const BEGIN: &str = "\\begin{code}";
const END: &str = "\\end{code}";
const TAB_STOP: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Bird,
    Text,
    /// A line that may stand next to either code or prose.
    Neutral,
}

/// The code of `source`, with its lines for the C preprocessor.
pub(super) fn unlit(source: &str) -> Edited {
    if let Some(fenced) = markdown::unlit(source) {
        return fenced;
    }
    let mut out = Edited::default();
    let mut open: Option<Range<usize>> = None;
    let mut previous = (Line::Neutral, 0..0);
    let (mut has_code, mut follows_lone_hash, mut start) = (false, false, 0);
    for whole in source.split_inclusive('\n') {
        let text = whole.trim_end_matches(['\n', '\r']);
        let range = start..start + text.len();
        start += whole.len();
        let words = text.trim_start_matches([' ', '\t', '\r']);
        let mut line = Line::Neutral;
        if open.is_some() {
            if text.starts_with(END) {
                open = None;
                out.replace(source, range.clone(), Prose, "");
            }
        } else if std::mem::take(&mut follows_lone_hash) {
            // `unlit` misses the line end straight after a `#`, and copies this line too.
        } else if text.starts_with('#') && !text.starts_with("#!") {
            follows_lone_hash = whole == "#\n";
        } else if text.starts_with('>') {
            (line, has_code) = (Line::Bird, true);
            bird_line(&mut out, source, range.clone());
        } else if words.is_empty() {
            out.replace(source, range.clone(), Whitespace, "");
        } else {
            match words.trim_end_matches([' ', '\t', '\r', '\x0B', '\x0C']) {
                BEGIN => (open, has_code) = (Some(range.clone()), true),
                END => out.errors.push(stray_end(range.clone())),
                _ if text.starts_with("#!") => {}
                _ => line = Line::Text,
            }
            out.replace(source, range.clone(), Prose, "");
        }
        match (previous.0, line) {
            (Line::Text, Line::Bird) => out.errors.push(touches_code(previous.1)),
            (Line::Bird, Line::Text) => {
                out.errors.push(touches_code(range.clone()));
                // One error for a line, though code may follow it too.
                line = Line::Neutral;
            }
            _ => {}
        }
        previous = (line, range);
    }
    out.copy_to(source, source.len());
    out.errors.extend(open.map(unclosed));
    if !has_code && out.errors.is_empty() {
        out.errors.push(no_code());
    }
    out
}

/// The `>` becomes a space and tabs become spaces, even in a literal. Columns count bytes.
fn bird_line(out: &mut Edited, source: &str, line: Range<usize>) {
    out.replace(source, line.start..line.start + 1, BirdTrack, " ");
    let mut column = 0;
    for at in line {
        match source.as_bytes()[at] {
            b'\t' => {
                let width = TAB_STOP - column % TAB_STOP;
                out.replace(source, at..at + 1, Whitespace, &" ".repeat(width));
                column += width;
            }
            b'\x0C' => column = 0,
            _ => column += 1,
        }
    }
}

fn touches_code(prose: Range<usize>) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED_CHARACTER,
        prose,
        "this line of prose is next to a line of code",
    )
    .with_note("put a blank line between them, or begin this one with `>` if it is code")
}

fn stray_end(line: Range<usize>) -> Diagnostic {
    Diagnostic::error(
        codes::STRAY_CLOSER,
        line,
        format!("this `{END}` belongs to no open `{BEGIN}`"),
    )
    .with_note(format!("`{BEGIN}` must have its line to itself"))
}

fn unclosed(line: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_PAIR, line, format!("this `{BEGIN}` has no matching `{END}`"))
        .with_note(format!("add `{END}` at the very start of a line"))
}

fn no_code() -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED_CHARACTER, 0..0, "this literate file holds no code")
        .with_note(format!(
            "begin each line of code with `>`, or put it between `{BEGIN}` and `{END}`"
        ))
}
