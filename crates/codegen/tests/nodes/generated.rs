// Generated from `toy.ungram` by shiner-codegen. Do not edit.

shiner_syntax::typed_nodes! {
    kinds crate::Kind;
    structs {
        /// The rule `File`.
        File [Root] { of: root(), exprs: nodes(Expr) };
        /// The rule `Body`.
        Body [Block] { exprs: nodes(Expr) };
        /// The rule `Name`.
        Name [Name] { name_token: token[Word] };
        /// The rule `Number`.
        Number [Number] { number_token: token[Digits] };
        /// The rule `Conditional`.
        Conditional [Conditional] { body: placed_node(Expr), if_token: token[Keyword "if"],
            condition: placed_node(Expr), else_token: token[Keyword "else"],
            r#else: placed_node(Expr) } = seq(node(Expr body) token([Keyword "if"])
            node(Expr condition) token([Keyword "else"]) node(Expr r#else));
        /// The rule `Binary`.
        Binary [Binary] { left: placed_node(Expr), operator: token[Operator "+" | Operator "-" |
            Operator "\""], right: placed_node(Expr) } = seq(node(Expr left)
            alt(token([Operator "+"]) token([Operator "-"]) token([Operator "\""]))
            node(Expr right));
        /// The rule `Assignment`.
        Assignment [Assignment] { targets: placed_nodes(Expr), value: placed_node(Expr) }
            = seq(rep(seq(node(Expr targets) token([Equals]))) node(Expr value));
        /// The rule `Slice`.
        Slice [Slice] { start: placed_node(Expr), colon_tokens: tokens[Colon],
            stop: placed_node(Expr), step: placed_node(Expr) } = seq(opt(node(Expr start))
            token([Colon]) opt(node(Expr stop)) opt(seq(token([Colon]) opt(node(Expr step)))));
        /// The rule `Call`.
        Call [Call] { callee: placed_node(Expr), open_token: token[Open],
            arguments: placed_nodes(Expr), comma_token: placed_token[Comma],
            close_token: token[Close], body: node(Body) } = seq(node(Expr callee) token([Open])
            opt(seq(node(Expr arguments) rep(seq(token([Comma]) node(Expr arguments)))
            opt(token([Comma] comma_token)))) token([Close]) opt(node(Body)));
        /// The rule `Pair`.
        Pair [Pair] { first: placed_node(Atom), second: placed_node(Expr) } = seq(node(Atom first)
            node(Expr second));
        /// The rule `Import`.
        Import [Import] { import_token: token[Keyword "import"], path: placed_token[Word],
            as_token: token[Keyword "as"], alias: placed_token[Word],
            from_token: token[Keyword "from"], origin: placed_token[Word] }
            = alt(seq(token([Keyword "import"]) token([Word] path) opt(seq(token([Keyword "as"])
            token([Word] alias)))) seq(token([Keyword "from"]) token([Word] origin)
            token([Keyword "import"]) token([Word] path)));
        /// The rule `Option`.
        Option [Option] { names: nodes(Name) };
    }
    enums {
        /// Any expression.
        Expr = Atom | Conditional | Binary | Assignment | Slice | Call | Pair | Import | Option;
        /// The rule `Atom`.
        Atom = Name | Number;
    }
    first {
        Atom [Digits | Word];
        Expr [Colon | Digits | Keyword "from" | Keyword "import" | Word];
        Import [Keyword "from" | Keyword "import"];
    }
}
