// Generated from `choice.ungram` by shiner-codegen. Do not edit.

shiner::syntax::typed_nodes! {
    kinds super::Kind;
    structs {
        /// The rule `File`.
        File [Root] { of: root(), exprs: nodes(Expr) };
        /// The rule `Name`.
        Name [Name] { name_token: token[Word] };
        /// The rule `Parens`.
        Parens [Parens] { open_token: token[Open], expr: node(Expr), close_token: token[Close] };
        /// `a if b else c`
        Choice [Choice] { body: placed_node(Expr), if_token: token[If],
            condition: placed_node(Expr), else_token: token[Else], otherwise: placed_node(Expr) }
            = seq(node(Expr body) token([If]) node(Expr condition) token([Else])
            node(Expr otherwise));
    }
    enums {
        /// The rule `Expr`.
        Expr = Name | Parens | Choice;
    }
    first {
        Expr [Open | Word];
    }
}
