//! The formatter on languages and styles other than the built-in ones.

use shiner::dhall::Dhall;
use shiner::format::{IndentUnit, Options, fix, format, format_literals};
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner::silt::Silt;
use shiner_testing::generate::soup;
use shiner_testing::invariants;

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*\n?|--[^\r\n]*", allow_greedy = true)] LineComment,
        #[regex(r"/\*[^*]*\*/")] BlockComment,
        #[regex("[a-z]+")] Word,
        #[token("do")] Do,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

struct Toy(Layout<Token>, Spacing);

impl Language for Toy {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new()
            .whitespace([Token::Space])
            .comments([Token::LineComment, Token::BlockComment])
    }

    fn layout(&self) -> Layout<Token> {
        self.0.clone().pair(Token::Open, Token::Close, ")")
    }
}

impl Style for Toy {
    fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        self.1
    }
}

fn keyword() -> KeywordRules<Token> {
    KeywordRules::new([Token::Do]).top_level_block()
}

#[test]
fn the_proof_refuses_a_wrong_style() {
    let refused =
        format(&Toy(Layout::keyword(keyword()), Spacing::None), "(a)\nf x\n", &Options::new());
    assert_eq!(refused.text(), None);
    let [diagnostic] = refused.diagnostics() else { panic!() };
    assert_eq!((diagnostic.code(), diagnostic.range()), ("E0601", 4..5));
}

#[test]
fn source_with_errors_is_left_alone() {
    let refused = format(&Silt::new(), "module M where\na   = (", &Options::new());
    assert_eq!((refused.text(), refused.diagnostics()[0].code()), (None, "E0303"));
}

#[test]
fn a_continuation_after_a_block_stays_outside_it() {
    let toy = Toy(Layout::keyword(keyword()), Spacing::Space);
    let with =
        |source, unit| format(&toy, source, &Options::new().indent(unit)).into_text().unwrap();
    assert_eq!(with("f do\n       a\n b\n", IndentUnit::Spaces(2)), "f do\n    a\n  b\n");
    assert_eq!(with("f do a\n   b\n", IndentUnit::Spaces(8)), "f do a\n b\n");
}

#[test]
fn tabs_indent_and_spaces_align() {
    let source = "\u{FEFF}module M where\r\na = b where\r\n  b = let c = 1\r\n          d = 2 in c";
    let formatted = format(&Silt::new(), source, &Options::new().indent(IndentUnit::Tab));
    let expected =
        "\u{FEFF}module M where\r\na = b where\r\n\tb = let c = 1\r\n\t        d = 2 in c\r\n";
    assert_eq!(formatted.text(), Some(expected));
}

#[test]
fn every_discipline_formats_any_valid_text() {
    let layouts = [
        Layout::keyword(keyword()),
        Layout::keyword(keyword().indented_closers()).tab_stop(4),
        Layout::keyword(KeywordRules::new([Token::Do])),
        Layout::component(ComponentRules::new().continued_headers().starters([Token::Do])),
        Layout::offside(),
    ];
    for toy in layouts.map(|layout| Toy(layout, Spacing::Space)) {
        for seed in 0..1500 {
            let source = soup(
                &mut fastrand::Rng::with_seed(seed),
                "a bb a do do ( ) (a) #c\n /*c*/ /*\n*/",
                12,
            );
            if invariants::front_end(&toy, &source) {
                invariants::formatter(&source, |source, options| format(&toy, source, options));
            }
        }
    }
}

#[test]
fn these_are_already_formatted() {
    let bodies = [
        "f = x where\n  a = 1\n-- Section 2\n\ng = 1\n-- The end.\n",
        "f = x where\n  a = 1\n\n  -- b = 2\n\ng = 3\n",
        "f = g\n  a\n  -- b\nh = 1\n",
        "f = let a = 1\n        -- last\n    in a\n",
        "f = record\n  { a = 1\n  ; b = 2\n  }\n",
        "f = x where { a = 1\n            ; b = 2\n            }\n",
        "f =\n  let a = 1\n  in let b = 2\n  in let c = 3\n  in a\n",
    ];
    for source in bodies.map(|body| format!("module M where\n{body}")) {
        assert_eq!(format(&Silt::new(), &source, &Options::new()).text(), Some(source.as_str()));
    }
    let haskell = "f = g\n  where x = \"\"\"\n          a\n          \"\"\"\n";
    let moved =
        format_literals(&Haskell::new().extension("MultilineStrings"), haskell, &Options::new());
    assert_eq!(moved.text(), Some(haskell));
    let dhall = "let a = 1\nin  ''\n    y\n    ''\n";
    assert_eq!(format_literals(&Dhall::new(), dhall, &Options::new()).text(), Some(dhall));
}

#[test]
fn a_fix_moves_the_block_that_opens_after_it() {
    let data = |binder: &str, column| {
        let indent = " ".repeat(column);
        format!("module M where\ndata D {binder} : T where a : D\n{indent}-- c\n{indent}b : D\n")
    };
    let fixed = fix(&Silt::new(), &data("(A: T)", 24));
    assert_eq!((fixed.text().unwrap(), fixed.diagnostics()), (&*data("(A : T)", 25), &[][..]));
}

#[test]
fn a_gap_on_the_first_line_of_a_literal_stays_put() {
    let source = include_str!("../../../test-data/faults/fmt/gap-creep-first-line.hs");
    assert_eq!(format_literals(&Haskell::new(), source, &Options::new()).text(), Some(source));
    let silt = "module M where\nnote = \"\"\"one \\\n  \\two\n  \"\"\"\n";
    assert_eq!(format(&Silt::new(), silt, &Options::new()).text(), Some(silt));
}

#[test]
fn only_haskell_refuses_unprintable_characters() {
    let haskell = Haskell::new().extension("MultilineStrings");
    for literal in ["\"a\x7Fb\"", "\"\"\"\n  a\u{200D}b\n  \"\"\""] {
        let source = format!("module M where\nx = {literal}\n");
        let codes: Vec<_> =
            haskell.parse(&source).diagnostics().iter().map(|it| it.code()).collect();
        assert_eq!(codes, ["E0206"]);
        assert_eq!(Silt::new().parse(&source).diagnostics(), []);
    }
}

#[test]
fn lines_in_string_gaps_move_with_the_text_or_else_go_to_the_margin() {
    let table = [
        // The line in the gap stays two columns deeper than the literal's text.
        (
            "\"\"\"\n      a \\\n        \\more\n      \"\"\"",
            "\"\"\"\n  a \\\n    \\more\n  \"\"\"",
        ),
        ("\"\"\"a \\\n        \\more\n      b\"\"\"", "\"\"\"a \\\n    \\more\n  b\"\"\""),
        // No later line has text of its own.
        ("\"\"\"a \\\n        \\more\"\"\"", "\"\"\"a \\\n  \\more\"\"\""),
        ("\"\"\"a\n      \\\n       \\\"\"\"", "\"\"\"a\n  \\\n   \\\"\"\""),
    ];
    for (literal, expected) in table {
        let [source, expected] =
            [literal, expected].map(|it| format!("module M where\nx = {it}\n"));
        for source in [&source, &expected] {
            assert_eq!(format(&Silt::new(), source, &Options::new()).text(), Some(&*expected));
        }
    }
}

#[test]
fn a_comment_stays_in_its_block_after_a_closer_that_moves_to_the_margin() {
    let source =
        "module M where\nf = x where\n    a = g (\n      1\n      )\n    -- about a\nh = 1\n";
    let expected = "module M where\nf = x where\n  a = g (\n    1\n  )\n  -- about a\nh = 1\n";
    assert_eq!(format(&Silt::new(), source, &Options::new()).text(), Some(expected));
}
