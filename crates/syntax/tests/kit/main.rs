//! Layout's rules and the parser kit, on a language of no name.

mod any_input;
mod layout_rules;
mod recovery;
mod recovery_rules;
mod steering;

use shiner_layout::{KeywordRules, Layout, Shined};
use shiner_lexer::{Kind, Lexicon, Tokens, kinds};
use shiner_syntax::{Parse, SyntaxNode};

kinds! {
    enum T {
        #[regex(r"\s+")] Space,
        #[token("\\\n")] Joiner,
        #[regex(r"\w+")] Word,
        #[token("do")] Do,
        #[token("let")] Let,
        #[token("in")] In,
        #[token("if")] If,
        #[token("then")] Then,
        #[token("else")] Else,
        #[token("case")] Case,
        #[token("of")] Of,
        #[token("match")] Match,
        #[token("where")] Where,
        #[token("=")] Equals,
        #[regex("[-=]>")] Arrow,
        #[token(":")] Colon,
        #[token("+")] Plus,
        #[token("|>")] Pipe,
        #[token(".")] Dot,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token("`")] Tick,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("[")] Square,
        #[token("]")] Unsquare,
        #[token("{")] Left,
        #[token("}")] Right,
        BlockColon,
        Statement,
        Name,
        Sum,
    }
}

fn lexicon() -> Lexicon<T> {
    Lexicon::new().whitespace([T::Space]).comments([T::Joiner])
}

fn lex(source: &str) -> Tokens<'_, T> {
    lexicon().lex(source)
}

fn with_brackets(layout: Layout<T>) -> Layout<T> {
    let layout = layout.pair(T::Open, T::Close, ")").pair(T::Square, T::Unsquare, "]");
    layout.pair(T::Left, T::Right, "}").separator(T::Semicolon)
}

fn keyword() -> Layout<T> {
    let openers = [T::Do, T::Let, T::Of, T::Where];
    with_brackets(Layout::keyword(KeywordRules::new(openers).top_level_block()))
}

fn offside() -> Layout<T> {
    with_brackets(Layout::offside())
}

/// The tokens and then the codes, without the braces of a top-level block or a last `;`.
fn words(shined: &Shined<'_, T>) -> String {
    let code = shined.iter().filter(|token| !shined.is_trivia(token.kind()));
    let mut words: Vec<_> = code.map(|it| it.kind().virtual_text().unwrap_or(it.text())).collect();
    if shined.kinds().first() == Some(&T::VirtualOpen) {
        words = words[1..words.len() - 1].to_vec();
    }
    words.pop_if(|last| *last == ";");
    words.extend(shined.diagnostics().iter().map(|it| it.code()));
    words.join(" ")
}

fn messages(parse: &Parse<'_, T>) -> Vec<String> {
    parse.diagnostics().iter().map(|it| it.message().to_owned()).collect()
}

fn texts(root: &SyntaxNode<T>, kind: T) -> Vec<String> {
    root.descendants().filter(|it| it.kind() == kind).map(|it| it.to_string()).collect()
}
