//! The programs of `docs/guide.md`, and what it says that they print.

use crate::{CALC, Folder, Run, run};

const GUIDE: &str = include_str!("../../../../../docs/guide.md");

/// The text of each fenced block in `language`.
fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = GUIDE.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

fn without_title(example: &str) -> &str {
    example.split_once("\n\n").unwrap().1
}

#[test]
fn the_guide_has_the_two_examples_as_they_are() {
    let tiny = include_str!("../../../../shiner/examples/tiny.rs");
    assert_eq!(blocks("rust,no_run"), [without_title(tiny)]);
    assert!(tiny.lines().count() <= 80);

    let calculator = include_str!("../../../../shiner/examples/calculator.rs");
    let (language, _run_and_main) = blocks("rust")[0].split_once("/// The top-level").unwrap();
    assert_eq!([language, blocks("rust,ignore")[0]].concat(), without_title(calculator));
}

#[test]
fn the_calculator_prints_what_the_guide_shows() {
    let [area, typo] = blocks("calc")[..] else { panic!("the guide has two files") };
    let folder = Folder::with(&[("area.calc", area), ("typo.calc", typo)]);
    let mut printed = String::new();
    for command in blocks("console")[0].lines().filter_map(|it| it.strip_prefix("$ calc ")) {
        let Run { stdout, stderr, .. } = folder.run(CALC, command, "");
        printed += &format!("$ calc {command}\n{stdout}{stderr}");
    }
    assert_eq!(printed, blocks("console")[0]);
}

#[test]
fn the_walk_and_the_evaluator_agree_on_scope() {
    for (source, is_valid) in [
        ("a = 1\na = a + 1\n", true),
        ("a = 1\nb = c where d = a\n            c = d\n", true),
        ("a = a\n", false),
        ("a = b\nb = 1\n", false),
        ("a = b where b = c\n            c = 1\n", false),
        ("a = b where b = 1\nc = b\n", false),
    ] {
        for command in ["run -", "check --names -"] {
            assert_eq!(run(CALC, command, source).code == 0, is_valid, "{command}: {source}");
        }
    }
}
