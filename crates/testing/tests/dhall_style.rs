//! Dhall in the standard style. `UPDATE_EXPECT=1` rewrites the snapshots; read them before you commit.

use expect_test::expect_file;
use shiner::dhall::{Dhall, DhallKind};
use shiner::format::{Options, wrap};
use shiner::invariants::Invariants;
use shiner::syntax::Language;
use shiner_testing::invariants;

const FORMS: &str = include_str!("../../../test-data/wrap/forms.dhall");
const COMMENTS: &str = include_str!("../../../test-data/wrap/comments.dhall");

/// Each sort of gap, in texts short enough to format many times.
const SMALL: [&str; 12] = [
    "let a : T = 1 let b = x@1 in let c = 2 in a",
    "\\(a : T) -> forall (b : U) -> a -> b",
    "if a then b else if c then d else e",
    "assert : a + b ++ c === ([] : List T) : U",
    "{ a.b = Some [ 1, 2, ], c, d = toMap T::{ e = 1 }, f = { g : T }, h = {=} }",
    "T::{ , a = U::{ , b = 1 }, c.d = Some V::{ e } }",
    "(< | A : T | B | >).A r.{ a, b }.(T) {} <>",
    "r with a.b = 1 with c = [ , 2 ]",
    "merge a b : T",
    "[ merge a b c, showConstructor d : Text : Type ]",
    "https://a/b using (h x) sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef as Text ? ./c",
    "f \"a${g x}b${y}\" ''\n  c${r with a = 1}\n  ${''\n    d\n    ''}''",
];

fn styled(source: &str, width: usize) -> String {
    let result = wrap(&Dhall::new(), source, &Options::new(), width);
    result.text().unwrap_or_else(|| panic!("{source}\n{:?}", result.diagnostics())).to_owned()
}

#[test]
fn the_samples_have_their_snapshots() {
    expect_file!["../../../test-data/wrap/expected/forms.dhall"].assert_eq(&styled(FORMS, 80));
    expect_file!["../../../test-data/wrap/expected/comments.dhall"]
        .assert_eq(&styled(COMMENTS, 80));
}

#[test]
fn what_does_not_fit_breaks_in_the_standard_way() {
    let table = [
        ("alpha ∧ beta ∧ gamma ∧ delta", "  alpha\n∧ beta\n∧ gamma\n∧ delta"),
        ("alpha /\\ beta ∧ gamma ∧ d", "    alpha\n/\\  beta\n∧   gamma\n∧   d"),
        ("merge handlers union extra", "merge\n  handlers\n  union\n  extra"),
        ("toMap record : List Entry", "toMap\n  record\n: List Entry"),
        ("[] : List Something.Long", "[] : List\n       Something.Long"),
        (
            "forall (name : Something) -> T",
            "forall  ( name\n        : Something\n        ) ->\n  T",
        ),
        ("{ first.second = something }", "{ first.second\n  = something\n}"),
        ("T::{ , a = 1 }", "T::{\n, a = 1\n}"),
        ("T::{ first = 1, second = 2 }", "T::{\n  first = 1\n, second = 2\n}"),
        ("let a = 1 in let b = 2 in b", "let a = 1\n\nin  let b = 2 in b"),
        // The second call fits only if the first is broken across lines.
        ("\"${show a}${f abcdefgh}\"", "\"${show\n     a}${f abcdefgh}\""),
        ("\"${show a}${func abc}\"", "\"${show a}${func\n              abc}\""),
    ];
    for (source, expected) in table {
        assert_eq!(styled(source, 21).trim_end(), expected);
    }
}

#[test]
fn comments_in_their_standard_places_stay() {
    for text in [
        "let {- a\n    -} x\n    {- b -} : T\n    = {- c -} 1\n\nin  x\n",
        "let\n    -- a\n    x =\n    -- b\n      1\n\nin  x\n",
        "r -- a\n  .b -- c\n  .d\n",
    ] {
        assert_eq!(styled(text, 80), text);
    }
    let moved = styled("let a = 1 let {- b\n  c\n    d -} e = 2 in e", 80);
    assert_eq!(moved, "let a = 1\n\nlet {- b\n    c\n      d -} e =\n      2\n\nin  e\n");
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(styled(source, 80), expected);
    assert_eq!(styled(expected, 80), expected);
}

#[test]
fn a_comment_after_a_comma_stays_on_the_line_of_its_element() {
    check("{ a = 1, -- a\n  b = 2 -- b\n}", "{ a = 1 -- a\n, b = 2 -- b\n}\n");
    check("[ 1, {- a -} -- b\n\n  2 ]", "[ 1 {- a -} -- b\n, 2\n]\n");
    check("[ 10, -- a\n      -- b\n  -- c\n  2 ]", "[ 10 -- a\n     -- b\n, -- c\n  2\n]\n");
    // Unchanged: the comment belongs to the next element, or the comma is not moved.
    for text in ["[ 1\n, -- a\n  2\n]\n", "[ 1, {- a -} 2 ]\n", "[ 1, -- a\n]\n"] {
        check(text, text);
    }
    let off = "[ 1\n, -- fmt: off\n  2, -- a\n  3\n]\n";
    assert!(styled(off, 80).contains("  2, -- a\n  3\n"));
}

#[test]
fn a_comment_that_goes_on_in_aligned_lines_stays_whole() {
    check(
        "let a  = 1 -- b\n           -- c\n-- d\nlet e = 2 -- f\n          -- g\nin  e -- h\n      -- i",
        "let a = 1 -- b\n          -- c\n\n-- d\nlet e = 2 -- f\n          -- g\n\nin  e -- h\n      -- i\n",
    );
    check("f   x -- a\n      -- b\n y", "f\n  x -- a\n    -- b\n  y\n");
}

#[test]
fn what_follows_fmt_on_is_indented_as_if_the_copied_text_were_formatted() {
    for text in [
        "[\n  -- fmt: off\n  f   1,  f   2,\n  -- fmt: on\n  f 3\n]\n",
        "{\n  -- fmt: off\n  a   = 1,\n  -- fmt: on\n  b = 2\n}\n",
        "-- fmt: off\nlet a   = 1   in\n    -- fmt: on\n    a\n",
    ] {
        check(text, text);
    }
}

#[test]
fn a_comment_of_each_sort_is_kept_in_every_gap() {
    let comments = [
        " {- kept -} ",
        " -- kept\n",
        "\n-- kept\n",
        "\n{- kept -} ",
        " {- kept\n   on -} ",
        " -- kept\n\n\n {- more -}\n\n",
    ];
    let dhall = Dhall::new();
    for source in SMALL {
        let tokens = dhall.lex(source);
        let starts = tokens.iter().filter(|it| it.kind() != DhallKind::Whitespace);
        for at in starts.map(|it| it.range().start).chain([source.len()]) {
            for comment in comments {
                let text = [&source[..at], comment, &source[at..]].concat();
                assert!(!dhall.parse_grammar(&text).has_errors(), "{text}");
                for width in [1, 30, 80] {
                    let once = styled(&text, width);
                    assert_eq!(once.matches(" kept").count(), 1, "{once}");
                    assert_eq!(styled(&once, width), once, "at {width}, from\n{text}");
                    assert!(once.lines().all(|line| line == line.trim_end()), "{once:?}");
                }
            }
        }
    }
}

#[test]
fn comments_in_many_gaps_at_once_keep_the_laws() {
    let comments = [" {- a -} ", " -- b\n", "\n  -- c\n", "\n{- d\n e -} ", "\n\n", " ", " "];
    let rounds = std::env::var("SHINER_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for seed in 0..300 * rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let tokens = Dhall::new().lex(random.choice(SMALL).unwrap());
        let pieces = tokens.iter().flat_map(|it| [random.choice(comments).unwrap(), it.text()]);
        let (text, width) = (pieces.collect::<String>(), random.usize(..100));
        invariants::formatter(&text, |text, options| wrap(&Dhall::new(), text, options, width));
    }
}

#[test]
fn the_author_s_lines_do_not_matter_at_any_width() {
    let (narrow, wide) = (styled(FORMS, 0), styled(FORMS, usize::MAX));
    for width in (1..=120).step_by(7) {
        let once = styled(FORMS, width);
        for other in [&once, &narrow, &wide] {
            assert_eq!(styled(other, width), once, "at {width}");
        }
        let once = styled(COMMENTS, width);
        assert_eq!(styled(&once, width), once, "at {width}");
    }
}

#[test]
fn half_typed_texts_keep_the_laws() {
    Invariants::new(Dhall::new()).with_wrapping().check([SMALL[5]]).unwrap();
}

#[test]
fn long_chains_take_linear_space() {
    let chains = [
        ("a", " + a", 100_000, ""),
        ("", "let a = 1 in ", 10_000, "a"),
        ("", "\\(a : T) -> ", 5_000, "a"),
        ("", "if a then b else ", 5_000, "c"),
        ("r", " with a = 1", 5_000, ""),
    ];
    for (start, link, count, end) in chains {
        let source = [start, &link.repeat(count), end].concat();
        assert!(styled(&source, 80).len() < 15 * source.len(), "{link}");
    }
}
