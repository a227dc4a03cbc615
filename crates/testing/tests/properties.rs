//! Seeded properties of every language. `SHINER_ROUNDS=100` runs a hundred times as many.

use fastrand::Rng;
use shiner::epigram::{Epigram, EpigramKind};
use shiner::format::{Options, format};
use shiner::silt::{Silt, SiltKind};
use shiner::syntax::Language;
use shiner_testing::generate::{SiltProgram, Whitespace, pick, soup};
use shiner_testing::{invariants, sketch};

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("SHINER_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn each_soup(words: &str, check: impl Fn(&str)) {
    seeds(1500).for_each(|seed| check(&soup(&mut Rng::with_seed(seed), words, 14)));
}

const EPIGRAM_WORDS: &str =
    "a bb ccc a bb data let --- <= <= ; ; , ( ) { } {a} (a;b) [\na\n] {\nb\n}";

#[test]
fn any_text_is_silt_or_has_errors() {
    let words = "a a b = = : -> where where let in ( ) { } ; . \\ data record field module with | \
                 \" \"a\" ${ }\" '' ''\n \"\"\" ``` \u{a0} \u{feff} \u{c} x: () \r";
    each_soup(words, |text| {
        invariants::silt(text);
        invariants::silt(&format!("module M where\na = {text}"));
    });
}

#[test]
fn any_text_is_epigram_or_has_errors() {
    each_soup(EPIGRAM_WORDS, invariants::epigram);
}

#[test]
fn any_text_is_haskell_or_has_errors() {
    let words = "a a B = | , -> :: let in do of case if then else where module \\ ( ) [ ] { } ; + ` \
                 {- -} {-#INLINE #-} [d| |] (# #) ' 'a' \"a\" \"\"\"a\"b\"\"\" \"\"\"\n\ta\n\"\"\" \"\"\"a\\\n\t\\b\n\"\"\" \n#if \n#else \n#endif";
    each_soup(words, invariants::haskell);
}

#[test]
fn any_text_is_dhall_or_has_errors() {
    let words = "a ( ) { } < > \" \"a\" ${ } '' ''\n ''\n\ta${\nb\n}'' ''\n\t'' {- -} ./a/\"b\" ` \\u{ \u{1}";
    each_soup(words, invariants::dhall);
}

#[test]
fn any_text_makes_sound_literals() {
    each_soup("a é ' '' \" \\ \\n \\1 ${ } ` ! \t \u{c} \r", invariants::literals);
}

#[test]
fn generated_programs_are_valid_and_keep_every_invariant() {
    for seed in seeds(120) {
        let source = SiltProgram { has_blocks_after_dhall: true, ..SiltProgram::for_tests(seed) }
            .write(Whitespace::TIDY);
        assert_eq!(Silt::new().parse(&source).diagnostics(), [], "{source}");
        invariants::silt(&source);
    }
}

#[test]
fn indentation_and_line_ends_change_neither_the_tree_nor_the_formatting() {
    let meaning = |source: &str| {
        let parse = Silt::new().parse(source);
        assert_eq!(parse.diagnostics(), [], "{source}");
        let is_word = |kind| matches!(kind, SiltKind::Identifier | SiltKind::Number);
        let show =
            |kind, text: &str| if is_word(kind) { text.to_owned() } else { format!("{kind:?}") };
        let values: Vec<String> =
            parse.shined().literals().iter().map(|it| it.text().to_owned()).collect();
        let formatted = format(&Silt::new(), source, &Options::new()).into_text().unwrap();
        (
            sketch(&parse.root(), parse.shined(), &show),
            values,
            formatted.replace("\r\n", "\n").replace('\r', "\n"),
        )
    };
    for seed in seeds(120) {
        let program = SiltProgram::for_tests(seed);
        let tidy = program.write(Whitespace::TIDY);
        let expected = meaning(&tidy);
        for levels in [&["\t"][..], &[" ", "     "], &["\t", " ", " \t", "\t  "]] {
            let source = program.write(Whitespace { levels, spaces: &[" ", "   ", "\t"], seed });
            assert_eq!(meaning(&source), expected, "{source}");
        }
        for line_end in ["\r\n", "\r"] {
            assert_eq!(meaning(&tidy.replace('\n', line_end)), expected, "{tidy}");
        }
    }
}

#[test]
fn renaming_never_changes_an_epigram_tree() {
    let shape = |source: &str| {
        let parse = Epigram::new().parse(source);
        sketch(&parse.root(), parse.shined(), &|kind, _| format!("{kind:?}"))
    };
    for seed in seeds(3000) {
        let rng = &mut Rng::with_seed(seed);
        let source = soup(rng, EPIGRAM_WORDS, 25);
        let tokens = Epigram::new().lex(&source);
        let renamed = tokens.iter().map(|token| match token.kind() {
            EpigramKind::Word => pick(rng, &["x", "αβγ", "a-much-longer-name"]),
            EpigramKind::Rule => pick(rng, &["---", "—", "------------"]),
            _ => token.text(),
        });
        let renamed: String = renamed.collect();
        assert_eq!(shape(&renamed), shape(&source), "{source:?} against {renamed:?}");
    }
}

#[test]
fn assembled_text_keeps_the_formatter_invariants() {
    for seed in seeds(1500) {
        let mut rng = Rng::with_seed(seed);
        invariants::formatting(&(0..rng.usize(..9)).map(|_| rng.u8(..)).collect::<Vec<_>>());
    }
}
