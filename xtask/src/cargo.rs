//! Builds the programs that the tasks run.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The `shiner` program, optimised; or the one that `SHINER` names.
pub fn shiner() -> Result<PathBuf> {
    std::env::var_os("SHINER")
        .map_or_else(|| build(&["--release", "--package", "shiner-cli"]), |path| Ok(path.into()))
}

/// The Python example's program, optimised; or the one that `SHINER_PYTHON` names.
pub fn shiner_python() -> Result<PathBuf> {
    let build = || build(&["--release", "--package", "shiner-python"]);
    std::env::var_os("SHINER_PYTHON").map_or_else(build, |path| Ok(path.into()))
}

/// The program of a package outside the workspace.
pub fn build_standalone(folder: &str) -> Result<PathBuf> {
    build(&["--release", "--manifest-path", &format!("{folder}/Cargo.toml")])
}

/// Runs `cargo build`, and returns the program that it made.
pub fn build(arguments: &[&str]) -> Result<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .current_dir(crate::root())
        .args(["build", "--message-format=json-render-diagnostics"])
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "`cargo build {}` failed", arguments.join(" "));
    let messages =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().flatten();
    let programs = messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from));
    programs.last().context("cargo built no program")
}
