//! Follows a name through imports, and the exports that pass them on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scopes::last_entries;
use super::{File, Meaning, Query, Resolver};
use crate::file::{Entry, Key, NameId, Role};
use crate::{Binding, Scope};

/// What some imports give for one name.
#[derive(Clone, Debug, Default)]
pub(super) struct Found {
    pub bindings: Vec<Binding>,
    /// A file that was not found may give it.
    pub may_be_unknown: bool,
}

impl Found {
    pub fn add_entries(&mut self, file: &File, entries: &[Entry]) {
        for binding in entries.iter().map(|entry| file.binding(entry.binding)) {
            if !self.bindings.contains(&binding) {
                self.bindings.push(binding);
            }
        }
    }
}

/// One search for a name through the graph of imports.
struct Search<'a> {
    key: Key<'a>,
    /// Whether `T(..)` lets a name through depends on the binding that it turns out to be. A first
    /// search assumes that it does, and a second checks each candidate that the first found.
    candidate: Option<&'a Binding>,
    has_assumed: bool,
    /// The owners that an export list on the way has given it.
    listed_under: Vec<Box<str>>,
    /// The imports still to follow.
    pending: Vec<(File, u32)>,
    found: Found,
}

impl Search<'_> {
    /// Whether the name is a member of `owner`, which is a name in `file`; or else `assumption`.
    fn is_member_of(&mut self, file: &File, owner: NameId, assumption: bool) -> bool {
        let Some(candidate) = self.candidate else {
            self.has_assumed = true;
            return assumption;
        };
        let owner = file.names.key(owner).text;
        let mut owners = candidate.names.owners_of(candidate.index);
        owners.any(|it| it == owner) || self.listed_under.iter().any(|it| **it == *owner)
    }

    /// Queues the import, if its list lets the name through.
    fn offer(&mut self, file: &File, index: u32) {
        let (import, namespace) = (&file.names.imports[index as usize], self.key.namespace);
        let mut owners = import.listed_members.iter().filter(|it| it.0 == namespace);
        let is_listed = import.lists(&file.names, self.key)
            || owners.any(|&(_, owner)| self.is_member_of(file, owner, import.is_only_listed));
        if is_listed == import.is_only_listed {
            self.pending.push((file.clone(), index));
        }
    }

    /// Takes what `file` exports of its own, and queues the imports that it passes on.
    fn visit(&mut self, file: &File) {
        let (names, key) = (&file.names, self.key);
        for &scope in &names.exports.scopes {
            self.found.add_entries(file, last_entries(names, scope, key));
            self.found.may_be_unknown |= names.may_hold_unknown(scope, key.namespace);
        }
        names.exports.imports.iter().for_each(|&index| self.offer(file, index));
        let name = names.find(key);
        let owners = name.and_then(|name| names.exports.listed_under.get(&name));
        self.listed_under.extend(owners.into_iter().flatten().map(|&it| names.key(it).text.into()));
        let forwarded = name.and_then(|name| names.exports.forwarded.get(&name));
        for item in forwarded.into_iter().flatten().map(|&it| names.mention(it)) {
            let Role::Use { qualifier } = item.role else { continue };
            for scope in names.scope_chain(item.scope) {
                self.found.may_be_unknown |= names.may_hold_unknown(scope, key.namespace);
                names.imports_under(scope, qualifier).for_each(|index| self.offer(file, index));
            }
        }
        for &(item, namespace) in &names.exports.forwarded_members {
            let item = names.mention(item);
            if namespace == key.namespace && self.is_member_of(file, item.name, true) {
                let imports = names.scope_chain(item.scope).flat_map(|it| names.imports_in(it));
                imports.for_each(|index| self.offer(file, index));
            }
        }
    }
}

impl Resolver<'_> {
    /// What the imports of `scope` give for `query`.
    pub(super) fn imported_into(&mut self, file: &File, scope: Scope, query: Query<'_>) -> Found {
        let cache_key = file.names.find(query.key).map(|it| (file.id, scope, query.qualifier, it));
        if let Some(found) = cache_key.and_then(|key| self.imported.get(&key)) {
            return found.clone();
        }
        let imports: Vec<u32> = file.names.imports_under(scope, query.qualifier).collect();
        let found = self.brought_in(file, &imports, query.key);
        self.imported.extend(cache_key.map(|key| (key, found.clone())));
        found
    }

    /// What these imports of `file` give for `key`.
    pub(super) fn brought_in(&mut self, file: &File, imports: &[u32], key: Key<'_>) -> Found {
        self.search(key, |search| imports.iter().for_each(|&index| search.offer(file, index)))
    }

    /// The bindings that `file` exports as `key`.
    pub(crate) fn exported_by(&mut self, file: &File, key: Key<'_>) -> Vec<Binding> {
        self.search(key, |search| search.visit(file)).bindings
    }

    /// What `key` means among the exports of an imported file, whatever the import's list says.
    pub(super) fn exported_through(&mut self, file: &File, import: u32, key: Key<'_>) -> Meaning {
        let found = self.search(key, |search| search.pending.push((file.clone(), import)));
        match Meaning::of(found.bindings) {
            Meaning::Undefined if found.may_be_unknown => Meaning::EXTERNAL,
            meaning => meaning,
        }
    }

    fn search(&mut self, key: Key<'_>, begin: impl Fn(&mut Search<'_>)) -> Found {
        let mut owners = Vec::new();
        let mut run = |candidate: Option<&Binding>| {
            let ((pending, found), listed_under) = (Default::default(), owners.clone());
            let mut search =
                Search { key, candidate, has_assumed: false, listed_under, pending, found };
            begin(&mut search);
            let mut visited = FxHashSet::default();
            while let Some((file, import)) = search.pending.pop() {
                match self.import_target(&file, import) {
                    Some(target) if visited.insert(target.id) => search.visit(&target),
                    Some(_) => {}
                    None => {
                        search.found.may_be_unknown |= self.meant_import(&file, import).is_none()
                    }
                }
            }
            if candidate.is_none() {
                owners = search.listed_under;
            }
            (search.found, search.has_assumed)
        };
        let (mut found, has_assumed) = run(None);
        if has_assumed {
            found.bindings.retain(|candidate| run(Some(candidate)).0.bindings.contains(candidate));
        }
        found
    }

    pub(crate) fn import_target(&mut self, file: &File, import: u32) -> Option<File> {
        if let Some(target) = self.import_targets.get(&(file.id, import)) {
            return target.clone();
        }
        let module = file.names.module_of(import)?;
        let target = self.files.find_import(file.id, module).and_then(|id| self.readable_file(id));
        self.import_targets.insert((file.id, import), target.clone());
        target
    }

    /// For a required import that is not found: another import of the file that is, and that differs
    /// from it only in case. It is then a misspelling, and not a module with names of its own.
    pub(super) fn meant_import<'a>(&mut self, file: &'a File, import: u32) -> Option<&'a str> {
        file.names.imports.get(import as usize).filter(|import| import.is_required)?;
        if !self.meant_imports.contains_key(&file.id) {
            let meant = self.found_ignoring_case(file);
            self.meant_imports.insert(file.id, meant);
        }
        file.names.module_of(self.meant_imports[&file.id][import as usize]?)
    }

    /// For each import of `file`, the first that is found and differs from it at most in case.
    fn found_ignoring_case(&mut self, file: &File) -> Vec<Option<u32>> {
        let modules: Vec<String> = file.names.imports().map(str::to_ascii_lowercase).collect();
        let mut found = FxHashMap::default();
        for (index, module) in (0..).zip(&modules) {
            if self.import_target(file, index).is_some() {
                found.entry(module).or_insert(index);
            }
        }
        modules.iter().map(|module| found.get(module).copied()).collect()
    }
}
