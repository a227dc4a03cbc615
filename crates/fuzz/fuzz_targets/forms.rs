//! Declared string forms. The input is both a value to quote and the inside of a literal.

#![no_main]

use std::sync::LazyLock;

use shiner::strings::{
    Dialect, Edition, Form, Literal, Margin, OpeningLine, Unknown, forms, quote,
};

/// The ready-made forms, and two with what those lack: fields, prefixes and fences.
static DIALECTS: LazyLock<[Dialect; 7]> = LazyLock::new(|| {
    let fields = Form::plain("'")
        .multi_line_quotes("'''", "'''")
        .prefixes(["f"])
        .interpolation("{", "}")
        .replace("{{", "{")
        .echo("=")
        .conversion("!")
        .format_spec(":");
    let fenced = Form::raw("*\"\"\"", "\"\"\"*")
        .fence(['#'])
        .escapes(r"\*", "n\\\"", Unknown::Error)
        .interpolation(r"\*(", ")")
        .opening_line(OpeningLine::MustBeBlank)
        .margin(Margin::ClosingLine);
    [forms::java(), forms::nix(), forms::ruby(), forms::toml(), forms::yaml(), fields, fenced]
        .map(|form| form.dialect())
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for &dialect in DIALECTS.iter() {
        if let Ok(quoted) = quote(text, dialect, Edition::Current, "  ") {
            let literal = Literal::read(&quoted, dialect, Edition::Current);
            assert!(literal.is_valid() && literal.text() == text, "{text:?} as {quoted:?}");
        }
        for (open, close) in dialect.examples() {
            check_literal(&format!("{open}{text}{close}"), dialect);
        }
    }
});

/// Every range is within the source, and moving the literal keeps its value.
fn check_literal(source: &str, dialect: Dialect) {
    let literal = Literal::read(source, dialect, Edition::Current);
    let value = literal.source_map().range(0..literal.text().len());
    let problems = literal.problems().iter().map(|it| it.range());
    for range in problems.chain([literal.range(), value]) {
        assert!(source.get(range).is_some(), "{source:?}");
    }
    for margin in ["   ", "\t "] {
        if let Ok(moved) = literal.reindent(margin).map(|it| it.to_string()) {
            let again = Literal::read(&moved, dialect, Edition::Current);
            assert!(again.parts().eq(literal.parts()), "{source:?} became {moved:?}");
        }
    }
}
