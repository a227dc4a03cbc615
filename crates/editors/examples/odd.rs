//! A language with the comments and literals that no built-in one has. `.ci/editors` checks its
//! TextMate grammar against its lexer.

use shiner_layout::Layout;
use shiner_lexer::{Lexicon, kinds};
use shiner_strings::{Form, forms};
use shiner_syntax::Language;
use shiner_tool::{Description, Program};

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"(;;|REM )[^\r\n]*", allow_greedy = true)]
        #[regex(r"--\[\[([^\]]|\][^\]])*\]\]")]
        Comment,
        #[token("=begin")] NestedComment,
        #[regex(r"[a-z][a-z0-9?-]*")] Name,
        #[regex("[0-9]+")] Number,
        #[regex("whilst|hence", priority = 20)] #[token("∃")] Keyword,
        #[regex("[=:+]")] Operator,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token("⟨")] LeftAngle,
        #[token("⟩")] RightAngle,
        #[token("''")] NixString,
        #[token("<<~")] RubyString,
        #[token("\"\"\"")] TomlString,
        #[token("|")] YamlString,
        #[regex("r#*\"")] RawString,
        #[token("\"")] SwiftString,
    }
}

struct Odd;

impl Language for Odd {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let swift = Form::plain("\"").interpolation(r"\(", ")").name_interpolation("$");
        Lexicon::new()
            .whitespace([Token::Space])
            .comments([Token::Comment])
            .nested_comment(Token::NestedComment, "=begin", "=end")
            .literal(Token::NixString, forms::nix().dialect())
            .literal(Token::RubyString, forms::ruby().dialect())
            .literal(Token::TomlString, forms::toml().dialect())
            .literal(Token::YamlString, forms::yaml().dialect())
            .literal(Token::RawString, Form::raw("r*\"", "\"*").fence(['#']).dialect())
            .literal(Token::SwiftString, swift.dialect())
    }

    fn layout(&self) -> Layout<Token> {
        Layout::offside().pair(Token::Open, Token::Close, ")").pair(
            Token::LeftAngle,
            Token::RightAngle,
            "⟩",
        )
    }
}

fn main() -> std::process::ExitCode {
    let program = Program::new("odd", "v2").language(Description::new(Odd, "odd", &["odd"]));
    shiner_tool::main(program.subcommand(shiner_editors::subcommand()))
}
