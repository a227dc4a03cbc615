//! Errors that blame a language's definition, and not the text.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes, quoted};
use shiner_strings::Dialect;

use crate::{Kind, NestedComment};

/// The error for a mistake of a language's author. `cause` also gives the fix.
#[cold]
pub fn definition_at_fault(range: Range<usize>, cause: impl std::fmt::Display) -> Diagnostic {
    let message = format!("the definition of this language is at fault: {cause}");
    Diagnostic::error(codes::FAULTY_LANGUAGE, range, message)
        .with_note("this text may well be right; tell the language's author")
}

/// Why a token of `kind`, perhaps with this `text`, cannot begin a literal in `dialect`.
pub(crate) fn unusable_dialect<K: Kind>(
    kind: K,
    dialect: Dialect,
    text: Option<&str>,
) -> Vec<String> {
    let subject = format!("the dialect `{}` of `{kind:?}`", dialect.name());
    if !dialect.mistakes().is_empty() {
        return dialect
            .mistakes()
            .iter()
            .map(|it| format!("{subject} is ill-formed: {it}"))
            .collect();
    }
    let opening = dialect.examples().into_iter().next().unwrap_or_default().0;
    let matched = text.map_or("does not match that".into(), |it| format!("matches {}", quoted(it)));
    vec![format!(
        "{subject} opens as in {}, but the token's pattern {matched}; change the pattern, or \
         declare a `Form` with these quotes",
        quoted(&opening)
    )]
}

pub(crate) fn unusable_comment<K: Kind>(kind: K, comment: NestedComment) -> String {
    let NestedComment { open, close } = comment;
    let fix = match comment.can_nest() {
        true => "make its pattern match the first",
        false => "give two marks that differ and are not empty",
    };
    format!("`{kind:?}` cannot be a nested comment from `{open}` to `{close}`; {fix}")
}
