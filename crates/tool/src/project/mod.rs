//! The files of a project in one language, with an editor's unsaved texts laid over them. The
//! command line and the language server share it.
//!
//! A file is read when it is first needed, and parsed when its names are.

mod imports;
mod overlay;
mod rename;
mod roots;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use shiner_names::{FileId, FileNames, Files};

use crate::files::{self, Input, Source, Stamp};
use crate::guard::guard;
use crate::settings::{Settings, lock};
use crate::view::{AnyDescription, Reader};
pub use imports::ImportRequest;
pub use overlay::Overlay;
pub use rename::{ChangedFile, RenameError};
pub use roots::Projects;

/// The files of one language under one folder, and any others that they import.
pub struct Project {
    language: AnyDescription,
    settings: Settings,
    root: PathBuf,
    state: Mutex<State>,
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
}

#[derive(Default, PartialEq)]
struct Listing {
    files: Vec<FileId>,
    by_name: HashMap<std::ffi::OsString, Vec<PathBuf>>,
}

/// One version of one file.
#[derive(Default)]
struct Entry {
    path: PathBuf,
    is_unsaved: bool,
    /// Its stamp when it was read, and its text if it has one.
    contents: OnceLock<(Stamp, Option<Arc<Source>>)>,
    names: OnceLock<Option<Arc<FileNames>>>,
}

impl Entry {
    fn on_disk(path: PathBuf) -> Arc<Entry> {
        Arc::new(Entry { path, ..Entry::default() })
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
            self.entries.push(Entry::on_disk(path.clone()));
            FileId(self.entries.len() - 1)
        })
    }

    /// Has every import looked for again.
    fn forget_imports(&mut self) {
        self.imports.clear();
        self.absent.clear();
    }
}

impl Project {
    /// The folder that holds it, as a real path.
    pub fn root(&self) -> &Path {
        &self.root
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

    /// Lays an editor's `text` over the file. Give its `names` if they are at hand.
    pub fn set_unsaved(&self, file: FileId, text: &str, names: Option<Arc<FileNames>>) {
        let old = self.entry(file);
        let contents = OnceLock::from((None, Some(Arc::new(Source::of_text(text)))));
        let module = |names: &Option<Arc<FileNames>>| names.as_ref()?.module().map(str::to_owned);
        let is_same_module = old.is_unsaved
            && names.is_some()
            && old.names.get().map(module) == Some(module(&names));
        let names = names.map_or_else(OnceLock::new, |names| Some(names).into());
        let mut state = self.state();
        state.entries[file.0] =
            Entry { path: old.path.clone(), is_unsaved: true, contents, names }.into();
        if !is_same_module {
            state.forget_imports();
        }
    }

    /// Has the file read from disk again, as when an editor closes it.
    pub fn drop_unsaved(&self, file: FileId) {
        let path = self.path(file);
        let mut state = self.state();
        state.entries[file.0] = Entry::on_disk(path);
        state.forget_imports();
    }

    /// Notices the files that were changed, made or deleted on disk. Returns whether any were.
    pub fn refresh(&self) -> bool {
        let (entries, absent, listed) = {
            let state = self.state();
            (state.entries.clone(), state.absent.clone(), state.listed.clone())
        };
        let changed = entries.iter().enumerate().filter(|(_, entry)| entry.has_changed_on_disk());
        let changed: Vec<_> = changed.collect();
        let relisted = listed.and_then(|old| Some(self.list()).filter(|new| *new != *old));
        if changed.is_empty() && relisted.is_none() && !absent.iter().any(|path| path.is_file()) {
            return false;
        }
        let mut state = self.state();
        for (index, old) in changed {
            state.entries[index] = Entry::on_disk(old.path.clone());
        }
        state.listed = relisted.map(Arc::new).or(state.listed.take());
        state.forget_imports();
        true
    }

    /// Has every file parsed again, as after a change to a project file that decides how.
    pub fn forget_names(&self) {
        let mut state = self.state();
        for entry in &mut state.entries {
            let (path, contents) = (entry.path.clone(), entry.contents.clone());
            *entry = Entry { path, contents, is_unsaved: entry.is_unsaved, names: OnceLock::new() }
                .into();
        }
        state.forget_imports();
    }

    /// The source files under the root that are not hidden or ignored, and the unsaved ones.
    pub fn files(&self) -> Vec<FileId> {
        let mut files = self.listing().files.clone();
        let state = self.state();
        let unsaved = state.entries.iter().enumerate().filter(|(_, entry)| entry.is_unsaved);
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
        let known = self.state().listed.clone();
        known.unwrap_or_else(|| {
            let listing = Arc::new(self.list());
            self.state().listed.insert(listing).clone()
        })
    }

    fn list(&self) -> Listing {
        let paths = files::real_paths_under(&self.root, &|path| self.language.owns(path));
        let (mut listing, mut state) = (Listing::default(), self.state());
        for path in paths {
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
        entry.names.get_or_init(|| self.names_of(file, &entry.source()?.text)).clone()
    }

    fn find_import(&self, from: FileId, module: &str) -> Option<FileId> {
        let key = (from, module.to_owned());
        if let Some(&known) = self.state().imports.get(&key) {
            return known;
        }
        let request = ImportRequest::new(self, from, module);
        let path = guard(|| (self.language.metadata.find_import)(&request)).ok().flatten();
        let found = path.map(|path| self.file(&path));
        self.state().imports.insert(key, found);
        found
    }
}

/// Calls `work` for each of `files`, on every core.
fn in_parallel(files: &[FileId], work: impl Fn(FileId) + Sync) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        while let Some(&file) = files.get(next.fetch_add(1, Ordering::Relaxed)) {
            work(file);
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        (1..cores.min(files.len())).for_each(|_| _ = scope.spawn(take_turns));
        take_turns();
    });
}
