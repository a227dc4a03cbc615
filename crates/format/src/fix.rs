//! Applying the safe fixes of a source's diagnostics.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_lexer::Kind;
use shiner_syntax::{Language, Parse};

use crate::edit::{self, Changes, Edit};
use crate::{Rewrite, proof};

/// One fix can uncover another, since an item gets only one error.
const MAX_ROUNDS: usize = 10;
/// Each refusal costs a parse, so a round leaves out only this many fixes before it gives up.
const MAX_LEFT_OUT: usize = 4;

/// Applies the [safe](Fix::is_safe) fixes of `source`'s diagnostics, and moves the lines that hang
/// on them as [`apply_edits`](crate::apply_edits) does. There is always a text, and the diagnostics
/// are those that remain in it.
///
/// Each round is read again. It must keep the blocks, values and comments, and gain no errors; valid
/// source must keep its tokens too. A fix that fails this is left out and reported.
pub fn fix<L: Language + ?Sized>(language: &L, source: &str) -> Rewrite {
    let mut text = source.to_owned();
    let mut rounds = 0;
    let diagnostics = loop {
        let before = language.parse_grammar(&text);
        match round(language, &before) {
            Ok(Some(fixed)) if rounds < MAX_ROUNDS => (text, rounds) = (fixed, rounds + 1),
            outcome => break before.diagnostics().iter().cloned().chain(outcome.err()).collect(),
        }
    };
    Rewrite { text: Some(text), diagnostics }
}

/// The text after as many fixes as can be proved, or `None` if there is nothing to fix.
fn round<L: Language + ?Sized>(
    language: &L,
    before: &Parse<'_, L::Kind>,
) -> Result<Option<String>, Diagnostic> {
    let mut edits = safe_edits(before);
    let mut first_refusal = None;
    for _ in 0..=MAX_LEFT_OUT {
        if edits.is_empty() {
            break;
        }
        match edit::apply(language, before, &edits, |after, it| objection(before, after, it)) {
            Ok(fixed) => return Ok(Some(fixed)),
            Err(refusal) => {
                // The likely cause is the last fix before the harm.
                let passed = edits.partition_point(|(it, _)| it.start <= refusal.range().end);
                edits.remove(passed.saturating_sub(1));
                first_refusal.get_or_insert(refusal.range());
            }
        }
    }
    first_refusal.map_or(Ok(None), |at| Err(proof::refuse(at)))
}

/// The safe fixes in source order, but for those that overlap an earlier one or change nothing.
fn safe_edits<K: Kind>(parse: &Parse<'_, K>) -> Vec<Edit> {
    let source = parse.shined().source();
    let changes_text =
        |fix: &Fix| source.get(fix.range()).is_some_and(|it| it != fix.replacement());
    let fixes = parse.diagnostics().iter().filter_map(Diagnostic::fix);
    let fixes = fixes.filter(|fix| fix.is_safe() && changes_text(fix));
    let mut edits: Vec<Edit> = fixes.map(|it| (it.range(), it.replacement().to_owned())).collect();
    edits.sort_by_key(|(range, _)| range.start);
    edits.dedup_by(|next, kept| next == kept || next.0.start < kept.0.end);
    edits
}

/// What a fix may not do, though another edit may.
fn objection<K: Kind>(
    before: &Parse<'_, K>,
    after: &Parse<'_, K>,
    changes: &Changes,
) -> Option<Diagnostic> {
    let errors = |it: &Parse<'_, K>| it.diagnostics().iter().filter(|it| it.is_error()).count();
    if errors(after) > errors(before) {
        return edit::new_error(before, after, changes);
    }
    let (old, new) = (before.shined(), after.shined());
    let changed_code = || proof::first_difference(old, new, &[], |kind| !old.is_comment(kind));
    let changed_code = (!before.has_errors()).then(changed_code).flatten();
    changed_code.or_else(|| changed_comment(before, after)).map(proof::refuse)
}

/// The first comment that differs in more than white space, which may have moved with its code.
fn changed_comment<K: Kind>(before: &Parse<'_, K>, after: &Parse<'_, K>) -> Option<Range<usize>> {
    fn words<'s, K: Kind>(parse: &Parse<'s, K>) -> impl Iterator<Item = (Range<usize>, &'s str)> {
        let comments = parse.shined().iter().filter(|it| parse.shined().is_comment(it.kind()));
        comments.flat_map(|it| it.text().split_whitespace().map(move |word| (it.range(), word)))
    }
    let mut new = words(after).map(|(_, word)| word);
    let lost = words(before).find(|&(_, word)| new.next() != Some(word));
    let end = before.shined().source().len();
    lost.map(|(comment, _)| comment).or_else(|| new.next().map(|_| end..end))
}
