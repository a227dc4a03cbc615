//! Lists, records and unions. Each may have a separator before its first element and after its last.

use shiner_syntax::List;

use super::{Parser, chains, errors, names, spacing};
use crate::dhall::DhallKind::{self, *};

const COMMAS: List<DhallKind> = List::new(Comma, ",").leading().trailing();
const BARS: List<DhallKind> = List::new(Pipe, "|").leading().trailing();

pub(super) fn at_empty_list(p: &Parser<'_>) -> bool {
    p.at(LeftBracket) && p.lookahead().skip(1).find(|&kind| kind != Comma) == Some(RightBracket)
}

/// `[ a, b ]`. Returns how many elements it has.
pub(super) fn list(p: &mut Parser<'_>) -> usize {
    p.bracketed(COMMAS, RightBracket, "`]`", |p| {
        if !errors::doubled_separator(p, Comma) {
            chains::element(p);
        }
    })
}

/// `{ a, b }`, after a dot.
pub(super) fn labels(p: &mut Parser<'_>) {
    p.bracketed(COMMAS, RightBrace, "`}`", names::field_name);
}

/// `< A :␣T | B >`
pub(super) fn union(p: &mut Parser<'_>) {
    p.bracketed(BARS, RightAngle, "`>`", |p| {
        if errors::doubled_separator(p, Pipe) {
            return;
        }
        let node = p.start();
        names::field_name(p);
        if p.at(Colon) {
            spacing::bump_before_space(p);
            chains::element(p);
        }
        p.finish(node, Alternative);
        if p.at(Comma) {
            errors::replace(p, "a union's alternatives are separated by `|`", "|");
        }
    });
}

/// `{ a :␣T }`, `{}`, `{ a = e }` or `{=}`. Returns the kind of node.
pub(super) fn record(p: &mut Parser<'_>) -> DhallKind {
    let mut inside = p.lookahead().skip(1).skip_while(|&kind| kind == Comma);
    let (first, second) = (inside.next(), inside.next());
    drop(inside);
    let is_type = first == Some(RightBrace) || second == Some(Colon);
    // Where the fields disagree, it may be the first that is wrong, so only one is reported.
    let (mut is_first, mut is_mixed) = (true, false);
    p.bracketed(COMMAS, RightBrace, "`}`", |p| {
        if std::mem::take(&mut is_first) && p.at(Equals) {
            empty_record(p);
        } else if !errors::doubled_separator(p, Comma) {
            field(p, is_type, &mut is_mixed);
        }
    });
    if is_type { RecordTypeExpr } else { RecordExpr }
}

/// The `=` of `{=}`, which no field may follow.
fn empty_record(p: &mut Parser<'_>) {
    let mut after = p.lookahead().skip(1).skip_while(|&kind| kind == Comma);
    let is_alone = matches!(after.next(), Some(RightBrace) | None);
    drop(after);
    if !is_alone {
        p.expected("a field's name");
    }
    p.bump();
}

/// `a :␣T` in a record type; `a.b = e` or `a` in a record.
fn field(p: &mut Parser<'_>, is_type: bool, is_mixed: &mut bool) {
    let node = p.start();
    let needs_value = if is_type {
        names::field_name(p);
        true
    } else {
        names::field_path(p) > 1
    };
    if p.at(Colon) || p.at(Equals) {
        if p.at(Colon) != is_type && !std::mem::replace(is_mixed, true) {
            errors::mixed_record(p, is_type);
        }
        if p.at(Colon) {
            spacing::bump_before_space(p)
        } else {
            p.bump()
        }
        chains::element(p);
        if p.at(Equals) {
            errors::missing_comma(p);
        }
    } else if needs_value && !*is_mixed {
        p.expected(if is_type { "`:` and the field's type" } else { "`=` and the field's value" });
    } else if super::primitives::at_argument(p) {
        p.expected("`=`, `:` or `,`");
    }
    p.finish(node, if is_type { TypeField } else { ValueField });
}
