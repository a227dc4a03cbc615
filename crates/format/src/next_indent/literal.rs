//! A new line inside a literal.

use shiner_lexer::{Kind, Tokens};
use shiner_strings::{Literal, ProblemKind};
use shiner_syntax::Language;

use super::context::Context;
use super::line::NAME;

/// The literal whose text holds the line that begins at `start`.
pub(super) fn around<'a, 's, K: Kind>(
    tokens: &'a Tokens<'s, K>,
    start: usize,
) -> Option<&'a Literal<'s>> {
    let holds = |literal: &&Literal<'_>| {
        let range = literal.range();
        range.start < start && (start < range.end || (start == range.end && is_unclosed(literal)))
    };
    let literal = tokens.literals().iter().rfind(holds)?;
    let is_code = literal.interpolations().any(|it| it.start < start && start <= it.end);
    (!is_code).then_some(literal)
}

fn is_unclosed(literal: &Literal<'_>) -> bool {
    literal.problems().iter().any(|problem| problem.kind() == ProblemKind::Unclosed)
}

/// The margin of `literal`. If it strips none, or is not closed, the indent of the line above.
pub(super) fn margin<L: Language + ?Sized>(
    language: &L,
    literal: &Literal<'_>,
    context: &Context<'_, '_, L::Kind>,
) -> String {
    let (line, range) = (context.line, literal.range());
    let above = line.above().unwrap_or(line);
    if !literal.dialect().is_multi_line() {
        return above.indent.to_owned();
    }
    let below = line.below().filter(|it| it.start < range.end && !is_unclosed(literal));
    let guess = match below {
        _ if above.start > range.start => above.indent.to_owned(),
        Some(below) if !below.indent.is_empty() => below.indent.to_owned(),
        _ => context.deeper(above.indent),
    };
    // Between an opener and a closer that the editor added, there is no text to show a margin yet.
    let is_only_line = above.start <= range.start && below.is_none();
    if is_unclosed(literal) || is_only_line {
        return guess;
    }
    // The line's present indent may have narrowed the margin, so read the literal with the guess.
    let code = if line.code.is_empty() { NAME } else { line.code };
    let text = [&line.text[..line.start], &guess, code, &line.text[line.end()..]].concat();
    language.shine(&text).literal_at(range.start).map_or(guess, |it| it.margin().to_owned())
}
