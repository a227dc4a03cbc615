//! Reads the project files around a source file, each once.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use shiner_diagnostics::{Diagnostic, codes};

use crate::files::{Stamp, stamp};

const MOST_BYTES: u64 = 16 << 20;

/// What was made of one folder. A thread that needs it waits for the one that is reading it.
type Reading = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

#[derive(Default)]
pub struct ProjectFiles {
    /// By the reading function, and the folder.
    folders: Mutex<HashMap<(TypeId, PathBuf), Reading>>,
    stamps: Mutex<HashMap<PathBuf, Stamp>>,
    unread: Mutex<Vec<Unread>>,
}

/// A project file that could not be read.
pub struct Unread {
    /// From the root.
    pub path: PathBuf,
    /// What `warning` points into.
    pub text: String,
    /// Why.
    pub warning: Diagnostic,
}

/// A folder that may hold project files. See [`Settings::folders_around`](crate::Settings::folders_around).
pub struct Folder<'a> {
    path: &'a Path,
    projects: &'a ProjectFiles,
}

impl Folder<'_> {
    /// The names of its files that are `wanted`, in order.
    pub fn files(&self, wanted: impl Fn(&Path) -> bool) -> Vec<OsString> {
        self.projects.watch(self.path);
        let names = fs::read_dir(self.path).into_iter().flatten().flatten();
        let mut names: Vec<_> = names.map(|entry| entry.file_name()).collect();
        names.retain(|name| wanted(name.as_ref()) && !self.path.join(name).is_dir());
        names.sort();
        names
    }

    /// What `parse` makes of the file `name`, if there is one. If it cannot be read or parsed, the
    /// user gets a warning, with `advice` as its note.
    pub fn read<T>(
        &self,
        name: impl AsRef<Path>,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
        advice: &str,
    ) -> Option<T> {
        let path = self.path.join(name);
        self.projects.watch(&path);
        path.symlink_metadata().ok()?;
        let (text, warning) = match read_text(&path) {
            Ok(text) => match parse(&text) {
                Ok(project) => return Some(project),
                Err(warning) => (text, warning),
            },
            Err(error) => {
                let message = format!("cannot read this project file: {error}");
                (String::new(), Diagnostic::warning(codes::UNREADABLE_PROJECT, 0..0, message))
            }
        };
        lock(&self.projects.unread).push(Unread { path, text, warning: warning.with_note(advice) });
        None
    }
}

impl ProjectFiles {
    pub fn around<T: Send + Sync + 'static, F: Fn(&Folder<'_>) -> T + 'static>(
        &self,
        file: &Path,
        read: F,
    ) -> impl Iterator<Item = (Arc<T>, PathBuf)> {
        let written = absolute(file).filter(|_| file != Path::new("-"));
        // Through a link, a project may know the file by either path.
        let real = written
            .as_ref()
            .and_then(|written| fs::canonicalize(file).ok().filter(|real| real != written));
        let places = written.into_iter().chain(real).flat_map(|file| {
            let split =
                |folder: &Path| Some((folder.into(), file.strip_prefix(folder).ok()?.into()));
            file.ancestors().skip(1).filter_map(split).collect::<Vec<(PathBuf, PathBuf)>>()
        });
        places.filter_map(move |(path, inside)| {
            let key = (TypeId::of::<F>(), identity(&path));
            let cell = lock(&self.folders).entry(key).or_default().clone();
            let made = cell.get_or_init(|| Arc::new(read(&Folder { path: &path, projects: self })));
            Some((made.clone().downcast().ok()?, inside))
        })
    }

    pub fn take_unread(&self) -> Vec<Unread> {
        let mut unread = std::mem::take(&mut *lock(&self.unread));
        unread.sort_by(|a, b| a.path.cmp(&b.path));
        unread
    }

    pub fn forget(&self) {
        lock(&self.folders).clear();
        lock(&self.stamps).clear();
        lock(&self.unread).clear();
    }

    pub fn have_changed(&self) -> bool {
        let stamps = lock(&self.stamps).clone();
        stamps.iter().any(|(path, old)| stamp(path) != *old)
    }

    pub fn files(&self) -> HashMap<PathBuf, Stamp> {
        let mut stamps = lock(&self.stamps).clone();
        stamps.retain(|path, stamp| stamp.is_some() && !path.is_dir());
        stamps
    }

    fn watch(&self, path: &Path) {
        let stamp = stamp(path);
        lock(&self.stamps).entry(path.to_owned()).or_insert(stamp);
    }
}

/// Locks `mutex`, even if a language's code has panicked while it was held.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One key for all the paths to a folder.
fn identity(folder: &Path) -> PathBuf {
    fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned())
}

/// Old project files have Latin-1 in their authors' names, which does no harm.
fn read_text(path: &Path) -> io::Result<String> {
    // Opening a pipe would wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    if fs::File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(io::Error::other(format!("it is over {} MiB", MOST_BYTES >> 20)));
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// `path` from the root and without `..`, so that its ancestors are the folders around it.
fn absolute(path: &Path) -> Option<PathBuf> {
    let mut absolute = PathBuf::new();
    for part in std::path::absolute(path).ok()?.components() {
        if part == Component::ParentDir {
            absolute = identity(&absolute);
            absolute.pop();
        } else {
            absolute.push(part);
        }
    }
    Some(absolute)
}
