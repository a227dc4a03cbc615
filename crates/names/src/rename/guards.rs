//! The reasons to refuse a rename that resolving its result would not show.

use shiner_diagnostics::quoted;

use super::{Refusal, defined_with};
use crate::file::{Key, Role, Span};
use crate::resolver::{File, Meaning, Query};
use crate::{Binding, Occurrence, Resolver, Scope};

impl Resolver<'_> {
    /// Checks what an editor can before it asks for the new name.
    ///
    /// # Errors
    ///
    /// If the file that defines `binding` shows that it can have no other name.
    pub fn check_renamable(&mut self, binding: &Binding) -> Result<(), Refusal> {
        let file = self.file(binding.file);
        for binding in &defined_with(binding) {
            let is_built_in =
                binding.definitions().count() < file.names.definitions_of(binding.index).count();
            let reason = file.names.unrenamable.get(&binding.index).copied();
            if let Some(reason) = reason.or(is_built_in.then_some("it is built in")) {
                return Err(Refusal::at_definition(binding, because(binding, reason)));
            }
            check_opaque_text(&file, binding, binding.name())?;
            self.check_preventing_uses(&file, binding)?;
        }
        Ok(())
    }

    pub(super) fn check_file(
        &mut self,
        file: &File,
        binding: &Binding,
        new: &str,
    ) -> Result<(), Refusal> {
        check_opaque_text(file, binding, new)?;
        self.check_preventing_uses(file, binding)?;
        self.check_wildcards(file, binding, new)?;
        self.check_wildcard_binders(file, binding, new)?;
        self.check_exports(file, binding, new)
    }

    /// Whether `occurrence` may come from an import that is not found, but names the module of
    /// `binding`. A build may know a way there that the search for imports does not.
    pub(super) fn may_reach_by_another_way(
        &mut self,
        occurrence: &Occurrence,
        binding: &Binding,
    ) -> bool {
        let (file, module) = (self.file(occurrence.file), binding.names.module());
        let mut imports = (0..).zip(file.names.imports()).filter(|&(_, it)| Some(it) == module);
        occurrence.meaning == Meaning::EXTERNAL
            && binding.is_public()
            && imports.any(|(index, _)| self.import_target(&file, index).is_none())
    }

    /// A module from outside the project that is known to give `new` at `occurrence`, and that
    /// `binding` would not hide.
    pub(super) fn outside_import_of(
        &mut self,
        occurrence: &Occurrence,
        binding: &Binding,
        new: &str,
    ) -> Option<String> {
        let file = self.file(occurrence.file);
        let (names, key) = (&file.names, Key { text: new, ..binding.key() });
        let mention = names.mention(occurrence.mention);
        let Role::Use { qualifier } = mention.role else { return None };
        let gives_it = |&index: &u32| {
            let import = &names.imports[index as usize];
            let mut known = import.known_exports.iter().filter(|it| it.0 == key.namespace);
            match import.lists(names, key) {
                true => import.is_only_listed,
                false => !import.is_only_listed && known.any(|it| it.1.contains(&new)),
            }
        };
        let is_beside = |&scope: &Scope| binding.file != file.id || binding.data().scope == scope;
        let scopes = names.scope_chain(mention.scope).filter(is_beside);
        let mut imports =
            scopes.flat_map(|scope| names.imports_under(scope, qualifier)).filter(gives_it);
        let outside = imports.find(|&index| self.import_target(&file, index).is_none())?;
        names.module_of(outside).map(str::to_owned)
    }

    /// Refuses if a use [prevents the rename](crate::Use::prevents_rename) of `binding`, or of its owner.
    fn check_preventing_uses(&mut self, file: &File, binding: &Binding) -> Result<(), Refusal> {
        for &(mention, reason) in &file.names.rename_preventers {
            let is_owner = |other: &Binding| {
                let mut owners = binding.names.owners_of(binding.index);
                other.file == binding.file && owners.any(|it| it == other.name())
            };
            let meaning = self.meaning(file, mention);
            if meaning.candidates().iter().any(|it| it == binding || is_owner(it)) {
                let range = file.names.mention(mention).span.range();
                return Err(Refusal::new(file.id, range, because(binding, reason)));
            }
        }
        Ok(())
    }

    /// Refuses if `file` exports both `binding` and something that has the new name.
    fn check_exports(&mut self, file: &File, binding: &Binding, new: &str) -> Result<(), Refusal> {
        let (old, exports) = (binding.key(), &file.names.exports);
        let passes_on = !exports.imports.is_empty() || !exports.forwarded.is_empty();
        if !passes_on || !self.exported_by(file, old).contains(binding) {
            return Ok(());
        }
        let others = self.exported_by(file, Key { text: new, ..old });
        let Some(other) = others.first() else { return Ok(()) };
        let module =
            file.names.module().map_or_else(|| "one file".to_owned(), |it| quoted(it).to_string());
        Err(Refusal::at_definition(
            other,
            format!("{module} would export both this {} and the renamed one", quoted(new)),
        ))
    }

    /// Refuses if the pattern `C {..}` would bind a name that is also bound beside it.
    fn check_wildcard_binders(
        &mut self,
        file: &File,
        binding: &Binding,
        new: &str,
    ) -> Result<(), Refusal> {
        let (old, names) = (binding.key(), &file.names);
        let new = Key { text: new, ..old };
        let extras = names.scopes.iter().filter_map(|scope| scope.extras.as_ref());
        for wildcard in extras.flat_map(|extras| &extras.wildcards) {
            let beside = |key| {
                names
                    .find(key)
                    .map_or(&[][..], |it| names.visible(wildcard.scope, it, wildcard.span.start))
            };
            let renames_variable =
                beside(old).iter().any(|it| file.binding(it.binding) == *binding);
            let clashes = match renames_variable {
                true => self.wildcard_member(file, wildcard, new).binding().is_some(),
                false => {
                    !beside(new).is_empty()
                        && self.wildcard_member(file, wildcard, old).binding() == Some(binding)
                }
            };
            if clashes {
                let message =
                    format!("this wildcard would bind {} a second time", quoted(new.text));
                return Err(Refusal::new(file.id, wildcard.span.range(), message));
            }
        }
        Ok(())
    }

    /// Refuses if `C {..}` would fill a field from another variable, or from none.
    fn check_wildcards(
        &mut self,
        file: &File,
        binding: &Binding,
        new: &str,
    ) -> Result<(), Refusal> {
        for wildcard in &file.names.wildcard_uses {
            let old = binding.key();
            let field = self.wildcard_member(file, wildcard, old);
            let variable = self.look_up(file, Query::new(old, wildcard.scope, wildcard.span.start));
            let renames_field = field.binding() == Some(binding);
            // A public variable fills no field, unless a wildcard has bound it.
            let renames_variable = variable.candidates().contains(binding)
                && (!binding.is_public() || matches!(variable, Meaning::ByWildcard(_)));
            let fills_field = field != Meaning::Undefined
                || self.wildcard_member(file, wildcard, Key { text: new, ..old })
                    != Meaning::Undefined;
            if renames_field != (renames_variable && fills_field) {
                let message = format!(
                    "this wildcard matches fields to variables by name; write {} out here first",
                    quoted(old.text)
                );
                return Err(Refusal::new(file.id, wildcard.span.range(), message));
            }
        }
        Ok(())
    }
}

fn because(binding: &Binding, reason: &str) -> String {
    format!("{} cannot be renamed, because {reason}", quoted(binding.name()))
}

pub(super) fn check_new_name(binding: &Binding, new: &str) -> Result<(), Refusal> {
    let (old, hole) = (binding.name(), binding.data().hole);
    let holes = |name: &str| name.split(|c| Some(c) == hole).map(str::is_empty).collect::<Vec<_>>();
    let reason = match new {
        "" => "the new name is empty".to_owned(),
        _ if new == old => format!("it is already named {}", quoted(old)),
        _ if holes(new) != holes(old) => {
            format!("{} must have its holes where {} has them", quoted(new), quoted(old))
        }
        _ => return Ok(()),
    };
    Err(Refusal::at_definition(binding, reason))
}

/// Refuses if text that the walk could not read spells either name where `binding` may be visible.
fn check_opaque_text(file: &File, binding: &Binding, new: &str) -> Result<(), Refusal> {
    let scope = Span::new(binding.scope());
    let is_near = |span: Span| binding.is_public() || scope.contains(span) || span.contains(scope);
    for (span, text) in file.names.opaque.iter().filter(|(span, _)| is_near(*span)) {
        for name in binding.old_and_new_spellings(new) {
            let Some(at) = find_word(text, name) else { continue };
            let message = match file.names.is_incomplete {
                true => {
                    format!("this file has syntax errors, which may hide uses of {}", quoted(name))
                }
                false => {
                    format!("this text may use {}, in a way that cannot be known", quoted(name))
                }
            };
            let start = span.range().start + at;
            return Err(Refusal::new(file.id, start..start + name.len(), message));
        }
    }
    Ok(())
}

/// Where `word` stands in `text`, other than inside a longer word.
fn find_word(text: &str, word: &str) -> Option<usize> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(word).map(|(at, _)| at).find(|&at| {
        let joins_left = text[..at].ends_with(is_letter) && word.starts_with(is_letter);
        let joins_right =
            text[at + word.len()..].starts_with(is_letter) && word.ends_with(is_letter);
        !joins_left && !joins_right
    })
}
