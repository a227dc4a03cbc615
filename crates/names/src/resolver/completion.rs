//! Lists the names that can be written at a place.

use rustc_hash::FxHashSet;

use super::members::{Container, MOST_RECORDS};
use super::{File, FileId, Meaning, Resolver, mentions_at};
use crate::builder::Shape;
use crate::file::{Key, NameId, Role, Span, offset};
use crate::{Binding, Namespace, Scope, Value};

/// The bindings listed so far. The first of each name hides the others.
struct List<'a> {
    namespace: Option<Namespace>,
    prefix: &'a str,
    seen: FxHashSet<(Namespace, Box<str>)>,
    bindings: Vec<Binding>,
}

impl List<'_> {
    fn wants(&self, key: Key<'_>) -> bool {
        self.namespace.is_none_or(|it| it == key.namespace) && key.text.starts_with(self.prefix)
    }

    fn add(&mut self, binding: Binding) {
        let key = binding.key();
        if self.wants(key) && self.seen.insert((key.namespace, key.text.into())) {
            self.bindings.push(binding);
        }
    }

    fn add_table(&mut self, file: &File, table: Scope, offset: u32) {
        let visible = file.names.table(table).iter().rev().filter(|it| it.visible_from <= offset);
        visible.for_each(|entry| self.add(file.binding(entry.binding)));
    }
}

impl Resolver<'_> {
    /// The bindings that can be named at the byte `at`, whose names begin with `prefix`. Those of
    /// nearer scopes come first.
    ///
    /// If a use is there, they are those that fit its namespace, its qualifier or its owner. So after
    /// `a.`, put a word in the text before it is parsed. Where a new name is defined, there are none.
    pub fn completions(&mut self, file: FileId, at: usize, prefix: &str) -> Vec<Binding> {
        let file = self.file(file);
        let mention = mentions_at(&file.names, at).next();
        self.candidates(&file, mention, offset(at), prefix)
    }

    /// The same, for the place of `mention` if there is one.
    pub(super) fn candidates(
        &mut self,
        file: &File,
        mention: Option<u32>,
        at: u32,
        prefix: &str,
    ) -> Vec<Binding> {
        let mention = mention.map(|it| *file.names.mention(it));
        let namespace = mention.map(|it| file.names.key(it.name).namespace);
        let mut list = List { namespace, prefix, seen: FxHashSet::default(), bindings: Vec::new() };
        match mention.map(|it| (it.role, it.scope)) {
            None => self.list_scopes(&mut list, file, innermost_scope(file, at), None, at),
            Some((Role::Use { qualifier }, scope)) => {
                self.list_scopes(&mut list, file, scope, qualifier, at);
            }
            Some((Role::Member { owner }, _)) => self.list_members(&mut list, file, owner),
            Some((Role::ImportItem { import }, _)) => self.list_exports(&mut list, file, import),
            Some((Role::Definition { binding }, scope)) => {
                if let Some(kind) = file.binding(binding).data().yields_to {
                    self.list_scopes(&mut list, file, scope, None, at);
                    list.bindings.retain(|it| it.kind() == kind);
                }
            }
            Some((Role::Import { .. }, _)) => {}
        }
        list.bindings
    }

    fn list_scopes(
        &mut self,
        list: &mut List<'_>,
        file: &File,
        scope: Scope,
        qualifier: Option<NameId>,
        at: u32,
    ) {
        for scope in file.names.scope_chain(scope) {
            if file.names.answers_to(scope, qualifier) {
                list.add_table(file, scope, at);
            }
            let wildcards = file.names.scope(scope).extras.iter().flat_map(|it| &it.wildcards);
            for wildcard in wildcards.filter(|_| qualifier.is_none()) {
                if let Some((home, Some(table))) = self.wildcard_table(file, wildcard) {
                    list.add_table(&home, table, u32::MAX);
                }
            }
            for import in file.names.imports_under(scope, qualifier) {
                for (home, name) in self.perhaps_exported(list, file, import) {
                    let found = self.brought_in(file, &[import], home.names.key(name));
                    found.bindings.into_iter().for_each(|binding| list.add(binding));
                }
            }
        }
    }

    fn list_members(&mut self, list: &mut List<'_>, file: &File, owner: Value) {
        let mut pending = vec![(file.clone(), owner)];
        for _ in 0..2 * MOST_RECORDS {
            let Some((file, value)) = pending.pop() else { return };
            match self.container(&file, value) {
                Container::Table(file, table) => list.add_table(&file, table, u32::MAX),
                Container::Exports(file, import) => self.list_exports(list, &file, import),
                Container::Merge(file, merge) => {
                    pending.extend(merge.halves.map(|it| (file.clone(), it)))
                }
                Container::Unknown(_) => {}
            }
        }
    }

    fn list_exports(&mut self, list: &mut List<'_>, file: &File, import: u32) {
        for (home, name) in self.perhaps_exported(list, file, import) {
            let meaning = self.exported_through(file, import, home.names.key(name));
            meaning.candidates().iter().for_each(|binding| list.add(binding.clone()));
        }
    }

    /// Every wanted name that the imported file exports, and perhaps some that it hides.
    fn perhaps_exported(
        &mut self,
        list: &List<'_>,
        file: &File,
        import: u32,
    ) -> Vec<(File, NameId)> {
        let (mut found, mut visited) = (Vec::new(), FxHashSet::default());
        let mut add = |file: &File, name: NameId| {
            if list.wants(file.names.key(name)) {
                found.push((file.clone(), name));
            }
        };
        let mut pending = vec![(file.clone(), import)];
        while let Some((from, import)) = pending.pop() {
            let target = self.import_target(&from, import);
            let Some(file) = target.filter(|it| visited.insert(it.id)) else { continue };
            let exports = &file.names.exports;
            let entries = exports.scopes.iter().flat_map(|&scope| file.names.table(scope));
            entries.for_each(|entry| add(&file, entry.name));
            exports.forwarded.keys().for_each(|&name| add(&file, name));
            for &(owner, _) in &exports.forwarded_members {
                if let Meaning::Bound(owner) = self.meaning(&file, owner)
                    && let Shape::Table(members) = owner.data().stands_for.0
                {
                    let home = self.file(owner.file);
                    home.names.table(members).iter().for_each(|entry| add(&home, entry.name));
                }
            }
            pending.extend(exports.imports.iter().map(|&import| (file.clone(), import)));
        }
        found
    }
}

/// The smallest scope that holds the byte `at` or ends at it. Of equal ones, the last that was made.
fn innermost_scope(file: &File, at: u32) -> Scope {
    let here = Span { start: at, end: at };
    let scopes = (0..).zip(&file.names.scopes);
    let around = scopes.filter(|(_, scope)| scope.parent.is_some() && scope.span.contains(here));
    let smallest = around.max_by_key(|(_, scope)| std::cmp::Reverse(scope.span.range().len()));
    smallest.map_or(Scope::FILE, |(index, _)| Scope(index))
}
