//! Renames a binding in a project's texts, and proves the result. It writes nothing.

use std::ops::Range;
use std::sync::Arc;

use shiner_diagnostics::{Diagnostic, codes, quoted};
use shiner_names::{Binding, Builder, FileId, FileNames, Files, Refusal, Resolver};

use super::Project;
use crate::files::Source;
use crate::guard::guard;

/// A file that a rename changes.
pub struct ChangedFile {
    /// Which it is.
    pub file: FileId,
    /// Its text before the rename.
    pub old: Arc<Source>,
    /// Its text after it.
    pub new_text: String,
    /// The bytes of `old` that are replaced, in order. All else that changes is white space.
    pub replacements: Vec<(Range<usize>, String)>,
}

/// Why a rename is refused.
pub struct RenameError {
    /// The file whose text the diagnostic is about.
    pub file: FileId,
    /// The place that stands in the way, and why.
    pub diagnostic: Diagnostic,
}

impl RenameError {
    fn new(file: FileId, range: Range<usize>, message: impl Into<String>) -> Self {
        RenameError { file, diagnostic: Diagnostic::error(codes::RENAME_REFUSED, range, message) }
    }
}

impl From<Refusal> for RenameError {
    fn from(refusal: Refusal) -> Self {
        RenameError::new(refusal.file(), refusal.range(), refusal.to_string())
    }
}

impl Project {
    /// The name at the byte `offset` of `file` with its binding, unless no rename of it can succeed.
    pub fn renamable_at(
        &self,
        file: FileId,
        offset: usize,
    ) -> Result<(Range<usize>, Binding), RenameError> {
        let mut resolver = Resolver::new(self);
        let Some(occurrence) = resolver.occurrence_at(file, offset) else {
            return Err(RenameError::new(file, offset..offset, "there is no name to rename here"));
        };
        let message = match occurrence.binding() {
            None if occurrence.imported_file().is_some() => "a file is not renamed from its import",
            None => "the definition of this name is not known, so it cannot be renamed",
            Some(it) if it.definitions().next().is_none() => "this name is built in",
            Some(it) if it.file() != file && !self.holds(it.file()) => {
                "this name is defined outside the project"
            }
            Some(binding) => {
                resolver.check_renamable(binding)?;
                return Ok((occurrence.range(), binding.clone()));
            }
        };
        Err(RenameError::new(file, occurrence.range(), message))
    }

    /// The new text of each file in path order, once the name at the byte `offset` of `file` is `new_name`.
    pub fn rename(
        &self,
        file: FileId,
        offset: usize,
        new_name: &str,
    ) -> Result<Vec<ChangedFile>, RenameError> {
        let renamed = guard(|| {
            let (_, binding) = self.renamable_at(file, offset)?;
            self.check_token(&binding, new_name)?;
            let mut files = self.files_that_matter(&binding, new_name)?;
            let opaque = self.opaque_files(&binding);
            files.extend(opaque.iter().map(|(file, _)| *file).chain([file]));
            let before = self.with(opaque.clone());
            let mut resolver = Resolver::new(&before);
            let rename = resolver.rename(&binding, new_name, &files)?;
            let changed = rename.edits().map(|(file, edits)| self.edit(file, edits));
            let mut changed = changed.collect::<Result<Vec<_>, _>>()?;
            changed.sort_by_cached_key(|it| self.path(it.file));
            let names = changed.iter().map(|it| (it.file, self.names_of(it.file, &it.new_text)));
            let names = names.map(|(file, names)| (file, names.unwrap_or_default()));
            resolver.verify(&rename, &self.with(names.chain(opaque)))?;
            Ok(changed)
        });
        renamed.unwrap_or_else(|diagnostic| Err(RenameError { file, diagnostic }))
    }

    /// Whether the file is under the root. One that a link leads out to is not.
    fn holds(&self, file: FileId) -> bool {
        self.path(file).starts_with(&self.root)
    }

    /// Refuses a new name that is not one token, of the kind that the old one is.
    fn check_token(&self, binding: &Binding, new_name: &str) -> Result<(), RenameError> {
        let file = binding.file();
        let (Some(old), Some(source)) = (binding.definitions().next(), self.source(file)) else {
            return Ok(());
        };
        let reader = self.reader(file);
        let kind_at = |text: &str, range: Range<usize>| {
            reader.lex(text).tokens().find(|token| token.range == range).map(|token| token.kind)
        };
        // It is lexed in its place, since that may matter, as it does in a literate file.
        let mut text = source.text.clone();
        text.replace_range(old.clone(), new_name);
        let old_kind = kind_at(&source.text, old.clone());
        if old_kind.is_none() || old_kind == kind_at(&text, old.start..old.start + new_name.len()) {
            return Ok(());
        }
        let (new_name, old_name) = (quoted(new_name), quoted(binding.name()));
        Err(RenameError::new(
            file,
            old,
            format!("{new_name} is not a name of the same kind as {old_name}"),
        ))
    }

    /// The files in which the meaning of a name could change.
    fn files_that_matter(
        &self,
        binding: &Binding,
        new_name: &str,
    ) -> Result<Vec<FileId>, RenameError> {
        if !binding.is_public() {
            return Ok(Vec::new());
        }
        let files = self.files_spelling(&binding.spellings_for_rename(new_name));
        let is_unreadable =
            |file: &FileId| self.source(*file).is_none() && self.path(*file).exists();
        let unparsed = files.iter().copied().filter(|&file| self.names(file).is_none());
        match self.files().into_iter().filter(is_unreadable).chain(unparsed).next() {
            Some(file) => {
                Err(RenameError::new(file, 0..0, "this file may use the name, but cannot be read"))
            }
            None => Ok(files),
        }
    }

    /// The files that cannot be parsed and spell the module of `binding`, each as unknown uses.
    fn opaque_files(&self, binding: &Binding) -> Vec<(FileId, Arc<FileNames>)> {
        let Some(home) = self.names(binding.file()).filter(|_| binding.is_public()) else {
            return Vec::new();
        };
        let module = home.module().unwrap_or_default();
        let as_unknown_uses = |&file: &FileId| {
            let source = self.source(file).filter(|it| it.text.contains(module))?;
            let mut names = Builder::new(&source.text);
            names.unknown_uses(0..source.text.len());
            Some((file, names.finish().into()))
        };
        self.listing().opaque.iter().filter_map(as_unknown_uses).collect()
    }

    fn edit(
        &self,
        file: FileId,
        edits: &[(Range<usize>, String)],
    ) -> Result<ChangedFile, RenameError> {
        let first = edits.first().map(|(range, _)| range.clone()).unwrap_or_default();
        let Some(old) = self.source(file).filter(|_| self.holds(file)) else {
            return Err(RenameError::new(
                file,
                first,
                "this is outside the project, so it is not changed",
            ));
        };
        let edited = self.reader(file).apply_edits(&old.text, edits);
        let Some(new_text) = edited.text().map(str::to_owned) else {
            let error = edited.diagnostics().iter().find(|it| it.is_error());
            let (range, why) = error
                .map_or((first, "it would change the layout"), |it| (it.range(), it.message()));
            return Err(RenameError::new(
                file,
                range,
                format!("the new name cannot be written here: {why}"),
            ));
        };
        Ok(ChangedFile { file, old, new_text, replacements: edits.to_vec() })
    }
}
