//! Shiner's layout under a chumsky parser, which sees `{ ; }` and knows nothing of indentation.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use shiner::layout::{KeywordRules, Layout};
use shiner::lexer::Lexicon;

shiner::kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Word,
        #[token("needs")] Needs,
    }
}

#[derive(Debug, PartialEq)]
struct Task<'s> {
    name: &'s str,
    needs: Vec<Task<'s>>,
}

fn tasks<'i, 's: 'i, I>(source: &'s str) -> impl Parser<'i, I, Vec<Task<'s>>>
where
    I: ValueInput<'i, Token = Token, Span = SimpleSpan>,
{
    recursive(|block| {
        let name = just(Token::Word).to_span().map(|span: SimpleSpan| &source[span.into_range()]);
        let needs = just(Token::Needs).ignore_then(block).or_not().map(Option::unwrap_or_default);
        name.then(needs)
            .map(|(name, needs)| Task { name, needs })
            .separated_by(just(Token::VirtualSeparator))
            .collect()
            .delimited_by(just(Token::VirtualOpen), just(Token::VirtualClose))
    })
}

#[cfg_attr(test, test)]
fn main() {
    let source = "tea needs\n  water needs kettle\n  leaves\ntoast\n";
    let tokens = Lexicon::new().whitespace([Token::Space]).lex(source);
    let layout = Layout::keyword(KeywordRules::new([Token::Needs]).top_level_block());
    let mut stream = layout.stream(tokens);

    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(stream.by_ref())
        .map(end, |(start, token, end)| (token, (start..end).into()));
    let parsed = tasks(source).parse(input).into_result();
    println!("{parsed:#?}");

    let task = |name, needs| Task { name, needs };
    let water = task("water", vec![task("kettle", vec![])]);
    assert_eq!(
        parsed,
        Ok(vec![task("tea", vec![water, task("leaves", vec![])]), task("toast", vec![])])
    );
    // The lexer's and layout's own diagnostics are there once the stream is finished.
    assert!(!stream.finish().has_errors());
}
