use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::{Tally, lines_for};

pub fn run(folder: Option<PathBuf>) -> Result<()> {
    let example = crate::cargo::build(&["--package", "shiner", "--example", "python_tokenizer"])?;
    let oracle = crate::root().join("xtask/oracles/python_layout.py");
    let output = Command::new("python3").arg(oracle).args(folder).stderr(Stdio::inherit()).output();
    let output = output.context("cannot run `python3`")?;
    ensure!(output.status.success(), "CPython's tokenizer failed");
    let stdout = String::from_utf8(output.stdout)?;
    let expected = stdout.lines().filter_map(|line| line.split_once('\t'));
    let (files, expected): (Vec<PathBuf>, Vec<&str>) =
        expected.map(|(path, tokens)| (path.into(), tokens)).unzip();

    let mut tally = Tally::default();
    for ((file, expected), ours) in
        files.iter().zip(expected).zip(lines_for(&files, || Command::new(&example))?)
    {
        tally.record("line ends, indents and dedents are CPython's", file, ours == expected);
    }
    tally.finish()
}
