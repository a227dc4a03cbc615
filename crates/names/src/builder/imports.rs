//! Imports and exports.

use super::{Builder, Name, Scope, Shape, Value};
use crate::Namespace;
use crate::file::{ImportData, NO_NAMESPACE, Role};

impl<'s> Builder<'s> {
    /// An import into `scope` of the file that [`Files`](crate::Files) finds for `module`. It brings
    /// in no name until it is made [qualified](Import::qualified) or
    /// [unqualified](Import::unqualified). If there is no such file, it may bring in any.
    ///
    /// A name that a scope both defines and imports is ambiguous. For definitions to hide imports,
    /// put them in an inner scope.
    pub fn import<'n>(&mut self, scope: Scope, module: impl Into<Name<'n>>) -> Import<'_, 's> {
        let index = self.file.imports.len() as u32;
        let role = Role::Import { import: index };
        let mention = self.mention(scope, NO_NAMESPACE, module.into(), role);
        self.file.imports.push(ImportData {
            mention,
            qualifier: None,
            is_unqualified: false,
            is_required: false,
            is_only_listed: false,
            listed: Default::default(),
            listed_members: Vec::new(),
            known_exports: Vec::new(),
        });
        Import { builder: self, index, scope }
    }

    /// An item in the list of `import`. That list says what is hidden, unless the import brings in
    /// [only what is listed](Import::only_listed).
    pub fn import_item<'n>(
        &mut self,
        import: ImportId,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
    ) -> ListItem<'_, 's> {
        let role = Role::ImportItem { import: import.0 };
        let mention = self.mention(Scope::FILE, namespace, name.into(), role);
        let name = self.file.mention(mention).name;
        if let Some(import) = self.file.imports.get_mut(import.0 as usize) {
            import.listed.insert(name);
        }
        ListItem { builder: self, mention }
    }

    /// Exports whatever `name` means in `scope`, which may be something imported.
    pub fn export<'n>(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
    ) -> ListItem<'_, 's> {
        let mention = self.mention(scope, namespace, name.into(), Role::Use { qualifier: None });
        self.exported.push(mention);
        ListItem { builder: self, mention }
    }

    /// Exports every definition of `scope`.
    pub fn export_all(&mut self, scope: Scope) {
        let scope = self.checked(scope);
        self.file.exports.scopes.push(scope);
    }

    /// Says that an import of this file [stands for](Import::value) `value`, and not for its exports.
    pub fn export_value(&mut self, value: impl Into<Value>) {
        self.file.value = Some(value.into());
    }
}

/// An import, for [`Builder::import_item`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImportId(u32);

/// An import that has been made. Its methods add details.
#[derive(Debug)]
pub struct Import<'b, 's> {
    builder: &'b mut Builder<'s>,
    index: u32,
    scope: Scope,
}

impl Import<'_, '_> {
    /// Its names may be used with this qualifier. An import has at most one.
    pub fn qualified(mut self, qualifier: &str) -> Self {
        self.add_to_scope();
        self.data().qualifier = Some(self.builder.intern(NO_NAMESPACE, qualifier));
        self
    }

    /// Its names may be used alone.
    pub fn unqualified(mut self) -> Self {
        self.add_to_scope();
        self.data().is_unqualified = true;
        self
    }

    /// It brings in only its [items](Builder::import_item), and not all but those.
    pub fn only_listed(mut self) -> Self {
        self.data().is_only_listed = true;
        self
    }

    /// This file exports all that it brings in.
    pub fn exported(self) -> Self {
        self.builder.file.exports.imports.push(self.index);
        self
    }

    /// It gets a warning if the file is not found. Use this in a language with no outside packages.
    pub fn required(mut self) -> Self {
        self.data().is_required = true;
        self
    }

    /// If its file is not found, it still exports these `names`. They get no answer, but
    /// a rename that would clash with one is refused.
    pub fn known_to_export(mut self, namespace: Namespace, names: &'static [&'static str]) -> Self {
        self.data().known_exports.push((namespace, names));
        self
    }

    /// The import, to list its items.
    pub fn id(self) -> ImportId {
        ImportId(self.index)
    }

    /// The imported file, whose members are its exports.
    pub fn value(mut self) -> Value {
        Value(Shape::Mention(self.data().mention))
    }

    fn add_to_scope(&mut self) {
        let imports = &mut self.builder.extras(self.scope).imports;
        if imports.last() != Some(&self.index) {
            imports.push(self.index);
        }
    }

    fn data(&mut self) -> &mut ImportData {
        &mut self.builder.file.imports[self.index as usize]
    }
}

/// An item of an import or export list. Its methods add details.
#[derive(Debug)]
pub struct ListItem<'b, 's> {
    builder: &'b mut Builder<'s>,
    mention: u32,
}

impl ListItem<'_, '_> {
    /// Its [members](crate::Definition::member_of) in `namespace` are listed too, as by `T(..)`.
    pub fn with_members(self, namespace: Namespace) -> Self {
        let (builder, mention) = (&mut *self.builder, self.mention);
        let item = *builder.file.mention(mention);
        match item.role {
            Role::ImportItem { import } => {
                if let Some(import) = builder.file.imports.get_mut(import as usize) {
                    import.listed_members.push((namespace, item.name));
                }
            }
            _ => builder.exported_members.push((mention, namespace)),
        }
        self
    }

    /// For an export: as [`Use::qualified`](crate::Use::qualified).
    pub fn qualified(self, qualifier: &str) -> Self {
        self.builder.qualify(self.mention, qualifier);
        self
    }

    /// It is no error if it names nothing.
    pub fn optional(self) -> Self {
        self.builder.file.mentions[self.mention as usize].is_optional = true;
        self
    }

    /// For an export: it is exported as a member of the item `owner`, wherever it is defined.
    pub fn member_of(self, owner: Value) -> Self {
        let file = &mut self.builder.file;
        if let Shape::Mention(owner) = owner.0
            && let Some(owner) = file.mentions.get(owner as usize)
        {
            let name = file.mention(self.mention).name;
            file.exports.listed_under.entry(name).or_default().push(owner.name);
        }
        self
    }

    /// What it names, as an owner.
    pub fn value(self) -> Value {
        Value(Shape::Mention(self.mention))
    }
}
