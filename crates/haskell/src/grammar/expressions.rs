//! Operators, application, and the atoms that need no brackets.

use shiner_syntax::Marker;

use super::blocks::Items;
use super::names::{self, Sort, eat_word, operator, take_name};
use super::symbols::Symbol;
use super::{Grammar, Parser, awaited, errors, pragmas};
use crate::HaskellKind::{self, *};

impl Grammar<'_> {
    // chain [:: type] | chain -< expression
    pub(super) fn expression(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.chain(p, false);
        self.expression_end(p, node);
    }

    #[inline]
    pub(super) fn expression_end(&self, p: &mut Parser<'_>, node: Marker) {
        if p.eat(DoubleColon) {
            self.type_(p);
            p.finish(node, TypedExpr);
        } else if self.at_symbol(p, Symbol::ArrowTail) {
            self.arrow_application(p, node);
        }
    }

    // operand op operand …, as one flat node, since fixities are not known
    /// In brackets it stops before a trailing operator, as in `(a +)`, which the caller makes a section.
    pub(super) fn chain(&self, p: &mut Parser<'_>, is_in_brackets: bool) {
        self.chain_until(p, is_in_brackets, |_| false);
    }

    /// Returns whether it has stopped after an operator, and so left its node unfinished.
    #[inline]
    pub(super) fn chain_until(
        &self,
        p: &mut Parser<'_>,
        is_in_brackets: bool,
        stop: impl Fn(&Parser<'_>) -> bool,
    ) -> bool {
        let (node, mut is_chain) = (p.start(), false);
        self.operand(p, false);
        while (self.at_infix(p) || self.at_arrow_operator(p))
            && !(is_in_brackets && at_last_operator(p))
        {
            operator(p);
            if stop(p) {
                return true;
            }
            self.operand(p, true);
            is_chain = true;
        }
        if is_chain {
            p.finish(node, InfixExpr);
        }
        false
    }

    /// Whether a `→` is next that is an ordinary operator. If nothing says whether `UnicodeSyntax` is
    /// on, it is one wherever no enclosing construct expects an arrow.
    #[inline]
    fn at_arrow_operator(&self, p: &Parser<'_>) -> bool {
        p.at(RightArrow)
            && p.text() == "→"
            && self.extensions.unicode_syntax.is_none()
            && self.awaited & awaited::ARROW == 0
    }

    // - application | {-# SCC name #-} expression | application
    #[inline]
    fn operand(&self, p: &mut Parser<'_>, follows_operator: bool) {
        let node = p.start();
        if self.at_symbol(p, Symbol::Minus) {
            p.bump();
            self.application(p);
            p.finish(node, NegationExpr);
        } else if p.at(LeftPragma) && pragmas::is_one_of(p, &["SCC"]) {
            let pragma = p.range();
            pragmas::cost_centre(p);
            p.nested(|p| if follows_operator { self.operand(p, true) } else { self.expression(p) });
            if follows_operator && self.at_infix(p) {
                p.report(pragmas::between_operators(pragma));
            }
            p.finish(node, PragmaExpr);
        } else {
            self.application(p);
        }
    }

    // argument (argument | @type) …
    fn application(&self, p: &mut Parser<'_>) {
        let (node, mut is_applied) = (p.start(), false);
        if !self.at_argument(p) {
            return errors::expected_expression(p, self.symbol(p));
        }
        self.check_command(p);
        self.argument(p);
        loop {
            if self.at_argument(p) {
                self.outside_command().argument(p);
            } else if self.at_symbol(p, Symbol::TypeAt) {
                self.marked_type(p, TypeArgument);
            } else {
                break;
            }
            is_applied = true;
        }
        if is_applied {
            p.finish(node, ApplicationExpr);
        }
    }

    #[inline]
    pub(super) fn at_argument(&self, p: &Parser<'_>) -> bool {
        match p.peek() {
            Some(Variable) => !self.at_transform_word(p),
            Some(Constructor | ImplicitParameter | OverloadedLabel | Tick | QuasiQuote) => true,
            Some(Integer | Float | Character | QuotedString | MultiLineString) => true,
            Some(LeftParen | LeftBracket | LeftUnboxed | LeftBanana) => true,
            Some(LeftQuote | LeftDeclarationQuote) => true,
            Some(Backslash | LetKw | IfKw | CaseKw | DoKw | ProcKw) => true,
            Some(Operator) => {
                matches!(
                    self.symbol(p),
                    Some(Symbol::Dollar | Symbol::TightMinus | Symbol::LabelHash)
                )
            }
            _ => false,
        }
    }

    // atom ({ field, … } | .field) … | a construct that begins with a keyword
    pub(super) fn argument(&self, p: &mut Parser<'_>) {
        let (node, first) = (p.start(), p.peek());
        let mut is_constructor =
            first == Some(Constructor) || names::at_operator_name(p, Sort::Con);
        match first {
            Some(Variable | Constructor) => {
                self.check_variable(p);
                take_name(p, NameExpr);
            }
            Some(Backslash | LetKw | IfKw | CaseKw | DoKw | ProcKw) => return self.control(p),
            _ => self.atom(p),
        }
        loop {
            if p.at(LeftBrace) {
                self.fields(p, is_constructor);
                p.finish(node, RecordExpr);
            } else if self.at_symbol(p, Symbol::FieldDot) {
                self.field_path(p);
                p.finish(node, FieldAccessExpr);
            } else {
                return;
            }
            is_constructor = false;
        }
    }

    // .field.field…
    pub(super) fn field_path(&self, p: &mut Parser<'_>) {
        loop {
            p.bump();
            names::name(p, Sort::Value, "the name of a field");
            if !self.at_symbol(p, Symbol::FieldDot) {
                return;
            }
        }
    }

    fn atom(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            Some(LeftParen) => self.parenthesized(p),
            Some(LeftBracket) => self.list(p),
            Some(LeftUnboxed) => self.unboxed(p),
            Some(LeftBanana) => self.banana(p),
            Some(LeftQuote | LeftDeclarationQuote) => self.quote(p),
            Some(ImplicitParameter) => return take_name(p, NameExpr),
            _ if self.at_splice(p) => return self.splice(p),
            // 'name | ''Type
            Some(Tick) => {
                p.bump();
                p.eat(Tick);
                names::name(p, Sort::Any, "a name to quote");
                NameQuoteExpr
            }
            Some(Operator) if p.text() == "-" => {
                p.bump();
                self.nested_argument(p);
                NegationExpr
            }
            _ => {
                eat_word(p, "#");
                p.bump();
                p.eat(MagicHash);
                LiteralExpr
            }
        };
        p.finish(node, kind);
    }

    pub(super) fn nested_argument(&self, p: &mut Parser<'_>) {
        match self.at_argument(p) {
            true => p.nested(|p| self.argument(p)),
            false => p.expected("an expression"),
        }
    }

    #[inline]
    pub(super) fn at_splice(&self, p: &Parser<'_>) -> bool {
        p.at(QuasiQuote) || self.at_symbol(p, Symbol::Dollar)
    }

    // $atom | $$atom | [quoter| … |]
    pub(super) fn splice(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if !p.eat(QuasiQuote) {
            p.bump();
            match p.peek() {
                Some(Variable | Constructor) => take_name(p, NameExpr),
                _ if self.at_argument(p) => p.nested(|p| self.outside_command().atom(p)),
                _ => p.expected("an expression to splice"),
            }
        }
        p.finish(node, Splice);
    }

    // [| expression |] | [p| pattern |] | [t| type |] | [d| declaration; … |]
    fn quote(&self, p: &mut Parser<'_>) -> HaskellKind {
        let (open, mark, inside) = (p.start(), p.text(), self.enclosed(awaited::NOTHING));
        p.bump();
        p.nested(|p| match mark {
            "[d|" => inside.block(p, Items::Declarations, Self::top_declaration),
            "[p|" => inside.pattern(p),
            "[t|" => inside.kinded_type(p),
            _ => inside.expression(p),
        });
        p.close_pair(open, RightQuote, "`|]`");
        QuoteExpr
    }

    // type type
    /// With `RequiredTypeArguments`, a type needs no keyword.
    pub(super) fn embedded_type(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.eat(TypeKw);
        self.allowing_term_names().kinded_type(p);
        p.finish(node, EmbeddedType);
    }

    pub(super) fn at_embedded_type(&self, p: &Parser<'_>) -> bool {
        p.at(TypeKw)
            || (self.extensions.required_type_arguments && (self.at_forall(p) || has_type_mark(p)))
    }

    /// Parses the rest of a type that began like an expression. `RequiredTypeArguments` allows that, and
    /// the build may turn it on. But `(x -> y)` is more likely a lambda that lost its `\`.
    pub(super) fn rest_of_type(&self, p: &mut Parser<'_>, start: Marker) {
        let is_type = match self.symbol(p) {
            Some(Symbol::FatArrow) => true,
            _ if p.at(RightArrow) => {
                let first = p.taken_since(start).next();
                first.is_some_and(|it| it.kind() == Constructor || it.text() == "forall")
            }
            _ => false,
        };
        if is_type {
            p.bump();
            self.allowing_term_names().kinded_type(p);
            p.finish(start, EmbeddedType);
        }
    }
}

/// Whether the element that is next has an arrow that no expression could have.
fn has_type_mark(p: &Parser<'_>) -> bool {
    let ends = [RightArrow, Backslash, CaseKw, IfKw, LetKw, DoKw, ProcKw, DoubleColon, Comma, Pipe];
    let is_mark = |it: &shiner_lexer::Token<'_, HaskellKind>| {
        ends.contains(&it.kind()) || matches!(it.text(), "=>" | "⇒" | "⊸")
    };
    names::outline(p).find(is_mark).is_some_and(|it| matches!(it.kind(), RightArrow | Operator))
}

/// Whether the operator that is next ends its element.
fn at_last_operator(p: &Parser<'_>) -> bool {
    let after = p.lookahead().nth(if p.at(Backtick) { 3 } else { 1 });
    matches!(after, Some(RightParen | RightBracket | RightBrace | Comma))
}
