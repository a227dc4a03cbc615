//! Types, which are also kinds and contexts.

use shiner_diagnostics::Diagnostic;
use shiner_syntax::List;

use super::names::{self, Sort, at_word, eat_word, is_qualified, operator, take_name};
use super::symbols::Symbol;
use super::{Grammar, Parser};
use crate::HaskellKind::{self, *};
use crate::codes;

const COMMAS: List<HaskellKind> = List::new(Comma, ",");

impl Grammar<'_> {
    // :: type
    pub(super) fn annotation(&self, p: &mut Parser<'_>) {
        if p.expect(DoubleColon, "`::` and a type") {
            self.type_(p);
        }
    }

    // type [:: kind]
    pub(super) fn kinded_type(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.type_(p);
        if p.eat(DoubleColon) {
            self.type_(p);
            p.finish(node, KindedType);
        }
    }

    // part -> part -> …, as one flat node
    pub(super) fn type_(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.type_part(p);
        if self.type_arrow(p) {
            loop {
                self.type_part(p);
                if !self.type_arrow(p) {
                    return p.finish(node, FunctionType);
                }
            }
        }
    }

    // forall binder … . type | ?name :: type | type => type | type op type …
    fn type_part(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = if self.forall(p) {
            ForallType
        } else if p.eat(ImplicitParameter) {
            p.expect(DoubleColon, "`::` and a type");
            ImplicitType
        } else {
            self.infix_type(p);
            if !self.at_symbol(p, Symbol::FatArrow) {
                return;
            }
            p.bump();
            p.finish(node, Context);
            QualifiedType
        };
        p.nested(|p| self.type_(p));
        p.finish(node, kind);
    }

    // -> | ⊸ | %multiplicity ->
    #[inline]
    fn type_arrow(&self, p: &mut Parser<'_>) -> bool {
        match self.symbol(p) {
            Some(Symbol::Lollipop) => eat_word(p, "⊸"),
            Some(Symbol::Percent) => {
                self.multiplicity(p);
                p.expect(RightArrow, "`->`")
            }
            _ => p.eat(RightArrow),
        }
    }

    // [%type]
    pub(super) fn multiplicity(&self, p: &mut Parser<'_>) {
        if self.at_symbol(p, Symbol::Percent) {
            self.marked_type(p, Multiplicity);
        }
    }

    /// A mark such as `@` and the type that it is on.
    pub(super) fn marked_type(&self, p: &mut Parser<'_>, kind: HaskellKind) {
        let node = p.start();
        p.bump();
        p.nested(|p| self.type_atom(p));
        p.finish(node, kind);
    }

    // [forall binder … (. | ->)]
    pub(super) fn forall(&self, p: &mut Parser<'_>) -> bool {
        if !self.at_forall(p) {
            return false;
        }
        let (node, mut inferred) = (p.start(), None);
        p.bump();
        while self.at_type_binder(p) {
            inferred = inferred.or(p.at(LeftBrace).then(|| p.range()));
            self.type_binder(p);
        }
        if let Some(brace) = inferred.filter(|_| p.at(RightArrow)) {
            let message = "a variable in braces is inferred, so `forall … ->` cannot ask for it";
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, brace, message);
            p.report(error.with_note("leave out the braces, or end the `forall` with `.`"));
        }
        if !eat_word(p, ".") && !p.eat(RightArrow) {
            p.expected("a type variable or `.`");
        }
        p.finish(node, Forall);
        true
    }

    #[inline]
    pub(super) fn at_forall(&self, p: &Parser<'_>) -> bool {
        at_word(p, "forall") || self.at_symbol(p, Symbol::Quantifier)
    }

    pub(super) fn at_type_binder(&self, p: &Parser<'_>) -> bool {
        matches!(p.peek(), Some(Variable | LeftParen | LeftBrace))
            || self.at_symbol(p, Symbol::TypeAt)
    }

    pub(super) fn type_variable(&self, p: &mut Parser<'_>) {
        self.check_type_variable(p);
        take_name(p, Name);
    }

    // [@] (a | (a :: kind) | {a [:: kind]})
    pub(super) fn type_binder(&self, p: &mut Parser<'_>) {
        let node = p.start();
        eat_word(p, "@");
        let open = p.start();
        match p.peek() {
            Some(Variable) => self.type_variable(p),
            Some(opener @ (LeftParen | LeftBrace)) => {
                p.bump();
                match p.at(Variable) {
                    true => self.type_variable(p),
                    false => p.nested(|p| self.type_binder(p)),
                }
                if p.eat(DoubleColon) {
                    p.nested(|p| self.type_(p));
                }
                match opener {
                    LeftParen => p.close_pair(open, RightParen, "`::` or `)`"),
                    _ => p.close_pair(open, RightBrace, "`::` or `}`"),
                };
            }
            _ => p.expected("a type variable"),
        }
        p.finish(node, TypeBinder);
    }

    // application ['] op application …, as one flat node
    pub(super) fn infix_type(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.type_application(p);
        if self.at_type_operator(p) {
            while self.at_type_operator(p) {
                p.eat(Tick);
                operator(p);
                self.type_application(p);
            }
            p.finish(node, InfixType);
        }
    }

    #[inline]
    fn at_type_operator(&self, p: &Parser<'_>) -> bool {
        match p.peek() {
            Some(Backtick | Tick) => true,
            Some(Operator) => {
                use Symbol::*;
                matches!(
                    self.symbol(p),
                    Some(Infix | Minus | TightMinus | FieldDot | ProjectionDot)
                )
            }
            _ => false,
        }
    }

    // atom (atom | @kind) …
    pub(super) fn type_application(&self, p: &mut Parser<'_>) {
        let (node, mut is_applied) = (p.start(), false);
        self.type_atom(p);
        loop {
            if self.at_type_atom(p) {
                self.type_atom(p);
            } else if self.at_symbol(p, Symbol::TypeAt) {
                self.marked_type(p, TypeArgument);
            } else {
                break;
            }
            is_applied = true;
        }
        if is_applied {
            p.finish(node, ApplicationType);
        }
    }

    #[inline]
    pub(super) fn at_type_atom(&self, p: &Parser<'_>) -> bool {
        match p.peek() {
            Some(Constructor | LeftParen | LeftBracket | LeftUnboxed | LeftBrace | QuasiQuote) => {
                true
            }
            Some(Integer | Character | QuotedString | MultiLineString) => true,
            Some(Variable) => {
                !self.at_forall(p) && !is_qualified(p.text()) && !self.at_transform_word(p)
            }
            Some(Tick) => !matches!(p.lookahead().nth(1), Some(Operator | Backtick)),
            Some(LeftPragma) => super::pragmas::is_one_of(p, &UNPACKING),
            Some(Operator) => {
                matches!(self.symbol(p), Some(Symbol::Bang | Symbol::Tilde | Symbol::Dollar))
                    || self.at_star(p)
            }
            _ => false,
        }
    }

    fn at_star(&self, p: &Parser<'_>) -> bool {
        !self.extensions.no_star_is_type
            && (p.text() == "*" || (p.text() == "★" && self.extensions.reserves_unicode()))
    }

    pub(super) fn type_atom(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let element = |p: &mut Parser<'_>| self.kinded_type(p);
        let kind = match p.peek() {
            _ if !self.at_type_atom(p) => return p.expected("a type"),
            Some(Constructor | Variable) => {
                self.check_type_variable(p);
                return take_name(p, NameType);
            }
            _ if self.at_splice(p) => return self.splice(p),
            _ if names::at_built_in_name(p) || names::at_operator_name(p, Sort::Any) => {
                return take_name(p, NameType);
            }
            Some(Operator) if self.at_star(p) => return take_name(p, NameType),
            // 'Con | '[type, …] | '(type, …)
            Some(Tick) => return self.marked_type(p, PromotedType),
            // [{-# UNPACK #-}] [! | ~] atom
            Some(Operator | LeftPragma) => {
                self.plain_pragma(p, &UNPACKING);
                _ = eat_word(p, "!") || eat_word(p, "~");
                p.nested(|p| self.type_atom(p));
                StrictType
            }
            // (type) | (type, …)
            Some(LeftParen) => match p.bracketed(COMMAS, RightParen, "`)`", element) {
                1 => ParenType,
                _ => TupleType,
            },
            // [type, …]
            Some(LeftBracket) => {
                p.bracketed(COMMAS, RightBracket, "`]`", element);
                ListType
            }
            // (# type, … #) | (# type | … #)
            Some(LeftUnboxed) => {
                p.bracketed(COMMAS, RightUnboxed, "`#)`", |p| {
                    element(p);
                    while p.eat(Pipe) {
                        element(p);
                    }
                });
                UnboxedType
            }
            // { field, … [%multiplicity] :: type, … }
            Some(LeftBrace) => {
                p.bracketed(COMMAS, RightBrace, "`}`", |p| {
                    let field = p.start();
                    self.binders(p, Sort::Value, "the name of a field");
                    self.multiplicity(p);
                    self.annotation(p);
                    p.finish(field, FieldDecl);
                });
                RecordType
            }
            _ => {
                p.bump();
                LiteralType
            }
        };
        p.finish(node, kind);
    }
}

const UNPACKING: [&str; 2] = ["UNPACK", "NOUNPACK"];
