//! Silt's tokens, recovery and typed nodes.

use shiner::format::{fix, rewrite_as_twin};
use shiner::prelude::*;
use shiner::silt::ast::{AstNode, Decl, Expr, SourceFile, StringExpr};
use shiner::silt::{Silt, SiltKind};
use shiner_testing::shined_words;

fn in_module(body: &str) -> String {
    format!("module M where\n{body}")
}

fn declarations(parse: &Parse<SiltKind>) -> Vec<Decl> {
    SourceFile::of(parse).module().unwrap().block().unwrap().decls().collect()
}

#[test]
fn names_run_to_white_space_or_punctuation() {
    use SiltKind::*;
    let kinds = |source| {
        let tokens = Silt::new().lex(source);
        tokens.kinds().iter().copied().filter(|&kind| kind != Whitespace).collect::<Vec<_>>()
    };
    for name in [
        "_+_", "x''", "a--b", "[]", "A:", "->>", "let's", "1st", "'", "'a'", "`", "``a", "a```",
        "-", "名前",
    ] {
        assert_eq!(kinds(name), [Identifier], "{name}");
    }
    assert_eq!(
        kinds("a.b\\c;1\"s\"_ -->x y"),
        [
            Identifier,
            Dot,
            Identifier,
            Backslash,
            Identifier,
            Semicolon,
            Number,
            QuotedString,
            Underscore,
            Comment
        ]
    );
}

#[test]
fn one_mistake_is_one_error_and_spares_its_neighbours() {
    let mistakes = [
        "f =",
        "f x",
        "= 1",
        "f : ",
        "f = (a",
        "f = a)",
        "f = {a : A",
        "f = (a}",
        "f = let a = 1",
        "f = a in b",
        "f = let a = 1 in",
        "f = let a in b",
        "f = \\ -> a",
        "f = \\ a b",
        "f = a -> ",
        "f = a . ",
        "f = a = b",
        "f = \"a",
        "f = (\"a)",
        "f = \"${a\"",
        "f = \"${}\"",
        "f = \"${a = b}\"",
        "f = \"${(a}\"",
        "f = record { a }",
        "f = {a}",
        "f = record { a = 1\n  b = 2 }",
        "f: A",
        "f :A",
        "f x=1",
        "f = \\x->x",
        "import",
        "open M",
        "infixl 5",
        "module where\n  a = 1",
        "module N (a where\n  b = 1",
        "module N\n  a = 1\n  b = 2",
        "data : Type",
        "data D : Type where\n  c = 1",
        "data D : Type\n  c : D\n  d : D",
        "data D: Type where\n  c : D",
        "record R : Type",
        "constructor C",
        "A.f : B",
        " g = 2",
        "f = a where\n    a = 1\n  b = 2\n    c = 3",
        "f = let a = 1\n       b = 2\n    in b",
        "f x\n= 1",
        "f : A ->\nB",
        "f = (a\nb)",
        "f = a where\n\ta = 1\n    b = 2",
        "f = a where { a = 1\n  b = 2 }",
        "where",
        "f = let\nx = 1\ny = 2\nin x",
        "record R : Type where\nfield a : A\nfield b : B",
        "f = x where {\n  a = 1",
        "f = x where\n  a = 1\n\u{200B} b = 2",
    ];
    for mistake in mistakes {
        let source = in_module(&format!("before = x y\n{mistake}\nafter : A -> B\n"));
        let parse = Silt::new().parse(&source);
        assert_eq!(parse.diagnostics().len(), 1, "{mistake:?}: {:#?}", parse.diagnostics());
        let texts: Vec<String> =
            declarations(&parse).iter().map(|it| it.syntax().to_string()).collect();
        assert_eq!(
            (&*texts[0], &*texts[texts.len() - 1]),
            ("before = x y", "after : A -> B"),
            "{mistake:?}"
        );
    }
}

#[test]
fn separate_mistakes_are_each_reported() {
    let source = in_module("a =\nb =\nc = (\nd = x where\n  e =\n  f : \ng\n");
    let parse = Silt::new().parse(&source);
    let lines: Vec<usize> = parse
        .diagnostics()
        .iter()
        .map(|it| parse.line_index().position(it.range().start).line)
        .collect();
    assert_eq!(lines, [2, 3, 4, 6, 7, 8]);
}

#[test]
fn a_file_without_its_module_still_has_declarations() {
    let parse = Silt::new().parse("a : A\na = f\n  x\nb = 2\n");
    assert_eq!(parse.diagnostics().len(), 1);
    let texts: Vec<String> = parse.root().children().map(|it| it.to_string()).collect();
    assert_eq!(texts, ["a : A", "a = f\n  x", "b = 2"]);
    assert_eq!(Silt::new().parse("-- only a comment\n").diagnostics(), []);
}

#[test]
fn an_interpolation_is_a_document_of_its_own() {
    let source = in_module("a = \"${let b = 1\n           c = 2 in\nb}\" where d = 1\n");
    let parse = Silt::new().parse(&source);
    assert_eq!(parse.diagnostics(), []);
    let expected = "module M where { a = \"${ let { b = 1 ; c = 2 } in b }\" where { d = 1 } }";
    assert_eq!(shined_words(parse.shined()), expected);
    let string = parse.root().descendants().find_map(StringExpr::cast).unwrap();
    assert!(matches!(string.interpolations().next(), Some(Expr::LetExpr(_))));
    assert_eq!(string.literal(&parse).unwrap().interpolations().len(), 1);
}

#[test]
fn typed_nodes_reach_every_part() {
    let source = in_module("data V (A : Type) {n : N} : A -> B -> Type where\n  nil end : V\n");
    let parse = Silt::new().parse(&source);
    let [Decl::DataDecl(data)] = &declarations(&parse)[..] else { panic!() };
    assert_eq!(data.name().unwrap().syntax().text(), "V");
    assert_eq!(data.parameters().unwrap().parameters().count(), 2);
    let Some(Expr::ArrowExpr(arrows)) = data.ty() else { panic!() };
    assert_eq!(arrows.operands().count(), 3);
    let Some(Decl::ConstructorDecl(constructor)) = data.block().unwrap().decls().next() else {
        panic!()
    };
    assert_eq!(
        constructor.names().map(|it| it.syntax().to_string()).collect::<Vec<_>>(),
        ["nil", "end"]
    );
    assert_eq!(parse.position(constructor.syntax().clone()).to_string(), "3:3");
}

#[test]
fn leading_comments_stop_at_a_blank_line_and_at_code() {
    let source = in_module(
        "-- far\n\n-- one\r\n-- two\na = 1 -- trailing\n-- own\nb = 2 -- trailing\nc = 3\n",
    );
    let parse = Silt::new().parse(&source);
    let comments = |decl: &Decl| {
        parse.leading_comments(decl.syntax().clone()).iter().map(|it| it.text()).collect()
    };
    let found: Vec<Vec<&str>> = declarations(&parse).iter().map(comments).collect();
    assert_eq!(found, [vec!["-- one", "-- two"], vec!["-- own"], vec![]]);
}

#[test]
fn a_block_ends_at_its_last_token() {
    let parse = Silt::new().parse("module M where\na = 1\n\n-- after\n");
    assert_eq!(SourceFile::of(&parse).module().unwrap().syntax().text(), "module M where\na = 1");
}

#[test]
fn only_safe_fixes_are_applied() {
    let source = in_module("f: {A: Type} -> A\ng = a where\n\u{a0} a = (1\nh = \"\t\"\n");
    let fixed = fix(&Silt::new(), &source);
    assert_eq!(
        fixed.text().unwrap(),
        in_module("f : {A : Type} -> A\ng = a where\n  a = (1\nh = \"\\t\"\n")
    );
    assert_eq!(fixed.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(), ["E0303"]);
}

#[test]
fn the_twin_rewrite_moves_a_block_after_the_quotes() {
    let (silt, source) =
        (Silt::new(), in_module("a = ''\n  x\n  '' where b = 1\n           c = 2\n"));
    assert_eq!(
        rewrite_as_twin(&silt, &silt.shine(&source), source.find("''").unwrap(), Dialect::Quoted),
        in_module("a = \"x\\n\" where b = 1\n                c = 2\n")
    );
}

#[test]
fn desugaring_keeps_the_column_of_a_block_after_the_quotes() {
    let desugar = |body| Silt::new().desugar(&Silt::new().shine(&in_module(body)));
    assert_eq!(desugar("a = ''\n  x\n  '' b\n"), in_module("a = \"x\\n\" b\n"));
    assert_eq!(
        desugar("a = ''\n  x\n  '' where b = 1\n           c = 2\n"),
        in_module("a = \"\\\n \\x\\n\\\n  \\\" where b = 1\n           c = 2\n")
    );
    assert_eq!(
        desugar("a = ''\n$$$'' where b = 1\n            c = 2\n"),
        in_module("a = \"\\\n\\\\$\\$\\$\" where { b = 1;\n            c = 2 }\n")
    );
}

#[test]
fn the_suggested_fix_is_the_cure() {
    let table = [
        ("f = let x = 1\n    x", "f = let x = 1\n    in x"),
        ("f (s n = n", "f (s n) = n"),
        ("data V (A : Type : Type where\n  nil : V", "data V (A : Type) : Type where\n  nil : V"),
        ("f = (a b\n  where a = 1", "f = (a b)\n  where a = 1"),
        ("f = x where {\n  a = 1\ng = 1", "f = x where {\n  a = 1}\ng = 1"),
        (
            "f = x where\n\ta = b where\n\t\tb = 1\n    c = 2",
            "f = x where\n\ta = b where\n\t\tb = 1\n\tc = 2",
        ),
        ("data N : Type where\n    z : N\n g : N", "data N : Type where\n    z : N\ng : N"),
        ("f = record {\n  a = 1\n  b = 2\n}", "f = record {\n  a = 1;\n  b = 2\n}"),
        ("f :: A -> A", "f : A -> A"),
        ("f = \\x => x", "f = \\x -> x"),
    ];
    for (mistake, cure) in table {
        let source = in_module(mistake);
        let parse = Silt::new().parse(&source);
        let fixed = shiner::diagnostics::Fix::apply(parse.diagnostics()[0].fix(), &source);
        assert_eq!(fixed, in_module(cure));
        assert_eq!(Silt::new().parse(&fixed).diagnostics(), []);
    }
}

#[test]
fn one_mistake_hides_no_other() {
    let table: [(&str, &[usize]); 4] = [
        (" f = 1\ng = 2\nh = = 3\nk = = 4", &[3, 4, 5]),
        ("module A where\n  f = 1\n g = 2\n  h = = 3\n  k = = 4", &[4, 5, 6]),
        ("f = 1.5 where\n  a = 1\n  b = = 2", &[2, 4]),
        ("f (x: xs) y", &[2, 2]),
    ];
    for (body, expected) in table {
        let source = in_module(body);
        let parse = Silt::new().parse(&source);
        let lines =
            parse.diagnostics().iter().map(|it| parse.line_index().position(it.range().start).line);
        assert_eq!(lines.collect::<Vec<_>>(), expected, "{body:?}");
    }
}
