use shiner_layout::Role;

use super::declarations::{Place, block};
use super::{
    Parser, at_declaration_line, at_names_and_colon, bound_name, errors, name, qualified_name,
};
use crate::silt::SiltKind::{self, *};
use crate::silt::ast;

/// Where an expression can end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// At the end of its declaration, or before a line that can only begin another one.
    Declaration,
    /// Only at a token that cannot continue it.
    Enclosed,
}

/// A chain of arrows is a flat list, so that a long one does not reach the nesting limit.
pub(super) fn expression(p: &mut Parser<'_>, extent: Extent) {
    let node = p.start();
    application(p, extent);
    if p.at(Arrow) {
        while p.eat(Arrow) {
            application(p, extent);
        }
        p.finish(node, ArrowExpr);
    }
}

fn application(p: &mut Parser<'_>, extent: Extent) {
    let node = p.start();
    let mut operands = 0;
    loop {
        let is_atom = at_atom(p);
        let is_operand = is_atom || at_open_ended(p);
        if !is_operand || (operands > 0 && extent == Extent::Declaration && at_declaration_line(p))
        {
            break;
        }
        operands += 1;
        if !is_atom {
            open_ended(p, extent);
            break;
        }
        atom(p);
    }
    match operands {
        0 => p.expected("an expression"),
        1 => {}
        _ => p.finish(node, ApplicationExpr),
    }
}

/// A lambda, `forall` or `let`, whose body runs as far as it can.
fn open_ended(p: &mut Parser<'_>, extent: Extent) {
    let node = p.start();
    let kind = match p.peek() {
        Some(Backslash) => LambdaExpr,
        Some(ForallKw) => ForallExpr,
        _ => LetExpr,
    };
    p.bump();
    let has_body = if kind == LetExpr {
        block(p, Place::Module);
        p.close_pair(node, InKw, "`in`") || (at_atom(p) && !at_declaration_line(p))
    } else {
        parameters_and_arrow(p)
    };
    if has_body {
        p.nested(|p| expression(p, extent));
    }
    p.finish(node, kind);
}

fn parameters_and_arrow(p: &mut Parser<'_>) -> bool {
    let node = p.start();
    if !matches!(p.peek(), Some(Identifier | Underscore | LeftParen | LeftBrace)) {
        p.expected("a parameter");
    }
    loop {
        match p.peek() {
            Some(Identifier | Underscore) => bound_name(p),
            Some(LeftParen | LeftBrace) => binder(p),
            _ => break,
        }
    }
    p.finish(node, Parameters);
    if !p.at(Arrow) {
        errors::expected_mark(p, node, &["->", "→"], "`->`");
    }
    p.eat(Arrow)
}

#[inline]
pub(super) fn at_atom(p: &Parser<'_>) -> bool {
    match p.peek() {
        Some(RecordKw) => p.lookahead().nth(1) == Some(LeftBrace),
        // Layout has reported a stray closer; stepping over it keeps the rest of the expression.
        Some(RightParen | RightBrace | InKw) => p.role() == Some(Role::Unmatched),
        // An implicit binder opens with a written brace, never with layout's.
        Some(VirtualOpen) => false,
        _ => ast::Expr::is_next(p) && !at_open_ended(p),
    }
}

fn at_open_ended(p: &Parser<'_>) -> bool {
    matches!(p.peek(), Some(Backslash | ForallKw | LetKw))
}

pub(super) fn atom(p: &mut Parser<'_>) {
    let node = p.start();
    let kind = match p.peek() {
        Some(Identifier) => return qualified_name(p),
        Some(LeftBrace) => return binder(p),
        Some(LeftParen) if at_names_and_colon(p, 1) => return binder(p),
        Some(LeftParen) => parenthesized(p),
        Some(RecordKw) => record(p),
        Some(TemplateHead) => template(p),
        single => {
            p.bump();
            match single {
                Some(Number) => NumberExpr,
                Some(Underscore) => WildcardExpr,
                Some(TypeKw) => TypeExpr,
                Some(QuotedString | DhallString | HaskellString | CodeString) => StringExpr,
                _ => Error,
            }
        }
    };
    p.finish(node, kind);
}

fn parenthesized(p: &mut Parser<'_>) -> SiltKind {
    let open = p.start();
    p.bump();
    if p.eat(RightParen) {
        return AbsurdExpr;
    }
    let inside = p.start();
    p.nested(|p| expression(p, Extent::Enclosed));
    errors::warn_of_missed_binder(p, inside);
    p.close_pair(open, RightParen, "`)`");
    ParenExpr
}

pub(super) fn binder(p: &mut Parser<'_>) {
    let node = p.start();
    let (closer, what) = if p.at(LeftParen) { (RightParen, "`)`") } else { (RightBrace, "`}`") };
    p.bump();
    bound_name(p);
    while p.at(Identifier) || p.at(Underscore) {
        bound_name(p);
    }
    match p.eat(Colon) {
        true => p.nested(|p| expression(p, Extent::Enclosed)),
        false => errors::expected_mark(p, node, &[":"], "`:` and a type"),
    }
    p.close_pair(node, closer, what);
    p.finish(node, Binder);
}

fn record(p: &mut Parser<'_>) -> SiltKind {
    p.bump();
    let open = p.start();
    p.bump();
    while !p.at(RightBrace) {
        let field = p.start();
        name(p);
        match p.eat(Equals) {
            true => p.nested(|p| expression(p, Extent::Declaration)),
            false => errors::expected_mark(p, field, &["="], "`=`"),
        }
        p.finish(field, FieldAssignment);
        if !p.eat(Semicolon) {
            if !p.at(Identifier) || !at_declaration_line(p) {
                break;
            }
            p.report(errors::unseparated_field(p));
        }
    }
    p.close_pair(open, RightBrace, "`;` or `}`");
    RecordExpr
}

fn template(p: &mut Parser<'_>) -> SiltKind {
    loop {
        p.bump();
        p.nested(|p| expression(p, Extent::Enclosed));
        let at_brace = |p: &Parser<'_>| p.at(TemplateMiddle) || p.at(TemplateTail);
        if !at_brace(p) {
            p.expected("`}`");
            p.skip_until(at_brace);
        }
        if !p.at(TemplateMiddle) {
            p.eat(TemplateTail);
            return StringExpr;
        }
    }
}
