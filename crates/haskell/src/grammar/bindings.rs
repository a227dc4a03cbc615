//! Signatures, fixities and bindings: the declarations that may stand anywhere.

use shiner_diagnostics::Diagnostic;
use shiner_syntax::Marker;

use super::awaited::{self, Awaited};
use super::binders::check_unqualified;
use super::blocks::Items;
use super::names::{self, Sort, at_operator, is_qualified, operator, outline, take_name};
use super::symbols::Symbol;
use super::{Grammar, Parser, errors, marks};
use crate::HaskellKind::{self, *};
use crate::codes;

impl Grammar<'_> {
    // { declaration; … } | { ?name = expression; … }
    pub(super) fn local_bindings(&self, p: &mut Parser<'_>) {
        let (mut first, mut is_mixed) = (None, false);
        self.outside_command().block(p, Items::Declarations, |g, p| {
            let (item, is_implicit) = (p.range(), p.at(ImplicitParameter));
            if is_implicit {
                g.implicit_binding(p)
            } else {
                g.local_declaration(p)
            }
            if p.has_failed() || is_mixed {
                return;
            }
            let (first, is_first_implicit) = first.get_or_insert((item.clone(), is_implicit));
            is_mixed = is_implicit != *is_first_implicit;
            if is_mixed {
                let message = "one block cannot bind both implicit parameters and other names";
                let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, item, message)
                    .with_related(first.clone(), "this is of the other kind");
                p.report(error.with_note("give each kind a `let` of its own"));
            }
        });
    }

    // ?name = expression
    fn implicit_binding(&self, p: &mut Parser<'_>) {
        let node = p.start();
        take_name(p, Name);
        self.body(p, Equals);
        p.finish(node, ImplicitBinding);
    }

    pub(super) fn local_declaration(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            Some(LeftPragma) => return self.signature_pragma(p),
            Some(Keyword) if p.text().starts_with("infix") => fixity(p),
            Some(ImplicitParameter) => {
                let message =
                    "only a `let` or the `where` of a definition can bind an implicit parameter";
                p.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message));
                return self.implicit_binding(p);
            }
            _ if self.at_splice(p) && outline(p).all(|it| !matches!(it.kind(), Equals | Pipe)) => {
                self.splice(p);
                SpliceDecl
            }
            _ if self.at_pattern(p) || self.at_symbol(p, Symbol::Percent) => self.binding(p),
            _ => return p.expected("a declaration"),
        };
        p.finish(node, kind);
    }

    // name, … :: type
    // head (= expression | guarded …) [where …]
    // [%multiplicity] pattern (= expression | guarded …) [where …]
    fn binding(&self, p: &mut Parser<'_>) -> HaskellKind {
        self.multiplicity(p);
        let node = p.start();
        let kind = match self.after_name(p) {
            Some(DoubleColon | Comma) => return self.signature(p, node),
            _ if self.left_hand_side(p) => FunctionClause,
            _ if p.at(DoubleColon) => {
                let mark = p.range();
                self.annotation(p);
                p.finish(node, TypedPat);
                if !p.at(Equals) && !p.at(Pipe) {
                    p.report(errors::signature_of_pattern(mark));
                }
                PatternBinding
            }
            _ => PatternBinding,
        };
        self.right_hand_side(p, Equals);
        kind
    }

    /// The kind of the token after the next variable. `None` if no variable is next, or an operator
    /// follows it.
    fn after_name(&self, p: &Parser<'_>) -> Option<HaskellKind> {
        if !names::at_name(p, Sort::Value) {
            return None;
        }
        let Some(next) = outline(p).nth(1) else { return Some(VirtualSeparator) };
        let is_operator = match next.kind() {
            Operator => {
                let symbol = self.symbol_at(p.source(), next.range());
                symbol.is_infix() || symbol == Symbol::AsAt
            }
            kind => kind == Backtick,
        };
        (!is_operator).then_some(next.kind())
    }

    fn signature(&self, p: &mut Parser<'_>, node: Marker) -> HaskellKind {
        let is_one_name = self.after_name(p) == Some(DoubleColon);
        let (first, is_plain) = (p.range(), !is_qualified(p.text()) && p.text() != "_");
        self.check_variable(p);
        names::name(p, Sort::Value, "a name");
        if p.eat(Comma) {
            self.binders(p, Sort::Value, "a name");
        }
        self.annotation(p);
        // `x :: Int = 1` began like a signature, but is a binding with a typed pattern.
        if is_one_name && (p.at(Equals) || p.at(Pipe)) {
            p.finish(node, TypedPat);
            self.right_hand_side(p, Equals);
            return PatternBinding;
        }
        if !is_plain {
            p.report(errors::signature_of_pattern(first));
        }
        Signature
    }

    // f pattern … | pattern op pattern | (head) pattern … | pattern
    /// Returns whether it is the head of a function.
    fn left_hand_side(&self, p: &mut Parser<'_>) -> bool {
        let node = p.start();
        if self.after_name(p).is_some() && p.text() != "_" {
            self.check_variable(p);
            take_name(p, Name);
            self.argument_patterns(p);
        } else if self.at_nested_head(p) {
            self.nested_head(p);
            self.argument_patterns(p);
        } else {
            self.infix_pattern(p);
            if !self.at_infix(p) {
                return false;
            }
            operator(p);
            self.infix_pattern(p);
        }
        p.finish(node, FunctionHead);
        true
    }

    // (head) | ((head))
    fn nested_head(&self, p: &mut Parser<'_>) {
        let open = p.start();
        p.bump();
        p.nested(|p| {
            if p.at(LeftParen) && outline(p).nth(1).is_none() {
                self.nested_head(p);
            } else if !self.left_hand_side(p) {
                p.expected("an operator");
            }
        });
        p.close_pair(open, RightParen, "`)`");
    }

    /// Whether a function head in parentheses is next, as in `(f . g) x = …`. The argument after the
    /// `)` tells it from a pattern.
    fn at_nested_head(&self, p: &Parser<'_>) -> bool {
        let is_argument = |next: shiner_lexer::Token<'_, HaskellKind>| match next.kind() {
            Operator => !self.symbol_at(p.source(), next.range()).is_infix(),
            kind => !matches!(
                kind,
                Equals | Pipe | DoubleColon | Backtick | LeftBrace | RightArrow | LeftArrow
            ),
        };
        p.at(LeftParen)
            && !names::at_operator_name(p, Sort::Con)
            && !names::at_built_in_name(p)
            && outline(p).nth(1).is_some_and(is_argument)
    }

    // (mark expression | (| statement, … mark expression) …) [where { declaration; … }]
    /// The `mark` is `=` or `->`.
    pub(super) fn right_hand_side(&self, p: &mut Parser<'_>, mark: HaskellKind) {
        let inside = self.awaiting(awaited::WHERE);
        let first = p.range();
        let has_mark = p.eat(mark);
        if p.at(Pipe) {
            if has_mark {
                p.report(marks::before_guard(p, first));
            }
            inside.guarded_bodies(p, mark);
        } else if has_mark {
            inside.expression(p);
        } else {
            inside.body(p, mark);
        }
        if p.at(WhereKw) {
            self.where_clause(p);
        }
    }

    pub(super) fn guarded_bodies(&self, p: &mut Parser<'_>, mark: HaskellKind) {
        let end: Awaited = if mark == Equals { awaited::EQUALS } else { awaited::ARROW };
        while p.at(Pipe) {
            let node = p.start();
            p.bump();
            self.awaiting(awaited::COMMA | end).outside_command().qualifiers(p, "a guard");
            self.awaiting(awaited::BAR).body(p, mark);
            p.finish(node, GuardedBody);
        }
    }

    // mark expression
    pub(super) fn body(&self, p: &mut Parser<'_>, mark: HaskellKind) {
        if p.eat(mark) || marks::wrong_mark(p, mark) {
            self.expression(p);
        }
    }

    // where { declaration; … }
    pub(super) fn where_clause(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.bump();
        self.local_bindings(p);
        p.finish(node, WhereClause);
    }
}

// (infix | infixl | infixr) [precedence] [type | data] op, …
fn fixity(p: &mut Parser<'_>) -> HaskellKind {
    p.bump();
    if p.at(Integer) && p.text().parse::<u128>().is_ok_and(|it| it > 9) {
        p.expected("a precedence from 0 to 9");
    }
    p.eat(Integer);
    _ = p.eat(TypeKw) || p.eat(DataKw);
    loop {
        check_unqualified(p);
        match at_operator(p, Sort::Any) || p.at(RightArrow) {
            true => operator(p),
            false => p.expected("an operator, or a name in backticks"),
        }
        if !p.eat(Comma) {
            return FixityDecl;
        }
    }
}
