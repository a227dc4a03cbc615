use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::{Shiner, Tally, errors, files_in, items, lines_for, parse_json, text_of};

/// Each literal as the texts around its interpolations. Parsers reorder fields, so they are sorted.
type Literals = Vec<Vec<String>>;

pub fn run(shiner: &Shiner, folder: &Path) -> Result<()> {
    let mut files = files_in(folder, &["dhall"])?;
    let is_invalid = |file: &Path| {
        file.to_string_lossy().contains("parser/failure") || file.ends_with("doesNotParse.dhall")
    };
    files.retain(|file| !is_invalid(file));
    let peer = crate::cargo::build_apart("xtask/oracles/dhall-peer")?;
    let from_peer = lines_for(&files, || Command::new(&peer))?;
    let (trees, strings) = (shiner.json(&["tree"], &files)?, shiner.json(&["strings"], &files)?);

    let mut tally = Tally::default();
    let mut refused_by_peer = 0;
    for (index, file) in files.iter().enumerate() {
        tally.record("there is no error", file, errors(&trees[index]).is_empty());
        tally.record(
            "the tree prints the source",
            file,
            text_of(&trees[index]["tree"]) == std::fs::read_to_string(file)?,
        );
        let ours = sorted(items(&strings[index]["strings"]).iter().map(texts).collect());
        let standard = literals_in_diag(file);
        if let Some(standard) = &standard {
            tally.record("its literals are those of its B.diag", file, ours == *standard);
        }
        match serde_json::from_str::<Option<Literals>>(&from_peer[index])?.map(sorted) {
            Some(theirs) if standard.is_some_and(|standard| standard != theirs) => {
                println!(
                    "the dhall crate disagrees with the standard's B.diag: {}",
                    file.display()
                );
            }
            Some(theirs) => {
                tally.record("its literals are those of the dhall crate", file, ours == theirs)
            }
            None => refused_by_peer += 1,
        }
    }
    println!("the dhall crate cannot parse {refused_by_peer} of the {} files", files.len());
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

/// The literals of the `xB.diag` beside an `xA.dhall`, if there is one and it has any.
fn literals_in_diag(file: &Path) -> Option<Literals> {
    let stem = file.to_str()?.strip_suffix("A.dhall")?;
    let diag = std::fs::read_to_string(format!("{stem}B.diag")).ok()?;
    // The notation is JSON but for `\u{…}`, and for values that no test of literals uses.
    let mut pieces = diag.split("\\u{");
    let mut json = pieces.next()?.to_owned();
    for piece in pieces {
        let (digits, rest) = piece.split_once('}')?;
        json.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
        json.push_str(rest);
    }
    let mut literals = Vec::new();
    collect(&parse_json(&json).ok()?, &mut literals);
    (!literals.is_empty()).then(|| sorted(literals))
}

/// A literal is `[18, text, expression, text, …]`.
fn collect(term: &Value, literals: &mut Literals) {
    if term[0] == 18 && term[1].is_string() {
        literals.push(
            items(term)[1..]
                .iter()
                .step_by(2)
                .filter_map(Value::as_str)
                .map(str::to_owned)
                .collect(),
        );
    }
    let fields = term.as_object().into_iter().flat_map(|object| object.values());
    items(term).iter().chain(fields).for_each(|child| collect(child, literals));
}
