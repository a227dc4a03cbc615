//! Runs of statements, each of which sees what those before it bind: `do`, guards and comprehensions.

use std::collections::HashSet;
use std::ops::Range;

use super::word::Word;
use super::{Binder, Context, DO_FUNCTIONS, Node, VALUE, Walk, children_of, token_of};
use crate::HaskellKind::*;

/// A run of statements, as far as it has been walked.
struct Run {
    /// That of the next statement.
    context: Context,
    range: Range<usize>,
    /// Whether the scope of `context` is the run's, so that more can be bound in it.
    has_scope: bool,
    /// Whether something written before the statements sees them all, as a comprehension's head does.
    is_seen_from_before: bool,
}

impl Run {
    fn new(node: Node<'_>, context: Context) -> Self {
        Run { context, range: node.range(), has_scope: false, is_seen_from_before: false }
    }
}

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn do_expression(&mut self, node: Node<'t>, context: Context) {
        let mut run = Run::new(node, context);
        let keyword = Word::new(node.tokens().next().map_or("do", |token| token.text()), 0);
        if !keyword.qualifier.is_empty() {
            for name in DO_FUNCTIONS {
                _ = self
                    .names
                    .refer(context.scope, VALUE, shiner_names::Name::implicit(name))
                    .qualified(keyword.qualifier);
            }
        }
        match keyword.text == "mdo" {
            true => self.recursive_statements(node, &mut run),
            false => statements_in(node).for_each(|it| self.statement(it, &mut run)),
        }
    }

    /// Guards and their body. A long chain of `let`s and lambdas has the same shape.
    pub(super) fn statements_then_body(&mut self, node: Node<'t>, context: Context) {
        let mut run = Run::new(node, context);
        let mut children = node.children().peekable();
        while let Some(child) = children.next() {
            match children.peek().is_none() && matches!(child.kind(), LetExpr | LambdaExpr) {
                true => self.queue(child, run.context),
                false => self.statement(child, &mut run),
            }
        }
    }

    pub(super) fn comprehension(&mut self, node: Node<'t>, context: Context) {
        let mut run = Run { is_seen_from_before: true, ..Run::new(node, context) };
        let mut bound_before = HashSet::new();
        for branch in children_of(node.child(ParallelBranches).unwrap_or(node), Branch) {
            let mut statements = branch.children().peekable();
            // A parallel branch does not see those before it. Scopes can say so only for its first
            // generator, since the head sees all branches. After that, such a name is in doubt.
            if let Some(first) = statements.next_if(|it| it.kind() == BindStmt) {
                let binder = self.binder_for(first, first.range().end, &mut run);
                self.generator(first, context, binder);
            }
            for statement in statements {
                let doubtful = statement.tokens().take_while(|_| !bound_before.is_empty());
                let doubtful = doubtful.filter(|token| bound_before.contains(token.text()));
                doubtful.for_each(|token| self.names.unknown_uses(token.range()));
                match statement.kind() {
                    TransformStmt => self.transform(statement, context, run.context),
                    _ => self.statement(statement, &mut run),
                }
            }
            if node.child(ParallelBranches).is_some() {
                let binders =
                    branch.children().filter(|it| matches!(it.kind(), BindStmt | LetStmt));
                let tokens = binders.filter_map(|it| it.children().next()).flat_map(Node::tokens);
                bound_before.extend(tokens.filter(|it| it.kind() == Variable).map(|it| it.text()));
            }
        }
        let heads = node.children().filter(|it| !matches!(it.kind(), Branch | ParallelBranches));
        heads.for_each(|head| self.queue(head, run.context));
    }

    /// In `then f by e`, only `e` sees the qualifiers before it.
    fn transform(&mut self, node: Node<'t>, outer: Context, inner: Context) {
        for child in node.children() {
            let keyword =
                node.child_tokens().take_while(|it| it.range().end <= child.range().start).last();
            self.queue(
                child,
                if keyword.is_some_and(|it| it.text() == "by") { inner } else { outer },
            );
        }
    }

    fn statement(&mut self, node: Node<'t>, run: &mut Run) {
        let before = run.context;
        match node.kind() {
            BindStmt => {
                let binder = self.binder_for(node, node.range().end, run);
                self.generator(node, before, binder);
            }
            LetStmt | LetExpr | LambdaExpr => {
                let binder = self.binder_for(node, node.range().start, run);
                let binder = Binder { is_recursive: node.kind() != LambdaExpr, ..binder };
                self.queue_children(node, run.context.binding(binder));
            }
            RecStmt => self.recursive_statements(node, run),
            _ => self.queue(node, before),
        }
    }

    /// The statements of `mdo` or `rec`, which all see each other.
    fn recursive_statements(&mut self, node: Node<'t>, run: &mut Run) {
        let binder = self.binder_for(node, node.range().start, run);
        let binder = Binder { is_recursive: true, ..binder };
        let mut blocks = vec![node];
        while let Some(block) = blocks.pop() {
            for statement in statements_in(block) {
                match statement.kind() {
                    BindStmt => self.generator(statement, run.context, binder),
                    LetStmt => self.queue_children(statement, run.context.binding(binder)),
                    RecStmt => blocks.push(statement),
                    _ => self.queue(statement, run.context),
                }
            }
        }
    }

    /// `p <- e`
    fn generator(&mut self, node: Node<'t>, context: Context, binder: Binder) {
        let arrow = token_of(node, LeftArrow).map_or(usize::MAX, |range| range.start);
        for child in node.children() {
            let is_pattern = child.range().start < arrow;
            self.queue(child, if is_pattern { context.binding(binder) } else { context });
        }
    }

    /// Where the variables of `statement` go, which are seen from the byte `start` on.
    ///
    /// A run shares one scope where it can, so that a look-up does not pass through a scope for each
    /// statement. What a wildcard or a splice binds is seen in all of its scope, so it needs a new one.
    fn binder_for(&mut self, statement: Node<'t>, start: usize, run: &mut Run) -> Binder {
        if run.is_seen_from_before {
            run.context = self.enter(run.context, run.range.clone());
            return Binder::variables(run.context.scope);
        }
        if !run.has_scope || binds_unwritten_names(statement) {
            run.context = self.enter(run.context, start..run.range.end);
            run.has_scope = true;
            return Binder::variables(run.context.scope);
        }
        Binder { visible_from: start, ..Binder::variables(run.context.scope) }
    }
}

fn statements_in(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    children_of(node, Block).flat_map(Node::children)
}

/// Whether a pattern of `statement` holds a wildcard or a splice.
fn binds_unwritten_names(statement: Node<'_>) -> bool {
    let mut pending = vec![statement];
    while let Some(node) = pending.pop() {
        match node.kind() {
            Splice => return true,
            RecordPat if token_of(node, DotDot).is_some() => return true,
            // The pattern comes first in these, and nothing in their expressions binds here.
            BindStmt | PatternBinding => pending.extend(node.children().next()),
            FunctionClause | Signature | ExprStmt => {}
            _ => pending.extend(node.children()),
        }
    }
    false
}
