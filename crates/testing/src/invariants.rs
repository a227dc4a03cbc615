//! Each function panics if its input breaks an invariant.

use shiner::dhall::Dhall;
use shiner::epigram::{Epigram, Outline};
use shiner::format::{Options, Rewrite, format, format_literals, rewrite_as_twin, wrap};
use shiner::haskell::Haskell;
use shiner::invariants::laws;
use shiner::layout::{Role, Shined};
use shiner::lexer::Kind;
use shiner::silt::Silt;
use shiner::strings::{Dialect, Edition, Literal, Part, quote};
use shiner::syntax::Language;

/// Every invariant of Silt.
pub fn silt(source: &str) {
    for silt in [Silt::new(), Silt::new().edition(Edition::Current)] {
        if front_end(&silt, source) {
            reshining(&silt, source);
            formatter(source, |source, options| format(&silt, source, options));
            desugaring(&silt, source, |shined| silt.desugar(shined));
            desugaring(&silt, source, |shined| {
                let start = shined.literals().first().map_or(0, |it| it.range().start);
                silt.desugar(&silt.shine(&rewrite_as_twin(&silt, shined, start, Dialect::Quoted)))
            });
        }
    }
}

/// Every invariant of Epigram and of outlines.
pub fn epigram(source: &str) {
    if front_end(&Epigram::new(), source) {
        formatter(source, |source, options| format(&Epigram::new(), source, options));
    }
    if front_end(&Outline::new(), source) {
        formatter(source, |source, options| format(&Outline::new(), source, options));
    }
}

/// Every invariant of Haskell, with and without the extensions that reserve more syntax.
pub fn haskell(source: &str) {
    let stealing = "Arrows MagicHash MultilineStrings NondecreasingIndentation QuasiQuotes \
                    RecursiveDo TemplateHaskell UnboxedTuples ImplicitParams OverloadedLabels";
    for haskell in [Haskell::new(), stealing.split(' ').fold(Haskell::new(), Haskell::extension)] {
        if front_end(&haskell, source) {
            formatter(source, |source, options| format_literals(&haskell, source, options));
            desugaring(&haskell, source, |shined| haskell.desugar(shined));
        }
    }
}

/// Every invariant of Dhall.
pub fn dhall(source: &str) {
    let dhall = Dhall::new();
    if front_end(&dhall, source) {
        formatter(source, |source, options| format_literals(&dhall, source, options));
        if !dhall.parse_grammar(source).has_errors() {
            formatter(source, |text, options| wrap(&dhall, text, options, source.len() % 90));
        }
        desugaring(&dhall, source, |shined| dhall.desugar(shined));
    }
}

/// The tree is lossless, its structure nests, and its diagnostics can be shown and applied.
/// Returns whether `source` is free of errors.
pub fn front_end(language: &impl Language, source: &str) -> bool {
    laws::front_end(language, source).unwrap()
}

/// Shining the shined text inserts nothing.
pub fn reshining(language: &impl Language, source: &str) {
    let shined = language.shine(source).to_string();
    assert_eq!(language.shine(&shined).to_string(), shined, "{source:?}");
}

/// Formatting succeeds and is idempotent. Formatting with tabs and then with spaces gives the same
/// as with spaces alone.
pub fn formatter(source: &str, format: impl Fn(&str, &Options) -> Rewrite) {
    laws::formatter(source, format).unwrap();
}

/// Desugaring leaves no multi-line literal, and changes no value and no block.
pub fn desugaring<L: Language>(
    language: &L,
    source: &str,
    desugar: impl Fn(&Shined<'_, L::Kind>) -> String,
) {
    let before = language.shine(source);
    let text = desugar(&before);
    let after = language.shine(&text);
    assert!(!after.has_errors(), "{source:?} became {text:?}");
    // CPP can keep a Haskell literal from being desugared, and it runs only on a text with a `#`.
    let is_plain = !source.contains('#');
    let is_left = |it: &Literal<'_>| {
        it.dialect().is_multi_line() && (is_plain || it.dialect() != Dialect::Haskell)
    };
    assert!(!after.literals().iter().any(is_left), "{source:?}");
    let values =
        |shined: &Shined<'_, L::Kind>| shined.literals().iter().map(value).collect::<Vec<_>>();
    assert_eq!(values(&before), values(&after), "{source:?} became {text:?}");
    assert_eq!(structure(&before), structure(&after), "{source:?} became {text:?}");
}

fn structure<K: Kind>(shined: &Shined<'_, K>) -> Vec<Role> {
    shined.roles().into_iter().filter(|role| *role != Role::Trivia).collect()
}

/// The exact characters, and where the interpolations fall among them.
fn value(literal: &Literal<'_>) -> (Vec<u32>, Vec<Option<usize>>) {
    let lengths = literal
        .parts()
        .map(|part| if let Part::Text(text) = part { Some(text.len()) } else { None });
    (literal.code_points(), lengths.collect())
}

/// Quotes `text` and reads it back, then reads it as a literal's body and rewrites that. No value
/// may change, in any dialect or edition.
pub fn literals(text: &str) {
    let forms = [
        (Dialect::Dhall, "''\n", "''"),
        (Dialect::Haskell, "\"\"\"", "\"\"\""),
        (Dialect::Code, "```\n", "\n```"),
        (Dialect::Quoted, "\"", "\""),
        (Dialect::DhallQuoted, "\"", "\""),
        (Dialect::HaskellQuoted, "\"", "\""),
    ];
    for (dialect, open, close) in forms {
        for edition in [Edition::Original, Edition::Current] {
            if let Ok(quoted) = quote(text, dialect, edition, "  ") {
                let literal = Literal::read(&quoted, dialect, edition);
                assert!(literal.is_valid() && literal.text() == text, "{text:?} as {quoted:?}");
            }
            let source = format!("{open}{text}{close}");
            let literal = Literal::read(&source, dialect, edition);
            let characters = literal
                .code_points()
                .into_iter()
                .map(|it| char::from_u32(it).unwrap_or('\u{FFFD}'));
            assert_eq!(characters.collect::<String>(), literal.text(), "{source:?}");
            assert!(
                source.get(literal.source_map().range(0..literal.text().len())).is_some(),
                "{source:?}"
            );
            // Without a lexer, the end of an interpolation is a guess. `silt` checks such literals.
            if literal.interpolations().len() > 0 {
                continue;
            }
            let twins = [literal.twin(Dialect::Quoted), literal.twin_with_gaps(Dialect::Quoted)];
            let rewritten = twins
                .map(|twin| (Dialect::Quoted, twin))
                .into_iter()
                .chain([(dialect, literal.reindent(" "))]);
            for (dialect, other) in
                rewritten.filter_map(|(dialect, it)| Some((dialect, it.ok()?.to_string())))
            {
                assert_eq!(
                    value(&Literal::read(&other, dialect, edition)),
                    value(&literal),
                    "{source:?} as {other:?}"
                );
            }
        }
    }
}

/// The formatter's invariants on text assembled from pieces that each byte picks. Far more of it
/// is valid than of arbitrary text, and only valid text is formatted.
pub fn formatting(choices: &[u8]) {
    const PIECES: [&str; 32] = [
        " a",
        " é",
        " a = b",
        " = b",
        " where",
        " let",
        " in c",
        " (",
        " )",
        " {",
        " }",
        " ;",
        " <=",
        " ---",
        " -- c",
        "\n",
        "\n",
        "\n ",
        "\n  ",
        "\n    ",
        " ",
        "\t",
        "\r",
        " let a = b in c",
        " where a = b",
        " \"${",
        " }\"",
        " ''\n  x\n  ''",
        " ''\n\tx\n\n${",
        " }\t''",
        " \"\"\"\n\tx\"\"\"",
        " ```\n x\n ```",
    ];
    let text: String =
        choices.iter().map(|&choice| PIECES[usize::from(choice) % PIECES.len()]).collect();
    silt(&format!("module M where\na = b{text}"));
    epigram(&text);
}
