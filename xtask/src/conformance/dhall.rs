use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::{Shiner, Tally, dhall_names, errors, files_in, items, lines_for, text_of};

/// Each literal as the texts around its interpolations. Parsers reorder fields, so they are sorted.
type Literals = Vec<Vec<String>>;

pub fn run(shiner: &Shiner, folder: &Path, packages: &[PathBuf]) -> Result<()> {
    let mut files = files_in(folder, &["dhall"])?;
    let is_invalid = |file: &Path| {
        file.to_string_lossy().contains("parser/failure") || file.ends_with("doesNotParse.dhall")
    };
    let invalid: Vec<_> = files.extract_if(.., |file| is_invalid(file)).collect();
    let mut tally = Tally::default();
    for (file, report) in invalid.iter().zip(shiner.json(&["check"], &invalid)?) {
        tally.record("`check` refuses what must not parse", file, !errors(&report).is_empty());
    }
    compare_encodings(&files, &mut tally)?;

    let peer = crate::cargo::build_standalone("xtask/oracles/dhall-peer")?;
    let from_peer = lines_for(&files, || Command::new(&peer))?;
    let (trees, strings) =
        (shiner.json(&["tree", "--grammar"], &files)?, shiner.json(&["strings"], &files)?);

    let mut refused_by_peer = 0;
    for (index, file) in files.iter().enumerate() {
        tally.record("there is no error", file, errors(&trees[index]).is_empty());
        tally.record(
            "the tree prints the source",
            file,
            text_of(&trees[index]["tree"]) == std::fs::read_to_string(file)?,
        );
        let ours = sorted(items(&strings[index]["strings"]).iter().map(texts).collect());
        match serde_json::from_str::<Option<Literals>>(&from_peer[index])?.map(sorted) {
            Some(theirs) if theirs != ours && expected_encoding(file).is_some() => {
                println!("the dhall crate differs, so B.diag decides: {}", file.display());
            }
            Some(theirs) => {
                tally.record("its literals are those of the dhall crate", file, ours == theirs)
            }
            None => refused_by_peer += 1,
        }
    }
    println!("the dhall crate cannot parse {refused_by_peer} of the {} files", files.len());
    dhall_names::run(shiner, &peer, folder, packages, &mut tally)?;
    tally.finish()
}

fn sorted(mut literals: Literals) -> Literals {
    literals.sort();
    literals
}

fn texts(literal: &Value) -> Vec<String> {
    let mut texts = vec![String::new()];
    for part in items(&literal["parts"]) {
        match (part["text"].as_str(), texts.last_mut()) {
            (Some(text), Some(last)) => last.push_str(text),
            _ => texts.push(String::new()),
        }
    }
    texts
}

/// Checks the tree: the typed nodes must encode to each test's expected `B.diag`.
fn compare_encodings(files: &[PathBuf], tally: &mut Tally) -> Result<()> {
    let (files, expected): (Vec<_>, Vec<_>) =
        files.iter().filter_map(|file| Some((file.clone(), expected_encoding(file)?))).unzip();
    let encoder = crate::cargo::build(&["--package", "shiner-testing", "--example", "dhall_diag"])?;
    let derived = lines_for(&files, || Command::new(&encoder))?;
    for ((file, expected), derived) in files.iter().zip(expected).zip(derived) {
        tally.record("its typed nodes give its B.diag", file, derived == expected.trim_end());
    }
    Ok(())
}

/// The `xB.diag` beside a parser test's `xA.dhall`.
fn expected_encoding(file: &Path) -> Option<String> {
    let stem = file.to_str()?.strip_suffix("A.dhall").filter(|it| it.contains("parser/success"))?;
    std::fs::read_to_string(format!("{stem}B.diag")).ok()
}
