//! The names of one file, as plain data.
//!
//! A *mention* is one place where a name is written. A *binding* is what one or more defining
//! mentions introduce. A *table* lists the bindings of a scope; the members of a binding and the
//! exports of a file are tables too, of scopes that nothing is nested in.

use std::ops::Range;

use indexmap::{Equivalent, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Scope, SymbolKind, Value};

/// Names in different namespaces never meet. Messages use it as a noun, so call it `"value"` or
/// `"type"`.
pub type Namespace = &'static str;

/// The namespace in which qualifiers and the names of owners are interned.
pub(crate) const NO_NAMESPACE: Namespace = "";

/// An index into [`FileNames::names`].
pub(crate) type NameId = u32;

/// The scopes, definitions, uses, imports and exports of one file. A [`Builder`](crate::Builder)
/// makes it.
#[derive(Debug, Default)]
pub struct FileNames {
    pub(crate) names: IndexSet<(Namespace, Box<str>), FxBuildHasher>,
    /// The module's name, and the scope whose definitions it may qualify.
    pub(crate) module: Option<(NameId, Scope)>,
    pub(crate) scopes: Vec<ScopeData>,
    pub(crate) mentions: Vec<Mention>,
    /// The indices of the mentions, in source order.
    pub(crate) source_order: Vec<u32>,
    pub(crate) bindings: Vec<BindingData>,
    /// The defining mentions, as `(binding, mention)`, sorted by binding and then by position.
    pub(crate) definitions: Vec<(u32, u32)>,
    /// Every table, sorted by scope, name and `visible_from`.
    pub(crate) entries: Vec<Entry>,
    /// `(binding, the name of something that it is a member of)`, sorted.
    pub(crate) owners: Vec<(u32, NameId)>,
    pub(crate) imports: Vec<ImportData>,
    pub(crate) exports: Exports,
    pub(crate) merges: Vec<Merge>,
    /// What an import of this file stands for, in place of its exports.
    pub(crate) value: Option<Value>,
    /// The wildcards that use variables. Those that bind are in their scopes.
    pub(crate) wildcard_uses: Vec<Wildcard>,
    /// By mention: how it is written out when it is renamed, if it is half of a pun.
    pub(crate) puns: FxHashMap<u32, Pun>,
    /// By mention: the text that says how many definitions it skips.
    pub(crate) skips: FxHashMap<u32, Skip>,
    /// By binding: why it cannot be renamed.
    pub(crate) unrenamable: FxHashMap<u32, &'static str>,
    /// The uses that stop the rename of what they name and of its members, each with its reason.
    pub(crate) rename_preventers: Vec<(u32, &'static str)>,
    /// Text that may use names in ways that the walk cannot see.
    pub(crate) opaque: Vec<(Span, Box<str>)>,
    /// The file has syntax errors, so the walk may have missed any definition or use.
    pub(crate) is_incomplete: bool,
}

/// A range of bytes. That of a name which is written nowhere is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Span { start: offset(range.start), end: offset(range.end) }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_written(self) -> bool {
        self.start < self.end
    }

    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

/// The lexer refuses a text whose offsets do not fit.
pub(crate) fn offset(offset: usize) -> u32 {
    u32::try_from(offset).unwrap_or(u32::MAX)
}

#[derive(Debug, Default)]
pub(crate) struct ScopeData {
    pub parent: Option<Scope>,
    pub span: Span,
    /// Its part of [`FileNames::entries`].
    pub table: Range<u32>,
    /// Boxed, because most scopes have nothing but a table.
    pub extras: Option<Box<Extras>>,
}

/// The sources of a scope's names, other than its table.
#[derive(Debug, Default)]
pub(crate) struct Extras {
    pub imports: Vec<u32>,
    pub wildcards: Vec<Wildcard>,
    /// The namespaces in which it may hold names that cannot be known.
    pub unknown: Vec<Namespace>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub scope: u32,
    pub name: NameId,
    pub visible_from: u32,
    pub binding: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention {
    pub span: Span,
    pub name: NameId,
    pub scope: Scope,
    pub role: Role,
    /// It is no error if it names nothing.
    pub is_optional: bool,
    /// It is the same word as the mention before it, in another namespace. It counts only if the
    /// word's earlier mentions name nothing.
    pub is_fallback: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    Definition {
        binding: u32,
    },
    Use {
        qualifier: Option<NameId>,
    },
    /// The `b` of `a.b`.
    Member {
        owner: Value,
    },
    /// The module or path of an import.
    Import {
        import: u32,
    },
    /// A name in an import's list.
    ImportItem {
        import: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BindingData {
    pub name: NameId,
    pub scope: Scope,
    pub visible_from: u32,
    pub kind: SymbolKind,
    pub stands_for: Value,
    /// The character that marks the holes of a mixfix name.
    pub hole: Option<char>,
    /// If a name of this kind is visible, the mention is a use of that, and binds nothing.
    pub yields_to: Option<SymbolKind>,
    pub is_overloaded: bool,
    pub may_be_unused: bool,
    /// It can be reached by an import, or as a member.
    pub is_public: bool,
}

#[derive(Debug)]
pub(crate) struct ImportData {
    /// The index of its mention, whose name is the module or path.
    pub mention: u32,
    pub qualifier: Option<NameId>,
    pub is_unqualified: bool,
    pub is_required: bool,
    /// Whether it brings in only what is listed, and not all but that.
    pub is_only_listed: bool,
    pub listed: FxHashSet<NameId>,
    /// `(namespace, owner)` for each item such as `T(..)`.
    pub listed_members: Vec<(Namespace, NameId)>,
    /// Names that it exports even if its file is not found.
    pub known_exports: Vec<(Namespace, &'static [&'static str])>,
}

impl ImportData {
    /// Whether its list has `key` itself. `names` are those of its own file.
    pub fn lists(&self, names: &FileNames, key: Key<'_>) -> bool {
        !self.listed.is_empty() && names.find(key).is_some_and(|name| self.listed.contains(&name))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Exports {
    /// The scopes that are exported whole.
    pub scopes: Vec<Scope>,
    /// The imports that are exported whole.
    pub imports: Vec<u32>,
    /// The mentions in the export list that no definition in this file answers, by name.
    pub forwarded: FxHashMap<NameId, Vec<u32>>,
    /// For those with `(..)`: the mention, and the namespace of its members.
    pub forwarded_members: Vec<(u32, Namespace)>,
    /// By name: the owners that it is exported as a member of.
    pub listed_under: FxHashMap<NameId, Vec<NameId>>,
}

/// A record with the members of two others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Merge {
    pub halves: [Value; 2],
    /// A member that both have is merged in turn, and is not just that of the right half.
    pub is_recursive: bool,
}

/// The `..` of `C {..}`, which stands for the members of `owner` that are not in `except`.
#[derive(Debug)]
pub(crate) struct Wildcard {
    pub span: Span,
    pub scope: Scope,
    pub owner: Value,
    pub namespace: Namespace,
    pub except: Vec<NameId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pun {
    pub separator: &'static str,
    /// Whether the mention is the one left of the separator.
    pub is_field: bool,
}

/// The `@1` of `x@1`.
#[derive(Debug)]
pub(crate) struct Skip {
    pub count: usize,
    pub span: Span,
    /// The text before the digits.
    pub mark: Box<str>,
}

/// Finds a name with no allocation. It hashes as the tuple does.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct Key<'a> {
    pub namespace: Namespace,
    pub text: &'a str,
}

impl Equivalent<(Namespace, Box<str>)> for Key<'_> {
    fn equivalent(&self, (namespace, text): &(Namespace, Box<str>)) -> bool {
        self.text == &**text && self.namespace == *namespace
    }
}

impl FileNames {
    /// The name that the file gave to [`Builder::module`](crate::Builder::module).
    pub fn module(&self) -> Option<&str> {
        self.module.map(|(name, _)| self.key(name).text)
    }

    /// The module or path of each import.
    pub fn imports(&self) -> impl Iterator<Item = &str> {
        (0..self.imports.len() as u32).filter_map(|import| self.module_of(import))
    }

    pub(crate) fn module_of(&self, import: u32) -> Option<&str> {
        let import = self.imports.get(import as usize)?;
        Some(self.key(self.mention(import.mention).name).text)
    }

    pub(crate) fn key(&self, name: NameId) -> Key<'_> {
        let (namespace, text) = &self.names[name as usize];
        Key { namespace, text }
    }

    pub(crate) fn find(&self, key: Key<'_>) -> Option<NameId> {
        self.names.get_index_of(&key).map(|index| index as NameId)
    }

    pub(crate) fn mention(&self, index: u32) -> &Mention {
        &self.mentions[index as usize]
    }

    /// The [fallbacks](Mention::is_fallback) that follow the mention `index`.
    pub(crate) fn fallbacks(&self, index: u32) -> impl Iterator<Item = u32> {
        let later = index + 1..self.mentions.len() as u32;
        later.take_while(|&it| self.mention(it).is_fallback)
    }

    pub(crate) fn scope(&self, scope: Scope) -> &ScopeData {
        // A scope from another file's builder is an author's mistake, and must not panic.
        static EMPTY: ScopeData =
            ScopeData { parent: None, span: Span { start: 0, end: 0 }, table: 0..0, extras: None };
        self.scopes.get(scope.0 as usize).unwrap_or(&EMPTY)
    }

    /// `scope` and the scopes around it, from the inside out.
    pub(crate) fn scope_chain(&self, scope: Scope) -> impl Iterator<Item = Scope> {
        std::iter::successors(Some(scope), |&inner| self.scope(inner).parent)
    }

    pub(crate) fn table(&self, scope: Scope) -> &[Entry] {
        let table = &self.scope(scope).table;
        &self.entries[table.start as usize..table.end as usize]
    }

    /// The entries for `name` that are visible at `offset`, the nearest last.
    pub(crate) fn visible(&self, scope: Scope, name: NameId, offset: u32) -> &[Entry] {
        let table = self.table(scope);
        let start = table.partition_point(|entry| entry.name < name);
        let end = table.partition_point(|it| (it.name, it.visible_from) <= (name, offset));
        &table[start..end]
    }

    /// The imports of `scope` that bring in names with this qualifier, or with none.
    pub(crate) fn imports_under(
        &self,
        scope: Scope,
        qualifier: Option<NameId>,
    ) -> impl Iterator<Item = u32> {
        self.imports_in(scope).filter(move |&index| {
            let import = &self.imports[index as usize];
            if qualifier.is_some() { import.qualifier == qualifier } else { import.is_unqualified }
        })
    }

    pub(crate) fn imports_in(&self, scope: Scope) -> impl Iterator<Item = u32> {
        self.scope(scope).extras.iter().flat_map(|extras| extras.imports.iter().copied())
    }

    pub(crate) fn may_hold_unknown(&self, scope: Scope, namespace: Namespace) -> bool {
        self.is_incomplete
            || self.scope(scope).extras.as_ref().is_some_and(|it| it.unknown.contains(&namespace))
    }

    /// Whether the definitions of `scope` may be named with this qualifier, or with none.
    pub(crate) fn answers_to(&self, scope: Scope, qualifier: Option<NameId>) -> bool {
        qualifier.is_none_or(|qualifier| self.module == Some((qualifier, scope)))
    }

    /// The mentions that define `binding`, in source order.
    pub(crate) fn definitions_of(&self, binding: u32) -> impl Iterator<Item = u32> {
        values_of(&self.definitions, binding)
    }

    /// The names of what `binding` is a member of.
    pub(crate) fn owners_of(&self, binding: u32) -> impl Iterator<Item = &str> {
        values_of(&self.owners, binding).map(|name| self.key(name).text)
    }
}

/// The second halves of the sorted `pairs` whose first half is `key`.
fn values_of(pairs: &[(u32, u32)], key: u32) -> impl Iterator<Item = u32> {
    let first = pairs.partition_point(|pair| pair.0 < key);
    pairs[first..].iter().take_while(move |pair| pair.0 == key).map(|pair| pair.1)
}

/// The last of `entries`, with those that are visible from the same place.
pub(crate) fn nearest(entries: &[Entry]) -> &[Entry] {
    let Some(last) = entries.last() else { return entries };
    &entries[entries.partition_point(|entry| entry.visible_from < last.visible_from)..]
}

/// The words of a mixfix name, such as `if` and `then` for `if_then_`.
pub(crate) fn parts(name: &str, hole: Option<char>) -> impl Iterator<Item = &str> {
    let hole = hole.filter(|&hole| name.contains(hole));
    hole.into_iter().flat_map(move |hole| name.split(hole)).filter(|part| !part.is_empty())
}
