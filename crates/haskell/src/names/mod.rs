//! Tells the kit what a module defines, uses, imports and exports.
//!
//! The walk keeps a stack of nodes to visit, so no depth of nesting overflows the call stack. A node
//! that needs no rule passes its context on to its children, which also covers broken code.

mod bindings;
mod conditionals;
mod expressions;
mod module;
mod patterns;
mod prelude;
mod statements;
#[cfg(test)]
mod tests;
mod type_declarations;
mod types;
mod word;

use std::collections::HashMap;
use std::ops::Range;

use shiner_lexer::{Token, Tokens};
use shiner_names::{Builder, ImportId, Namespace, Scope, SymbolKind};
use shiner_syntax::{NodeView, Parse};

use crate::HaskellKind::{self, *};
use crate::{Extensions, Haskell, header};
use conditionals::Conditionals;

/// Variables, constructors, fields, methods and pattern synonyms.
const VALUE: Namespace = "value";
/// Types, classes and type variables.
const TYPE: Namespace = "type";

/// For `import "pkg" M`, the kit is asked for the module `pkg:M`.
pub(crate) const PACKAGE_SEPARATOR: char = ':';

/// Template Haskell's functions that take a name as a string.
const NAME_LOOKUPS: [&str; 4] = ["mkName", "dyn", "lookupValueName", "lookupTypeName"];

/// What `do` calls, and what the other syntax does, under `RebindableSyntax`.
const DO_FUNCTIONS: [&str; 8] = [">>=", ">>", "fail", "mfix", "return", "fmap", "<*>", "join"];
const OTHER_REBINDABLE: &str = "ifThenElse negate fromInteger fromRational fromString fromLabel \
    fromList fromListN toList enumFrom enumFromTo enumFromThen enumFromThenTo getField setField";

fn rebindable() -> impl Iterator<Item = &'static str> {
    DO_FUNCTIONS.into_iter().chain(OTHER_REBINDABLE.split(' '))
}

type Node<'t> = NodeView<'t, HaskellKind>;

pub(crate) fn walk(haskell: &Haskell, parse: &Parse<'_, HaskellKind>, names: &mut Builder<'_>) {
    let tree = parse.view();
    note_unreadable_text(parse.shined(), names);
    let pragmas = tokens_of(parse.shined(), &[IgnoredPragma]);
    let in_header = main_functions(pragmas.flat_map(|it| header::options(it.text())));
    let mut walk = Walk {
        names,
        main_functions: [&haskell.main_functions[..], &in_header].concat(),
        extensions: haskell.extensions_of(parse.shined()),
        module: "Main",
        booted: None,
        conditionals: Conditionals::of(parse.shined()),
        declared_in: HashMap::new(),
        view_ends: HashMap::new(),
        pending: Vec::new(),
    };
    walk.module(tree.root(), haskell.is_boot);
    walk.pending.reverse();
    while let Some((node, context)) = walk.pending.pop() {
        let waiting = walk.pending.len();
        walk.visit(node, context);
        // Nodes are queued in source order, and must be visited in it.
        walk.pending[waiting..].reverse();
    }
    walk.conditionals.finish(parse.shined(), walk.names);
}

/// What follows each `-main-is` among GHC's `options`, with `Main.` before a bare name.
pub(crate) fn main_functions(mut options: impl Iterator<Item = String>) -> Vec<String> {
    let values = std::iter::from_fn(|| options.find(|it| it == "-main-is").and(options.next()));
    values.map(|it| if it.contains('.') { it } else { format!("Main.{it}") }).collect()
}

fn tokens_of<'t>(
    tokens: &'t Tokens<'_, HaskellKind>,
    kinds: &[HaskellKind],
) -> impl Iterator<Item = Token<'t, HaskellKind>> {
    let wanted = tokens.kinds().iter().enumerate().filter(|(_, kind)| kinds.contains(kind));
    wanted.filter_map(|(index, _)| tokens.get(index))
}

/// Notes the tokens that may use names in ways that only a build could show.
fn note_unreadable_text(tokens: &Tokens<'_, HaskellKind>, names: &mut Builder<'_>) {
    for token in tokens_of(tokens, &[Cpp, OverloadedLabel, QuotedString]) {
        let before = tokens.source()[..token.range().start].trim_end_matches([' ', '$', '(']);
        if token.kind() != QuotedString || NAME_LOOKUPS.iter().any(|it| before.ends_with(it)) {
            names.unknown_uses(token.range());
        }
    }
}

struct Walk<'t, 'b, 's> {
    names: &'b mut Builder<'s>,
    extensions: Extensions,
    module: &'t str,
    /// The functions that `-main-is` names, each with its module.
    main_functions: Vec<String>,
    /// In a boot file: an import of the module that it stands for, which has the definitions.
    booted: Option<ImportId>,
    conditionals: Conditionals<'t>,
    /// For a field or a top-level function: the first type that declares it, or `""`.
    declared_in: HashMap<&'t str, &'t str>,
    /// By word: where the latest view pattern's expression that spells it ends.
    view_ends: HashMap<&'t str, usize>,
    pending: Vec<(Node<'t>, Context)>,
}

/// Where a node stands.
#[derive(Clone, Copy)]
struct Context {
    /// The scope that its uses see.
    scope: Scope,
    /// In a pattern: where its variables go.
    binder: Option<Binder>,
    /// The scope around the nearest `proc`, which is all that the left of `-<` sees.
    outside_proc: Scope,
    splice: Option<SpliceOf>,
}

impl Context {
    const TOP: Context =
        Context { scope: Scope::FILE, binder: None, outside_proc: Scope::FILE, splice: None };

    fn binding(self, binder: Binder) -> Context {
        Context { binder: Some(binder), ..self }
    }
}

/// Where the variables of a pattern or a group of bindings are defined.
#[derive(Clone, Copy)]
struct Binder {
    scope: Scope,
    visible_from: usize,
    kind: SymbolKind,
    /// Whether they all see each other, as those of a `let` do.
    is_recursive: bool,
}

impl Binder {
    fn variables(scope: Scope) -> Binder {
        Binder { scope, visible_from: 0, kind: SymbolKind::Variable, is_recursive: false }
    }

    fn parameters(scope: Scope) -> Binder {
        Binder { kind: SymbolKind::Parameter, ..Binder::variables(scope) }
    }

    fn recursive(scope: Scope) -> Binder {
        Binder { is_recursive: true, ..Binder::variables(scope) }
    }
}

/// What a Template Haskell splice makes.
#[derive(Clone, Copy, PartialEq)]
enum SpliceOf {
    Declarations,
    /// An expression, a pattern or a type.
    Term,
}

impl<'t> Walk<'t, '_, '_> {
    fn visit(&mut self, node: Node<'t>, context: Context) {
        match node.kind() {
            // A bare `Name` that reaches here is an operator, in an expression or a pattern.
            NameExpr | ConstructorPat | Name => _ = self.use_value(node, context),
            LambdaExpr | Alternative => self.function(node, context),
            LetExpr => self.let_expression(node, context),
            Block => self.local_declarations(node, context),
            DoExpr => self.do_expression(node, context),
            GuardedBody | ChainExpr => self.statements_then_body(node, context),
            ComprehensionExpr => self.comprehension(node, context),
            RecordExpr => self.record_expression(node, context),
            FieldAccessExpr | ProjectionExpr => self.record_dot(node, context),
            ProcExpr => self.function(node, Context { outside_proc: context.scope, ..context }),
            ArrowCommand => self.arrow_command(node, context),
            QuoteExpr => self.quotation(node, context),
            NameQuoteExpr => self.name_quotation(node, context),
            Splice => self.splice(node, context),
            // A splice may take a name as a string, and `getField @"x"` takes a field's.
            LiteralExpr if context.splice.is_some() => self.names.unknown_uses(node.range()),
            LiteralType => self.names.unknown_uses(node.range()),
            // This one is `{-# SCC label #-}`, whose label names nothing.
            Pragma => {}

            VariablePat => _ = self.bind_variable(node, context),
            TypedPat => self.typed_pattern(node, context),
            ViewPat => self.view_pattern(node, context),
            RecordPat => self.record_pattern(node, context),

            NameType => _ = self.use_type(node, context),
            InfixType | Dependency | DefaultDecl | RoleAnnotation => self.type_names(node, context),
            PromotedType => self.promoted_type(node, context),
            TypeBinder => self.type_binder(node, context),
            ForallType | TypeEquation => {
                let inner = self.enter(context, node.range());
                self.queue_children(node, inner);
            }
            FieldDecl | ImplicitBinding => self.queue_all_but_names(node, context),
            _ => self.queue_children(node, context),
        }
    }

    /// The context of a new scope that covers `range`.
    fn enter(&mut self, outer: Context, range: Range<usize>) -> Context {
        let scope = self.names.scope(outer.scope, range.clone());
        self.conditionals.note_scope(scope, range);
        Context { scope, binder: None, ..outer }
    }

    fn queue(&mut self, node: Node<'t>, context: Context) {
        self.pending.push((node, context));
    }

    fn queue_children(&mut self, node: Node<'t>, context: Context) {
        self.pending.extend(node.children().map(|child| (child, context)));
    }

    fn queue_all_but_names(&mut self, node: Node<'t>, context: Context) {
        let others = node.children().filter(|child| child.kind() != Name);
        self.pending.extend(others.map(|child| (child, context)));
    }
}

fn children_of(node: Node<'_>, kind: HaskellKind) -> impl Iterator<Item = Node<'_>> {
    node.children().filter(move |child| child.kind() == kind)
}

/// The bytes of the first token of this kind that is directly in `node`.
fn token_of(node: Node<'_>, kind: HaskellKind) -> Option<Range<usize>> {
    node.child_tokens().find(|token| token.kind() == kind).map(|token| token.range())
}

/// Whether `word` is a token directly in `node`.
fn has_keyword(node: Node<'_>, word: &str) -> bool {
    node.child_tokens().any(|token| token.text() == word)
}
