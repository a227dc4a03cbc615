//! Dhall's tokens and grammar. The standard's own files are run by `cargo xtask conformance dhall`.

#[path = "../examples/dhall_diag/encode.rs"]
mod encode;
#[path = "../examples/dhall_diag/leaves.rs"]
mod leaves;
#[path = "../examples/dhall_diag/term.rs"]
mod term;

use shiner::dhall::Dhall;
use shiner::dhall::DhallKind::{self, *};
use shiner::prelude::*;

#[test]
fn each_of_these_is_one_token() {
    let table: [(DhallKind, &[&str]); 10] = [
        (Label, &["a--b", "Natural/fold", "letter", "_"]),
        (QuotedLabel, &["`a \"b\" -- {-`", "``"]),
        (Path, &["./a--b/it''s", "../\"a b\"/c", "~/a", "/a/$b"]),
        (Url, &["https://a.example/it''s--x?q=/?", "http://me:pw@[::1]:80/"]),
        (Environment, &["env:HOME", r#"env:"a\"${b}""#]),
        (BlockComment, &["{- \" {- '' -} -}"]),
        (Double, &["-1.5e3", "1E4", "-Infinity", "NaN"]),
        (Temporal, &["2000-02-29", "2020-01-31T09:00:00.5+01:00", "23:59:59", "-08:00"]),
        (Bytes, &["0x\"00fF\"", "0x\"\""]),
        (Operator, &["//", "/\\", "//\\\\", "===", "⩓", "::"]),
    ];
    for (kind, sources) in table {
        for source in sources {
            let tokens = Dhall::new().lex(source);
            assert_eq!((tokens.kinds(), tokens.diagnostics()), (&[kind][..], &[][..]), "{source}");
        }
    }
}

#[test]
fn a_brace_in_a_comment_or_a_label_ends_no_interpolation() {
    let tokens = Dhall::new().lex("\"a${ {- } -} {`}` = 1} -- }\n}b\"");
    assert_eq!((tokens.literals()[0].text(), tokens.diagnostics()), ("ab", &[][..]));
}

#[test]
fn each_of_these_is_one_error() {
    for source in [
        "\"\\uD800\"",
        "\"\\u{FFFF}\"",
        "\"\u{FFFE}\"",
        "''\n\u{1}''",
        "-- \u{1FFFF}",
        "\"\u{1}\"",
        "\"\t\"",
        "{- a",
        "042",
        "0x\"0\"",
        "0x\"zz\"",
        "env:\"\\$\"",
        "24:00:00",
        "1900-02-29",
        "2000-13-01",
        "+00:60",
        "1 #!x",
        "{ a = \"x ${HOME\"\n, b = 1 }",
        "< A",
        "[ a }",
    ] {
        let parse = Dhall::new().parse(source);
        assert!(
            parse.has_errors() && parse.diagnostics().len() == 1,
            "{source:?}: {:?}",
            parse.diagnostics()
        );
    }
}

#[test]
fn a_literal_that_took_the_quotes_of_the_next_is_the_one_reported() {
    let tokens =
        Dhall::new().lex("[ ''\n  ok\n  ''\n, ''\n  x\n, ''\n  y\n  ''\n, ''\n  z\n  ''\n]\n");
    let [unclosed] = tokens.diagnostics() else { panic!("{:?}", tokens.diagnostics()) };
    assert_eq!((unclosed.code(), unclosed.range()), ("E0201", 17..19));
}

#[test]
fn hashes_urls_and_doubles_are_held_to_the_standard() {
    let hash = |digit: &str, count| format!("sha256:{}", digit.repeat(count));
    let valid =
        "1.7976931348623158e308 1e-400 0e999 +1.0 https://a.example./%2f?%C3%a9 http://a--b:
        http://@1.2.3.4 http://[v1F.a:b]/ http://[::ffff:1.2.3.4]:8 http://[1:2:3:4:5:6:7::]
        http://a?b@c:d sha256: sha256::{=}";
    for source in valid.split_whitespace().chain([&*hash("aF", 32)]) {
        assert_eq!(Dhall::new().lex(source).diagnostics(), [], "{source}");
    }
    let invalid = "1e400 -1.7976931348623159e308 +1e99999999999999999999 http:// https:///a
        http://a/%zz http://a?%2 http://a..b http://-a http://a-.b http://a_b http://a:x http://a:1:2
        http://a@b@c http://me@ http://[1:2] http://[::1]x http://[1::2::3] http://[::1.2.3.04]
        http://[v.a] http://x[::1] http://%41";
    let hashes = [hash("a", 63), hash("a", 65), hash("g", 64), hash("0", 1)];
    for source in invalid.split_whitespace().chain(hashes.iter().map(String::as_str)) {
        let tokens = Dhall::new().lex(source);
        let found: Vec<_> = tokens.diagnostics().iter().map(|it| (it.code(), it.range())).collect();
        assert_eq!(found, [("E0105", 0..source.len())], "{source}");
    }
}

#[test]
fn a_host_leaves_an_arrow_whole() {
    for source in ["http://a->b", "http://a:80->b", "http://[::1]->b", "< A : http://a/b->"] {
        assert_eq!(diagnostics(source), [], "{source}");
    }
}

#[test]
fn a_host_or_port_ends_before_an_operator() {
    let urls = ["http://a.b", "http://a.", "http://a:80", "http://[::1]", "http://u+v:=@a"];
    for url in urls {
        for rest in ["++./b", "++[b]", "+ b", "*b", "==b", "===b", "&&b", "!=b", "-- c\n", "--.\n"]
        {
            let source = format!("{url}{rest}");
            assert_eq!(Dhall::new().lex(&source).iter().next().unwrap().text(), url);
            assert_eq!(diagnostics(&source), [], "{source}");
        }
    }
    let fault = include_str!("../../../test-data/faults/valid/host-then-operator.dhall");
    for source in [fault, "http://a:80: T", "let a : http://b= c in a", "http://a.--c d\n"] {
        assert_eq!(diagnostics(source), [], "{source}");
    }
    for url in ["http://a/b++c", "http://a?b==c", "http://a++b@c"] {
        assert_eq!(Dhall::new().lex(url).iter().next().unwrap().text(), url);
    }
}

fn diagnostics(source: &str) -> Vec<Diagnostic> {
    Dhall::new().parse_grammar(source).diagnostics().to_vec()
}

#[test]
fn each_form_groups_as_its_parentheses_say() {
    for (source, grouped) in [
        ("a === b ? c || d + e ++ f # g", "a ≡ (b ? (c || (d + (e ++ (f # g)))))"),
        (r"a && b /\ c // d //\\ e * f == g != h", "a && (b ∧ (c ⫽ (d ⩓ (e * (f == (g != h))))))"),
        ("a * b + c + d", "((a * b) + c) + d"),
        ("a -> forall (b : B) -> c : d : e", "a -> (forall (b : B) -> (c : (d : e)))"),
        ("if a then b else if c then d else e", "if a then b else (if c then d else e)"),
        ("Some a.b T::r.c +1", "(Some (a.b)) (T::(r.c)) (+1)"),
        ("a with b.? = c + d with e = f", "(a with b.? = (c + d)) with e = f"),
        ("let a = 1 let b = 2 in a : T", "let a = 1 in (let b = 2 in (a : T))"),
        ("{ a.b = 1, c }", "{ a = { b = 1 }, c = c }"),
    ] {
        let [a, b] = [source, grouped].map(|it| encode::source(it).expect(it).to_string());
        assert_eq!(a, b, "{source}");
    }
    let encoded = encode::source("merge a ([] : List T) : U").unwrap().to_string();
    assert_eq!(encoded, r#"[6, ["a", 0], [4, ["T", 0]], ["U", 0]]"#);
}

#[test]
fn a_common_slip_is_one_error_whose_fix_mends_it() {
    for (source, mended) in [
        ("x :T", "x : T"),
        ("1+2", "1 + 2"),
        ("f(x)", "f (x)"),
        ("x.if", "x.`if`"),
        ("{ env:Text }", "{ env: Text }"),
        ("let Text = 1 in 2", "let `Text` = 1 in 2"),
        ("let a = 1 b = 2 in a", "let a = 1 let b = 2 in a"),
        ("{ a = 1 b = 2 }", "{ a = 1 , b = 2 }"),
        ("{ a = 1, b : 2 }", "{ a = 1, b = 2 }"),
        ("[ 1,, 2 ]", "[ 1, 2 ]"),
        ("< A, B >", "< A| B >"),
        (r"\(x : T) x", r"\(x : T) -> x"),
        ("f x with a = 1", "(f x) with a = 1"),
        ("./a .b", "(./a) .b"),
        ("f\rx", "f\nx"),
    ] {
        let [error] = &diagnostics(source)[..] else { panic!("{:?}", diagnostics(source)) };
        assert_eq!(shiner::diagnostics::Fix::apply(error.fix(), source), mended);
        assert_eq!(diagnostics(mended), []);
    }
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../test-data/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

#[test]
fn each_binding_has_its_own_error() {
    let source = fixture("dhall/slips.dhall");
    let shown = Renderer::new().render("slips.dhall", &source, &diagnostics(&source));
    expect_test::expect_file!["../../../test-data/dhall/slips.txt"].assert_eq(&shown);
}

#[test]
fn chains_are_not_nesting_and_nesting_overflows_no_stack() {
    let checks = || {
        let list = format!("[{}]", "1,".repeat(100_000));
        assert_eq!(diagnostics(&list), []);
        for (link, end) in [
            ("let a = 1\n", "in a"),
            ("let a = 1 in ", "a"),
            ("a + ", "a"),
            ("a -> forall (a : a) -> ", "a"),
            ("a.", "a"),
            ("a with a = ", "a"),
            ("if a then a else ", "a"),
        ] {
            assert_eq!(diagnostics(&(link.repeat(100_000) + end)), [], "{link}");
        }
        for (open, close) in [
            ("(", ")"),
            ("f { a = ", "}"),
            ("Some < A : ", ">"),
            ("a.(", ")"),
            ("\"${", "}\""),
            ("let a = ", " in a"),
            ("http://a using ", ""),
        ] {
            let nest = |depth| open.repeat(depth) + "a" + &close.repeat(depth);
            assert_eq!(diagnostics(&nest(490)), [], "{open}");
            assert!(diagnostics(&nest(5000)).iter().any(|it| it.code() == "E0003"), "{open}");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(checks).unwrap().join().unwrap();
}

#[test]
fn the_full_tree_keeps_the_invariants() {
    let pieces: Vec<_> =
        r#"let in if then else as using with merge Some assert ∀ λ missing Text a a
        1 +1 ./a env:a http://a ( ) [ ] { } < > , . : :: = | @ -> ? + "a" "${ }" é"#
            .split_whitespace()
            .collect();
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..5000 {
        let words = (0..random.usize(..12)).flat_map(|_| {
            [pieces[random.usize(..pieces.len())], ["", " ", "\n"][random.usize(..3)]]
        });
        let source: String = words.collect();
        shiner_testing::invariants::dhall(&source);
        if !Dhall::new().parse_grammar(&source).has_errors() {
            assert!(encode::source(&source).is_some(), "{source:?}");
        }
    }
    let source = fixture("dhall/slips.dhall");
    for &end in Dhall::new().lex(&source).offsets() {
        shiner_testing::invariants::dhall(&source[..end as usize]);
    }
}
