//! The ready-made forms. `cargo xtask conformance strings` has their real judges.

use serde_json::Value;
use shiner_strings::{
    Chomping, Dialect, Edition, Form, Literal, Margin, Measure, ProblemKind, Scanner, forms, quote,
};

fn read(source: &str, form: Form) -> Literal<'_> {
    Literal::read(source, form.dialect(), Edition::Current)
}

fn value(source: &str, form: Form) -> Option<String> {
    let literal = read(source, form);
    literal.is_valid().then(|| literal.text().to_owned())
}

/// The first literal in a YAML document.
fn scalar(document: &str) -> Literal<'_> {
    let start = document.find('|').unwrap();
    Scanner::new(document, start, forms::yaml().dialect()).finish(Edition::Current)
}

#[test]
fn values_are_those_of_the_real_implementations() {
    let cases = include_str!("../../../../test-data/strings/forms.jsonl");
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let all = [forms::java(), forms::nix(), forms::ruby(), forms::toml(), forms::yaml()];
        let form = all.into_iter().find(|it| case["form"] == it.clone().dialect().name()).unwrap();
        let source = case["source"].as_str().unwrap();
        assert_eq!(value(source, form.clone()).as_deref(), case["value"].as_str(), "{line}");
        let literal = read(source, form.clone());
        let rest = &source[literal.range().end..];
        assert_eq!(rest, if case["form"] == "yaml" { "z: 1\n" } else { "" }, "{line}");
        for moved in ["", "   ", "\t"].iter().filter_map(|margin| literal.reindent(margin).ok()) {
            let again = value(&format!("{moved}{rest}"), form.clone());
            assert_eq!(again.as_deref(), case["value"].as_str(), "{line}");
        }
    }
}

#[test]
fn corners_of_each_language() {
    for (form, source, expected) in [
        (forms::java(), "\"\"\"\n\\u0020 a\\u0020\n  b\\40\\u000a  \"\"\"", Some("a\nb \n")),
        (forms::java(), "\"\"\"\n\u{2003}a\u{A0}\u{2003}\n \"\"\"", Some("a\u{A0}\n")),
        (forms::nix(), "''  a\n   b''", Some("a\n b")),
        (forms::nix(), "''a\n  b''", Some("a\n  b")),
        (forms::nix(), "''   ''", Some("")),
        (forms::nix(), "''\n  a''\\n''\\   b$${c}''", Some("a\n b$${c}")),
        (forms::ruby(), "<<~END # #{\n  a\\\n  END\n  END \nEND", Some("aEND\nEND \n")),
        (forms::ruby(), "<<~\"a_1\"\n  a\rb\na_1", Some("a\rb\n")),
        (forms::ruby(), "<<~END\n  \n  a\n    b\nEND", Some("\na\nb\n")),
        (
            forms::ruby().measure(Measure::TabStops),
            "<<~END\n  \n  a\n    b\nEND",
            Some("\na\n  b\n"),
        ),
        (forms::ruby(), "<<~END;\n  a\nEND", None),
        (forms::ruby(), "<<~END#c\n  a\nEND", Some("a\n")),
        (forms::ruby(), "<<~END\n\\ud800\nEND", None),
        (forms::toml(), r#""""\ud800""""#, None),
        (forms::java(), "\"\"\"\x0C\na\"\"\"", Some("a")),
        (forms::java(), "\"\"\"\u{3000}\na\"\"\"", None),
        (forms::yaml(), "|#c\n  a\n", None),
        (forms::toml(), "\"\"\"a\rb\"\"\"", None),
        (forms::toml(), "\"\"\"a\\\n\x0Cb\"\"\"", None),
        (forms::yaml(), "|\n  a", Some("a")),
        (forms::yaml(), "|", Some("")),
        (forms::yaml(), "|+\n\n\nz", Some("\n\n")),
        (forms::yaml(), "| a\n  b\n", None),
        (forms::yaml(), "|\n\tb\n", None),
        (forms::java(), "\"\"\"\na\r\\u000ab\\u000d\n\"\"\"", Some("a\nb\n")),
        (forms::yaml(), "|12\n  b\n", None),
    ] {
        assert_eq!(value(source, form).as_deref(), expected, "{source:?}");
    }
}

#[test]
fn a_yaml_scalar_ends_at_its_parent_or_a_comment() {
    for (document, text, rest) in [
        ("a:\n  k: |\n   x\n  z: 1\n", "x\n", "  z: 1\n"),
        ("- k: |\n  z: 1\n", "", "  z: 1\n"),
        ("- k: |1- # c\n    x\n", " x", ""),
        ("- - &a |1\n    x\n  - y\n", " x\n", "  - y\n"),
        ("k:\n    |\n  x\nz: 1\n", "x\n", "z: 1\n"),
        ("k: &a # c\n  # d:\n\n  !!str |1\n  x\nz: 1\n", " x\n", "z: 1\n"),
        ("- \"a #b\":\n      |1\n    x\n", " x\n", ""),
        ("- &a- |1\n  x\n", " x\n", ""),
        ("k: |\n    x\n\n  # c\nz: 1\n", "x\n", "  # c\nz: 1\n"),
    ] {
        let literal = scalar(document);
        assert_eq!(literal.problems(), [], "{document:?}");
        assert_eq!((literal.text(), &document[literal.range().end..]), (text, rest));
    }
    let literal = scalar("k: |\n    x\n  y\n");
    assert_eq!(literal.problems()[0].kind(), ProblemKind::OutsideMargin);
}

#[test]
fn a_move_keeps_the_value_or_is_refused() {
    let moved =
        |literal: Literal<'_>, margin| literal.reindent(margin).ok().map(|it| it.to_string());
    assert_eq!(moved(read("''\n\ta\n''", forms::nix()), "  ").unwrap(), "''\n  \ta\n  ''");
    assert_eq!(moved(read("''\n  a''\\nb\n''", forms::nix()), " ").unwrap(), "''\n a''\\nb\n ''");
    assert_eq!(moved(read("''\n  a\n''", forms::nix()), "\t"), None);
    assert_eq!(moved(read("<<~END\n  \n  a\n    b\nEND", forms::ruby()), " "), None);
    assert_eq!(moved(scalar("- k: |1\n    a\n   \n"), "     ").unwrap(), "|3\n      a\n\n");
    assert_eq!(moved(scalar("- k: |\n    a\n"), "  "), None);
    assert_eq!(moved(scalar("k: |\n    a\n  # c\n"), "  "), None);
    let twin = scalar("k: |+\n  a\n\nz: 1").twin_with_gaps(Dialect::Quoted).unwrap().to_string();
    assert_eq!(Literal::read(&twin, Dialect::Quoted, Edition::Current).text(), "a\n\n");
}

#[test]
fn text_is_quoted_as_a_person_would() {
    let quoted = |text, form: Form| quote(text, form.dialect(), Edition::Current, "  ").ok();
    assert_eq!(quoted("a\n\n", forms::yaml()).unwrap(), "|+\n  a\n\n");
    assert_eq!(quoted("a", forms::yaml()).unwrap(), "|-\n  a\n");
    assert_eq!(quoted(" a", forms::yaml()), None);
    assert_eq!(quoted(" a b\n", forms::nix()).unwrap(), "''\n  ''\\ a b\n  ''");
    assert_eq!(quoted("Easy\n", forms::ruby()).unwrap(), "<<~END\n  Easy\n  END");
    assert_eq!(quoted("END\n", forms::ruby()).unwrap(), "<<~A\n  END\n  A");
}

#[test]
fn rules_that_cannot_meet_are_mistakes() {
    let block = || Form::new().ends_at_dedent("|", Chomping::Clip);
    assert_eq!(block().dialect().mistakes(), [""; 0]);
    for form in [
        block().margin(Margin::ClosingLine),
        block().multi_line_quotes("<", ">"),
        block().name_interpolation("$"),
        Form::raw("<", ">").item_marks(['-']),
        Form::raw("<", ">").line_comment("#"),
        Form::plain("'").read_before_margin(),
        block().property_marks(['&']),
        forms::java().refuse_surrogates(),
    ] {
        assert_eq!(form.clone().dialect().mistakes().len(), 1, "{form:?}");
    }
}
