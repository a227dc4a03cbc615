//! A style in the manner of Elm's: commas begin lines, and indents go to multiples of a level.

use std::ops::RangeInclusive;

use shiner::format::{Break, Continuation, IndentUnit, Options, Shape, Wrap, format, wrap};
use shiner::prelude::*;
use shiner_testing::generate::soup;

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex("[a-z=]+")] Word,
        #[token("do")] Do,
        #[token("let")] Let,
        #[token("in")] In,
        #[token(",")] Comma,
        #[token("[")] Open,
        #[token("]")] Close,
    }
}

struct Toy {
    indents_to_stops: bool,
}

const PLAIN: Toy = Toy { indents_to_stops: false };
const STOPS: Toy = Toy { indents_to_stops: true };

impl Language for Toy {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new().whitespace([Token::Space]).comments([Token::Comment])
    }

    fn layout(&self) -> Layout<Token> {
        Layout::keyword(KeywordRules::new([Token::Do, Token::Let]).top_level_block())
            .pair(Token::Open, Token::Close, "]")
            .pair(Token::Let, Token::In, "in")
            .rule(Rule::EndsBlocks, [Token::Comma])
    }
}

type Leaf = SyntaxToken<Token>;

impl Style for Toy {
    fn spacing(&self, _: &Leaf, right: &Leaf) -> Spacing {
        if right.kind() == Token::Comma { Spacing::None } else { Spacing::Space }
    }

    fn blank_lines(&self, _: Option<&Leaf>, below: Option<&Leaf>) -> RangeInclusive<usize> {
        if below.is_some_and(|it| it.text() == "apart") { 1..=1 } else { 0..=1 }
    }

    fn blank_lines_at_comment(&self, above: &Leaf, below: &Leaf) -> Option<RangeInclusive<usize>> {
        match (above.text(), below.text()) {
            (_, "#section") => Some(3..=3),
            ("#section", _) => Some(2..=2),
            ("#doc", _) => Some(0..=0),
            _ => None,
        }
    }

    fn continuation(&self, _: &Leaf, _: &Leaf) -> Continuation {
        Continuation::AsWritten
    }

    fn moves_whole(&self, _: &Leaf) -> bool {
        true
    }
}

impl Wrap for Toy {
    fn describe(&self, node: &SyntaxNode<Token>, shape: &mut Shape) -> bool {
        if node.kind() != Token::Group {
            return false;
        }
        shape.group(node.text_range()).align(node.text_range());
        let parts = node.children_with_tokens();
        let parts: Vec<_> =
            parts.filter(|it| !matches!(it.kind(), Token::Space | Token::Comment)).collect();
        for (left, right) in parts.iter().zip(&parts[1..]) {
            let (both, range) = (left.text_range().cover(right.text_range()), right.text_range());
            match (left.kind(), right.kind()) {
                (_, Token::Comma | Token::Close | Token::In) => {}
                (Token::Open | Token::Comma, _) => continue,
                _ if self.indents_to_stops => _ = shape.indent_to_stop(both),
                _ => _ = shape.indent(both),
            }
            shape.break_before(range, Break::Line);
        }
        true
    }
}

fn four() -> Options {
    Options::new().indent(IndentUnit::Spaces(4))
}

#[track_caller]
fn check(source: &str, expected: &str) {
    for text in [source, expected] {
        assert_eq!(format(&PLAIN, text, &four()).text(), Some(expected));
    }
}

#[track_caller]
fn check_wrapped(style: &Toy, source: &str, expected: &str) {
    for text in [source, expected] {
        assert_eq!(wrap(style, text, &four(), 1).text(), Some(expected));
    }
}

#[test]
fn lines_as_written_stay_and_move_with_their_item() {
    for text in [
        "x\n    [ # first\n      a\n    , b\n    ]\n",
        "x\n    [ a\n\n    # , b\n    ]\n",
        "x\n    [ a\n      # under a\n    , b\n    ]\n",
        "x\n    [ f [ a\n        b ]\n\n      g\n        c\n    ]\n",
        "x\n    [ f do\n        a\n        b\n    , c\n    ]\n",
        "x\n    [\n        a\n    , b\n    ]\n",
    ] {
        check(text, text);
        let nested = |margin: &str| {
            let lines = text.lines().map(|line| format!("{margin}{line}").trim_end().to_owned());
            format!("do\n{}\n", lines.collect::<Vec<_>>().join("\n"))
        };
        check(&nested("       "), &nested("    "));
    }
}

#[test]
fn a_comment_that_is_outside_its_bracket_goes_with_the_code() {
    check("x\n    [ a\n# b\n    , c\n    ]\n", "x\n    [ a\n    # b\n    , c\n    ]\n");
}

#[test]
fn a_comment_that_goes_on_stays_under_its_first_line() {
    check("a   = b # one\n        # two\napart\n", "a = b # one\n      # two\n\napart\n");
    check("a   = b # one\n       # two\nc\n", "a = b # one\n# two\nc\n");
}

#[test]
fn each_run_of_blank_lines_at_a_comment_may_have_its_own_limits() {
    check("a\n#section\nb\n", "a\n\n\n\n#section\n\n\nb\n");
    check("a\n\n\n\n\n\n#section\n#other\n\n\n\nb\n", "a\n\n\n\n#section\n\n\n#other\n\nb\n");
    check("a\n#doc\n\napart\n", "a\n\n#doc\napart\n");
    check("#section\na\n#section\n", "#section\n\n\na\n\n\n\n#section\n");
    check("a #section\nb\n", "a #section\n\n\nb\n");
}

#[test]
fn in_goes_under_an_aligned_let_and_its_bindings_go_deeper() {
    let list = "x\n    [ let\n        a\n      in\n    ]\n";
    check_wrapped(&PLAIN, "x\n    [ let a in ]\n", list);
    check_wrapped(&PLAIN, "sentence let a in\n", "sentence let\n             a\n         in\n");
    let commented = "words let\n        a\n        # about a\n      in\n";
    check_wrapped(&PLAIN, "words let\n  a\n  # about a\n in\n", commented);
}

#[test]
fn lines_and_blocks_may_go_to_the_next_multiple_of_a_level() {
    check_wrapped(&PLAIN, "words [ f a ]\n", "words [ f\n          a\n      ]\n");
    check_wrapped(&STOPS, "words [ f a ]\n", "words [ f\n        a\n      ]\n");
    check_wrapped(&STOPS, "fun [ f a ]\n", "fun [ f\n        a\n    ]\n");
    check_wrapped(&STOPS, "words let a in\n", "words let\n        a\n      in\n");
}

#[test]
fn a_comment_after_a_comma_stays_with_its_element() {
    check_wrapped(&STOPS, "x [ a, # about a\n  b ]\n", "x [ a # about a\n  , b\n  ]\n");
}

#[test]
fn any_valid_text_is_formatted_and_then_stays() {
    let words = "a apart do let in [ ] [a] , a, #c\n #section\n #doc\n";
    let rounds: u64 = std::env::var("SHINER_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for seed in 0..2000 * rounds {
        let source = soup(&mut fastrand::Rng::with_seed(seed), words, 14);
        if PLAIN.parse(&source).has_errors() {
            continue;
        }
        for unit in [IndentUnit::Spaces(4), IndentUnit::Tab] {
            let options = Options::new().indent(unit);
            let with = |text: &str| format(&PLAIN, text, &options).into_text();
            let once = with(&source).unwrap_or_else(|| panic!("{unit:?}: {source:?}"));
            assert_eq!(with(&once).as_ref(), Some(&once), "{unit:?}: {source:?}");
            for style in [&PLAIN, &STOPS] {
                assert!(wrap(style, &source, &options, 10).text().is_some(), "{source:?}");
            }
        }
    }
}
