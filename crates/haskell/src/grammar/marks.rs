//! Errors about a wrong or missing *mark*: one of `=`, `->`, `<-` and `::`.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_syntax::Marker;

use super::Parser;
use super::lines::{OuterToken, misaligned};
use crate::HaskellKind::{self, *};
use crate::codes;

/// An error at the next token, whose fix writes `spelling` in its place.
pub(super) fn mistaken(p: &Parser<'_>, message: impl Into<String>, spelling: &str) -> Diagnostic {
    let fix = Fix::new(format!("write `{spelling}`"), p.range(), spelling);
    Diagnostic::error(codes::WRONG_MARK, p.range(), message.into()).with_fix(fix)
}

/// The error for the `=` or `->` that is next, after the `tokens` of a statement.
pub(super) fn in_statement(p: &Parser<'_>, tokens: &[OuterToken<'_>]) -> Option<Diagnostic> {
    let first = tokens.first()?.token;
    let is_variable = first.kind() == Variable && first.text() != "_";
    if p.at(RightArrow) && !(is_variable && tokens.len() == 1) {
        return misaligned(p, tokens);
    }
    if let Some(error) = misaligned(p, tokens).filter(|_| first.kind() == LetKw) {
        return Some(error);
    }
    let is_argument =
        |it: &OuterToken<'_>| !matches!(it.token.kind(), Operator | Backtick | DoubleColon);
    let is_one_line = !p.source()[first.range().end..p.range().start].contains(['\n', '\r']);
    if is_variable && is_one_line && tokens.get(1).is_some_and(is_argument) {
        let start = first.range().start;
        let error = Diagnostic::error(
            codes::WRONG_MARK,
            p.range(),
            "a statement defines a function with `let`",
        );
        return Some(error.with_fix(Fix::new("add `let`", start..start, "let ")));
    }
    let error = mistaken(p, format!("a statement binds with `<-`, not {}", quoted(p.text())), "<-");
    Some(error.with_note("to name a plain value, begin the statement with `let`"))
}

/// Reports that `mark`, which is `=` or `->`, is not next. If another mark is, takes that in its place
/// and returns true.
#[cold]
pub(super) fn wrong_mark(p: &mut Parser<'_>, mark: HaskellKind) -> bool {
    let (spelling, place) = match mark {
        Equals => ("=", "a definition"),
        _ => ("->", "an alternative or a lambda"),
    };
    let at_mark = |p: &Parser<'_>| {
        matches!(p.peek(), Some(Equals | RightArrow | LeftArrow))
            || (mark == RightArrow && p.text() == "=>")
    };
    if !at_mark(p) || p.has_failed() {
        p.expected(&format!("`{spelling}`"));
        return false;
    }
    let message = format!("{place} needs `{spelling}` here, not {}", quoted(p.text()));
    p.report(mistaken(p, message, spelling));
    // The report may have ended the block instead.
    let is_there = !p.at_item_end() && at_mark(p);
    if is_there {
        p.bump();
    }
    is_there
}

/// The error for `f x = | guard`, where `mark` is the `=` or `->` and the `|` is next.
#[cold]
pub(super) fn before_guard(p: &Parser<'_>, mark: Range<usize>) -> Diagnostic {
    let spelling = quoted(&p.source()[mark.clone()]);
    let start = p.source()[..mark.start].trim_end_matches(' ').len();
    Diagnostic::error(
        codes::WRONG_MARK,
        p.range(),
        format!("a guard comes before {spelling}, not after it"),
    )
    .with_related(mark.clone(), "each guard has its own")
    .with_fix(Fix::new("remove it", start..mark.end, ""))
}

/// The error for a declaration such as `f Int -> Int`, which began at `start` and whose arrow is next.
pub(super) fn arrow_in_declaration(p: &Parser<'_>, start: Marker) -> Option<Diagnostic> {
    let tokens: Vec<_> = p.taken_since(start).take(4).collect();
    let (first, kinds) = (tokens.first()?.range(), tokens.iter().map(|it| it.kind()));
    let name_length = match kinds.collect::<Vec<_>>()[..] {
        [Variable, _, ..] => 1,
        [LeftParen, Operator, RightParen, _] => 3,
        _ if p.at(RightArrow) => {
            let error = Diagnostic::error(
                codes::MISALIGNED_LINE,
                first,
                "this alternative is outside any `case`",
            );
            return Some(error.with_note("indent it more than the declaration that it belongs to"));
        }
        _ => return None,
    };
    let (end, next) = (tokens[name_length - 1].range().end, tokens[name_length]);
    let fix = match next.text() {
        ":" => Fix::new("write `::`", next.range(), "::"),
        _ => Fix::new("add `::`", end..end, " ::"),
    };
    let error =
        Diagnostic::error(codes::WRONG_MARK, first, "this looks like a signature, but has no `::`");
    Some(error.with_fix(fix))
}
