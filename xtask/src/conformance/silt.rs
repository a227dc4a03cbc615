use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use serde_json::{Value, json};

use super::{Shiner, Tally, errors, files_in, text_of};

pub fn run(shiner: &Shiner, folder: &Path) -> Result<()> {
    let files = files_in(folder, &["silt"])?;
    let mut tally = Tally::default();
    for (file, report) in files.iter().zip(shiner.json(&["tree"], &files)?) {
        let source = std::fs::read_to_string(file)?;
        tally.record("the tree prints the source", file, text_of(&report["tree"]) == source);

        // Elsewhere, `expected-error` marks the errors of later compiler phases.
        let is_about_syntax = file.parent().is_some_and(|parent| parent.ends_with("Parse"));
        let marked =
            if is_about_syntax { marks(&source).map(|it| it.0).collect() } else { BTreeSet::new() };
        let reported: BTreeSet<u64> =
            errors(&report).iter().filter_map(|error| error["line"].as_u64()).collect();
        let claim = if marked.is_empty() {
            "a valid file has no error"
        } else {
            "errors are on the marked lines"
        };
        tally.record(claim, file, reported == marked);

        let expected: String =
            source.lines().filter_map(|line| line.strip_prefix("-- CHECK-SHINED:")).collect();
        if !expected.is_empty() {
            let shined = shiner.text("shine", file)?;
            let code: String = shined.lines().filter(|line| !line.starts_with("--")).collect();
            tally.record(
                "it agrees with CHECK-SHINED",
                file,
                squeezed(&code) == squeezed(&expected),
            );
        }
    }
    for (file, report) in files.iter().zip(shiner.json(&["check", "--names"], &files)?) {
        judge_names(&mut tally, file, &report)?;
    }
    tally.finish()
}

/// The files under `Parse` are never scope checked, and several use names that they do not define.
fn judge_names(tally: &mut Tally, file: &Path, report: &Value) -> Result<()> {
    let source = std::fs::read_to_string(file)?;
    if file.parent().is_some_and(|parent| parent.ends_with("Parse")) {
        return Ok(());
    }
    if !source.contains("-- expected-") {
        tally.record(
            "a valid file has nothing wrong with its names",
            file,
            report["diagnostics"] == json!([]),
        );
    // There, a pattern is left out because its function's type has no room for it.
    } else if !source.contains("extra pattern will be ignored") {
        let line = |error: &&Value| error["line"].as_u64();
        let reported: Vec<u64> = errors(report).iter().filter_map(line).collect();
        let is_undeclared = |text: &str| text.contains("use of undeclared identifier");
        let mut marked: Vec<u64> =
            marks(&source).filter(|it| is_undeclared(it.1)).map(|it| it.0).collect();
        marked.sort_unstable();
        tally.record("the undeclared identifiers are the errors", file, reported == marked);
    }
    Ok(())
}

/// Each `expected-error`, as the line that it is about and the rest of its comment.
fn marks(source: &str) -> impl Iterator<Item = (u64, &str)> {
    (1..).zip(source.lines()).filter_map(|(number, line): (u64, _)| {
        let (_, rest) = line.split_once("expected-error")?;
        let above =
            rest.trim_start().strip_prefix("@-").and_then(|it| it.chars().next()?.to_digit(10));
        Some((number - u64::from(above.unwrap_or(0)), rest))
    })
}

/// The Silt compiler ends each item with a `;`, where Shiner separates them.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().replace(";}", "}").trim_end_matches(';').to_owned()
}
