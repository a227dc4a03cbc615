//! Selectors, and the expressions that have no operator outside their brackets.

use shiner_syntax::Marker;

use super::{Parser, chains, collections, errors, keyword, names};
use crate::dhall::DhallKind::*;
use crate::dhall::ast;

/// Whether an argument is next, or something that would be one in parentheses.
#[inline]
pub(super) fn at_argument(p: &Parser<'_>) -> bool {
    match p.peek() {
        Some(Keyword) => p.text() == "missing" || at_open_form(p),
        // `?` is a `Name` only in the path of a `with`.
        Some(Operator) | None => false,
        Some(kind) => ast::Expr::can_start(kind),
    }
}

/// Whether a form is next that is an operand only in parentheses. A `let` is left out, as it may
/// be the next binding.
fn at_open_form(p: &Parser<'_>) -> bool {
    p.at(Lambda)
        || matches!(
            keyword(p),
            "if" | "forall" | "∀" | "assert" | "merge" | "Some" | "toMap" | "showConstructor"
        )
}

pub(super) fn at_completion(p: &Parser<'_>) -> bool {
    p.at(Operator) && p.text() == "::"
}

/// `T::r`, or `T` alone. Each is a `primitive` and its `selectors`.
pub(super) fn completion(p: &mut Parser<'_>) {
    let node = p.start();
    primitive(p);
    selectors(p, node);
    if at_completion(p) {
        p.bump();
        let record = p.start();
        primitive(p);
        selectors(p, record);
        p.finish(node, CompletionExpr);
    }
}

/// `.a`, `.{ a, b }` or `.(T)`, any number of times, after the expression at `base`.
pub(super) fn selectors(p: &mut Parser<'_>, base: Marker) {
    if !p.at(Dot) {
        return;
    }
    while p.at(Dot) {
        let node = p.start();
        p.bump();
        let kind = if p.at(LeftBrace) {
            collections::labels(p);
            Projection
        } else if p.at(LeftParen) {
            parenthesized(p);
            TypeProjection
        } else {
            names::selected_name(p);
            FieldSelector
        };
        p.finish(node, kind);
    }
    p.finish(base, SelectorExpr);
}

/// A literal, an identifier, a record, a union, a list that is not empty, or `(e)`.
fn primitive(p: &mut Parser<'_>) {
    let (node, start) = (p.start(), p.range().start);
    let kind = match p.peek() {
        Some(Label | QuotedLabel) => names::identifier(p),
        Some(Natural | Integer | Double | Temporal | Bytes) => {
            p.bump();
            LiteralExpr
        }
        Some(QuotedString | MultiLineString | TemplateHead) => {
            text(p);
            TextExpr
        }
        Some(LeftBrace) => collections::record(p),
        Some(LeftAngle) => {
            collections::union(p);
            UnionExpr
        }
        Some(LeftBracket) => {
            if collections::list(p) == 0 {
                errors::untyped_empty_list(p, start);
            }
            ListExpr
        }
        Some(LeftParen) => {
            parenthesized(p);
            ParenExpr
        }
        _ => return not_a_primitive(p),
    };
    p.finish(node, kind);
}

#[cold]
fn not_a_primitive(p: &mut Parser<'_>) {
    let node = p.start();
    if at_open_form(p) || (keyword(p) == "let" && !super::at_margin(p)) {
        errors::open_form_as_operand(p);
        return chains::expression(p);
    }
    p.expected("an expression");
    if p.eat(Error) {
        p.finish(node, Error);
    }
}

/// `(e)`
fn parenthesized(p: &mut Parser<'_>) {
    let open = p.start();
    p.bump();
    chains::expression(p);
    p.close_pair(open, RightParen, "`)`");
}

/// `"a${e}b"` or `''a${e}b''`
fn text(p: &mut Parser<'_>) {
    let (open, has_interpolations) = (p.start(), p.at(TemplateHead));
    p.bump();
    if !has_interpolations {
        return;
    }
    loop {
        chains::expression(p);
        let at_brace = |p: &Parser<'_>| p.at(TemplateMiddle) || p.at(TemplateTail);
        if !at_brace(p) {
            p.expected("`}`");
            p.skip_until(at_brace);
        }
        if !p.eat(TemplateMiddle) {
            break;
        }
    }
    p.close_pair(open, TemplateTail, "`}`");
}
