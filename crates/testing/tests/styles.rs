//! What a style may choose, `fmt: off`, and the margins of nested brackets and of `in`.

use std::ops::RangeInclusive;

use shiner::dhall::Dhall;
use shiner::format::{Continuation, IndentUnit, Options, format, format_literals, wrap};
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
        #[regex("<[^>]*>")] Note,
        #[token("do")] Do,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

#[derive(Clone)]
struct Toy {
    layout: Layout<Token>,
    spacing: Spacing,
    before_comment: Spacing,
    blank_lines: RangeInclusive<usize>,
    continuation: Continuation,
    moves_whole: bool,
}

impl Language for Toy {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let comments = [Token::LineComment, Token::BlockComment];
        Lexicon::new().whitespace([Token::Space]).comments(comments)
    }

    fn layout(&self) -> Layout<Token> {
        self.layout.clone().pair(Token::Open, Token::Close, ")")
    }
}

type Leaf = SyntaxToken<Token>;

impl Style for Toy {
    fn spacing(&self, left: &Leaf, right: &Leaf) -> Spacing {
        let is_inside = left.kind() == Token::Open || right.kind() == Token::Close;
        if is_inside { Spacing::None } else { self.spacing }
    }

    fn comment_spacing(&self, _: &Leaf) -> Spacing {
        self.before_comment
    }

    fn blank_lines(&self, _: Option<&Leaf>, _: Option<&Leaf>) -> RangeInclusive<usize> {
        self.blank_lines.clone()
    }

    fn continuation(&self, _: &Leaf, _: &Leaf) -> Continuation {
        self.continuation
    }

    fn moves_whole(&self, _: &Leaf) -> bool {
        self.moves_whole
    }
}

fn toy(layout: Layout<Token>) -> Toy {
    Toy {
        layout,
        spacing: Spacing::Space,
        before_comment: Spacing::Space,
        blank_lines: 0..=1,
        continuation: Continuation::Usual,
        moves_whole: false,
    }
}

fn keyword() -> Toy {
    toy(Layout::keyword(KeywordRules::new([Token::Do]).top_level_block()))
}

fn toys() -> [Toy; 4] {
    let indented = KeywordRules::new([Token::Do]).top_level_block().indented_closers();
    let component = ComponentRules::new().continued_headers().starters([Token::Do]);
    [
        keyword(),
        toy(Layout::keyword(indented)),
        toy(Layout::component(component)),
        toy(Layout::offside()),
    ]
}

#[track_caller]
fn check(style: &impl Style, source: &str, expected: &str) {
    for text in [source, expected] {
        assert_eq!(format(style, text, &Options::new()).text(), Some(expected));
    }
}

#[track_caller]
fn check_silt(body: &str, expected: &str) {
    let [source, expected] = [body, expected].map(|it| format!("module M where\n{it}"));
    check(&Silt::new(), &source, &expected);
}

#[test]
fn spacing_may_be_kept_or_counted() {
    let source = "a   b\tc(d)   # e\n";
    check(&Toy { spacing: Spacing::AsWritten, ..keyword() }, source, "a   b\tc(d) # e\n");
    check(&Toy { before_comment: Spacing::AsWritten, ..keyword() }, source, "a b c (d)   # e\n");
    check(&Toy { before_comment: Spacing::TwoSpaces, ..keyword() }, source, "a b c (d)  # e\n");
}

#[test]
fn blank_lines_are_added_above_the_comments_of_the_code_below() {
    let style = Toy { blank_lines: 2..=3, ..keyword() };
    check(&style, "a\nb\n\n\n\n\n\nc\n", "a\n\n\nb\n\n\n\nc\n");
    check(&style, "a # a\n# b\nb\n", "a # a\n\n\n# b\nb\n");
    check(&style, "a\n# a\n\n# b\nb\n", "a\n# a\n\n\n# b\nb\n");
    check(&Toy { blank_lines: 0..=0, ..keyword() }, "a\n\n# b\n\nb\n", "a\n# b\nb\n");
}

#[test]
fn a_line_keeps_its_shape_when_the_code_above_moves() {
    let style = Toy { continuation: Continuation::AsWritten, ..keyword() };
    check(&style, "do\n      f   (a\n           b)\n", "do\n  f (a\n     b)\n");
    check(&style, "do\n f\n   guard\n       case\n", "do\n  f\n    guard\n        case\n");
    // One level in, `b` would join the block, so the block goes a level deeper.
    check(&style, "f do\n          a\n       b\n", "f do\n    a\n  b\n");
}

#[test]
fn a_wrapped_header_is_not_level_with_its_body() {
    let style = |continuation| Toy { continuation, ..toy(Layout::offside()) };
    let (source, expected) = ("if (a\n  b)\n      c\n", "if (a\n    b)\n  c\n");
    check(&style(Continuation::AsWritten), source, expected);
    check(&style(Continuation::Levels(1)), source, expected);
    check(&style(Continuation::Levels(3)), source, "if (a\n      b)\n  c\n");
    let closed = "if (\n  a\n)\n  c\n";
    check(&style(Continuation::AsWritten), closed, closed);
}

#[test]
fn comments_and_tokens_move_whole_if_the_style_says_so() {
    let style = Toy { moves_whole: true, ..keyword() };
    let source = "do\n    /* a\n       b\n\n    */\n    f   <c\n         d>\n";
    check(&style, source, "do\n  /* a\n     b\n\n  */\n  f <c\n     d>\n");
    check(&keyword(), source, "do\n  /* a\n       b\n\n    */\n  f <c\n         d>\n");
    check(&style, "do\n    f <a\n      b>\n", "do\n  f <a\n    b>\n");
    check(&style, "do\n    f <a\n b>\n", "do\n  f <a\n b>\n");
}

#[test]
fn lines_at_different_depths_of_brackets_are_not_level() {
    check(&toy(Layout::offside()), "f(g(a\nb)\nc)\n", "f (g (a\n    b)\n  c)\n");
    check_silt("x = f (g (a\n b)\n c)\n d\n", "x = f (g (a\n      b)\n    c)\n  d\n");
    check_silt("x = f (g (\n a\n )\n c)\n", "x = f (g (\n    a\n  )\n  c)\n");
    check_silt("x = f (g (a\n b))\ny = c\n d\n", "x = f (g (a\n  b))\ny = c\n  d\n");
}

#[test]
fn in_is_not_level_with_its_bindings() {
    check_silt("x = let\n a = 1\n in a\n", "x = let\n    a = 1\n  in a\n");
    check_silt("x = let\n     a = 1 in a\n", "x = let\n  a = 1 in a\n");
    check_silt("x =\n let\n  a = 1\n in a\n", "x =\n  let\n    a = 1\n  in a\n");
}

#[test]
fn fmt_off_keeps_text_as_it_is() {
    let off =
        "-- fmt: off\nb   = f  1  \n\n\n\n       2   -- c\nd = ''\n      e\n      ''\n-- fmt: on\n";
    let (source, expected) = (format!("a   = 1\n{off}g   = 1\n"), format!("a = 1\n{off}g = 1\n"));
    check_silt(&source, &expected);
    let wrapped = wrap(&Silt::new(), &format!("module M where\n{source}"), &Options::new(), 8);
    assert!(wrapped.text().unwrap().ends_with(&format!("a = 1\n{off}g = 1\n")));
    check_silt("a   = 1 --fmt:off\nb   = 2\n\n", "a = 1 --fmt:off\nb   = 2\n\n");
    check_silt("-- fmt: offside\nb   = 2\n", "-- fmt: offside\nb = 2\n");
}

#[test]
fn fmt_off_moves_only_with_a_block_that_is_formatted() {
    for style in [keyword(), toy(Layout::offside())] {
        let source = "f do\n      a   b\n      # fmt: off\n      c   (d\n           e)\n      # fmt: on\ng   h\n";
        check(&style, source, "f do\n  a b\n  # fmt: off\n  c   (d\n       e)\n  # fmt: on\ng h\n");
        let start = "f do\n      /* fmt: off */\n      c   d\n      /* fmt: on */\n";
        check(&style, &format!("{start}      e   f\n"), &format!("{start}      e f\n"));
    }
}

#[test]
fn fmt_off_moves_a_block_in_an_interpolation_with_its_line() {
    let body = |margin| {
        let off = format!("{margin}c = \"${{let d  = 1\n{margin}           e = 2 in d}}\"");
        format!("a = b where\n{margin}b = 1\n{margin}-- fmt: off\n{off}\n")
    };
    check_silt(&body("      "), &body("  "));
}

#[test]
fn fmt_off_holds_literals_in_a_language_with_no_style() {
    let lines = |quotes, margin: &str| format!("{quotes}\n{margin}a\n{margin}{quotes}");
    let haskell = |margin| {
        let (kept, moved) = (lines("\"\"\"", "       "), lines("\"\"\"", margin));
        format!("{{- fmt: off -}}\nfirst = {kept}\n-- fmt: on\nsecond = {moved}\n")
    };
    let language = Haskell::new().extension("MultilineStrings");
    let moved = format_literals(&language, &haskell("       "), &Options::new());
    assert_eq!(moved.into_text(), Some(haskell("  ")));
    let dhall = |margin| {
        let (kept, moved) = (lines("''", "       "), lines("''", margin));
        format!("-- fmt: off\nlet a = {kept}\n-- fmt: on\nlet b = {moved}\nin a\n")
    };
    let moved = format_literals(&Dhall::new(), &dhall("       "), &Options::new());
    assert_eq!(moved.into_text(), Some(dhall("  ")));
}

#[test]
fn every_choice_formats_any_valid_text() {
    let words = "a bb a do do ( ) (a) #c\n /*c*/ /*\n*/";
    let with_off = "a bb a do do ( ) (a) #c\n #fmt:off\n #fmt:on\n /*fmt:off*/ /*fmt:on*/";
    let rounds: u64 = std::env::var("SHINER_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for usual in toys() {
        let kept =
            Toy { continuation: Continuation::AsWritten, moves_whole: true, ..usual.clone() };
        let counted =
            Toy { continuation: Continuation::Levels(2), blank_lines: 1..=2, ..usual.clone() };
        for (style, words) in [(&usual, with_off), (&kept, words), (&counted, words)] {
            for seed in 0..250 * rounds {
                let source = soup(&mut fastrand::Rng::with_seed(seed), words, 14);
                if !invariants::front_end(style, &source) {
                    continue;
                }
                for unit in [IndentUnit::Spaces(2), IndentUnit::Spaces(8), IndentUnit::Tab] {
                    let with = |text| format(style, text, &Options::new().indent(unit)).into_text();
                    let once = with(&source).unwrap_or_else(|| panic!("{unit:?}: {source:?}"));
                    assert_eq!(with(&once).as_ref(), Some(&once), "{unit:?}: {source:?}");
                }
            }
        }
    }
}
