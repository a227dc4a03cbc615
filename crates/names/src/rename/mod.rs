//! Plans a rename, and refuses one that might miss a use.

mod proof;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use shiner_diagnostics::quoted;

use crate::file::{Filter, Key, Role, Span, parts};
use crate::resolver::{File, Meaning, Query};
use crate::{Binding, FileId, Occurrence, Resolver, Scope};

/// The edits of a rename. Apply them to copies of the texts, and [verify](Resolver::verify) the
/// result before any is kept.
#[derive(Clone, Debug)]
pub struct Rename {
    binding: Binding,
    new_name: String,
    files: Vec<FileId>,
    edits: BTreeMap<FileId, Vec<(Range<usize>, String)>>,
}

impl Rename {
    /// Each file that changes, with the bytes to replace and their new text, in order.
    pub fn edits(&self) -> impl Iterator<Item = (FileId, &[(Range<usize>, String)])> {
        self.edits.iter().map(|(&file, edits)| (file, edits.as_slice()))
    }

    /// What is written in place of `spelling`, which is the old name or one of its mixfix parts.
    fn respell(&self, spelling: &str) -> Option<&str> {
        let new_parts = parts(&self.new_name, self.binding.data().hole);
        let new_spellings = std::iter::once(self.new_name.as_str()).chain(new_parts);
        let mut pairs = self.binding.spellings().zip(new_spellings);
        pairs.find(|&(old, _)| old == spelling).map(|(_, new)| new)
    }
}

/// Why a rename cannot be made, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    file: FileId,
    range: Range<usize>,
    message: String,
}

impl Refusal {
    fn new(file: FileId, range: Range<usize>, message: impl Into<String>) -> Self {
        Refusal { file, range, message: message.into() }
    }

    fn at_definition(binding: &Binding, message: impl Into<String>) -> Self {
        Refusal::new(binding.file, binding.definitions().next().unwrap_or_default(), message)
    }

    /// The file of the place that stands in the way.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// The bytes of that place, in the text before the rename.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Refusal {}

impl Resolver<'_> {
    /// The edits that give `binding` the `new_name`, in `files`. Those must include every file that
    /// [spells](Binding::spellings_with) the old name or the new.
    ///
    /// # Errors
    ///
    /// If the name cannot be changed, or something that cannot be resolved might use it.
    pub fn rename(
        &mut self,
        binding: &Binding,
        new_name: &str,
        files: &[FileId],
    ) -> Result<Rename, Refusal> {
        let mut files = if binding.is_public() { files.to_vec() } else { Vec::new() };
        files.push(binding.file);
        files.sort();
        files.dedup();
        let (new_name, edits) = (new_name.to_owned(), BTreeMap::new());
        let mut rename = Rename { binding: binding.clone(), new_name, files, edits };
        let renamed = defined_with(binding);
        for binding in &renamed {
            check_names(binding, &rename.new_name)?;
            for &file in &rename.files {
                let file = self.file(file);
                check_opaque_text(&file, binding, &rename.new_name)?;
                self.check_wildcards(&file, binding, &rename.new_name)?;
                self.check_macros(&file, binding)?;
            }
            for occurrence in self.spelled_as(binding, &rename.files) {
                let edits = self.edits_at(&occurrence, binding, &rename)?;
                if !edits.is_empty() {
                    rename.edits.entry(occurrence.file).or_default().extend(edits);
                }
            }
        }
        for edits in rename.edits.values_mut() {
            edits.sort_by_key(|(range, _)| range.start);
            edits.dedup();
        }
        Ok(rename)
    }

    fn edits_at(
        &mut self,
        occurrence: &Occurrence,
        binding: &Binding,
        rename: &Rename,
    ) -> Result<Vec<(Range<usize>, String)>, Refusal> {
        let (names, old) = (&occurrence.names, occurrence.key().text);
        let refuse =
            |message: String| Err(Refusal::new(occurrence.file, occurrence.range(), message));
        let skip = names.skips.get(&occurrence.mention);
        if occurrence.binding() != Some(binding) {
            let is_any = occurrence.meaning == Meaning::Any
                && (binding.is_public() || binding.data().is_overloaded);
            if is_any || occurrence.meaning.candidates().contains(binding) {
                return refuse(format!("this {} may or may not be the one to rename", quoted(old)));
            }
            // `x@2` becomes `x@1` when an `x` that it passes over gets another name.
            let lowered = skip.filter(|_| self.passes_over(occurrence, binding)).map(|skip| {
                let count = skip.count - 1;
                let text = if count == 0 { String::new() } else { format!("{}{count}", skip.mark) };
                (skip.span.range(), text)
            });
            return Ok(lowered.into_iter().collect());
        }
        if occurrence.range().is_empty() {
            return refuse(format!("the language itself refers to {} here", quoted(old)));
        }
        let new = rename.respell(old).unwrap_or(&rename.new_name);
        if let Some(module) = self.outside_import_of(occurrence, binding, new) {
            let (new, module) = (quoted(new), quoted(&module));
            return refuse(format!(
                "{new} would be ambiguous here: it is also imported from {module}"
            ));
        }
        let text = match names.puns.get(&occurrence.mention) {
            Some(pun) if pun.is_field => format!("{new}{}{old}", pun.separator),
            Some(pun) => format!("{old}{}{new}", pun.separator),
            None => new.to_owned(),
        };
        let unskipped = skip.map(|skip| (skip.span.range(), String::new()));
        Ok(std::iter::once((occurrence.range(), text)).chain(unskipped).collect())
    }

    /// A module from outside the project that is known to give `new` at `occurrence`, and that
    /// `binding` would not hide.
    fn outside_import_of(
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
            let is_listed = names.find(key).is_some_and(|name| import.listed.contains(&name));
            let known = import.known_exports.iter().filter(|it| it.0 == key.namespace);
            match import.filter {
                Filter::OnlyListed => is_listed,
                Filter::AllButListed => {
                    !is_listed && known.flat_map(|it| it.1.split(' ')).any(|it| it == new)
                }
            }
        };
        let is_beside = |&scope: &Scope| binding.file != file.id || binding.data().scope == scope;
        let scopes = names.scope_chain(mention.scope).filter(is_beside);
        let mut imports =
            scopes.flat_map(|scope| names.imports_under(scope, qualifier)).filter(gives_it);
        let outside = imports.find(|&index| self.import_target(&file, index).is_none())?;
        names.module_of(outside).map(str::to_owned)
    }

    fn passes_over(&mut self, occurrence: &Occurrence, binding: &Binding) -> bool {
        let file = self.file(occurrence.file);
        let query = Query::of(&file.names, occurrence.mention);
        let passed = (0..query.skip).map(|skip| self.look_up(&file, Query { skip, ..query }));
        passed.map_while(|it| it.binding().cloned()).any(|it| it == *binding)
    }

    /// Refuses if a macro reads `binding`, or something that it is a member of.
    fn check_macros(&mut self, file: &File, binding: &Binding) -> Result<(), Refusal> {
        for &mention in &file.names.read_by_macros {
            let is_owner = |other: &Binding| {
                let mut owners = binding.names.owners_of(binding.index);
                other.file == binding.file && owners.any(|it| it == other.name())
            };
            let meaning = self.meaning(file, mention);
            if meaning.candidates().iter().any(|it| it == binding || is_owner(it)) {
                let name = quoted(binding.name());
                let message = format!("a macro reads this, and may make other names from {name}");
                return Err(Refusal::new(
                    file.id,
                    file.names.mention(mention).span.range(),
                    message,
                ));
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

/// `binding`, and any others that the same word defines, as a record's name may define both a type
/// and a function. They are renamed together.
fn defined_with(binding: &Binding) -> Vec<Binding> {
    let names = &binding.names;
    let is_shared = |&&(other, mention): &&(u32, u32)| {
        other != binding.index
            && !names.puns.contains_key(&mention)
            && Some(names.mention(mention).span.range()) == binding.definitions().next()
    };
    let others = names.definitions.iter().filter(is_shared);
    let others = others.map(|&(index, _)| Binding { index, ..binding.clone() });
    std::iter::once(binding.clone()).chain(others).collect()
}

fn check_names(binding: &Binding, new: &str) -> Result<(), Refusal> {
    let (old, hole) = (binding.name(), binding.data().hole);
    let holes = |name: &str| name.split(|c| Some(c) == hole).map(str::is_empty).collect::<Vec<_>>();
    let is_built_in =
        binding.definitions().count() < binding.names.definitions_of(binding.index).count();
    let reason = match binding.names.fixed_names.get(&binding.index) {
        Some(reason) => format!("{} cannot be renamed, because {reason}", quoted(old)),
        None if is_built_in => format!("{} is built in, and cannot be renamed", quoted(old)),
        None if new.is_empty() => "the new name is empty".to_owned(),
        None if new == old => format!("it is already named {}", quoted(old)),
        None if holes(new) != holes(old) => {
            format!("{} must have its holes where {} has them", quoted(new), quoted(old))
        }
        None => return Ok(()),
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
