use shiner_syntax::Marker;

use super::expressions::{Extent, at_atom, atom, binder, expression};
use super::{Parser, at_declaration_line, at_names_and_colon, errors, name, qualified_name};
use crate::silt::SiltKind::*;

/// What kind of block a declaration is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Module,
    Data,
    Record,
}

/// A `data` declaration whose `where` has nothing under it.
pub(super) struct EmptyData<'s> {
    pub name: &'s str,
}

pub(super) fn block(p: &mut Parser<'_>, place: Place) {
    let mut empty_data = None;
    let mut follows_member = false;
    p.block(|p| {
        let (start, first) = (p.start(), p.range());
        // A run of members that have slipped out of their record is one mistake.
        let is_member = p.at(FieldKw) || p.at(ConstructorKw);
        let is_in_run = std::mem::replace(&mut follows_member, is_member) && is_member;
        let place = if is_in_run && place == Place::Module { Place::Record } else { place };
        let previous = std::mem::replace(&mut empty_data, declaration(p, place));
        if let Some(data) = previous {
            errors::constructor_outside_data(p, start, first, &data);
        }
    });
}

pub(super) fn declaration<'s>(p: &mut Parser<'s>, place: Place) -> Option<EmptyData<'s>> {
    let node = p.start();
    let mut empty_data = None;
    let kind = match p.peek()? {
        _ if place == Place::Data => {
            signature(p, node);
            ConstructorDecl
        }
        ModuleKw => {
            p.bump();
            qualified_name(p);
            parameters(p);
            required_block(p, Place::Module);
            ModuleDecl
        }
        OpenKw | ImportKw => {
            p.eat(OpenKw);
            p.expect(ImportKw, "`import`");
            qualified_name(p);
            ImportDecl
        }
        DataKw => {
            empty_data = data(p, node);
            DataDecl
        }
        RecordKw => {
            type_header(p, node);
            required_block(p, Place::Record);
            RecordDecl
        }
        ConstructorKw => {
            record_member(p, place);
            name(p);
            RecordConstructorDecl
        }
        FieldKw => {
            record_member(p, place);
            signature(p, node);
            if place == Place::Record && at_declaration_line(p) && at_names_and_colon(p, 0) {
                p.report(errors::second_field(p));
            }
            FieldDecl
        }
        InfixKw | InfixlKw | InfixrKw => {
            p.bump();
            p.eat(Number);
            name(p);
            while p.at(Identifier) && !at_declaration_line(p) {
                name(p);
            }
            FixityDecl
        }
        _ if at_names_and_colon(p, 0) => {
            signature(p, node);
            Signature
        }
        _ if at_atom(p) => clause(p, node),
        _ => {
            errors::expected_declaration(p);
            p.skip_until(|p| {
                p.at_line_start() && p.taken_since(node).next().is_some() && at_declaration_line(p)
            });
            return None;
        }
    };
    p.finish(node, kind);
    empty_data
}

fn signature(p: &mut Parser<'_>, node: Marker) {
    name(p);
    while p.at(Identifier) {
        name(p);
    }
    match p.eat(Colon) {
        true => expression(p, Extent::Declaration),
        false => errors::expected_mark(p, node, &[":"], "`:`"),
    }
}

fn record_member(p: &mut Parser<'_>, place: Place) {
    if place != Place::Record {
        p.report(errors::outside_record(p));
    }
    p.bump();
}

fn parameters(p: &mut Parser<'_>) {
    let node = p.start();
    while p.at(LeftParen) || p.at(LeftBrace) {
        binder(p);
    }
    p.finish(node, Parameters);
}

/// `data` or `record`, as far as the end of its type. Returns its name.
fn type_header<'s>(p: &mut Parser<'s>, node: Marker) -> &'s str {
    p.bump();
    let (declared, range) = (p.text(), p.range());
    name(p);
    parameters(p);
    if p.eat(Colon) {
        expression(p, Extent::Declaration);
    } else if p.at(WhereKw) || p.at_item_end() {
        p.report(errors::missing_type(p, declared, range));
    } else {
        errors::expected_mark(p, node, &[":"], "`:` or a parameter such as `(x : A)`");
    }
    declared
}

fn data<'s>(p: &mut Parser<'s>, node: Marker) -> Option<EmptyData<'s>> {
    let name = type_header(p, node);
    if p.at_item_end() {
        return None;
    }
    let is_empty = p.lookahead().take(3).eq([WhereKw, VirtualOpen, VirtualClose])
        || p.lookahead().take(3).eq([WhereKw, LeftBrace, RightBrace]);
    if is_empty {
        p.report(errors::empty_data(p));
    }
    required_block(p, Place::Data);
    is_empty.then_some(EmptyData { name })
}

/// `where` and its block. A mistake before the `where` does not cost the block.
fn required_block(p: &mut Parser<'_>, place: Place) {
    if !p.at(WhereKw) {
        errors::expected_where(p);
        p.skip_until(|p| p.at(WhereKw) || at_declaration_line(p));
    }
    if p.eat(WhereKw) {
        return block(p, place);
    }
    let node = p.start();
    p.nested(|p| p.loose_items(|p| _ = declaration(p, place)));
    p.finish(node, Block);
}

fn clause(p: &mut Parser<'_>, node: Marker) -> crate::silt::SiltKind {
    patterns(p);
    let has_with = p.at(WithKw);
    let with = p.start();
    if p.eat(WithKw) {
        expression(p, Extent::Enclosed);
    }
    while p.eat(Pipe) {
        patterns(p);
    }
    p.finish(with, WithClause);

    let mut kind = Clause;
    if p.eat(Equals) {
        expression(p, Extent::Declaration);
    } else if !has_with && !is_absurd(p, node) {
        errors::expected_body(p, node);
        p.skip_until(|p| p.at(WhereKw) || at_declaration_line(p));
        kind = Error;
    }
    if !p.at_item_end() && !p.at(WhereKw) && !p.at_line_start() {
        p.expected("the end of the line");
        p.skip_until(|p| p.at(WhereKw) || at_declaration_line(p));
    }
    if p.eat(WhereKw) {
        block(p, Place::Module);
    }
    kind
}

fn patterns(p: &mut Parser<'_>) {
    let node = p.start();
    while at_atom(p) {
        atom(p);
    }
    p.finish(node, Patterns);
}

fn is_absurd(p: &Parser<'_>, clause: Marker) -> bool {
    let kinds = || p.taken_since(clause).map(|token| token.kind());
    kinds().zip(kinds().skip(1)).any(|pair| pair == (LeftParen, RightParen))
}
