//! The subcommands that an author adds.

use std::process::ExitCode;

use shiner_diagnostics::Diagnostic;

use crate::commands::CustomAction;
use crate::description::File;
use crate::settings::{Flag, Settings};
use crate::view::AnyDescription;

/// A subcommand of your own.
#[must_use]
pub struct Subcommand {
    pub(super) name: &'static str,
    pub(super) help: &'static str,
    pub(super) flags: Vec<Flag>,
    /// The name and the help of its other arguments.
    pub(super) arguments: Option<(&'static str, &'static str)>,
    pub(super) work: Work,
}

pub(super) enum Work {
    Once(Box<dyn Fn(&Call<'_>) -> ExitCode>),
    OnFiles(Box<CustomAction>),
}

/// One call of [a subcommand of your own](Subcommand::new).
#[non_exhaustive]
pub struct Call<'a> {
    /// The program's name.
    pub name: &'a str,
    /// The program's version.
    pub version: &'a str,
    /// What the user gave for your flags.
    pub settings: &'a Settings,
    /// All the program's languages, or only that of `--lang`.
    #[doc(hidden)]
    pub languages: &'a [AnyDescription],
    /// The program's flags for every command.
    pub(super) flags: &'a [Flag],
}

impl Subcommand {
    /// A subcommand that reads no source files.
    pub fn new(
        name: &'static str,
        help: &'static str,
        work: impl Fn(&Call<'_>) -> ExitCode + 'static,
    ) -> Self {
        Subcommand { name, help, flags: vec![], arguments: None, work: Work::Once(Box::new(work)) }
    }

    /// A subcommand that takes files, folders or `-`, as `check` does. Each file is checked, and
    /// `work` is called if it has no errors. What `work` fails with is reported in that file.
    ///
    /// The files are taken one at a time and in order, so `work` may print and read as it likes.
    pub fn on_files(
        name: &'static str,
        help: &'static str,
        work: impl Fn(&File<'_>) -> Result<(), Diagnostic> + Sync + 'static,
    ) -> Self {
        let work = Work::OnFiles(Box::new(work));
        Subcommand { name, help, flags: vec![], arguments: None, work }
    }

    /// Adds a flag to this subcommand alone.
    pub fn flag(mut self, flag: Flag) -> Self {
        self.flags.push(flag);
        self
    }

    /// It takes any number of other arguments, which [`Settings::values`] has under `name`. If it
    /// takes files too, these come after `--`.
    pub fn arguments(self, name: &'static str, help: &'static str) -> Self {
        Subcommand { arguments: Some((name, help)), ..self }
    }
}
