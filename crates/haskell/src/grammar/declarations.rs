//! Top-level declarations, and those of them that are short.

use shiner_syntax::{List, Marker};

use super::foreign::at_foreign_declaration;
use super::names::{Sort, first_of, name};
use super::{Grammar, Parser, errors};
use crate::HaskellKind::{self, *};

impl Grammar<'_> {
    pub(super) fn top_declaration(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            Some(DataKw | NewtypeKw) => self.data(p, false),
            Some(TypeKw) => self.type_declaration(p),
            Some(DerivingKw) => self.standalone_deriving(p),
            Some(LeftPragma) => return self.top_pragma(p),
            Some(Keyword) => match p.text() {
                "class" => self.class(p),
                "instance" => self.instance(p),
                "default" => self.default(p),
                "foreign" => self.foreign(p),
                _ => return self.local_declaration(p),
            },
            Some(Variable) if at_foreign_declaration(p) => self.foreign(p),
            Some(Variable) if self.at_pattern_synonym(p) => self.pattern_synonym(p),
            _ if self.at_bare_expression(p) => self.bare_expression(p, node),
            _ => return self.local_declaration(p),
        };
        p.finish(node, kind);
    }

    fn at_bare_expression(&self, p: &Parser<'_>) -> bool {
        let marks = [Equals, Pipe, DoubleColon, Comma, Backslash, DoKw, LetKw, CaseKw, IfKw];
        !matches!(first_of(p, &marks), Some(Equals | Pipe | DoubleColon | Comma))
            && self.at_argument(p)
    }

    // expression, which Template Haskell runs as a splice
    fn bare_expression(&self, p: &mut Parser<'_>, node: Marker) -> HaskellKind {
        let is_quasi_quote = p.at(QuasiQuote);
        self.expression(p);
        // With the C preprocessor, it may be a macro that stands for declarations.
        let is_allowed = self.extensions.template_quotes || self.extensions.cpp || is_quasi_quote;
        errors::check_bare_expression(p, node, is_allowed);
        SpliceDecl
    }

    // default [Class] (type, …)
    fn default(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        if p.at(Constructor) {
            name(p, Sort::Con, "a class");
        }
        match p.at(LeftParen) {
            true => {
                _ = p.bracketed(List::new(Comma, ","), RightParen, "`)`", |p| self.kinded_type(p))
            }
            false => p.expected("a list of types in parentheses"),
        }
        DefaultDecl
    }
}
