//! Plans a rename, and refuses one that might miss a use.

mod guards;
mod proof;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use shiner_diagnostics::quoted;

use crate::file::parts;
use crate::resolver::{Meaning, Query};
use crate::{Binding, FileId, Occurrence, Resolver};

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
    /// [spells](Binding::spellings_for_rename) the old name or the new.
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
        self.check_renamable(binding)?;
        let mut files = if binding.is_public() { files.to_vec() } else { Vec::new() };
        files.push(binding.file);
        files.sort();
        files.dedup();
        let (new_name, edits) = (new_name.to_owned(), BTreeMap::new());
        let mut rename = Rename { binding: binding.clone(), new_name, files, edits };
        for binding in &defined_with(binding) {
            guards::check_new_name(binding, &rename.new_name)?;
            for &file in &rename.files {
                let file = self.file(file);
                self.check_file(&file, binding, &rename.new_name)?;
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
            if is_any
                || occurrence.meaning.candidates().contains(binding)
                || self.may_reach_by_another_way(occurrence, binding)
            {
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

    fn passes_over(&mut self, occurrence: &Occurrence, binding: &Binding) -> bool {
        let file = self.file(occurrence.file);
        let query = Query::of(&file.names, occurrence.mention);
        let passed = (0..query.skip).map(|skip| self.look_up(&file, Query { skip, ..query }));
        passed.map_while(|it| it.binding().cloned()).any(|it| it == *binding)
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
