//! Runs Shiner and its peers side by side, and prints the ratios. `docs/performance.md` gives the method.

#[path = "../../../xtask/src/client.rs"]
mod client;
mod editor;
mod inputs;
mod measure;
mod names;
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
    /// The same for Dhall
    #[arg(long, value_name = "FOLDER")]
    dhall: Vec<PathBuf>,
    /// Run one workload on standard input, and print its time and peak memory
    #[arg(long, hide = true)]
    cost_of: Option<measure::Workload>,
}

#[derive(ValueEnum, Clone, Copy, PartialEq)]
enum Group {
    Layout,
    Silt,
    Haskell,
    Dhall,
    Python,
    Strings,
    Format,
    Ruff,
    Program,
    Editor,
    Names,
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
            Group::Layout => peers::layout::run(),
            Group::Silt => peers::silt::run()?,
            Group::Haskell => peers::grammars::haskell(&args.haskell)?,
            Group::Dhall => peers::grammars::dhall(&args.dhall)?,
            Group::Python => peers::grammars::python()?,
            Group::Strings => peers::strings::run()?,
            Group::Format => {
                program::format_silt()?;
                program::wrap_dhall(&args.dhall)?;
            }
            Group::Ruff => peers::ruff::run()?,
            Group::Program => program::check_on_two_cores()?,
            Group::Editor => {
                editor::keystroke(&args.haskell)?;
                editor::memory_over_edits()?;
            }
            Group::Names => names::run(&args.haskell)?,
            Group::Scaling => scaling::run()?,
        }
    }
    Ok(())
}
