//! The definitions and uses within one text. No import is followed.

use std::collections::HashMap;
use std::sync::Arc;

use serde::Serialize;
use shiner_diagnostics::{Diagnostic, codes};
use shiner_names::{FileId, Occurrence, Resolver};
use shiner_tool::view::guard;
use shiner_tool::view::standalone::Standalone;

use super::{Offsets, Span};

#[derive(Default)]
pub(super) struct Resolved {
    pub occurrences: Vec<Occurrence>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
pub struct Binding {
    name: String,
    kind: String,
    definitions: Vec<Span>,
    uses: Vec<Span>,
}

/// A panic in the author's walk becomes a diagnostic, so the rest of the page still works.
pub(super) fn resolve(file: &Standalone, text: &str) -> Resolved {
    let names = match guard(|| file.reader().names(text)) {
        Ok(Some(names)) => vec![Arc::new(names)],
        Ok(None) => return Resolved::default(),
        Err(panic) => return Resolved { diagnostics: vec![panic], ..Resolved::default() },
    };
    let mut resolver = Resolver::new(&names);
    let mut diagnostics = if file.checks_names() { resolver.check(FileId(0)) } else { Vec::new() };
    // Imports are not looked for, so none is known to be missing.
    diagnostics.retain(|it| it.code() != codes::MISSING_IMPORT);
    Resolved { occurrences: resolver.occurrences(FileId(0)), diagnostics }
}

/// In the order of their first occurrences.
pub(super) fn bindings(occurrences: &[Occurrence], offsets: &Offsets) -> Vec<Binding> {
    let (mut bindings, mut indices) = (Vec::new(), HashMap::new());
    for occurrence in occurrences {
        let Some(binding) = occurrence.binding() else { continue };
        let index = *indices.entry(binding).or_insert_with(|| {
            let (name, kind) = (binding.name().into(), format!("{:?}", binding.kind()));
            let (definitions, uses) = Default::default();
            bindings.push(Binding { name, kind: kind.to_lowercase(), definitions, uses });
            bindings.len() - 1
        });
        let Binding { definitions, uses, .. } = &mut bindings[index];
        let spans = if occurrence.is_definition() { definitions } else { uses };
        spans.push(offsets.span(occurrence.range()));
    }
    bindings
}
