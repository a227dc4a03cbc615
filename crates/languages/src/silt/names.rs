//! What a Silt file defines, uses and imports.

use std::collections::{HashMap, HashSet};

use shiner_names::{Builder, Definition, Scope, SymbolKind, Value};
use shiner_syntax::{Parse, SyntaxNode, SyntaxToken};

use super::SiltKind::{self, *};

type Node = SyntaxNode<SiltKind>;

/// Types are values, and a module or a type may qualify a name, so there is one namespace.
const NAME: &str = "name";
const HOLE: char = '_';

/// Tells `names` what the file defines, uses and imports.
pub fn names(parse: &Parse<'_, SiltKind>, names: &mut Builder<'_>) {
    let root = parse.root();
    let modules = root.descendants().filter(|it| matches!(it.kind(), ModuleDecl | ImportDecl));
    let qualifiers: HashMap<String, bool> = modules
        .filter_map(|it| Some((dotted(&child(&it, QualifiedName)?), is_nested(&it))))
        .collect();
    let longest_qualifier = qualifiers.keys().map(String::len).max().unwrap_or(0);
    let mut walk = Walk { qualifiers, longest_qualifier, names, pending: Vec::new() };
    walk.declarations(&root, Place { scope: Scope::FILE, fields: Scope::FILE });
    while let Some((node, place)) = walk.pending.pop() {
        walk.node(&node, place);
    }
}

#[derive(Clone, Copy)]
struct Place {
    scope: Scope,
    /// Where the `a` of `record { a = b }` is looked for, which no variable hides.
    fields: Scope,
}

struct Walk<'a, 's> {
    names: &'a mut Builder<'s>,
    /// The name of each module that the file imports or declares, and whether it is a nested one.
    qualifiers: HashMap<String, bool>,
    /// In bytes. No longer start of a dotted name need be looked up.
    longest_qualifier: usize,
    /// The nodes still to walk. A tree may be too deep for recursion.
    pending: Vec<(Node, Place)>,
}

impl<'s> Walk<'_, 's> {
    fn node(&mut self, node: &Node, place: Place) {
        match node.kind() {
            QualifiedName => self.refer(node, place.scope),
            Block => self.declarations(node, place),
            LetExpr | LambdaExpr | ForallExpr | ArrowExpr | Binder => {
                let inner = self.enter(node, place);
                self.telescope(node, inner);
            }
            FieldAssignment => {
                words_in(node).for_each(|it| _ = self.names.refer(place.fields, NAME, &it));
                self.children(node, place);
            }
            _ => self.children(node, place),
        }
    }

    fn children(&mut self, node: &Node, place: Place) {
        self.pending.extend(node.children().map(|child| (child, place)));
    }

    fn enter(&mut self, node: &Node, place: Place) -> Place {
        Place { scope: self.names.scope(place.scope, node.text_range()), ..place }
    }

    /// Binds the parameters in `node`, each from its end on, and queues the rest of it.
    fn telescope(&mut self, node: &Node, place: Place) {
        let binds_names = matches!(node.kind(), Binder | Parameters);
        for word in words_in(node).filter(|_| binds_names) {
            let end =
                if node.kind() == Binder { node.text_range() } else { word.text_range() }.end();
            self.define(place.scope, &word, SymbolKind::Parameter)
                .visible_from(end)
                .may_be_unused();
        }
        for child in node.children() {
            match (node.kind(), child.kind()) {
                (ArrowExpr, ApplicationExpr) | (_, Parameters) => self.telescope(&child, place),
                (ArrowExpr | ApplicationExpr | Parameters, Binder) => self.telescope(&child, place),
                _ => self.pending.push((child, place)),
            }
        }
    }

    fn declarations(&mut self, block: &Node, mut place: Place) {
        let is_local = block.parent().is_some_and(|it| matches!(it.kind(), Clause | LetExpr));
        if !is_local || block.children().any(|it| it.kind() == RecordDecl) {
            place.fields = place.scope;
        }
        let mut signatures = Signatures::default();
        for node in block.children() {
            match node.kind() {
                ModuleDecl => self.module(&node, place),
                ImportDecl => self.import(&node, place.scope),
                DataDecl | RecordDecl => self.type_declaration(&node, place),
                Clause => self.clause(&node, place, &signatures),
                FixityDecl => words_in(&node)
                    .for_each(|it| _ = self.names.refer(place.scope, NAME, &it).optional()),
                Signature => {
                    signatures.add(&node);
                    words_in(&node)
                        .for_each(|it| _ = self.define(place.scope, &it, SymbolKind::Function));
                    self.children(&node, place);
                }
                _ => self.pending.push((node, place)),
            }
        }
    }

    fn module(&mut self, node: &Node, place: Place) {
        let parameters = self.enter(node, place);
        let body = self.enter(node, parameters);
        for child in node.children() {
            match child.kind() {
                QualifiedName if is_nested(node) => {
                    let name = (&*dotted(&child), child.text_range().into());
                    self.names
                        .define(place.scope, NAME, name, SymbolKind::Module)
                        .stands_for(body.scope);
                }
                QualifiedName => {
                    self.names.module(body.scope, &dotted(&child));
                    self.names.export_all(body.scope);
                }
                Parameters => self.telescope(&child, parameters),
                _ => self.pending.push((child, body)),
            }
        }
    }

    fn import(&mut self, node: &Node, scope: Scope) {
        let Some(name) = child(node, QualifiedName) else { return };
        let module = dotted(&name);
        let import = self.names.import(scope, (&*module, name.text_range().into()));
        let import = import.qualified(&module).required();
        if node.first_token().is_some_and(|token| token.kind() == OpenKw) {
            import.unqualified();
        }
    }

    /// Constructors and fields are defined beside their type, and may share their names.
    fn type_declaration(&mut self, node: &Node, place: Place) {
        let parameters = self.enter(node, place);
        let body = self.enter(node, parameters);
        let owner = words_in(node).next().map_or(Value::UNKNOWN, |name| {
            self.define(place.scope, &name, SymbolKind::Type).stands_for(body.scope).value()
        });
        for child in node.children() {
            match child.kind() {
                Parameters => self.telescope(&child, parameters),
                Block => {
                    for member in child.children() {
                        let kind = match member.kind() {
                            ConstructorDecl | RecordConstructorDecl => SymbolKind::Constructor,
                            FieldDecl => SymbolKind::Field,
                            _ => continue,
                        };
                        for word in words_in(&member) {
                            self.define(place.scope, &word, kind).member_of(owner).overloaded();
                        }
                    }
                    self.pending.push((child, body));
                }
                _ => self.pending.push((child, parameters)),
            }
        }
    }

    fn clause(&mut self, node: &Node, place: Place, signatures: &Signatures) {
        let patterns = self.enter(node, place);
        let body = self.enter(node, patterns);
        let atoms = child(node, Patterns).into_iter().flat_map(|it| it.children());
        let words: Vec<_> = atoms.filter_map(|atom| plain_word(&atom)).collect();
        let head = signatures.head_of(&words);
        match head.as_slice() {
            [name]
                if !signatures.parts.contains_key(name.text()) || signatures.has(name.text()) =>
            {
                let has_patterns =
                    child(node, Patterns).is_some_and(|it| it.children().count() > 1);
                self.define(
                    place.scope,
                    name,
                    if has_patterns { SymbolKind::Function } else { SymbolKind::Variable },
                );
            }
            parts => parts.iter().for_each(|part| _ = self.names.refer(place.scope, NAME, part)),
        }
        let with = child(node, WithClause).into_iter().flat_map(|it| it.children());
        for child in node.children().filter(|it| it.kind() != WithClause).chain(with) {
            match child.kind() {
                Patterns => self.patterns(child, patterns, &head),
                _ => self.pending.push((child, body)),
            }
        }
    }

    /// A word in a pattern is a constructor if one of that name is visible, and otherwise binds.
    fn patterns(&mut self, patterns: Node, place: Place, head: &[SyntaxToken<SiltKind>]) {
        let mut pending = vec![patterns];
        while let Some(node) = pending.pop() {
            match (node.kind(), plain_word(&node)) {
                (_, Some(word)) if head.contains(&word) => {}
                (_, Some(word)) => {
                    let variable =
                        self.names.define(place.scope, NAME, &word, SymbolKind::Parameter);
                    variable.unless_visible(SymbolKind::Constructor).may_be_unused();
                }
                (Patterns | ParenExpr | ApplicationExpr | RecordExpr, _) => {
                    pending.extend(node.children())
                }
                (FieldAssignment, _) => {
                    words_in(&node).for_each(|it| _ = self.names.refer(place.fields, NAME, &it));
                    pending.extend(node.children().filter(|it| it.kind() != Name));
                }
                (Binder, _) => self.telescope(&node, place),
                _ => self.pending.push((node, place)),
            }
        }
    }

    /// In `A.B.c.d`, the longest start that names a module is the qualifier, and the rest are members.
    fn refer(&mut self, node: &Node, scope: Scope) {
        let segments: Vec<_> = identifiers(node).collect();
        let Some(first) = segments.first() else { return };
        let (mut prefix, mut module) = (String::new(), None);
        for (count, segment) in (1..segments.len()).zip(&segments) {
            prefix += segment.text();
            if let Some(&is_nested) = self.qualifiers.get(&prefix) {
                module = Some((prefix.clone(), count, is_nested));
            }
            prefix.push('.');
            if prefix.len() > self.longest_qualifier {
                break;
            }
        }
        let (owner, count) = match module {
            None => (self.names.refer(scope, NAME, first), 1),
            Some((module, count, true)) => {
                let range = first.text_range().cover(segments[count - 1].text_range());
                (self.names.refer(scope, NAME, (&*module, range.into())), count)
            }
            Some((module, count, false)) => {
                (self.names.refer(scope, NAME, &segments[count]).qualified(&module), count + 1)
            }
        };
        let mut owner = owner.value();
        for member in &segments[count..] {
            owner = self.names.member(owner, NAME, member).value();
        }
    }

    fn define(
        &mut self,
        scope: Scope,
        name: &SyntaxToken<SiltKind>,
        kind: SymbolKind,
    ) -> Definition<'_, 's> {
        self.names.define(scope, NAME, name, kind).mixfix(HOLE)
    }
}

/// The signatures so far in one block. They say which words of a clause name its function.
#[derive(Default)]
struct Signatures {
    names: HashSet<String>,
    /// For the first part of each mixfix name, the latest name that begins with it.
    parts: HashMap<String, String>,
    latest: Vec<String>,
}

impl Signatures {
    fn add(&mut self, signature: &Node) {
        self.latest = words_in(signature).map(|it| it.text().to_owned()).collect();
        for name in &self.latest {
            self.names.insert(name.clone());
            let first_part = parts(name).next().filter(|part| part != name);
            self.parts.extend(first_part.map(|part| (part.to_owned(), name.clone())));
        }
    }

    fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Which of a clause's `words` name its function: the first, or the parts of a mixfix name.
    fn head_of(&self, words: &[SyntaxToken<SiltKind>]) -> Vec<SyntaxToken<SiltKind>> {
        let spell = |name: &String| {
            let mut rest = words.iter();
            parts(name)
                .map(|part| rest.find(|it| it.text() == part).cloned())
                .collect::<Option<Vec<_>>>()
        };
        let mixfix = words.iter().filter_map(|word| self.parts.get(word.text()));
        let (latest, earlier): (Vec<_>, Vec<_>) =
            mixfix.partition(|name| self.latest.last() == Some(name));
        let signed = || words.first().filter(|it| self.has(it.text())).map(|it| vec![it.clone()]);
        (latest.into_iter().find_map(spell).or_else(signed))
            .or_else(|| earlier.into_iter().find_map(spell))
            .unwrap_or_else(|| words.iter().take(1).cloned().collect())
    }
}

fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split(HOLE).filter(|part| !part.is_empty())
}

fn is_nested(declaration: &Node) -> bool {
    declaration.kind() == ModuleDecl && declaration.parent().is_some_and(|it| it.kind() == Block)
}

fn child(node: &Node, kind: SiltKind) -> Option<Node> {
    node.children().find(|child| child.kind() == kind)
}

fn identifiers(node: &Node) -> impl Iterator<Item = SyntaxToken<SiltKind>> + use<> {
    let tokens = node.children_with_tokens().filter_map(|it| it.into_token());
    tokens.filter(|token| token.kind() == Identifier)
}

/// The names that `node` declares, leaving out `_`.
fn words_in(node: &Node) -> impl Iterator<Item = SyntaxToken<SiltKind>> + use<> {
    node.children().filter(|it| it.kind() == Name).flat_map(|name| identifiers(&name))
}

/// The word of a name with no qualifier.
fn plain_word(node: &Node) -> Option<SyntaxToken<SiltKind>> {
    let mut words = identifiers(node);
    words.next().filter(|_| node.kind() == QualifiedName && words.next().is_none())
}

fn dotted(name: &Node) -> String {
    identifiers(name).map(|it| it.text().to_owned()).collect::<Vec<_>>().join(".")
}
