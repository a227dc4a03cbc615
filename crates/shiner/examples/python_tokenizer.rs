//! A Python 3.11 tokenizer on offside layout.
//!
//! For each file named on the command line, it prints a line with the file's `NEWLINE`, `INDENT`
//! and `DEDENT` tokens, each with the line and column at which the token before it ends.

use std::fmt::Write;

use shiner::prelude::*;

kinds! {
    #[logos(subpattern prefix = "[rRbBfF]{0,2}|[uU]")]
    #[logos(subpattern escape = r"\\(\r\n|(?s:.))")]
    enum Token {
        #[regex(r"[ \t\f\r\n]+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex(r"\\(\r\n|\n|\r)")] Continuation,
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
        #[regex(r"([0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?[jJ]?")]
        #[regex("0[xX][0-9a-fA-F_]+|0[oObB][0-9_]+")]
        Number,
        #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
        #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'")]
        #[regex(r#"(?&prefix)"""("?"?([^"\\]|(?&escape)))*""""#)]
        #[regex(r"(?&prefix)'''('?'?([^'\\]|(?&escape)))*'''")]
        Text,
        #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,]")] Operator,
        #[token(";")] Semicolon,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
    }
}

struct Python;

impl Language for Python {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new().whitespace([Token::Space]).comments([Token::Comment, Token::Continuation])
    }

    fn layout(&self) -> Layout<Token> {
        Layout::offside()
            .line_joiners([Token::Continuation])
            .separator(Token::Semicolon)
            .pair(Token::LeftParen, Token::RightParen, ")")
            .pair(Token::LeftBracket, Token::RightBracket, "]")
            .pair(Token::LeftBrace, Token::RightBrace, "}")
    }
}

fn layout_tokens(source: &str) -> String {
    let parse = Python.parse(source);
    let mut line = String::new();
    for token in parse.shined().iter() {
        let name = match token.kind() {
            Token::VirtualSeparator => "NEWLINE",
            Token::VirtualOpen => "INDENT",
            Token::VirtualClose => "DEDENT",
            _ => continue,
        };
        let _ = write!(line, "{name}@{} ", parse.line_index().position(token.range().start));
    }
    line.extend(parse.diagnostics().iter().map(|problem| format!("{problem} ")));
    line.trim_end().to_owned()
}

fn main() -> std::io::Result<()> {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        println!("{}", layout_tokens("if ready:\n    go(1,\n  2)\nstop()\n"));
    }
    for path in paths {
        println!("{}", layout_tokens(&std::fs::read_to_string(path)?));
    }
    Ok(())
}

#[test]
fn layout_is_off_in_brackets_strings_and_continuations() {
    let source = "if a:\n    b = (1,\n2) + '''\n''' \\\n + c\n  # note\nd\n";
    assert_eq!(layout_tokens(source), "NEWLINE@1:6 INDENT@1:6 NEWLINE@5:5 DEDENT@5:5 NEWLINE@7:2");
    assert!(layout_tokens("if a:\n    b\n  c\n").contains("error[E0305]"));
}
