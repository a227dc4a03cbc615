use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Shiner, Tally, errors, files_in};

pub fn run(shiner: &Shiner, folders: &[PathBuf]) -> Result<()> {
    let mut files = Vec::new();
    for folder in folders {
        files.extend(files_in(folder, &["silt", "epi", "outline", "hs", "dhall"])?);
    }
    let checked = shiner.json(&["check"], &files)?;
    let valid = files.into_iter().zip(checked).filter(|(_, report)| errors(report).is_empty());
    let files: Vec<PathBuf> = valid.map(|(file, _)| file).collect();

    let scratch = tempfile::tempdir()?;
    let (in_spaces, in_tabs) =
        (copy(&files, scratch.path(), "spaces")?, copy(&files, scratch.path(), "tabs")?);
    let fmt = |indent, copies| shiner.json(&["fmt", "--indent", indent], copies);
    let runs = [
        fmt("2", &in_spaces)?,
        fmt("tab", &in_tabs)?,
        fmt("2", &in_spaces)?,
        fmt("tab", &in_tabs)?,
        fmt("2", &in_tabs)?,
    ];

    let mut tally = Tally::default();
    for (index, file) in files.iter().enumerate() {
        tally.record(
            "the proof does not refuse",
            file,
            runs.iter().all(|run| errors(&run[index]).is_empty()),
        );
        tally.record(
            "formatting twice is formatting once",
            file,
            runs[2..4].iter().all(|run| run[index]["changed"] == false),
        );
        let is_same = std::fs::read(&in_spaces[index])? == std::fs::read(&in_tabs[index])?;
        tally.record("tabs then spaces is spaces", file, is_same);
    }
    println!(
        "formatting changed {} files",
        runs[0].iter().filter(|report| report["changed"] == true).count()
    );
    tally.finish()
}

fn copy(files: &[PathBuf], folder: &Path, prefix: &str) -> Result<Vec<PathBuf>> {
    let copy = |(index, file): (usize, &PathBuf)| {
        let copy = folder
            .join(format!("{prefix}{index}"))
            .with_extension(file.extension().unwrap_or_default());
        std::fs::write(&copy, std::fs::read(file)?)?;
        Ok(copy)
    };
    files.iter().enumerate().map(copy).collect()
}
