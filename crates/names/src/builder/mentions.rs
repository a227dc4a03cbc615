//! The details of a definition or a use.

use std::ops::Range;

use super::{Builder, Shape, Value};
use crate::file::{BindingData, Mention, NO_NAMESPACE, Role, Skip, Span, offset};
use crate::{Namespace, SymbolKind};

/// A definition that has been made. Its methods add details.
#[derive(Debug)]
pub struct Definition<'b, 's> {
    pub(super) builder: &'b mut Builder<'s>,
    pub(super) mention: u32,
    pub(super) binding: u32,
}

impl Definition<'_, '_> {
    /// It is seen only from the byte `start` on, and there hides earlier definitions of its name. A
    /// run of `let`s is so one scope, however long.
    pub fn visible_from(mut self, start: impl Into<usize>) -> Self {
        self.data().visible_from = offset(start.into());
        self
    }

    /// It has the members of `value`, as `lib` does in `let lib = ./lib`.
    pub fn stands_for(mut self, value: impl Into<Value>) -> Self {
        self.data().stands_for = value.into();
        self
    }

    /// It is also a member of the definition or use `owner`, as a constructor is of its type.
    pub fn member_of(self, owner: Value) -> Self {
        self.builder.members.push((self.binding, owner));
        self
    }

    /// If its name holds `hole`, the words between the holes name it too: `if`, `then` and `else`
    /// are uses of `if_then_else_`.
    pub fn mixfix(mut self, hole: char) -> Self {
        self.data().hole = Some(hole);
        self
    }

    /// If its name already means something of this `kind`, it is a use of that, and binds nothing.
    /// That is how a pattern tells a constructor from a variable where both look alike.
    pub fn unless_visible(mut self, kind: SymbolKind) -> Self {
        self.data().yields_to = Some(kind);
        self
    }

    /// It is a binding apart from others of its name, unless it is first made a
    /// [member](Self::member_of) of the same owner. Only types could tell which a use means, so that
    /// gets no answer and no error.
    pub fn overloaded(mut self) -> Self {
        self.data().is_overloaded = true;
        self
    }

    /// It gets no warning if nothing uses it. Nor does a name that is public or begins with `_`.
    pub fn may_be_unused(mut self) -> Self {
        self.data().may_be_unused = true;
        self
    }

    /// It cannot be renamed. The `reason` follows "because", as in `"the linker looks for it"`.
    pub fn cannot_be_renamed(self, reason: &'static str) -> Self {
        self.builder.file.unrenamable.insert(self.binding, reason);
        self
    }

    /// The binding, as an owner or as half of a pun.
    pub fn value(self) -> Value {
        Value(Shape::Mention(self.mention))
    }

    fn data(&mut self) -> &mut BindingData {
        &mut self.builder.file.bindings[self.binding as usize]
    }
}

/// A use that has been made. Its methods add details.
#[derive(Debug)]
pub struct Use<'b, 's> {
    pub(super) builder: &'b mut Builder<'s>,
    pub(super) mention: u32,
}

impl Use<'_, '_> {
    /// It is looked for among the names [imported under](crate::Import::qualified) `qualifier`. An
    /// empty qualifier is none.
    pub fn qualified(self, qualifier: &str) -> Self {
        self.builder.qualify(self.mention, qualifier);
        self
    }

    /// It passes over the nearest `count` definitions of its name, as the text at `range` says: the
    /// `@1` of `x@1`. A rename changes the digits that end that text, or removes it.
    pub fn skipping(self, count: usize, range: impl Into<Range<usize>>) -> Self {
        let range = range.into();
        let text = self.builder.source.get(range.clone()).unwrap_or_default();
        let mark = text.trim_end_matches(|c: char| c.is_ascii_digit()).into();
        self.builder.file.skips.insert(self.mention, Skip { count, span: Span::new(range), mark });
        self
    }

    /// It is no error if it names nothing.
    pub fn optional(self) -> Self {
        self.builder.file.mentions[self.mention as usize].is_optional = true;
        self
    }

    /// If it names nothing in the namespaces given so far, it is looked for in this one. Say first how
    /// it is [qualified](Self::qualified).
    pub fn or_in(self, namespace: Namespace) -> Self {
        let first = *self.builder.file.mention(self.mention);
        let text = self.builder.file.names[first.name as usize].1.clone();
        let name = self.builder.intern(namespace, &text);
        let mentions = &mut self.builder.file.mentions;
        mentions.push(Mention { name, is_fallback: true, ..first });
        self
    }

    /// Neither what it names nor the members of that can be renamed. The `reason` follows "because",
    /// as in `"a macro makes other names from it"`.
    pub fn prevents_rename(self, reason: &'static str) -> Self {
        self.builder.file.rename_preventers.push((self.mention, reason));
        self
    }

    /// What it names, as an owner or as half of a pun.
    pub fn value(self) -> Value {
        Value(Shape::Mention(self.mention))
    }
}

impl Builder<'_> {
    pub(super) fn qualify(&mut self, mention: u32, qualifier: &str) {
        let name = (!qualifier.is_empty()).then(|| self.intern(NO_NAMESPACE, qualifier));
        if let Role::Use { qualifier } = &mut self.file.mentions[mention as usize].role {
            *qualifier = name;
        }
    }
}
