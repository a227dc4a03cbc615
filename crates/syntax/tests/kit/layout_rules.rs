//! What other languages ask of layout, each as a declaration.

mod table;

use shiner_layout::{Braces, ComponentRules, DeeperLines, KeywordRules, Layout, Role, Rule};
use shiner_syntax::Parser;

use crate::T::{self, *};
use crate::{keyword, lex, lexicon, offside, texts, with_brackets, words};

fn shine(layout: &Layout<T>, source: &str) -> String {
    assert_eq!(layout.mistakes(&lexicon()), [""; 0]);
    words(&layout.shine(lex(source)))
}

fn component() -> Layout<T> {
    with_brackets(Layout::component(ComponentRules::new()))
}

fn each_discipline() -> [Layout<T>; 3] {
    [keyword(), offside(), component()]
}

#[test]
fn a_token_continues_the_line_above() {
    for layout in each_discipline().map(|it| it.rule(Rule::ContinuesAbove, [Pipe])) {
        assert_eq!(shine(&layout, "a = xs\n|> f\nb = 1"), "a = xs |> f ; b = 1");
        assert_eq!(shine(&layout, "a = xs\n  |> f\nb = 1"), "a = xs |> f ; b = 1");
    }
    let layout = keyword().rule(Rule::ContinuesAbove, [Pipe]);
    assert_eq!(shine(&layout, "a = do\n  b\n  |> c\n|> f"), "a = do { b |> c } |> f");
}

#[test]
fn a_continuing_line_closes_the_blocks_that_it_leaves() {
    let keyword = keyword().rule(Rule::OpensBlock, [Then, Else]);
    let rules =
        |it: Layout<T>| it.rule(Rule::ContinuesAbove, [Else]).rule(Rule::ContinuesBelow, [Plus]);
    for layout in [keyword, component()].map(rules) {
        let shine = |source| shine(&layout, source);
        assert_eq!(shine("if a then\n  b\nelse\n  c\nd"), "if a then { b } else { c } ; d");
        assert_eq!(shine("if a then\n  b;\nelse\n  c"), "if a then { b ; } else { c }");
        assert_eq!(shine("a do\n  b do\n    c +\n  d\n  e"), "a do { b do { c + } d ; e }");
        assert_eq!(shine("a do\n  b do\n    c +\n d\ne"), "a do { b do { c + } } d ; e");
    }
    let whole = Layout::component(ComponentRules::new().whole_headers([Let]).starters([Case]));
    let layout = whole.rule(Rule::ContinuesAbove, [In]);
    assert_eq!(shine(&layout, "let\n  a\nin b"), "let { a } in b");
    assert_eq!(shine(&layout, "a case b\n  in c"), "a { case b in c }");
}

#[test]
fn a_grammar_sees_a_continuing_line_in_the_item_above() {
    fn item(p: &mut Parser<'_, T>) {
        let node = p.start();
        while !p.at_item_end() {
            if p.eat(Colon) { p.block(item) } else { p.bump() }
        }
        p.finish(node, Statement);
    }
    let layout = offside().rule(Rule::ContinuesAbove, [Else]);
    let source = "if a:\n  b\nelse:\n  c\nd";
    let finished = Parser::run(layout.shine(lex(source)), |p| p.items(item));
    let steered = Parser::steer(layout.stream(lex(source)), |p| p.items(item));
    for parse in [finished, steered] {
        assert_eq!(texts(&parse.root(), Statement), ["if a:\n  b\nelse:\n  c", "b", "c", "d"]);
    }
}

#[test]
fn a_deeper_line_opens_a_block_in_keyword_layout() {
    let layout = keyword().deeper_lines(DeeperLines::OpenBlock).rule(Rule::ContinuesAbove, [Pipe]);
    assert_eq!(shine(&layout, "a\n  b\n    c\n  d\ne"), "a { b { c } ; d } ; e");
    assert_eq!(shine(&layout, "a\n    |> b\n  c"), "a |> b { c }");
    assert_eq!(shine(&layout, "a\n    b\n  c"), "a { b } { c }");
    assert_eq!(shine(&layout, "f(g\n  a\n  b)\nc"), "f ( g { a ; b } ) ; c");
    let layout = layout.rule(Rule::SuspendsLayout, [Square]).rule(Rule::EndsBlocks, [Comma]);
    assert_eq!(shine(&layout, "[a\n  b]"), "[ a b ]");
    assert_eq!(shine(&layout, "(a\n  b\n  , c)"), "( a { b } , c )");
}

#[test]
fn a_continued_line_sets_no_margin() {
    for layout in [keyword(), offside()] {
        let layout = layout.deeper_lines(DeeperLines::Continue).rule(Rule::OpensBlock, [Equals]);
        let layout = layout.rule(Rule::ContinuesAbove, [Plus]);
        let shine = |source| shine(&layout, source).replace("; {", "{").replace("; }", "}");
        assert_eq!(shine("f(): a\n    {.b.} =\n  c"), "f ( ) : a { . b . } = { c }");
        assert_eq!(shine("f =\n  + a\n      b\n   c\n  d"), "f = { + a b c ; d }");
    }
    let layout = offside().deeper_lines(DeeperLines::Continue);
    assert!(shine(&layout, " a\nb").ends_with("E0305"));
}

#[test]
fn keyword_layout_can_refuse_a_dedent_to_no_margin() {
    let rules = || KeywordRules::new([Colon]).aligned_dedents();
    let layout = with_brackets(Layout::keyword(rules().top_level_block()));
    let layout = layout.rule(Rule::ContinuesAbove, [Pipe]);
    assert_eq!(shine(&layout, "if a:\n    b\n  c\n  d\ne"), "if a : { b ; c ; d } ; e E0305");
    assert_eq!(shine(&layout, "a:\n  b:\n    c\n d"), "a : { b : { c } ; d } E0305");
    assert_eq!(shine(&layout, "a:\n  b:\n    c\n  d\ne"), "a : { b : { c } ; d } ; e");
    assert_eq!(shine(&layout, "a:\n    b\n  |> c"), "a : { b } |> c");
    assert_eq!(shine(&layout, "f(a:\n    b\n  c)"), "f ( a : { b } c )");
    let no_top_level = Layout::keyword(rules());
    assert_eq!(shine(&no_top_level, "a:\n    b\n  c"), "a : { b ; c } E0305");
    assert_eq!(shine(&no_top_level, "a:\n    b\nc"), "a : { b } c");
}

#[test]
fn keyword_layout_can_refuse_an_empty_block() {
    let rules = KeywordRules::new([Colon]).top_level_block().braces(Left, Braces::Aligned);
    let layout = with_brackets(Layout::keyword(rules.nonempty_blocks()));
    assert_eq!(shine(&layout, "if a:\nb"), "if a : { } ; b E0309");
    assert_eq!(shine(&layout, "(a:)"), "( a : { } ) E0309");
    assert_eq!(shine(&layout, "a:"), "a : { } E0309");
    assert_eq!(shine(&layout, "a: {}\nb: c"), "a : { } ; b : { c }");
    assert_eq!(layout.shine(lex("if a:\nb")).diagnostics()[0].range(), 4..5);
}

#[test]
fn the_next_line_continues_a_token() {
    for layout in each_discipline().map(|it| it.rule(Rule::ContinuesBelow, [Plus])) {
        assert_eq!(shine(&layout, "a = 1 +\n  2\necho a"), "a = 1 + 2 ; echo a");
        assert_eq!(shine(&layout, "a = 1 +\n2\necho a"), "a = 1 + 2 ; echo a");
    }
}

#[test]
fn a_token_at_the_margin_ends_the_block() {
    let rule = |layout: Layout<T>| layout.rule(Rule::EndsBlockAtMargin, [Plus]);
    assert_eq!(shine(&rule(keyword()), "x = do\n  a\n  + b"), "x = do { a } + b");
    assert_eq!(shine(&rule(keyword()), "x = do\n  a\n   + b\n+ c"), "x = do { a + b } + c");
    assert_eq!(shine(&rule(offside()), "x = do\n  a\n  + b"), "x = do ; { a ; } + b");
}

#[test]
fn a_block_is_level_with_its_opener() {
    let rule = |layout: Layout<T>| layout.rule(Rule::OpensLevelBlockOf(Case), [Match]);
    let source = "x match\ncase 1 => a\ncase 2 => b\ny";
    assert_eq!(shine(&rule(keyword()), source), "x match { case 1 => a ; case 2 => b } ; y");
    assert_eq!(shine(&rule(offside()), source), "x match ; { case 1 => a ; case 2 => b ; } y");
    assert_eq!(shine(&rule(keyword()), "x match\ny"), "x match { } ; y");
    assert_eq!(shine(&rule(keyword()), "x match\n  case a\n  y"), "x match { case a ; y }");
}

#[test]
fn a_token_ends_blocks() {
    let layout = keyword().rule(Rule::EndsBlocks, [Comma]);
    assert_eq!(shine(&layout, "(case a of A -> 1, 2)"), "( case a of { A -> 1 } , 2 )");
    assert_eq!(shine(&layout, "[do do a\n    , b]"), "[ do { do { a } } , b ]");
    assert_eq!(shine(&layout, "do a, (b, c)"), "do { a , ( b , c ) }");
}

#[test]
fn a_closer_may_be_missing() {
    let layout = keyword().pair(Let, In, "in").rule(Rule::CloserIsOptional, [Let]);
    let source = "do\n  let a = 1\n  f (let b = 2 in b)";
    assert_eq!(shine(&layout, source), "do { let { a = 1 } ; f ( let { b = 2 } in b ) }");
    let source = "let a = do\n     let b = 1\n in a";
    assert_eq!(shine(&layout, source), "let { a = do { let { b = 1 } } } in a");
    assert_eq!(shine(&layout, "a in b"), "a in b E0304");
    assert!(!layout.shine(lex("let a")).roles().contains(&Role::Unmatched));
}

#[test]
fn a_closer_passes_over_the_optional_pairs_of_the_blocks_that_it_leaves() {
    for layout in each_discipline() {
        let layout = layout.pair(Let, In, "in").rule(Rule::CloserIsOptional, [Let]);
        let roles_of_lets = |source| -> Vec<Role> {
            let shined = layout.shine(lex(source));
            let roles = shined.kinds().iter().zip(shined.roles());
            roles.filter(|it| *it.0 == Let).map(|it| it.1).collect()
        };
        assert_eq!(roles_of_lets("let\n  a\n  let b\nin c"), [Role::PairOpen, Role::Plain]);
        assert_eq!(roles_of_lets("let\n  a\n  let b\n  in c"), [Role::Plain, Role::PairOpen]);
    }
}

#[test]
fn the_lines_of_a_pair_with_no_closer_stay_in_its_item() {
    for layout in [keyword(), component()] {
        let layout = layout.pair(Let, In, "in").rule(Rule::CloserIsOptional, [Let]);
        assert_eq!(shine(&layout, "let\n  a\n  b\nc"), "let { a ; b } ; c");
        assert_eq!(shine(&layout, "(let\n  a\n  b)"), "( let { a ; b } )");
    }
}

#[test]
fn brackets_suspend_keyword_layout() {
    let layout = keyword().rule(Rule::SuspendsLayout, [Square]);
    assert_eq!(shine(&layout, "x = [\n1\n]\ny = 2"), "x = [ 1 ] ; y = 2");
    assert_eq!(shine(&layout, "x = [do\na\nb]"), "x = [ do { a ; b } ]");
    let both = layout.rule(Rule::SuspendsLayout, [Open]);
    assert_eq!(shine(&both, "f([(a] b)\nc\nd"), "f ( [ ( a ] b ) ; c ; d E0303");
}

#[test]
fn a_block_opens_inside_brackets_in_offside_layout() {
    let layout = offside().rule(Rule::OpensBlock, [Equals]).rule(Rule::EndsBlocks, [Comma]);
    assert_eq!(shine(&layout, "f(proc () =\n  a\n  b)"), "f ( proc ( ) = { a ; b } )");
    let source = "f(g =\n    if a:\n      b\n    c\n  x, h =\n   d, e)\ny";
    assert_eq!(shine(&layout, source), "f ( g = { if a : ; { b ; } c } x , h = { d } , e ) ; y");
    assert_eq!(shine(&layout, "f(a = 1,\n  b)"), "f ( a = 1 , b )");
}

#[test]
fn lines_are_items_inside_written_braces() {
    for layout in each_discipline().map(|it| it.rule(Rule::HoldsItems, [Left])) {
        assert_eq!(shine(&layout, "class A {\n  a\n  b\n}\nc"), "class A { a ; b } ; c");
        assert_eq!(shine(&layout, "A {\na\nB {\n  b\n}\n}"), "A { a ; B { b } }");
        assert_eq!(shine(&layout, "A {\n  a\nb\nc"), "A { a ; b ; c E0303");
        assert!(!layout.shine(lex("A {\n a\n}")).roles().contains(&Role::PairOpen));
    }
    for layout in [keyword(), offside()].map(|it| it.rule(Rule::HoldsItems, [Left])) {
        assert_eq!(shine(&layout, "f({ a\n  b\n})"), "f ( { a ; b } )");
    }
}

#[test]
fn the_halves_of_a_pair_are_one_token() {
    let layout = keyword().pair(Tick, Tick, "`");
    assert_eq!(shine(&layout, "a `do b` c"), "a ` do { b } ` c");
    assert_eq!(shine(&layout, "a `(b `f` c)` d"), "a ` ( b ` f ` c ) ` d");
    assert_eq!(shine(&layout, "a `f b\nc `f` d"), "a ` f b ; c ` f ` d E0303");
    assert_eq!(shine(&offside().pair(Tick, Tick, "`"), "a `f\nc `f` d"), "a ` f ; c ` f ` d E0303");
}

#[test]
fn a_token_closes_one_pair_and_opens_the_next() {
    let layout = keyword().pair(If, Then, "then").pair(Then, Else, "else");
    assert_eq!(shine(&layout, "if do a then do b\nelse c"), "if do { a } then do { b } else c");
}

#[test]
fn an_unclosed_bracket_costs_one_statement_in_every_discipline() {
    let free = KeywordRules::new([]).top_level_block().braces(Left, Braces::Free);
    let suspended = keyword().rule(Rule::SuspendsLayout, [Left]);
    let layouts =
        each_discipline().into_iter().chain([with_brackets(Layout::keyword(free)), suspended]);
    for layout in layouts {
        assert_eq!(
            shine(&layout, "x = {1, {2}\ny = {3}\nz"),
            "x = { 1 , { 2 } ; y = { 3 } ; z E0303"
        );
        assert_eq!(shine(&layout, "x {{a\n{b\nc"), "x { { a ; { b ; c E0303 E0303 E0303");
    }
    assert_eq!(shine(&offside(), "x = f([\n1,\n]\ny"), "x = f ( [ 1 , ] ; y E0303");
    assert_eq!(shine(&offside(), "a\n  f(b,\n    c\n  d\ne"), "a ; { f ( b , c ; d ; } e E0303");
    assert_eq!(shine(&component(), "a\n  f (b\n  d\ne"), "a { f ( b ; d } ; e E0303");
}

#[test]
fn an_unclosed_bracket_is_found_inside_another_of_its_kind() {
    let blamed = |layout: &Layout<T>, source: &str| -> Vec<usize> {
        layout.shine(lex(source)).diagnostics().iter().map(|it| it.range().start).collect()
    };
    let source = "A {\n  b {\n    c\n  d\n}\ne";
    for layout in each_discipline().map(|it| it.rule(Rule::HoldsItems, [Left])) {
        assert_eq!(shine(&layout, source), "A { b { c ; d } ; e E0303");
        assert_eq!(blamed(&layout, source), ["A {\n  b ".len()]);
    }
    let suspended = keyword().rule(Rule::SuspendsLayout, [Open]);
    for layout in [&suspended, &offside().rule(Rule::OpensBlock, [Do])] {
        assert_eq!(shine(layout, "f(do\n  g(a\n  b)\nc"), "f ( do { g ( a ; b } ) ; c E0303");
        assert_eq!(shine(layout, "f(g(\na\n)\nb"), "f ( g ( a ) ; b E0303");
    }
    assert_eq!(blamed(&suspended.pair(Let, In, "in"), "(let a = (b in a)"), ["(let a = ".len()]);
}

#[test]
fn an_unclosed_bracket_ends_with_its_header() {
    let layout = offside().rule(Rule::EndsHeader, [Colon]);
    assert_eq!(shine(&layout, "f(a:\n  b\n  c"), "f ( a : ; { b ; c ; } E0303");
    assert_eq!(shine(&layout, "f(a,\n    b:\n  c"), "f ( a , b : ; { c ; } E0303");
    assert_eq!(shine(&layout, "{\n  a:\n    b,\n  c\nd"), "{ a : b , c ; d E0303");
    assert_eq!(shine(&layout, "{a:\n  b}"), "{ a : b }");
}

#[test]
fn an_authors_mistakes_are_named() {
    let only = |layout: Layout<T>| {
        let [mistake] = &layout.mistakes(&lexicon())[..] else { panic!("{layout:?}") };
        mistake.clone()
    };
    assert!(
        only(keyword().rule(Rule::HoldsItems, [Do])).contains("`Do` has `Rule::HoldsItems` but")
    );
    assert!(only(keyword().line_joiners([Dot])).contains("not trivia"));
    assert!(only(keyword().separator(Space)).contains("`Space` is trivia"));
    assert!(only(component().rule(Rule::EndsBlocks, [Comma])).contains("component layout"));
    assert!(only(keyword().rule(Rule::EndsHeader, [Colon])).contains("only offside layout"));
    assert!(only(keyword().rule(Rule::OpensLevelBlockOf(Space), [Match])).contains("is trivia"));
    assert!(only(keyword().pair(Open, Unsquare, "]")).contains("`Close` closes nothing"));
    assert!(only(Layout::offside().rule(Rule::EndsBlocks, [Comma])).contains("only inside a pair"));
    let braces = KeywordRules::new([Do]).braces(Left, Braces::Free);
    assert!(only(Layout::keyword(braces)).contains("opens no pair"));
}
