//! Foreign imports and exports.

use shiner_diagnostics::Diagnostic;

use super::names::{Sort, at_word, eat_word, first_of};
use super::{Grammar, Parser};
use crate::HaskellKind::{self, *};
use crate::codes;

const CONVENTIONS: [&str; 5] = ["ccall", "capi", "stdcall", "prim", "javascript"];
const SAFETIES: [&str; 3] = ["safe", "unsafe", "interruptible"];

/// In Haskell 98 `foreign` is a name, but no function's clause has a `::` after its arguments.
pub(super) fn at_foreign_declaration(p: &Parser<'_>) -> bool {
    at_word(p, "foreign")
        && p.upcoming().nth(1).is_some_and(|it| matches!(it.text(), "import" | "export"))
        && first_of(p, &[Equals, Pipe, DoubleColon]) == Some(DoubleColon)
}

impl Grammar<'_> {
    // foreign (import convention [safety] | export convention) ["entity"] name :: type
    pub(super) fn foreign(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        let is_import = eat_word(p, "import");
        if !is_import && !eat_word(p, "export") {
            p.expected("`import` or `export`");
        }
        let convention = p.text();
        // The calling convention differs between systems, so it is often a CPP macro.
        let is_macro = self.extensions.cpp && p.eat(Constructor);
        if !is_macro && !CONVENTIONS.iter().any(|it| eat_word(p, it)) {
            p.expected("a calling convention, such as `ccall`");
        }
        if SAFETIES.contains(&p.text()) && p.lookahead().nth(1) != Some(DoubleColon) {
            if !is_import {
                let message = format!("only a foreign import can be `{}`", p.text());
                let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message);
                p.report(error.with_note("leave the word out of an export"));
            }
            p.bump();
        }
        if is_import && p.at(QuotedString) && !is_entity(p.text().trim_matches('"'), convention) {
            let error = Diagnostic::error(
                codes::UNEXPECTED_TOKEN,
                p.range(),
                "this string does not name a C entity",
            );
            p.report(error.with_note(
                "write \"[static] [header.h] [&][name]\", \"dynamic\" or \"wrapper\"; `value` needs `capi`",
            ));
        }
        _ = p.eat(QuotedString) || p.eat(MultiLineString);
        self.binder(p, Sort::Value, "a name");
        self.annotation(p);
        ForeignDecl
    }
}

/// Whether `text` is a valid C entity, such as `math.h sin`. Text with an escape is not checked.
fn is_entity(text: &str, convention: &str) -> bool {
    if !matches!(convention, "ccall" | "capi" | "stdcall") || text.contains('\\') {
        return true;
    }
    let is_target = |words: &[&str]| match words {
        [] => true,
        [word] => is_c_name(word.strip_prefix('&').unwrap_or(word)),
        [mark, name] => {
            (*mark == "&" || (*mark == "value" && convention == "capi")) && is_c_name(name)
        }
        _ => false,
    };
    let words: Vec<&str> = text.split_whitespace().collect();
    let words = words.strip_prefix(&["static"]).unwrap_or(&words);
    // Any word can be a header.
    is_target(words) || is_target(&words[1..])
}

/// An empty name stands for the Haskell one.
fn is_c_name(name: &str) -> bool {
    !name.starts_with(|it: char| it.is_numeric() || it == '.')
        && name.chars().all(|it| it.is_alphanumeric() || "_.".contains(it))
}
