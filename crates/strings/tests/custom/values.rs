//! The values that each language's manual gives. `|` is a line end, and `«»` an interpolation.

use shiner_strings::ProblemKind::{self, *};
use shiner_strings::{Dialect, Edition, Form, Literal, Part, forms, quote};

use crate::languages::*;

fn show<'a>(parts: impl IntoIterator<Item = Part<'a>>) -> String {
    let show = |part| match part {
        Part::Text(text) => text.replace('\n', "|"),
        Part::Interpolation(expression) => format!("«{expression}»"),
    };
    parts.into_iter().map(show).collect()
}

#[track_caller]
fn reads(form: Form, cases: &[(&str, &str)]) {
    let dialect = form.dialect();
    for (marked, expected) in cases {
        for line_end in ["\n", "\r\n"] {
            let source = marked.replace('|', line_end) + " rest";
            let literal = Literal::read(&source, dialect, Edition::Current);
            assert_eq!(literal.problems(), [], "{marked}");
            assert_eq!(&source[literal.range().end..], " rest", "{marked}");
            assert_eq!(show(literal.parts()), *expected, "{marked}");
        }
    }
}

/// The one problem is of `kind` and underlines `at`, and any edit mends it.
#[track_caller]
fn reports(form: Form, marked: &str, kind: ProblemKind, at: &str) {
    let (source, dialect) = (marked.replace('|', "\n"), form.dialect());
    let literal = Literal::read(&source, dialect, Edition::Current);
    let [problem] = literal.problems() else { panic!("{:?}", literal.problems()) };
    assert_eq!((problem.kind(), &source[problem.range()]), (kind, at));
    if let Some((range, text)) = problem.edit() {
        let mended = [&source[..range.start], text, &source[range.end..]].concat();
        assert_eq!(Literal::read(&mended, dialect, Edition::Current).problems(), []);
    }
}

#[test]
fn python_strings() {
    reads(
        python(&["", "u"]),
        &[
            ("''", ""),
            (r"U'\x41\101\0\8\u00e9\U0001F600\N{EM DASH}\q\''", "AA\0\\8é😀—\\q'"),
            (r"'a\|b'", "ab"),
            ("'''a|  'b''c'''", "a|  'b''c"),
            (r#""""\"""\|""""#, "\"\"\""),
        ],
    );
    reads(
        python(&["r"]),
        &[(r#"R"\"\\\n""#, r#"\"\\\n"#), (r"r'a\|b'", r"a\|b"), (r"r'\\'", r"\\")],
    );
    reads(python(&["b"]), &[(r"B'\xff\u0041\N{x}'", r"ÿ\u0041\N{x}")]);
    reads(python(&["br", "rb"]), &[(r"rB'\x'", r"\x"), (r"Br'\x'", r"\x")]);
    reports(python(&["b"]), "b'aéé'", Unescaped, "éé");
    reports(python(&[""]), r"'\x4'", BadEscape, r"\x");
    reports(python(&[""]), r"'\N{NO}'", BadEscape, r"\N{NO}");
    reports(python(&[""]), r"'\U00110000'", ForbiddenCodePoint, r"\U00110000");
    reports(python(&[""]), "'a|b", Unclosed, "'");
}

#[test]
fn python_f_strings() {
    reads(
        python(&["f"]),
        &[
            ("f'{{{a}}}'", "{«a»}"),
            ("f'{a!r}{a!=b}{a==b}{a[1:2]}{ {1:2} }'", "«a»«a!=b»«a==b»«a[1:2]»« {1:2} »"),
            ("f'{a = }.{b=!s:>5}'", "a = «a ».b=«b»"),
            (r#"f"{a:'^#{w}.{p}}}}{'}'}\N{EM DASH}\{b}""#, r"«a»}«'}'»—\«b»"),
            (r#"f'{f"{a}"}'"#, r#"«f"{a}"»"#),
        ],
    );
    reads(python(&["fr", "rf"]), &[(r"Rf'\N{a}\{{\''", r"\N«a»\{\'")]);
    reports(python(&["f"]), "f'a}'", Unescaped, "}");
    reports(python(&["f"]), "f'{a:>5'", UnclosedInterpolation, "{");
    reports(python(&["f"]), "f'{a'", UnclosedInterpolation, "{");

    let literal =
        Literal::read("F'{a!r:>{w:{v}}.{p}}{b}'", python(&["f"]).dialect(), Edition::Current);
    let [a, b] = literal.fields().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!((a.conversion(), show(a.spec().unwrap())), (Some("r"), ">«w».«p»".into()));
    assert_eq!(show(a.fields().next().unwrap().spec().unwrap()), "«v»");
    assert_eq!((b.conversion(), b.spec(), literal.prefix()), (None, None, "F"));
    assert_eq!(literal.interpolations().len(), 5);
    assert!(literal.twin(Dialect::Quoted).is_err());
}

#[test]
fn purescript_strings() {
    reads(purescript(), &[(r#""a\|   \b\x1F600\x41 \\""#, "ab😀A \\")]);
    reads(triple_raw(), &[(r#""""|  \n"a"""""#, r#"|  \n"a""#), (r#""""""""#, "")]);
    reports(purescript(), r#""a\|  b""#, BadEscape, "\\");
    reports(purescript(), r#""\q""#, BadEscape, r"\q");
}

#[test]
fn swift_strings() {
    reads(
        swift(),
        &[
            (r#""a\(f(")"))\u{e9}""#, r#"a«f(")")»é"#),
            (r###"##"a"#\n\(b)\##n\##(c)"##"###, r##"a"#\n\(b)|«c»"##),
            (r#""""|    a||      b \|    c|    """"#, "a||  b c"),
            (r##"#"""|  """|  """#"##, r#"""""#),
            (r#""""|  """"#, ""),
        ],
    );
    reports(swift(), r#""""| a|  """"#, OutsideMargin, " ");
    reports(swift(), r#""""|  a""""#, TextBeforeFence, "a");
    reports(swift(), r#""""a|""""#, MissingLineEnd, "\"\"\"");
}

#[test]
fn java_text_blocks() {
    reads(
        java(),
        &[
            (r#""""  |    red  |   |      green\s|  """"#, "  red||    green |"),
            (r#""""|    a \|    b\n c |     d """"#, "a b| c| d"),
            (r#""\400\377\uD83D\uDE00 ""#, " 0ÿ😀 "),
        ],
    );
}

#[test]
fn names_in_kotlin_scala_and_julia() {
    reads(kotlin(), &[(r#""$a.b$c_1$é $ $1\$d${ {e} }$""#, "«a».b«c_1»«é» $ $1$d« {e} »$")]);
    reads(scala(), &[(r#"sql"$$$a$"${s"$b"}""#, r#"$«a»"«s"$b"»"#)]);
    reports(scala(), r#"s"$1""#, Unescaped, "$");
    reads(
        julia(),
        &[
            (r#""""|    $a|      $(f(b))||  """"#, "  «a»|    «f(b)»||"),
            (r#""""  a|  b\|      c""""#, "  a|bc"),
        ],
    );
}

#[test]
fn hash_braces_in_elixir_ruby_and_coffeescript() {
    reads(elixir_heredoc(), &[(r#""""|    a #{%{b: 1}}|  \#{c}|  """"#, "  a «%{b: 1}»|#{c}|")]);
    reads(ruby(), &[(r#""a|#{"}"}\e\q\101\s#""#, "a|«\"}\"»\x1BqA #")]);
    reads(ruby_heredoc(), &[("<<~END|    a END||  ENDS #{b}|END", "  a END||ENDS «b»|")]);
    reads(coffeescript_block(), &[(r#""""|    <a>|      #{b}|    </a>|  """"#, "<a>|  «b»|</a>")]);
    reads(coffeescript(), &[("\"a|    b\"", "a b")]);
}

#[test]
fn raw_strings_in_nim_rust_and_lua() {
    reads(nim_raw(), &[(r#"r"a""b\""#, r#"a"b\"#), (r#"re"""#, "")]);
    reads(nim_triple(), &[(r#""""  |  "a"""""#, r#"  "a""#)]);
    reads(rust_raw(), &[(r#"r"\""#, "\\"), (r###"r##"a"#|"##"###, "a\"#|")]);
    reads(rust(), &[(r#""a\|   b\x41\u{1F600}""#, "abA😀")]);
    reports(rust(), r#""\x80""#, ForbiddenCodePoint, r"\x80");
    reads(lua_long(), &[("[[|a|]]", "a|"), ("[==[ |]]]=]]==]", " |]]]=]")]);
}

#[test]
fn javascript_templates_and_nix() {
    reads(javascript(), &[(r"`a|\`\${b}${`${c}}`}\u{41}\uD83D\uDE00\|$`", "a|`${b}«`${c}}`»A😀$")]);
    reads(forms::nix(), &[("''  a'''''${b} ${c}''", "a''${b} «c»")]);
}

#[test]
fn literals_are_mapped_moved_and_written() {
    let (source, dialect) = ("\"\"\"\n    a\\tb\n\n      \\(c)\n    \"\"\"", swift().dialect());
    let literal = Literal::read(source, dialect, Edition::Current);
    assert_eq!((&source[literal.source_map().range(1..3)], literal.margin()), (r"\tb", "    "));
    assert_eq!(
        literal.reindent("\t").unwrap().to_string(),
        "\"\"\"\n\ta\\tb\n\n\t  \\(c)\n\t\"\"\""
    );
    assert_eq!(literal.twin(dialect).unwrap().to_string(), r#""a\tb\n\n  \(c)""#);
    assert_eq!(literal.twin(Dialect::Quoted).unwrap().to_string(), r#""a\tb\n\n  ${c}""#);
    let quoted = |text, form: Form| quote(text, form.dialect(), Edition::Current, "  ").ok();
    assert_eq!(quoted("a \nb", java()).unwrap(), "\"\"\"\n  a\\s\n  b\\\n  \"\"\"");
    assert_eq!(quoted("\"#", rust_raw()).unwrap(), "r##\"\"#\"##");
    assert_eq!(quoted("{\0}1", python(&["f"])).unwrap(), r"f'{{\000}}1'");
    assert_eq!(quoted("a\n", nim_raw()), None);
}
