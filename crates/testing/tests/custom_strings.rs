//! Dialects of one's own through the lexer, layout and the formatter.

use shiner::format::{Options, format, format_literals};
use shiner::prelude::*;
use shiner::strings::{Form, Margin, OpeningLine, Unknown};
use shiner_testing::generate::soup;
use shiner_testing::{invariants, shined_words};

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex("[a-z][a-z.]*")] Word,
        #[regex("[:=!]=?")] Operator,
        #[token("do")] Do,
        #[regex(r"[(\[{]")] Open,
        #[regex(r"[)\]}]")] Close,
        #[regex(r##"f?'|#*""##)] Text,
    }
}

struct Toy;

impl Language for Toy {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let fields = Form::plain("'").multi_line_quotes("'''", "'''").prefixes(["f"]);
        let fields = fields.interpolation("{", "}").echo("=").conversion("!").format_spec(":");
        let block = Form::raw("*\"\"\"", "\"\"\"*")
            .quotes("*\"", "\"*")
            .fence(['#'])
            .escapes(r"\*", "n\\\"", Unknown::Error)
            .interpolation(r"\*(", ")")
            .opening_line(OpeningLine::MustBeBlank)
            .margin(Margin::ClosingLine);
        Lexicon::new()
            .whitespace([Token::Space])
            .literal(Token::Text, Form::plain("'").name_interpolation("$").dialect())
            .literal(Token::Text, fields.dialect())
            .literal(Token::Text, block.dialect())
    }

    fn layout(&self) -> Layout<Token> {
        let rules = KeywordRules::new([Token::Do]).top_level_block();
        Layout::keyword(rules).pair(Token::Open, Token::Close, ")")
    }
}

impl Style for Toy {
    fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        Spacing::Space
    }
}

#[test]
fn only_expressions_are_tokens() {
    for (source, words) in [
        ("f'{a[b:c]!r:'>{w}}.{d!=e=}'", None),
        ("f'{a[b:c]!r:#>{w}}.{d!=e=}'", Some("f'{ a [ b : c ] !r:#>{ w }}.{ d != e =}'")),
        ("f'{a:=b}{f'{c}'}'", Some("f'{ a :=b}{ f'{ c }' }'")),
        ("'$a.b$c'", Some("'$ a .b$ c '")),
        (r##"#"\(a)\#(b (c))"#"##, Some(r##"#"\(a)\#( b ( c ) )"#"##)),
    ] {
        let parse = Toy.parse(source);
        let shined = (!parse.has_errors()).then(|| shined_words(parse.shined()));
        assert_eq!(shined, words.map(|words| format!("{{ {words} }}")));
    }
}

#[test]
fn an_unclosed_interpolation_is_one_error() {
    for line in ["f'{a'", "f'{a:>'", "f'{(a}'", "f'{a' b 'c'", r#""\(a""#, "f'''{a'''"] {
        let source = format!("{line}\nb f'{{c}}'\n");
        let parse = Toy.parse(&source);
        assert_eq!(
            parse.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(),
            ["E0202"],
            "{line}"
        );
        assert!(shined_words(parse.shined()).contains("; b f'{ c }'"), "{line}");
    }
}

#[test]
fn the_formatter_moves_only_literals_with_a_margin() {
    let source =
        "a \"\"\"\n       b \\(c  d)\n         e\n       \"\"\"\nb f'''\n     {g  = }'''\n";
    let moved = "a \"\"\"\n  b \\(c  d)\n    e\n  \"\"\"\nb f'''\n     {g  = }'''\n";
    assert_eq!(format(&Toy, source, &Options::new()).text(), Some(moved));
    assert_eq!(format_literals(&Toy, source, &Options::new()).text(), Some(moved));
}

#[test]
fn the_proof_sees_an_echoed_expression() {
    let source = "f'''{a   b\n     c=}'''\n";
    let formatted = format(&Toy, source, &Options::new());
    assert!(formatted.text().is_none_or(|text| text == source));
}

#[test]
fn any_text_keeps_the_invariants() {
    let words = "a a do ( ) { } : ! = é ' '$ '$a' '$é f' f'{ f'{a: }' f'{a!r:{b}}' \" \\( \"\"\"\n \
                 \"\"\"\n\ta\\(b)\n\t\"\"\" #\" \"# \\";
    for seed in 0..3000 {
        let source = soup(&mut fastrand::Rng::with_seed(seed), words, 6);
        if invariants::front_end(&Toy, &source) {
            invariants::formatter(&source, |source, options| format(&Toy, source, options));
        }
    }
}

#[test]
fn no_lexicon_here_has_mistakes() {
    let mistakes = [
        Toy.lexicon().mistakes(),
        shiner::silt::Silt::new().lexicon().mistakes(),
        shiner::haskell::Haskell::new().lexicon().mistakes(),
        shiner::dhall::Dhall::new().lexicon().mistakes(),
        shiner::epigram::Epigram::new().lexicon().mistakes(),
    ];
    assert_eq!(mistakes.concat(), [""; 0]);
}

/// A language with offside layout and the ready-made forms.
mod ready_made {
    use shiner::format::{Options, format, format_literals};
    use shiner::prelude::*;
    use shiner::strings::forms;
    use shiner_testing::generate::soup;
    use shiner_testing::invariants;

    kinds! {
        enum Token {
            #[regex(r"\s+")] Space,
            #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
            #[regex("[a-z]+:?|-")] Word,
            #[regex(r#""""|''|<<~|\|"#)] Text,
        }
    }

    struct Config;

    impl Language for Config {
        type Kind = Token;

        fn lexicon(&self) -> Lexicon<Token> {
            let lexicon = Lexicon::new().whitespace([Token::Space]).comments([Token::Comment]);
            let all = [forms::java(), forms::nix(), forms::ruby(), forms::yaml()];
            all.into_iter().fold(lexicon, |it, form| it.literal(Token::Text, form.dialect()))
        }

        fn layout(&self) -> Layout<Token> {
            Layout::offside()
        }
    }

    impl Style for Config {
        fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
            Spacing::Space
        }
    }

    #[test]
    fn a_dedent_leaves_the_next_token_first_on_its_line() {
        assert_eq!(Config.lexicon().mistakes(), [""; 0]);
        let layout = |source: &str| {
            let parse = Config.parse(source);
            assert!(!parse.has_errors(), "{source:?}");
            let shined = parse.shined();
            shined
                .iter()
                .map(|it| it.kind())
                .filter(|&it| !shined.is_trivia(it))
                .collect::<Vec<_>>()
        };
        let expected = layout("a:\n  b: ''x''\n  c: ''x''\nd\n");
        for literal in ["|\n    x\n\n    y\n\n", "|+\r\n   x\r\n\r\n", "|-\n", "<<~END\n x\nEND\n"]
        {
            assert_eq!(layout(&format!("a:\n  b: {literal}  c: {literal}d\n")), expected);
        }
    }

    #[test]
    fn literals_move_with_their_parents() {
        for (source, expected) in [
            (
                "a:\n      b: |\n       x\n\n        y\n\n      c\n",
                "a:\n  b: |\n    x\n\n     y\n\n  c\n",
            ),
            ("a:\n b: |+1\n   x\n  \n c\n", "a:\n  b: |+2\n     x\n\n  c\n"),
            ("a: |-\n     x\n     \n# c\nb\n", "a: |-\n  x\n\n# c\nb\n"),
            ("- a: |\n       x\n", "- a: |\n    x\n"),
            ("|\n     x\nb\n", "|\n  x\nb\n"),
            ("a: |\n     x", "a: |\n  x"),
            ("a: |\r\n     x\r\nb\r\n", "a: |\r\n  x\r\nb\r\n"),
            ("a: <<~END\n\tx\n\t\ty\nEND\nb\n", "a: <<~END\n  x\n  \ty\n  END\nb\n"),
            ("b\na:   ''\r\n     x\r\n''\n", "b\na: ''\r\n     x\r\n''\n"),
        ] {
            assert_eq!(format(&Config, source, &Options::new()).text(), Some(expected));
        }
        for (source, expected) in [
            ("a: |\n     x\n\nb\n", "a: |\n  x\n\nb\n"),
            // At a narrower margin, the blank line and the comment would be text.
            ("a: |\n     x\n    \nb\n", "a: |\n     x\n    \nb\n"),
            ("a: |\n     x\n   # c\nb\n", "a: |\n     x\n   # c\nb\n"),
        ] {
            assert_eq!(format_literals(&Config, source, &Options::new()).text(), Some(expected));
        }
    }

    #[test]
    fn any_text_keeps_the_invariants() {
        // They are kept apart: if `|` follows closing quotes, their margin is its parent's indent,
        // and the formatter may have to refuse.
        let dedents = "a a: a: - é # |\n |+\n |-\n |2\n | |\n\tx |\r\n";
        let quotes = "a a: é # '' ''\n ''\\n ''\r\n <<~A\n \nA\n \"\"\"\n \"\"\" \\";
        for (seed, words) in (0..6000).zip([dedents, quotes].into_iter().cycle()) {
            let source = soup(&mut fastrand::Rng::with_seed(seed), words, 6);
            if invariants::front_end(&Config, &source) && !deeper_code_follows(&source) {
                invariants::formatter(&source, |source, options| format(&Config, source, options));
            }
        }
    }

    /// Whether a `|` literal is followed by code that is deeper than its own line. That code, or a
    /// comment before it, may be formatted to a column inside the literal, so the formatter refuses.
    fn deeper_code_follows(source: &str) -> bool {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let is_code = |line: &&str| line.trim_start().starts_with(|it| it != '#');
        let tokens = Config.lexicon().lex(source);
        tokens.literals().iter().filter(|it| it.dialect().name() == "yaml").any(|literal| {
            let line = source[..=literal.range().start].rsplit(['\n', '\r']).next();
            let next = source[literal.range().end..].split(['\n', '\r']).find(is_code);
            next.map(indent) > line.map(indent)
        })
    }

    #[test]
    fn a_comment_is_never_moved_into_a_literal() {
        assert_eq!(format(&Config, "a: |\n    x\n # c\n b\n", &Options::new()).text(), None);
    }
}
