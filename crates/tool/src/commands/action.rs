//! What there is to do with a file.

use std::num::NonZeroUsize;

use shiner_diagnostics::Diagnostic;
use shiner_format::IndentUnit;

use crate::description::File;
use crate::files::editorconfig::parse_indent;

pub type CustomAction = dyn Fn(&File<'_>) -> Result<(), Diagnostic> + Sync;

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Check,
    Fix,
    Tokens,
    Shine,
    Tree { is_full: bool },
    Strings,
    Desugar,
    Fmt(FmtOptions),
    Custom(&'a CustomAction),
}

impl Action<'_> {
    /// Whether its result is a view of the source, which needs a heading among several files.
    pub fn prints_source(self) -> bool {
        !matches!(self, Action::Check | Action::Fix | Action::Fmt(_) | Action::Custom(_))
    }

    /// Whether, given standard input, it must pass the text on whatever happens: an editor will
    /// replace its buffer with the output.
    pub fn is_filter(self) -> bool {
        matches!(self, Action::Fix | Action::Fmt(FmtOptions { check: false, diff: false, .. }))
    }
}

#[derive(clap::Args, Clone, Copy)]
pub struct FmtOptions {
    /// Write nothing; name the files that would change
    #[arg(long)]
    pub check: bool,
    /// Write nothing; print the changes as a unified diff
    #[arg(long)]
    pub diff: bool,
    /// One level of indentation [default: from .editorconfig, or else the language's own]
    #[arg(long, value_name = "N|tab", value_parser = parse_indent)]
    pub indent: Option<IndentUnit>,
    /// Choose the line breaks too, so that lines fit in this many columns [default: from .editorconfig]
    #[arg(long, value_name = "N")]
    pub width: Option<NonZeroUsize>,
}
