//! Compares the edited text with the source. Every range here that is reported is in the source.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes};
use shiner_lexer::{Kind, Token, Tokens};
use shiner_strings::{Literal, Part};
use shiner_syntax::Parse;

use super::Edit;
use super::output::Changes;

pub(super) fn refuse(at: Range<usize>, harm: &str) -> Diagnostic {
    Diagnostic::error(
        codes::EDITS_REFUSED,
        at,
        format!("the edits would {harm}, so they were not made"),
    )
}

pub(super) fn changed_value(literal: Range<usize>) -> Diagnostic {
    refuse(literal, "change the value of this literal")
}

/// The valid literals that are still literals, but with another value.
pub(super) fn changed_literals<K: Kind>(
    old: &Tokens<'_, K>,
    new: &Tokens<'_, K>,
    changes: &Changes,
) -> Vec<Range<usize>> {
    let valid = old.literals().iter().filter(|literal| literal.is_valid());
    let changed = valid.filter(|literal| {
        let Some(start) = changes.kept(literal.range().start) else { return false };
        new.literal_at(start).is_some_and(|it| !it.is_valid() || !has_same_text(literal, it))
    });
    changed.map(|literal| literal.range()).collect()
}

/// The dialects may differ, and so may the code in interpolations.
fn has_same_text(this: &Literal<'_>, other: &Literal<'_>) -> bool {
    let length = |part| if let Part::Text(text) = part { text.len() } else { 0 };
    this.code_points() == other.code_points()
        && this.parts().map(length).eq(other.parts().map(length))
}

/// Finds a token or comment that no edit touched, but that has been joined, split or swallowed.
pub(super) fn changed_token<K: Kind>(
    old: &Tokens<'_, K>,
    new: &Tokens<'_, K>,
    edits: &[&Edit],
    changes: &Changes,
) -> Option<Diagnostic> {
    let is_touched = |token: Range<usize>| {
        // An insertion touches the tokens on both sides of it.
        let next = edits.partition_point(|(it, _)| it.end <= token.start && it.start < token.start);
        edits.get(next).is_some_and(|(it, _)| it.start < token.end || *it == (token.end..token.end))
    };
    let mut others = written(new).peekable();
    let lost = written(old).filter(|it| !is_touched(it.range())).find(|token| {
        let range = changes.place(token.range().start).end..changes.place(token.range().end).start;
        while others.next_if(|other| other.range().start < range.start).is_some() {}
        others.peek().is_none_or(|other| other.range() != range)
    })?;
    Some(
        refuse(lost.range(), "change how this is read").with_note(
            "the new text may run into what is next to it, or open a comment or a literal",
        ),
    )
}

fn written<'s, K: Kind>(tokens: &Tokens<'s, K>) -> impl Iterator<Item = Token<'s, K>> {
    let is_space = |kind| tokens.is_trivia(kind) && !tokens.is_comment(kind);
    tokens.iter().filter(move |token| !token.is_virtual() && !is_space(token.kind()))
}

/// Finds a virtual token that has come, gone, or passed a written one.
pub(super) fn changed_block<K: Kind>(
    old: &Tokens<'_, K>,
    new: &Tokens<'_, K>,
    changes: &Changes,
) -> Option<Diagnostic> {
    let (old, new) = (virtual_tokens(old), virtual_tokens(new));
    let is_same = |(kind, gap): &(K, Range<usize>), (new_kind, new_gap): &(K, Range<usize>)| {
        kind == new_kind
            && new_gap.start <= changes.place(gap.end).end
            && changes.place(gap.start).start <= new_gap.end
    };
    let same = old.iter().zip(&new).take_while(|(old, new)| is_same(old, new)).count();
    let added = new.get(same).map(|(_, gap)| changes.origin(gap.end));
    let at = old.get(same).map(|(_, gap)| gap.end).into_iter().chain(added).min()?;
    Some(
        refuse(at..at, "change the blocks")
            .with_label("a block or an item would start or end differently here"),
    )
}

/// Each virtual token's kind, and the gap between the code on either side of it.
fn virtual_tokens<K: Kind>(tokens: &Tokens<'_, K>) -> Vec<(K, Range<usize>)> {
    let (mut found, mut next_code) = (Vec::new(), tokens.source().len());
    for token in tokens.iter().rev() {
        if token.is_virtual() {
            found.push((token.kind(), token.range().start..next_code));
        } else if !tokens.is_trivia(token.kind()) {
            next_code = token.range().start;
        }
    }
    found.reverse();
    found
}

/// Finds an error in `after` for which `before` has none of the same code in the same place.
pub(crate) fn new_error<K: Kind>(
    before: &Parse<'_, K>,
    after: &Parse<'_, K>,
    changes: &Changes,
) -> Option<Diagnostic> {
    let mut known: HashMap<_, VecDeque<_>> = HashMap::new();
    for error in before.diagnostics().iter().filter(|it| it.is_error()) {
        let Range { start, end } = error.range();
        let place = changes.place(start).start..=changes.place(end).end;
        known.entry(error.code()).or_default().push_back(place);
    }
    let error = after.diagnostics().iter().filter(|it| it.is_error()).find(|error| {
        let (places, start) = (known.entry(error.code()).or_default(), error.range().start);
        let first = std::iter::from_fn(|| places.pop_front()).find(|it| start <= *it.end());
        !first.is_some_and(|place| place.contains(&start))
    })?;
    let at = changes.origin(error.range().start);
    Some(refuse(at..at, "cause an error").with_label(format!(
        "{}: {}",
        error.code(),
        error.message()
    )))
}
