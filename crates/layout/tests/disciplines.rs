//! The options of each discipline, on a language of no name. Silt, Epigram and Haskell test the
//! rules themselves.

use shiner_layout::{BlockRules, Braces, ComponentRules, KeywordRules, Layout, Stream};
use shiner_lexer::{Lexicon, kinds};

kinds! {
    enum T {
        #[regex(r"\s+")] Space,
        #[regex(r"\\\n")] Joiner,
        #[regex("#[a-z]*")] Comment,
        #[regex("[a-z]+")] Word,
        #[token("do")] Do,
        #[token(";")] Semicolon,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("{")] Left,
        #[token("}")] Right,
    }
}

fn stream(layout: Layout<T>, source: &str) -> Stream<'_, T> {
    let tokens =
        Lexicon::new().whitespace([T::Space]).comments([T::Comment, T::Joiner]).lex(source);
    let layout = layout.pair(T::Open, T::Close, ")").pair(T::Left, T::Right, "}");
    layout.separator(T::Semicolon).line_joiners([T::Joiner]).stream(tokens)
}

/// The shined tokens and then the codes. Streaming must give the same tokens.
fn shine(layout: Layout<T>, source: &str) -> String {
    let shined = stream(layout.clone(), source).finish();
    let tokens: Vec<_> = shined.iter().filter(|token| !shined.is_trivia(token.kind())).collect();
    let triples: Vec<_> =
        tokens.iter().map(|it| (it.range().start, it.kind(), it.range().end)).collect();
    assert_eq!(stream(layout, source).collect::<Vec<_>>(), triples);
    let texts =
        tokens.iter().map(|it| shiner_lexer::Kind::virtual_text(it.kind()).unwrap_or(it.text()));
    texts.chain(shined.diagnostics().iter().map(|it| it.code())).collect::<Vec<_>>().join(" ")
}

fn rules() -> KeywordRules<T> {
    KeywordRules::new([T::Do])
}

#[test]
fn a_top_level_block_holds_every_line() {
    let layout = || Layout::keyword(rules().top_level_block());
    assert_eq!(shine(layout(), "#x\na\n b\nc"), "{ a b ; c }");
    assert_eq!(shine(layout(), "  a\nb\n  c"), "{ a ; b ; c } E0305");
    assert_eq!(shine(layout(), "#x\n"), "");
    assert_eq!(stream(layout(), "#x\na").finish().to_string(), "#x\n{ a }");
    assert_eq!(shine(Layout::keyword(rules()), "a\nb"), "a b");
}

#[test]
fn a_tab_stop_compares_columns_and_warns_where_that_matters() {
    let layout = || Layout::keyword(rules()).tab_stop(4);
    assert_eq!(shine(layout(), "do\n\ta\n    b"), "do { a ; b } W0307");
    assert_eq!(shine(layout(), "do\n\ta\n\t b\n\tc"), "do { a b ; c }");
    assert_eq!(shine(Layout::keyword(rules()), "do\n\ta\n        b"), "do { a ; b } E0301");
}

#[test]
fn written_braces_are_aligned_or_free() {
    let with = |effect| Layout::keyword(rules().top_level_block().braces(T::Left, effect));
    assert_eq!(shine(with(Braces::Aligned), "do {\n a\n b\n}"), "{ do { a ; b } }");
    assert_eq!(shine(with(Braces::Free), "do {\n a\n b\n}"), "{ do { a b } }");
    assert_eq!(shine(with(Braces::Free), "x {\na }"), "{ x { a } }");
    assert_eq!(shine(with(Braces::Aligned), "x {\na }"), "{ x { ; a } } E0303");
    assert_eq!(shine(Layout::keyword(rules()), "do {a}"), "do { { a } }");
}

#[test]
fn closers_at_the_margin_can_be_refused() {
    let source = "a (\n b\n)";
    assert_eq!(shine(Layout::keyword(rules().top_level_block()), source), "{ a ( b ) }");
    let strict = rules().top_level_block().indented_closers();
    assert_eq!(shine(Layout::keyword(strict), source), "{ a ( b ) } E0306");
}

#[test]
fn offside_layout_ends_lines_and_marks_indents() {
    let shine = |source| shine(Layout::offside(), source);
    assert_eq!(shine("a\n  b\n    c\n #x\n\nd\n"), "a ; { b ; { c ; } } d ;");
    assert_eq!(shine("a (\nb\n  ) c\nd"), "a ( b ) c ; d ;");
    assert_eq!(shine("a \\\n    b\nc"), "a b ; c ;");
    assert_eq!(shine("a\n  \\\nb\n  c"), "a ; { b ; c ; }");
    assert_eq!(shine("a\n    b\n  c\n  d\n    e\nf"), "a ; { b ; c ; d ; e ; } f ; E0305");
    assert_eq!(shine("a\n\tb\n        c"), "a ; { b ; c ; } E0301");
    assert_eq!(shine("#x"), "");
    assert_eq!(shine(" a\nb"), "{ a ; } b ; E0305");
}

#[test]
fn any_tokens_can_be_designated() {
    let layout = || Layout::component(ComponentRules::new().continued_headers().starters([T::Do]));
    assert_eq!(shine(layout(), "a\n  b do c\n  d"), "a b { do c ; d }");
}

#[test]
fn a_parser_can_close_only_an_implicit_block() {
    let closes_before_x = |source| {
        let mut stream = stream(
            Layout::keyword(rules().top_level_block().braces(T::Left, Braces::Free)),
            source,
        );
        stream.by_ref().find(|&(start, _, end)| &source[start..end] == "x");
        let closed = std::iter::from_fn(|| stream.close_block()).count();
        (closed, stream.finish().to_string())
    };
    assert_eq!(closes_before_x("do do a x b"), (2, "{ do { do { a } } x b }".to_owned()));
    assert_eq!(closes_before_x("do x"), (1, "{ do { } x }".to_owned()));
    assert_eq!(closes_before_x("do (a x)").0, 0);
    assert_eq!(closes_before_x("do {a x}").0, 0);
}

#[test]
fn a_parser_can_open_a_block_before_it_peeks() {
    let mut stream = stream(Layout::keyword(rules()), "when a\n     b");
    assert!(!stream.open_block(BlockRules::new()));
    stream.next();
    assert_eq!(stream.upcoming().next().unwrap().text(), "a");
    assert!(stream.open_block(BlockRules::new().unseparated()));
    assert_eq!(stream.peek(), Some((4, T::VirtualOpen, 4)));
    assert!(!stream.open_block(BlockRules::new()));
    assert_eq!(stream.finish().to_string(), "when { a\n     b }");
}
