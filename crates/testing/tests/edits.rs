//! `apply_edits`: examples, and the property that seeded renames keep the shined structure.

use std::ops::Range;

use fastrand::Rng;
use shiner::dhall::Dhall;
use shiner::epigram::{Epigram, Outline};
use shiner::format::apply_edits;
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner::silt::Silt;
use shiner_testing::generate::{SiltProgram, Whitespace, pick, soup};
use shiner_testing::shined_words;

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex(r"\w+")] Word,
        #[regex("[:=,]")] Operator,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("'")] Text,
    }
}

/// Offside layout, with literals whose indentation is part of their value.
struct Offside;

impl Language for Offside {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let raw = Form::plain("'").multi_line_quotes("'''", "'''").dialect();
        Lexicon::new()
            .whitespace([Token::Space])
            .comments([Token::Comment])
            .literal(Token::Text, raw)
    }

    fn layout(&self) -> Layout<Token> {
        Layout::offside().pair(Token::Open, Token::Close, ")")
    }
}

type Edits = Vec<(Range<usize>, String)>;

/// Replaces every occurrence of `old`, which the examples choose so that it is part of no other word.
fn replace_all(source: &str, old: &str, new: &str) -> Edits {
    source.match_indices(old).map(|(at, _)| (at..at + old.len(), new.to_owned())).collect()
}

#[track_caller]
fn edited(language: &impl Language, source: &str, edits: &Edits) -> String {
    let rewrite = apply_edits(language, source, edits);
    rewrite.text().unwrap_or_else(|| panic!("{source}\n{:?}", rewrite.diagnostics())).to_owned()
}

/// In `template`, `§` is a name and each `»` is as much white space as that name has characters
/// after its first. Checks the renames between a short and a long name, with each kind of line end.
#[track_caller]
fn renames(language: &impl Language, template: &str) {
    for line_end in ["\n", "\r\n"] {
        let with = |name: &str| {
            let padding = " ".repeat(name.chars().count() - 1);
            template.replace('§', name).replace('»', &padding).replace('\n', line_end)
        };
        // Dhall's names are ASCII.
        let name = if language.lex("qéq").has_errors() { "qeq" } else { "qéq" };
        let (short, long) = (with("q"), with(name));
        assert!(!language.parse_grammar(&short).has_errors(), "{template}");
        assert_eq!(edited(language, &short, &replace_all(&short, "q", name)), long);
        assert_eq!(edited(language, &long, &replace_all(&long, name, "q")), short);
    }
}

#[test]
fn blocks_that_open_in_mid_line_follow() {
    for template in [
        "f § = let a = §\n»          b = a\n»      in b\ng = 1\n",
        "§ = let a = 1\n»        b = a\n»     in b\n",
        "f § = do a\n\n»         b $\n»           c\n  where b = 1\n        c = 2\n",
        "f § = case § of A -> 1\n»»                B -> 2\n",
        "f § = do let § = do a\n»»                    b\n»             c = 1\n»         c\n",
        "f = x where § = do a\n»                   b\n            y = 1\n",
        "f § = do x <- do\n»           a\n»         b\n",
        "f § = if | a -> 1\n»         | b -> 2\n",
        "f § = do a R {\n  x = 1 }\n»         b\n",
        "f § = (do a\n»          b) <|> do c\n»                    d\n",
    ] {
        renames(&Haskell::new(), template);
    }
    renames(&Silt::new(), "module M where\nf § = let a = §\n»          b = a\n»      in b\n");
}

#[test]
fn a_line_that_the_grammar_puts_outside_its_block_follows_that_block() {
    for template in [
        "f = g § $ do a\n»             b\n»             `c` d\n",
        "f § x y = do a\n»             b\n»             where b = 1\n",
        "f = g § $ case a of B -> do c\n»                            `d` e\n",
        "f = g § $ case a of B -> do c\n»                    where c = 1\n",
    ] {
        renames(&Haskell::new(), template);
    }
    // Left where it is, `in` would be level with `a`, and begin an item.
    let source = "f = g q $ let a = 1\n               in a\n";
    let longer = edited(&Haskell::new(), source, &replace_all(source, "q", "qq"));
    assert_eq!(longer, "f = g qq $ let a = 1\n                in a\n");
}

#[test]
fn aligned_lines_follow() {
    for template in [
        "§ x | x > 0 = 1\n»    | otherwise = 2\n",
        "§ = [ 1\n»    , 2\n»    ]\n",
        "f § = g (a,\n»         b)\n",
        "§ :: a\n»  -> b\n",
        "data T § = A\n»         | B\n»         deriving Ord\n",
        "f § = case y of\n»        A -> 1\n»        B -> 2\n",
        "f § = g a\n»        b\n",
    ] {
        renames(&Haskell::new(), template);
    }
    renames(&Offside, "if a:\n\t§ = f(a,\n\t»      b)\n\tc\n");
    renames(&Epigram::new(), "f § (a\n»     b)\n  g\n");
    renames(&Dhall::new(), "let § = { a = 1\n»        , b = 2\n»        }\n\nin  §\n");
}

#[test]
fn lines_that_are_only_indented_stay() {
    for template in [
        "f § = do\n  a\n  b\n",
        "§ = do\n    -- first\n    (a)\n    b\n",
        "§ = do\n\ta\n\tb\n",
        "§ a b c = do\n        a\n",
        "§ x\n  | a = 1\n  | b = 2\n  where a = 1\n        b = 2\n",
        "§ =\n  [ 1\n  ]\n",
        "f = do a §\n       b   -- trailing  \n",
    ] {
        renames(&Haskell::new(), template);
    }
    renames(&Offside, "if § = a:\n        b\n§ = f(\n        a,\n)\n");
    renames(&Epigram::new(), "§ x <= rec x\n       a\n       b\n");
    renames(&Dhall::new(), "let § =\n      [ 1 ]\n\nin  §\n");
}

#[test]
fn comments_follow() {
    for template in [
        "f § = do a\n»         -- one\n-- margin\n»         b\n»         -- last\n\n-- next\ng = 1\n",
        "f § = a -- one\n»        -- two\n",
        "f § = do a {- one\n»              two -}\n»         {- three\n\n»         -}\n»         b\n",
    ] {
        renames(&Haskell::new(), template);
    }
}

#[test]
fn literals_follow_unless_their_value_would_change() {
    let haskell = Haskell::new().extension("MultilineStrings");
    renames(
        &haskell,
        "f § = do g \"\"\"\n»           a\n\n»             b\n»           \"\"\"\n»         c\n",
    );
    renames(&haskell, "f § = \"\"\"\n  a\n  \"\"\"\n");
    renames(&haskell, "f § = \"a\\\n»      \\b\"\n");
    renames(&Dhall::new(), "let § = ''\n»        a ${§}\n»          b\n»        ''\nin §\n");
    renames(&Offside, "§ = f('''a\n      b''',\n»      c)\n");
}

#[test]
fn tabs_stay_tabs() {
    renames(&Haskell::new(), "f = g\n\twhere g § = do a\n\t»               b\n");
    renames(&Silt::new(), "module M where\nf §\t= let a = 1\n»   \t      b = 2\n  in b\n");
    let source = "f q = do a\n\t b\n";
    let longer = edited(&Haskell::new(), source, &replace_all(source, "q", "qqq"));
    assert_eq!(longer, "f qqq = do a\n\t   b\n");
}

#[test]
fn bird_tracks_and_directives_stay() {
    let literate = Haskell::new().literate(true);
    renames(
        &literate,
        "Text\n\n> f § = do a\n>»          -- c\n\nMore\n\n>»          b\n> g = 1\n",
    );
    renames(&Haskell::new(), "f § = do a\n#if X\n»         b\n#else\n»         c\n#endif\n");
}

#[test]
fn lines_that_the_preprocessor_hides_follow() {
    renames(
        &Haskell::new(),
        "f § = do a\n#if 0\n»         b\n»           c\n#endif\n»         d\n",
    );
    renames(
        &Haskell::new(),
        "f § = do a\n#if X\n»         (b\n#else\n»         (c\n#endif\n»           d)\n",
    );
}

#[test]
fn a_line_stays_outside_a_block_that_moves_left_past_it() {
    let source = "qqqqqqqqqq = do a\n                b\n        `c` d\n";
    let shorter = edited(&Haskell::new(), source, &replace_all(source, "qqqqqqqqqq", "q"));
    assert_eq!(shorter, "q = do a\n       b\n `c` d\n");
}

#[test]
fn edits_may_change_the_number_of_tokens_and_lines() {
    let haskell = Haskell::new().extension("MultilineStrings");
    for (source, old, new, expected) in [
        (
            "f R{ a } = do x\n              y\n",
            "a",
            "a = b",
            "f R{ a = b } = do x\n                  y\n",
        ),
        ("f = g @1 $ do x\n              y\n", " @1", "", "f = g $ do x\n           y\n"),
        ("f = do a x\n       y\n", "a", "", "f = do  x\n        y\n"),
        ("f = g $ do x\n           y\n", " g", "\n  g", "f =\n  g $ do x\n         y\n"),
        (
            "f = g \"\"\"\n  a\n  \"\"\" $ do x\n           y\n",
            "\"\"\"\n  a\n  \"\"\"",
            "\"a\"",
            "f = g \"a\" $ do x\n               y\n",
        ),
    ] {
        assert_eq!(edited(&haskell, source, &replace_all(source, old, new)), expected);
    }
}

#[test]
fn errors_that_the_source_had_do_not_stop_an_edit() {
    let source = "f q = do a\n         b\ng = = 1\n";
    let longer = edited(&Haskell::new(), source, &replace_all(source, "q", "qq"));
    assert_eq!(longer, "f qq = do a\n          b\ng = = 1\n");
}

#[test]
fn a_refusal_says_where_and_why() {
    let source = "f x = g \"é\" x y\n";
    let backwards = Range { start: 3, end: 2 };
    for (edits, code, at, cause) in [
        (vec![(2..5, ""), (4..6, "")], "E0602", 4, "overlaps"),
        (vec![(2..99, "")], "E0602", 2, "outside the text"),
        (vec![(98..99, "")], "E0602", 17, "outside the text"),
        (vec![(backwards, "")], "E0602", 3, "ends before"),
        (vec![(10..11, "")], "E0602", 9, "splits a character"),
        (vec![(9..11, "e")], "E0603", 8, "value of this literal"),
        (vec![(13..14, "--")], "E0603", 15, "how this is read"),
        (vec![(13..14, "then")], "E0603", 13, "cause an error"),
        (vec![(13..14, "$ do")], "E0603", 15, "change the blocks"),
    ] {
        let edits: Edits = edits.into_iter().map(|(range, text)| (range, text.into())).collect();
        let rewrite = apply_edits(&Haskell::new(), source, &edits);
        let [refusal] = rewrite.diagnostics() else { panic!("{edits:?} gave {rewrite:?}") };
        assert_eq!((rewrite.text(), refusal.code(), refusal.range().start), (None, code, at));
        assert!(refusal.message().contains(cause), "{refusal:?}");
    }
}

#[test]
fn a_result_of_quadratic_size_is_refused() {
    let source = format!("q = do a\n{}", "       b\n".repeat(5000));
    let rewrite = apply_edits(&Haskell::new(), &source, &[(0..1, "q".repeat(5000))]);
    assert!(rewrite.diagnostics()[0].message().contains("far larger"));
}

fn seeds(count: u64) -> Range<u64> {
    0..count * std::env::var("SHINER_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// Gives some tokens of the kind of `name` new names. In a valid source, that must succeed, keep
/// the virtual tokens and the values, and change nothing else but white space.
fn check_renames<L: Language>(language: &L, source: &str, name: &str, rng: &mut Rng) -> usize {
    let before = language.parse_grammar(source);
    if before.has_errors() {
        return 0;
    }
    let kind = language.lex(name).kinds()[0];
    // Longer words may be contextual keywords.
    let is_name = |text: &str| {
        text.len() < 3 && !["as", "by"].contains(&text) && text.chars().all(char::is_lowercase)
    };
    let names = before.shined().iter().filter(|it| it.kind() == kind && is_name(it.text()));
    let mut edits = Edits::new();
    for token in names {
        if rng.bool() {
            edits.push((
                token.range(),
                pick(rng, &["z", "zz", "zzzzz", "zzzzzzzzzzzzzzzzzz"]).into(),
            ));
        }
    }
    let text = edited(language, source, &edits);
    let after = language.parse_grammar(&text);
    let shape = |parse: &Parse<'_, L::Kind>| {
        let shined = parse.shined();
        let kinds =
            shined.kinds().iter().filter(|&&it| !shined.is_trivia(it) || shined.is_comment(it));
        let values = shined.literals().iter().map(|it| it.text().to_owned());
        (Vec::from_iter(kinds.copied()), Vec::from_iter(values), parse.has_errors())
    };
    assert_eq!(shape(&after), shape(&before), "{source}\n{}", shined_words(after.shined()));
    let mut plain = source.to_owned();
    edits.iter().rev().for_each(|(range, name)| plain.replace_range(range.clone(), name));
    // The indent of code may come after the end of a comment.
    let unindented = |text: &str| {
        Vec::from_iter(text.split_inclusive(['\n', '}']).map(|it| it.trim_start().to_owned()))
    };
    assert_eq!(unindented(&text), unindented(&plain));
    edits.len()
}

#[test]
fn seeded_renames_keep_the_shined_structure() {
    fn check(language: &impl Language, rounds: u64, source: impl Fn(&mut Rng) -> String) {
        let renamed = seeds(rounds).map(|seed| {
            let rng = &mut Rng::with_seed(seed);
            check_renames(language, &source(rng), "x", rng)
        });
        assert!(renamed.sum::<usize>() > 100);
    }
    let fixed = |source: &'static str| move |_: &mut Rng| source.to_owned();
    check(&Silt::new(), 100, |rng| {
        let levels = [&["  "][..], &["\t"], &["\t", " ", " \t", "\t  "]][rng.usize(..3)];
        let habits = Whitespace { levels, spaces: &[" ", "   ", "\t"], seed: rng.u64(..) };
        SiltProgram::for_tests(rng.u64(..)).write(habits)
    });
    check(&Haskell::new(), 10, fixed(include_str!("../../../test-data/grammar/Everything.hs")));
    check(&Haskell::new(), 30, fixed(include_str!("../../../test-data/samples/Layout.hs")));
    check(&Haskell::new(), 2000, |rng| {
        format!(
            "f x = {}",
            soup(rng, "a a a bb bb $ do do `a` where (a) \"\"\"\n\ta\n\t\"\"\" {-\n-}", 10)
        )
    });
    check(&Dhall::new(), 100, fixed(include_str!("../../../test-data/format/moved.dhall")));
    check(&Epigram::new(), 2000, |rng| soup(rng, "a bb a bb data --- <= ; (a\nb) [\na\n] (a)", 14));
    check(&Outline::new(), 2000, |rng| soup(rng, "a bb a bb ; (a\nb) ( )", 14));
    check(&Offside, 2000, |rng| soup(rng, "a bb a bb : = ( ) (a,\n\tb) '''\n\ta'''", 14));
}

#[test]
fn any_edits_are_refused_or_add_no_error() {
    let words = "a é = do let in where ( ) \"a\" \"\"\"\n\ta\n\"\"\" {- -} -- ${ } '' \n#if \r";
    fn check(language: &impl Language, source: &str, edits: &Edits) {
        let rewrite = apply_edits(language, source, edits);
        assert_eq!(rewrite.diagnostics().len(), usize::from(rewrite.text().is_none()));
        assert!(rewrite.diagnostics().iter().all(|it| source.get(it.range()).is_some()));
        let has_errors = |text| language.parse_grammar(text).has_errors();
        assert!(has_errors(source) || !rewrite.text().is_some_and(has_errors));
    }
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let source = format!("f = {}", soup(rng, words, 12));
        let edits = (0..rng.usize(..4)).map(|_| {
            let start = rng.usize(..=source.len());
            (start..start + rng.usize(..4), soup(rng, words, 2))
        });
        let edits = edits.collect();
        check(&Haskell::new(), &source, &edits);
        check(&Silt::new(), &source, &edits);
        check(&Epigram::new(), &source, &edits);
    }
}
