shiner_lexer::kinds! {
    /// Silt's tokens, then its nodes. Each node has a type of the same name in [`ast`](super::ast).
    #[allow(missing_docs)]
    #[non_exhaustive]
    #[logos(subpattern name = r#"[^\s(){};.\\"]"#)]
    #[logos(subpattern not_mark = r#"[^\s(){};.\\"'`\u{200B}\u{2060}\u{FEFF}]"#)]
    pub enum SiltKind {
        #[regex(r"[ \t\r\n\f\v]+")] Whitespace,
        #[regex(r"[[\s--\x00-\x7F]\u{200B}\u{2060}\u{FEFF}][[\s--\r\n]\u{200B}\u{2060}\u{FEFF}]*")] OddSpace,
        #[regex(r"--[^\r\n]*", priority = 9, allow_greedy = true)] Comment,

        // Any run of name characters that does not begin with `''` or three backticks.
        #[regex(r"((?&not_mark)|'`|'(?&not_mark)|``?'|``?(?&not_mark))(?&name)*|'|``?", priority = 1)]
        Identifier,
        #[regex("[0-9]+", priority = 2)] Number,
        #[token("\"")] QuotedString,
        #[token("''")] DhallString,
        #[token("\"\"\"")] HaskellString,
        #[token("```")] CodeString,

        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token(";")] Semicolon,
        #[token(".")] Dot,
        #[token("\\")] Backslash,
        #[token("=")] Equals,
        #[token(":")] Colon,
        #[token("|")] Pipe,
        #[token("_")] Underscore,
        #[token("->")] #[token("→")] Arrow,

        #[token("constructor")] ConstructorKw,
        #[token("data")] DataKw,
        #[token("field")] FieldKw,
        #[token("forall")] #[token("∀")] ForallKw,
        #[token("import")] ImportKw,
        #[token("in")] InKw,
        #[token("infix")] InfixKw,
        #[token("infixl")] InfixlKw,
        #[token("infixr")] InfixrKw,
        #[token("let")] LetKw,
        #[token("module")] ModuleKw,
        #[token("open")] OpenKw,
        #[token("record")] RecordKw,
        #[token("Type")] TypeKw,
        #[token("where")] WhereKw,
        #[token("with")] WithKw,

        ModuleDecl,
        ImportDecl,
        DataDecl,
        ConstructorDecl,
        RecordDecl,
        RecordConstructorDecl,
        FieldDecl,
        FixityDecl,
        Signature,
        Clause,
        Patterns,
        WithClause,
        Parameters,
        Name,

        QualifiedName,
        ApplicationExpr,
        ArrowExpr,
        LambdaExpr,
        ForallExpr,
        LetExpr,
        ParenExpr,
        Binder,
        AbsurdExpr,
        WildcardExpr,
        TypeExpr,
        RecordExpr,
        FieldAssignment,
        NumberExpr,
        StringExpr,
    }
}
