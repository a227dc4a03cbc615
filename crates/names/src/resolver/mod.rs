//! Says what each name means, over a set of files.
//!
//! There is no linking pass. A question follows only the scopes and imports that it needs, with no
//! recursion, and the answers are remembered.

mod check;
mod completion;
mod imports;
mod meaning;
mod members;
mod scopes;
mod symbols;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::file::{Key, NameId, Role, offset};
use crate::{Binding, FileNames, Occurrence, Scope, Value};
pub(crate) use meaning::Meaning;
pub(crate) use scopes::Query;

/// A file of a project. The numbers are those of its [`Files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub usize);

/// The files of a project. They may be read on demand, but must not change while a [`Resolver`]
/// lives.
pub trait Files {
    /// The names of `file`, or `None` if it cannot be read. An import of it is then not found.
    fn names(&self, file: FileId) -> Option<Arc<FileNames>>;

    /// The file that an import of `module` means in the file `from`.
    fn find_import(&self, from: FileId, module: &str) -> Option<FileId>;
}

/// Files by their index. An import finds the first whose [module](FileNames::module) has that name.
impl Files for Vec<Arc<FileNames>> {
    fn names(&self, file: FileId) -> Option<Arc<FileNames>> {
        self.get(file.0).cloned()
    }

    fn find_import(&self, _: FileId, module: &str) -> Option<FileId> {
        self.iter().position(|names| names.module() == Some(module)).map(FileId)
    }
}

/// A file with its names.
#[derive(Clone)]
pub(crate) struct File {
    pub id: FileId,
    pub names: Arc<FileNames>,
}

impl File {
    pub fn binding(&self, index: u32) -> Binding {
        Binding { file: self.id, names: self.names.clone(), index }
    }
}

/// Answers questions about names. It is cheap to make, so make a new one when a file has changed.
pub struct Resolver<'f> {
    files: &'f dyn Files,
    loaded: FxHashMap<FileId, Option<Arc<FileNames>>>,
    /// By file and import.
    import_targets: FxHashMap<(FileId, u32), Option<File>>,
    /// By file, and then by import: the import that it may be a misspelling of.
    meant_imports: FxHashMap<FileId, Vec<Option<u32>>>,
    /// What the imports of a scope give for a qualifier and a name.
    imported: FxHashMap<(FileId, Scope, Option<NameId>, NameId), imports::Found>,
    /// The meaning of each member that has been resolved, by file and mention.
    members: FxHashMap<(FileId, u32), Meaning>,
    /// Where a chain of aliases ends, as in `let b = a`.
    aliases: FxHashMap<(FileId, Value), (File, Value)>,
}

impl<'f> Resolver<'f> {
    /// A resolver that has read no file yet.
    pub fn new(files: &'f dyn Files) -> Self {
        Resolver {
            files,
            loaded: FxHashMap::default(),
            import_targets: FxHashMap::default(),
            meant_imports: FxHashMap::default(),
            imported: FxHashMap::default(),
            members: FxHashMap::default(),
            aliases: FxHashMap::default(),
        }
    }

    /// Every name that is written in `file`, in source order. A pun gives two.
    pub fn occurrences(&mut self, file: FileId) -> Vec<Occurrence> {
        let file = self.file(file);
        let written = file.names.source_order.iter().copied().filter(|&index| {
            let mention = file.names.mention(index);
            mention.span.is_written() && !mention.is_fallback
        });
        written.map(|mention| self.occurrence_or_fallback(&file, mention)).collect()
    }

    /// The name that holds the byte `offset`, or else ends at it or has its qualifier there. Of a pun,
    /// it is the variable.
    pub fn occurrence_at(&mut self, file: FileId, offset: usize) -> Option<Occurrence> {
        let file = self.file(file);
        let offset = after_qualifier(&file.names, offset).unwrap_or(offset);
        let mut here: Vec<_> =
            mentions_at(&file.names, offset).map(|it| self.occurrence(&file, it)).collect();
        let known =
            here.iter().position(|it| it.binding().is_some() || it.imported_file().is_some());
        (!here.is_empty()).then(|| here.swap_remove(known.unwrap_or(0)))
    }

    /// The definitions and uses of `binding` in `files`. One that is not
    /// [public](Binding::is_public) has them all in its own file.
    pub fn references(&mut self, binding: &Binding, files: &[FileId]) -> Vec<Occurrence> {
        let mut found = self.spelled_as(binding, files);
        // A variable that a wildcard binds is named after the member, but is not the member.
        found.retain(|it| matches!(&it.meaning, Meaning::Bound(it) if it == binding));
        found.retain(|it| !it.range().is_empty());
        found
    }

    /// The occurrences in `files` that are spelled as a use of `binding` would be.
    pub(crate) fn spelled_as(&mut self, binding: &Binding, files: &[FileId]) -> Vec<Occurrence> {
        let mut found = Vec::new();
        for &id in files.iter().filter(|&&id| binding.is_public() || id == binding.file) {
            let file = self.file(id);
            let keys = binding.spellings().map(|text| Key { text, ..binding.key() });
            let names: Vec<NameId> = keys.filter_map(|key| file.names.find(key)).collect();
            if names.is_empty() {
                continue;
            }
            for &mention in &file.names.source_order {
                if names.contains(&file.names.mention(mention).name) {
                    found.push(self.occurrence(&file, mention));
                }
            }
        }
        found
    }

    /// A file that cannot be read has no names.
    pub(crate) fn file(&mut self, id: FileId) -> File {
        self.readable_file(id).unwrap_or_else(|| File { id, names: Arc::default() })
    }

    fn readable_file(&mut self, id: FileId) -> Option<File> {
        let names = self.loaded.entry(id).or_insert_with(|| self.files.names(id)).clone()?;
        Some(File { id, names })
    }

    pub(crate) fn occurrence(&mut self, file: &File, mention: u32) -> Occurrence {
        let meaning = self.meaning(file, mention);
        Occurrence { file: file.id, names: file.names.clone(), mention, meaning }
    }

    /// The occurrence of a word, in the first of its namespaces that has or may have its name.
    fn occurrence_or_fallback(&mut self, file: &File, mention: u32) -> Occurrence {
        let mut found = self.occurrence(file, mention);
        for fallback in file.names.fallbacks(mention) {
            let other = self.occurrence(file, fallback);
            let says_more = match found.meaning {
                Meaning::Undefined => other.meaning != Meaning::Undefined,
                _ => !other.meaning.candidates().is_empty(),
            };
            if says_more {
                found = other;
            }
        }
        found
    }

    pub(crate) fn meaning(&mut self, file: &File, index: u32) -> Meaning {
        let (mut earlier, mut is_in_doubt) = (index, false);
        while file.names.mention(earlier).is_fallback {
            earlier -= 1;
            match self.meaning_in_own_namespace(file, earlier) {
                Meaning::Undefined => {}
                meaning if meaning == Meaning::EXTERNAL => is_in_doubt = true,
                _ => return Meaning::Undefined,
            }
        }
        let meaning = self.meaning_in_own_namespace(file, index);
        if is_in_doubt { meaning.doubted() } else { meaning }
    }

    fn meaning_in_own_namespace(&mut self, file: &File, index: u32) -> Meaning {
        let mention = file.names.mention(index);
        match mention.role {
            Role::Definition { binding } => {
                let binding = file.binding(binding);
                match binding.data().yields_to {
                    None => Meaning::Bound(binding),
                    Some(_) => {
                        let offset = binding.data().visible_from;
                        self.look_up(file, Query { offset, ..Query::of(&file.names, index) })
                    }
                }
            }
            Role::Use { .. } => self.look_up(file, Query::of(&file.names, index)),
            Role::Member { .. } => self.member_meaning(file, index),
            Role::Import { import } => match self.import_target(file, import) {
                Some(target) => Meaning::File(target.id),
                None => Meaning::EXTERNAL,
            },
            Role::ImportItem { import } => {
                self.exported_through(file, import, file.names.key(mention.name))
            }
        }
    }
}

/// Where the `x` of `M.x` starts, if the byte `at` is in the `M.`.
fn after_qualifier(names: &FileNames, at: usize) -> Option<usize> {
    let next = names.source_order.partition_point(|&it| names.mention(it).span.start <= offset(at));
    let mention = names.mention(*names.source_order.get(next)?);
    let Role::Use { qualifier: Some(qualifier) } = mention.role else { return None };
    let start = mention.span.range().start;
    let is_near = start - at <= names.key(qualifier).text.len() + ".".len();
    (is_near && mentions_at(names, at).next().is_none()).then_some(start)
}

/// The mentions that hold the byte `at`, or else end at it, the last in source order first.
fn mentions_at(names: &FileNames, at: usize) -> impl Iterator<Item = u32> {
    let (at, span) = (offset(at), |&mention: &u32| names.mention(mention).span);
    let before =
        &names.source_order[..names.source_order.partition_point(|it| span(it).start <= at)];
    let last = before.last().map(span).filter(|last| last.is_written() && at <= last.end);
    before.iter().rev().take_while(move |it| Some(span(it)) == last).copied()
}
