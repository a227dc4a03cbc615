//! The commands and examples in the docs. Their Rust runs as the doctests of `shiner-testing`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value;
use shiner::diagnostics::codes::{UNKNOWN_NAME, UNUSED_BINDING};

use crate::{each, root, run, run_in};

/// The language and the text of each fenced block.
fn code_blocks(markdown: &str) -> Vec<(&str, String)> {
    let mut blocks = Vec::new();
    let mut lines = markdown.lines();
    while let Some(opening) = lines.find(|line| line.starts_with("```")) {
        let language = opening.trim_start_matches('`');
        let fence = &opening[..opening.len() - language.len()];
        blocks.push((
            language,
            lines
                .by_ref()
                .take_while(|line| *line != fence)
                .map(|line| format!("{line}\n"))
                .collect(),
        ));
    }
    blocks
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn codes_of(lang: &str, source: &str, flags: &str) -> Vec<String> {
    let report =
        run(&format!("check {flags} --format json --lang {lang} -"), source).json().remove(0);
    each(&report["diagnostics"], "code").into_iter().map(str::to_owned).collect()
}

#[test]
fn console_blocks_show_real_output_and_source_blocks_are_valid() {
    let mut commands = 0;
    let mut pages = files_under(&root().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|it| it == "md"));
    for page in pages.into_iter().chain([root().join("README.md")]) {
        for (language, text) in code_blocks(&std::fs::read_to_string(&page).unwrap()) {
            if ["silt", "epigram", "outline", "haskell", "dhall"].contains(&language) {
                assert_eq!(codes_of(language, &text, ""), [""; 0], "{}", page.display());
            }
            for session in
                format!("\n{text}").split("\n$ ").skip(1).filter(|_| language == "console")
            {
                // The guide's own program is run by the tests of `shiner-sums`.
                if session.starts_with("calc ") {
                    continue;
                }
                let (command, expected) = session.split_once('\n').unwrap();
                let arguments = command
                    .strip_prefix("shiner ")
                    .or(command.strip_prefix("cargo run -qp shiner-cli -- "));
                let result = run_in(&root(), arguments.unwrap(), "");
                assert_eq!(
                    (result.text().to_owned() + &result.stderr).trim_end(),
                    expected.trim_end(),
                    "{command}"
                );
                commands += 1;
            }
        }
    }
    assert!(commands > 0);
}

#[test]
fn each_explanation_has_an_example_that_gives_its_code_and_a_cure_that_gives_none() {
    let mut examples = 0;
    for entry in run("explain --format json", "").json() {
        if let [(lang, wrong), (_, right)] = &code_blocks(entry["text"].as_str().unwrap())[..] {
            let is_about_names =
                [UNKNOWN_NAME, UNUSED_BINDING].map(Value::from).contains(&entry["code"]);
            let flags = if is_about_names { "--names" } else { "" };
            assert!(
                codes_of(lang, wrong, flags).iter().any(|code| entry["code"] == **code),
                "{entry}"
            );
            assert_eq!(codes_of(lang, right, flags), [""; 0], "{entry}");
            examples += 1;
        }
    }
    assert!(examples > 30);
}

#[test]
fn the_codes_in_the_source_are_those_that_are_explained() {
    let crates =
        ["diagnostics", "lexer", "layout", "syntax", "format", "haskell", "languages", "tool"];
    let files =
        crates.iter().flat_map(|name| files_under(&root().join("crates").join(name).join("src")));
    let source: String = files.map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let is_code = |word: &&str| {
        word.len() == 5 && word.starts_with(['E', 'W']) && word[1..].parse::<u16>().is_ok()
    };
    let used: BTreeSet<&str> = source.split('"').filter(is_code).collect();
    let listed = run("explain --format json", "").json().into();
    assert_eq!(used, each(&listed, "code").into_iter().collect());
}

#[test]
fn the_worked_changes_quote_the_source() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let crates = ["layout", "syntax", "languages", "server"];
    let files = crates.iter().flat_map(|name| files_under(&root().join("crates").join(name)));
    let files = files.filter(|file| file.extension().is_some_and(|it| it == "rs"));
    let source: String = files.map(|it| words(&std::fs::read_to_string(it).unwrap())).collect();
    // The blocks are indented, as parts of numbered steps.
    let page = std::fs::read_to_string(root().join("docs/CONTRIBUTING.md")).unwrap();
    let page = page.replace("\n   ", "\n");
    let mut excerpts = code_blocks(&page);
    excerpts.retain(|(language, _)| *language == "rust");
    assert!(!excerpts.is_empty());
    for (_, excerpt) in excerpts {
        assert!(source.contains(&words(&excerpt)), "docs/CONTRIBUTING.md is stale:\n{excerpt}");
    }
}

#[test]
fn the_program_is_a_short_user_of_the_library() {
    let lines = |file: PathBuf| std::fs::read_to_string(file).unwrap().lines().count();
    assert!(
        files_under(&root().join("crates/cli/src")).into_iter().map(lines).sum::<usize>() <= 150
    );
}
