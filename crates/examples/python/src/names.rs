//! What a Python file defines and uses. Imports are not followed.
//!
//! A name is local to a block if anything in that block binds it, even further down. So the walk
//! first collects every name, and only then says which scope each is in.

use std::collections::HashMap;

use shiner::names::{self, Builder, Scope, SymbolKind, Value};
use shiner::prelude::*;

use crate::Kind::{self, *};

type Node = SyntaxNode<Kind>;
type Token = SyntaxToken<Kind>;

const NAME: &str = "name";
const BUILTINS: &str = include_str!("builtins.txt");

/// Tells `names` what the file defines and uses.
pub fn names(parse: &Parse<'_, Kind>, names: &mut Builder<'_>) {
    for builtin in BUILTINS.split_whitespace() {
        names.define(Scope::FILE, NAME, names::Name::implicit(builtin), SymbolKind::Other);
    }
    let scope = names.scope(Scope::FILE, 0..parse.shined().source().len());
    names.export_all(scope);
    let module = CodeBlock { kind: Root, outer: None, scope, around_nested: scope, own: [].into() };
    let caller = names.refer(Scope::FILE, "caller", names::Name::implicit("")).optional().value();
    let mut walk =
        Walk { names, blocks: vec![module], found: Vec::new(), caller, has_star_import: false };

    // A stack, since a tree may be too deep for recursion.
    let mut waiting = vec![(parse.root(), MODULE)];
    while let Some((node, block)) = waiting.pop() {
        walk.collect(&node, block);
        waiting.extend(walk.children(&node, block).into_iter().rev());
    }
    for (token, block, role) in std::mem::take(&mut walk.found) {
        match role {
            Role::Use => walk.refer(&token, block),
            Role::Binding => walk.define(&token, block),
        }
    }
}

/// A module, class, function, lambda or comprehension.
struct CodeBlock {
    kind: Kind,
    outer: Option<BlockId>,
    scope: Scope,
    /// The parent of the scopes inside it, which do not see the names of a class.
    around_nested: Scope,
    /// The names that it binds or declares.
    own: HashMap<String, Declared>,
}

/// An index into [`Walk::blocks`].
type BlockId = usize;
const MODULE: BlockId = 0;

#[derive(Clone, Copy, PartialEq)]
enum Declared {
    Local,
    Global,
    Nonlocal,
}

enum Role {
    Use,
    Binding,
}

struct Walk<'a, 's> {
    names: &'a mut Builder<'s>,
    blocks: Vec<CodeBlock>,
    found: Vec<(Token, BlockId, Role)>,
    /// The owner of every parameter, which makes it public: a call in any file may spell it.
    caller: Value,
    has_star_import: bool,
}

impl Walk<'_, '_> {
    /// The children of `node`, each with the block that evaluates it.
    fn children(&mut self, node: &Node, outer: BlockId) -> Vec<(Node, BlockId)> {
        if !matches!(node.kind(), Function | Lambda | Class | Comprehension) {
            return node.children().map(|child| (child, outer)).collect();
        }
        let inner = self.open_block(node, outer);
        let (mut children, mut is_first_clause) = (Vec::new(), true);
        for child in node.children() {
            match (node.kind(), child.kind()) {
                (_, Parameters) => {
                    let parameters = child.children().flat_map(|it| identifiers(&it));
                    parameters.for_each(|name| self.bind(name, inner));
                    children.push((child, outer));
                }
                // Only the first iterable is evaluated outside a comprehension.
                (Comprehension, ForClause) if std::mem::take(&mut is_first_clause) => {
                    let block = |index| if index == 1 { outer } else { inner };
                    children.extend(child.children().enumerate().map(|(i, it)| (it, block(i))));
                }
                (Lambda | Comprehension, _) | (_, Block) => children.push((child, inner)),
                _ => children.push((child, outer)),
            }
        }
        children
    }

    fn open_block(&mut self, node: &Node, outer: BlockId) -> BlockId {
        let (kind, parent) = (node.kind(), self.blocks[outer].around_nested);
        // Of two scopes with one range, completion takes the later.
        let around_nested = self.names.scope(parent, node.text_range());
        let mut scope = around_nested;
        if kind == Class {
            self.names.define(
                around_nested,
                NAME,
                names::Name::implicit("__class__"),
                SymbolKind::Class,
            );
            scope = self.names.scope(parent, node.text_range());
        }
        let own = HashMap::new();
        self.blocks.push(CodeBlock { kind, outer: Some(outer), scope, around_nested, own });
        self.blocks.len() - 1
    }

    /// Notes the names that are tokens of `node` itself.
    fn collect(&mut self, node: &Node, block: BlockId) {
        if node.kind() == ImportFrom && node.children_with_tokens().any(|it| it.kind() == Star) {
            self.has_star_import = true;
            self.names.unknown_definitions(self.blocks[block].scope, NAME);
        }
        let parent = node.parent().map(|it| it.kind());
        for (index, name) in identifiers(node).enumerate() {
            match node.kind() {
                Name if !is_target(node) => self.found.push((name, block, Role::Use)),
                Name if parent == Some(Named) => {
                    self.bind(name, self.outside_comprehensions(block))
                }
                CapturePattern | StarPattern if name.text() == "_" => {}
                Name | Function | Class | Except | Alias => self.bind(name, block),
                CapturePattern | StarPattern | AsPattern => self.bind(name, block),
                Global => self.declare(name, block, Declared::Global),
                Nonlocal => self.declare(name, block, Declared::Nonlocal),
                Path if parent == Some(Alias) => self.imported(node, name, index, block),
                Path if parent == Some(ImportFrom) => {}
                Path if index == 0 => self.found.push((name, block, Role::Use)),
                Path | Attribute | KeywordArgument | KeywordPattern => self.unresolved(&name),
                _ => {}
            }
        }
    }

    /// A name that only types or imports could settle. It stops the rename of what it may be.
    fn unresolved(&mut self, name: &Token) {
        self.names.member(Value::UNKNOWN, NAME, name);
    }

    /// `import a.b` binds `a`, and `from m import a` also uses the `a` of another file.
    fn imported(&mut self, path: &Node, name: Token, index: usize, block: BlockId) {
        if path.ancestors().nth(2).is_some_and(|it| it.kind() == ImportFrom) {
            self.unresolved(&name);
        }
        let has_as = path.parent().is_some_and(|alias| identifiers(&alias).next().is_some());
        if index == 0 && !has_as {
            self.bind(name, block);
        }
    }

    fn bind(&mut self, name: Token, block: BlockId) {
        self.blocks[block].own.entry(name.text().to_owned()).or_insert(Declared::Local);
        self.found.push((name, block, Role::Binding));
    }

    fn declare(&mut self, name: Token, block: BlockId, declared: Declared) {
        self.blocks[block].own.insert(name.text().to_owned(), declared);
        self.found.push((name, block, Role::Use));
    }

    /// `block` and the blocks around it, from the inside out.
    fn chain(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(Some(block), |&inner| self.blocks[inner].outer)
    }

    fn outside_comprehensions(&self, block: BlockId) -> BlockId {
        self.chain(block).find(|&it| self.blocks[it].kind != Comprehension).unwrap_or(MODULE)
    }

    /// The block that `name` belongs to, as seen from `block`. `None` if no block has it.
    fn home(&self, name: &Token, block: BlockId) -> Option<BlockId> {
        let mut visible =
            self.chain(block).filter(|&it| it == block || self.blocks[it].kind != Class);
        visible.find_map(|it| match self.blocks[it].own.get(name.text())? {
            Declared::Local => Some(it),
            Declared::Global => Some(MODULE),
            Declared::Nonlocal => None,
        })
    }

    fn refer(&mut self, name: &Token, block: BlockId) {
        let home = self.home(name, block);
        let declares_it =
            |it: BlockId| self.blocks[it].own.get(name.text()) == Some(&Declared::Global);
        let is_global = home == Some(MODULE) && self.chain(block).any(declares_it);
        self.names.refer(self.blocks[if is_global { MODULE } else { block }].scope, NAME, name);
        match home {
            // A class that has not yet bound its own name reads the global one, as in `x = x`.
            Some(home) if self.blocks[home].kind == Class => self.unresolved(name),
            None if self.has_star_import => self.unresolved(name),
            _ => {}
        }
    }

    fn define(&mut self, name: &Token, block: BlockId) {
        // A `nonlocal` that no function binds has no home, and its use is reported.
        let (Some(home), Some(node)) = (self.home(name, block), name.parent()) else { return };
        let kind = match node.kind() {
            Function => SymbolKind::Function,
            Class => SymbolKind::Class,
            Parameter => SymbolKind::Parameter,
            _ => SymbolKind::Variable,
        };
        if name.text() == "__all__" {
            node.parent().inspect(|statement| self.names.unknown_uses(statement.text_range()));
        }
        let is_attribute = self.blocks[home].kind == Class;
        let mut definition = self.names.define(self.blocks[home].scope, NAME, name, kind);
        if is_attribute || !is_worth_a_warning(&node) {
            definition = definition.may_be_unused();
        }
        match node.kind() {
            _ if is_attribute => {
                definition.cannot_be_renamed("only types could find an attribute's uses")
            }
            Path => {
                definition.cannot_be_renamed("it is the name of what is imported; add `as` first")
            }
            Parameter => definition.member_of(self.caller),
            _ => definition,
        };
    }
}

fn identifiers(node: &Node) -> impl Iterator<Item = Token> + use<> {
    let tokens = node.children_with_tokens().filter_map(|it| it.into_token());
    tokens.filter(|token| token.kind() == Identifier)
}

/// Whether the expression `name` is assigned to or deleted, alone or as part of a tuple.
fn is_target(name: &Node) -> bool {
    let is_group = |it: &Node| matches!(it.kind(), Tuple | ListDisplay | Parenthesized | Starred);
    let whole = name.ancestors().skip(1).take_while(is_group).last().unwrap_or(name.clone());
    let is_first = whole.prev_sibling().is_none();
    match whole.parent().map(|it| it.kind()) {
        Some(Assignment) => is_first || whole.next_sibling().is_some(),
        Some(AugmentedAssignment | AnnotatedAssignment | For | ForClause | Named) => is_first,
        Some(WithItem) => !is_first,
        Some(Delete) => true,
        _ => false,
    }
}

/// Whether a binding by `node` that is never used is likely a mistake. A loop's variable is not.
fn is_worth_a_warning(node: &Node) -> bool {
    node.kind() == Name && node.parent().is_some_and(|it| it.kind() == Assignment)
}
