//! Runs Shiner and its peers side by side, and prints the ratios. `docs/performance.md` gives the method.

mod inputs;
mod measure;
mod peers;
mod program;
mod scaling;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
#[command(bin_name = "cargo xtask bench --")]
struct Args {
    /// What to measure [default: all]
    groups: Vec<Group>,
    /// A folder of real Haskell; without one, only the small samples are used
    #[arg(long, value_name = "FOLDER")]
    haskell: Vec<PathBuf>,
    /// Run one workload on standard input, and print its time and peak memory
    #[arg(long, hide = true)]
    cost_of: Option<measure::Workload>,
}

#[derive(ValueEnum, Clone, Copy, PartialEq)]
enum Group {
    Layout,
    Tree,
    Haskell,
    Strings,
    Program,
    Scaling,
}

fn main() -> Result<()> {
    let args = Args::parse();
    if let Some(workload) = args.cost_of {
        return workload.report_own_cost();
    }
    let groups = if args.groups.is_empty() { Group::value_variants() } else { &args.groups };
    for group in groups {
        match group {
            Group::Layout => peers::layout(),
            Group::Tree => peers::tree()?,
            Group::Haskell => peers::haskell(&args.haskell)?,
            Group::Strings => peers::strings()?,
            Group::Program => program::run()?,
            Group::Scaling => scaling::run()?,
        }
    }
    Ok(())
}
