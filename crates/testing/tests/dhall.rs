//! Dhall's tokens. The standard's own files are run by `cargo xtask conformance dhall`.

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
