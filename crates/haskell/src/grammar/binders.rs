//! Which names may be declared, and the words that are reserved only in some places.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, quoted};

use super::names::{self, Sort, at_word};
use super::{Grammar, Parser};
use crate::HaskellKind::*;
use crate::codes;

impl Grammar<'_> {
    /// A name that is being declared.
    pub(super) fn binder(&self, p: &mut Parser<'_>, sort: Sort, what: &str) {
        if at_word(p, "_") {
            p.expected(what);
        }
        check_unqualified(p);
        self.check_variable(p);
        names::name(p, sort, what);
    }

    // binder, …
    pub(super) fn binders(&self, p: &mut Parser<'_>, sort: Sort, what: &str) {
        self.binder(p, sort, what);
        while p.eat(Comma) {
            self.binder(p, sort, what);
        }
    }

    /// Reports the next token if it is a word that no variable may have for its name.
    #[inline]
    pub(super) fn check_variable(&self, p: &mut Parser<'_>) {
        if self.extensions.pattern_synonyms && at_word(p, "pattern") {
            let message = "with `PatternSynonyms`, `pattern` is a keyword";
            let note = "it begins only a top-level declaration; give a variable another name";
            p.report(
                Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message).with_note(note),
            );
        }
    }

    /// As [`check_variable`](Self::check_variable), for a type variable.
    #[inline]
    pub(super) fn check_type_variable(&self, p: &mut Parser<'_>) {
        if matches!(p.text(), "family" | "role" | "forall") && !self.allows_term_names {
            let message = format!("in a type, {} is a keyword", quoted(p.text()));
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message);
            p.report(error.with_note("give the type variable another name"));
        }
        self.check_variable(p);
    }
}

/// Reports the name that is next, which may be in parentheses or backticks, if it is qualified.
pub(super) fn check_unqualified(p: &mut Parser<'_>) {
    let name = p.upcoming().nth(usize::from(p.at(LeftParen) || p.at(Backtick)));
    if let Some(name) = name.filter(|it| names::is_qualified(it.text())) {
        let error = Diagnostic::error(
            codes::UNEXPECTED_TOKEN,
            name.range(),
            "a name that is declared cannot be qualified",
        );
        p.report(error.with_note("leave out the module's name"));
    }
}

#[cold]
pub(super) fn one_name_only(comma: Range<usize>, what: &str) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED_TOKEN, comma, format!("{what} is for one name"))
        .with_note("write one for each name")
}
