//! Operators and application.

use std::cell::Cell;

use super::primitives::at_argument;
use super::{Parser, errors, imports, keyword, spacing};
use crate::dhall::DhallKind::*;

/// How tightly the operator binds.
fn power(operator: &str) -> Option<u8> {
    Some(match operator {
        "===" | "≡" => 1,
        "?" => 2,
        "||" => 3,
        "+" => 4,
        "++" => 5,
        "#" => 6,
        "&&" => 7,
        "/\\" | "∧" => 8,
        "//" | "⫽" => 9,
        "//\\\\" | "⩓" => 10,
        "*" => 11,
        "==" => 12,
        "!=" => 13,
        _ => return None,
    })
}

/// `application`s with operators between them, of which `+␣` and `?␣` need their space.
/// Returns whether it was one `import_expression` and no more.
pub(super) fn operator_expression(p: &mut Parser<'_>) -> bool {
    let (last, mut is_simple) = (Cell::new(""), true);
    p.operators(
        |_| None,
        |p| {
            last.set(p.at(Operator).then(|| p.text())?);
            Some(shiner_syntax::Operator::chain(power(last.get())?, OperatorExpr))
        },
        |p| {
            if matches!(last.get(), "+" | "?") {
                spacing::space_after(p, last.get());
            }
            is_simple = application(p) && last.get().is_empty();
        },
    );
    is_simple
}

/// `f␣a␣b`, where `f` may be a `keyword_application`. Returns whether it was one
/// `import_expression` and no more.
fn application(p: &mut Parser<'_>) -> bool {
    let node = p.start();
    let has_keyword = keyword_application(p);
    if !has_keyword {
        imports::import_expression(p);
    }
    let has_arguments = at_argument(p);
    while at_argument(p) {
        spacing::space_before_argument(p);
        imports::import_expression(p);
    }
    if has_arguments {
        p.finish(node, ApplicationExpr);
    }
    !has_keyword && !has_arguments
}

/// `merge␣a␣b`, `Some␣a`, `toMap␣a` or `showConstructor␣a`, if one is next.
fn keyword_application(p: &mut Parser<'_>) -> bool {
    let (kind, arguments): (_, &[&str]) = match keyword(p) {
        "merge" => (MergeExpr, &["a record of handlers", "the union to merge"]),
        "Some" => (SomeExpr, &["a value"]),
        "toMap" => (ToMapExpr, &["a record"]),
        "showConstructor" => (ShowConstructorExpr, &["a union"]),
        _ => return false,
    };
    let (node, word) = (p.start(), p.range());
    p.bump();
    for argument in arguments {
        if !at_argument(p) {
            errors::missing_argument(p, word, argument);
            break;
        }
        spacing::space_before_argument(p);
        imports::import_expression(p);
    }
    p.finish(node, kind);
    true
}
