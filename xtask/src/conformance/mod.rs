//! Runs the built program on code from elsewhere, which is never copied into the project.

mod dhall;
mod dhall_names;
mod dhall_style;
mod format;
mod haskell;
mod haskell_names;
mod indent;
mod purescript;
mod python;
mod python_format;
mod python_names;
mod silt;
mod strings;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Subcommand;
use serde_json::Value;

#[derive(Subcommand)]
pub enum Suite {
    /// The Silt compiler's test inputs: round trip, syntax errors, names and CHECK-SHINED lines
    Silt { folder: PathBuf },
    /// A checkout of dhall-lang/dhall-lang: round trip, names, and literals and renames against the dhall crate
    Dhall {
        folder: PathBuf,
        /// Other folders of valid Dhall, in which `check --names` must find no error
        packages: Vec<PathBuf>,
    },
    /// Folders that `dhall format` wrote: `fmt --width 80` restores them, and keeps a new comment
    DhallStyle {
        #[arg(required = true)]
        folders: Vec<PathBuf>,
    },
    /// Folders of Haskell: `shine` and the grammar against GHC's parser, `check`, and a desugared module. Needs `ghc`
    Haskell {
        #[arg(required = true)]
        folders: Vec<PathBuf>,
    },
    /// A Haskell project that GHC can build: definition, references and rename against its renamer
    HaskellNames {
        #[arg(long, default_value_t = 1)]
        seed: u64,
        folder: PathBuf,
        /// What `ghc -fno-code` needs in that folder, after `--`
        #[arg(last = true, required = true)]
        ghc: Vec<String>,
    },
    /// Folders of Haskell or Python: how often indent on Enter gives the author's next indent
    Indent {
        #[arg(required = true)]
        folders: Vec<PathBuf>,
        /// How many lines of each folder to try
        #[arg(long, default_value_t = 2000)]
        samples: usize,
    },
    /// The Python example against CPython's ast and symtable, by default on its standard library
    Python { folder: Option<PathBuf> },
    /// The Python example's style, on copies, against `ast` and ruff. Needs `ruff`
    PythonFormat { folder: Option<PathBuf> },
    /// A checkout of purescript/purescript: the PureScript example on its layout and passing tests
    Purescript { folder: PathBuf },
    /// The ready-made string forms, on seeded literals. Needs a JDK, `nix-instantiate`, `ruby` and PyYAML
    Strings {
        /// All five if none is given
        languages: Vec<strings::Language>,
        /// How many literals to read and move, and how many texts to quote, for each language
        #[arg(long, default_value_t = 2000)]
        count: usize,
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
    /// Folders of any language, on copies: formatting twice, tabs then spaces, and the proof
    Format {
        #[arg(required = true)]
        folders: Vec<PathBuf>,
    },
}

impl Suite {
    pub fn run(self) -> Result<()> {
        let shiner = || crate::cargo::shiner().map(Shiner);
        match self {
            Suite::Silt { folder } => silt::run(&shiner()?, &folder),
            Suite::Dhall { folder, packages } => dhall::run(&shiner()?, &folder, &packages),
            Suite::DhallStyle { folders } => dhall_style::run(&shiner()?, &folders),
            Suite::Haskell { folders } => haskell::run(&shiner()?, &folders),
            Suite::HaskellNames { seed, folder, ghc } => {
                haskell_names::run(&shiner()?, &folder, seed, &ghc)
            }
            Suite::Indent { folders, samples } => indent::run(&folders, samples),
            Suite::Python { folder } => python::run(folder),
            Suite::PythonFormat { folder } => python_format::run(folder),
            Suite::Purescript { folder } => purescript::run(&folder),
            Suite::Strings { languages, count, seed } => strings::run(&languages, count, seed),
            Suite::Format { folders } => format::run(&shiner()?, &folders),
        }
    }
}

struct Shiner(PathBuf);

impl Shiner {
    /// One JSON object for each of `files`.
    fn json(&self, arguments: &[&str], files: &[PathBuf]) -> Result<Vec<Value>> {
        let lines = lines_for(files, || {
            let mut command = Command::new(&self.0);
            command.args(arguments).args(["--format", "json"]);
            command
        })?;
        lines.iter().map(|line| parse_json(line)).collect()
    }

    fn text(&self, verb: &str, file: &Path) -> Result<String> {
        Ok(String::from_utf8(Command::new(&self.0).arg(verb).arg(file).output()?.stdout)?)
    }
}

fn parse_json(text: &str) -> Result<Value> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    Ok(deserializer.into_iter().next().context("expected JSON")??)
}

/// Runs a program that prints one line for each file that it is given.
fn lines_for(files: &[PathBuf], command: impl Fn() -> Command) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for batch in files.chunks(500) {
        let output = command().args(batch).stderr(Stdio::inherit()).output()?;
        lines.extend(String::from_utf8(output.stdout)?.lines().map(str::to_owned));
    }
    ensure!(lines.len() == files.len(), "got {} results for {} files", lines.len(), files.len());
    Ok(lines)
}

fn files_in(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file()
            && extensions.iter().any(|wanted| path.extension().is_some_and(|it| it == *wanted))
        {
            files.push(path);
        }
    }
    ensure!(!files.is_empty(), "{} holds no .{} file", folder.display(), extensions.join(" or ."));
    Ok(files)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn errors(report: &Value) -> Vec<&Value> {
    items(&report["diagnostics"])
        .iter()
        .filter(|diagnostic| diagnostic["severity"] == "error")
        .collect()
}

/// The source that a JSON tree holds.
fn text_of(tree: &Value) -> String {
    match tree["text"].as_str() {
        Some(_) if tree["virtual"] == true => String::new(),
        Some(text) => text.to_owned(),
        None => items(&tree["children"]).iter().map(text_of).collect(),
    }
}

/// Counts how often each claim holds, and names the files where one does not.
#[derive(Default)]
struct Tally(Vec<(&'static str, usize, usize)>);

impl Tally {
    fn record(&mut self, claim: &'static str, file: &Path, holds: bool) {
        if !holds {
            println!("miss: {}: {claim}", file.display());
        }
        match self.0.iter_mut().find(|entry| entry.0 == claim) {
            Some((_, held, tried)) => (*held, *tried) = (*held + usize::from(holds), *tried + 1),
            None => self.0.push((claim, usize::from(holds), 1)),
        }
    }

    fn finish(self) -> Result<()> {
        for (claim, held, tried) in &self.0 {
            println!("{held} of {tried}: {claim}");
        }
        ensure!(!self.0.is_empty(), "nothing was judged");
        ensure!(self.0.iter().all(|(_, held, tried)| held == tried), "there were misses");
        Ok(())
    }
}
