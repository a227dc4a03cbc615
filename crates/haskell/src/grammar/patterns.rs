//! Patterns.

use shiner_diagnostics::Diagnostic;
use shiner_syntax::List;

use super::names::{self, Sort, at_operator, eat_word, first_of, is_bars, operator, take_name};
use super::symbols::Symbol;
use super::{Grammar, Parser, awaited, errors};
use crate::HaskellKind::{self, *};
use crate::codes;

const COMMAS: List<HaskellKind> = List::new(Comma, ",");

impl Grammar<'_> {
    // pattern [:: type] | n + 1
    pub(super) fn pattern(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.infix_pattern(p);
        if p.eat(DoubleColon) {
            self.type_(p);
            p.finish(node, TypedPat);
        } else if self.at_infix(p) {
            let is_n_plus_k = self.extensions.n_plus_k() && p.text() == "+";
            if !is_n_plus_k {
                p.report(errors::operator_in_pattern(p));
            }
            operator(p);
            self.infix_pattern(p);
            p.finish(node, InfixPat);
        }
    }

    // pattern :op pattern …, as one flat node
    pub(super) fn infix_pattern(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.applied_pattern(p);
        if at_operator(p, Sort::Con) {
            while at_operator(p, Sort::Con) {
                operator(p);
                self.applied_pattern(p);
            }
            p.finish(node, InfixPat);
        }
    }

    // Con (atom | @type) … | -number | atom
    fn applied_pattern(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if self.at_symbol(p, Symbol::Minus) {
            return negative_number(p);
        }
        let is_constructor = at_constructor(p);
        if is_constructor && self.constructor_pattern(p) && self.argument_patterns(p) {
            p.finish(node, ApplicationPat);
        } else if !is_constructor {
            self.pattern_atom(p);
        }
    }

    /// Parses the patterns that are a function's or constructor's arguments. Returns whether there were any.
    pub(super) fn argument_patterns(&self, p: &mut Parser<'_>) -> bool {
        let mut has_any = false;
        loop {
            if self.at_pattern_atom(p) {
                self.pattern_atom(p);
            } else if self.at_symbol(p, Symbol::TypeAt) {
                self.marked_type(p, TypeArgument);
            } else {
                return has_any;
            }
            has_any = true;
        }
    }

    // Con [{ field [= pattern], … [..] }]
    /// Returns whether it may have arguments.
    fn constructor_pattern(&self, p: &mut Parser<'_>) -> bool {
        let node = p.start();
        take_name(p, ConstructorPat);
        if !p.at(LeftBrace) {
            return true;
        }
        p.bracketed(COMMAS, RightBrace, "`}`", |p| {
            if p.eat(DotDot) {
                return errors::check_wildcard_is_last(p);
            }
            let field = p.start();
            names::name(p, Sort::Value, "the name of a field");
            if p.eat(Equals) {
                self.enclosed_pattern(p);
            }
            p.finish(field, FieldPat);
        });
        p.finish(node, RecordPat);
        false
    }

    pub(super) fn at_pattern(&self, p: &Parser<'_>) -> bool {
        self.at_pattern_atom(p) || self.at_symbol(p, Symbol::Minus)
    }

    #[inline]
    fn at_pattern_atom(&self, p: &Parser<'_>) -> bool {
        match p.peek() {
            Some(Variable | Constructor | LeftParen | LeftBracket | LeftUnboxed | QuasiQuote) => {
                true
            }
            Some(Integer | Float | Character | QuotedString | MultiLineString) => true,
            Some(Operator) => {
                use Symbol::*;
                matches!(self.symbol(p), Some(Bang | Tilde | Dollar | TightMinus))
            }
            _ => false,
        }
    }

    pub(super) fn pattern_atom(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let element = |p: &mut Parser<'_>| self.enclosed_pattern(p);
        let kind = match p.peek() {
            _ if !self.at_pattern_atom(p) => return p.expected("a pattern"),
            Some(Variable) if p.text() == "_" => return take_name(p, WildcardPat),
            // name [@atom]
            _ if names::at_name(p, Sort::Value) => {
                self.check_variable(p);
                take_name(p, VariablePat);
                if !self.at_symbol(p, Symbol::AsAt) {
                    return;
                }
                errors::check_space_after_at(p);
                p.bump();
                p.nested(|p| self.pattern_atom(p));
                AsPat
            }
            _ if at_constructor(p) => {
                self.constructor_pattern(p);
                return;
            }
            _ if self.at_splice(p) => return self.splice(p),
            Some(Operator) if p.text() == "-" => return negative_number(p),
            // !atom | ~atom
            Some(Operator) => {
                let kind = if p.text() == "!" { BangPat } else { LazyPat };
                p.bump();
                p.nested(|p| self.pattern_atom(p));
                kind
            }
            // (pattern) | (pattern, …)
            Some(LeftParen) => match p.bracketed(COMMAS, RightParen, "`)`", element) {
                1 => ParenPat,
                _ => TuplePat,
            },
            // [pattern, …]
            Some(LeftBracket) => {
                p.bracketed(COMMAS, RightBracket, "`]`", element);
                ListPat
            }
            // (# pattern, … #) | (# | pattern | #)
            Some(LeftUnboxed) => {
                p.bracketed(COMMAS, RightUnboxed, "`#)`", |p| between_bars(p, element));
                UnboxedPat
            }
            _ => {
                p.bump();
                if p.at(MagicHash) {
                    let message = "a primitive string cannot be a pattern";
                    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message);
                    p.report(error.with_note("bind a variable, and compare it in a guard"));
                    p.bump();
                }
                LiteralPat
            }
        };
        p.finish(node, kind);
    }

    // choice; …
    fn enclosed_pattern(&self, p: &mut Parser<'_>) {
        let node = p.start();
        self.choice(p);
        if p.at(Semicolon) {
            while p.eat(Semicolon) {
                self.choice(p);
            }
            p.finish(node, OrPat);
        }
    }

    // expression -> choice | type type | pattern
    fn choice(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if p.at(TypeKw) {
            self.embedded_type(p);
        } else if at_view(p) {
            self.enclosed(awaited::ARROW).outside_command().expression(p);
            if p.expect(RightArrow, "`->`") {
                p.nested(|p| self.choice(p));
            }
            p.finish(node, ViewPat);
        } else {
            self.pattern(p);
        }
    }
}

/// Whether a view pattern, `expression -> pattern`, is next. A `let` or `do` settles it: only an
/// expression has one, and a `::` or `,` in its block would mislead the lookahead.
fn at_view(p: &Parser<'_>) -> bool {
    let marks = [RightArrow, DoubleColon, Comma, LetKw, DoKw];
    matches!(first_of(p, &marks), Some(RightArrow | LetKw | DoKw))
}

#[inline]
fn at_constructor(p: &Parser<'_>) -> bool {
    match p.peek() {
        Some(Constructor) => true,
        Some(LeftParen) => names::at_operator_name(p, Sort::Con) || names::at_built_in_name(p),
        Some(LeftUnboxed) => names::at_built_in_name(p),
        _ => false,
    }
}

// -number
fn negative_number(p: &mut Parser<'_>) {
    let node = p.start();
    eat_word(p, "-");
    _ = p.eat(Float) || p.expect(Integer, "a number");
    p.finish(node, LiteralPat);
}

/// The one filled place of an unboxed sum, or an element of an unboxed tuple.
pub(super) fn between_bars(p: &mut Parser<'_>, element: impl FnOnce(&mut Parser<'_>)) {
    let bars = |p: &mut Parser<'_>| {
        while is_bars(p.text()) {
            p.bump();
        }
    };
    bars(p);
    element(p);
    bars(p);
}
