//! What a Dhall file defines, uses and imports.
//!
//! Each node is given a [`Value`] from those of its children, which says what fields it has.

use std::collections::HashMap;
use std::ops::Range;

use shiner_names::{Builder, Name, Scope, SymbolKind, Value};
use shiner_syntax::rowan::WalkEvent;
use shiner_syntax::{Parse, SyntaxNode, SyntaxToken};

use super::DhallKind;
use super::ast::{self, AstNode};

type Node = SyntaxNode<DhallKind>;

const VARIABLE: &str = "variable";
/// The alternatives of a union are fields too, since both are selected with a dot.
const FIELD: &str = "field";

/// Tells `names` what the file defines, uses and imports. `parse` is from `parse_grammar`.
pub fn names(parse: &Parse<'_, DhallKind>, names: &mut Builder<'_>) {
    let mut walk = Walk { names, last_assert: None };
    // The nodes that have been entered. A tree may be too deep for recursion.
    let mut open: Vec<(Scope, Vec<Part>)> = Vec::new();
    for event in parse.root().preorder() {
        match event {
            WalkEvent::Enter(node) => {
                let outer = open.last().map_or(Scope::FILE, |(scope, _)| *scope);
                open.push((walk.scope_of(&node, outer), Vec::new()));
            }
            WalkEvent::Leave(node) => {
                let Some((scope, parts)) = open.pop() else { return };
                let value = walk.value_of(&node, scope, &parts);
                match open.last_mut() {
                    Some((_, siblings)) => siblings.push(Part { node, value }),
                    None => walk.names.export_value(value),
                }
            }
        }
    }
}

/// A child that has been walked. The value of a field or a clause is that of its expression.
struct Part {
    node: Node,
    value: Value,
}

/// The places that give one field of a record, of which `{ a.b = 1, a.c = 2 }` has two for `a`.
#[derive(Default)]
struct Field<'p> {
    /// Each name, and whether it is a pun.
    names: Vec<(Label, bool)>,
    values: Vec<&'p Part>,
    /// The record that its dotted fields make.
    inner: Option<Scope>,
}

struct Walk<'a, 's> {
    names: &'a mut Builder<'s>,
    /// The offset of the last `assert` so far.
    last_assert: Option<usize>,
}

impl Walk<'_, '_> {
    fn scope_of(&mut self, node: &Node, outer: Scope) -> Scope {
        use DhallKind::*;
        match node.kind() {
            LetExpr | LambdaExpr | ArrowExpr => self.names.scope(outer, node.text_range()),
            // Imports are resolved before any variable is bound.
            Headers => Scope::FILE,
            _ => outer,
        }
    }

    fn value_of(&mut self, node: &Node, scope: Scope, parts: &[Part]) -> Value {
        use DhallKind::*;
        let value = match node.kind() {
            Root | ParenExpr | LetExpr | ValueField | TypeField | WithClause | TypeProjection => {
                expressions(parts).next_back().map(|it| it.value)
            }
            VariableExpr => self.variable(node, scope),
            LetBinding | Binder => self.binding(node, scope, parts),
            ArrowExpr => self.arrow(scope, parts),
            AnnotatedExpr => first_known(parts),
            RecordExpr => Some(self.record(scope, parts)),
            RecordTypeExpr => Some(self.type_members(parts, SymbolKind::Field)),
            UnionExpr => Some(self.type_members(parts, SymbolKind::Constructor)),
            SelectorExpr => self.selection(parts),
            OperatorExpr => self.operation(node, parts),
            WithExpr => self.with(parts),
            CompletionExpr => self.completion(parts),
            ImportExpr => self.import(node),
            AssertExpr => {
                self.last_assert = Some(node.text_range().start().into());
                None
            }
            _ => None,
        };
        value.unwrap_or(Value::UNKNOWN)
    }

    fn variable(&mut self, node: &Node, scope: Scope) -> Option<Value> {
        let (variable, label) = (ast::VariableExpr::cast(node.clone())?, labels(node).next()?);
        let mut found = self.names.refer(scope, VARIABLE, label.name());
        if let (Some(at), Some(index)) = (variable.at_token(), variable.index()) {
            found =
                found.skipping(natural(index.text()), at.text_range().cover(index.text_range()));
        }
        Some(found.value())
    }

    fn binding(&mut self, node: &Node, scope: Scope, parts: &[Part]) -> Option<Value> {
        let (range, label) = (Range::<usize>::from(node.text_range()), labels(node).next()?);
        let last = expressions(parts).next_back();
        let kind = match (node.kind(), last.map(|it| it.node.kind())) {
            (DhallKind::Binder, _) => SymbolKind::Parameter,
            (_, Some(DhallKind::LambdaExpr)) => SymbolKind::Function,
            (_, Some(DhallKind::RecordTypeExpr | DhallKind::UnionExpr)) => SymbolKind::Type,
            _ => SymbolKind::Variable,
        };
        // A parameter has the fields of its type.
        let value = first_known(expressions(parts).rev()).unwrap_or(Value::UNKNOWN);
        let definition = self.names.define(scope, VARIABLE, label.name(), kind);
        let definition = definition.visible_from(range.end).stands_for(value);
        // A `let` that holds an `assert` is a test, and is there to be type checked.
        if kind == SymbolKind::Parameter || self.last_assert.is_some_and(|at| range.contains(&at)) {
            definition.may_be_unused();
        }
        None
    }

    /// `A -> B` is short for `forall (_ : A) -> B`, which `_@1` counts.
    fn arrow(&mut self, scope: Scope, parts: &[Part]) -> Option<Value> {
        for domain in expressions(parts).rev().skip(1) {
            let definition =
                self.names.define(scope, VARIABLE, Name::implicit("_"), SymbolKind::Parameter);
            definition.visible_from(domain.node.text_range().end());
        }
        None
    }

    fn record(&mut self, scope: Scope, parts: &[Part]) -> Value {
        let record = self.names.record();
        let mut fields: Vec<(Scope, Field<'_>)> = Vec::new();
        let mut indices: HashMap<(Scope, String), usize> = HashMap::new();
        for part in parts {
            let Some(written) = ast::ValueField::cast(part.node.clone()) else { continue };
            let (mut owner, mut path) = (record, path_of(&part.node).into_iter().peekable());
            while let Some(label) = path.next() {
                let index = *indices.entry((owner, label.text.clone())).or_insert(fields.len());
                if index == fields.len() {
                    fields.push((owner, Field::default()));
                }
                let field = &mut fields[index].1;
                let is_last = path.peek().is_none();
                let is_pun = is_last && owner == record && written.equals_token().is_none();
                field.names.push((label, is_pun));
                if !is_last {
                    owner = *field.inner.get_or_insert_with(|| self.names.record());
                } else if !is_pun {
                    field.values.push(part);
                }
            }
        }
        fields.iter().for_each(|(owner, field)| self.field(scope, *owner, field));
        record.into()
    }

    /// Defines `field` in the record `owner`. One that is given twice has both values, as by `/\`.
    fn field(&mut self, scope: Scope, owner: Scope, field: &Field<'_>) {
        let pun = |(label, is_pun): &(Label, bool)| {
            is_pun.then(|| self.names.refer(scope, VARIABLE, label.with_backticks()).value())
        };
        let variables: Vec<Option<Value>> = field.names.iter().map(pun).collect();
        let values = (field.values.iter().map(|it| it.value))
            .chain(variables.iter().flatten().copied())
            .chain(field.inner.map(Value::from));
        let value = values.reduce(|a, b| self.names.merge_recursively(a, b));
        let value = value.unwrap_or(Value::UNKNOWN);
        for ((label, is_pun), variable) in field.names.iter().zip(variables) {
            let name = if *is_pun { label.with_backticks() } else { label.name() };
            let definition = self.define_field(owner, name, SymbolKind::Field, value);
            if let Some(variable) = variable {
                self.names.pun(definition, " = ", variable);
            }
        }
    }

    fn define_field<'n>(
        &mut self,
        owner: Scope,
        name: impl Into<Name<'n>>,
        kind: SymbolKind,
        value: Value,
    ) -> Value {
        let reason =
            "it is part of a type, and only type checking could find all that must match it";
        self.names
            .define(owner, FIELD, name, kind)
            .stands_for(value)
            .cannot_be_renamed(reason)
            .value()
    }

    /// The fields of a record type, or the alternatives of a union.
    fn type_members(&mut self, parts: &[Part], kind: SymbolKind) -> Value {
        let owner = self.names.record();
        for part in parts {
            let Some(label) = labels(&part.node).next() else { continue };
            self.define_field(owner, label.name(), kind, part.value);
        }
        owner.into()
    }

    fn selection(&mut self, parts: &[Part]) -> Option<Value> {
        let (base, selectors) = parts.split_first()?;
        Some(selectors.iter().fold(base.value, |owner, selector| match selector.node.kind() {
            DhallKind::FieldSelector => {
                labels(&selector.node).next().map_or(Value::UNKNOWN, |it| self.member(owner, &it))
            }
            DhallKind::Projection => self.projection(owner, &selector.node),
            _ => selector.value,
        }))
    }

    fn member(&mut self, owner: Value, label: &Label) -> Value {
        self.names.member(owner, FIELD, label.name()).value()
    }

    /// Each name in `r.{ a, b }` is a use of a field of `r`, and defines one of the result.
    fn projection(&mut self, owner: Value, node: &Node) -> Value {
        let result = self.names.record();
        for label in labels(node) {
            let field = self.member(owner, &label);
            self.define_field(result, label.name(), SymbolKind::Field, field);
        }
        result.into()
    }

    fn operation(&mut self, node: &Node, parts: &[Part]) -> Option<Value> {
        let values = parts.iter().map(|it| it.value);
        match operator(node)?.text() {
            "//" | "⫽" => values.reduce(|a, b| self.names.merge(a, b)),
            "/\\" | "∧" | "//\\\\" | "⩓" => {
                values.reduce(|a, b| self.names.merge_recursively(a, b))
            }
            // `missing sha256:… ? ./a` is how a local import is cached.
            "?" => parts.iter().find(|it| !is_missing(&it.node)).map(|it| it.value),
            _ => None,
        }
    }

    fn with(&mut self, parts: &[Part]) -> Option<Value> {
        let (base, clauses) = parts.split_first()?;
        Some(clauses.iter().fold(base.value, |base, clause| self.update(base, clause)))
    }

    /// `r with a.b = e` is `r // { a = r.a // { b = e } }`. Each name may be old or new, so it is
    /// both a use and a definition.
    fn update(&mut self, base: Value, clause: &Part) -> Value {
        let mut steps = Vec::new();
        let (mut owner, mut value) = (base, clause.value);
        for label in path_of(&clause.node) {
            // What is inside an `Optional` is not followed.
            if label.text == "?" && label.token.len() == 1 {
                value = Value::UNKNOWN;
                break;
            }
            let old = self.names.member(owner, FIELD, label.name()).optional().value();
            steps.push((std::mem::replace(&mut owner, old), label));
        }
        steps.into_iter().rev().fold(value, |value, (owner, label)| {
            let changed = self.names.record();
            self.define_field(changed, label.name(), SymbolKind::Field, value);
            self.names.merge(owner, changed.into())
        })
    }

    /// `T::r` is `(T.default // r) : T.Type`, so the fields of `r` are uses of those of the type.
    fn completion(&mut self, parts: &[Part]) -> Option<Value> {
        let [schema, record] = parts else { return None };
        let ty = self.names.member(schema.value, FIELD, Name::implicit("Type")).optional().value();
        let fields = record.node.children().filter(|it| it.kind() == DhallKind::ValueField);
        for field in fields {
            let is_pun = field.children().count() == 1;
            let Some(label) = path_of(&field).into_iter().next() else { continue };
            self.names.member(
                ty,
                FIELD,
                if is_pun { label.with_backticks() } else { label.name() },
            );
        }
        Some(self.names.merge(ty, record.value))
    }

    /// Nothing is read for a URL, `env:` or `~`, whose meaning depends on who runs the file.
    fn import(&mut self, node: &Node) -> Option<Value> {
        let import = ast::ImportExpr::cast(node.clone()).filter(|it| it.as_token().is_none())?;
        let target = import.target().filter(|it| it.kind() == DhallKind::Path)?;
        if target.text().starts_with('~') {
            return None;
        }
        let path = target.text().replace('"', "");
        let import = self.names.import(Scope::FILE, (path.as_str(), target.text_range().into()));
        Some(if has_fallback(node) { import.value() } else { import.required().value() })
    }
}

/// Of an expression and then its types, the value of the first that says what fields it has.
fn first_known<'p>(parts: impl IntoIterator<Item = &'p Part>) -> Option<Value> {
    parts.into_iter().map(|it| it.value).find(|&value| value != Value::UNKNOWN)
}

fn is_missing(node: &Node) -> bool {
    let target = ast::ImportExpr::cast(node.clone()).and_then(|it| it.target());
    target.is_some_and(|it| it.text() == "missing")
}

/// Whether `node` is somewhere left of a `?`.
fn has_fallback(node: &Node) -> bool {
    let is_alternative = |it: Node| operator(&it).is_some_and(|it| it.text() == "?");
    node.ancestors()
        .any(|it| it.next_sibling().is_some() && it.parent().is_some_and(is_alternative))
}

/// A name, plain or in backticks.
struct Label {
    text: String,
    token: Range<usize>,
}

impl Label {
    /// Its range is inside any backticks, so that a rename keeps them.
    fn name(&self) -> (&str, Range<usize>) {
        let backtick = usize::from(!self.text.is_empty() && self.text.len() < self.token.len());
        (&self.text, self.token.start + backtick..self.token.end - backtick)
    }

    /// For a pun, which a rename writes out as two names.
    fn with_backticks(&self) -> (&str, Range<usize>) {
        (&self.text, self.token.clone())
    }
}

fn labels(node: &Node) -> impl Iterator<Item = Label> + use<> {
    let names = node.children().filter_map(ast::Name::cast);
    names.filter_map(|it| Some(Label { text: it.text(), token: it.token()?.text_range().into() }))
}

/// The `a.b` of a field or a `with`.
fn path_of(node: &Node) -> Vec<Label> {
    let paths = node.children().filter(|it| it.kind() == DhallKind::FieldPath);
    paths.flat_map(|path| labels(&path)).collect()
}

fn expressions(parts: &[Part]) -> impl DoubleEndedIterator<Item = &Part> {
    parts.iter().filter(|it| ast::Expr::can_cast(it.node.kind()))
}

fn operator(node: &Node) -> Option<SyntaxToken<DhallKind>> {
    ast::OperatorExpr::cast(node.clone())?.operators().next()
}

/// An index that does not fit is beyond every binder.
fn natural(text: &str) -> usize {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (text, 10),
    };
    usize::from_str_radix(digits, radix).unwrap_or(usize::MAX)
}
