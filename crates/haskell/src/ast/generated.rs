// Generated from `haskell.ungram` by shiner-codegen. Do not edit.

shiner_syntax::typed_nodes! {
    kinds crate::HaskellKind;
    structs {
        /// A whole file.
        SourceFile [Root] { of: root(), module_header: node(ModuleHeader),
            declarations: node(Declarations) };
        /// `module M (a, b) where`
        ModuleHeader [ModuleHeader] { module_token: token[ModuleKw], name: node(Name),
            warning: node(Pragma), exports: node(EntityList), where_token: token[WhereKw] };
        /// A name where it is declared, or an operator: `x`, `(+)`, `+` or `` `div` ``.
        Name [Name] { left_paren_token: token[LeftParen], backtick_token: token[Backtick],
            word_token: token[Variable | Constructor | ImplicitParameter | Operator],
            right_paren_token: token[RightParen] };
        /// `import qualified M as N hiding (a)`
        Import [Import] { import_token: token[Keyword "import"], source: node(Pragma),
            safe_token: token[Variable "safe"], qualified_token: token[Variable "qualified"],
            package: token[QuotedString | MultiLineString], module: placed_node(Name),
            as_token: token[Variable "as"], alias: placed_node(Name),
            hiding_token: token[Variable "hiding"], entity_list: node(EntityList) }
            = seq(token([Keyword "import"]) opt(node(Pragma)) opt(token([Variable "safe"]))
            opt(token([Variable "qualified"])) opt(token([QuotedString | MultiLineString]))
            node(Name module) opt(seq(token([Variable "as"]) node(Name alias)))
            opt(token([Variable "hiding"])) opt(node(EntityList)));
        /// `(a, T(..), module M)`
        EntityList [EntityList] { left_paren_token: token[LeftParen], entities: nodes(Entity),
            right_paren_token: token[RightParen] };
        /// One export or import.
        Entity [Entity] { warning: node(Pragma), module_token: token[ModuleKw],
            type_token: token[TypeKw], data_token: token[DataKw],
            pattern_token: token[Variable "pattern"], default_token: token[Keyword "default"],
            name: node(Name), member_list: node(MemberList) };
        /// `(A, b)` or `(..)`
        MemberList [MemberList] { left_paren_token: token[LeftParen], dot_dot_token: token[DotDot],
            names: nodes(Name), right_paren_token: token[RightParen] };
        /// Declarations between braces, written or virtual.
        Declarations [Block] { left_brace_token: token[LeftBrace | VirtualOpen], decls: nodes(Decl),
            right_brace_token: token[RightBrace | VirtualClose] };
        /// `a, b :: T`, or a class's `default a :: T`.
        Signature [Signature] { default_token: token[Keyword "default"], names: nodes(Name),
            double_colon_token: token[DoubleColon], ty: node(Type) };
        /// `infixl 6 +, -`
        FixityDecl [FixityDecl] { fixity: token[Keyword "infix" | Keyword "infixl" |
            Keyword "infixr"], precedence: token[Integer], operators: nodes(Name) };
        /// One clause of a function, or the binding of a variable.
        FunctionClause [FunctionClause] { multiplicity: node(Multiplicity),
            head: node(FunctionHead), equals_token: token[Equals], body: node(Expr),
            guarded_bodies: nodes(GuardedBody), where_clause: node(WhereClause) };
        /// `f a b`, `a + b` or `(f . g) x`
        FunctionHead [FunctionHead] { left_paren_token: token[LeftParen], inner: node(FunctionHead),
            right_paren_token: token[RightParen], name: node(Name), pats: nodes(Pat) };
        /// `(a, b) = e`
        PatternBinding [PatternBinding] { multiplicity: node(Multiplicity), pat: placed_node(Pat),
            equals_token: token[Equals], body: placed_node(Expr),
            guarded_bodies: nodes(GuardedBody), where_clause: node(WhereClause) }
            = seq(opt(node(Multiplicity)) node(Pat pat) opt(seq(token([Equals]) node(Expr body)))
            rep(node(GuardedBody)) opt(node(WhereClause)));
        /// `?x = e`
        ImplicitBinding [ImplicitBinding] { name: node(Name), equals_token: token[Equals],
            body: node(Expr) };
        /// `| a, b <- c = e`, or the same with `->`.
        GuardedBody [GuardedBody] { pipe_token: token[Pipe], guards: nodes(Stmt),
            mark: token[Equals | RightArrow], body: node(Expr) };
        /// `where …`
        WhereClause [WhereClause] { where_token: token[WhereKw], declarations: node(Declarations) };
        /// `data` or `newtype`, perhaps after `type` or as an instance of a family.
        DataDecl [DataDecl] { type_token: token[TypeKw], keyword: token[DataKw | NewtypeKw],
            instance_token: token[Keyword "instance"], pragma: node(Pragma), forall: node(Forall),
            context: node(Context), head: node(DeclHead), instance_head: node(InstanceHead),
            double_colon_token: token[DoubleColon], kind: node(Type), equals_token: token[Equals],
            data_constructors: nodes(DataConstructor), where_token: token[WhereKw],
            gadt_constructors: node(Constructors), deriving_clauses: nodes(DerivingClause) };
        /// What a declaration names: `T a b`, `a + b` or `(a + b) c`.
        DeclHead [DeclHead] { left_paren_token: token[LeftParen], inner: node(DeclHead),
            right_paren_token: token[RightParen], name: node(Name), type_binders: nodes(TypeBinder)
            };
        /// The `T Int` of `data instance T Int`.
        InstanceHead [InstanceHead] { ty: node(Type) };
        /// `Eq a =>`
        Context [Context] { ty: node(Type) };
        /// `forall a b.` or `forall a ->`. In a rewrite rule, it may bind values too.
        Forall [Forall] { type_binders: nodes(TypeBinder), right_arrow_token: token[RightArrow] };
        /// `a`, `(a :: k)`, `{a}` or `@a`
        TypeBinder [TypeBinder] { name: node(Name), inner: node(TypeBinder),
            double_colon_token: token[DoubleColon], kind: node(Type) };
        /// `C a b`, `a :+ b` or `C { x :: a }`, whose one field is a `RecordType`.
        DataConstructor [DataConstructor] { forall: node(Forall), context: node(Context),
            name: node(Name), fields: nodes(Type) };
        /// The constructors after a `where`.
        Constructors [Block] { left_brace_token: token[LeftBrace | VirtualOpen],
            gadt_constructors: nodes(GadtConstructor), right_brace_token: token[RightBrace |
            VirtualClose] };
        /// `A, B :: T`
        GadtConstructor [GadtConstructor] { names: nodes(Name),
            double_colon_token: token[DoubleColon], ty: node(Type) };
        /// `a, b :: T`, in a record.
        FieldDecl [FieldDecl] { names: nodes(Name), multiplicity: node(Multiplicity),
            double_colon_token: token[DoubleColon], ty: node(Type) };
        /// `deriving stock (Eq, Ord)` or `deriving Eq via T`
        DerivingClause [DerivingClause] { deriving_token: token[DerivingKw],
            deriving_strategy: node(DerivingStrategy), classes: nodes(Type) };
        /// `stock`, `newtype`, `anyclass` or `via T`
        DerivingStrategy [DerivingStrategy] { stock_token: token[Variable "stock"],
            newtype_token: token[NewtypeKw], anyclass_token: token[Variable "anyclass"],
            via_token: token[Variable "via"], ty: node(Type) };
        /// `data family T a :: k`
        DataFamily [DataFamily] { data_token: token[DataKw], family_token: token[Variable "family"],
            head: node(DeclHead), double_colon_token: token[DoubleColon], kind: node(Type) };
        /// `type T a = U`
        TypeSynonym [TypeSynonym] { type_token: token[TypeKw], head: node(DeclHead),
            equals_token: token[Equals], ty: node(Type) };
        /// `type family F a = r | r -> a where …`
        TypeFamily [TypeFamily] { type_token: token[TypeKw], family_token: token[Variable "family"],
            head: node(DeclHead), double_colon_token: token[DoubleColon], kind: node(Type),
            equals_token: token[Equals], result: node(TypeBinder), pipe_token: token[Pipe],
            injectivity: node(Dependency), where_token: token[WhereKw], equations: node(Equations)
            };
        /// The equations of a closed family.
        Equations [Block] { left_brace_token: token[LeftBrace | VirtualOpen],
            dot_dot_token: token[DotDot], type_equations: nodes(TypeEquation),
            right_brace_token: token[RightBrace | VirtualClose] };
        /// `type instance F Int = T`
        TypeInstance [TypeInstance] { type_token: token[TypeKw],
            instance_token: token[Keyword "instance"], type_equation: node(TypeEquation) };
        /// `F Int = T`
        TypeEquation [TypeEquation] { forall: node(Forall), left: placed_node(Type),
            equals_token: token[Equals], right: placed_node(Type) } = seq(opt(node(Forall))
            node(Type left) token([Equals]) node(Type right));
        /// `type T :: k`
        KindSignature [KindSignature] { type_token: token[TypeKw], name: node(Name),
            double_colon_token: token[DoubleColon], kind: node(Type) };
        /// `type role T nominal _`
        RoleAnnotation [RoleAnnotation] { type_token: token[TypeKw],
            role_token: token[Variable "role"], name: node(Name) };
        /// `class Eq a => C a b | a -> b where …`
        ClassDecl [ClassDecl] { class_token: token[Keyword "class"], context: node(Context),
            head: node(DeclHead), pipe_token: token[Pipe], dependencies: nodes(Dependency),
            where_token: token[WhereKw], declarations: node(Declarations) };
        /// `a b -> c`
        Dependency [Dependency] { from: placed_nodes(Name), right_arrow_token: token[RightArrow],
            to: placed_nodes(Name) } = seq(rep(node(Name from)) token([RightArrow])
            rep(node(Name to)));
        /// `instance Eq a => C [a] where …`
        InstanceDecl [InstanceDecl] { instance_token: token[Keyword "instance"],
            pragmas: nodes(Pragma), head: node(Type), where_token: token[WhereKw],
            declarations: node(Declarations) };
        /// `deriving stock instance Eq T`
        DerivingDecl [DerivingDecl] { deriving_token: token[DerivingKw],
            deriving_strategy: node(DerivingStrategy), instance_token: token[Keyword "instance"],
            pragmas: nodes(Pragma), head: node(Type) };
        /// `default (Int, Double)`
        DefaultDecl [DefaultDecl] { default_token: token[Keyword "default"], class: node(Name),
            left_paren_token: token[LeftParen], types: nodes(Type),
            right_paren_token: token[RightParen] };
        /// `foreign import ccall "sin" sine :: Double -> Double`
        ForeignDecl [ForeignDecl] { foreign_token: token[Keyword "foreign"],
            import_token: token[Keyword "import"], export_token: token[Variable "export"],
            entity: token[QuotedString | MultiLineString], name: node(Name),
            double_colon_token: token[DoubleColon], ty: node(Type) };
        /// `pattern P a <- Just a where …`
        PatternSynonym [PatternSynonym] { pattern_token: token[Variable "pattern"],
            head: node(SynonymHead), mark: token[Equals | LeftArrow], pat: node(Pat),
            where_clause: node(WhereClause) };
        /// The synonym's name and its parameters, in the order in which they are written.
        SynonymHead [SynonymHead] { names: nodes(Name) };
        /// `pattern P, Q :: T`
        PatternSignature [PatternSignature] { pattern_token: token[Variable "pattern"],
            names: nodes(Name), double_colon_token: token[DoubleColon], ty: node(Type) };
        /// An expression that Template Haskell runs for its declarations.
        SpliceDecl [SpliceDecl] { expr: node(Expr) };
        /// Any pragma that GHC's parser reads. Its first token holds its name.
        Pragma [Pragma] { left_pragma_token: token[LeftPragma], names: nodes(Name),
            exprs: placed_nodes(Expr), types: placed_nodes(Type), rewrite_rules: nodes(RewriteRule),
            foralls: nodes(Forall), right_pragma_token: token[RightPragma] }
            = seq(token([LeftPragma]) rep(alt(node(Name) node(Expr exprs) node(Type types)
            node(RewriteRule) node(Forall))) token([RightPragma]));
        /// `"name" forall x. f x = g x`
        RewriteRule [RewriteRule] { name: token[QuotedString | MultiLineString],
            foralls: nodes(Forall), left: placed_node(Expr), equals_token: token[Equals],
            right: placed_node(Expr) } = seq(token([QuotedString | MultiLineString])
            rep(node(Forall)) node(Expr left) token([Equals]) node(Expr right));
        /// `x`, `M.Con`, `?x`, `_`, `(+)`, `()` or `(,)`
        NameExpr [NameExpr] { word_token: token[Variable | Constructor | ImplicitParameter |
            Operator] };
        /// A number, character, string or label.
        LiteralExpr [LiteralExpr] { literal_token: token[Integer | Float | Character |
            QuotedString | MultiLineString | OverloadedLabel] };
        /// `f a @t b`
        ApplicationExpr [ApplicationExpr] { function: placed_node(Expr),
            arguments: placed_nodes(Expr) } = seq(node(Expr function) rep(node(Expr arguments)));
        /// `a + b * c`. It is flat, since fixities are not known.
        InfixExpr [InfixExpr] { operands: nodes(Expr), operators: nodes(Name) };
        /// `-a`
        NegationExpr [NegationExpr] { expr: node(Expr) };
        /// `e :: T`
        TypedExpr [TypedExpr] { expr: placed_node(Expr), double_colon_token: token[DoubleColon],
            ty: placed_node(Type) } = seq(node(Expr expr) token([DoubleColon]) node(Type ty));
        /// `\a b -> e`
        LambdaExpr [LambdaExpr] { backslash_token: token[Backslash], pats: placed_nodes(Pat),
            right_arrow_token: token[RightArrow], body: placed_node(Expr) } = seq(token([Backslash])
            rep(node(Pat pats)) token([RightArrow]) node(Expr body));
        /// `\case …` or `\cases …`
        LambdaCaseExpr [LambdaCaseExpr] { backslash_token: token[Backslash], keyword: token[CaseKw |
            Variable "cases"], alternatives: node(Alternatives) };
        /// `case e of …`
        CaseExpr [CaseExpr] { case_token: token[CaseKw], scrutinee: node(Expr),
            of_token: token[OfKw], alternatives: node(Alternatives) };
        /// Alternatives between braces, written or virtual.
        Alternatives [Block] { left_brace_token: token[LeftBrace | VirtualOpen],
            alternatives: nodes(Alternative), right_brace_token: token[RightBrace | VirtualClose] };
        /// `p -> e`. Only after `\cases` can it have other than one pattern.
        Alternative [Alternative] { pats: placed_nodes(Pat), right_arrow_token: token[RightArrow],
            body: placed_node(Expr), guarded_bodies: nodes(GuardedBody),
            where_clause: node(WhereClause) } = seq(rep(node(Pat pats)) opt(seq(token([RightArrow])
            node(Expr body))) rep(node(GuardedBody)) opt(node(WhereClause)));
        /// `if a then b else c`
        IfExpr [IfExpr] { if_token: token[IfKw], condition: placed_node(Expr),
            then_token: token[ThenKw], then_branch: placed_node(Expr), else_token: token[ElseKw],
            else_branch: placed_node(Expr) } = seq(token([IfKw]) node(Expr condition)
            token([ThenKw]) node(Expr then_branch) token([ElseKw]) node(Expr else_branch));
        /// `if | a -> b | c -> d`
        MultiWayIfExpr [MultiWayIfExpr] { if_token: token[IfKw], guards: node(Guards) };
        /// The branches of a multi-way `if`.
        Guards [Block] { left_brace_token: token[LeftBrace | VirtualOpen],
            guarded_bodies: nodes(GuardedBody), right_brace_token: token[RightBrace |
            VirtualClose] };
        /// `let … in e`
        LetExpr [LetExpr] { let_token: token[LetKw], declarations: node(Declarations),
            in_token: token[InKw], body: node(Expr) };
        /// `do …`, `mdo …` or `M.do …`
        DoExpr [DoExpr] { do_token: token[DoKw], statements: node(Statements) };
        /// The rest of a very long run of `let`, `\`, `if` and operators. Each link but the last lacks its
        /// final expression, which is all that follows it.
        ChainExpr [ChainExpr] { links: nodes(Expr) };
        /// `(e)`
        ParenExpr [ParenExpr] { left_paren_token: token[LeftParen], expr: node(Expr),
            right_paren_token: token[RightParen] };
        /// `(a, b)`. In a section such as `(, b)`, only the commas show the gaps.
        TupleExpr [TupleExpr] { left_paren_token: token[LeftParen], exprs: nodes(Expr),
            right_paren_token: token[RightParen] };
        /// `(# a, b #)` or `(# | a #)`
        UnboxedExpr [UnboxedExpr] { left_unboxed_token: token[LeftUnboxed], exprs: nodes(Expr),
            right_unboxed_token: token[RightUnboxed] };
        /// `(a +)`
        LeftSection [LeftSection] { left_paren_token: token[LeftParen], expr: node(Expr),
            operator: node(Name), right_paren_token: token[RightParen] };
        /// `(+ a)`
        RightSection [RightSection] { left_paren_token: token[LeftParen], operator: node(Name),
            expr: node(Expr), right_paren_token: token[RightParen] };
        /// `[a, b]`
        ListExpr [ListExpr] { left_bracket_token: token[LeftBracket], exprs: nodes(Expr),
            right_bracket_token: token[RightBracket] };
        /// `[a, b .. c]`
        RangeExpr [RangeExpr] { left_bracket_token: token[LeftBracket], from: placed_node(Expr),
            comma_token: token[Comma], next: placed_node(Expr), dot_dot_token: token[DotDot],
            to: placed_node(Expr), right_bracket_token: token[RightBracket] }
            = seq(token([LeftBracket]) node(Expr from) opt(seq(token([Comma]) node(Expr next)))
            token([DotDot]) opt(node(Expr to)) token([RightBracket]));
        /// `[e | a <- b, c]`
        ComprehensionExpr [ComprehensionExpr] { left_bracket_token: token[LeftBracket],
            expr: node(Expr), pipe_token: token[Pipe], branch: node(Branch),
            parallel_branches: node(ParallelBranches), right_bracket_token: token[RightBracket] };
        /// The qualifiers of a comprehension.
        Branch [Branch] { stmts: nodes(Stmt) };
        /// `a <- b | c <- d`
        ParallelBranches [ParallelBranches] { branches: nodes(Branch) };
        /// `C { a = b, .. }` or `r { a = b }`
        RecordExpr [RecordExpr] { expr: node(Expr), left_brace_token: token[LeftBrace |
            VirtualOpen], field_bindings: nodes(FieldBinding), dot_dot_token: token[DotDot],
            right_brace_token: token[RightBrace | VirtualClose] };
        /// `a = b`, `a.b = c` or `a`
        FieldBinding [FieldBinding] { path: nodes(Name), equals_token: token[Equals],
            value: node(Expr) };
        /// `r.a.b`
        FieldAccessExpr [FieldAccessExpr] { expr: node(Expr), path: nodes(Name) };
        /// `(.a.b)`
        ProjectionExpr [ProjectionExpr] { left_paren_token: token[LeftParen], path: nodes(Name),
            right_paren_token: token[RightParen] };
        /// `[| e |]`, `[p| p |]`, `[t| T |]` or `[d| … |]`. A splice that fills it is its `expr`.
        QuoteExpr [QuoteExpr] { open: token[LeftQuote | LeftDeclarationQuote],
            expr: placed_node(Expr), pat: placed_node(Pat), r#type: placed_node(Type),
            declarations: node(Declarations), right_quote_token: token[RightQuote] }
            = seq(token([LeftQuote | LeftDeclarationQuote]) opt(node(Expr expr)) opt(node(Pat pat))
            opt(node(Type r#type)) opt(node(Declarations)) token([RightQuote]));
        /// `'f` or `''T`
        NameQuoteExpr [NameQuoteExpr] { name: node(Name) };
        /// `{-# SCC name #-} e`
        PragmaExpr [PragmaExpr] { pragma: node(Pragma), expr: node(Expr) };
        /// `proc p -> c`
        ProcExpr [ProcExpr] { proc_token: token[ProcKw], pat: placed_node(Pat),
            right_arrow_token: token[RightArrow], command: placed_node(Expr) } = seq(token([ProcKw])
            node(Pat pat) token([RightArrow]) node(Expr command));
        /// `f -< e` and its like.
        ArrowCommand [ArrowCommand] { left: placed_node(Expr), arrow: token[Operator],
            right: placed_node(Expr) } = seq(node(Expr left) token([Operator]) node(Expr right));
        /// `(| op c d |)`
        FormCommand [FormCommand] { left_banana_token: token[LeftBanana], expr: node(Expr),
            right_banana_token: token[RightBanana] };
        /// `$x`, `$$(e)` or `[quoter| … |]`, in an expression, a pattern or a type.
        Splice [Splice] { mark: token[Operator], expr: node(Expr),
            quasi_quote_token: token[QuasiQuote] };
        /// `type T`, or a type among the arguments of a function. Unless `RequiredTypeArguments` is on, what
        /// stands before the first arrow of such a type is read as an expression.
        EmbeddedType [EmbeddedType] { type_token: token[TypeKw], first: placed_node(Expr),
            right_arrow_token: token[RightArrow], ty: placed_node(Type) } = seq(opt(token([TypeKw]))
            opt(node(Expr first)) opt(token([RightArrow])) node(Type ty));
        /// `@T`
        TypeArgument [TypeArgument] { ty: node(Type) };
        /// Statements between braces, written or virtual.
        Statements [Block] { left_brace_token: token[LeftBrace | VirtualOpen], stmts: nodes(Stmt),
            right_brace_token: token[RightBrace | VirtualClose] };
        /// `p <- e`
        BindStmt [BindStmt] { pat: placed_node(Pat), left_arrow_token: token[LeftArrow],
            expr: placed_node(Expr) } = seq(node(Pat pat) token([LeftArrow]) node(Expr expr));
        /// `let …`, with no `in`.
        LetStmt [LetStmt] { let_token: token[LetKw], declarations: node(Declarations) };
        /// An action or a condition.
        ExprStmt [ExprStmt] { expr: node(Expr) };
        /// `rec …`
        RecStmt [RecStmt] { rec_token: token[RecKw], statements: node(Statements) };
        /// `then f by e` or `then group by e using f`
        TransformStmt [TransformStmt] { then_token: token[ThenKw],
            group_token: token[Variable "group"], function: placed_node(Expr),
            by_token: token[Variable "by"], by: placed_node(Expr),
            using_token: token[Variable "using"], using: placed_node(Expr) } = seq(token([ThenKw])
            opt(token([Variable "group"])) opt(node(Expr function)) opt(seq(token([Variable "by"])
            node(Expr by))) opt(seq(token([Variable "using"]) node(Expr using))));
        /// `x` or `(+)`
        VariablePat [VariablePat] { word_token: token[Variable | Constructor | ImplicitParameter |
            Operator] };
        /// `_`
        WildcardPat [WildcardPat] { word_token: token[Variable | Constructor | ImplicitParameter |
            Operator] };
        /// A number, which may be negative, a character or a string.
        LiteralPat [LiteralPat] { literal_token: token[Integer | Float | Character | QuotedString |
            MultiLineString | OverloadedLabel] };
        /// `Con`, `(:)` or `()`
        ConstructorPat [ConstructorPat] { word_token: token[Variable | Constructor |
            ImplicitParameter | Operator] };
        /// `Con a @t b`
        ApplicationPat [ApplicationPat] { constructor: placed_node(Pat),
            arguments: placed_nodes(Pat) } = seq(node(Pat constructor) rep(node(Pat arguments)));
        /// `a : b : c`. It is flat, since fixities are not known.
        InfixPat [InfixPat] { operands: nodes(Pat), operators: nodes(Name) };
        /// `Con { a = p, b, .. }`
        RecordPat [RecordPat] { constructor: node(ConstructorPat),
            left_brace_token: token[LeftBrace | VirtualOpen], field_pats: nodes(FieldPat),
            dot_dot_token: token[DotDot], right_brace_token: token[RightBrace | VirtualClose] };
        /// `a = p` or `a`
        FieldPat [FieldPat] { name: node(Name), equals_token: token[Equals], pat: node(Pat) };
        /// `x@p`
        AsPat [AsPat] { variable: placed_node(Pat), symbol_token: token[Operator],
            pattern: placed_node(Pat) } = seq(node(Pat variable) token([Operator])
            node(Pat pattern));
        /// `!p`
        BangPat [BangPat] { pat: node(Pat) };
        /// `~p`
        LazyPat [LazyPat] { pat: node(Pat) };
        /// `(p)`
        ParenPat [ParenPat] { left_paren_token: token[LeftParen], pat: node(Pat),
            right_paren_token: token[RightParen] };
        /// `(a, b)`
        TuplePat [TuplePat] { left_paren_token: token[LeftParen], pats: nodes(Pat),
            right_paren_token: token[RightParen] };
        /// `(# a, b #)` or `(# | a #)`
        UnboxedPat [UnboxedPat] { left_unboxed_token: token[LeftUnboxed], pats: nodes(Pat),
            right_unboxed_token: token[RightUnboxed] };
        /// `[a, b]`
        ListPat [ListPat] { left_bracket_token: token[LeftBracket], pats: nodes(Pat),
            right_bracket_token: token[RightBracket] };
        /// `f -> p`
        ViewPat [ViewPat] { view: placed_node(Expr), right_arrow_token: token[RightArrow],
            pat: placed_node(Pat) } = seq(node(Expr view) token([RightArrow]) node(Pat pat));
        /// `p :: T`. In a binding such as `x :: T = e`, it has a name in place of a pattern.
        TypedPat [TypedPat] { name: node(Name), pat: placed_node(Pat),
            double_colon_token: token[DoubleColon], ty: placed_node(Type) } = seq(opt(node(Name))
            opt(node(Pat pat)) token([DoubleColon]) node(Type ty));
        /// `A; B`
        OrPat [OrPat] { pats: nodes(Pat) };
        /// `a`, `T`, `_`, `*`, `(+)`, `()`, `[]` or `(->)`
        NameType [NameType] { word_token: token[Variable | Constructor | ImplicitParameter |
            Operator] };
        /// A number, character or string.
        LiteralType [LiteralType] { literal_token: token[Integer | Float | Character |
            QuotedString | MultiLineString | OverloadedLabel] };
        /// `T a @k b`
        ApplicationType [ApplicationType] { function: placed_node(Type),
            arguments: placed_nodes(Type) } = seq(node(Type function) rep(node(Type arguments)));
        /// `a + b * c`. It is flat, since fixities are not known.
        InfixType [InfixType] { operands: nodes(Type), operators: nodes(Name) };
        /// `a -> b %1 -> c`. It is flat, and the last part is the result.
        FunctionType [FunctionType] { parts: nodes(Type), multiplicities: nodes(Multiplicity) };
        /// `%1` or `%m`
        Multiplicity [Multiplicity] { ty: node(Type) };
        /// `Eq a => T`
        QualifiedType [QualifiedType] { context: node(Context), ty: node(Type) };
        /// `forall a. T`
        ForallType [ForallType] { forall: node(Forall), ty: node(Type) };
        /// `T :: k`
        KindedType [KindedType] { ty: placed_node(Type), double_colon_token: token[DoubleColon],
            kind: placed_node(Type) } = seq(node(Type ty) token([DoubleColon]) node(Type kind));
        /// `?x :: T`
        ImplicitType [ImplicitType] { name: token[Variable | Constructor | ImplicitParameter |
            Operator], double_colon_token: token[DoubleColon], ty: node(Type) };
        /// `(T)`
        ParenType [ParenType] { left_paren_token: token[LeftParen], ty: node(Type),
            right_paren_token: token[RightParen] };
        /// `(a, b)`
        TupleType [TupleType] { left_paren_token: token[LeftParen], types: nodes(Type),
            right_paren_token: token[RightParen] };
        /// `(# a, b #)` or `(# a | b #)`
        UnboxedType [UnboxedType] { left_unboxed_token: token[LeftUnboxed], types: nodes(Type),
            right_unboxed_token: token[RightUnboxed] };
        /// `[a]`, or a list of types `[a, b]`.
        ListType [ListType] { left_bracket_token: token[LeftBracket], types: nodes(Type),
            right_bracket_token: token[RightBracket] };
        /// `'Con` or `'[a, b]`
        PromotedType [PromotedType] { tick_token: token[Tick], ty: node(Type) };
        /// `!T`, `~T` or `{-# UNPACK #-} !T`
        StrictType [StrictType] { pragma: node(Pragma), mark: token[Operator], ty: node(Type) };
        /// `{ a :: T, b, c :: U }`
        RecordType [RecordType] { left_brace_token: token[LeftBrace | VirtualOpen],
            field_decls: nodes(FieldDecl), right_brace_token: token[RightBrace | VirtualClose] };
    }
    enums {
        /// Any declaration, or an import.
        Decl = Import | Signature | FixityDecl | FunctionClause | PatternBinding | ImplicitBinding |
            DataDecl | DataFamily | TypeSynonym | TypeFamily | TypeInstance | KindSignature |
            RoleAnnotation | ClassDecl | InstanceDecl | DerivingDecl | DefaultDecl | ForeignDecl |
            PatternSynonym | PatternSignature | SpliceDecl | Pragma;
        /// Any expression, or arrow command.
        Expr = NameExpr | LiteralExpr | ApplicationExpr | InfixExpr | NegationExpr | TypedExpr |
            LambdaExpr | LambdaCaseExpr | CaseExpr | IfExpr | MultiWayIfExpr | LetExpr | DoExpr |
            ChainExpr | ParenExpr | TupleExpr | UnboxedExpr | LeftSection | RightSection |
            ListExpr | RangeExpr | ComprehensionExpr | RecordExpr | FieldAccessExpr |
            ProjectionExpr | QuoteExpr | NameQuoteExpr | PragmaExpr | ProcExpr | ArrowCommand |
            FormCommand | Splice | EmbeddedType | TypeArgument;
        /// Any statement, guard or qualifier.
        Stmt = BindStmt | LetStmt | ExprStmt | RecStmt | TransformStmt;
        /// Any pattern.
        Pat = VariablePat | WildcardPat | LiteralPat | ConstructorPat | ApplicationPat | InfixPat |
            RecordPat | AsPat | BangPat | LazyPat | ParenPat | TuplePat | UnboxedPat | ListPat |
            ViewPat | TypedPat | OrPat | Splice | EmbeddedType | TypeArgument;
        /// Any type, kind or constraint.
        Type = NameType | LiteralType | ApplicationType | InfixType | FunctionType | QualifiedType |
            ForallType | KindedType | ImplicitType | ParenType | TupleType | UnboxedType |
            ListType | PromotedType | StrictType | RecordType | Splice | TypeArgument;
    }
}
