//! Proves a rename, by resolving its result: every name must mean what it did.
//!
//! A rename adds and removes no mention, so the nth mention of a file before it is the nth after.

use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashMap;
use shiner_diagnostics::quoted;

use super::{Refusal, Rename, defined_with};
use crate::file::NameId;
use crate::resolver::{File, Meaning};
use crate::{Binding, FileId, Files, Occurrence, Resolver};

/// A meaning in terms that a rename does not change. A binding is its file, and the position of its
/// first definition among that file's mentions.
type Fingerprint = (Discriminant<Meaning>, Vec<(FileId, usize)>);

/// For each file, the position in source order of each mention.
#[derive(Default)]
struct Positions(FxHashMap<FileId, Vec<usize>>);

impl Positions {
    fn fingerprint(&mut self, meaning: &Meaning) -> Fingerprint {
        let mut bindings: Vec<_> = meaning.candidates().iter().map(|it| self.of(it)).collect();
        bindings.sort_unstable();
        (discriminant(meaning), bindings)
    }

    fn of(&mut self, binding: &Binding) -> (FileId, usize) {
        let positions = self.0.entry(binding.file).or_insert_with(|| {
            let order = &binding.names.source_order;
            let mut positions = vec![0; order.len()];
            order.iter().enumerate().for_each(|(at, &mention)| positions[mention as usize] = at);
            positions
        });
        let first = binding.names.definitions_of(binding.index).next();
        (binding.file, first.map_or(0, |mention| positions[mention as usize]))
    }
}

impl Resolver<'_> {
    /// Checks that every name means in `renamed` what it means here. `renamed` has the same files,
    /// with the edits of `rename` applied.
    ///
    /// # Errors
    ///
    /// If the new name is not a name of the same kind, clashes with another or captures a use.
    pub fn verify(&mut self, rename: &Rename, renamed: &dyn Files) -> Result<(), Refusal> {
        let mut after = Resolver::new(renamed);
        let files: Vec<_> =
            rename.files.iter().map(|&id| (self.file(id), after.file(id))).collect();
        if files.iter().any(|(old, new)| old.names.mentions.len() != new.names.mentions.len()) {
            return Err(not_a_name(rename));
        }
        let targets = defined_with(&rename.binding);
        let (mut old_positions, mut new_positions) = <(Positions, Positions)>::default();
        let mut changes = Vec::new();
        for (old_file, new_file) in &files {
            let is_affected = affected_names(old_file, rename);
            for (&old, &new) in old_file.names.source_order.iter().zip(&new_file.names.source_order)
            {
                if !is_affected(old_file.names.mention(old).name) {
                    continue;
                }
                let (old, new) = (self.occurrence(old_file, old), after.occurrence(new_file, new));
                let is_renamed = old.binding().is_some_and(|it| targets.contains(it));
                let (was, is) = (old.key(), new.key());
                // One word may be a use in two namespaces, and is then respelled in both.
                let is_respelled = rename.respell(was.text) == Some(is.text);
                let is_spelled_right = match is_renamed {
                    true => is_respelled,
                    false => was.text == is.text || (is_respelled && !old.is_definition()),
                };
                let role = |it: &Occurrence| discriminant(&it.names.mention(it.mention).role);
                if was.namespace != is.namespace || role(&old) != role(&new) || !is_spelled_right {
                    return Err(not_a_name(rename));
                }
                if old_positions.fingerprint(&old.meaning)
                    != new_positions.fingerprint(&new.meaning)
                {
                    changes.push((old, new, is_renamed));
                }
            }
        }
        // A clash of definitions explains the changes of all their uses.
        let telling = changes.iter().min_by_key(|(old, _, _)| !old.is_definition());
        telling.map_or(Ok(()), |(old, new, is_renamed)| Err(refusal(old, new, *is_renamed)))
    }
}

/// Says why `old` cannot come to mean what `new` does.
fn refusal(old: &Occurrence, new: &Occurrence, is_renamed: bool) -> Refusal {
    let (old_name, name) = (quoted(old.key().text), quoted(new.key().text));
    if old.is_definition() {
        // Point at the definition that has the name already, where that is in this file.
        let other = new.binding().filter(|it| is_renamed && it.file == old.file);
        let first = other.and_then(|it| it.names.definitions_of(it.index).next());
        let position = first.and_then(|it| new.names.source_order.iter().position(|&m| m == it));
        let other = position.map(|at| old.names.mention(old.names.source_order[at]).span);
        let range = other.filter(|span| span.is_written()).map_or(old.range(), |it| it.range());
        return Refusal::new(old.file, range, format!("{name} is already defined here"));
    }
    let message = match (&new.meaning, is_renamed) {
        (_, false) if old.key().text != new.key().text => {
            format!("this {old_name} names two things, and only one would be renamed")
        }
        (Meaning::Ambiguous(_), _) => format!("{name} would be ambiguous here"),
        (Meaning::Undefined, _) => format!("{name} would name nothing here"),
        (_, true) => format!("another {name} would capture this use of {old_name}"),
        (_, false) => format!("the new name would capture this use of {name}"),
    };
    Refusal::new(old.file, old.range(), message)
}

fn not_a_name(rename: &Rename) -> Refusal {
    let (old, new) = (quoted(rename.binding.name()), quoted(&rename.new_name));
    Refusal::at_definition(
        &rename.binding,
        format!("{new} is not a name of the same kind as {old}"),
    )
}

/// Which names of `file` may have changed their meaning: all, if it was edited, and otherwise those
/// that are spelled as the old name or the new.
fn affected_names(file: &File, rename: &Rename) -> impl Fn(NameId) -> bool {
    let is_edited = rename.edits.contains_key(&file.id);
    let spellings = rename.binding.old_and_new_spellings(&rename.new_name);
    move |name| is_edited || spellings.contains(&file.names.key(name).text)
}
