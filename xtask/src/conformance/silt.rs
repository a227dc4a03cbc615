use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;

use super::{Shiner, Tally, errors, files_in, text_of};

pub fn run(shiner: &Shiner, folder: &Path) -> Result<()> {
    let files = files_in(folder, &["silt"])?;
    let mut tally = Tally::default();
    for (file, report) in files.iter().zip(shiner.json(&["tree"], &files)?) {
        let source = std::fs::read_to_string(file)?;
        tally.record("the tree prints the source", file, text_of(&report["tree"]) == source);

        // Elsewhere, `expected-error` marks the errors of later compiler phases.
        let is_about_syntax = file.parent().is_some_and(|parent| parent.ends_with("Parse"));
        let marked = if is_about_syntax { marked_lines(&source) } else { BTreeSet::new() };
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
    tally.finish()
}

fn marked_lines(source: &str) -> BTreeSet<u64> {
    let marked = |(number, line): (u64, &str)| {
        let (_, rest) = line.split_once("expected-error")?;
        Some(number - u64::from(rest.trim_start().starts_with("@-1")))
    };
    (1..).zip(source.lines()).filter_map(marked).collect()
}

/// The Silt compiler ends each item with a `;`, where Shiner separates them.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().replace(";}", "}").trim_end_matches(';').to_owned()
}
