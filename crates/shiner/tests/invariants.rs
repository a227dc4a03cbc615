//! Each mistake of an author is found, as the right law and on a small input.

use std::time::Duration;

use shiner::invariants::{Finding, Invariants, Law};
use shiner::prelude::*;

kinds! {
    enum Kind {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Word,
        #[token("do")] Do,
        #[token("+")] Plus,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Toy {
    Sound,
    DeclaresTriviaAnOpener,
    SteersWithoutSteer,
    Panics,
    Loops,
    Trims,
    SteersOnlyInParse,
    ReportsPastTheEnd,
    JoinsWords,
    SpacesByPosition,
    BansTabs,
}

impl Language for Toy {
    type Kind = Kind;

    fn lexicon(&self) -> Lexicon<Kind> {
        let lexicon = Lexicon::new().whitespace([Kind::Space]);
        if *self != Toy::BansTabs {
            return lexicon;
        }
        lexicon.check(Kind::Space, |_, space| {
            space.text().contains('\t').then(|| Diagnostic::error("T2", space.range(), "no tabs"))
        })
    }

    fn layout(&self) -> Layout<Kind> {
        let opener = if *self == Toy::DeclaresTriviaAnOpener { Kind::Space } else { Kind::Do };
        Layout::keyword(KeywordRules::new([opener])).pair(Kind::Open, Kind::Close, ")")
    }

    fn parse<'s>(&self, source: &'s str) -> Parse<'s, Kind> {
        let grammar = |p: &mut Parser<Kind>| {
            while p.peek().is_some() {
                let (is_plus, end) = (p.at(Kind::Plus), p.range().end);
                match self {
                    Toy::SteersWithoutSteer | Toy::SteersOnlyInParse if is_plus => {
                        p.open_block(shiner::layout::BlockRules::new());
                    }
                    _ => p.bump(),
                }
                match self {
                    Toy::Panics if is_plus => _ = p.peek().expect("an operand"),
                    // It sleeps so as not to slow the other tests.
                    Toy::Loops if is_plus => {
                        while p.peek().is_none() {
                            std::thread::sleep(Duration::from_secs(1));
                        }
                    }
                    Toy::ReportsPastTheEnd if is_plus => {
                        p.report(Diagnostic::error("T1", end..end + 1, "no sums"));
                    }
                    _ => {}
                }
            }
        };
        match self {
            Toy::Trims => Parser::run(self.shine(source.trim_end()), grammar),
            Toy::SteersOnlyInParse => {
                Parser::steer(self.layout().stream(self.lex(source)), grammar)
            }
            _ => Parser::run(self.shine(source), grammar),
        }
    }
}

impl Style for Toy {
    fn spacing(&self, left: &SyntaxToken<Kind>, right: &SyntaxToken<Kind>) -> Spacing {
        let touches = left.text_range().end() == right.text_range().start();
        match self {
            Toy::JoinsWords => Spacing::None,
            Toy::SpacesByPosition if right.kind() == Kind::Plus && !touches => Spacing::None,
            _ => Spacing::Space,
        }
    }
}

const SAMPLE: &str = "tea for one + (two) do\n  boil\n  pour\n";

fn check(toy: Toy) -> Result<(), Finding> {
    Invariants::new(toy).with_style().check([SAMPLE])
}

#[test]
fn a_sound_language_passes() {
    check(Toy::Sound).unwrap();
}

#[test]
fn each_mistake_is_found_on_a_small_input() {
    for (toy, law, input) in [
        (Toy::DeclaresTriviaAnOpener, Law::Declarations, None),
        (Toy::SteersWithoutSteer, Law::Declarations, Some("+")),
        (Toy::Panics, Law::NoPanic, Some("+")),
        (Toy::Trims, Law::Lossless, Some(" ")),
        (Toy::SteersOnlyInParse, Law::Agreement, Some("+")),
        (Toy::ReportsPastTheEnd, Law::Diagnostics, Some("+")),
        (Toy::JoinsWords, Law::FormatKeepsMeaning, Some("a f")),
        (Toy::SpacesByPosition, Law::FormatIsStable, Some("++")),
    ] {
        let finding = check(toy).unwrap_err();
        assert_eq!(
            (finding.law(), finding.input().map(str::len)),
            (law, input.map(str::len)),
            "{finding}"
        );
    }
}

#[test]
fn a_report_has_the_law_the_input_and_the_cause() {
    let report = format!("{:?}", check(Toy::Panics).unwrap_err());
    let start =
        "a law is broken: nothing panics\n  input: \"+\"\n  found: it panicked: an operand\n";
    assert!(report.starts_with(start) && report.contains("likely cause: an `unwrap`"), "{report}");
}

#[test]
fn an_endless_loop_is_a_finding() {
    let invariants = Invariants::new(Toy::Loops).patience(Duration::from_secs(3));
    let finding = invariants.check(["a + b"]).unwrap_err();
    assert_eq!((finding.law(), finding.input()), (Law::Ends, Some("a +")));
}

#[test]
fn a_ban_on_tabs_is_named_as_the_cause() {
    let finding = check(Toy::BansTabs).unwrap_err();
    let report = finding.to_string();
    assert_eq!(finding.law(), Law::FormatWithTabs, "{report}");
    assert!(
        report.contains("T2: no tabs") && report.contains("without(Law::FormatWithTabs)"),
        "{report}"
    );
}

#[test]
fn a_law_can_be_left_out_and_the_others_still_count() {
    let without = |toy, law| Invariants::new(toy).with_style().without(law).check([SAMPLE]);
    for (toy, law) in [
        (Toy::BansTabs, Law::FormatWithTabs),
        (Toy::Panics, Law::NoPanic),
        (Toy::ReportsPastTheEnd, Law::Diagnostics),
        (Toy::JoinsWords, Law::FormatKeepsMeaning),
        (Toy::SpacesByPosition, Law::FormatIsStable),
    ] {
        without(toy, law).unwrap();
    }
    let finding = without(Toy::JoinsWords, Law::FormatWithTabs).unwrap_err();
    assert_eq!(finding.law(), Law::FormatKeepsMeaning);
}
