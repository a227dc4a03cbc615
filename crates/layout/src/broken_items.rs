//! The items that hold an unmatched bracket. One misplaced closer often leaves several brackets
//! without a partner, so an item that has a stray closer gets only the first of those errors.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::Kind;

use crate::{Role, Shined};

/// The half of a pair that is missing, with its spelling if that is known.
#[derive(Clone, Copy, Debug)]
pub enum Missing {
    /// The pair is never closed.
    Closer(&'static str),
    /// A closer has no pair to close.
    Opener(Option<&'static str>),
}

/// An item that holds half of a pair without the other. Its structure cannot be trusted.
#[derive(Clone, Debug)]
pub struct BrokenItem {
    /// Its bytes. They are in order, and do not overlap.
    pub range: Range<usize>,
    /// For each of its errors that inserting a token would fix: the offset, and the missing token.
    pub missing: Vec<(usize, Missing)>,
}

/// An error about a pair, before follow-on errors are filtered out.
#[derive(Debug)]
pub(crate) struct PairError {
    pub diagnostic: Diagnostic,
    pub missing: Option<Missing>,
}

/// Finds the broken items of `shined`, and reports the `errors` that are not caused by another.
pub(crate) fn report<K: Kind>(shined: &mut Shined<'_, K>, errors: Vec<PairError>) {
    let mut items: Vec<_> = find(shined).into_iter().map(|range| (range, Vec::new())).collect();
    let mut diagnostics = Vec::new();
    for error in errors {
        let start = error.diagnostic.range().start;
        let at = items.partition_point(|(range, _)| range.end <= start);
        match items.get_mut(at).filter(|(range, _)| range.contains(&start)) {
            Some((_, errors)) => errors.push(error),
            None => diagnostics.push(error.diagnostic),
        }
    }
    for (range, mut errors) in items {
        if errors.len() > 1
            && errors.iter().any(|it| !matches!(it.missing, Some(Missing::Closer(_))))
        {
            // Its fix would leave the other brackets unmatched.
            errors = vec![PairError {
                diagnostic: errors.swap_remove(0).diagnostic.without_fix(),
                missing: None,
            }];
        }
        let missing =
            errors.iter().filter_map(|it| Some((it.diagnostic.range().start, it.missing?)));
        shined.findings.broken_items.push(BrokenItem { range, missing: missing.collect() });
        diagnostics.extend(errors.into_iter().map(|it| it.diagnostic));
    }
    shined.report(diagnostics);
}

/// The current item of one open block.
#[derive(Default)]
struct OpenItem {
    start: Option<usize>,
    is_broken: bool,
}

impl OpenItem {
    /// Ends it at the offset `end`. A broken item takes in the broken ones inside it.
    fn end(&mut self, end: usize, found: &mut Vec<Range<usize>>) {
        if let OpenItem { start: Some(start), is_broken: true } = std::mem::take(self) {
            found.truncate(found.partition_point(|inner| inner.start < start));
            found.push(start..end);
        }
    }
}

/// The bytes of the outermost items that directly hold an unmatched token.
fn find<K: Kind>(shined: &Shined<'_, K>) -> Vec<Range<usize>> {
    let (mut found, mut outer, mut item) =
        (Vec::new(), Vec::<OpenItem>::new(), OpenItem::default());
    let (mut open_pairs, mut end) = (0_usize, 0);
    let tokens = shined.iter().zip(shined.roles()).enumerate();
    for (index, (token, role)) in tokens.filter(|(_, (_, role))| *role != Role::Trivia) {
        let range = token.range();
        // An unindented line always ends a broken item, even in a module whose header is broken or
        // in a language with no blocks.
        if role == Role::Plain
            && open_pairs == 0
            && shined.source()[..range.start].ends_with(['\n', '\r'])
        {
            item.end(end, &mut found);
            outer.iter_mut().rev().for_each(|it| it.end(end, &mut found));
        }
        match role {
            Role::Separator => item.end(end, &mut found),
            Role::BlockClose => {
                item.end(end, &mut found);
                item = outer.pop().unwrap_or_default();
                if open_pairs == 0 && shined.is_item_ending_dedent(index) {
                    item.end(end, &mut found);
                }
            }
            _ => _ = item.start.get_or_insert(range.start),
        }
        match role {
            Role::BlockOpen => outer.push(std::mem::take(&mut item)),
            Role::PairOpen => open_pairs += 1,
            Role::PairClose => open_pairs = open_pairs.saturating_sub(1),
            Role::Unmatched => item.is_broken = true,
            _ => {}
        }
        end = range.end;
    }
    item.end(end, &mut found);
    found
}
