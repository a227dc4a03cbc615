//! Has GHC's renamer judge definitions, references and renames, through the language server.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::Shiner;

pub fn run(shiner: &Shiner, folder: &Path, seed: u64, ghc_arguments: &[String]) -> Result<()> {
    let judge = crate::root().join("xtask/oracles/ghc_names.py");
    let mut command = Command::new("python3");
    command.arg(judge).arg(&shiner.0).args(["--seed", &seed.to_string()]).arg(folder);
    ensure!(command.args(ghc_arguments).status()?.success(), "GHC does not agree often enough");
    Ok(())
}
