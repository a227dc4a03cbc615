//! The problems of literals, as diagnostics.

use shiner_diagnostics::{Diagnostic, Fix, codes};
use shiner_strings::{Literal, Problem, ProblemKind};

pub(crate) fn in_literals(literals: &[Literal<'_>], source: &str) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for (index, literal) in literals.iter().enumerate() {
        // An empty literal never opened, and the driver has reported that as a definition error.
        for problem in literal.problems().iter().filter(|_| !literal.range().is_empty()) {
            let is_unclosed = problem.kind() == ProblemKind::Unclosed
                && literal.dialect().is_multi_line()
                && !literal.dialect().is_custom();
            let culprit = is_unclosed
                .then(|| first_to_close_too_late(&literals[..index], literal, source))
                .flatten();
            diagnostics.push(
                culprit
                    .map_or_else(|| in_literal(problem, source), |it| closed_too_late(it, problem)),
            );
        }
    }
    diagnostics
}

/// A literal that lacks its closing quotes ends at the next literal's opening quotes. Every later
/// pair of quotes is then swapped, and the last is left `unclosed`. This finds where that began.
/// Closing quotes look like opening ones if they follow code and a space, and end their line.
fn first_to_close_too_late<'a, 's>(
    earlier: &'a [Literal<'s>],
    unclosed: &Literal<'_>,
    source: &str,
) -> Option<&'a Literal<'s>> {
    let closes_at_an_opening = |literal: &&Literal<'_>| {
        let before = source[literal.range()].trim_end_matches(['\'', '"']);
        let code = before.trim_end_matches([' ', '\t']);
        code.len() < before.len()
            && !code.ends_with(['\n', '\r'])
            && source[literal.range().end..].starts_with(['\n', '\r'])
    };
    let same_dialect =
        earlier.iter().rev().filter(|literal| literal.dialect() == unclosed.dialect());
    same_dialect.take_while(closes_at_an_opening).last()
}

fn closed_too_late(culprit: &Literal<'_>, last: &Problem) -> Diagnostic {
    let (range, quotes) = (culprit.range(), last.range().len());
    Diagnostic::error(
        codes::UNCLOSED_LITERAL,
        range.start..range.start + quotes,
        "this string literal seems to lack its closing quotes",
    )
    .with_related(range.end - quotes..range.end, "so these quotes close it, and open nothing")
    .with_related(last.range(), "and these open a literal that is never closed")
    .with_note(last.help())
}

fn in_literal(problem: &Problem, source: &str) -> Diagnostic {
    let code = match problem.kind() {
        ProblemKind::UnclosedInterpolation => codes::UNCLOSED_INTERPOLATION,
        ProblemKind::MissingLineEnd => codes::TEXT_AFTER_OPENER,
        ProblemKind::BadEscape => codes::UNKNOWN_ESCAPE,
        ProblemKind::ForbiddenCodePoint => codes::FORBIDDEN_CODE_POINT,
        ProblemKind::RawControl | ProblemKind::Unescaped => codes::UNESCAPED_CHARACTER,
        ProblemKind::FenceTooLong => codes::FENCE_TOO_LONG,
        ProblemKind::TextBeforeFence => codes::TEXT_BEFORE_FENCE,
        ProblemKind::OutsideMargin => codes::OUTSIDE_MARGIN,
        ProblemKind::Surrogate => codes::SURROGATE,
        ProblemKind::EmptyLineKeepsMargin => codes::EMPTY_LINE_KEEPS_MARGIN,
        _ => codes::UNCLOSED_LITERAL,
    };
    let new = if problem.is_error() { Diagnostic::error } else { Diagnostic::warning };
    let diagnostic = new(code, problem.range(), problem.to_string());
    let Some((range, replacement)) = problem.edit() else {
        return diagnostic.with_note(problem.help());
    };
    let is_certain = match problem.kind() {
        ProblemKind::RawControl => true,
        ProblemKind::MissingLineEnd => !source[range.clone()].is_empty(),
        _ => false,
    };
    let fix = Fix::new(problem.help(), range, replacement);
    diagnostic.with_fix(if is_certain { fix.safe() } else { fix })
}
