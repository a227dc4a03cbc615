//! Groups of declarations, and those that bind values: clauses, signatures and pattern synonyms.

use std::collections::HashMap;

use shiner_names::{Namespace, Scope, SymbolKind, Value};

use super::word::Word;
use super::{
    Binder, Context, Node, SpliceOf, TYPE, VALUE, Walk, children_of, has_keyword, token_of,
};
use crate::HaskellKind::*;

/// Declarations that see each other: the top level, a `let`, a `where`, a class or an instance.
#[derive(Clone, Copy)]
pub(super) struct Group<'t> {
    pub context: Context,
    pub binder: Binder,
    pub body_of: Option<Body<'t>>,
}

#[derive(Clone, Copy)]
pub(super) enum Body<'t> {
    Class { class: Value, head: Node<'t> },
    Instance { class: Value },
}

impl Group<'_> {
    pub fn new(context: Context, binder: Binder) -> Self {
        Group { context, binder, body_of: None }
    }

    /// The class whose methods its clauses are for.
    pub fn class(self) -> Option<Value> {
        self.body_of.map(|(Body::Class { class, .. } | Body::Instance { class })| class)
    }
}

/// By function: the scope of the `forall` in its signature, which its clauses are in.
type Foralls<'t> = HashMap<&'t str, Scope>;

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn declarations(&mut self, block: Node<'t>, group: Group<'t>) {
        let mut foralls = Foralls::new();
        let is_signature = |node: &Node<'t>| matches!(node.kind(), Signature | PatternSignature);
        for signature in block.children().filter(is_signature) {
            self.signature(signature, group, &mut foralls);
        }
        for node in block.children().filter(|node| !is_signature(node)) {
            match node.kind() {
                FunctionClause => self.clause(node, group, &foralls),
                PatternBinding => self.right_side(node, group.context, group.binder),
                PatternSynonym => _ = self.pattern_synonym(node, group, &foralls),
                ForeignDecl => _ = self.foreign(node, group),
                FixityDecl | Pragma => self.annotation(node, group),
                SpliceDecl => {
                    self.names.unknown_definitions(group.binder.scope, VALUE);
                    self.names.unknown_definitions(group.binder.scope, TYPE);
                    let splice = Some(SpliceOf::Declarations);
                    self.queue_children(node, Context { splice, ..group.context });
                }
                Import => {}
                _ => self.type_declaration(node, group),
            }
        }
    }

    /// Under `NoFieldSelectors`, a field may have the name of a function, and is not that function.
    pub(super) fn note_top_level_functions(&mut self, block: Node<'t>) {
        if self.extensions.no_field_selectors {
            let heads = children_of(block, FunctionClause).filter_map(function_name);
            self.declared_in.extend(heads.map(|word| (word.text, "")));
        }
    }

    /// Defines `word` as a member of each of `owners`.
    pub(super) fn define(
        &mut self,
        binder: Binder,
        namespace: Namespace,
        word: Word<'t>,
        owners: &[Value],
    ) -> Value {
        let is_top_level = binder.scope == Scope::FILE;
        if is_top_level && let Some(real_module) = self.booted {
            return self.names.import_item(real_module, namespace, word).value();
        }
        self.conditionals.note_definition(binder, namespace, word);
        let is_it = |main: &String| main.rsplit_once('.') == Some((self.module, word.text));
        let is_main =
            is_top_level && (word.text == "main" || self.main_functions.iter().any(is_it));
        let mut definition = self.names.define(binder.scope, namespace, word, binder.kind);
        definition = definition.visible_from(binder.visible_from);
        definition = owners.iter().fold(definition, |it, &owner| it.member_of(owner));
        if is_main {
            definition = definition.cannot_be_renamed("a program starts there");
        } else if self.extensions.rebindable_syntax && super::rebindable().any(|it| it == word.text)
        {
            definition = definition.cannot_be_renamed("`RebindableSyntax` calls it by that name");
        }
        definition.value()
    }

    fn signature(&mut self, node: Node<'t>, group: Group<'t>, foralls: &mut Foralls<'t>) {
        let ty = node.children().find(|child| child.kind() != Name);
        let mut context = group.context;
        match ty.filter(|ty| ty.kind() == ForallType) {
            Some(forall) => {
                context = self.enter(context, node.range());
                self.queue_children(forall, context);
            }
            None => self.queue_all_but_names(node, context),
        }
        let kind = match node.kind() {
            PatternSignature => SymbolKind::Constructor,
            _ if node.tokens().any(|token| token.kind() == RightArrow) => SymbolKind::Function,
            _ => SymbolKind::Variable,
        };
        let binder = Binder { kind, ..group.binder };
        for word in children_of(node, Name).filter_map(Word::of) {
            foralls.extend(
                (context.scope != group.context.scope).then_some((word.text, context.scope)),
            );
            match (group.body_of, group.class()) {
                (Some(Body::Class { class, .. }), _) if !has_keyword(node, "default") => {
                    _ = self.define(binder, VALUE, word, &[class]);
                }
                (_, Some(class)) => _ = self.names.member(class, VALUE, word),
                (_, None) => _ = self.define(binder, VALUE, word, &[]),
            }
        }
    }

    fn clause(&mut self, node: Node<'t>, group: Group<'t>, foralls: &Foralls<'t>) {
        let heads = heads_of(node);
        let mut parameters: Vec<Node<'t>> = heads.flat_map(Node::children).collect();
        parameters.retain(|part| !matches!(part.kind(), Name | FunctionHead));
        let mut context = group.context;
        if let Some(word) = function_name(node) {
            let kind =
                if parameters.is_empty() { SymbolKind::Variable } else { SymbolKind::Function };
            match group.class() {
                Some(class) => _ = self.names.member(class, VALUE, word),
                None => _ = self.define(Binder { kind, ..group.binder }, VALUE, word, &[]),
            }
            context.scope = foralls.get(word.text).copied().unwrap_or(context.scope);
        }
        if !parameters.is_empty() {
            context = self.enter(context, node.range());
        }
        let binder = Binder::parameters(context.scope);
        parameters.sort_by_key(|pattern| pattern.range().start);
        parameters.into_iter().for_each(|pattern| self.queue(pattern, context.binding(binder)));
        self.right_side(node, context, binder);
    }

    /// A lambda, a `proc` or an alternative of a `case`.
    pub(super) fn function(&mut self, node: Node<'t>, context: Context) {
        let context = self.enter(context, node.range());
        let is_case = node.kind() == Alternative;
        let binder = if is_case { Binder::variables } else { Binder::parameters };
        self.right_side(node, context, binder(context.scope));
    }

    /// Queues the patterns before the `=` or `->` of `node` for `binder`, and then its bodies, which
    /// see its `where`.
    fn right_side(&mut self, node: Node<'t>, context: Context, binder: Binder) {
        let mark = node.child_tokens().find(|token| matches!(token.kind(), Equals | RightArrow));
        let patterns_end = mark.map_or(usize::MAX, |token| token.range().start);
        let bindings = node.child(WhereClause).and_then(|clause| clause.child(Block));
        let inner = if bindings.is_some() { self.enter(context, node.range()) } else { context };
        for child in node.children() {
            match child.kind() {
                FunctionHead | WhereClause => {}
                kind if kind == GuardedBody || child.range().start > patterns_end => {
                    self.queue(child, inner);
                }
                _ => self.queue(child, context.binding(binder)),
            }
        }
        if let Some(block) = bindings {
            self.declarations_later(block, inner);
        }
    }

    /// Queues a block whose bindings are seen in all of the scope of `context`.
    pub(super) fn declarations_later(&mut self, block: Node<'t>, context: Context) {
        self.queue(block, context.binding(Binder::recursive(context.scope)));
    }

    /// A block of local bindings, which was queued with their binder.
    pub(super) fn local_declarations(&mut self, block: Node<'t>, context: Context) {
        match context.binder {
            Some(binder) => {
                self.declarations(block, Group::new(Context { binder: None, ..context }, binder))
            }
            None => self.queue_children(block, context),
        }
    }

    /// `pattern P a b <- …`. Its parameters are uses of the variables on the right.
    fn pattern_synonym(
        &mut self,
        node: Node<'t>,
        group: Group<'t>,
        foralls: &Foralls<'t>,
    ) -> Option<()> {
        let head = node.child(SynonymHead)?;
        let words = || head.children().filter_map(Word::of);
        let name = words().find(|word| word.is_capital())?;
        let binder = Binder { kind: SymbolKind::Constructor, ..group.binder };
        let synonym = self.define(binder, VALUE, name, &[]);

        let scope = foralls.get(name.text).copied().unwrap_or(group.context.scope);
        let outer = Context { scope, ..group.context };
        let inner = self.enter(outer, node.range());
        for parameter in words().filter(|word| !word.is_capital()) {
            _ = self.names.refer(inner.scope, VALUE, parameter);
            if token_of(head, LeftBrace).is_some() {
                let binder = Binder { kind: SymbolKind::Field, ..group.binder };
                self.define(binder, VALUE, parameter, &[synonym]);
                let field = self.names.member(synonym, VALUE, parameter);
                field.prevents_rename("it is both a field and a variable of the pattern");
            }
        }
        for child in node.children().skip(1) {
            match child.child(Block).filter(|_| child.kind() == WhereClause) {
                Some(builders) => builders.children().for_each(|it| self.function(it, outer)),
                None => self.queue(child, inner.binding(Binder::variables(inner.scope))),
            }
        }
        Some(())
    }

    fn foreign(&mut self, node: Node<'t>, group: Group<'t>) -> Option<()> {
        self.queue_all_but_names(node, group.context);
        let word = Word::declared_by(node)?;
        match has_keyword(node, "import") {
            true => {
                _ = self.define(
                    Binder { kind: SymbolKind::Function, ..group.binder },
                    VALUE,
                    word,
                    &[],
                )
            }
            false => _ = self.names.refer(Scope::FILE, VALUE, word),
        }
        // Unless a string names the C function, the Haskell name does.
        let entity = node.child_tokens().find(|token| token.kind() == QuotedString);
        let last_word = entity.and_then(|it| it.text().trim_matches('"').split_whitespace().last());
        if last_word.is_none_or(|it| it.ends_with(".h") || it == "static" || it == "&") {
            self.names.unknown_uses(word.range());
        }
        Some(())
    }

    /// A fixity or a pragma. Most are about names that their own group defines.
    fn annotation(&mut self, node: Node<'t>, group: Group<'t>) {
        let opener = node.tokens().next().map_or("", |token| token.text());
        let pragma = opener.trim_start_matches("{-#").trim_start();
        let is = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(pragma));
        let may_name_types = node.kind() == FixityDecl || is(&["DEPRECATED", "WARNING"]);
        let names_types = has_keyword(node, "type");
        // With its module's name before it, it cannot mean an import.
        let is_top_level = group.binder.scope == Scope::FILE && !is(&["COMPLETE"]);
        let qualifier = if is_top_level { self.module } else { "" };

        let mut context = group.context;
        for child in node.children() {
            match (child.kind(), Word::of(child), group.body_of) {
                (Name, Some(word), Some(Body::Instance { class })) => {
                    _ = self.names.member(class, VALUE, word);
                }
                (Name, Some(word), _) => {
                    let qualifier =
                        if word.qualifier.is_empty() { qualifier } else { word.qualifier };
                    if names_types || (may_name_types && !word.is_lower_case()) {
                        _ = self
                            .names
                            .refer(context.scope, TYPE, word)
                            .qualified(qualifier)
                            .optional();
                    }
                    if !names_types || word.is_lower_case() {
                        _ = self
                            .names
                            .refer(context.scope, VALUE, word)
                            .qualified(qualifier)
                            .optional();
                    }
                }
                (RewriteRule, ..) => {
                    let inner = self.rule_binders(child, context);
                    let sides = child.children().filter(|side| side.kind() != Forall);
                    sides.for_each(|side| self.queue(side, inner));
                }
                // The binders of a `SPECIALISE` pragma come before what it specialises.
                (Forall, ..) if context.scope == group.context.scope => {
                    context = self.rule_binders(node, context);
                }
                (Name | Forall, ..) => {}
                _ => self.queue(child, context),
            }
        }
    }

    /// The context after the `forall`s of a rule. The last binds values, and one before it types.
    fn rule_binders(&mut self, rule: Node<'t>, outer: Context) -> Context {
        let inner = self.enter(outer, rule.range());
        let mut foralls: Vec<_> = children_of(rule, Forall).collect();
        for binder in foralls.pop().into_iter().flat_map(Node::children) {
            if let Some(word) = Word::declared_by(binder) {
                self.define(Binder::parameters(inner.scope), VALUE, word, &[]);
            }
            self.queue_all_but_names(binder, inner);
        }
        foralls.into_iter().for_each(|forall| self.queue(forall, inner));
        inner
    }
}

/// The head of a clause, and those nested in it, as in `(f . g) x`.
fn heads_of(clause: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(clause.child(FunctionHead), |head| head.child(FunctionHead))
}

fn function_name(clause: Node<'_>) -> Option<Word<'_>> {
    heads_of(clause).find_map(Word::declared_by)
}
