//! Imports.

use super::{Parser, errors, keyword, primitives, spacing};
use crate::dhall::DhallKind::*;

/// An `import` or a `completion`: what can be an argument with no parentheses.
pub(super) fn import_expression(p: &mut Parser<'_>) {
    if matches!(p.peek(), Some(Path | Url | Environment)) || keyword(p) == "missing" {
        import(p);
    } else {
        primitives::completion(p);
    }
}

/// `./path`, `env:NAME`, `missing` or `https://url␣using␣e`; then any `␣sha256:…` and `␣as␣Text`.
fn import(p: &mut Parser<'_>) {
    let (node, start, is_url) = (p.start(), p.range().start, p.at(Url));
    p.bump();
    if is_url && keyword(p) == "using" {
        let headers = p.start();
        spacing::space_before(p);
        spacing::bump_before_space(p);
        p.nested(import_expression);
        p.finish(headers, Headers);
    }
    if p.at(Hash) {
        spacing::space_before(p);
        p.bump();
    }
    if keyword(p) == "as" {
        spacing::space_before(p);
        spacing::bump_before_space(p);
        if !matches!(p.text(), "Text" | "Location" | "Bytes") {
            p.expected("`Text`, `Location` or `Bytes`");
        }
        p.eat(Label);
    }
    p.finish(node, ImportExpr);
    if p.at(Dot) || primitives::at_completion(p) {
        errors::needs_parentheses(p, start, "an import before `.` or `::`");
        primitives::selectors(p, node);
    }
}
