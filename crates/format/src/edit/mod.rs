//! Applies edits, and moves the lines that hang on the tokens that they move.

mod anchors;
mod mover;
mod output;
mod verify;

use std::collections::HashSet;
use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes};
use shiner_syntax::{Language, Parse};

use crate::{Rewrite, proof};
use anchors::Follow;
pub(crate) use output::Changes;
pub(crate) use verify::new_error;

/// A range of the source, and the text to put there.
pub(crate) type Edit = (Range<usize>, String);

/// Replaces each range of `source` with its text, and re-indents the lines that hang on a token
/// that has moved: its block, continuation lines, comments and the margins of literals.
///
/// The edits may come in any order, but must not overlap (E0602). Each text is written as given.
///
/// The result is parsed again. It must have the same blocks, the same literal values, every token
/// that no edit touched, and no new error. Otherwise there is no text, and the one diagnostic
/// (E0603) says where in `source` and why. The source may have errors, which are not reported.
pub fn apply_edits<L: Language + ?Sized>(
    language: &L,
    source: &str,
    edits: &[(Range<usize>, String)],
) -> Rewrite {
    let before = language.parse_grammar(source);
    match apply(language, &before, edits, |after, changes| new_error(&before, after, changes)) {
        Ok(text) => Rewrite { text: Some(text), diagnostics: Vec::new() },
        Err(refusal) => Rewrite { text: None, diagnostics: vec![refusal] },
    }
}

/// [`apply_edits`] for a parsed source. `objection` decides which errors the result may have.
pub(crate) fn apply<L: Language + ?Sized>(
    language: &L,
    before: &Parse<'_, L::Kind>,
    edits: &[Edit],
    objection: impl Fn(&Parse<'_, L::Kind>, &Changes) -> Option<Diagnostic>,
) -> Result<String, Diagnostic> {
    let old = before.shined();
    let edits = sorted(old.source(), edits)?;
    let added: usize = edits.iter().map(|(_, text)| text.len()).sum();
    let room = proof::room(old.source()) + added;
    let attempt = |follow| {
        // Only reading a literal again shows whether its margin is part of its value. Those that
        // changed stay where they are the second time.
        let mut pinned = HashSet::new();
        loop {
            let (text, changes) = mover::write(old, &edits, follow, &pinned, room)?;
            let after = language.parse_grammar(&text);
            let changed = verify::changed_literals(old, after.shined(), &changes);
            if pinned.is_empty() && !changed.is_empty() {
                pinned.extend(changed.iter().map(|literal| literal.start));
                continue;
            }
            let refusal = verify::changed_token(old, after.shined(), &edits, &changes)
                .or_else(|| changed.first().cloned().map(verify::changed_value))
                .or_else(|| objection(&after, &changes))
                .or_else(|| verify::changed_block(old, after.shined(), &changes));
            drop(after);
            return refusal.map_or(Ok(text), Err);
        }
    };
    attempt(Follow::Alignment).or_else(|_| attempt(Follow::BlocksOnly))
}

/// The edits in source order. Insertions at one place keep the order in which they were given.
fn sorted<'e>(source: &str, edits: &'e [Edit]) -> Result<Vec<&'e Edit>, Diagnostic> {
    let mut sorted = Vec::from_iter(edits);
    sorted.sort_by_key(|(range, _)| (range.start, range.end));
    let mut previous = 0..0;
    for (range, _) in &sorted {
        let bad = |cause: &str| {
            let at = source.floor_char_boundary(range.start);
            Diagnostic::error(
                codes::BAD_EDIT,
                at..at,
                format!("the edit of bytes {range:?} {cause}"),
            )
        };
        if range.start > range.end {
            return Err(bad("ends before it starts"));
        } else if range.end > source.len() {
            return Err(bad(&format!("is outside the text, which has {} bytes", source.len())));
        } else if source.get(range.clone()).is_none() {
            return Err(bad("splits a character").with_note("give offsets in bytes of UTF-8"));
        } else if range.start < previous.end {
            let overlap = bad(&format!("overlaps that of {previous:?}"));
            return Err(overlap.with_note("merge the two into one edit"));
        }
        previous = range.clone();
    }
    Ok(sorted)
}
