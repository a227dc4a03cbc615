// Generated from `python.ungram` by shiner-codegen. Do not edit.

shiner::syntax::typed_nodes! {
    kinds crate::Kind;
    structs {
        /// A whole file.
        Module [Root] { of: root(), statements: nodes(Statement) };
        /// The statements after a `:`, or the cases of a `match`.
        Block [Block] { statements: nodes(Statement), cases: nodes(Case) };
        /// `f()`
        ExpressionStatement [ExpressionStatement] { expression: node(Expression) };
        /// `a = b = 1`: the last part is the value, and the others are targets.
        Assignment [Assignment] { parts: nodes(Expression) };
        /// `a += 1`
        AugmentedAssignment [AugmentedAssignment] { target: placed_node(Expression),
            operator: token[Augmenter], value: placed_node(Expression) }
            = seq(node(Expression target) token([Augmenter]) node(Expression value));
        /// `a: int = 1`
        AnnotatedAssignment [AnnotatedAssignment] { target: placed_node(Expression),
            colon_token: token[Colon], annotation: placed_node(Expression),
            equals_token: token[Equals], value: placed_node(Expression) }
            = seq(node(Expression target) token([Colon]) node(Expression annotation)
            opt(seq(token([Equals]) node(Expression value))));
        /// `pass`
        Pass [Pass] { pass_token: token[PassKeyword] };
        /// `break`
        Break [Break] { break_token: token[BreakKeyword] };
        /// `continue`
        Continue [Continue] { continue_token: token[ContinueKeyword] };
        /// `return a`
        Return [Return] { return_token: token[ReturnKeyword], value: node(Expression) };
        /// `raise a from b`
        Raise [Raise] { raise_token: token[RaiseKeyword], exception: placed_node(Expression),
            from_token: token[FromKeyword], cause: placed_node(Expression) }
            = seq(token([RaiseKeyword]) opt(node(Expression exception)) opt(seq(token([FromKeyword])
            node(Expression cause))));
        /// `assert a, "b"`
        Assert [Assert] { assert_token: token[AssertKeyword], condition: placed_node(Expression),
            comma_token: token[Comma], message: placed_node(Expression) }
            = seq(token([AssertKeyword]) node(Expression condition) opt(seq(token([Comma])
            node(Expression message))));
        /// `del a, b`
        Delete [Delete] { del_token: token[DelKeyword], target: node(Expression) };
        /// `global a, b`
        Global [Global] { global_token: token[GlobalKeyword], names: tokens[Identifier] };
        /// `nonlocal a, b`
        Nonlocal [Nonlocal] { nonlocal_token: token[NonlocalKeyword], names: tokens[Identifier] };
        /// `import a.b as c, d`
        Import [Import] { import_token: token[ImportKeyword], aliases: nodes(Alias) };
        /// `from ..a import (b as c, d)`
        ImportFrom [ImportFrom] { from_token: token[FromKeyword], dots: tokens[Dot | Ellipsis],
            path: node(Path), import_token: token[ImportKeyword], star_token: token[Star],
            left_paren_token: token[LeftParen], aliases: nodes(Alias),
            right_paren_token: token[RightParen] };
        /// `a.b as c`
        Alias [Alias] { path: node(Path), as_token: token[AsKeyword], name: token[Identifier] };
        /// `a.b`
        Path [Path] { names: tokens[Identifier] };
        /// `if a: …`, with all its branches side by side.
        If [If] { if_token: token[IfKeyword], condition: node(Expression),
            colon_token: token[Colon], body: node(Block), elifs: nodes(Elif), otherwise: node(Else)
            };
        /// `elif a: …`
        Elif [Elif] { elif_token: token[ElifKeyword], condition: node(Expression),
            colon_token: token[Colon], body: node(Block) };
        /// `else: …`
        Else [Else] { else_token: token[ElseKeyword], colon_token: token[Colon], body: node(Block)
            };
        /// `while a: …`
        While [While] { while_token: token[WhileKeyword], condition: node(Expression),
            colon_token: token[Colon], body: node(Block), otherwise: node(Else) };
        /// `for a in b: …`
        For [For] { async_token: token[AsyncKeyword], for_token: token[ForKeyword],
            target: placed_node(Expression), in_token: token[InKeyword],
            iterable: placed_node(Expression), colon_token: token[Colon], body: node(Block),
            otherwise: node(Else) } = seq(opt(token([AsyncKeyword])) token([ForKeyword])
            node(Expression target) token([InKeyword]) node(Expression iterable) token([Colon])
            node(Block) opt(node(Else)));
        /// `try: …`, with its clauses.
        Try [Try] { try_token: token[TryKeyword], colon_token: token[Colon], body: node(Block),
            handlers: nodes(Except), otherwise: node(Else), finally: node(Finally) };
        /// `except* A as b: …`
        Except [Except] { except_token: token[ExceptKeyword], star_token: token[Star],
            class: node(Expression), as_token: token[AsKeyword], name: token[Identifier],
            colon_token: token[Colon], body: node(Block) };
        /// `finally: …`
        Finally [Finally] { finally_token: token[FinallyKeyword], colon_token: token[Colon],
            body: node(Block) };
        /// `with a as b, c: …`
        With [With] { async_token: token[AsyncKeyword], with_token: token[WithKeyword],
            left_paren_token: token[LeftParen], items: nodes(WithItem),
            right_paren_token: token[RightParen], colon_token: token[Colon], body: node(Block) };
        /// `a as b`
        WithItem [WithItem] { context: placed_node(Expression), as_token: token[AsKeyword],
            target: placed_node(Expression) } = seq(node(Expression context)
            opt(seq(token([AsKeyword]) node(Expression target))));
        /// `match a: …`
        Match [Match] { match_token: token[MatchKeyword], subject: node(Expression),
            colon_token: token[Colon], body: node(Block) };
        /// `case a if b: …`
        Case [Case] { case_token: token[CaseKeyword], pattern: node(Pattern), guard: node(Guard),
            colon_token: token[Colon], body: node(Block) };
        /// `def f(a) -> b: …`, with its decorators.
        Function [Function] { decorators: nodes(Decorator), async_token: token[AsyncKeyword],
            def_token: token[DefKeyword], name: token[Identifier], parameters: node(Parameters),
            arrow_token: token[Arrow], returns: node(Expression), colon_token: token[Colon],
            body: node(Block) };
        /// `class A(B): …`, with its decorators.
        Class [Class] { decorators: nodes(Decorator), class_token: token[ClassKeyword],
            name: token[Identifier], arguments: node(Arguments), colon_token: token[Colon],
            body: node(Block) };
        /// `@a`
        Decorator [Decorator] { at_token: token[At], expression: node(Expression) };
        /// Those of a function, with their parentheses, or of a lambda.
        Parameters [Parameters] { left_paren_token: token[LeftParen], parameters: nodes(Parameter),
            right_paren_token: token[RightParen] };
        /// `a: int = 1`, `*a` or `**a`; or a `/` or `*` alone.
        Parameter [Parameter] { mark: token[Slash | Star | DoubleStar], name: token[Identifier],
            colon_token: token[Colon], annotation: placed_node(Expression),
            equals_token: token[Equals], default: placed_node(Expression) }
            = seq(opt(alt(token([Slash]) token([Star]) token([DoubleStar])))
            opt(token([Identifier])) opt(seq(token([Colon]) node(Expression annotation)))
            opt(seq(token([Equals]) node(Expression default))));
        /// `a`
        Name [Name] { identifier_token: token[Identifier] };
        /// A number, `None`, `True`, `False` or `...`.
        Constant [Constant] { value: token[Number | NoneKeyword | TrueKeyword | FalseKeyword |
            Ellipsis] };
        /// `"a" f"{b}"`: one or more literals. `Parse::literal` has the value of each.
        Strings [Strings] { plain: tokens[Text | RawText | Bytes | RawBytes | Formatted |
            RawFormatted], f_strings: nodes(FString) };
        /// An f-string that has fields. Its expressions include those in format specs.
        FString [FString] { head_token: token[TemplateHead], expressions: nodes(Expression),
            tail_token: token[TemplateTail] };
        /// `(a)`
        Parenthesized [Parenthesized] { left_paren_token: token[LeftParen],
            expression: node(Expression), right_paren_token: token[RightParen] };
        /// `a, b`, with or without parentheses.
        Tuple [Tuple] { left_paren_token: token[LeftParen], elements: nodes(Expression),
            right_paren_token: token[RightParen] };
        /// `[a, b]`
        ListDisplay [ListDisplay] { left_bracket_token: token[LeftBracket],
            elements: nodes(Expression), right_bracket_token: token[RightBracket] };
        /// `{a, b}`
        SetDisplay [SetDisplay] { left_brace_token: token[LeftBrace], elements: nodes(Expression),
            right_brace_token: token[RightBrace] };
        /// `{a: b, **c}`
        DictDisplay [DictDisplay] { left_brace_token: token[LeftBrace], entries: nodes(Expression),
            right_brace_token: token[RightBrace] };
        /// `a: b` in a dict.
        Entry [Entry] { key: placed_node(Expression), colon_token: token[Colon],
            value: placed_node(Expression) } = seq(node(Expression key) token([Colon])
            node(Expression value));
        /// `[a for a in b]`. A generator that is the only argument of a call has no brackets of its own.
        Comprehension [Comprehension] { opener: token[LeftParen | LeftBracket | LeftBrace],
            element: node(Expression), clauses: nodes(ForClause) };
        /// `for a in b if c`
        ForClause [ForClause] { async_token: token[AsyncKeyword], for_token: token[ForKeyword],
            target: placed_node(Expression), in_token: token[InKeyword],
            iterable: placed_node(Expression), guards: nodes(Guard) }
            = seq(opt(token([AsyncKeyword])) token([ForKeyword]) node(Expression target)
            token([InKeyword]) node(Expression iterable) rep(node(Guard)));
        /// `if a`, in a comprehension or a case.
        Guard [Guard] { if_token: token[IfKeyword], condition: node(Expression) };
        /// `a.b`
        Attribute [Attribute] { value: node(Expression), dot_token: token[Dot],
            name: token[Identifier] };
        /// `f(a)`
        Call [Call] { callee: node(Expression), arguments: node(Arguments) };
        /// `(a, *b, c=d, **e)`
        Arguments [Arguments] { left_paren_token: token[LeftParen], expressions: nodes(Expression),
            right_paren_token: token[RightParen] };
        /// `a=b`
        KeywordArgument [KeywordArgument] { name: token[Identifier], equals_token: token[Equals],
            value: node(Expression) };
        /// `a[b, c]`
        Subscript [Subscript] { value: placed_node(Expression),
            left_bracket_token: token[LeftBracket], indices: placed_nodes(Expression),
            right_bracket_token: token[RightBracket] } = seq(node(Expression value)
            token([LeftBracket]) rep(seq(node(Expression indices) opt(token([Comma]))))
            token([RightBracket]));
        /// `a:b:c`
        Slice [Slice] { lower: placed_node(Expression), colon_tokens: tokens[Colon],
            upper: placed_node(Expression), step: placed_node(Expression) }
            = seq(opt(node(Expression lower)) token([Colon]) opt(node(Expression upper))
            opt(seq(token([Colon]) opt(node(Expression step)))));
        /// `*a`
        Starred [Starred] { star_token: token[Star], expression: node(Expression) };
        /// `**a`
        DoubleStarred [DoubleStarred] { double_star_token: token[DoubleStar],
            expression: node(Expression) };
        /// `await a`
        Await [Await] { await_token: token[AwaitKeyword], expression: node(Expression) };
        /// `-a` or `not a`
        Unary [Unary] { operator: token[Plus | Minus | Tilde | NotKeyword],
            operand: node(Expression) };
        /// `a + b - c`: a run of operators of one precedence, which lean left. `**` has two operands.
        Binary [Binary] { operands: nodes(Expression), operators: tokens[Plus | Minus | Star |
            Slash | DoubleSlash | Percent | At | DoubleStar | Shift "<<" | Shift ">>" | Ampersand |
            Caret | Bar] };
        /// `a < b not in c`. `not in` and `is not` are two tokens each.
        Comparison [Comparison] { operands: nodes(Expression), operators: tokens[Comparator "<" |
            Comparator "<=" | Comparator ">" | Comparator ">=" | Comparator "==" | Comparator "!=" |
            NotKeyword | InKeyword | IsKeyword] };
        /// `a and b and c`, or the same with `or`.
        Boolean [Boolean] { operands: nodes(Expression), operators: tokens[AndKeyword |
            OrKeyword] };
        /// `a if b else c`
        Conditional [Conditional] { body: placed_node(Expression), if_token: token[IfKeyword],
            condition: placed_node(Expression), else_token: token[ElseKeyword],
            otherwise: placed_node(Expression) } = seq(node(Expression body) token([IfKeyword])
            node(Expression condition) token([ElseKeyword]) node(Expression otherwise));
        /// `lambda a: b`
        Lambda [Lambda] { lambda_token: token[LambdaKeyword], parameters: node(Parameters),
            colon_token: token[Colon], body: node(Expression) };
        /// `a := b`
        Named [Named] { target: placed_node(Expression), walrus_token: token[Walrus],
            value: placed_node(Expression) } = seq(node(Expression target) token([Walrus])
            node(Expression value));
        /// `yield a` or `yield from a`
        Yield [Yield] { yield_token: token[YieldKeyword], from_token: token[FromKeyword],
            value: node(Expression) };
        /// `a`, or the wildcard `_`.
        CapturePattern [CapturePattern] { name: token[Identifier] };
        /// `a.b`
        ValuePattern [ValuePattern] { path: node(Path) };
        /// `-1 + 2j`, `"a"` or `None`
        LiteralPattern [LiteralPattern] { strings: node(Strings), tokens: tokens[Minus | Plus |
            Number | NoneKeyword | TrueKeyword | FalseKeyword] };
        /// `(a)`
        GroupPattern [GroupPattern] { left_paren_token: token[LeftParen], pattern: node(Pattern),
            right_paren_token: token[RightParen] };
        /// `[a, b]`, `(a, b)` or `a, b`
        SequencePattern [SequencePattern] { left_paren_token: token[LeftParen],
            left_bracket_token: token[LeftBracket], patterns: nodes(Pattern),
            right_paren_token: token[RightParen], right_bracket_token: token[RightBracket] };
        /// `*a` in a sequence, or `**a` in a mapping.
        StarPattern [StarPattern] { star_token: token[Star], double_star_token: token[DoubleStar],
            name: token[Identifier] };
        /// `{"a": b, **c}`
        MappingPattern [MappingPattern] { left_brace_token: token[LeftBrace],
            entries: nodes(Pattern), right_brace_token: token[RightBrace] };
        /// `"a": b`
        EntryPattern [EntryPattern] { key: placed_node(Pattern), colon_token: token[Colon],
            value: placed_node(Pattern) } = seq(node(Pattern key) token([Colon])
            node(Pattern value));
        /// `A(b, c=d)`
        ClassPattern [ClassPattern] { path: node(Path), left_paren_token: token[LeftParen],
            arguments: nodes(Pattern), right_paren_token: token[RightParen] };
        /// `a=b`
        KeywordPattern [KeywordPattern] { name: token[Identifier], equals_token: token[Equals],
            pattern: node(Pattern) };
        /// `a | b`
        OrPattern [OrPattern] { patterns: nodes(Pattern) };
        /// `a as b`
        AsPattern [AsPattern] { pattern: node(Pattern), as_token: token[AsKeyword],
            name: token[Identifier] };
    }
    enums {
        /// Any statement.
        Statement = ExpressionStatement | Assignment | AugmentedAssignment | AnnotatedAssignment |
            Pass | Break | Continue | Return | Raise | Assert | Delete | Global | Nonlocal |
            Import | ImportFrom | If | While | For | Try | With | Match | Function | Class;
        /// Any expression, or a part that stands among expressions, such as a slice.
        Expression = Name | Constant | Strings | Parenthesized | Tuple | ListDisplay | SetDisplay |
            DictDisplay | Comprehension | Attribute | Call | Subscript | Await | Unary | Binary |
            Comparison | Boolean | Conditional | Lambda | Named | Yield | Starred | DoubleStarred |
            Slice | Entry | KeywordArgument;
        /// Any pattern, or a part that stands among patterns.
        Pattern = CapturePattern | ValuePattern | LiteralPattern | GroupPattern | SequencePattern |
            StarPattern | MappingPattern | EntryPattern | ClassPattern | KeywordPattern |
            OrPattern | AsPattern;
    }
    first {
        Expression [AwaitKeyword | Bytes | Colon | DoubleStar | Ellipsis | FalseKeyword |
            Formatted | Identifier | LambdaKeyword | LeftBrace | LeftBracket | LeftParen | Minus |
            NoneKeyword | NotKeyword | Number | Plus | RawBytes | RawFormatted | RawText | Star |
            TemplateHead | Text | Tilde | TrueKeyword | YieldKeyword];
        Strings [Bytes | Formatted | RawBytes | RawFormatted | RawText | TemplateHead | Text];
    }
}
