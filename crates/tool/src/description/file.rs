//! What an author's check or subcommand is told of a file.

use std::path::Path;

use crate::settings::Settings;

/// A file, for [a check](crate::Description::check_file) or
/// [a subcommand](crate::Subcommand::on_files) of your own.
#[non_exhaustive]
pub struct File<'a> {
    /// Its path as given. Standard input with no `--stdin-filename` is `-`, as is an editor's buffer
    /// with no name.
    pub path: &'a Path,
    /// Its text, decoded.
    pub text: &'a str,
    /// The name of its language.
    pub language: &'a str,
    /// What the user gave for your flags.
    pub settings: &'a Settings,
}
