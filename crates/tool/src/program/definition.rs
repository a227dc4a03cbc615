//! What an author says of a program.

use shiner_syntax::Language;

use super::subcommand::Subcommand;
use crate::description::Description;
use crate::settings::Flag;
use crate::view::AnyDescription;

/// A program for one or more languages. Give it to `main`.
#[must_use]
pub struct Program {
    pub(super) name: &'static str,
    pub(super) version: &'static str,
    pub(super) about: Option<&'static str>,
    pub(super) languages: Vec<AnyDescription>,
    /// Its languages' too, each once.
    pub(super) flags: Vec<Flag>,
    pub(super) subcommands: Vec<Subcommand>,
}

impl Program {
    /// A program with no language yet. Its version is usually `env!("CARGO_PKG_VERSION")`.
    pub fn new(name: &'static str, version: &'static str) -> Self {
        let (languages, flags, subcommands) = Default::default();
        Program { name, version, about: None, languages, flags, subcommands }
    }

    /// Sets the first line of its help.
    pub fn about(self, about: &'static str) -> Self {
        Program { about: Some(about), ..self }
    }

    /// Adds a language.
    pub fn language<L: Language + 'static>(mut self, description: Description<L>) -> Self {
        let flags = description.metadata.flags.clone();
        self.languages.push(description.into());
        flags.into_iter().fold(self, Program::flag)
    }

    /// Adds a flag to every command.
    pub fn flag(mut self, flag: Flag) -> Self {
        if !self.flags.iter().any(|it| it.is_same_as(&flag)) {
            self.flags.push(flag);
        }
        self
    }

    /// Adds a subcommand.
    pub fn subcommand(mut self, subcommand: Subcommand) -> Self {
        self.subcommands.push(subcommand);
        self
    }
}
