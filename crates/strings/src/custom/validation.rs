//! Checks an author's [`Form`]. Each message gives the cause, and then the fix.

use super::escapes::{Action, Escape};
use super::{Form, Margin, OpeningLine, Pair};

pub(super) fn validate(form: &Form) -> Vec<String> {
    let has_line_rules = form.margin != Margin::None
        || form.opening_line != OpeningLine::Kept
        || form.drops_last_line_end
        || form.trims_lines
        || form.quotes_before_close > 0
        || form.closes_on_own_line
        || form.closes_alone_on_line;
    let ends_at_dedent = |pair: &Pair| pair.chomping.is_some();
    let has_dedent = form.quotes.iter().any(ends_at_dedent);
    let has_closer = form.quotes.iter().any(|pair| pair.is_multi_line && !ends_at_dedent(pair));
    let others =
        [&form.echo, &form.conversion, &form.spec, &form.line_comment].into_iter().flatten();
    let mut marks = form.marks_in_text().chain(others.map(String::as_str));
    let is_fenced = |pair: &Pair| pair.open.contains('*');
    let has_fence = !form.fence.is_empty();
    let is_empty = |mark: &str| mark.chars().all(|it| has_fence && it == '*');
    let checks = [
        (form.quotes.is_empty(), "it has no quotes; add `quotes` or `multi_line_quotes`"),
        (
            form.quotes.iter().any(|pair| {
                is_empty(&pair.open) || (pair.close.is_empty() && !ends_at_dedent(pair))
            }),
            "some of its quotes are empty; give each at least one character",
        ),
        (marks.any(is_empty), "an escape or a mark is empty; give each at least one character"),
        (
            has_line_rules && !form.quotes.iter().any(|pair| pair.is_multi_line),
            "it has a rule on lines, but no quotes that hold lines; use `multi_line_quotes`",
        ),
        (
            has_fence && !form.quotes.iter().any(is_fenced),
            "its fence has no place; put a `*` in the opening quotes",
        ),
        (
            has_fence && form.quotes.iter().any(|pair| pair.open.matches('*').count() > 1),
            "its fence has two places; leave one `*` in the opening quotes",
        ),
        (
            !has_fence && form.quotes.iter().any(|pair| pair.open.contains("*\"")),
            "the `*` before its quotes stands for nothing; give its characters with `fence`",
        ),
        (
            form.has_formats() && form.interpolations.iter().all(|pair| pair.close.is_empty()),
            "it has marks for after an expression, but no expressions; add `interpolation`",
        ),
        (
            form.margin == Margin::FirstLine && has_closer,
            "`Margin::FirstLine` is only for `ends_at_dedent`; give closing quotes another margin, or a form of their own",
        ),
        (
            has_dedent
                && matches!(form.margin, Margin::ClosingLine | Margin::SharedWithClosingLine),
            "it ends at a dedent, so it has no closing line; use `Margin::FirstLine` or `Margin::Shared`",
        ),
        (
            has_dedent && form.interpolations.iter().any(|pair| pair.close.is_empty()),
            "it ends at a dedent, so nothing might follow a `name_interpolation`; use `interpolation`",
        ),
        (
            !has_dedent && (form.has_indent_indicator || !form.item_marks.is_empty()),
            "it has a rule on its parent's indent, but no parent; add `ends_at_dedent`",
        ),
        (
            form.escapes.joins_surrogates && form.escapes.refuses_surrogates,
            "it both joins surrogates and refuses them; drop `surrogate_pairs` or `refuse_surrogates`",
        ),
        (
            form.item_marks.is_empty() && !form.property_marks.is_empty(),
            "it has `property_marks`, but no items for them to follow; add `item_marks`",
        ),
        (
            form.line_comment.is_some()
                && matches!(form.opening_line, OpeningLine::Kept | OpeningLine::DroppedIfEmpty),
            "a comment on its opening line would be text; use `OpeningLine::MustBeBlank` or `DroppedIfBlank`",
        ),
    ];
    let general = checks.into_iter().filter(|check| check.0).map(|check| check.1.to_owned());
    let escapes = form.escapes.list.iter().filter_map(|escape| validate_escape(form, escape));
    let interpolations = form.interpolations.iter().filter_map(|pair| clash(form, &pair.open));
    let mark = form.escapes.mark.iter().filter_map(|mark| clash(form, mark));
    let declaring = form.escapes.mistakes.iter().cloned();
    general.chain(escapes).chain(interpolations).chain(mark).chain(declaring).collect()
}

fn validate_escape(form: &Form, escape: &Escape) -> Option<String> {
    let error = match &escape.action {
        Action::Number { radix, .. } if !(2..=36).contains(radix) => {
            "has no such radix; use 2 to 36"
        }
        Action::Number { digits, .. } if digits.is_empty() || *digits.start() == 0 => {
            "may have no digits; give a range from 1 or more"
        }
        Action::Named(_) if escape.closer().is_empty() => {
            "has no end; end its start with a bracket"
        }
        Action::Replace(_)
            if form
                .interpolations
                .iter()
                .any(|it| it.open == escape.start && !it.close.is_empty()) =>
        {
            "also opens an interpolation; write it in full, as `{{` is for `{`"
        }
        Action::Refuse => return None,
        _ => return clash(form, &escape.start),
    };
    Some(format!("the escape `{}` {error}", escape.start))
}

fn clash(form: &Form, mark: &str) -> Option<String> {
    let always_closes = !form.quotes.is_empty() && form.quotes.iter().all(|it| it.close == mark);
    always_closes.then(|| {
        format!("`{mark}` closes the literal, so it can mean nothing else; for a doubled quote, use `replace`")
    })
}
