//! Branches of an `#if` that cannot be read one after another.

use std::ops::Range;

use shiner_lexer::Tokens;

use crate::lexer::{BRACKETS, HaskellKind};

/// A branch that is in the output.
pub(in crate::source) struct Branch {
    /// Where its directive starts in the input.
    pub directive: usize,
    pub output: Range<usize>,
    /// Whether an earlier branch of the same `#if` is in the output too.
    pub is_alternative: bool,
    /// How many branches had ended when it began. Those that end after that lie inside it.
    pub ended_before: usize,
}

/// The directives, in order, of the alternatives that open or close a bracket without its partner,
/// or hold a second module header. An earlier branch does the same, so that would be one too many.
pub(in crate::source) fn clashing(
    branches: &[Branch],
    tokens: &Tokens<'_, HaskellKind>,
) -> Vec<usize> {
    if !branches.iter().any(|branch| branch.is_alternative) {
        return Vec::new();
    }
    let mut depths = vec![0];
    depths.extend(tokens.kinds().iter().scan(0, |depth, &kind| {
        *depth += i32::from(BRACKETS.iter().any(|bracket| bracket.0 == kind));
        *depth -= i32::from(BRACKETS.iter().any(|bracket| bracket.1 == kind));
        Some(*depth)
    }));
    let depth = |offset| depths[tokens.offsets().partition_point(|&it| (it as usize) < offset)];
    let modules = tokens.iter().filter(|token| token.kind() == HaskellKind::ModuleKw);
    let starts = modules.map(|token| token.range().start).skip(1);
    // The same word in an export list is indented.
    let headers: Vec<_> = starts.filter(|&at| tokens.source()[..at].ends_with('\n')).collect();
    let headers_before = |offset| headers.partition_point(|&at| at < offset);
    // Before each branch, the sum of the balances that have been left out.
    let mut left_out = vec![0];
    let mut directives = Vec::new();
    for (index, branch) in branches.iter().enumerate() {
        let inside = left_out[index] - left_out[branch.ended_before];
        let balance = depth(branch.output.end) - depth(branch.output.start) - inside;
        let has_header = headers_before(branch.output.start) < headers_before(branch.output.end);
        let goes = branch.is_alternative && (balance != 0 || has_header);
        directives.extend(goes.then_some(branch.directive));
        left_out.push(left_out[index] + if goes { balance } else { 0 });
    }
    directives.sort_unstable();
    directives
}
