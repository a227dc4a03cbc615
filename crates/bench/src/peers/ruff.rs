//! The Python example's `fmt --check` beside `ruff format --check`, as whole commands on one core.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use shiner::format::{IndentUnit, Options, format};
use shiner_python::Python;
use tempfile::TempDir;

use crate::inputs;
use crate::measure::{at_least, race};

/// The indent that ruff gives the files before they are timed.
const INDENT: u8 = 4;

pub fn run() -> Result<()> {
    let example =
        std::env::var_os("SHINER_PYTHON").context("SHINER_PYTHON must name the example")?;
    let Ok(version) = Command::new("ruff").arg("--version").output() else {
        println!("no row for `ruff format`: install it with `pip install ruff`");
        return Ok(());
    };
    let version = String::from_utf8(version.stdout)?;
    let formatted = formatted_library()?;
    // In another unit every indent changes, and the blank line changes a file that has none.
    let unformatted = formatted.iter().map(|text| format!("{text}\n")).collect();
    let rows = [
        ("files that are already formatted", formatted, INDENT, 0, 1.2),
        ("files that all change, with the proof", unformatted, INDENT / 2, 1, 0.8),
    ];
    for (name, texts, indent, exit_code, target) in rows {
        let folder = folder_of(&texts)?;
        let mut ours = fmt_check(&example, folder.path(), indent);
        let mut theirs = ruff_format(folder.path(), indent);
        theirs.arg("--check");
        for command in [&mut ours, &mut theirs] {
            ensure!(command.status()?.code() == Some(exit_code), "{command:?} failed");
        }
        let (ours, theirs) = race(|| ours.status(), || theirs.status());
        println!(
            "Python `fmt --check` on {name} ({} files, {:.1} MB): {ours:.2} s; `ruff format --check` of {}: {theirs:.2}; {}",
            texts.len(),
            texts.iter().map(String::len).sum::<usize>() as f64 / 1e6,
            version.trim(),
            at_least(theirs / ours, target),
        );
    }
    Ok(())
}

/// The standard library as ruff formats it, without the few files that the example would change.
fn formatted_library() -> Result<Vec<String>> {
    let mut texts = inputs::whole_python_library()?;
    texts.retain(|text| ruff_python_parser::parse_module(text).is_ok());
    let folder = folder_of(&texts)?;
    ensure!(ruff_format(folder.path(), INDENT).status()?.success(), "`ruff format` failed");
    let options = Options::new().indent(IndentUnit::Spaces(INDENT));
    let mut formatted = Vec::new();
    for index in 0..texts.len() {
        let text = std::fs::read_to_string(folder.path().join(file_name(index)))?;
        if format(&Python, &text, &options).text() == Some(&text) {
            formatted.push(text);
        }
    }
    Ok(formatted)
}

fn file_name(index: usize) -> String {
    format!("{index}.py")
}

fn folder_of(texts: &[String]) -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("shiner").tempdir()?;
    for (index, text) in texts.iter().enumerate() {
        std::fs::write(folder.path().join(file_name(index)), text)?;
    }
    Ok(folder)
}

fn fmt_check(example: &OsString, folder: &Path, indent: u8) -> Command {
    let mut command = Command::new(example);
    command.args(["fmt", "--check", "--jobs", "1", "--indent", &indent.to_string()]);
    command.arg(folder).stdout(Stdio::null());
    command
}

/// Without `--silent`, `--check` would also make and print diffs.
fn ruff_format(folder: &Path, indent: u8) -> Command {
    let mut command = Command::new("ruff");
    command.args(["format", "--no-cache", "--isolated", "--silent", "--config"]);
    command.arg(format!("indent-width={indent}")).arg(folder).env("RAYON_NUM_THREADS", "1");
    command
}
