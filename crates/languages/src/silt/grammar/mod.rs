//! Silt's recursive-descent grammar. `../silt.ungram` gives the shape of what it builds.

mod declarations;
mod errors;
mod expressions;

use shiner_layout::Role;

use super::SiltKind::{self, *};
use declarations::{Place, declaration};

type Parser<'s> = shiner_syntax::Parser<'s, SiltKind>;

pub(super) fn source_file(p: &mut Parser<'_>) {
    if p.at(ModuleKw) {
        declaration(p, Place::Module);
        while p.eat(Semicolon) {}
        match p.peek() {
            Some(ModuleKw) => p.report(errors::second_module(p)),
            Some(_) => p.expected("the end of the file"),
            None => {}
        }
    } else if p.peek().is_some() {
        p.report(errors::missing_module(p));
    }
    while p.peek().is_some() {
        p.loose_items(|p| _ = declaration(p, Place::Module));
        let stray = p.start();
        p.bump();
        p.finish(stray, Error);
    }
}

/// Whether the next token begins a line that can only be a declaration. An expression stops
/// there, so that a line with the wrong indent does not damage the declaration above it.
fn at_declaration_line(p: &Parser<'_>) -> bool {
    if !p.at_line_start() {
        return false;
    }
    let mut depth = 0;
    for (kind, role) in p.rest_of_line() {
        match (kind, role) {
            (_, Role::PairOpen | Role::BlockOpen) => depth += 1,
            (_, Role::PairClose | Role::BlockClose) if depth > 0 => depth -= 1,
            (_, Role::Unmatched) => return false,
            _ if depth > 0 => {}
            (_, Role::PairClose | Role::BlockClose | Role::Separator) => return false,
            (
                Equals | Colon | ModuleKw | OpenKw | ImportKw | DataKw | FieldKw | ConstructorKw,
                _,
            )
            | (InfixKw | InfixlKw | InfixrKw, _) => return true,
            _ => {}
        }
    }
    false
}

/// Whether the tokens to come are names and then a `:`, after skipping `skip` of them.
fn at_names_and_colon(p: &Parser<'_>, skip: usize) -> bool {
    let mut kinds = p.lookahead().skip(skip);
    matches!(kinds.next(), Some(Identifier | Underscore))
        && kinds.find(|kind| !matches!(kind, Identifier | Underscore | Dot)) == Some(Colon)
}

/// A name where it is declared.
fn name(p: &mut Parser<'_>) {
    let node = p.start();
    if !p.at(Identifier) {
        return errors::expected_name(p);
    }
    let first = p.range();
    p.bump();
    if p.at(Dot) {
        while p.eat(Dot) && p.eat(Identifier) {}
        p.report(errors::qualified_declaration(p, node, first));
    }
    p.finish(node, Name);
}

/// A name where it is bound, which may be `_`.
fn bound_name(p: &mut Parser<'_>) {
    let node = p.start();
    if p.eat(Underscore) { p.finish(node, Name) } else { name(p) }
}

fn qualified_name(p: &mut Parser<'_>) {
    let node = p.start();
    loop {
        if !p.eat(Identifier) {
            errors::expected_name(p);
            break;
        }
        if !p.eat(Dot) {
            break;
        }
    }
    p.finish(node, QualifiedName);
}
