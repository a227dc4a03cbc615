//! Uses of types, and the binders of type variables.

use shiner_names::{Scope, Value};

use super::word::Word;
use super::{Binder, Context, Node, TYPE, VALUE, Walk, children_of};
use crate::HaskellKind::*;

impl<'t> Walk<'t, '_, '_> {
    /// A variable that no `forall` or head binds names nothing.
    pub(super) fn use_type(&mut self, node: Node<'t>, context: Context) -> Option<Value> {
        let word = Word::of(node)?;
        let scope = if word.is_lower_case() { context.scope } else { Scope::FILE };
        let mention = self.names.refer(scope, TYPE, word).qualified(word.qualifier);
        // A promoted constructor needs its tick only if a type has the same name.
        let may_be_value = match word.is_lower_case() {
            true => self.extensions.required_type_arguments,
            false => self.extensions.data_kinds && word.is_capital(),
        };
        Some(if may_be_value { mention.or_in(VALUE) } else { mention }.value())
    }

    /// A node whose `Name` children are types, unless a tick promotes one, as in `a ':| b`.
    pub(super) fn type_names(&mut self, node: Node<'t>, context: Context) {
        let mut ticks = node.child_tokens().filter(|token| token.kind() == Tick).peekable();
        for name in children_of(node, Name) {
            match ticks.next_if(|tick| tick.range().end <= name.range().start) {
                Some(_) => _ = self.use_value(name, context),
                None => _ = self.use_type(name, context),
            }
        }
        self.queue_all_but_names(node, context);
    }

    /// `'Con` or `'[a, b]`
    pub(super) fn promoted_type(&mut self, node: Node<'t>, context: Context) {
        match node.child(NameType) {
            Some(name) => _ = self.use_value(name, context),
            None => self.queue_children(node, context),
        }
    }

    pub(super) fn type_binder(&mut self, node: Node<'t>, context: Context) {
        if let Some(word) = Word::declared_by(node).filter(|_| context.scope != Scope::FILE) {
            self.define(Binder::parameters(context.scope), TYPE, word, &[]);
        }
        self.queue_all_but_names(node, context);
    }

    /// Finds the `C` of `forall a. Eq a => C [a]` or the `+` of `a + b`, and queues the rest. The
    /// scope of `context` gets what the `forall` binds.
    pub(super) fn applied_name(&mut self, mut ty: Node<'t>, context: Context) -> Option<Node<'t>> {
        loop {
            let inner = match ty.kind() {
                NameType | Name => return Some(ty),
                InstanceHead | ParenType | KindedType | ApplicationType => ty.children().next(),
                ForallType | QualifiedType => ty.children().nth(1),
                InfixType if children_of(ty, Name).count() == 1 => ty.child(Name),
                _ => None,
            };
            let Some(inner) = inner else {
                self.queue(ty, context);
                return None;
            };
            let others = ty.children().filter(|it| it.range() != inner.range());
            others.for_each(|other| self.queue(other, context));
            ty = inner;
        }
    }
}
