//! Generated accessors on trees with children missing.

mod generated;

use generated::{Assignment, Atom, Binary, Call, Conditional, Expr, File, Import, Pair, Slice};
use shiner_layout::{KeywordRules, Layout};
use shiner_lexer::Lexicon;
use shiner_syntax::rowan::ast::AstNode;
use shiner_syntax::{Parser, Syntax};

shiner_lexer::kinds! {
    #[allow(missing_docs)]
    pub enum Kind {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]")] Word,
        #[regex("[0-9]+")] Digits,
        #[regex("if|else|import|as|from")] Keyword,
        #[regex("[-+]")] Operator,
        #[token("do")] Do,
        #[token("?")] Junk,
        #[token("=")] Equals,
        #[token(",")] Comma,
        #[token(":")] Colon,
        #[token("(")] Open,
        #[token(")")] Close,
        Name, Number, Conditional, Binary, Assignment, Slice, Call, Pair, Import, Option,
    }
}

/// One node of `kind` over `source`, whose words and numbers are nodes, and whose `?` is skipped text.
fn node<N: AstNode<Language = Syntax<Kind>>>(kind: Kind, source: &str) -> N {
    fn child(p: &mut Parser<Kind>, parent: Kind) {
        let (node, token) = (p.start(), p.peek());
        p.bump();
        match token {
            Some(Kind::Word) if parent != Kind::Import => p.finish(node, Kind::Name),
            Some(Kind::Digits) => p.finish(node, Kind::Number),
            Some(Kind::Junk) => p.finish(node, Kind::Error),
            Some(Kind::Do) => p.block(|p| child(p, parent)),
            _ => {}
        }
    }
    let tokens = Lexicon::new().whitespace([Kind::Space]).lex(source);
    let parse = Parser::run(Layout::keyword(KeywordRules::new([Kind::Do])).shine(tokens), |p| {
        let node = p.start();
        while p.peek().is_some() {
            child(p, kind);
        }
        p.finish(node, kind);
    });
    N::cast(File::of(&parse).exprs().next().unwrap().syntax().clone()).unwrap()
}

fn text<N: AstNode>(nodes: impl IntoIterator<Item = N>) -> String {
    nodes.into_iter().map(|node| node.syntax().to_string()).collect()
}

#[test]
fn the_nodes_are_fresh() {
    shiner_codegen::assert_fresh("tests/nodes/toy.ungram");
}

#[test]
fn tokens_anchor_the_children_around_them() {
    for (source, parts) in [
        ("a if b else c", ["a", "b", "c"]),
        ("a if else c", ["a", "", "c"]),
        ("if b else c", ["", "b", "c"]),
        ("if else c", ["", "", "c"]),
        ("a else c", ["a", "", "c"]),
        ("a if b", ["a", "b", ""]),
        ("a b c", ["a", "b", "c"]),
        ("a if b x else c", ["a", "b", "c"]),
        ("a if ? b else ?", ["a", "b", ""]),
    ] {
        let it: Conditional = node(Kind::Conditional, source);
        assert_eq!([it.body(), it.condition(), it.r#else()].map(text), parts, "{source}");
    }
    let it: Binary = node(Kind::Binary, "- b");
    assert_eq!([it.left(), it.right()].map(text), ["", "b"]);
    assert_eq!(it.operator().unwrap().text(), "-");
}

#[test]
fn optional_groups_keep_their_places() {
    for (source, parts) in [
        ("a:b:c", ["a", "b", "c"]),
        (":b", ["", "b", ""]),
        ("::c", ["", "", "c"]),
        ("a::c", ["a", "", "c"]),
        ("a:", ["a", "", ""]),
    ] {
        let it: Slice = node(Kind::Slice, source);
        assert_eq!([it.start(), it.stop(), it.step()].map(text), parts, "{source}");
    }
}

#[test]
fn a_repetition_leaves_later_children_alone() {
    for (source, parts) in [("a = b = c", ["ab", "c"]), ("a = b =", ["ab", ""]), ("c", ["", "c"])] {
        let it: Assignment = node(Kind::Assignment, source);
        assert_eq!([text(it.targets()), text(it.value())], parts, "{source}");
    }
    for (source, parts) in [("f(a, b,)", ["f", "ab"]), ("(a,, b c", ["", "abc"]), ("f(", ["f", ""])]
    {
        let it: Call = node(Kind::Call, source);
        assert_eq!([text(it.callee()), text(it.arguments())], parts, "{source}");
    }
    let it: Call = node(Kind::Call, "f() do a\n       b");
    assert_eq!(text(it.body().unwrap().exprs()), "ab");
    assert_eq!(text(node::<generated::Option>(Kind::Option, "a b").names()), "ab");
}

#[test]
fn skipped_text_holds_the_place_of_a_node() {
    for (source, parts) in [("? 1", ["", "1"]), ("1 ?", ["1", ""]), ("? 1 b", ["1", "b"])] {
        let it: Pair = node(Kind::Pair, source);
        assert_eq!([text(it.first()), text(it.second())], parts, "{source}");
    }
    let second = node::<Pair>(Kind::Pair, "a 1").second();
    assert!(matches!(second, Some(Expr::Atom(Atom::Number(_)))));
}

#[test]
fn alternatives_and_tokens_have_places_too() {
    for (source, parts) in [
        ("import a as b", ["", "a", "b"]),
        ("import as b", ["", "", "b"]),
        ("from a import b", ["a", "b", ""]),
        ("from import b", ["", "b", ""]),
    ] {
        let it: Import = node(Kind::Import, source);
        let found = [it.origin(), it.path(), it.alias()];
        assert_eq!(found.map(|it| it.map(|it| it.to_string()).unwrap_or_default()), parts);
        assert_eq!(it.import_token().unwrap().text(), "import");
    }
}

#[test]
fn first_sets_see_through_recursion_and_optional_parts() {
    let starts = |can_start: fn(Kind) -> bool| {
        let all = <Kind as shiner_lexer::Kind>::ALL.iter().copied();
        Vec::from_iter(all.filter(|&kind| can_start(kind)))
    };
    assert_eq!(starts(Atom::can_start), [Kind::Word, Kind::Digits]);
    assert_eq!(starts(Expr::can_start), [Kind::Word, Kind::Digits, Kind::Keyword, Kind::Colon]);
    for (source, is_import) in [("import", true), ("from", true), ("if", false), ("a", false)] {
        let mut found = None;
        let shined = Layout::none().shine(Lexicon::new().lex(source));
        Parser::run(shined, |p| found = Some(Import::is_next(p)));
        assert_eq!(found, Some(is_import), "{source}");
    }
}

#[test]
fn a_node_may_have_very_many_children() {
    let it: Assignment = node(Kind::Assignment, &("a=".repeat(100_000) + "b"));
    assert_eq!((it.targets().count(), text(it.value())), (100_000, "b".to_owned()));
}
