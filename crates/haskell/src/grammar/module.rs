//! The module header, exports and imports.

use shiner_diagnostics::Diagnostic;
use shiner_syntax::List;

use super::blocks::Items;
use super::names::{Sort, at_name, at_word, eat_word, name, take_name};
use super::{Grammar, Parser, errors};
use crate::HaskellKind::*;
use crate::codes;

impl Grammar<'_> {
    // [module M [warning] [(export, …)] where] { import; … declaration; … }
    pub fn source_file(&self, p: &mut Parser<'_>) {
        p.pass_over(UnknownPragma);
        if p.at(ModuleKw) {
            self.header(p);
        }
        if p.peek().is_none() {
            return;
        }
        let mut first_declaration = None;
        self.block(p, Items::Declarations, |g, p| {
            let first = p.range();
            if !at_word(p, "import") {
                g.top_declaration(p);
                first_declaration = first_declaration.take().or((!p.has_failed()).then_some(first));
                return;
            }
            // A run of late imports is one mistake.
            if let Some(declaration) = first_declaration.take() {
                p.report(errors::late_import(first, declaration));
            }
            g.import(p);
        });
    }

    fn header(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.bump();
        module_name(p);
        self.warning_mark(p);
        if p.at(LeftParen) {
            self.entities(p, false);
        }
        if !p.at(WhereKw) {
            p.expected("`where`");
            p.skip_until(|p| p.at(WhereKw));
        }
        p.eat(WhereKw);
        p.finish(node, ModuleHeader);
    }

    // import [{-# SOURCE #-}] [safe] [splice | quote] [qualified] ["package"] M [qualified] [as N] [[hiding] (name, …)]
    fn import(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.bump();
        self.plain_pragma(p, &["SOURCE"]);
        eat_word(p, "safe");
        let has_level = eat_level(p);
        let is_qualified = eat_word(p, "qualified");
        p.eat(QuotedString);
        module_name(p);
        if !has_level {
            eat_level(p);
        }
        if !is_qualified {
            eat_word(p, "qualified");
        }
        if eat_word(p, "as") {
            module_name(p);
        }
        if eat_word(p, "hiding") && !p.at(LeftParen) {
            p.expected("a list of names in parentheses");
        }
        if p.at(LeftParen) {
            self.entities(p, true);
        }
        p.finish(node, Import);
    }

    // (entity, …)
    fn entities(&self, p: &mut Parser<'_>, is_import: bool) {
        let node = p.start();
        let mut commas = List::new(Comma, ",").trailing();
        if p.lookahead().skip(1).take(2).eq([Comma, RightParen]) {
            commas = commas.leading();
        }
        p.bracketed(commas, RightParen, "`)`", |p| self.entity(p, is_import));
        p.finish(node, EntityList);
    }

    // [warning] (module M | [type | data | pattern | default] name [(member, …)])
    fn entity(&self, p: &mut Parser<'_>, is_import: bool) {
        let (node, what) = (p.start(), if is_import { "a name to import" } else { "an export" });
        self.warning_mark(p);
        if p.eat(ModuleKw) {
            module_name(p);
        } else if member(p, what) && p.at(LeftParen) {
            members(p, is_import);
        }
        p.finish(node, Entity);
    }
}

// (member | .., …)
fn members(p: &mut Parser<'_>, is_import: bool) {
    let (node, mut wildcard) = (p.start(), None);
    let count = p.bracketed(List::new(Comma, ","), RightParen, "`)`", |p| {
        if p.at(DotDot) {
            wildcard = Some(p.range());
        }
        _ = p.eat(DotDot) || member(p, "a constructor, field or method");
    });
    if let Some(wildcard) = wildcard.filter(|_| is_import && count > 1) {
        let message = "only an export can have both `..` and names";
        let note = "`(..)` alone imports them all, with any pattern synonyms bundled with the type";
        p.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, wildcard, message).with_note(note));
    }
    p.finish(node, MemberList);
}

/// Returns whether the name is one that can have members.
fn member(p: &mut Parser<'_>, what: &str) -> bool {
    let is_pattern =
        at_word(p, "pattern") && matches!(p.lookahead().nth(1), Some(Constructor | LeftParen));
    let has_namespace = p.at(TypeKw) || p.at(DataKw) || is_pattern || at_word(p, "default");
    if has_namespace {
        p.bump();
    }
    let is_type = has_namespace || at_name(p, Sort::Con);
    match at_name(p, Sort::Any) && !at_word(p, "_") {
        true => take_name(p, Name),
        false => p.expected(what),
    }
    is_type
}

fn eat_level(p: &mut Parser<'_>) -> bool {
    eat_word(p, "splice") || eat_word(p, "quote")
}

fn module_name(p: &mut Parser<'_>) {
    match p.at(Constructor) {
        true => name(p, Sort::Con, ""),
        false => p.expected("a module name"),
    }
}
