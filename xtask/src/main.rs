//! Shiner's maintenance tasks. Run `cargo xtask --help`.

mod cargo;
mod client;
mod codegen;
mod conformance;

use std::path::Path;

use anyhow::{Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate the typed nodes of every ungrammar file
    Codegen,
    /// Compare Shiner with another implementation on real code
    #[command(subcommand)]
    Conformance(conformance::Suite),
    /// Measure Shiner beside its peers, and print the ratios
    Bench {
        /// Passed to the benchmark program; try `-- --help`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Codegen => codegen::run(),
        Task::Conformance(suite) => suite.run(),
        Task::Bench { arguments } => {
            let mut bench = std::process::Command::new(cargo::build_standalone("crates/bench")?);
            bench.env("SHINER", cargo::shiner()?).env("SHINER_PYTHON", cargo::shiner_python()?);
            let status = bench.args(arguments).status()?;
            ensure!(status.success(), "the benchmarks failed");
            Ok(())
        }
    }
}

/// The top of the checkout.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
