//! The errors for a literal that does not begin or does not end.

use std::ops::Range;

use crate::custom::Pair;
use crate::extent::Extent;
use crate::{Dialect, Problem, ProblemKind};

pub(super) fn not_a_literal(dialect: Dialect, at: usize) -> Problem {
    if let [mistake, ..] = dialect.mistakes() {
        let message = format!("the dialect `{}` is ill-formed: {mistake}", dialect.name());
        return Problem::new(ProblemKind::IllFormed, at..at, message, "mend its `Form`");
    }
    let opening = dialect.examples().into_iter().next().unwrap_or_default().0;
    let help = format!("begin it with {opening}");
    Problem::new(ProblemKind::NotALiteral, at..at, "expected a string literal", help)
}

/// For the `${` that ends at `end`, in a built-in dialect.
pub(super) fn interpolation(extent: &Extent<'_>, end: usize) -> Problem {
    let (opening, is_dhall) = (end - 2..end, extent.dialect == Dialect::Dhall);
    let escape = if is_dhall { "''${" } else { "\\${" };
    let help = format!("end it with `}}`, or write `{escape}` for the plain characters");
    let message = "this `${` is never closed";
    let problem = Problem::new(ProblemKind::UnclosedInterpolation, opening.clone(), message, help);
    // A quote before `''${` would join it.
    let follows_quote = is_dhall && extent.source[..opening.start].ends_with('\'');
    if follows_quote { problem } else { problem.with_edit(opening, escape) }
}

pub(super) fn custom_interpolation(
    source: &str,
    (opening, pair): (Range<usize>, &Pair),
) -> Problem {
    let message = format!("this `{}` is never closed", &source[opening.clone()]);
    let help = format!("end it with `{}`", pair.close);
    Problem::new(ProblemKind::UnclosedInterpolation, opening, message, help)
}

pub(super) fn literal(extent: &Extent<'_>) -> Problem {
    let opening = extent.range.start..extent.body.start;
    let closing = match &extent.custom {
        Some(custom) => custom.opening.spell(&custom.opening.quotes.close),
        None => extent.dialect.quotes().into(),
    };
    let help = match extent.dialect {
        Dialect::Code => format!("end it with {} backticks on a line of their own", opening.len()),
        _ if extent.is_one_line() => format!("end it with `{closing}` on the same line"),
        _ => format!("end it with `{closing}`"),
    };
    let message = "this string literal is never closed";
    let problem = Problem::new(ProblemKind::Unclosed, opening, message, help);
    // Offer no edit for a multi-line literal: its intended end is unknown.
    let end = extent.range.end;
    if extent.is_one_line() { problem.with_edit(end..end, closing) } else { problem }
}
