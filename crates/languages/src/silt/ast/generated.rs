// Generated from `silt.ungram` by shiner-codegen. Do not edit.

shiner_syntax::typed_nodes! {
    kinds crate::silt::SiltKind;
    structs {
        /// A whole file: one module, or no token at all. After an error, declarations may lie outside it.
        SourceFile [Root] { of: root(), decls: nodes(Decl) };
        /// Declarations between braces, written or virtual.
        Block [Block] { left_brace_token: token[LeftBrace | VirtualOpen], decls: nodes(Decl),
            right_brace_token: token[RightBrace | VirtualClose] };
        /// `module A.B (x : T) where …`
        ModuleDecl [ModuleDecl] { module_token: token[ModuleKw], name: node(QualifiedName),
            parameters: node(Parameters), where_token: token[WhereKw], block: node(Block) };
        /// `import A.B` or `open import A.B`
        ImportDecl [ImportDecl] { open_token: token[OpenKw], import_token: token[ImportKw],
            name: node(QualifiedName) };
        /// `data D (x : T) : Type where …`; with no `where`, it has no constructors.
        DataDecl [DataDecl] { data_token: token[DataKw], name: node(Name),
            parameters: node(Parameters), colon_token: token[Colon], ty: node(Expr),
            where_token: token[WhereKw], block: node(Block) };
        /// `a b : T` in a `data` block.
        ConstructorDecl [ConstructorDecl] { names: nodes(Name), colon_token: token[Colon],
            ty: node(Expr) };
        /// `record R (x : T) : Type where …`
        RecordDecl [RecordDecl] { record_token: token[RecordKw], name: node(Name),
            parameters: node(Parameters), colon_token: token[Colon], ty: node(Expr),
            where_token: token[WhereKw], block: node(Block) };
        /// `constructor MkR`
        RecordConstructorDecl [RecordConstructorDecl] { constructor_token: token[ConstructorKw],
            name: node(Name) };
        /// `field a b : T`
        FieldDecl [FieldDecl] { field_token: token[FieldKw], names: nodes(Name),
            colon_token: token[Colon], ty: node(Expr) };
        /// `infixl 6 _+_ _-_`
        FixityDecl [FixityDecl] { infix_token: token[InfixKw], infixl_token: token[InfixlKw],
            infixr_token: token[InfixrKw], precedence: token[Number], names: nodes(Name) };
        /// `f g : T`
        Signature [Signature] { names: nodes(Name), colon_token: token[Colon], ty: node(Expr) };
        /// `f x = e where …`. An absurd clause, such as `f ()`, has no body.
        Clause [Clause] { patterns: node(Patterns), with_clause: node(WithClause),
            equals_token: token[Equals], body: node(Expr), where_token: token[WhereKw],
            block: node(Block) };
        /// A flat list of patterns. In a clause the function's name is among them, wherever mixfix puts it.
        Patterns [Patterns] { exprs: nodes(Expr) };
        /// `with e | p`
        WithClause [WithClause] { with_token: token[WithKw], expr: node(Expr),
            patterns: nodes(Patterns) };
        /// What a declaration, a lambda or a `forall` binds.
        Parameters [Parameters] { parameters: nodes(Parameter) };
        /// A name where it is declared or bound.
        Name [Name] { identifier_token: token[Identifier], underscore_token: token[Underscore] };
        /// `x` or `A.B.x`
        QualifiedName [QualifiedName] { segments: tokens[Identifier] };
        /// Two or more expressions side by side. Mixfix operators are left for a compiler to resolve.
        ApplicationExpr [ApplicationExpr] { exprs: nodes(Expr) };
        /// `A -> B -> C`, as a flat list that associates to the right.
        ArrowExpr [ArrowExpr] { operands: nodes(Expr) };
        /// `\ x y -> e`
        LambdaExpr [LambdaExpr] { backslash_token: token[Backslash], parameters: node(Parameters),
            arrow_token: token[Arrow], body: node(Expr) };
        /// `forall (x : T) -> e`
        ForallExpr [ForallExpr] { forall_token: token[ForallKw], parameters: node(Parameters),
            arrow_token: token[Arrow], body: node(Expr) };
        /// `let … in e`
        LetExpr [LetExpr] { let_token: token[LetKw], block: node(Block), in_token: token[InKw],
            body: node(Expr) };
        /// `(e)`
        ParenExpr [ParenExpr] { left_paren_token: token[LeftParen], expr: node(Expr),
            right_paren_token: token[RightParen] };
        /// `(x y : T)`, or the implicit `{x y : T}`.
        Binder [Binder] { left_paren_token: token[LeftParen], left_brace_token: token[LeftBrace |
            VirtualOpen], names: nodes(Name), colon_token: token[Colon], ty: node(Expr),
            right_paren_token: token[RightParen], right_brace_token: token[RightBrace |
            VirtualClose] };
        /// `()`
        AbsurdExpr [AbsurdExpr] { left_paren_token: token[LeftParen],
            right_paren_token: token[RightParen] };
        /// `_`
        WildcardExpr [WildcardExpr] { underscore_token: token[Underscore] };
        /// `Type`
        TypeExpr [TypeExpr] { type_token: token[TypeKw] };
        /// `record { a = b; c = d }`
        RecordExpr [RecordExpr] { record_token: token[RecordKw], left_brace_token: token[LeftBrace |
            VirtualOpen], fields: nodes(FieldAssignment), right_brace_token: token[RightBrace |
            VirtualClose] };
        /// `a = b` in a record expression.
        FieldAssignment [FieldAssignment] { name: node(Name), equals_token: token[Equals],
            value: node(Expr) };
        /// A word of digits.
        NumberExpr [NumberExpr] { number_token: token[Number] };
        /// A string literal of any form.
        StringExpr [StringExpr] { string_token: token[QuotedString | DhallString | HaskellString |
            CodeString], head_token: token[TemplateHead], interpolations: nodes(Expr),
            tail_token: token[TemplateTail] };
    }
    enums {
        /// Any declaration.
        Decl = ModuleDecl | ImportDecl | DataDecl | ConstructorDecl | RecordDecl |
            RecordConstructorDecl | FieldDecl | FixityDecl | Signature | Clause;
        /// One thing that is bound.
        Parameter = Name | Binder;
        /// Any expression.
        Expr = QualifiedName | ApplicationExpr | ArrowExpr | LambdaExpr | ForallExpr | LetExpr |
            ParenExpr | Binder | AbsurdExpr | WildcardExpr | TypeExpr | RecordExpr | NumberExpr |
            StringExpr;
    }
    first {
        Expr [Backslash | CodeString | DhallString | ForallKw | HaskellString | Identifier |
            LeftBrace | LeftParen | LetKw | Number | QuotedString | RecordKw | TemplateHead |
            TypeKw | Underscore | VirtualOpen];
    }
}
