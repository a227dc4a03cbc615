//! The forms that end in another expression. They are read in a loop, and a run of one form is one
//! node, so a long chain does not reach the nesting limit.

use shiner_syntax::Marker;

use super::{Parser, collections, errors, keyword, names, operators, spacing};
use crate::dhall::DhallKind::{self, *};

/// An expression that is being read.
#[derive(Default)]
pub(super) struct Chain {
    /// The nodes that end where the expression does: the innermost, and those around it.
    innermost: Option<(Marker, DhallKind)>,
    outer: Vec<(Marker, DhallKind)>,
    /// Where the first `let` starts that has had no `in` yet.
    open_let: Option<usize>,
}

/// Any expression.
pub(super) fn expression(p: &mut Parser<'_>) {
    p.nested(element);
}

/// Any expression, in a list that has counted the nesting already.
pub(super) fn element(p: &mut Parser<'_>) {
    let mut chain = Chain::default();
    while chain.step(p) {}
    chain.finish(p);
}

impl Chain {
    /// Takes one link, and returns whether more of the expression follows:
    /// `\(x : T) ->`, `forall (x : T) ->`, `let x = e`, `in␣`, `if a then b else␣`, `assert :␣`,
    /// `operators ->`, `operators :␣`, or the `operators` or `with` that comes last.
    pub(super) fn step(&mut self, p: &mut Parser<'_>) -> bool {
        let (start, word) = (p.start(), keyword(p));
        if let Some(first) = self.open_let.filter(|_| word != "let") {
            self.open_let = None;
            return in_keyword(p, self.innermost.map_or(start, |(node, _)| node), first);
        }
        let mut goes_on = true;
        let kind = match word {
            "let" => self.let_binding(p),
            "if" => {
                goes_on = if_branch(p);
                IfExpr
            }
            "forall" | "∀" => binder(p, ArrowExpr),
            "assert" => assert(p),
            _ if p.at(Lambda) => binder(p, LambdaExpr),
            _ => match operand(p) {
                Some(kind) => kind,
                None => return false,
            },
        };
        if kind == AssertExpr || self.innermost.is_none_or(|(_, open)| open != kind) {
            self.outer.extend(self.innermost.replace((start, kind)));
        }
        goes_on
    }

    pub(super) fn is_in_let(&self) -> bool {
        self.innermost.is_some_and(|(_, kind)| kind == LetExpr)
    }

    pub(super) fn finish(self, p: &mut Parser<'_>) {
        for (start, kind) in self.innermost.into_iter().chain(self.outer.into_iter().rev()) {
            p.finish(start, kind);
        }
    }

    /// `let␣x = e␣` or `let␣x :␣T = e␣`
    fn let_binding(&mut self, p: &mut Parser<'_>) -> DhallKind {
        let node = p.start();
        self.open_let.get_or_insert(p.range().start);
        spacing::bump_before_space(p);
        names::bound_name(p);
        annotation(p);
        if p.eat(Equals) || errors::let_without_equals(p) {
            expression(p);
        }
        p.finish(node, LetBinding);
        if matches!(keyword(p), "let" | "in") {
            spacing::space_before(p);
        } else if !at_terminator(p) {
            errors::after_binding(p);
            p.skip_until(|p| matches!(keyword(p), "let" | "in") || at_terminator(p));
        }
        LetExpr
    }
}

/// Whether the next token can only belong to something around the expression.
fn at_terminator(p: &Parser<'_>) -> bool {
    let closers = [Comma, Pipe, RightParen, RightBracket, RightBrace, RightAngle];
    p.peek().is_none_or(|it| closers.contains(&it) || matches!(it, TemplateMiddle | TemplateTail))
        || matches!(keyword(p), "then" | "else")
}

/// `in␣`
fn in_keyword(p: &mut Parser<'_>, node: Marker, first_let: usize) -> bool {
    let is_there = keyword(p) == "in";
    if is_there {
        spacing::bump_before_space(p);
    } else {
        errors::let_without_in(p, node, first_let);
    }
    is_there
}

/// `if␣a then␣b else␣`. Returns whether the `else` was there.
fn if_branch(p: &mut Parser<'_>) -> bool {
    let (node, start) = (p.start(), p.range().start);
    spacing::bump_before_space(p);
    expression(p);
    if keyword(p) == "then" {
        spacing::bump_before_space(p);
        expression(p);
    } else {
        errors::unfinished_if(p, start, "then");
    }
    p.finish(node, IfBranch);
    let has_else = keyword(p) == "else";
    if has_else {
        spacing::bump_before_space(p);
    } else {
        errors::unfinished_if(p, start, "else");
    }
    has_else
}

/// `\(x :␣T) ->` or `forall (x :␣T) ->`
fn binder(p: &mut Parser<'_>, chain: DhallKind) -> DhallKind {
    let node = p.start();
    p.bump();
    let open = p.start();
    if p.eat(LeftParen) {
        names::bound_name(p);
        if !annotation(p) {
            p.expected("`:` and the parameter's type");
        }
        p.close_pair(open, RightParen, "`)`");
    } else {
        errors::bare_parameter(p);
    }
    p.finish(node, Binder);
    if !p.eat(Arrow) {
        errors::missing_arrow(p);
    }
    chain
}

/// `assert :␣`
fn assert(p: &mut Parser<'_>) -> DhallKind {
    p.bump();
    if p.at(Colon) {
        spacing::bump_before_space(p);
    } else {
        errors::missing(p, "`:`", " :");
    }
    AssertExpr
}

/// `:␣T`, if it is there.
pub(super) fn annotation(p: &mut Parser<'_>) -> bool {
    let is_there = p.at(Colon);
    if is_there {
        spacing::bump_before_space(p);
        expression(p);
    }
    is_there
}

/// `operators`, `[]` or `e with …`, and any `->` or `:␣`, for which it returns the kind of node.
fn operand(p: &mut Parser<'_>) -> Option<DhallKind> {
    let (node, start) = (p.start(), p.range().start);
    if collections::at_empty_list(p) {
        collections::list(p);
        p.finish(node, ListExpr);
        if !p.at(Colon) {
            errors::untyped_empty_list(p, start);
        }
    } else {
        let is_simple = operators::operator_expression(p);
        if keyword(p) == "with" {
            with_clauses(p, start, is_simple);
            p.finish(node, WithExpr);
        }
    }
    if p.at(Colon) {
        spacing::bump_before_space(p);
        return Some(AnnotatedExpr);
    }
    p.eat(Arrow).then_some(ArrowExpr)
}

/// `␣with␣a.b = operators`, any number of times, after the expression at `start`.
fn with_clauses(p: &mut Parser<'_>, start: usize, is_base_simple: bool) {
    if !is_base_simple {
        errors::needs_parentheses(p, start, "what comes before `with`");
    }
    while keyword(p) == "with" {
        let node = p.start();
        spacing::space_before(p);
        spacing::bump_before_space(p);
        names::with_path(p);
        if !p.eat(Equals) {
            errors::missing_equals(p);
        }
        operators::operator_expression(p);
        p.finish(node, WithClause);
    }
    if p.at(Colon) || p.at(Arrow) {
        errors::needs_parentheses(p, start, "a `with` before `:` or `->`");
    }
}
