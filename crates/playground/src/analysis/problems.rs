//! Errors and warnings, with their fixes.

use serde::Serialize;
use shiner_diagnostics::Diagnostic;

use super::{Offsets, Span};

#[derive(Serialize)]
pub struct Problem {
    span: Span,
    severity: String,
    code: &'static str,
    message: String,
    labels: Vec<Label>,
    notes: Vec<String>,
    /// What its fix does.
    fix: Option<String>,
}

#[derive(Serialize)]
struct Label {
    span: Span,
    message: String,
}

/// In source order. The page asks for a fix by its index in this list.
pub(super) fn merge(syntax: &[Diagnostic], names: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut all: Vec<_> = syntax.iter().cloned().chain(names).collect();
    all.sort_by_key(|diagnostic| diagnostic.range().start);
    all
}

pub(super) fn describe(diagnostic: &Diagnostic, offsets: &Offsets) -> Problem {
    let labels = diagnostic.labels().filter(|label| !label.message().is_empty());
    let labels =
        labels.map(|it| Label { span: offsets.span(it.range()), message: it.message().into() });
    Problem {
        span: offsets.span(diagnostic.range()),
        severity: diagnostic.severity().to_string(),
        code: diagnostic.code(),
        message: diagnostic.message().into(),
        labels: labels.collect(),
        notes: diagnostic.notes().map(str::to_owned).collect(),
        fix: diagnostic.fix().map(|fix| fix.message().into()),
    }
}
