// Generated from `../silt.ungram` by `cargo xtask codegen`. Do not edit.

use shiner_syntax::rowan::ast::support;
use shiner_syntax::{Syntax, SyntaxNode, SyntaxToken};

use super::{AstChildren, AstNode, SiltKind, tokens};

/// A whole file: one module, or no token at all. After an error, declarations may lie outside it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SourceFile(pub(super) SyntaxNode<SiltKind>);

impl SourceFile {
    /// Its [`ModuleDecl`].
    pub fn module(&self) -> Option<ModuleDecl> {
        support::child(&self.0)
    }
    /// Each [`Decl`] in it.
    pub fn decls(&self) -> AstChildren<Decl> {
        support::children(&self.0)
    }
}

impl AstNode for SourceFile {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Root
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `module A.B (x : T) where …`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModuleDecl(pub(super) SyntaxNode<SiltKind>);

impl ModuleDecl {
    /// Its `module` token.
    pub fn module_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::ModuleKw]).next()
    }
    /// Its [`QualifiedName`].
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    /// Its [`Parameters`].
    pub fn parameters(&self) -> Option<Parameters> {
        support::child(&self.0)
    }
    /// Its `where` token.
    pub fn where_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::WhereKw]).next()
    }
    /// Its [`Block`].
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

impl AstNode for ModuleDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ModuleDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// Any declaration.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decl {
    /// See [`ModuleDecl`].
    ModuleDecl(ModuleDecl),
    /// See [`ImportDecl`].
    ImportDecl(ImportDecl),
    /// See [`DataDecl`].
    DataDecl(DataDecl),
    /// See [`ConstructorDecl`].
    ConstructorDecl(ConstructorDecl),
    /// See [`RecordDecl`].
    RecordDecl(RecordDecl),
    /// See [`RecordConstructorDecl`].
    RecordConstructorDecl(RecordConstructorDecl),
    /// See [`FieldDecl`].
    FieldDecl(FieldDecl),
    /// See [`FixityDecl`].
    FixityDecl(FixityDecl),
    /// See [`Signature`].
    Signature(Signature),
    /// See [`Clause`].
    Clause(Clause),
}

impl AstNode for Decl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        matches!(kind,
            | SiltKind::ModuleDecl
            | SiltKind::ImportDecl
            | SiltKind::DataDecl
            | SiltKind::ConstructorDecl
            | SiltKind::RecordDecl
            | SiltKind::RecordConstructorDecl
            | SiltKind::FieldDecl
            | SiltKind::FixityDecl
            | SiltKind::Signature
            | SiltKind::Clause)
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        match node.kind() {
            SiltKind::ModuleDecl => Some(Self::ModuleDecl(ModuleDecl(node))),
            SiltKind::ImportDecl => Some(Self::ImportDecl(ImportDecl(node))),
            SiltKind::DataDecl => Some(Self::DataDecl(DataDecl(node))),
            SiltKind::ConstructorDecl => Some(Self::ConstructorDecl(ConstructorDecl(node))),
            SiltKind::RecordDecl => Some(Self::RecordDecl(RecordDecl(node))),
            SiltKind::RecordConstructorDecl => Some(Self::RecordConstructorDecl(RecordConstructorDecl(node))),
            SiltKind::FieldDecl => Some(Self::FieldDecl(FieldDecl(node))),
            SiltKind::FixityDecl => Some(Self::FixityDecl(FixityDecl(node))),
            SiltKind::Signature => Some(Self::Signature(Signature(node))),
            SiltKind::Clause => Some(Self::Clause(Clause(node))),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        match self {
            Self::ModuleDecl(it) => &it.0,
            Self::ImportDecl(it) => &it.0,
            Self::DataDecl(it) => &it.0,
            Self::ConstructorDecl(it) => &it.0,
            Self::RecordDecl(it) => &it.0,
            Self::RecordConstructorDecl(it) => &it.0,
            Self::FieldDecl(it) => &it.0,
            Self::FixityDecl(it) => &it.0,
            Self::Signature(it) => &it.0,
            Self::Clause(it) => &it.0,
        }
    }
}

/// Declarations between braces, written or virtual.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block(pub(super) SyntaxNode<SiltKind>);

impl Block {
    /// Its `{` token.
    pub fn left_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftBrace, SiltKind::VirtualOpen]).next()
    }
    /// Each [`Decl`] in it.
    pub fn decls(&self) -> AstChildren<Decl> {
        support::children(&self.0)
    }
    /// Its `}` token.
    pub fn right_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightBrace, SiltKind::VirtualClose]).next()
    }
}

impl AstNode for Block {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Block
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `import A.B` or `open import A.B`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ImportDecl(pub(super) SyntaxNode<SiltKind>);

impl ImportDecl {
    /// Its `open` token.
    pub fn open_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::OpenKw]).next()
    }
    /// Its `import` token.
    pub fn import_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::ImportKw]).next()
    }
    /// Its [`QualifiedName`].
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
}

impl AstNode for ImportDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ImportDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `data D (x : T) : Type where …`; with no `where`, it has no constructors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DataDecl(pub(super) SyntaxNode<SiltKind>);

impl DataDecl {
    /// Its `data` token.
    pub fn data_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::DataKw]).next()
    }
    /// Its [`Name`].
    pub fn name(&self) -> Option<Name> {
        support::child(&self.0)
    }
    /// Its [`Parameters`].
    pub fn parameters(&self) -> Option<Parameters> {
        support::child(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Its `where` token.
    pub fn where_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::WhereKw]).next()
    }
    /// Its [`Block`].
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

impl AstNode for DataDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::DataDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `a b : T` in a `data` block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ConstructorDecl(pub(super) SyntaxNode<SiltKind>);

impl ConstructorDecl {
    /// Each [`Name`] in it.
    pub fn names(&self) -> AstChildren<Name> {
        support::children(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for ConstructorDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ConstructorDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `record R (x : T) : Type where …`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RecordDecl(pub(super) SyntaxNode<SiltKind>);

impl RecordDecl {
    /// Its `record` token.
    pub fn record_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RecordKw]).next()
    }
    /// Its [`Name`].
    pub fn name(&self) -> Option<Name> {
        support::child(&self.0)
    }
    /// Its [`Parameters`].
    pub fn parameters(&self) -> Option<Parameters> {
        support::child(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Its `where` token.
    pub fn where_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::WhereKw]).next()
    }
    /// Its [`Block`].
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

impl AstNode for RecordDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::RecordDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `constructor MkR`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RecordConstructorDecl(pub(super) SyntaxNode<SiltKind>);

impl RecordConstructorDecl {
    /// Its `constructor` token.
    pub fn constructor_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::ConstructorKw]).next()
    }
    /// Its [`Name`].
    pub fn name(&self) -> Option<Name> {
        support::child(&self.0)
    }
}

impl AstNode for RecordConstructorDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::RecordConstructorDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `field a b : T`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldDecl(pub(super) SyntaxNode<SiltKind>);

impl FieldDecl {
    /// Its `field` token.
    pub fn field_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::FieldKw]).next()
    }
    /// Each [`Name`] in it.
    pub fn names(&self) -> AstChildren<Name> {
        support::children(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for FieldDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::FieldDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `infixl 6 _+_ _-_`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FixityDecl(pub(super) SyntaxNode<SiltKind>);

impl FixityDecl {
    /// Its `infix` token.
    pub fn infix_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::InfixKw]).next()
    }
    /// Its `infixl` token.
    pub fn infixl_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::InfixlKw]).next()
    }
    /// Its `infixr` token.
    pub fn infixr_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::InfixrKw]).next()
    }
    /// Its `number` token.
    pub fn precedence(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Number]).next()
    }
    /// Each [`Name`] in it.
    pub fn names(&self) -> AstChildren<Name> {
        support::children(&self.0)
    }
}

impl AstNode for FixityDecl {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::FixityDecl
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `f g : T`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature(pub(super) SyntaxNode<SiltKind>);

impl Signature {
    /// Each [`Name`] in it.
    pub fn names(&self) -> AstChildren<Name> {
        support::children(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Signature {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Signature
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `f x = e where …`. An absurd clause, such as `f ()`, has no body.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clause(pub(super) SyntaxNode<SiltKind>);

impl Clause {
    /// Its [`Patterns`].
    pub fn patterns(&self) -> Option<Patterns> {
        support::child(&self.0)
    }
    /// Its [`WithClause`].
    pub fn with_clause(&self) -> Option<WithClause> {
        support::child(&self.0)
    }
    /// Its `=` token.
    pub fn equals_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Equals]).next()
    }
    /// Its [`Expr`].
    pub fn body(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Its `where` token.
    pub fn where_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::WhereKw]).next()
    }
    /// Its [`Block`].
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

impl AstNode for Clause {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Clause
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `x` or `A.B.x`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QualifiedName(pub(super) SyntaxNode<SiltKind>);

impl QualifiedName {
    /// Each `identifier` token in it.
    pub fn segments(&self) -> impl Iterator<Item = SyntaxToken<SiltKind>> + use<> {
        tokens(&self.0, &[SiltKind::Identifier])
    }
}

impl AstNode for QualifiedName {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::QualifiedName
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// What a declaration, a lambda or a `forall` binds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameters(pub(super) SyntaxNode<SiltKind>);

impl Parameters {
    /// Each [`Parameter`] in it.
    pub fn parameters(&self) -> AstChildren<Parameter> {
        support::children(&self.0)
    }
}

impl AstNode for Parameters {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Parameters
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// A name where it is declared or bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name(pub(super) SyntaxNode<SiltKind>);

impl Name {
    /// Its `identifier` token.
    pub fn identifier_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Identifier]).next()
    }
    /// Its `_` token.
    pub fn underscore_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Underscore]).next()
    }
}

impl AstNode for Name {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Name
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// Any expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expr {
    /// See [`QualifiedName`].
    QualifiedName(QualifiedName),
    /// See [`ApplicationExpr`].
    ApplicationExpr(ApplicationExpr),
    /// See [`ArrowExpr`].
    ArrowExpr(ArrowExpr),
    /// See [`LambdaExpr`].
    LambdaExpr(LambdaExpr),
    /// See [`ForallExpr`].
    ForallExpr(ForallExpr),
    /// See [`LetExpr`].
    LetExpr(LetExpr),
    /// See [`ParenExpr`].
    ParenExpr(ParenExpr),
    /// See [`Binder`].
    Binder(Binder),
    /// See [`AbsurdExpr`].
    AbsurdExpr(AbsurdExpr),
    /// See [`WildcardExpr`].
    WildcardExpr(WildcardExpr),
    /// See [`TypeExpr`].
    TypeExpr(TypeExpr),
    /// See [`RecordExpr`].
    RecordExpr(RecordExpr),
    /// See [`NumberExpr`].
    NumberExpr(NumberExpr),
    /// See [`StringExpr`].
    StringExpr(StringExpr),
}

impl AstNode for Expr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        matches!(kind,
            | SiltKind::QualifiedName
            | SiltKind::ApplicationExpr
            | SiltKind::ArrowExpr
            | SiltKind::LambdaExpr
            | SiltKind::ForallExpr
            | SiltKind::LetExpr
            | SiltKind::ParenExpr
            | SiltKind::Binder
            | SiltKind::AbsurdExpr
            | SiltKind::WildcardExpr
            | SiltKind::TypeExpr
            | SiltKind::RecordExpr
            | SiltKind::NumberExpr
            | SiltKind::StringExpr)
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        match node.kind() {
            SiltKind::QualifiedName => Some(Self::QualifiedName(QualifiedName(node))),
            SiltKind::ApplicationExpr => Some(Self::ApplicationExpr(ApplicationExpr(node))),
            SiltKind::ArrowExpr => Some(Self::ArrowExpr(ArrowExpr(node))),
            SiltKind::LambdaExpr => Some(Self::LambdaExpr(LambdaExpr(node))),
            SiltKind::ForallExpr => Some(Self::ForallExpr(ForallExpr(node))),
            SiltKind::LetExpr => Some(Self::LetExpr(LetExpr(node))),
            SiltKind::ParenExpr => Some(Self::ParenExpr(ParenExpr(node))),
            SiltKind::Binder => Some(Self::Binder(Binder(node))),
            SiltKind::AbsurdExpr => Some(Self::AbsurdExpr(AbsurdExpr(node))),
            SiltKind::WildcardExpr => Some(Self::WildcardExpr(WildcardExpr(node))),
            SiltKind::TypeExpr => Some(Self::TypeExpr(TypeExpr(node))),
            SiltKind::RecordExpr => Some(Self::RecordExpr(RecordExpr(node))),
            SiltKind::NumberExpr => Some(Self::NumberExpr(NumberExpr(node))),
            SiltKind::StringExpr => Some(Self::StringExpr(StringExpr(node))),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        match self {
            Self::QualifiedName(it) => &it.0,
            Self::ApplicationExpr(it) => &it.0,
            Self::ArrowExpr(it) => &it.0,
            Self::LambdaExpr(it) => &it.0,
            Self::ForallExpr(it) => &it.0,
            Self::LetExpr(it) => &it.0,
            Self::ParenExpr(it) => &it.0,
            Self::Binder(it) => &it.0,
            Self::AbsurdExpr(it) => &it.0,
            Self::WildcardExpr(it) => &it.0,
            Self::TypeExpr(it) => &it.0,
            Self::RecordExpr(it) => &it.0,
            Self::NumberExpr(it) => &it.0,
            Self::StringExpr(it) => &it.0,
        }
    }
}

/// A flat list of patterns. In a clause the function's name is among them, wherever mixfix puts it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Patterns(pub(super) SyntaxNode<SiltKind>);

impl Patterns {
    /// Each [`Expr`] in it.
    pub fn exprs(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

impl AstNode for Patterns {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Patterns
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `with e | p`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WithClause(pub(super) SyntaxNode<SiltKind>);

impl WithClause {
    /// Its `with` token.
    pub fn with_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::WithKw]).next()
    }
    /// Its [`Expr`].
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Each [`Patterns`] in it.
    pub fn patterns(&self) -> AstChildren<Patterns> {
        support::children(&self.0)
    }
}

impl AstNode for WithClause {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::WithClause
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// One thing that is bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parameter {
    /// See [`Name`].
    Name(Name),
    /// See [`Binder`].
    Binder(Binder),
}

impl AstNode for Parameter {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        matches!(kind,
            | SiltKind::Name
            | SiltKind::Binder)
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        match node.kind() {
            SiltKind::Name => Some(Self::Name(Name(node))),
            SiltKind::Binder => Some(Self::Binder(Binder(node))),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        match self {
            Self::Name(it) => &it.0,
            Self::Binder(it) => &it.0,
        }
    }
}

/// `(x y : T)`, or the implicit `{x y : T}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binder(pub(super) SyntaxNode<SiltKind>);

impl Binder {
    /// Its `(` token.
    pub fn left_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftParen]).next()
    }
    /// Its `{` token.
    pub fn left_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftBrace, SiltKind::VirtualOpen]).next()
    }
    /// Each [`Name`] in it.
    pub fn names(&self) -> AstChildren<Name> {
        support::children(&self.0)
    }
    /// Its `:` token.
    pub fn colon_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Colon]).next()
    }
    /// Its [`Expr`].
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Its `)` token.
    pub fn right_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightParen]).next()
    }
    /// Its `}` token.
    pub fn right_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightBrace, SiltKind::VirtualClose]).next()
    }
}

impl AstNode for Binder {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::Binder
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// Two or more expressions side by side. Mixfix operators are left for a compiler to resolve.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ApplicationExpr(pub(super) SyntaxNode<SiltKind>);

impl ApplicationExpr {
    /// Each [`Expr`] in it.
    pub fn exprs(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

impl AstNode for ApplicationExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ApplicationExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `A -> B -> C`, as a flat list that associates to the right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ArrowExpr(pub(super) SyntaxNode<SiltKind>);

impl ArrowExpr {
    /// Each [`Expr`] in it.
    pub fn operands(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

impl AstNode for ArrowExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ArrowExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `\ x y -> e`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LambdaExpr(pub(super) SyntaxNode<SiltKind>);

impl LambdaExpr {
    /// Its `\` token.
    pub fn backslash_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Backslash]).next()
    }
    /// Its [`Parameters`].
    pub fn parameters(&self) -> Option<Parameters> {
        support::child(&self.0)
    }
    /// Its `->` token.
    pub fn arrow_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Arrow]).next()
    }
    /// Its [`Expr`].
    pub fn body(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for LambdaExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::LambdaExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `forall (x : T) -> e`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ForallExpr(pub(super) SyntaxNode<SiltKind>);

impl ForallExpr {
    /// Its `forall` token.
    pub fn forall_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::ForallKw]).next()
    }
    /// Its [`Parameters`].
    pub fn parameters(&self) -> Option<Parameters> {
        support::child(&self.0)
    }
    /// Its `->` token.
    pub fn arrow_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Arrow]).next()
    }
    /// Its [`Expr`].
    pub fn body(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for ForallExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ForallExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `let … in e`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LetExpr(pub(super) SyntaxNode<SiltKind>);

impl LetExpr {
    /// Its `let` token.
    pub fn let_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LetKw]).next()
    }
    /// Its [`Block`].
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
    /// Its `in` token.
    pub fn in_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::InKw]).next()
    }
    /// Its [`Expr`].
    pub fn body(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for LetExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::LetExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `(e)`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParenExpr(pub(super) SyntaxNode<SiltKind>);

impl ParenExpr {
    /// Its `(` token.
    pub fn left_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftParen]).next()
    }
    /// Its [`Expr`].
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    /// Its `)` token.
    pub fn right_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightParen]).next()
    }
}

impl AstNode for ParenExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::ParenExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `()`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AbsurdExpr(pub(super) SyntaxNode<SiltKind>);

impl AbsurdExpr {
    /// Its `(` token.
    pub fn left_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftParen]).next()
    }
    /// Its `)` token.
    pub fn right_paren_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightParen]).next()
    }
}

impl AstNode for AbsurdExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::AbsurdExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `_`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WildcardExpr(pub(super) SyntaxNode<SiltKind>);

impl WildcardExpr {
    /// Its `_` token.
    pub fn underscore_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Underscore]).next()
    }
}

impl AstNode for WildcardExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::WildcardExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `Type`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeExpr(pub(super) SyntaxNode<SiltKind>);

impl TypeExpr {
    /// Its `Type` token.
    pub fn type_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::TypeKw]).next()
    }
}

impl AstNode for TypeExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::TypeExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `record { a = b; c = d }`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RecordExpr(pub(super) SyntaxNode<SiltKind>);

impl RecordExpr {
    /// Its `record` token.
    pub fn record_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RecordKw]).next()
    }
    /// Its `{` token.
    pub fn left_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::LeftBrace, SiltKind::VirtualOpen]).next()
    }
    /// Each [`FieldAssignment`] in it.
    pub fn fields(&self) -> AstChildren<FieldAssignment> {
        support::children(&self.0)
    }
    /// Its `}` token.
    pub fn right_brace_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::RightBrace, SiltKind::VirtualClose]).next()
    }
}

impl AstNode for RecordExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::RecordExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// A word of digits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberExpr(pub(super) SyntaxNode<SiltKind>);

impl NumberExpr {
    /// Its `number` token.
    pub fn number_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Number]).next()
    }
}

impl AstNode for NumberExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::NumberExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// A string literal of any form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StringExpr(pub(super) SyntaxNode<SiltKind>);

impl StringExpr {
    /// Each [`Expr`] in it.
    pub fn interpolations(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

impl AstNode for StringExpr {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::StringExpr
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}

/// `a = b` in a record expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldAssignment(pub(super) SyntaxNode<SiltKind>);

impl FieldAssignment {
    /// Its [`Name`].
    pub fn name(&self) -> Option<Name> {
        support::child(&self.0)
    }
    /// Its `=` token.
    pub fn equals_token(&self) -> Option<SyntaxToken<SiltKind>> {
        tokens(&self.0, &[SiltKind::Equals]).next()
    }
    /// Its [`Expr`].
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for FieldAssignment {
    type Language = Syntax<SiltKind>;
    fn can_cast(kind: SiltKind) -> bool {
        kind == SiltKind::FieldAssignment
    }
    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {
        Self::can_cast(node.kind()).then(|| Self(node))
    }
    fn syntax(&self) -> &SyntaxNode<SiltKind> {
        &self.0
    }
}
