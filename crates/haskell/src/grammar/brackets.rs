//! Expressions in brackets: tuples, sections, lists, comprehensions and records.

use shiner_layout::Role;
use shiner_syntax::{List, Marker};

use super::awaited::{BAR, COMMA, DOTS, THEN, TRANSFORM};
use super::names::{self, Sort, operator, take_name};
use super::patterns::between_bars;
use super::symbols::Symbol;
use super::{Grammar, Parser, errors};
use crate::HaskellKind::{self, *};

/// Takes an opening bracket and runs `rule`. Layout limits how deep pairs nest, so they need not use up
/// the limit on blocks as well.
fn inside_bracket(p: &mut Parser<'_>, rule: impl FnOnce(&mut Parser<'_>)) {
    let is_pair = p.role() == Some(Role::PairOpen);
    p.bump();
    if is_pair { rule(p) } else { p.nested(rule) }
}

fn bare_section(p: &mut Parser<'_>, node: Marker, kind: HaskellKind) {
    p.finish(node, kind);
    errors::warn_of_bare_section(p, node, kind == LeftSection);
}

impl Grammar<'_> {
    // (op) | (,) | (expression) | (expression, …) | (op chain) | (chain op) | (.field)
    pub(super) fn parenthesized(&self, p: &mut Parser<'_>) -> HaskellKind {
        let open = p.start();
        if names::at_operator_name(p, Sort::Any) || names::at_built_in_name(p) {
            while !p.eat(RightParen) && p.peek().is_some() {
                p.bump();
            }
            return NameExpr;
        }
        let mut kind = ParenExpr;
        inside_bracket(p, |p| kind = self.enclosed(COMMA).inside_parens(p));
        self.close(p, open, RightParen, if kind == TupleExpr { "`,` or `)`" } else { "`)`" });
        kind
    }

    fn inside_parens(&self, p: &mut Parser<'_>) -> HaskellKind {
        let first = p.start();
        if self.at_symbol(p, Symbol::ProjectionDot) {
            self.field_path(p);
            return ProjectionExpr;
        }
        match (!p.at(Comma)).then(|| self.section(p)).flatten() {
            Some(kind) if !p.at(Comma) => return kind,
            Some(kind) => bare_section(p, first, kind),
            None => self.rest_of_type(p, first),
        }
        if !p.at(Comma) {
            return ParenExpr;
        }
        // In a tuple section, any element may be missing.
        while p.eat(Comma) {
            if !p.at(Comma) && !p.at(RightParen) {
                self.element(p);
            }
        }
        TupleExpr
    }

    // op chain | chain op | expression | type
    /// Returns the kind of section that it is, if it is one.
    fn section(&self, p: &mut Parser<'_>) -> Option<HaskellKind> {
        let node = p.start();
        if self.at_embedded_type(p) {
            self.embedded_type(p);
            return None;
        }
        if self.at_infix(p) && !self.at_symbol(p, Symbol::Minus) {
            operator(p);
            self.chain(p, false);
            return Some(RightSection);
        }
        self.chain(p, true);
        if self.at_infix(p) {
            operator(p);
            return Some(LeftSection);
        }
        self.expression_end(p, node);
        None
    }

    /// GHC's parser accepts a bare section as an element, as in `[a +, b]`. Only a later stage refuses it.
    fn element(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if let Some(kind) = self.section(p) {
            bare_section(p, node, kind);
        }
    }

    fn close(&self, p: &mut Parser<'_>, open: Marker, closer: HaskellKind, what: &str) {
        if !p.at(closer) {
            errors::check_mark_in_brackets(p, open);
        }
        p.close_pair(open, closer, what);
    }

    // (# expression, … #) | (# | expression | #)
    pub(super) fn unboxed(&self, p: &mut Parser<'_>) -> HaskellKind {
        let (open, inside) = (p.start(), self.enclosed(COMMA | BAR));
        p.bump();
        p.nested(|p| {
            loop {
                between_bars(p, |p| {
                    if !p.at(Comma) && !p.at(RightUnboxed) {
                        inside.element(p);
                    }
                });
                if !p.eat(Comma) {
                    break;
                }
            }
        });
        p.close_pair(open, RightUnboxed, "`,` or `#)`");
        UnboxedExpr
    }

    // [expression, …] | [from [, next] .. [to]] | [expression | statement, … | …]
    pub(super) fn list(&self, p: &mut Parser<'_>) -> HaskellKind {
        let (open, mut kind) = (p.start(), ListExpr);
        inside_bracket(p, |p| {
            if !p.at(RightBracket) {
                kind = self.enclosed(COMMA | DOTS | BAR).inside_list(p);
            }
        });
        self.close(p, open, RightBracket, "`,` or `]`");
        kind
    }

    fn inside_list(&self, p: &mut Parser<'_>) -> HaskellKind {
        self.element(p);
        if p.eat(Pipe) {
            self.enclosed(COMMA | BAR | THEN | TRANSFORM).branches(p);
            return ComprehensionExpr;
        }
        let mut count = 1;
        while p.at(Comma) {
            let comma = p.range();
            p.bump();
            match p.at(RightBracket) {
                true => p.report(errors::trailing_comma(comma)),
                false => self.element(p),
            }
            count += 1;
        }
        if count > 2 || !p.eat(DotDot) {
            return ListExpr;
        }
        if !p.at(RightBracket) {
            self.expression(p);
        }
        RangeExpr
    }

    // statement, … | statement, … | …
    fn branches(&self, p: &mut Parser<'_>) {
        let (all, mut is_parallel) = (p.start(), false);
        loop {
            let branch = p.start();
            self.qualifiers(p, "a generator or a condition");
            p.finish(branch, Branch);
            if !p.eat(Pipe) {
                break;
            }
            is_parallel = true;
        }
        if is_parallel {
            p.finish(all, ParallelBranches);
        }
    }

    // { field[.field…] [= expression], … [..] }
    pub(super) fn fields(&self, p: &mut Parser<'_>, is_constructor: bool) {
        let inside = self.enclosed(COMMA);
        p.bracketed(List::new(Comma, ","), RightBrace, "`}`", |p| {
            if is_constructor && p.eat(DotDot) {
                return errors::check_wildcard_is_last(p);
            }
            let field = p.start();
            match names::at_name(p, Sort::Value) {
                true => take_name(p, Name),
                false => p.expected("the name of a field"),
            }
            if self.at_symbol(p, Symbol::FieldDot) {
                self.field_path(p);
            }
            if p.eat(Equals) {
                inside.element(p);
            }
            p.finish(field, FieldBinding);
        });
    }
}
