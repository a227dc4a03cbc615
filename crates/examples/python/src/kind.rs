//! The kinds of tokens and nodes.

shiner::kinds! {
    /// The kind of a token or, if it has no pattern, of a node in `python.ungram`.
    #[allow(missing_docs)]
    #[logos(subpattern digits = "[0-9](_?[0-9])*")]
    #[logos(subpattern point = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
    #[logos(subpattern exponent = "[eE][+-]?(?&digits)")]
    #[logos(subpattern quote = "['\"]")]
    pub enum Kind {
        #[regex(r"[ \t\f\r\n]+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex(r"\\(\r\n|\n|\r)")] Continuation,

        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Identifier,
        #[regex("[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
        #[regex("(?&point)(?&exponent)?[jJ]?|(?&digits)((?&exponent)[jJ]?|[jJ])")]
        Number,

        // These match only the opening of a string, and `strings.rs` has the rest.
        #[regex("[uU]?(?&quote)")] Text,
        #[regex("[rR](?&quote)")] RawText,
        #[regex("[bB](?&quote)")] Bytes,
        #[regex("([bB][rR]|[rR][bB])(?&quote)")] RawBytes,
        #[regex("[fF](?&quote)")] Formatted,
        #[regex("([fF][rR]|[rR][fF])(?&quote)")] RawFormatted,

        #[token("False")] FalseKeyword,
        #[token("None")] NoneKeyword,
        #[token("True")] TrueKeyword,
        #[token("and")] AndKeyword,
        #[token("as")] AsKeyword,
        #[token("assert")] AssertKeyword,
        #[token("async")] AsyncKeyword,
        #[token("await")] AwaitKeyword,
        #[token("break")] BreakKeyword,
        #[token("class")] ClassKeyword,
        #[token("continue")] ContinueKeyword,
        #[token("def")] DefKeyword,
        #[token("del")] DelKeyword,
        #[token("elif")] ElifKeyword,
        #[token("else")] ElseKeyword,
        #[token("except")] ExceptKeyword,
        #[token("finally")] FinallyKeyword,
        #[token("for")] ForKeyword,
        #[token("from")] FromKeyword,
        #[token("global")] GlobalKeyword,
        #[token("if")] IfKeyword,
        #[token("import")] ImportKeyword,
        #[token("in")] InKeyword,
        #[token("is")] IsKeyword,
        #[token("lambda")] LambdaKeyword,
        #[token("nonlocal")] NonlocalKeyword,
        #[token("not")] NotKeyword,
        #[token("or")] OrKeyword,
        #[token("pass")] PassKeyword,
        #[token("raise")] RaiseKeyword,
        #[token("return")] ReturnKeyword,
        #[token("try")] TryKeyword,
        #[token("while")] WhileKeyword,
        #[token("with")] WithKeyword,
        #[token("yield")] YieldKeyword,
        // These are names, until the grammar finds them to be keywords.
        MatchKeyword, CaseKeyword,

        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token(",")] Comma,
        #[token(":")] Colon,
        #[token(";")] Semicolon,
        #[token(".")] Dot,
        #[token("...")] Ellipsis,
        #[token("->")] Arrow,
        #[token("=")] Equals,
        #[token(":=")] Walrus,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("**")] DoubleStar,
        #[token("/")] Slash,
        #[token("//")] DoubleSlash,
        #[token("%")] Percent,
        #[token("@")] At,
        #[token("&")] Ampersand,
        #[token("|")] Bar,
        #[token("^")] Caret,
        #[token("~")] Tilde,
        #[regex("<<|>>")] Shift,
        #[regex("[<>]=?|[=!]=")] Comparator,
        #[regex(r"([-+*/%&|^@]|\*\*|//|<<|>>)=")] Augmenter,

        // Statements, and their parts.
        ExpressionStatement, Assignment, AugmentedAssignment, AnnotatedAssignment,
        Pass, Break, Continue, Return, Raise, Assert, Delete, Global, Nonlocal,
        Import, ImportFrom, Alias, Path,
        If, Elif, Else, While, For, Try, Except, Finally, With, WithItem, Match, Case,
        Function, Class, Decorator, Parameters, Parameter,

        // Expressions, and their parts.
        Name, Constant, Strings, FString, Parenthesized, Tuple, ListDisplay, SetDisplay, DictDisplay,
        Entry, Comprehension, ForClause, Guard, Attribute, Call, Arguments, KeywordArgument,
        Subscript, Slice, Starred, DoubleStarred, Await, Unary, Binary, Comparison, Boolean,
        Conditional, Lambda, Named, Yield,

        // Patterns, and their parts.
        CapturePattern, ValuePattern, LiteralPattern, GroupPattern, SequencePattern, StarPattern,
        MappingPattern, EntryPattern, ClassPattern, KeywordPattern, OrPattern, AsPattern,
    }
}

impl Kind {
    /// Whether it is a whole string, or the head of an f-string that has fields.
    pub fn starts_string(self) -> bool {
        crate::nodes::Strings::can_start(self)
    }
}
