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
        (Temporal, &["2020-01-31", "2020-01-31T09:00:00.5+01:00", "23:59:59", "-08:00"]),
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
