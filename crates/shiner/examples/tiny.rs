//! A small language with no parser: tokens, layout, diagnostics, a tree and a formatter.

use shiner::format::{Options, format};
use shiner::prelude::*;

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex(r"\w+")] Word,
        #[regex("[=+*]")] Operator,
        #[token("where")] Where,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("''")] Text,
    }
}

struct Tiny;

impl Language for Tiny {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let trivia = Lexicon::new().whitespace([Token::Space]).comments([Token::Comment]);
        trivia.literal(Token::Text, Dialect::Dhall)
    }

    fn layout(&self) -> Layout<Token> {
        let rules = KeywordRules::new([Token::Where]).top_level_block();
        Layout::keyword(rules).pair(Token::Open, Token::Close, ")")
    }
}

impl Style for Tiny {
    fn spacing(&self, left: &SyntaxToken<Token>, right: &SyntaxToken<Token>) -> Spacing {
        let is_tight = left.kind() == Token::Open || right.kind() == Token::Close;
        if is_tight { Spacing::None } else { Spacing::Space }
    }
}

#[cfg_attr(test, test)]
fn main() {
    let source = "area = w*( h ) where\n\tw = 3\n\th = 4\nnote = ''\n\tdone\n\t''\n";
    let parse = Tiny.parse(source);
    print!("{}{}", parse.shined(), parse.debug_tree());
    assert_eq!(parse.shined().literals()[0].text(), "done\n");

    let tidy = "area = w * (h) where\n  w = 3\n  h = 4\nnote = ''\n  done\n  ''\n";
    assert_eq!(format(&Tiny, source, &Options::new()).text(), Some(tidy));

    let faulty = "a = (1\nb = 2\n";
    let report = Renderer::new().render("faulty.tiny", faulty, Tiny.parse(faulty).diagnostics());
    print!("{report}");
    assert!(report.starts_with("error[E0303]: this `(` has no matching `)`"));
}
