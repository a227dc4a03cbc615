//! Turns what the walk said into sorted tables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Scope, Shape, Value};
use crate::file::{BindingData, Entry, Key, NO_NAMESPACE, Role, nearest, parts};
use crate::{FileNames, Namespace};

impl Builder<'_> {
    /// The names of the file.
    pub fn finish(mut self) -> FileNames {
        self.merge_definitions();
        for binding in 0..self.file.bindings.len() as u32 {
            self.enter(self.file.bindings[binding as usize].scope, binding);
        }
        self.enter_members();
        self.sort_tables();
        self.enter_exports();
        self.sort_tables();
        self.mark_public();
        self.drop_repeated_imports();

        let file = &mut self.file;
        // Of the mentions of one word, the last is the main one. The field of a pun comes first, as
        // it does once the pun is written out. Unwritten names come before any at the first byte.
        let rank = |mention: &u32| {
            let is_pun_variable = file.puns.get(mention).is_some_and(|pun| !pun.is_field);
            let mention = file.mention(*mention);
            (mention.span.is_written(), is_pun_variable, !mention.is_fallback)
        };
        let start = |&mention: &u32| file.mention(mention).span.start;
        let mut order: Vec<u32> = (0..file.mentions.len() as u32).collect();
        order.sort_by(|a, b| start(a).cmp(&start(b)).then_with(|| rank(a).cmp(&rank(b))));
        file.source_order = order;
        file.mentions.shrink_to_fit();
        file.bindings.shrink_to_fit();
        file.scopes.shrink_to_fit();
        file.entries.shrink_to_fit();
        self.file
    }

    /// Each name costs a look at each import of its scope, so an import with no list is kept there once.
    fn drop_repeated_imports(&mut self) {
        let FileNames { scopes, imports, mentions, .. } = &mut self.file;
        for extras in scopes.iter_mut().filter_map(|scope| scope.extras.as_mut()) {
            let mut seen = FxHashSet::default();
            extras.imports.retain(|&index| {
                let import = &imports[index as usize];
                let has_list = import.is_only_listed
                    || !import.listed.is_empty()
                    || !import.known_exports.is_empty();
                let module = mentions[import.mention as usize].name;
                has_list
                    || seen.insert((
                        module,
                        import.qualifier,
                        import.is_unqualified,
                        import.is_required,
                    ))
            });
        }
    }

    /// Makes one binding of the definitions of a name that are visible from the same place.
    fn merge_definitions(&mut self) {
        let first_owners: FxHashMap<u32, Value> = self.members.iter().rev().copied().collect();
        let file = &mut self.file;
        let mut merged: Vec<BindingData> = Vec::new();
        let mut by_identity = FxHashMap::default();
        let mut new_indices = Vec::with_capacity(file.bindings.len());
        for (old, (index, mention)) in file.bindings.iter().zip(&mut file.definitions) {
            let itself = Value(Shape::Mention(*mention));
            let owner = old.is_overloaded.then(|| *first_owners.get(index).unwrap_or(&itself));
            let identity = (old.scope, old.name, old.visible_from, owner);
            *index = *by_identity.entry(identity).or_insert(merged.len() as u32);
            match merged.get_mut(*index as usize) {
                None => merged.push(*old),
                Some(binding) => {
                    binding.may_be_unused |= old.may_be_unused;
                    binding.hole = binding.hole.or(old.hole);
                    // A variable that is assigned twice may stand for either value.
                    if binding.stands_for != old.stands_for {
                        binding.stands_for = Value::UNKNOWN;
                    }
                }
            }
            file.mentions[*mention as usize].role = Role::Definition { binding: *index };
            new_indices.push(*index);
        }
        file.bindings = merged;
        file.definitions
            .sort_by_key(|&(binding, it)| (binding, file.mentions[it as usize].span.start));
        let unrenamable =
            file.unrenamable.drain().map(|(old, why)| (new_indices[old as usize], why));
        file.unrenamable = unrenamable.collect();
        self.members.iter_mut().for_each(|(binding, _)| *binding = new_indices[*binding as usize]);
    }

    /// Puts `binding` in the table of `scope`, under its name and its mixfix parts.
    fn enter(&mut self, scope: Scope, binding: u32) {
        let BindingData { name, visible_from, hole, .. } = self.file.bindings[binding as usize];
        let entry = Entry { scope: scope.0, name, visible_from, binding };
        self.file.entries.push(entry);
        if hole.is_some() {
            let (namespace, text) = self.file.names[name as usize].clone();
            for part in parts(&text, hole) {
                let name = self.intern(namespace, part);
                self.file.entries.push(Entry { name, ..entry });
            }
        }
    }

    /// Gives each owner that is defined in this file a table of its members.
    fn enter_members(&mut self) {
        for (member, owner) in std::mem::take(&mut self.members) {
            let Shape::Mention(owner) = owner.0 else { continue };
            let Some(&owner) = self.file.mentions.get(owner as usize) else { continue };
            let text = self.file.names[owner.name as usize].1.clone();
            let owner_name = self.intern(NO_NAMESPACE, &text);
            self.file.owners.push((member, owner_name));
            self.file.bindings[member as usize].is_public = true;
            if let Role::Definition { binding: owner } = owner.role {
                let table = match self.file.bindings[owner as usize].stands_for.0 {
                    Shape::Table(table) => self.checked(table),
                    _ => self.record(),
                };
                self.file.bindings[owner as usize].stands_for = table.into();
                self.enter(table, member);
            } else {
                self.added_members.push((member, owner_name));
            }
        }
        self.file.owners.sort_unstable();
        self.file.owners.dedup();
    }

    /// Makes one table of the listed exports that this file defines. The others are forwarded to its
    /// imports.
    fn enter_exports(&mut self) {
        let table = self.record();
        self.file.exports.scopes.push(table);
        for mention in std::mem::take(&mut self.exported) {
            let bindings = self.defined_here(mention);
            if bindings.is_empty() {
                let name = self.file.mention(mention).name;
                self.file.exports.forwarded.entry(name).or_default().push(mention);
            }
            bindings.into_iter().for_each(|binding| self.enter(table, binding));
        }
        self.added_members.sort_by_key(|&(_, owner)| owner);
        for (mention, namespace) in std::mem::take(&mut self.exported_members) {
            for member in self.added_to(mention, namespace) {
                self.enter(table, member);
            }
            let Some(&owner) = self.defined_here(mention).first() else {
                self.file.exports.forwarded_members.push((mention, namespace));
                continue;
            };
            if let Shape::Table(members) = self.file.bindings[owner as usize].stands_for.0 {
                let mut members = self.file.table(members).to_vec();
                members.retain(|entry| self.file.key(entry.name).namespace == namespace);
                members.into_iter().for_each(|entry| self.enter(table, entry.binding));
            }
        }
    }

    /// The members that this file adds to what the export at `mention` names, as an instance adds
    /// constructors to a family.
    fn added_to(&self, mention: u32, namespace: Namespace) -> Vec<u32> {
        let file = &self.file;
        let owner =
            file.find(Key { namespace: NO_NAMESPACE, ..file.key(file.mention(mention).name) });
        let start = self.added_members.partition_point(|it| Some(it.1) < owner);
        let added = self.added_members[start..].iter().take_while(|it| Some(it.1) == owner);
        let is_listed =
            |&it: &u32| file.key(file.bindings[it as usize].name).namespace == namespace;
        added.map(|&(member, _)| member).filter(is_listed).collect()
    }

    /// The bindings of this file that the export at `mention` names.
    fn defined_here(&self, mention: u32) -> Vec<u32> {
        let (file, item) = (&self.file, self.file.mention(mention));
        let Role::Use { qualifier } = item.role else { return Vec::new() };
        let scopes = file.scope_chain(item.scope).filter(|&it| file.answers_to(it, qualifier));
        let mut found = scopes.map(|scope| nearest(file.visible(scope, item.name, u32::MAX)));
        found.find(|it| !it.is_empty()).into_iter().flatten().map(|it| it.binding).collect()
    }

    fn sort_tables(&mut self) {
        let file = &mut self.file;
        file.entries.sort();
        file.entries.dedup();
        let mut start = 0;
        for table in file.entries.chunk_by(|a, b| a.scope == b.scope) {
            let end = start + table.len() as u32;
            file.scopes[table[0].scope as usize].table = start..end;
            start = end;
        }
    }

    /// Marks the bindings of every table that is exported, or that something stands for.
    fn mark_public(&mut self) {
        let file = &mut self.file;
        let owners = file.mentions.iter().filter_map(|mention| match mention.role {
            Role::Member { owner } => Some(owner),
            _ => None,
        });
        let values = (file.bindings.iter().map(|binding| binding.stands_for))
            .chain(file.merges.iter().flat_map(|merge| merge.halves))
            .chain(file.exports.scopes.iter().map(|&scope| scope.into()))
            .chain(file.value)
            .chain(owners);
        // A record may reach a function whose parameter has unknown members.
        let mut is_public: Vec<bool> = file.scopes.iter().map(|it| it.parent.is_none()).collect();
        is_public[Scope::FILE.0 as usize] = false;
        for value in values {
            if let Shape::Table(scope) = value.0
                && let Some(is_public) = is_public.get_mut(scope.0 as usize)
            {
                *is_public = true;
            }
        }
        for entry in file.entries.iter().filter(|entry| is_public[entry.scope as usize]) {
            file.bindings[entry.binding as usize].is_public = true;
        }
    }
}
