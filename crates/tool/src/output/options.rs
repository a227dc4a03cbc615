//! The user's choice of how to print.

use std::io::IsTerminal;

use clap::{ColorChoice, ValueEnum};

use super::Output;
use super::json::Fields;

#[derive(clap::Args, Clone, Copy)]
pub struct OutputOptions {
    /// How to print diagnostics and results
    #[arg(long, global = true, default_value = "human")]
    pub format: Format,
    /// When to colour diagnostics; auto honours NO_COLOR
    #[arg(long, global = true, default_value = "auto", value_name = "WHEN")]
    color: ColorChoice,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Human,
    Short,
    Json,
}

impl OutputOptions {
    /// A command's result: its `plain` bytes, or its `json` fields.
    pub fn output(
        self,
        plain: impl FnOnce() -> Vec<u8>,
        json: impl FnOnce(Fields) -> Fields,
    ) -> Output {
        match self.format {
            Format::Json => Output::Json(json(Fields::default())),
            Format::Human | Format::Short => Output::Bytes(plain()),
        }
    }

    pub fn uses_color(self, stream: impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                let is_refused =
                    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
                let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
                stream.is_terminal() && !is_refused && !is_dumb
            }
        }
    }
}
