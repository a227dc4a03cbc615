//! The files of a project in one language, with an editor's unsaved texts laid over them. The
//! command line and the language server share it.
//!
//! A file is read when it is first needed, and parsed when its names are.

mod changes;
mod imports;
mod overlay;
mod rename;
mod roots;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use shiner_names::{FileId, FileNames, Files};

use crate::files::{self, Input, Source, Stamp};
use crate::guard::guard;
use crate::settings::{Settings, lock};
use crate::view::{AnyDescription, Reader};
pub use changes::Dependencies;
pub use imports::ImportRequest;
pub use overlay::Overlay;
pub use rename::{ChangedFile, RenameError};
pub use roots::Projects;

/// The files of one language under one folder, and any others that they import.
pub struct Project {
    language: AnyDescription,
    settings: Settings,
    root: PathBuf,
    /// Whether it is of one text, and `root` is the path of that.
    is_alone: bool,
    state: Mutex<State>,
    /// Held while the folder is first searched, so that other threads wait and do not search too.
    first_listing: Mutex<()>,
    parse_count: AtomicUsize,
}

#[derive(Default)]
struct State {
    /// By [`FileId`]. An entry is replaced when its file changes, and never removed.
    entries: Vec<Arc<Entry>>,
    ids: HashMap<PathBuf, FileId>,
    /// The source files under the root, once they have been listed.
    listed: Option<Arc<Listing>>,
    imports: HashMap<(FileId, String), Option<FileId>>,
    /// The paths that an import has tried in vain.
    absent: HashSet<PathBuf>,
    /// How many files of any kind the last listing looked at.
    paths_walked: usize,
    /// Counts the changes.
    revision: u64,
    /// The last revision at which an import may have come to mean another file.
    imports_revision: u64,
}

#[derive(Default, PartialEq)]
struct Listing {
    files: Vec<FileId>,
    /// The files that [may use names](crate::Description::unknown_uses_in), but cannot be parsed.
    opaque: Vec<FileId>,
    by_name: HashMap<std::ffi::OsString, Vec<PathBuf>>,
}

/// One version of one file.
#[derive(Default)]
struct Entry {
    path: PathBuf,
    is_unsaved: bool,
    /// The revision that brought it.
    revision: u64,
    /// Its stamp when it was read, and its text if it has one.
    contents: OnceLock<(Stamp, Option<Arc<Source>>)>,
    names: OnceLock<Option<Arc<FileNames>>>,
}

impl Entry {
    fn on_disk(path: PathBuf) -> Entry {
        Entry { path, ..Entry::default() }
    }

    fn source(&self) -> Option<Arc<Source>> {
        let read = || {
            let stamp = files::stamp(&self.path);
            // Opening a pipe would wait for ever.
            let bytes = self.path.is_file().then(|| Input::file(self.path.clone()).read().ok());
            let source = bytes.flatten().map(Source::decode).filter(|it| it.fault.is_none());
            (stamp, source.map(Arc::new))
        };
        self.contents.get_or_init(read).1.clone()
    }

    fn has_changed_on_disk(&self) -> bool {
        let is_stale = |(stamp, _): &(Stamp, _)| *stamp != files::stamp(&self.path);
        !self.is_unsaved && self.contents.get().is_some_and(is_stale)
    }
}

impl State {
    fn id_of(&mut self, real_path: PathBuf) -> FileId {
        *self.ids.entry(real_path).or_insert_with_key(|path| {
            self.entries.push(Entry::on_disk(path.clone()).into());
            FileId(self.entries.len() - 1)
        })
    }
}

impl Project {
    /// The folder that holds it, as a real path.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Whether it is of [one text](Projects::alone).
    pub fn is_alone(&self) -> bool {
        self.is_alone
    }

    /// The language of its files.
    pub fn language(&self) -> &AnyDescription {
        &self.language
    }

    /// The file at `path`, which need not exist.
    pub fn file(&self, path: &Path) -> FileId {
        let real_path = files::real_path(path);
        self.state().id_of(real_path)
    }

    /// The real path of `file`.
    pub fn path(&self, file: FileId) -> PathBuf {
        self.entry(file).path.clone()
    }

    /// The text that the names of `file` are about. `None` if it cannot be read as text.
    pub fn source(&self, file: FileId) -> Option<Arc<Source>> {
        self.entry(file).source()
    }

    /// The language as it is for `file`. It runs an author's code, so call it inside `guard`.
    pub fn reader(&self, file: FileId) -> Box<dyn Reader> {
        self.language.open(&self.path(file), &self.settings)
    }

    /// How many times it has parsed a file, on any thread.
    pub fn parse_count(&self) -> usize {
        self.parse_count.load(Ordering::Relaxed)
    }

    /// Whether its folder has been searched for files, so that [`files`](Self::files) is quick.
    pub fn is_listed(&self) -> bool {
        self.state().listed.is_some()
    }

    /// Those of the [files](Self::files) whose names have not been needed yet.
    pub fn unparsed_files(&self) -> Vec<FileId> {
        let (mut files, state) = (self.files(), self.state());
        files.retain(|file| state.entries[file.0].names.get().is_none());
        files
    }

    /// The source files under the root that are not hidden or ignored, and the unsaved ones there.
    pub fn files(&self) -> Vec<FileId> {
        let mut files = self.listing().files.clone();
        let state = self.state();
        let unsaved = state
            .entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.is_unsaved && entry.path.starts_with(&self.root));
        files.extend(unsaved.map(|(index, _)| FileId(index)));
        files.sort();
        files.dedup();
        files
    }

    /// Those of the [files](Self::files) whose text holds one of `spellings`, with their names
    /// ready. No other needs to be parsed to find the uses of a name.
    pub fn files_spelling(&self, spellings: &[&str]) -> Vec<FileId> {
        let (files, found) = (self.files(), Mutex::new(Vec::new()));
        in_parallel(&files, |file| {
            let source = self.source(file);
            if source.is_some_and(|it| spellings.iter().any(|&word| it.text.contains(word))) {
                self.names(file);
                lock(&found).push(file);
            }
        });
        let mut found = std::mem::take(&mut *lock(&found));
        found.sort();
        found
    }

    /// The names of `text`, read as `file`. `None` if the language has none, or its code panics.
    pub fn names_of(&self, file: FileId, text: &str) -> Option<Arc<FileNames>> {
        guard(|| self.reader(file).names(text)).ok()?.map(Arc::new)
    }

    fn listing(&self) -> Arc<Listing> {
        let _turn = lock(&self.first_listing);
        let known = self.state().listed.clone();
        known.unwrap_or_else(|| {
            let listing = Arc::new(self.list());
            self.state().listed.insert(listing).clone()
        })
    }

    fn list(&self) -> Listing {
        if self.is_alone {
            return Listing::default();
        }
        let extensions = &self.language.metadata.opaque_extensions;
        let is_opaque =
            |path: &Path| extensions.iter().any(|it| path.extension() == Some(it.as_ref()));
        let walked = Cell::new(0);
        let paths = files::real_paths_under(&self.root, &|path| {
            walked.set(walked.get() + 1);
            self.language.owns(path) || is_opaque(path)
        });
        let (mut listing, mut state) = (Listing::default(), self.state());
        state.paths_walked = walked.get();
        for path in paths {
            if is_opaque(&path) {
                listing.opaque.push(state.id_of(path));
                continue;
            }
            let name = path.file_name().unwrap_or_default().to_owned();
            listing.by_name.entry(name).or_default().push(path.clone());
            listing.files.push(state.id_of(path));
        }
        listing
    }

    fn entry(&self, file: FileId) -> Arc<Entry> {
        self.state().entries[file.0].clone()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }
}

impl Files for Project {
    fn names(&self, file: FileId) -> Option<Arc<FileNames>> {
        let entry = self.entry(file);
        let parse = || {
            self.parse_count.fetch_add(1, Ordering::Relaxed);
            self.names_of(file, &entry.source()?.text)
        };
        entry.names.get_or_init(parse).clone()
    }

    fn find_import(&self, from: FileId, module: &str) -> Option<FileId> {
        let key = (from, module.to_owned());
        let revision = {
            let state = self.state();
            if let Some(&known) = state.imports.get(&key) {
                return known;
            }
            state.imports_revision
        };
        let request = ImportRequest::new(self, from, module);
        let path = guard(|| (self.language.metadata.find_import)(&request)).ok().flatten();
        let found = path.map(|path| self.file(&path));
        let mut state = self.state();
        // Another thread may have changed the project meanwhile.
        if state.imports_revision == revision {
            state.imports.insert(key, found);
        }
        found
    }
}

/// A thread with the usual stack size of a main thread, which the parser's depth limit assumes.
pub fn parser_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(8 << 20)
}

/// Calls `work` for each of `files`, on every core.
pub fn in_parallel(files: &[FileId], work: impl Fn(FileId) + Sync) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        while let Some(&file) = files.get(next.fetch_add(1, Ordering::Relaxed)) {
            work(file);
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        (1..cores.min(files.len()))
            .for_each(|_| _ = parser_thread().spawn_scoped(scope, take_turns));
        take_turns();
    });
}
