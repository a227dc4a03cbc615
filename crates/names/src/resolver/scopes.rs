//! Looks a name up in a scope and the scopes around it.

use super::{File, Meaning, Resolver};
use crate::builder::Shape;
use crate::file::{Entry, Key, NameId, Role, Wildcard, nearest};
use crate::{Binding, FileNames, Scope};

/// With more overloads than this, a use may be any of them, so that listing them is not quadratic.
const MOST_CANDIDATES: usize = 64;

/// A name, and where it is written.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub key: Key<'a>,
    pub qualifier: Option<NameId>,
    pub scope: Scope,
    pub offset: u32,
    /// How many definitions it passes over.
    pub skip: usize,
    /// False for the owner of a wildcard, so that one wildcard never waits for another.
    pub sees_wildcards: bool,
}

impl<'a> Query<'a> {
    pub fn new(key: Key<'a>, scope: Scope, offset: u32) -> Self {
        Query { key, qualifier: None, scope, offset, skip: 0, sees_wildcards: true }
    }

    pub fn of(names: &'a FileNames, index: u32) -> Self {
        let mention = names.mention(index);
        let qualifier = if let Role::Use { qualifier } = mention.role { qualifier } else { None };
        let skip = names.skips.get(&index).map_or(0, |skip| skip.count);
        let offset = if mention.span.is_written() { mention.span.start } else { u32::MAX };
        Query { qualifier, skip, ..Query::new(names.key(mention.name), mention.scope, offset) }
    }
}

impl Resolver<'_> {
    pub(crate) fn look_up(&mut self, file: &File, mut query: Query<'_>) -> Meaning {
        let name = file.names.find(query.key);
        // The nearest definition that binds only if nothing further out is, say, a constructor.
        let mut tentative: Option<Binding> = None;
        let (mut meaning, mut is_doubted) = (Meaning::Undefined, false);
        for scope in file.names.scope_chain(query.scope) {
            let mut entries = match name.filter(|_| file.names.answers_to(scope, query.qualifier)) {
                Some(name) => file.names.visible(scope, name, query.offset),
                None => &[],
            };
            let skipped = query.skip.min(entries.len());
            query.skip -= skipped;
            entries = nearest(&entries[..entries.len() - skipped]);
            if let Some(last) = entries.last().map(|entry| file.binding(entry.binding))
                && last.data().yields_to.is_some()
            {
                tentative.get_or_insert(last);
                entries = &[];
            }
            meaning = self.look_in(file, scope, entries, query);
            match meaning {
                Meaning::Undefined => {}
                _ if meaning == Meaning::EXTERNAL => is_doubted = true,
                _ => break,
            }
        }
        let Some(tentative) = tentative else {
            return if is_doubted { meaning.doubted() } else { meaning };
        };
        let yields = |it: &Binding| Some(it.kind()) == tentative.data().yields_to;
        match meaning.candidates().iter().any(yields) {
            true => meaning,
            false if is_doubted => Meaning::Uncertain(vec![tentative]),
            false => Meaning::Bound(tentative),
        }
    }

    /// What the name means in `scope` alone, where `entries` are its definitions. A known name wins
    /// over the unknown ones of the same scope, since it would be ambiguous if they held it too.
    fn look_in(
        &mut self,
        file: &File,
        scope: Scope,
        entries: &[Entry],
        query: Query<'_>,
    ) -> Meaning {
        let Some(extras) = &file.names.scope(scope).extras else {
            return of_entries(file, entries);
        };
        if entries.len() > MOST_CANDIDATES {
            return Meaning::Any;
        }
        let mut found = self.imported_into(file, scope, query);
        found.add_entries(file, entries);
        if !found.bindings.is_empty() {
            return Meaning::of(found.bindings);
        }
        let mut may_be_unknown = found.may_be_unknown;
        if file.names.answers_to(scope, query.qualifier) {
            may_be_unknown |= extras.unknown.contains(&query.key.namespace);
        }
        let sees_wildcards = query.sees_wildcards && query.qualifier.is_none();
        for wildcard in extras.wildcards.iter().filter(|_| sees_wildcards) {
            match self.wildcard_member(file, wildcard, query.key) {
                Meaning::Bound(member) => return Meaning::ByWildcard(member),
                Meaning::Undefined => {}
                _ => may_be_unknown = true,
            }
        }
        if may_be_unknown { Meaning::EXTERNAL } else { Meaning::Undefined }
    }

    /// The member named `key` that `wildcard` stands for.
    pub(crate) fn wildcard_member(
        &mut self,
        file: &File,
        wildcard: &Wildcard,
        key: Key<'_>,
    ) -> Meaning {
        let is_excepted = file.names.find(key).is_some_and(|it| wildcard.except.contains(&it));
        if key.namespace != wildcard.namespace || is_excepted {
            return Meaning::Undefined;
        }
        let Some((home, table)) = self.wildcard_table(file, wildcard) else {
            return Meaning::EXTERNAL;
        };
        let meaning = table.map_or(Meaning::Undefined, |table| in_table(&home, table, key));
        // A member of another file counts only if it is imported, under whatever qualifier.
        if let Some(member) = meaning.binding().filter(|it| it.file != file.id) {
            let scopes = file.names.scope_chain(wildcard.scope);
            let imports: Vec<u32> = scopes.flat_map(|scope| file.names.imports_in(scope)).collect();
            if !self.brought_in(file, &imports, key).bindings.contains(member) {
                return Meaning::Undefined;
            }
        }
        meaning
    }

    /// The file of a wildcard's owner and the table of its members, if the owner is known.
    pub(super) fn wildcard_table(
        &mut self,
        file: &File,
        wildcard: &Wildcard,
    ) -> Option<(File, Option<Scope>)> {
        let Shape::Mention(owner) = wildcard.owner.0 else { return None };
        file.names.mentions.get(owner as usize)?;
        let query = Query { sees_wildcards: false, ..Query::of(&file.names, owner) };
        let Meaning::Bound(owner) = self.look_up(file, query) else { return None };
        let table = if let Shape::Table(it) = owner.data().stands_for.0 { Some(it) } else { None };
        Some((File { id: owner.file, names: owner.names }, table))
    }
}

/// What `key` means in one table, whatever is around it.
pub(super) fn in_table(file: &File, table: Scope, key: Key<'_>) -> Meaning {
    match of_entries(file, last_entries(&file.names, table, key)) {
        Meaning::Undefined if file.names.may_hold_unknown(table, key.namespace) => {
            Meaning::EXTERNAL
        }
        meaning => meaning,
    }
}

/// The entries for `key` that are visible at the end of `table`.
pub(super) fn last_entries<'a>(names: &'a FileNames, table: Scope, key: Key<'_>) -> &'a [Entry] {
    names.find(key).map_or(&[], |name| nearest(names.visible(table, name, u32::MAX)))
}

fn of_entries(file: &File, entries: &[Entry]) -> Meaning {
    match entries {
        [] => Meaning::Undefined,
        [only] => Meaning::Bound(file.binding(only.binding)),
        _ if entries.len() > MOST_CANDIDATES => Meaning::Any,
        _ => Meaning::Ambiguous(entries.iter().map(|entry| file.binding(entry.binding)).collect()),
    }
}
