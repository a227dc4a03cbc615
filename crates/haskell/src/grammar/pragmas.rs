//! The pragmas that GHC's parser reads.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_syntax::{List, Marker};

use super::names::{self, Sort, at_name, at_word, eat_word, name};
use super::{Grammar, Parser, awaited};
use crate::HaskellKind::*;
use crate::codes;

const WARNINGS: [&str; 2] = ["DEPRECATED", "WARNING"];
const INLINING: [&str; 6] =
    ["INLINE", "NOINLINE", "NOTINLINE", "INLINABLE", "INLINEABLE", "OPAQUE"];

/// Whether a pragma with one of these names is next.
pub(super) fn is_one_of(p: &Parser<'_>, names: &[&str]) -> bool {
    let name = || p.text()["{-#".len()..].trim_start();
    p.at(LeftPragma) && names.iter().any(|it| it.eq_ignore_ascii_case(name()))
}

fn end(p: &mut Parser<'_>, node: Marker) {
    if !p.at(RightPragma) {
        p.expected("`#-}`");
        p.skip_until(|p| p.at(RightPragma));
    }
    p.eat(RightPragma);
    p.finish(node, Pragma);
}

/// Takes any of these words, in whatever case.
fn eat_modifier(p: &mut Parser<'_>, words: &[&str]) {
    let is_before_name = p.lookahead().nth(1) != Some(RightPragma);
    if is_before_name
        && p.at(Constructor)
        && words.iter().any(|it| it.eq_ignore_ascii_case(p.text()))
    {
        p.bump();
    }
}

// [[~] phase] | [~], which only a rule may have
fn phase(p: &mut Parser<'_>, is_in_rule: bool) {
    let open = p.start();
    if p.eat(LeftBracket) {
        let may_be_never = eat_word(p, "~") && is_in_rule;
        if !p.eat(Integer) && !may_be_never {
            p.expected("the number of a phase");
        }
        p.close_pair(open, RightBracket, "`]`");
    }
}

// {-# SCC (name | "label") #-}
pub(super) fn cost_centre(p: &mut Parser<'_>) {
    let node = p.start();
    p.bump();
    if !eat_label(p) {
        p.expect(Variable, "the name of a cost centre");
    }
    end(p, node);
}

/// Takes the quoted name of a cost centre, if one is next.
fn eat_label(p: &mut Parser<'_>) -> bool {
    let label = p.text();
    // After a backslash, a space may be part of a string gap, and so not of the name.
    if p.at(QuotedString) && label.split('\\').next().is_some_and(|it| it.contains(' ')) {
        let error = Diagnostic::error(
            codes::UNEXPECTED_TOKEN,
            p.range(),
            "the name of a cost centre cannot hold a space",
        );
        p.report(match label.contains('\\') {
            true => error,
            false => error.with_fix(Fix::new("write `_`", p.range(), label.replace(' ', "_"))),
        });
    }
    p.eat(QuotedString)
}

#[cold]
pub(super) fn between_operators(pragma: Range<usize>) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        pragma,
        "an `SCC` pragma cannot stand between two operators",
    )
    .with_note("put parentheses around the pragma and the expression that it measures")
}

// [in "category"]
fn category(p: &mut Parser<'_>) {
    if p.eat(InKw) {
        p.expect(QuotedString, "the name of a category");
    }
}

// "text" | ["text", …]
fn message(p: &mut Parser<'_>) {
    let text =
        |p: &mut Parser<'_>| _ = p.eat(MultiLineString) || p.expect(QuotedString, "a message");
    match p.at(LeftBracket) {
        true => _ = p.bracketed(List::new(Comma, ","), RightBracket, "`]`", text),
        false => text(p),
    }
}

// name | (formula), with `,` for "and" and `|` for "or"
fn formula(p: &mut Parser<'_>) {
    loop {
        let open = p.start();
        if at_name(p, Sort::Any) || !p.eat(LeftParen) {
            name(p, Sort::Any, "the name of a method");
        } else {
            p.nested(formula);
            p.close_pair(open, RightParen, "`)`");
        }
        if !p.eat(Comma) && !p.eat(Pipe) {
            return;
        }
    }
}

/// The entries of a pragma may stand at the margin, so the block around it separates them.
fn entries(p: &mut Parser<'_>, mut entry: impl FnMut(&mut Parser<'_>)) {
    loop {
        while p.eat(VirtualSeparator) || p.eat(Semicolon) {}
        if p.at(RightPragma) {
            return;
        }
        entry(p);
        if p.has_failed() || !(p.at(VirtualSeparator) || p.at(Semicolon)) {
            return;
        }
    }
}

impl Grammar<'_> {
    // {-# NAME [name | "text"] … #-}
    /// Takes the next pragma if it has one of these `names`, and returns whether it did.
    pub(super) fn plain_pragma(&self, p: &mut Parser<'_>, names: &[&str]) -> bool {
        let (node, is_at) = (p.start(), is_one_of(p, names));
        if is_at {
            p.bump();
            while p.eat(QuotedString) || p.eat(Variable) {}
            end(p, node);
        }
        is_at
    }

    // [{-# (DEPRECATED | WARNING) [in "category"] message #-}]
    pub(super) fn warning_mark(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if is_one_of(p, &WARNINGS) {
            p.bump();
            category(p);
            message(p);
            end(p, node);
        }
    }

    // {-# RULES rule; … #-} | {-# WARNING name, … message; … #-} | {-# ANN target atom #-}
    pub(super) fn top_pragma(&self, p: &mut Parser<'_>) {
        let (node, inside) = (p.start(), self.enclosed(awaited::PRAGMA_END));
        if is_one_of(p, &["RULES"]) {
            p.bump();
            entries(p, |p| inside.rule(p));
        } else if is_one_of(p, &WARNINGS) {
            p.bump();
            entries(p, |p| {
                category(p);
                _ = p.eat(TypeKw) || p.eat(DataKw);
                names::names(p, Sort::Any, "a name");
                message(p);
            });
        } else if is_one_of(p, &["ANN"]) {
            p.bump();
            if !p.eat(ModuleKw) {
                p.eat(TypeKw);
                name(p, Sort::Any, "a name, `type` or `module`");
            }
            inside.nested_argument(p);
        } else {
            return self.signature_pragma(p);
        }
        end(p, node);
    }

    // "name" [phase] [forall binder … .] [forall binder … .] chain = expression
    fn rule(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.expect(QuotedString, "the rule's name, in quotes");
        if matches!(
            p.upcoming().nth(1).map(|it| (it.kind(), it.text())),
            Some((Integer, _) | (_, "~"))
        ) {
            phase(p, true);
        }
        self.rule_binders(p);
        self.awaiting(awaited::EQUALS).chain(p, false);
        self.body(p, Equals);
        p.finish(node, RewriteRule);
    }

    fn rule_binders(&self, p: &mut Parser<'_>) {
        while self.allowing_term_names().forall(p) {}
    }

    // {-# INLINE [phase] name #-} | {-# SPECIALISE [phase] name :: type, … #-} | {-# SPECIALISE instance type #-}
    // {-# MINIMAL formula #-} | {-# COMPLETE name, … [:: Type] #-} | {-# SCC name ["label"] #-}
    pub(super) fn signature_pragma(&self, p: &mut Parser<'_>) {
        let node = p.start();
        if is_one_of(p, &INLINING) {
            p.bump();
            eat_modifier(p, &["CONLIKE"]);
            phase(p, false);
            if at_word(p, "pattern") && p.lookahead().nth(1) != Some(RightPragma) {
                p.bump();
            }
            name(p, Sort::Any, "a name");
        } else if is_one_of(p, &["SPECIALISE", "SPECIALIZE"]) {
            p.bump();
            self.specialisation(p);
        } else if is_one_of(p, &["MINIMAL"]) {
            p.bump();
            if !p.at(RightPragma) {
                formula(p);
            }
        } else if is_one_of(p, &["COMPLETE"]) {
            p.bump();
            names::names(p, Sort::Con, "a constructor or pattern");
            if p.eat(DoubleColon) {
                self.type_atom(p);
            }
        } else if is_one_of(p, &["SCC"]) {
            p.bump();
            name(p, Sort::Value, "a name");
            eat_label(p);
        } else {
            return p.expected("a declaration");
        }
        end(p, node);
    }

    fn specialisation(&self, p: &mut Parser<'_>) {
        if eat_word(p, "instance") {
            return self.type_(p);
        }
        eat_modifier(p, &INLINING);
        phase(p, false);
        self.rule_binders(p);
        self.enclosed(awaited::PRAGMA_END).chain(p, false);
        if p.eat(DoubleColon) {
            self.type_(p);
            while p.eat(Comma) {
                self.type_(p);
            }
        }
    }
}
