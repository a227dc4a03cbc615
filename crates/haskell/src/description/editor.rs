//! Haskell's outline and colours.

use shiner_syntax::{SyntaxNode, SyntaxToken};
use shiner_tool::{Color, Symbol, SymbolKind};

use crate::HaskellKind::{self, *};

type Node = SyntaxNode<HaskellKind>;

pub fn symbol(node: &Node) -> Option<Symbol> {
    let kind = match node.kind() {
        ModuleHeader => SymbolKind::Module,
        DataDecl | DataFamily | TypeSynonym | TypeFamily => SymbolKind::Type,
        ClassDecl => SymbolKind::Interface,
        InstanceDecl => SymbolKind::Class,
        DataConstructor | GadtConstructor | PatternSynonym => SymbolKind::Constructor,
        FieldDecl => SymbolKind::Field,
        ForeignDecl => SymbolKind::Function,
        // Outside a class, the outline lists the definition and not its signature.
        Signature if owner(node)? == ClassDecl => SymbolKind::Function,
        // Only a function's first clause is listed, so the local names of the others have no parent.
        FunctionClause | PatternBinding
            if !matches!(owner(node)?, Root | ClassDecl | InstanceDecl) =>
        {
            return None;
        }
        FunctionClause if !repeats_name(node) => SymbolKind::Function,
        PatternBinding if !repeats_name(node) => SymbolKind::Variable,
        _ => return None,
    };
    Some(Symbol::new(kind, name(node)?))
}

/// The kind of the node whose block holds a declaration.
fn owner(declaration: &Node) -> Option<HaskellKind> {
    Some(declaration.parent()?.parent()?.kind())
}

/// The node that names a declaration.
fn name(declaration: &Node) -> Option<Node> {
    let mut children = declaration.children();
    match declaration.kind() {
        InstanceDecl => children.find(|it| it.kind() != Pragma).map(without_context),
        PatternBinding => children.next().filter(|it| it.kind() == VariablePat),
        _ => {
            let is_head = |it: &Node| matches!(it.kind(), DeclHead | FunctionHead | SynonymHead);
            let heads =
                std::iter::successors(Some(declaration.clone()), |it| it.children().find(is_head));
            let innermost = heads.last()?;
            let mut names =
                innermost.children().filter(|it| matches!(it.kind(), Name | InstanceHead));
            // In `pattern a :> b`, the variables are names too.
            let is_variable = |it: &Node| it.first_token().is_some_and(|it| it.kind() == Variable);
            names.find(|it| innermost.kind() != SynonymHead || !is_variable(it))
        }
    }
}

fn without_context(ty: Node) -> Node {
    let inner =
        |it: &Node| it.last_child().filter(|_| matches!(it.kind(), QualifiedType | ForallType));
    std::iter::successors(Some(ty.clone()), inner).last().unwrap_or(ty)
}

/// Whether the declaration above has put this one's name in the outline.
fn repeats_name(binding: &Node) -> bool {
    let is_listed = |above: &Node| match above.kind() {
        Signature => symbol(above).is_some(),
        kind => kind == FunctionClause,
    };
    let above = binding.prev_sibling().filter(is_listed).as_ref().and_then(name);
    above.zip(name(binding)).is_some_and(|(above, this)| above.text() == this.text())
}

pub fn color(token: &SyntaxToken<HaskellKind>) -> Option<Color> {
    Some(match token.kind() {
        CaseKw | DataKw | DerivingKw | DoKw | ElseKw | IfKw | InKw | LetKw | ModuleKw
        | NewtypeKw | OfKw | ProcKw | RecKw | ThenKw | TypeKw | WhereKw | Keyword => Color::Keyword,
        IgnoredPragma | UnknownPragma | LeftPragma | RightPragma | Cpp => Color::Macro,
        Integer | Float => Color::Number,
        Character | QuasiQuote => Color::String,
        Operator | Backslash | Equals | Pipe | DotDot | DoubleColon | LeftArrow | RightArrow => {
            Color::Operator
        }
        ImplicitParameter => Color::Parameter,
        OverloadedLabel => Color::Field,
        Constructor => match places(token)? {
            (Name, ModuleHeader | Import) => Color::Module,
            (NameType, _)
            | (
                Name,
                DeclHead | InfixType | KindSignature | RoleAnnotation | Entity | DefaultDecl,
            ) => Color::Type,
            _ => Color::Constructor,
        },
        Variable => match places(token)? {
            // Words such as `qualified` and `family` are keywords only in their places.
            (
                Import | Entity | Forall | DerivingStrategy | DataFamily | TypeFamily
                | RoleAnnotation | ForeignDecl | PatternSynonym | PatternSignature | LambdaCaseExpr
                | TransformStmt,
                _,
            ) => Color::Keyword,
            (Name, Signature | FunctionHead | ForeignDecl) => Color::Function,
            (Name, FieldDecl | FieldBinding | FieldPat | FieldAccessExpr | ProjectionExpr) => {
                Color::Field
            }
            _ => Color::Variable,
        },
        _ => return None,
    })
}

/// The kinds of a token's parent and grandparent.
fn places(token: &SyntaxToken<HaskellKind>) -> Option<(HaskellKind, HaskellKind)> {
    let parent = token.parent()?;
    Some((parent.kind(), parent.parent()?.kind()))
}
