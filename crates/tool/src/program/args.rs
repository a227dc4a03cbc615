//! The arguments that every program has.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use crate::commands::FmtOptions;
use crate::output::OutputOptions;

#[derive(clap::Subcommand)]
pub enum BuiltIn {
    /// Report problems
    Check {
        #[command(flatten)]
        inputs: Inputs,
        /// Apply the safe fixes in place, and report what remains
        #[arg(long)]
        fix: bool,
    },
    /// Print every token, trivia too
    Tokens(Inputs),
    /// Print the source with its layout written out as { ; }
    Shine(Inputs),
    /// Print the syntax tree
    Tree {
        #[command(flatten)]
        inputs: Inputs,
        /// Print the grammar's tree, where the usual one has only blocks and brackets
        #[arg(long)]
        grammar: bool,
    },
    /// Print each string literal with its value
    Strings(Inputs),
    /// Print the source with its multi-line literals made double-quoted
    Desugar(Inputs),
    // Its help depends on the languages.
    Fmt {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        options: FmtOptions,
    },
    /// Say what a diagnostic means, with an example
    Explain {
        /// A code such as E0301; without one, list them all
        code: Option<String>,
    },
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct Inputs {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH", value_hint = clap::ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct Globals {
    #[command(flatten)]
    pub output_options: OutputOptions,
    /// The path that standard input stands for: it gives the language, .editorconfig and project
    #[arg(long, global = true, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
    /// How many files to work on at once [default: the number of cores]
    #[arg(long, short, global = true, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Globals {
    pub fn jobs(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }
}
