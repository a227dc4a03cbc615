//! What an author's walk tells the kit.

mod finish;
mod imports;
mod mentions;
mod name;

use std::ops::Range;

use crate::file::{
    BindingData, Extras, FileNames, Key, Mention, Merge, NO_NAMESPACE, NameId, Pun, Role,
    ScopeData, Span, Wildcard,
};
use crate::{Namespace, SymbolKind};
pub use imports::{Import, ImportId, ListItem};
pub use mentions::{Definition, Use};
pub use name::Name;

/// A scope of the file that is being walked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scope(pub(crate) u32);

impl Scope {
    /// The outermost scope, which covers the whole file.
    pub const FILE: Scope = Scope(0);
}

/// What an expression stands for, as far as that decides what `expression.name` means.
///
/// A definition, a use and an import each give one. So does a [`Scope`], with `into`: it is a record
/// or module whose members are that scope's definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(pub(crate) Shape);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Unknown,
    Mention(u32),
    Table(Scope),
    Merge(u32),
}

impl Value {
    /// Anything at all, such as the result of a call. Its members get no answer.
    pub const UNKNOWN: Value = Value(Shape::Unknown);
}

impl From<Scope> for Value {
    fn from(scope: Scope) -> Self {
        Value(Shape::Table(scope))
    }
}

/// Collects the names of one file. Definitions and uses may come in any order.
#[derive(Debug)]
pub struct Builder<'s> {
    source: &'s str,
    /// Until [`finish`](Self::finish), it has one binding for each defining mention, and no tables.
    file: FileNames,
    /// `(binding, what it is a member of)`.
    members: Vec<(u32, Value)>,
    /// `(binding, the owner's name)`, for each member of something that is only used here.
    added_members: Vec<(u32, NameId)>,
    /// The mentions of the export list.
    exported: Vec<u32>,
    /// For those with `(..)`: the mention, and the namespace of its members.
    exported_members: Vec<(u32, Namespace)>,
}

impl<'s> Builder<'s> {
    /// For the file whose text is `source`.
    pub fn new(source: &'s str) -> Self {
        let whole_file = ScopeData { span: Span::new(0..source.len()), ..ScopeData::default() };
        let file = FileNames { scopes: vec![whole_file], ..FileNames::default() };
        let (members, added_members, exported, exported_members) = Default::default();
        Builder { source, file, members, added_members, exported, exported_members }
    }

    /// Makes a scope that covers the bytes of `range`. Names that it does not hold are looked for
    /// in `parent`, which need not be the nearest scope: a Python method passes over its class.
    pub fn scope(&mut self, parent: Scope, range: impl Into<Range<usize>>) -> Scope {
        let parent = Some(self.checked(parent));
        self.push_scope(ScopeData { parent, span: Span::new(range.into()), ..ScopeData::default() })
    }

    /// Makes a scope for the fields of a record. They can be reached only as its members.
    pub fn record(&mut self) -> Scope {
        self.push_scope(ScopeData::default())
    }

    /// Defines `name` in all of `scope`. Definitions of one name that are visible from the same
    /// place make one binding, as a signature and its clauses do.
    pub fn define<'n>(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
        kind: SymbolKind,
    ) -> Definition<'_, 's> {
        let binding = self.file.bindings.len() as u32;
        let mention = self.mention(scope, namespace, name.into(), Role::Definition { binding });
        let &Mention { name, scope, span, .. } = self.file.mention(mention);
        self.file.definitions.push((binding, mention));
        self.file.bindings.push(BindingData {
            name,
            scope,
            visible_from: 0,
            kind,
            stands_for: Value::UNKNOWN,
            hole: None,
            yields_to: None,
            is_overloaded: false,
            may_be_unused: !span.is_written(),
            is_public: false,
        });
        Definition { builder: self, mention, binding }
    }

    /// A use of `name`, which is looked for in `scope` and then further out.
    pub fn refer<'n>(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
    ) -> Use<'_, 's> {
        let mention = self.mention(scope, namespace, name.into(), Role::Use { qualifier: None });
        Use { builder: self, mention }
    }

    /// A use of the member `name` of `owner`, such as the `b` of `a.b`. If `owner` is
    /// [unknown](Value::UNKNOWN), it may be any public binding of that name, and none of those can
    /// be renamed.
    pub fn member<'n>(
        &mut self,
        owner: Value,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
    ) -> Use<'_, 's> {
        let mention = self.mention(Scope::FILE, namespace, name.into(), Role::Member { owner });
        Use { builder: self, mention }
    }

    /// A record with the members of both. Where both have one, it is that of `right`.
    pub fn merge(&mut self, left: Value, right: Value) -> Value {
        self.push_merge(Merge { halves: [left, right], is_recursive: false })
    }

    /// A record with the members of both, where one that both have is merged in turn. Such a member
    /// has no one definition, so it gets no answer and no error, and nor do its own members.
    pub fn merge_recursively(&mut self, left: Value, right: Value) -> Value {
        self.push_merge(Merge { halves: [left, right], is_recursive: true })
    }

    /// Says that two mentions are written as one word, as `{ a }` is short for `{ a = a }`. A rename
    /// of either writes both out, with `separator` between them.
    pub fn pun(&mut self, field: Value, separator: &'static str, variable: Value) {
        if let (Shape::Mention(field), Shape::Mention(variable)) = (field.0, variable.0) {
            self.file.puns.insert(field, Pun { separator, is_field: true });
            self.file.puns.insert(variable, Pun { separator, is_field: false });
        }
    }

    /// The `..` of the pattern `C {a = x, ..}`: it binds in `scope` a variable for each member of
    /// `owner`, but for those in `except`. A use of one leads to the member.
    pub fn bind_members(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        range: impl Into<Range<usize>>,
        owner: Value,
        except: &[&str],
    ) {
        let wildcard = self.wildcard(scope, namespace, range.into(), owner, except);
        self.extras(scope).wildcards.push(wildcard);
    }

    /// The `..` of the expression `C {a = 1, ..}`: it uses the variables that are named as the
    /// members of `owner`, but for those in `except`.
    pub fn use_members(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        range: impl Into<Range<usize>>,
        owner: Value,
        except: &[&str],
    ) {
        let wildcard = self.wildcard(scope, namespace, range.into(), owner, except);
        self.file.wildcard_uses.push(wildcard);
    }

    /// Says that `scope` may hold names that cannot be known, such as those that a macro defines.
    pub fn unknown_definitions(&mut self, scope: Scope, namespace: Namespace) {
        let unknown = &mut self.extras(scope).unknown;
        if !unknown.contains(&namespace) {
            unknown.push(namespace);
        }
    }

    /// Says that the text at `range` may use names in ways that cannot be known, as a quotation
    /// may. A name that it spells is not renamed, nor reported as unused.
    pub fn unknown_uses(&mut self, range: impl Into<Range<usize>>) {
        let range = range.into();
        let text = self.source.get(range.clone()).unwrap_or_default();
        self.file.opaque.push((Span::new(range), text.into()));
    }

    /// Says that the file has syntax errors, so that the walk may have missed names. It then gets no
    /// diagnostics about names, may export any, and stops the rename of each name that it spells.
    /// A `Description` says this for you.
    pub fn incomplete(&mut self) {
        self.file.is_incomplete = true;
        self.unknown_uses(0..self.source.len());
    }

    /// Gives the file's module its `name`, with which the definitions of `scope` may be qualified.
    pub fn module(&mut self, scope: Scope, name: &str) {
        self.file.module = Some((self.intern(NO_NAMESPACE, name), self.checked(scope)));
    }

    fn mention(&mut self, scope: Scope, namespace: Namespace, name: Name<'_>, role: Role) -> u32 {
        let (span, name) = (name.span, self.intern(namespace, name.text(self.source)));
        let scope = self.checked(scope);
        let (is_optional, is_fallback) = (false, false);
        self.file.mentions.push(Mention { span, name, scope, role, is_optional, is_fallback });
        self.file.mentions.len() as u32 - 1
    }

    fn intern(&mut self, namespace: Namespace, text: &str) -> NameId {
        let known = self.file.find(Key { namespace, text });
        known.unwrap_or_else(|| self.file.names.insert_full((namespace, text.into())).0 as NameId)
    }

    fn push_scope(&mut self, scope: ScopeData) -> Scope {
        self.file.scopes.push(scope);
        Scope(self.file.scopes.len() as u32 - 1)
    }

    fn push_merge(&mut self, merge: Merge) -> Value {
        self.file.merges.push(merge);
        Value(Shape::Merge(self.file.merges.len() as u32 - 1))
    }

    /// A scope from another file's builder is an author's mistake, and must not panic.
    fn checked(&self, scope: Scope) -> Scope {
        if (scope.0 as usize) < self.file.scopes.len() { scope } else { Scope::FILE }
    }

    fn extras(&mut self, scope: Scope) -> &mut Extras {
        let index = self.checked(scope).0 as usize;
        self.file.scopes[index].extras.get_or_insert_default()
    }

    fn wildcard(
        &mut self,
        scope: Scope,
        namespace: Namespace,
        range: Range<usize>,
        owner: Value,
        except: &[&str],
    ) -> Wildcard {
        let except = except.iter().map(|name| self.intern(namespace, name)).collect();
        Wildcard { span: Span::new(range), scope, owner, namespace, except }
    }
}
