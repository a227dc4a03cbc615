//! Layout knows that half of a pair is missing, but not where. This adds what the grammar and the
//! indentation say of that to layout's error.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};
use shiner_layout::cursor::{BrokenItem, Missing};
use shiner_lexer::Kind;

use super::missing_half::{Brackets, Unclosed};

/// An error stays on the half that is there if the missing one belongs within this many lines of
/// it. Further away, it moves to where the reader must type.
const NEAR_LINES: usize = 2;

/// Where the grammar wanted the closer of a pair.
#[derive(Debug)]
pub(super) struct WantedCloser {
    /// The offset of the pair's first half.
    pub opener: usize,
    /// Where the last token inside the pair ends.
    pub previous_end: usize,
    /// The token that stood in the closer's place. It is empty at the end of an item.
    pub next: Range<usize>,
}

/// The diagnostics of the lexer and layout, with the error of each broken item improved. `dropped`
/// are the grammar's errors that gave way to those.
pub(super) fn improved<K: Kind>(
    brackets: &Brackets<'_, '_, K>,
    broken_items: &[BrokenItem],
    mut wanted_closers: Vec<WantedCloser>,
    mut dropped: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    // The sort is stable, so the first place where a closer was wanted comes first.
    wanted_closers.sort_by_key(|wanted| wanted.opener);
    dropped.sort_by_key(|error| error.range().start);
    let improve = |error: &Diagnostic| {
        let half = error.range();
        let item =
            broken_items.get(broken_items.partition_point(|it| it.range.end <= half.start))?;
        let &(_, missing) = item.missing.iter().find(|(start, _)| *start == half.start)?;
        match (missing, error.code()) {
            (Missing::Closer(closer), codes::UNCLOSED_PAIR) => {
                let at = wanted_closers.partition_point(|wanted| wanted.opener < half.start);
                let wanted = wanted_closers.get(at).filter(|it| it.opener == half.start)?;
                far_closer(brackets, half, closer, wanted.previous_end)
                    .or_else(|| near_closer(error, closer, wanted))
            }
            (Missing::Opener(opener), codes::STRAY_CLOSER) => {
                let at = dropped.partition_point(|it| it.range().start < item.range.start);
                let failed =
                    dropped.get(at).map(Diagnostic::range).filter(|it| it.end <= half.start);
                let by_indent = brackets.follow_closer(half, item.range.start);
                let place = failed.iter().cloned().chain(by_indent).min_by_key(|it| it.start)?;
                missing_opener(error, opener, place, failed.is_some(), brackets.shined.source())
            }
            _ => None,
        }
    };
    let diagnostics = brackets.shined.diagnostics().iter();
    diagnostics.map(|it| improve(it).unwrap_or_else(|| it.clone())).collect()
}

/// The error for an unclosed `opener`, if indentation shows that the mistake is lines away from it.
fn far_closer<K: Kind>(
    brackets: &Brackets<'_, '_, K>,
    reported: Range<usize>,
    closer: &str,
    limit: usize,
) -> Option<Diagnostic> {
    let (source, mut opener) = (brackets.shined.source(), reported.clone());
    let end = loop {
        match brackets.follow_opener(opener.start, limit) {
            Some(Unclosed::TakenBy(inner)) if source[inner.clone()] == source[opener.clone()] => {
                opener = inner
            }
            Some(Unclosed::EndsAt(end)) => break Some(end),
            _ => break None,
        }
    };
    let name = quoted(&source[opener.clone()]);
    let error = |range, message| Diagnostic::error(codes::UNCLOSED_PAIR, range, message);
    match end.filter(|&end| is_far(&source[opener.start..end])) {
        Some(end) => {
            let error = error(end..end, format!("the {name} above has no matching `{closer}`"))
                .with_label(format!("expected `{closer}` after this"))
                .with_related(opener, "opened here");
            Some(with_closer_advice(error, closer, end, end..end))
        }
        None if opener == reported => None,
        None => Some(
            error(opener, format!("this {name} has no matching `{closer}`"))
                .with_label("opened here")
                .with_related(reported, format!("the `{closer}` below is lined up with this one")),
        ),
    }
}

/// Adds to `error` where the grammar wanted the `closer`, unless layout has said the same.
fn near_closer(error: &Diagnostic, closer: &str, wanted: &WantedCloser) -> Option<Diagnostic> {
    let (end, next) = (wanted.previous_end, wanted.next.clone());
    let (place, side) = match next.is_empty() {
        true if !is_word(closer) => return None,
        true => (end..end, "after"),
        false => (next.clone(), "before"),
    };
    let error = Diagnostic::error(error.code(), error.range(), error.message())
        .with_label("opened here")
        .with_related(place, format!("expected `{closer}` {side} this"));
    Some(with_closer_advice(error, closer, end, next))
}

/// Says how to add a `closer` between the offset `end` and the `next` token, which may be empty.
fn with_closer_advice(
    error: Diagnostic,
    closer: &str,
    end: usize,
    next: Range<usize>,
) -> Diagnostic {
    let advice = format!("add the missing `{closer}`");
    if !is_word(closer) {
        error.with_fix(Fix::new(advice, end..end, closer))
    } else if next.is_empty() {
        // Offer no fix: a keyword such as `in` also needs an expression.
        error.with_note(format!("{advice} and what follows it, indented more than the item"))
    } else {
        error.with_fix(Fix::new(advice, next.start..next.start, format!("{closer} ")))
    }
}

/// The error for a stray closer whose `opener` seems to belong before the token at `place`. If the
/// grammar `has_failed` before the closer, removing the closer would not fix the line.
fn missing_opener(
    error: &Diagnostic,
    opener: Option<&str>,
    place: Range<usize>,
    has_failed: bool,
    source: &str,
) -> Option<Diagnostic> {
    let closer = error.range();
    let opener = opener.map_or("its opener".to_owned(), |it| format!("its `{it}`"));
    let advice = format!("{opener} may be missing before this");
    if !is_far(&source[place.end..closer.start]) {
        return has_failed.then(|| error.clone().without_fix().with_related(place, advice));
    }
    let message = format!("the {} below closes nothing: {advice}", quoted(&source[closer.clone()]));
    Some(
        Diagnostic::error(error.code(), place, message).with_related(closer, "this closes nothing"),
    )
}

fn is_word(closer: &str) -> bool {
    closer.starts_with(char::is_alphabetic)
}

fn is_far(between: &str) -> bool {
    let line_end = if between.contains('\n') { '\n' } else { '\r' };
    between.matches(line_end).nth(NEAR_LINES).is_some()
}
