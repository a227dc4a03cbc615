//! A language with no grammar and no sample. Its check panics on the word `boom`, and its names on
//! the word `bang`.

use shiner_layout::{KeywordRules, Layout};
use shiner_lexer::{Lexicon, kinds};
use shiner_syntax::Language;
use shiner_tool::Description;

kinds! {
    pub enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"\w+")] Word,
        #[token("do")] Do,
    }
}

pub struct Fragile;

impl Language for Fragile {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new().whitespace([Token::Space])
    }

    fn layout(&self) -> Layout<Token> {
        Layout::keyword(KeywordRules::new([Token::Do]).top_level_block())
    }
}

pub fn description() -> Description<Fragile> {
    Description::new(Fragile, "fragile", &["fragile"])
        .check(|parse| {
            assert!(!parse.shined().source().contains("boom"), "the check met <b>boom</b>");
            Vec::new()
        })
        .names(|parse, _| assert!(!parse.shined().source().contains("bang"), "the walk met bang"))
}
