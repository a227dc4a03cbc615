//! Edits that keep layout. The input is a source, then a NUL before each edit's new text.

#![no_main]

use std::ops::Range;

use shiner::dhall::Dhall;
use shiner::epigram::Epigram;
use shiner::format::apply_edits;
use shiner::haskell::Haskell;
use shiner::silt::Silt;
use shiner::syntax::Language;

type Edit = (Range<usize>, String);

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut pieces = input.split('\0');
    let source = pieces.next().unwrap_or_default();
    let edits: Vec<Edit> = pieces.filter_map(edit).collect();
    check(&Silt::new(), &format!("module M where\nf = {source}"), &edits);
    check(&Haskell::new().extension("MultilineStrings"), &format!("f = {source}"), &edits);
    check(&Dhall::new(), source, &edits);
    check(&Epigram::new(), source, &edits);
});

/// The first two characters give the range, which may be outside the source or split a character.
fn edit(piece: &str) -> Option<Edit> {
    let mut characters = piece.chars();
    let start = characters.next()? as usize % 256;
    let length = characters.next()? as usize % 8;
    Some((start..start + length, characters.collect()))
}

/// The edits are refused with one diagnostic, or are made with no other change than to white space
/// and with no new error.
fn check(language: &impl Language, source: &str, edits: &[Edit]) {
    let rewrite = apply_edits(language, source, edits);
    let Some(text) = rewrite.text() else {
        let [refusal] = rewrite.diagnostics() else { panic!("{source:?} gave {rewrite:?}") };
        assert!(source.get(refusal.range()).is_some(), "{source:?} gave {refusal:?}");
        return;
    };
    let has_errors = |text| language.parse_grammar(text).has_errors();
    assert!(has_errors(source) || !has_errors(text), "{source:?} became {text:?}");

    let mut sorted = edits.to_vec();
    sorted.sort_by_key(|(range, _)| (range.start, range.end));
    let mut spliced = source.to_owned();
    for (range, new) in sorted.into_iter().rev() {
        spliced.replace_range(range, &new);
    }
    assert_eq!(text.replace([' ', '\t'], ""), spliced.replace([' ', '\t'], ""), "{source:?}");
}
