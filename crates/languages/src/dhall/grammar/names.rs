//! Labels, and which words each place allows.

use super::{Parser, errors, keyword};
use crate::dhall::DhallKind::{self, *};

fn is_builtin(label: &str) -> bool {
    if !label.starts_with(|first: char| first.is_ascii_uppercase()) {
        return false;
    }
    let Some((ty, function)) = label.split_once('/') else {
        return matches!(label, "Bool" | "True" | "False" | "Optional" | "None" | "List")
            || matches!(label, "Natural" | "Integer" | "Double" | "Text" | "Bytes")
            || matches!(label, "Date" | "Time" | "TimeZone" | "Type" | "Kind" | "Sort");
    };
    let functions: &[&str] = match ty {
        "Natural" => &["fold", "build", "isZero", "even", "odd", "toInteger", "show", "subtract"],
        "Integer" => &["toDouble", "show", "negate", "clamp"],
        "List" => &["build", "fold", "length", "head", "last", "indexed", "reverse"],
        "Text" => &["show", "replace"],
        "Double" | "Date" | "Time" | "TimeZone" => &["show"],
        _ => &[],
    };
    functions.contains(&function)
}

/// `x`, `x@1` or a built-in name. Returns the kind of node.
pub(super) fn identifier(p: &mut Parser<'_>) -> DhallKind {
    let is_builtin = is_builtin(p.text());
    if is_builtin {
        p.bump()
    } else {
        take_name(p)
    }
    if p.at(At) {
        if is_builtin {
            errors::indexed_builtin(p);
        }
        p.bump();
        p.expect(Natural, "an index, such as `1`");
    }
    if is_builtin { BuiltinExpr } else { VariableExpr }
}

/// The name that a `let`, a lambda or a `forall` binds: no keyword and no built-in name.
pub(super) fn bound_name(p: &mut Parser<'_>) {
    if is_builtin(p.text()) {
        errors::reserved_name(p, "a built-in name");
    }
    label(p, "a name", &[Colon, Equals]);
}

/// The name after a selector's dot: no keyword.
pub(super) fn selected_name(p: &mut Parser<'_>) {
    if at_reserved_word(p) && p.previous_end() == p.range().start {
        errors::reserved_name(p, "a keyword");
        return take_name(p);
    }
    label(p, "a field's name", &[]);
}

/// The name of a field or an alternative: no keyword but `Some`.
pub(super) fn field_name(p: &mut Parser<'_>) {
    if keyword(p) == "Some" {
        return take_name(p);
    }
    label(p, "a field's name", &[Colon, Equals, Dot, Comma, Pipe, RightBrace, RightAngle]);
}

/// `a.b.c`. Returns how many names it has.
pub(super) fn field_path(p: &mut Parser<'_>) -> usize {
    path(p, field_name)
}

/// `a.?.c`
pub(super) fn with_path(p: &mut Parser<'_>) {
    path(p, |p| if p.text() == "?" { take_name(p) } else { field_name(p) });
}

fn path(p: &mut Parser<'_>, name: impl Fn(&mut Parser<'_>)) -> usize {
    let (node, mut count) = (p.start(), 1);
    name(p);
    while p.eat(Dot) {
        name(p);
        count += 1;
    }
    p.finish(node, FieldPath);
    count
}

/// A label, which messages call `what`. A keyword was meant as one if one of `followers` is after it.
fn label(p: &mut Parser<'_>, what: &str, followers: &[DhallKind]) {
    if !matches!(p.peek(), Some(Label | QuotedLabel)) {
        if !(at_reserved_word(p) && p.lookahead().nth(1).is_some_and(|it| followers.contains(&it)))
        {
            return errors::expected_name(p, what);
        }
        errors::reserved_name(p, "a keyword");
    }
    take_name(p);
}

/// `NaN` and `Infinity` are keywords too.
fn at_reserved_word(p: &Parser<'_>) -> bool {
    (p.at(Keyword) || p.at(Double)) && p.text().starts_with(|it: char| it.is_ascii_alphabetic())
}

fn take_name(p: &mut Parser<'_>) {
    let node = p.start();
    p.bump();
    p.finish(node, Name);
}
