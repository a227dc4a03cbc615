//! `data`, `newtype` and `type` declarations, and families.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, quoted};
use shiner_syntax::List;

use super::binders::{check_unqualified, one_name_only};
use super::blocks::Items;
use super::names::{self, Sort, at_word, eat_word, name, operator, outline, take_name};
use super::symbols::Symbol;
use super::{Grammar, Parser, awaited};
use crate::HaskellKind::{self, *};
use crate::codes;

impl Grammar<'_> {
    // type head = type | type T :: kind | type role T role … | type family … | type instance … | type data …
    pub(super) fn type_declaration(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        if p.at(DataKw) || p.at(NewtypeKw) {
            self.data(p, false)
        } else if eat_word(p, "family") {
            self.type_family(p)
        } else if at_word(p, "instance") {
            self.type_instance(p)
        } else if eat_word(p, "role") {
            type_name(p);
            while ["nominal", "representational", "phantom", "_"].iter().any(|it| eat_word(p, it)) {
            }
            RoleAnnotation
        } else if outline(p).nth(1).is_some_and(|it| matches!(it.kind(), DoubleColon | Comma)) {
            check_unqualified(p);
            type_name(p);
            if p.at(Comma) {
                p.report(one_name_only(p.range(), "a kind signature"));
            }
            p.bump();
            self.kinded_type(p);
            KindSignature
        } else {
            self.declaration_head(p);
            if p.expect(Equals, "`=`") {
                self.kinded_type(p);
            }
            TypeSynonym
        }
    }

    // head [:: kind | = binder [| dependency]] [where { equation; … }]
    pub(super) fn type_family(&self, p: &mut Parser<'_>) -> HaskellKind {
        self.declaration_head(p);
        if p.eat(DoubleColon) {
            self.type_(p);
        } else if p.eat(Equals) {
            self.type_binder(p);
        }
        if p.eat(Pipe) {
            self.dependency(p);
        }
        if p.eat(WhereKw) {
            // A boot file may leave the equations out.
            self.block(p, Items::Declarations, |g, p| {
                if !p.eat(DotDot) {
                    g.type_equation(p);
                }
            });
        }
        TypeFamily
    }

    // [instance] equation
    pub(super) fn type_instance(&self, p: &mut Parser<'_>) -> HaskellKind {
        eat_word(p, "instance");
        self.type_equation(p);
        TypeInstance
    }

    // [forall binder … .] type = type
    fn type_equation(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.forall(p);
        self.infix_type(p);
        if p.expect(Equals, "`=`") {
            self.kinded_type(p);
        }
        p.finish(node, TypeEquation);
    }

    // head [:: kind]
    pub(super) fn data_family(&self, p: &mut Parser<'_>) -> HaskellKind {
        self.declaration_head(p);
        if p.eat(DoubleColon) {
            self.type_(p);
        }
        DataFamily
    }

    // (data | newtype) [instance] [context =>] head [:: kind]
    //   [= constructor | … | where { constructor; … }] [deriving …] …
    pub(super) fn data(&self, p: &mut Parser<'_>, is_in_instance: bool) -> HaskellKind {
        let is_newtype = p.at(NewtypeKw);
        p.bump();
        if !is_in_instance && eat_word(p, "family") {
            return self.data_family(p);
        }
        let is_instance = eat_word(p, "instance") || is_in_instance;
        self.plain_pragma(p, &["CTYPE"]);
        if is_instance {
            self.forall(p);
        }
        self.context(p);
        let head = p.start();
        if is_instance {
            self.infix_type(p);
            p.finish(head, InstanceHead);
        } else {
            self.declaration_head(p);
        }
        let has_kind = p.eat(DoubleColon);
        if has_kind {
            self.type_(p);
        }
        if !has_kind && p.eat(Equals) {
            self.constructor(p);
            if is_newtype && p.at(Pipe) {
                let error = Diagnostic::error(
                    codes::UNEXPECTED_TOKEN,
                    p.range(),
                    "a `newtype` has only one constructor",
                );
                p.report(error.with_note("for several, write `data`"));
            }
            while p.eat(Pipe) {
                self.constructor(p);
            }
        } else if p.eat(WhereKw) {
            self.awaiting(awaited::DERIVING).block(p, Items::Declarations, Self::gadt_constructor);
        }
        while p.at(DerivingKw) {
            self.deriving_clause(p);
        }
        DataDecl
    }

    // [type =>]
    pub(super) fn context(&self, p: &mut Parser<'_>) {
        let has_context = outline(p)
            .take_while(|it| {
                !matches!(it.kind(), Equals | Pipe | WhereKw | DerivingKw | DoubleColon)
            })
            .any(|it| {
                it.kind() == Operator && self.symbol_at(p.source(), it.range()) == Symbol::FatArrow
            });
        if has_context {
            let node = p.start();
            self.infix_type(p);
            match self.at_symbol(p, Symbol::FatArrow) {
                true => p.bump(),
                false => p.expected("`=>`"),
            }
            p.finish(node, Context);
        }
    }

    // T binder … | binder op binder | (head) binder …
    pub(super) fn declaration_head(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let is_binder = || {
            let mut inside = p.lookahead().skip_while(|&it| it == LeftParen);
            inside.next() == Some(Variable)
                && matches!(inside.next(), Some(DoubleColon | RightParen))
        };
        let is_infix =
            || outline(p).nth(1).is_some_and(|it| matches!(it.kind(), Operator | Backtick));
        if p.at(Variable) && !is_infix() {
            p.expected("a type's name, which begins with a capital");
        } else if p.at(Variable) || (p.at(LeftParen) && is_binder() && is_infix()) {
            self.type_binder(p);
            operator(p);
            self.type_binder(p);
        } else if p.at(LeftParen) && !names::at_name(p, Sort::Any) && !names::at_built_in_name(p) {
            p.bump();
            p.nested(|p| self.declaration_head(p));
            p.close_pair(node, RightParen, "`)`");
            self.parameters(p);
        } else {
            type_name(p);
            self.parameters(p);
        }
        p.finish(node, DeclHead);
    }

    // binder …
    fn parameters(&self, p: &mut Parser<'_>) {
        while self.at_type_binder(p) {
            if p.at(LeftBrace) {
                let message = "the parameters of a type cannot be in braces";
                let note = "a record's fields follow its constructor, as in `data T = T { … }`";
                p.report(
                    Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message).with_note(note),
                );
            }
            self.type_binder(p);
        }
    }

    // [forall binder … .] [context =>] (C type … | C { field, … } | type :op type)
    fn constructor(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.forall(p);
        self.context(p);
        let is_infix =
            outline(p).take_while(|it| !matches!(it.kind(), Pipe | DerivingKw)).any(|it| match it
                .kind()
            {
                Operator => super::symbols::is_constructor(it.text()),
                kind => kind == Backtick,
            });
        if is_infix {
            self.type_application(p);
            match names::at_operator(p, Sort::Con) {
                true => operator(p),
                false => p.expected("a constructor operator"),
            }
            self.type_application(p);
        } else if p.at(LeftUnboxed) {
            self.type_atom(p);
        } else {
            name(p, Sort::Con, a_constructor(p));
            if p.at(LeftBrace) {
                self.type_atom(p);
            } else {
                while self.at_type_atom(p) && !p.at(LeftBrace) {
                    self.type_atom(p);
                }
            }
        }
        p.finish(node, DataConstructor);
    }

    // C, … :: type
    fn gadt_constructor(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.binders(p, Sort::Con, a_constructor(p));
        // The `::` may begin a line at the margin.
        if p.at(VirtualSeparator) {
            p.continues_at(DoubleColon);
        }
        self.annotation(p);
        p.finish(node, GadtConstructor);
    }

    // deriving [strategy] (Class | (type, …)) [via type]
    fn deriving_clause(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.bump();
        let strategy = self.deriving_strategy(p);
        match p.peek() {
            Some(LeftParen) => {
                p.bracketed(List::new(Comma, ","), RightParen, "`)`", |p| self.kinded_type(p));
            }
            Some(Constructor) => take_name(p, NameType),
            _ => p.expected("a class, or a list of classes in parentheses"),
        }
        self.via(p, strategy);
        p.finish(node, DerivingClause);
    }

    // [stock | newtype | anyclass]
    pub(super) fn deriving_strategy(&self, p: &mut Parser<'_>) -> Option<Range<usize>> {
        let (node, word) = (p.start(), p.range());
        let is_there = p.eat(NewtypeKw) || eat_word(p, "stock") || eat_word(p, "anyclass");
        p.finish(node, DerivingStrategy);
        is_there.then_some(word)
    }

    // [via type]
    pub(super) fn via(&self, p: &mut Parser<'_>, strategy: Option<Range<usize>>) {
        let node = p.start();
        if let Some(strategy) = strategy.filter(|_| at_word(p, "via")) {
            let name = quoted(&p.source()[strategy.clone()]);
            let error = Diagnostic::error(
                codes::UNEXPECTED_TOKEN,
                p.range(),
                format!("`via` cannot be used with {name}"),
            );
            p.report(error.with_related(strategy, "each is a strategy; keep only one"));
        }
        if eat_word(p, "via") {
            self.kinded_type(p);
        }
        p.finish(node, DerivingStrategy);
    }
}

fn a_constructor(p: &Parser<'_>) -> &'static str {
    if p.at(Variable) { "a constructor, whose name begins with a capital" } else { "a constructor" }
}

fn type_name(p: &mut Parser<'_>) {
    match p.at(Variable) {
        true => p.expected("a type's name, which begins with a capital"),
        false => name(p, Sort::Any, "a type's name"),
    }
}
