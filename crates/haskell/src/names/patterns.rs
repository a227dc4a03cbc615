//! Patterns, and the fields of records in both patterns and expressions.

use shiner_names::{Scope, Value};

use super::word::Word;
use super::{Binder, Context, Node, VALUE, Walk, children_of, token_of};
use crate::HaskellKind::*;

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn bind_variable(&mut self, node: Node<'t>, context: Context) -> Option<Value> {
        let (word, mut binder) = (Word::of(node)?, context.binder?);
        // In `\(f -> f) -> …`, the view is the outer `f`, so the variable is seen only after it.
        if let Some(&view_end) = self.view_ends.get(word.text)
            && !binder.is_recursive
            && view_end <= word.range().start
        {
            binder.visible_from = binder.visible_from.max(view_end);
        }
        Some(self.define(binder, VALUE, word, &[]))
    }

    /// `p :: T`. The binding `x :: T = e` has a name in place of a pattern.
    pub(super) fn typed_pattern(&mut self, node: Node<'t>, context: Context) {
        children_of(node, Name).for_each(|name| _ = self.bind_variable(name, context));
        self.queue_all_but_names(node, context);
    }

    pub(super) fn view_pattern(&mut self, node: Node<'t>, context: Context) {
        let mut children = node.children();
        let Some(view) = children.next() else { return };
        self.view_ends.extend(view.tokens().map(|token| (token.text(), view.range().end)));
        self.queue(view, Context { binder: None, ..context });
        children.for_each(|pattern| self.queue(pattern, context));
    }

    /// `C { a = p, b, .. }`
    pub(super) fn record_pattern(&mut self, node: Node<'t>, context: Context) {
        let constructor = node.child(ConstructorPat).and_then(|it| self.use_value(it, context));
        let constructor = constructor.unwrap_or(Value::UNKNOWN);
        let mut written = Vec::new();
        for pattern in children_of(node, FieldPat) {
            let Some((name, word)) = pattern.child(Name).zip(Word::declared_by(pattern)) else {
                continue;
            };
            written.push(word.text);
            let field = self.names.member(constructor, VALUE, word).value();
            if token_of(pattern, Equals).is_some() {
                self.queue_all_but_names(pattern, context);
            } else if let Some(variable) = self.bind_variable(name, context) {
                self.names.pun(field, " = ", variable);
            }
        }
        if let Some((dots, Binder { scope, .. })) = token_of(node, DotDot).zip(context.binder) {
            self.names.bind_members(scope, VALUE, dots, constructor, &written);
            if scope == Scope::FILE
                && let Some(word) = node.child(ConstructorPat).and_then(Word::of)
            {
                let mention = self.names.refer(scope, VALUE, word).qualified(word.qualifier);
                mention.prevents_rename("this wildcard makes top-level names from the fields");
            }
        }
    }

    /// `C { a = e, b, .. }`, or the update `r { a = e }`.
    pub(super) fn record_expression(&mut self, node: Node<'t>, context: Context) {
        let Some(record) = node.children().next() else { return };
        let is_constructor =
            record.kind() == NameExpr && Word::of(record).is_some_and(Word::is_capital);
        let constructor = is_constructor.then(|| self.use_value(record, context)).flatten();
        if constructor.is_none() {
            self.queue(record, context);
        }
        let mut written = Vec::new();
        for binding in children_of(node, FieldBinding) {
            let path: Vec<Word<'t>> = children_of(binding, Name).filter_map(Word::of).collect();
            let mut field = None;
            for &word in &path {
                let mention = match (constructor, path.len()) {
                    (Some(constructor), 1) => self.names.member(constructor, VALUE, word),
                    // No local variable hides the field of an update.
                    (None, 1) => {
                        self.names.refer(Scope::FILE, VALUE, word).qualified(word.qualifier)
                    }
                    _ => self.names.member(Value::UNKNOWN, VALUE, word),
                };
                field = Some((mention.value(), word));
                written.push(word.text);
            }
            if token_of(binding, Equals).is_some() {
                self.queue_all_but_names(binding, context);
            } else if let Some((field, word)) = field {
                let variable = self.names.refer(context.scope, VALUE, word).value();
                self.names.pun(field, " = ", variable);
            }
        }
        if let Some((dots, constructor)) = token_of(node, DotDot).zip(constructor) {
            self.names.use_members(context.scope, VALUE, dots, constructor, &written);
        }
    }

    /// `r.a.b` or `(.a.b)`. Only the type of `r` could say which fields those are.
    pub(super) fn record_dot(&mut self, node: Node<'t>, context: Context) {
        self.queue_all_but_names(node, context);
        for word in children_of(node, Name).filter_map(Word::of) {
            _ = self.names.member(Value::UNKNOWN, VALUE, word);
        }
    }
}
