//! Classes and instances.

use super::binders::one_name_only;
use super::blocks::Items;
use super::names::{Sort, at_word, eat_word, first_of};
use super::{Grammar, Parser};
use crate::HaskellKind::{self, *};

const OVERLAP_PRAGMAS: [&str; 4] = ["OVERLAPPABLE", "OVERLAPPING", "OVERLAPS", "INCOHERENT"];

impl Grammar<'_> {
    // class [context =>] head [| dependency, …] [where { member; … }]
    pub(super) fn class(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        self.context(p);
        self.declaration_head(p);
        if p.eat(Pipe) {
            self.dependency(p);
            while p.eat(Comma) {
                self.dependency(p);
            }
        }
        if p.eat(WhereKw) {
            self.block(p, Items::Declarations, Self::class_member);
        }
        ClassDecl
    }

    fn class_member(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            Some(DataKw) => {
                p.bump();
                eat_word(p, "family");
                self.data_family(p)
            }
            Some(TypeKw) => {
                p.bump();
                // `= r | r -> a` names a family's result; any other `=` gives its default.
                let is_family = eat_word(p, "family")
                    || first_of(p, &[Equals]).is_none()
                    || first_of(p, &[Pipe]).is_some();
                if is_family { self.type_family(p) } else { self.type_instance(p) }
            }
            // default name :: type
            Some(Keyword) if at_word(p, "default") => {
                p.bump();
                self.binder(p, Sort::Value, "the name of a method");
                if p.at(Comma) {
                    p.report(one_name_only(p.range(), "a default signature"));
                }
                self.annotation(p);
                Signature
            }
            _ => return self.local_declaration(p),
        };
        p.finish(node, kind);
    }

    // instance [pragma] type [where { member; … }]
    pub(super) fn instance(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        self.instance_head(p);
        if p.eat(WhereKw) {
            self.block(p, Items::Declarations, Self::instance_member);
        }
        InstanceDecl
    }

    fn instance_head(&self, p: &mut Parser<'_>) {
        self.warning_mark(p);
        self.plain_pragma(p, &OVERLAP_PRAGMAS);
        self.type_(p);
    }

    fn instance_member(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            Some(DataKw | NewtypeKw) => self.data(p, true),
            Some(TypeKw) => {
                p.bump();
                self.type_instance(p)
            }
            _ => return self.local_declaration(p),
        };
        p.finish(node, kind);
    }

    // deriving [strategy | via type] instance [pragma] type
    pub(super) fn standalone_deriving(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        let strategy = self.deriving_strategy(p);
        self.via(p, strategy);
        match eat_word(p, "instance") {
            true => self.instance_head(p),
            false => p.expected("`instance`, or an indent to continue the declaration above"),
        }
        DerivingDecl
    }

    // a … -> b …
    pub(super) fn dependency(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let variables = |p: &mut Parser<'_>| {
            while p.at(Variable) {
                self.type_variable(p);
            }
        };
        variables(p);
        p.expect(RightArrow, "`->`");
        variables(p);
        p.finish(node, Dependency);
    }
}
