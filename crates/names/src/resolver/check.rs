//! The diagnostics about names.

use rustc_hash::FxHashSet;
use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};

use super::{File, FileId, Meaning, Resolver};
use crate::file::{Mention, Role};
use crate::{Binding, Occurrence};

/// Only this many unknown names of a file get a suggestion, since each costs a look at every
/// visible name.
const MOST_SUGGESTIONS: usize = 50;

impl Resolver<'_> {
    /// The errors for the unknown and ambiguous names of `file`, and the warnings for its missing
    /// imports and unused bindings, in source order.
    pub fn check(&mut self, file: FileId) -> Vec<Diagnostic> {
        let (file, occurrences) = (self.file(file), self.occurrences(file));
        let mut diagnostics = Vec::new();
        if file.names.is_incomplete {
            return diagnostics;
        }
        for occurrence in &occurrences {
            let mention = file.names.mention(occurrence.mention);
            match (&occurrence.meaning, mention.role) {
                (Meaning::Undefined, _) if !mention.is_optional => {
                    let may_suggest = diagnostics.len() < MOST_SUGGESTIONS;
                    diagnostics.push(self.unknown_name(&file, occurrence, may_suggest));
                }
                (Meaning::Ambiguous(bindings), _) => {
                    diagnostics.extend(ambiguous_name(occurrence, bindings));
                }
                (Meaning::Uncertain(_), Role::Import { import }) => {
                    diagnostics.extend(self.missing_import(&file, mention, import));
                }
                _ => {}
            }
        }
        diagnostics.extend(unused_bindings(&file, &occurrences));
        diagnostics.sort_by_key(|diagnostic| diagnostic.range().start);
        diagnostics
    }

    fn unknown_name(&mut self, file: &File, unknown: &Occurrence, may_suggest: bool) -> Diagnostic {
        let (key, mention) = (unknown.key(), file.names.mention(unknown.mention));
        let (noun, name) = (key.namespace, quoted(key.text));
        let message = match mention.role {
            Role::Use { qualifier: Some(qualifier) } => {
                format!("unknown {noun} {name} in {}", quoted(file.names.key(qualifier).text))
            }
            _ => format!("unknown {noun} {name}"),
        };
        let (label, note) = match mention.role {
            Role::Member { .. } => ("no such member", "check its spelling, or define it there"),
            Role::ImportItem { .. } => ("not exported", "check its spelling, or export it there"),
            _ if file.names.skips.contains_key(&unknown.mention) => (
                "not in scope",
                "too few definitions of this name are visible here; lower the index",
            ),
            _ => ("not in scope", "check its spelling, or define or import it"),
        };
        let error =
            Diagnostic::error(codes::UNKNOWN_NAME, unknown.range(), message).with_label(label);
        let visible = match may_suggest {
            true => self.candidates(file, Some(unknown.mention), mention.span.start, ""),
            false => Vec::new(),
        };
        match nearest_spelling(key.text, visible.iter().flat_map(Binding::spellings)) {
            Some(near) => error.with_fix(replacement(mention, near)),
            None => error.with_note(note),
        }
    }

    fn missing_import(
        &mut self,
        file: &File,
        mention: &Mention,
        import: u32,
    ) -> Option<Diagnostic> {
        file.names.imports.get(import as usize).filter(|import| import.is_required)?;
        let message = format!("cannot find {}", quoted(file.names.key(mention.name).text));
        let warning = Diagnostic::warning(codes::MISSING_IMPORT, mention.span.range(), message)
            .with_label("no file of the project has this name");
        Some(match self.meant_import(file, import) {
            Some(meant) => warning.with_fix(replacement(mention, meant)),
            None => warning
                .with_note("check its spelling, or create the file; its names are not checked"),
        })
    }
}

fn replacement(mention: &Mention, text: &str) -> Fix {
    Fix::new(format!("did you mean {}?", quoted(text)), mention.span.range(), text)
}

/// The first of the `known` names that are fewest edits from `name`, if a third of it is enough.
fn nearest_spelling<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let most_edits = (length / 3).clamp(usize::from(length > 1), 3);
    let similar =
        known.filter(|it| *it != name && it.chars().count().abs_diff(length) <= most_edits);
    let edits = |it: &str| match it.to_lowercase() == name.to_lowercase() {
        true => 0,
        false => strsim::osa_distance(name, it),
    };
    let (edits, nearest) = similar.map(|it| (edits(it), it)).min_by_key(|&(edits, _)| edits)?;
    (edits <= most_edits).then_some(nearest)
}

/// `None` where the language leaves the choice to types, or to the parsing of mixfix operators.
fn ambiguous_name(occurrence: &Occurrence, bindings: &[Binding]) -> Option<Diagnostic> {
    let name = occurrence.key().text;
    let rivals = bindings.iter().filter(|it| it.name() == name);
    if rivals.clone().count() < 2 || rivals.clone().all(|it| it.data().is_overloaded) {
        return None;
    }
    let message = format!("{} is ambiguous", quoted(name));
    let mut error = Diagnostic::error(codes::AMBIGUOUS_NAME, occurrence.range(), message)
        .with_label(format!("{} definitions are visible here", rivals.clone().count()));
    for rival in rivals {
        error = match (rival.definitions().next(), rival.names.module()) {
            (Some(range), _) if rival.file == occurrence.file => {
                error.with_related(range, "one is here")
            }
            (_, Some(module)) => error.with_note(format!("one is in {}", quoted(module))),
            _ => error,
        };
    }
    Some(error.with_note("qualify the name, or import only one of them"))
}

fn unused_bindings(file: &File, occurrences: &[Occurrence]) -> Vec<Diagnostic> {
    // What text that the walk cannot read might use is not known, so nothing there is reported.
    let opaque = file.names.opaque.iter().map(|(span, _)| span.start);
    let mut hidden_uses: Vec<u32> =
        opaque.chain(file.names.wildcard_uses.iter().map(|it| it.span.start)).collect();
    hidden_uses.sort_unstable();
    let has_hidden_use = |binding: &Binding| {
        let scope = file.names.scope(binding.data().scope).span;
        let first = hidden_uses.partition_point(|&start| start < scope.start);
        hidden_uses.get(first).is_some_and(|&start| start < scope.end)
    };

    let (definitions, uses): (Vec<_>, Vec<_>) =
        occurrences.iter().partition(|it| it.is_definition());
    let mut accounted_for: FxHashSet<&Binding> =
        uses.iter().flat_map(|it| it.meaning.candidates()).collect();
    let unsure: FxHashSet<&str> =
        uses.iter().filter(|it| it.meaning == Meaning::Any).map(|it| it.key().text).collect();
    let mut warnings = Vec::new();
    for (definition, binding) in definitions.iter().filter_map(|it| Some((it, it.binding()?))) {
        let data = binding.data();
        let is_exempt = data.is_public
            || data.may_be_unused
            || (binding.name().starts_with('_') && binding.spellings().count() == 1)
            || (data.is_overloaded && unsure.contains(binding.name()));
        if accounted_for.insert(binding) && !is_exempt && !has_hidden_use(binding) {
            let message = format!("{} is never used", quoted(binding.name()));
            let warning = Diagnostic::warning(codes::UNUSED_BINDING, definition.range(), message);
            let note = "remove it, or begin its name with `_` if the language allows that";
            warnings.push(warning.with_note(note));
        }
    }
    warnings
}
