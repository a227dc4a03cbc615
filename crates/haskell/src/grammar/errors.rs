//! Common syntax errors, each with a specific message and, where possible, a fix.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_syntax::Marker;

use super::blocks::Items;
use super::lines::{OuterToken, misaligned, missing_do, missing_where, outer_tokens};
use super::symbols::{Symbol, precedes_operand};
use super::{Parser, marks};
use crate::HaskellKind::*;
use crate::codes;

/// Reports the next token, which the item that began at `start` could not take.
#[cold]
pub(super) fn unexpected(p: &mut Parser<'_>, items: Items, start: Marker) {
    let tokens = outer_tokens(p, start, 0);
    let diagnostic = match p.peek() {
        Some(LeftArrow) => missing_do(p, &tokens).or_else(|| misaligned(p, &tokens)),
        Some(Equals | RightArrow) if items == Items::Statements => marks::in_statement(p, &tokens),
        Some(Equals | RightArrow | DoubleColon | Pipe) => misaligned(p, &tokens),
        Some(Keyword | DataKw | NewtypeKw | TypeKw | LeftPragma) if p.at_line_start() => {
            p.misaligned()
        }
        _ => stray(p),
    };
    let diagnostic = diagnostic.map(|it| missing_where(p, start, it));
    match (diagnostic, at_pattern_mark(p)) {
        (Some(diagnostic), _) => p.report(diagnostic),
        (None, true) => p.report(pattern_in_expression(p)),
        (None, false) => p.expected(match items {
            Items::Declarations => "the end of the declaration",
            Items::Statements => "the end of the statement",
            Items::Alternatives => "the end of the alternative",
        }),
    }
}

/// Reports an item that begins with a token such as `then` or `=`, which can only continue one.
#[cold]
pub(super) fn cannot_begin_item(p: &mut Parser<'_>) {
    if let Some(error) = stray(p) {
        p.report(error);
    } else if p.at_line_start() {
        let message = format!("a line in this block cannot begin with {}", quoted(p.text()));
        let error = Diagnostic::error(codes::MISALIGNED_LINE, p.range(), message);
        p.report(error.with_note("to continue the line above, indent this one"));
    }
}

/// The error for an `in`, `of`, `then` or `else` with no `let`, `case` or `if`, if one is next.
fn stray(p: &Parser<'_>) -> Option<Diagnostic> {
    let partner = match p.peek()? {
        InKw => "let",
        OfKw => "case",
        ThenKw | ElseKw => "if",
        _ => return None,
    };
    let message = format!("this {} belongs to no open `{partner}`", quoted(p.text()));
    Some(Diagnostic::error(codes::STRAY_CLOSER, p.range(), message).with_note(format!(
        "if its `{partner}` is above, indent this line more than the item that holds it"
    )))
}

/// The `let`, `if` or `case` at `opener` lacks its `keyword`. It returns false, for use after `||`.
#[cold]
pub(super) fn missing_keyword(p: &mut Parser<'_>, opener: Range<usize>, keyword: &str) -> bool {
    let (next, end, name) = (p.range(), p.previous_end(), quoted(&p.source()[opener.clone()]));
    let is_cut_short =
        next.is_empty() || matches!(p.peek(), Some(RightParen | RightBracket | Comma | WhereKw));
    // A line that has only slipped out of the block has more to it than the body of a `let`.
    let is_binding = || p.rest_of_line().any(|(kind, _)| matches!(kind, Equals | DoubleColon));
    if keyword == "then" && p.at(Equals) {
        p.report(marks::mistaken(p, "a condition compares with `==`, not `=`", "=="));
        return false;
    }
    if !is_cut_short && (keyword != "in" || !p.at_line_start() || is_binding()) {
        p.expected(&format!("`{keyword}`"));
        return false;
    }
    let at = if is_cut_short { end..end } else { next.clone() };
    let error = Diagnostic::error(
        codes::UNCLOSED_PAIR,
        at,
        format!("this {name} has no matching `{keyword}`"),
    )
    .with_label(format!("expected `{keyword}`"))
    .with_related(opener, format!("the {name} is here"));
    let place = if is_cut_short { end } else { next.start };
    let (fix, note) = match keyword {
        "in" => (
            Fix::new("add `in`", place..place, if is_cut_short { " in _" } else { "in " }),
            "only in a `do` block can a `let` stand alone",
        ),
        "else" => (
            Fix::new("add `else`", end..end, " else _"),
            "every `if` has an `else`; for an action, there is `when`",
        ),
        "then" => (Fix::new("add both branches", end..end, " then _ else _"), ""),
        _ => (Fix::new("add `of`", end..end, " of"), ""),
    };
    p.report(if note.is_empty() { error } else { error.with_note(note) }.with_fix(fix));
    false
}

#[cold]
pub(super) fn expected_expression(p: &mut Parser<'_>, symbol: Option<Symbol>) {
    match symbol {
        Some(Symbol::Bang | Symbol::Tilde) => p.report(pattern_in_expression(p)),
        _ => p.expected("an expression"),
    }
}

fn at_pattern_mark(p: &Parser<'_>) -> bool {
    p.at(Operator) && matches!(p.text(), "!" | "~" | "@")
}

fn pattern_in_expression(p: &Parser<'_>) -> Diagnostic {
    let (mark, range) = (p.text(), p.range());
    let message =
        format!("with no space after it, `{mark}` belongs to a pattern, and this is an expression");
    Diagnostic::error(codes::UNEXPECTED_TOKEN, range.clone(), message).with_fix(Fix::new(
        "for the operator, put spaces around it",
        range,
        format!(" {mark} "),
    ))
}

/// Reports a known mistake, such as `[x | x = xs]`, where the bracket at `open` should have closed.
#[cold]
pub(super) fn check_mark_in_brackets(p: &mut Parser<'_>, open: Marker) {
    if at_pattern_mark(p) {
        p.report(pattern_in_expression(p));
    } else if p.at(Equals) && !p.has_failed() {
        let tokens = outer_tokens(p, open, 1);
        let is = |kind| move |it: &OuterToken<'_>| it.token.kind() == kind;
        if tokens.first().is_some_and(is(LeftBracket)) && tokens.iter().any(is(Pipe)) {
            let error = marks::mistaken(p, "a generator binds with `<-`, not `=`", "<-");
            p.report(error.with_note("to compare, write `==`; to name a value, begin with `let`"));
        }
    } else {
        check_missing_do(p, open, 1);
    }
}

/// Reports a `<-` that is next, if the lines since `start` want a `do`. They are in that many `brackets`.
#[inline]
pub(super) fn check_missing_do(p: &mut Parser<'_>, start: Marker, brackets: usize) {
    if p.at(LeftArrow)
        && !p.has_failed()
        && let Some(error) = missing_do(p, &outer_tokens(p, start, brackets))
    {
        p.report(error);
    }
}

#[cold]
pub(super) fn operator_in_pattern(p: &Parser<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        p.range(),
        "only a constructor can be an operator in a pattern",
    )
    .with_note("a constructor operator begins with `:`; to test a value, use a guard")
}

#[cold]
pub(super) fn signature_of_pattern(at: Range<usize>) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        at,
        "a signature gives the type of plain variables, and has no arguments",
    )
    .with_note("write `name :: Type`, with a comma between several names")
}

#[cold]
pub(super) fn trailing_comma(comma: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED_TOKEN, comma.clone(), "nothing follows this `,`")
        .with_label("this list cannot end with a separator")
        .with_fix(Fix::new("remove it", comma, ""))
}

pub(super) fn check_wildcard_is_last(p: &mut Parser<'_>) {
    if p.at(Comma) {
        p.expected("`}` after `..`");
    }
}

/// A block of alternatives may be empty, but may not hold only `;`.
pub(super) fn check_lone_semicolon(p: &mut Parser<'_>, block: Marker) {
    let written = || p.taken_since(block).filter(|it| !it.is_virtual());
    if !written().all(|it| matches!(it.kind(), LeftBrace | Semicolon | RightBrace)) {
        return;
    }
    let semicolon = written().find(|it| it.kind() == Semicolon).map(|it| it.range());
    if let Some(semicolon) = semicolon {
        let error = Diagnostic::error(
            codes::UNEXPECTED_TOKEN,
            semicolon,
            "this `;` separates no alternatives",
        );
        p.report(error.with_note("add an alternative, or write `{}` for none"));
    }
}

/// Reports a space after the next token, which is the `@` of an as-pattern.
pub(super) fn check_space_after_at(p: &mut Parser<'_>) {
    let (mark, after) = (p.range(), &p.source()[p.range().end..]);
    if precedes_operand(after) {
        return;
    }
    let error = Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        mark.clone(),
        "an as-pattern has no space after its `@`",
    );
    let pattern = after.trim_start_matches([' ', '\t']);
    let space = mark.end..mark.end + after.len() - pattern.len();
    p.report(match precedes_operand(pattern) {
        true => error.with_fix(Fix::new("remove the space", space, "")),
        false => error.with_note("put the pattern right after it, in parentheses if need be"),
    });
}

/// The diagnostic for an alternative with no `->`. Unless it `binds` a variable, it is valid under
/// `OrPatterns`, and so only a warning.
#[cold]
pub(super) fn alternative_without_body(line_end: Range<usize>, binds: bool) -> Diagnostic {
    let message = "this alternative has no `->`";
    match binds {
        true => Diagnostic::error(codes::UNEXPECTED_TOKEN, line_end, message),
        false => Diagnostic::warning(codes::ALTERNATIVE_WITHOUT_BODY, line_end, message)
            .with_note("to share the body of the next one, turn on `OrPatterns`"),
    }
}

#[cold]
pub(super) fn warn_of_bare_section(p: &mut Parser<'_>, start: Marker, is_operator_last: bool) {
    let operator = match is_operator_last {
        true => p.taken_since(start).filter(|it| !it.is_virtual()).last(),
        false => p.taken_since(start).next(),
    };
    if let Some(operator) = operator.filter(|_| !p.has_failed()) {
        let warning = Diagnostic::warning(
            codes::BARE_SECTION,
            operator.range(),
            "this operator has only one operand",
        );
        p.report(
            warning.with_note("add the other, or make it a section with parentheses of its own"),
        );
    }
}

#[cold]
pub(super) fn late_import(import: Range<usize>, declaration: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::LATE_IMPORT, import, "this import comes after a declaration")
        .with_related(declaration, "the declarations begin here")
        .with_note("move it up: all imports come first")
}

#[cold]
pub(super) fn empty_do(p: &Parser<'_>, keyword: Range<usize>, has_edition: bool) -> Diagnostic {
    // With no edition named, GHC before 9.2 has `NondecreasingIndentation` on.
    if p.at(VirtualSeparator) && !has_edition {
        return Diagnostic::warning(codes::UNINDENTED_DO, keyword, "the lines after this `do` are not indented")
            .with_note("indent them; as they are, they are its statements only with `NondecreasingIndentation`");
    }
    let error = Diagnostic::error(codes::EMPTY_DO, keyword, "this `do` block has no statement");
    match p.upcoming().find(|it| !it.is_virtual()).filter(|_| p.range().is_empty()) {
        Some(next) => error
            .with_related(next.range(), "this line is not indented enough to be in it")
            .with_note("indent its statements more than the item that holds it"),
        None => error.with_note("write at least one, such as `pure ()`"),
    }
}

/// Reports the expression since `start`, which stands where a declaration should.
pub(super) fn check_bare_expression(p: &mut Parser<'_>, start: Marker, is_allowed: bool) {
    let Some(first) = p.taken_since(start).next().filter(|_| !p.has_failed()) else { return };
    if p.at(RightArrow) || matches!(p.text(), "=>" | "⇒") {
        if let Some(error) = marks::arrow_in_declaration(p, start) {
            p.report(error);
        }
    } else if !is_allowed && p.at_item_end() {
        let message = "this is an expression, where a declaration should be";
        p.report(Diagnostic::warning(codes::BARE_EXPRESSION, first.range(), message).with_note(
            "an `=` or `::` may be missing; only with `TemplateHaskell` is it a splice",
        ));
    }
}
