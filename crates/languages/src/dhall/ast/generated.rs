// Generated from `dhall.ungram` by shiner-codegen. Do not edit.

shiner_syntax::typed_nodes! {
    kinds crate::dhall::DhallKind;
    structs {
        /// A whole file.
        SourceFile [Root] { of: root(), expr: node(Expr) };
        /// A label, plain or in backticks. Where the standard allows them, also `Some` and `?`.
        Name [Name] { token: token[Label | QuotedLabel | Keyword | Operator] };
        /// `\(a : A) -> \(b : B) -> e`
        LambdaExpr [LambdaExpr] { binders: nodes(Binder), body: node(Expr) };
        /// `\(x : T)` or `forall (x : T)`
        Binder [Binder] { sign: token[Lambda | Keyword], left_paren_token: token[LeftParen],
            name: node(Name), colon_token: token[Colon], ty: node(Expr),
            right_paren_token: token[RightParen] };
        /// `A -> forall (b : B) -> C`, which associates to the right.
        ArrowExpr [ArrowExpr] { operands: nodes(ArrowOperand) };
        /// `let a = x let b = y in let c = z in e`
        LetExpr [LetExpr] { bindings: nodes(LetBinding), body: node(Expr) };
        /// `let x : T = e`
        LetBinding [LetBinding] { let_token: token[Keyword "let"], name: node(Name),
            colon_token: token[Colon], ty: placed_node(Expr), equals_token: token[Equals],
            value: placed_node(Expr) } = seq(token([Keyword "let"]) node(Name)
            opt(seq(token([Colon]) node(Expr ty))) token([Equals]) node(Expr value));
        /// `if a then x else if b then y else z`
        IfExpr [IfExpr] { branches: nodes(IfBranch), otherwise: node(Expr) };
        /// `if a then x`
        IfBranch [IfBranch] { if_token: token[Keyword "if"], condition: placed_node(Expr),
            then_token: token[Keyword "then"], body: placed_node(Expr) } = seq(token([Keyword "if"])
            node(Expr condition) token([Keyword "then"]) node(Expr body));
        /// `assert : T`
        AssertExpr [AssertExpr] { assert_token: token[Keyword "assert"], colon_token: token[Colon],
            ty: node(Expr) };
        /// `e : T : K`, which associates to the right. `[] : T`, `merge a b : T` and `toMap a : T` are these too.
        AnnotatedExpr [AnnotatedExpr] { operands: nodes(Expr) };
        /// `e with a = x with b.c = y`
        WithExpr [WithExpr] { base: node(Expr), clauses: nodes(WithClause) };
        /// `with a.b = e`
        WithClause [WithClause] { with_token: token[Keyword "with"], path: node(FieldPath),
            equals_token: token[Equals], value: node(Expr) };
        /// `a` or `a.b.c`, before the `=` of a field or a `with`.
        FieldPath [FieldPath] { names: nodes(Name) };
        /// `a + b + c`: one operator, in any of its spellings, which associates to the left.
        OperatorExpr [OperatorExpr] { operands: nodes(Expr), operators: tokens[Operator] };
        /// `f a b`
        ApplicationExpr [ApplicationExpr] { function: placed_node(Expr),
            arguments: placed_nodes(Expr) } = seq(node(Expr function) rep(node(Expr arguments)));
        /// `merge handlers union`
        MergeExpr [MergeExpr] { merge_token: token[Keyword "merge"], handlers: placed_node(Expr),
            union: placed_node(Expr) } = seq(token([Keyword "merge"]) node(Expr handlers)
            node(Expr union));
        /// `Some e`
        SomeExpr [SomeExpr] { some_token: token[Keyword "Some"], expr: node(Expr) };
        /// `toMap e`
        ToMapExpr [ToMapExpr] { to_map_token: token[Keyword "toMap"], expr: node(Expr) };
        /// `showConstructor e`
        ShowConstructorExpr [ShowConstructorExpr] {
            show_constructor_token: token[Keyword "showConstructor"], expr: node(Expr) };
        /// `./a sha256:… as Text`
        ImportExpr [ImportExpr] { target: token[Keyword "missing" | Path | Url | Environment],
            headers: node(Headers), hash: token[Hash], as_token: token[Keyword "as"],
            mode: token[Label] };
        /// `using e`, after a URL.
        Headers [Headers] { using_token: token[Keyword "using"], expr: node(Expr) };
        /// `T::r`
        CompletionExpr [CompletionExpr] { schema: placed_node(Expr), record: placed_node(Expr) }
            = seq(node(Expr schema) token([Operator "::"]) node(Expr record));
        /// `e.a.{ b, c }.(T)`
        SelectorExpr [SelectorExpr] { base: node(Expr), selectors: nodes(Selector) };
        /// `.a`
        FieldSelector [FieldSelector] { dot_token: token[Dot], name: node(Name) };
        /// `.{ a, b }`
        Projection [Projection] { dot_token: token[Dot], left_brace_token: token[LeftBrace],
            names: nodes(Name), right_brace_token: token[RightBrace] };
        /// `.(T)`
        TypeProjection [TypeProjection] { dot_token: token[Dot], left_paren_token: token[LeftParen],
            ty: node(Expr), right_paren_token: token[RightParen] };
        /// `x` or `x@1`
        VariableExpr [VariableExpr] { name: node(Name), at_token: token[At],
            index: token[Natural] };
        /// `Natural/fold`, `Type`, `True` and the other reserved names.
        BuiltinExpr [BuiltinExpr] { token: token[Label] };
        /// A number, date, time, zone or bytes; the token's kind says which.
        LiteralExpr [LiteralExpr] { token: token[Natural | Integer | Double | Temporal | Bytes] };
        /// A text literal of either form.
        TextExpr [TextExpr] { string_token: token[QuotedString | MultiLineString],
            head_token: token[TemplateHead], interpolations: nodes(Expr),
            tail_token: token[TemplateTail] };
        /// `{ a : T }` or `{}`
        RecordTypeExpr [RecordTypeExpr] { left_brace_token: token[LeftBrace],
            fields: nodes(TypeField), right_brace_token: token[RightBrace] };
        /// `a : T`
        TypeField [TypeField] { name: node(Name), colon_token: token[Colon], ty: node(Expr) };
        /// `{ a = x, b.c = y, d }` or `{=}`
        RecordExpr [RecordExpr] { left_brace_token: token[LeftBrace], fields: nodes(ValueField),
            right_brace_token: token[RightBrace] };
        /// `a.b = e`, or `a` alone for `a = a`.
        ValueField [ValueField] { path: node(FieldPath), equals_token: token[Equals],
            value: node(Expr) };
        /// `< A : T | B >`
        UnionExpr [UnionExpr] { left_angle_token: token[LeftAngle],
            alternatives: nodes(Alternative), right_angle_token: token[RightAngle] };
        /// `A : T` or `B`
        Alternative [Alternative] { name: node(Name), colon_token: token[Colon], ty: node(Expr) };
        /// `[ a, b ]` or `[]`
        ListExpr [ListExpr] { left_bracket_token: token[LeftBracket], elements: nodes(Expr),
            right_bracket_token: token[RightBracket] };
        /// `(e)`
        ParenExpr [ParenExpr] { left_paren_token: token[LeftParen], expr: node(Expr),
            right_paren_token: token[RightParen] };
    }
    enums {
        /// Any expression.
        Expr = LambdaExpr | ArrowExpr | LetExpr | IfExpr | AssertExpr | AnnotatedExpr | WithExpr |
            OperatorExpr | ApplicationExpr | MergeExpr | SomeExpr | ToMapExpr |
            ShowConstructorExpr | ImportExpr | CompletionExpr | SelectorExpr | VariableExpr |
            BuiltinExpr | LiteralExpr | TextExpr | RecordTypeExpr | RecordExpr | UnionExpr |
            ListExpr | ParenExpr;
        /// What stands between arrows. The last is never a `Binder`.
        ArrowOperand = Binder | Expr;
        /// One step of a [`SelectorExpr`], with its dot.
        Selector = FieldSelector | Projection | TypeProjection;
    }
    first {
        Expr [Bytes | Double | Environment | Integer | Keyword | Keyword "Some" | Keyword "assert" |
            Keyword "if" | Keyword "let" | Keyword "merge" | Keyword "missing" |
            Keyword "showConstructor" | Keyword "toMap" | Label | Lambda | LeftAngle | LeftBrace |
            LeftBracket | LeftParen | MultiLineString | Natural | Operator | Path | QuotedLabel |
            QuotedString | TemplateHead | Temporal | Url];
    }
}
