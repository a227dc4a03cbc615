//! What a resolver answers with.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use crate::file::{BindingData, Key, Role, parts};
use crate::resolver::Meaning;
use crate::{FileId, FileNames, Namespace};

/// What a name is. An editor picks its icon and colour by this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SymbolKind {
    Module,
    Type,
    Class,
    Interface,
    Constructor,
    Field,
    Function,
    Variable,
    Other,
    Parameter,
}

/// One variable, function, type or the like. A signature and its clauses define one binding.
#[derive(Clone)]
pub struct Binding {
    pub(crate) file: FileId,
    pub(crate) names: Arc<FileNames>,
    pub(crate) index: u32,
}

impl Binding {
    /// The file that defines it.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// Its name, with no qualifier.
    pub fn name(&self) -> &str {
        self.key().text
    }

    /// The namespace of its name.
    pub fn namespace(&self) -> Namespace {
        self.key().namespace
    }

    /// What its first definition said that it is.
    pub fn kind(&self) -> SymbolKind {
        self.data().kind
    }

    /// The bytes of its name in each definition, in source order. A built-in name has none.
    pub fn definitions(&self) -> impl Iterator<Item = Range<usize>> {
        let spans = self.names.definitions_of(self.index).map(|it| self.names.mention(it).span);
        spans.filter(|span| span.is_written()).map(|span| span.range())
    }

    /// The bytes of the scope that it is defined in.
    pub fn scope(&self) -> Range<usize> {
        self.names.scope(self.data().scope).span.range()
    }

    /// Whether it is exported or a member of something, so that other files may use it.
    pub fn is_public(&self) -> bool {
        self.data().is_public
    }

    /// The ways in which a use may be written: its name, and the parts of a mixfix name. A file
    /// that holds none of them does not use it.
    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        std::iter::once(self.name()).chain(parts(self.name(), self.data().hole))
    }

    /// Its [spellings](Self::spellings), those that it would have under `new_name`, and the names of
    /// its module and of what it is a member of. A file that holds none of them has no say in the rename.
    #[doc(hidden)]
    pub fn spellings_for_rename<'a>(&'a self, new_name: &'a str) -> Vec<&'a str> {
        let mut spellings = self.old_and_new_spellings(new_name);
        spellings.extend(self.names.owners_of(self.index).chain(self.names.module()));
        spellings
    }

    pub(crate) fn old_and_new_spellings<'a>(&'a self, new_name: &'a str) -> Vec<&'a str> {
        self.spellings().chain([new_name]).chain(parts(new_name, self.data().hole)).collect()
    }

    pub(crate) fn key(&self) -> Key<'_> {
        self.names.key(self.data().name)
    }

    pub(crate) fn data(&self) -> &BindingData {
        &self.names.bindings[self.index as usize]
    }
}

impl PartialEq for Binding {
    fn eq(&self, other: &Self) -> bool {
        (self.file, self.index) == (other.file, other.index)
    }
}

impl Eq for Binding {}

impl Hash for Binding {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.file, self.index).hash(state);
    }
}

impl fmt::Debug for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` in {:?} at {:?}", self.name(), self.file, self.definitions().next())
    }
}

/// A name at one place in a file, with what it means there.
#[derive(Clone)]
pub struct Occurrence {
    pub(crate) file: FileId,
    pub(crate) names: Arc<FileNames>,
    pub(crate) mention: u32,
    pub(crate) meaning: Meaning,
}

impl Occurrence {
    /// The file that it is in.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// Its bytes, with no qualifier.
    pub fn range(&self) -> Range<usize> {
        self.names.mention(self.mention).span.range()
    }

    /// What it names. `None` if that is nothing, is ambiguous or cannot be known.
    pub fn binding(&self) -> Option<&Binding> {
        self.meaning.binding()
    }

    /// For the module or path of an import: the file that it names.
    pub fn imported_file(&self) -> Option<FileId> {
        match self.meaning {
            Meaning::File(file) => Some(file),
            _ => None,
        }
    }

    /// Whether it defines its binding, and is not a use.
    pub fn is_definition(&self) -> bool {
        let Role::Definition { binding } = self.names.mention(self.mention).role else {
            return false;
        };
        self.binding().is_some_and(|it| (it.file, it.index) == (self.file, binding))
    }

    pub(crate) fn key(&self) -> Key<'_> {
        self.names.key(self.names.mention(self.mention).name)
    }
}

impl fmt::Debug for Occurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, range) = (self.key().text, self.range());
        write!(f, "`{name}` in {:?} at {range:?}: {:?}", self.file, self.meaning)
    }
}
