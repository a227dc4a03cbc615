//! Data types, synonyms, families, classes and instances.

use shiner_names::{Scope, SymbolKind, Value};

use super::bindings::{Body, Group};
use super::word::Word;
use super::{Binder, Context, Node, TYPE, VALUE, Walk, children_of, has_keyword};
use crate::HaskellKind::*;

/// The type that some constructors belong to.
#[derive(Clone, Copy)]
struct DataType<'t> {
    value: Value,
    name: &'t str,
    /// Where its constructors and fields are defined.
    binder: Binder,
    /// In `type data`, the constructors are types.
    is_type_data: bool,
}

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn type_declaration(&mut self, node: Node<'t>, group: Group<'t>) {
        match node.kind() {
            DataDecl => self.data(node, group),
            TypeSynonym | TypeFamily | DataFamily => {
                let inner = self.enter(group.context, node.range());
                for child in node.children() {
                    match child.kind() {
                        DeclHead => _ = self.declared_head(child, SymbolKind::Type, inner, group),
                        // The equations of a closed family do not see its head's variables.
                        Block => self.queue(child, group.context),
                        _ => self.queue(child, inner),
                    }
                }
            }
            KindSignature => {
                let binder = Binder { kind: SymbolKind::Type, ..group.binder };
                Word::declared_by(node).map(|word| self.define(binder, TYPE, word, &[]));
                self.queue_all_but_names(node, group.context);
            }
            TypeInstance if group.body_of.is_some() => {
                let inner = self.enter(group.context, node.range());
                let mut sides = children_of(node, TypeEquation).flat_map(Node::children).peekable();
                sides.next_if(|it| it.kind() == Forall).inspect(|&it| self.queue(it, inner));
                sides.next().map(|left| self.family(left, inner, group));
                sides.for_each(|right| self.queue(right, inner));
            }
            ClassDecl | InstanceDecl if group.body_of.is_none() => {
                self.class_or_instance(node, group)
            }
            _ => self.queue(node, group.context),
        }
    }

    /// Defines the `T` of `T a b`, and its variables in the scope of `inner`.
    fn declared_head(
        &mut self,
        head: Node<'t>,
        kind: SymbolKind,
        inner: Context,
        group: Group<'t>,
    ) -> Option<(Value, &'t str)> {
        let heads = || std::iter::successors(Some(head), |head| head.child(DeclHead));
        for variable in heads().flat_map(|head| children_of(head, TypeBinder)) {
            // An associated type repeats the variables of its class, and binds only the others.
            let is_repeated = matches!(group.body_of, Some(Body::Class { head, .. })
                if Word::of(variable).is_some_and(|word| head.tokens().any(|it| it.text() == word.text)));
            match is_repeated {
                true => self.type_names(variable, inner),
                false => self.queue(variable, inner),
            }
        }
        let word = heads().find_map(Word::declared_by)?;
        let binder = Binder { kind, ..group.binder };
        Some((self.define(binder, TYPE, word, group.class().as_slice()), word.text))
    }

    /// Uses the family on the left of an equation. In an instance, it need not be in scope.
    fn family(&mut self, left: Node<'t>, inner: Context, group: Group<'t>) -> Option<Value> {
        let name = self.applied_name(left, inner)?;
        match group.class() {
            Some(class) => Some(self.names.member(class, TYPE, Word::of(name)?).value()),
            None => self.use_type(name, inner),
        }
    }

    fn class_or_instance(&mut self, node: Node<'t>, group: Group<'t>) {
        let inner = self.enter(group.context, node.range());
        let mut body_of = Body::Instance { class: Value::UNKNOWN };
        for child in node.children() {
            match child.kind() {
                DeclHead => {
                    let class = self.declared_head(child, SymbolKind::Interface, inner, group);
                    body_of =
                        Body::Class { class: class.map_or(Value::UNKNOWN, |it| it.0), head: child };
                }
                Block => self
                    .declarations(child, Group { context: inner, body_of: Some(body_of), ..group }),
                Pragma => {}
                _ if node.kind() == InstanceDecl => {
                    let class =
                        self.applied_name(child, inner).and_then(|it| self.use_type(it, inner));
                    body_of = class.map_or(body_of, |class| Body::Instance { class });
                }
                _ => self.queue(child, inner),
            }
        }
    }

    fn data(&mut self, node: Node<'t>, group: Group<'t>) {
        let inner = self.enter(group.context, node.range());
        let is_type_data = has_keyword(node, "type");
        let mut ty =
            DataType { value: Value::UNKNOWN, name: "", binder: group.binder, is_type_data };
        for child in node.children() {
            match child.kind() {
                DeclHead => {
                    let head = self.declared_head(child, SymbolKind::Type, inner, group);
                    (ty.value, ty.name) = head.unwrap_or((ty.value, ty.name));
                }
                InstanceHead => {
                    ty.value = self.family(child, inner, group).unwrap_or(ty.value);
                    // Each instance is a type of its own, so its last word tells them apart.
                    ty.name = child.tokens().last().map_or("", |token| token.text());
                }
                DataConstructor => {
                    let has_forall = child.child(Forall).is_some();
                    let context = if has_forall { self.enter(inner, child.range()) } else { inner };
                    self.constructors(child, ty, context);
                }
                // A constructor with a signature does not see the head's variables.
                Block => child.children().for_each(|it| self.constructors(it, ty, group.context)),
                _ => self.queue(child, inner),
            }
        }
    }

    /// `C a b`, `C { x :: a }` or `A, B :: T`, with any fields.
    fn constructors(&mut self, node: Node<'t>, ty: DataType<'t>, context: Context) {
        let namespace = if ty.is_type_data { TYPE } else { VALUE };
        let binder = Binder { kind: SymbolKind::Constructor, ..ty.binder };
        let mut owners = vec![ty.value];
        for word in children_of(node, Name).filter_map(Word::of) {
            owners.push(self.define(binder, namespace, word, &[ty.value]));
        }
        self.queue_all_but_names(node, context);

        let wraps_record = |it: &Node<'t>| {
            matches!(it.kind(), ForallType | QualifiedType | FunctionType | RecordType)
        };
        let mut path = std::iter::successors(Some(node), |it| it.children().find(wraps_record));
        let fields = path.find(|it| it.kind() == RecordType).into_iter().flat_map(Node::children);
        for word in fields.flat_map(|field| children_of(field, Name)).filter_map(Word::of) {
            self.field(word, ty, &owners);
        }
    }

    fn field(&mut self, word: Word<'t>, ty: DataType<'t>, owners: &[Value]) {
        let is_duplicate = *self.declared_in.entry(word.text).or_insert(ty.name) != ty.name;
        let may_repeat = self.extensions.duplicate_fields || self.extensions.no_field_selectors;
        if is_duplicate && may_repeat && ty.binder.scope == Scope::FILE && self.booted.is_none() {
            let field = self.names.define(Scope::FILE, VALUE, word, SymbolKind::Field).overloaded();
            _ = owners.iter().fold(field, |field, &owner| field.member_of(owner));
        } else {
            self.define(Binder { kind: SymbolKind::Field, ..ty.binder }, VALUE, word, owners);
        }
    }
}
