//! What a language may go by, besides a file's text: its flags and the project around the file.

mod flag;
mod projects;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::Stamp;
pub use flag::Flag;
use projects::ProjectFiles;
pub(crate) use projects::lock;
pub use projects::{Folder, Unread};

/// What the user gave for your [flags](Flag), and the project files met so far.
#[derive(Clone, Default)]
pub struct Settings {
    given: HashMap<String, Vec<String>>,
    projects: Arc<ProjectFiles>,
    /// Whether every file is treated as standard input is, with no folders around it.
    pub(crate) ignores_projects: bool,
}

impl Settings {
    /// Whether the flag was given. Name it as in [`Flag::new`].
    pub fn has(&self, flag: &str) -> bool {
        self.given.contains_key(flag)
    }

    /// The flag's last value.
    pub fn value(&self, flag: &str) -> Option<&str> {
        self.values(flag).last().map(String::as_str)
    }

    /// The flag's values, in order.
    pub fn values(&self, flag: &str) -> &[String] {
        self.given.get(flag).map_or(&[], Vec::as_slice)
    }

    /// What `read` makes of each folder around `file`, the nearest first, with the path of `file`
    /// from that folder. If there are links in the path, the folders around the real file follow.
    ///
    /// `read` is called once for a folder, however many files are in it. `file` need not exist, and
    /// standard input with no name, `-`, has no folders.
    pub fn folders_around<T: Send + Sync + 'static>(
        &self,
        file: &Path,
        read: impl Fn(&Folder<'_>) -> T + 'static,
    ) -> impl Iterator<Item = (Arc<T>, PathBuf)> {
        self.projects.around(if self.ignores_projects { Path::new("-") } else { file }, read)
    }

    /// Gives `flag`, with these values after any that it has.
    pub(crate) fn give(&mut self, flag: &str, values: impl IntoIterator<Item = String>) {
        self.given.entry(flag.to_owned()).or_default().extend(values);
    }

    /// Has each project file read again, here and in every clone.
    #[doc(hidden)]
    pub fn forget_projects(&self) {
        self.projects.forget();
    }

    /// Whether a project file, or the list of a folder's files, is no longer as it was read.
    #[doc(hidden)]
    pub fn have_projects_changed(&self) -> bool {
        self.projects.have_changed()
    }

    /// The project files that have been read, each with its stamp then.
    #[doc(hidden)]
    pub fn project_files(&self) -> HashMap<PathBuf, Stamp> {
        self.projects.files()
    }

    /// The project files that could not be read since the last call, in path order.
    #[doc(hidden)]
    pub fn take_unread_projects(&self) -> Vec<Unread> {
        self.projects.take_unread()
    }
}
