//! Uses of values, `let`, arrow commands and Template Haskell.

use shiner_names::{Scope, Value};

use super::word::Word;
use super::{Binder, Context, Node, SpliceOf, TYPE, VALUE, Walk};
use crate::HaskellKind::*;

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn use_value(&mut self, node: Node<'t>, context: Context) -> Option<Value> {
        let word = Word::of(node)?;
        // No pattern binds a constructor, so no wildcard on the way can put one in doubt.
        let scope = if word.is_capital() { Scope::FILE } else { context.scope };
        let mention = self.names.refer(scope, VALUE, word).qualified(word.qualifier);
        Some(match self.extensions.required_type_arguments {
            true => mention.or_in(TYPE).value(),
            false => mention.value(),
        })
    }

    pub(super) fn let_expression(&mut self, node: Node<'t>, context: Context) {
        let inner = self.enter(context, node.range());
        for child in node.children() {
            match child.kind() {
                Block => self.declarations_later(child, inner),
                _ => self.queue(child, inner),
            }
        }
    }

    /// The arrow of `f -< e` does not see what the `proc` binds. That of `f -<< e` does.
    pub(super) fn arrow_command(&mut self, node: Node<'t>, context: Context) {
        let arrow_at = match node.child_tokens().next().map(|token| token.text()) {
            Some("-<" | "⤙") => Some(0),
            Some(">-" | "⤚") => Some(1),
            _ => None,
        };
        for (index, side) in node.children().enumerate() {
            let scope = if arrow_at == Some(index) { context.outside_proc } else { context.scope };
            self.queue(side, Context { scope, ..context });
        }
    }

    /// `[| e |]`, `[t| T |]`, `[p| p |]` or `[d| … |]`.
    pub(super) fn quotation(&mut self, node: Node<'t>, context: Context) {
        let opener = node.tokens().next().map_or("", |token| token.text());
        if !matches!(opener, "[p|" | "[d|") {
            return self.queue_children(node, context);
        }
        // What these bind is used wherever they are spliced.
        self.names.unknown_uses(node.range());
        let inner = self.enter(context, node.range());
        self.queue_children(node, inner.binding(Binder::recursive(inner.scope)));
    }

    /// `'f` or `''T`
    pub(super) fn name_quotation(&mut self, node: Node<'t>, context: Context) {
        let Some(word) = Word::declared_by(node) else { return };
        let namespace = if node.child_tokens().count() > 1 { TYPE } else { VALUE };
        let mention = self.names.refer(context.scope, namespace, word).qualified(word.qualifier);
        if context.splice == Some(SpliceOf::Declarations) {
            mention.prevents_rename("this splice may make other names from it");
        }
    }

    /// `$x`, `$(e)` or `[quoter| … |]`
    pub(super) fn splice(&mut self, node: Node<'t>, context: Context) {
        if let Some(binder) = context.binder {
            self.names.unknown_definitions(binder.scope, VALUE);
        }
        let splice = context.splice.or(Some(SpliceOf::Term));
        self.queue_children(node, Context { binder: None, splice, ..context });

        let quasi_quote = node.child_tokens().find(|token| token.kind() == QuasiQuote);
        if let Some(token) = quasi_quote
            && let Some((quoter, _)) = token.text().trim_start_matches('[').split_once('|')
        {
            let word = Word::new(quoter, token.range().start + 1);
            _ = self.names.refer(context.scope, VALUE, word).qualified(word.qualifier);
            self.names.unknown_uses(word.range().end..token.range().end);
        }
    }
}
