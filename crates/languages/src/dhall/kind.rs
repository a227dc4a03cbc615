use shiner_lexer::logos::Lexer;

use super::BLOCK_COMMENT;

shiner_lexer::kinds! {
    /// Dhall's tokens and nodes. A built-in name such as `Natural/fold` is a `Label`.
    #[allow(missing_docs)]
    #[non_exhaustive]
    #[logos(subpattern natural = r"0b[01]+|0x[0-9A-Fa-f]+|[0-9]+")]
    #[logos(subpattern exponent = r"[eE][+-]?[0-9]+")]
    #[logos(subpattern date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    #[logos(subpattern zone = r"[+-][0-9]{2}:[0-9]{2}")]
    #[logos(subpattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?([Zz]|(?&zone))?")]
    pub enum DhallKind {
        #[regex(r"[ \t\r\n\f]+")] Whitespace,
        #[regex(r"--[^\r\n]*", allow_greedy = true)] LineComment,
        #[token("{-", block_comment)] BlockComment,
        UnclosedComment,
        #[regex(r"#![^\r\n]*", allow_greedy = true)] Shebang,

        #[regex(r"[A-Za-z_][A-Za-z0-9_/-]*")] Label,
        #[regex(r"`[ -_a-~]*`")] QuotedLabel,
        #[regex("if|then|else|let|in|using|missing|assert|as|merge|Some|toMap|with|showConstructor", priority = 9)]
        #[token("forall")] #[token("∀")]
        Keyword,

        #[regex("(?&natural)")] Natural,
        #[regex("[+-](?&natural)")] Integer,
        #[regex(r"[+-]?[0-9]+(\.[0-9]+(?&exponent)?|(?&exponent))|-?Infinity|NaN", priority = 9)] Double,
        #[regex("(?&date)([Tt](?&time))?|(?&time)|(?&zone)")] Temporal,
        #[regex(r#"0x"[^"\r\n]*""#)] Bytes,
        #[token("\"")] QuotedString,
        #[token("''")] MultiLineString,

        #[regex(r#"(\.\.?|~)?(/([!$-'*+\-.0-;=@-Z^-z|~]+|"[^"/\x00-\x1F]+"))+"#)] Path,
        #[regex("https?://", url)] Url,
        #[regex(r#"[Ee][Nn][Vv]:([A-Za-z_][A-Za-z0-9_]*|"([^"\\\r\n]|\\[^\r\n])*")"#)] Environment,
        #[regex("sha256:[0-9A-Za-z]+")] Hash,

        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token("<")] LeftAngle,
        #[token(">")] RightAngle,
        #[token(",")] Comma,
        #[token(".")] Dot,
        #[token(":")] Colon,
        #[token("=")] Equals,
        #[token("|")] Pipe,
        #[token("@")] At,
        #[token("\\")] #[token("λ")] Lambda,
        #[token("->")] #[token("→")] Arrow,
        #[regex(r"[?+#*∧⩓≡⫽]|\|\||\+\+|&&|/\\|//|//\\\\|===?|!=|::")] Operator,
    }
    // The nodes of the full tree, which `dhall.ungram` describes.
    later {
        Name, Binder, LetBinding, IfBranch, WithClause, FieldPath, TypeField, ValueField, Alternative,
        FieldSelector, Projection, TypeProjection, Headers,
        LambdaExpr, ArrowExpr, LetExpr, IfExpr, AssertExpr, AnnotatedExpr, WithExpr, OperatorExpr,
        ApplicationExpr, MergeExpr, SomeExpr, ToMapExpr, ShowConstructorExpr, ImportExpr,
        CompletionExpr, SelectorExpr, VariableExpr, BuiltinExpr, LiteralExpr, TextExpr,
        RecordTypeExpr, RecordExpr, UnionExpr, ListExpr, ParenExpr,
    }
}

fn block_comment(lexer: &mut Lexer<'_, DhallKind>) -> DhallKind {
    let length = BLOCK_COMMENT.length(lexer.remainder());
    lexer.bump(length.unwrap_or(lexer.remainder().len()));
    if length.is_some() { DhallKind::BlockComment } else { DhallKind::UnclosedComment }
}

fn url(lexer: &mut Lexer<'_, DhallKind>) -> DhallKind {
    lexer.bump(super::url::length(lexer.remainder()));
    DhallKind::Url
}
