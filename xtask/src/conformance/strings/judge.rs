//! Asks a language's own implementation for the values of many literals at once.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::Language;

/// The value of the literal in each source, or `None` if the source has an error.
pub fn values(language: Language, sources: &[String]) -> Result<Vec<Option<String>>> {
    let folder = tempfile::tempdir()?;
    let extension = language.dialect().name();
    let mut files = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let file = PathBuf::from(format!("{index}.{extension}"));
        std::fs::write(folder.path().join(&file), source)?;
        files.push(file);
    }
    let command = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(&folder);
        command
    };
    let (program, oracle, argument) = match language {
        Language::Nix => return nix(&files, &|| command("nix-instantiate")),
        Language::Java => ("java", "StringValues.java", None),
        Language::Ruby => ("ruby", "string_values.rb", None),
        Language::Toml | Language::Yaml => ("python3", "string_values.py", Some(extension)),
    };
    let mut values = Vec::new();
    for batch in files.chunks(20_000) {
        let mut judge = command(program);
        judge.arg(crate::root().join("xtask/oracles").join(oracle)).args(argument).args(batch);
        let output = judge.stderr(Stdio::inherit()).output();
        let output =
            output.with_context(|| format!("cannot run `{program}`; `.ci/run` installs it"))?;
        for line in String::from_utf8(output.stdout)?.lines() {
            values.push(serde_json::from_str(line)?);
        }
    }
    ensure!(
        values.len() == files.len(),
        "`{oracle}` gave {} of {} values",
        values.len(),
        files.len()
    );
    Ok(values)
}

/// Nix cannot catch a syntax error, so a batch that has one is halved until the culprit is alone.
fn nix(files: &[PathBuf], command: &dyn Fn() -> Command) -> Result<Vec<Option<String>>> {
    // The system limits the length of one argument.
    if files.len() <= 5000 {
        let paths: String = files.iter().map(|file| format!(" ./{}", file.display())).collect();
        let output = command()
            .args(["--store", "dummy://", "--eval", "--strict", "--json", "--expr"])
            .arg(format!("map import [{paths} ]"))
            .output()
            .context("cannot run `nix-instantiate`; `.ci/run` installs it")?;
        if output.status.success() {
            return Ok(serde_json::from_slice(&output.stdout)?);
        }
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(errors.contains(".nix:"), "`nix-instantiate` failed: {errors}");
        if files.len() == 1 {
            return Ok(vec![None]);
        }
    }
    let (first, second) = files.split_at(files.len() / 2);
    Ok([nix(first, command)?, nix(second, command)?].concat())
}
