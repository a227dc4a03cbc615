//! Keeps a project up to date with an editor and with the disk.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use shiner_diagnostics::Diagnostic;
use shiner_names::{FileId, FileNames, Files, Resolver};

use super::{Entry, Listing, Project, State};
use crate::files::{self, Source};
use crate::guard::guard;

/// What a result was made from. See [`Project::is_current`].
pub struct Dependencies {
    revision: u64,
    files: Vec<FileId>,
}

/// What is no longer on disk as the project has it.
struct DiskChanges {
    files: Vec<FileId>,
    listing: Option<Listing>,
}

impl State {
    fn replace(&mut self, file: FileId, entry: Entry) {
        self.revision += 1;
        self.entries[file.0] = Arc::new(Entry { revision: self.revision, ..entry });
    }

    fn read_again(&mut self, file: FileId) {
        self.replace(file, Entry::on_disk(self.entries[file.0].path.clone()));
    }

    /// Has every import looked for again.
    fn forget_imports(&mut self) {
        self.revision += 1;
        self.imports_revision = self.revision;
        self.imports.clear();
        self.absent.clear();
    }
}

impl Project {
    /// Lays an editor's `text` over the file. Give its `names` if they are at hand.
    pub fn set_unsaved(&self, file: FileId, text: &str, names: Option<Arc<FileNames>>) {
        let old = self.entry(file);
        let versions = old.names.get().and_then(Option::as_ref).zip(names.as_ref());
        let keeps_imports = versions.is_some_and(|(old, new)| {
            old.module() == new.module() && old.imports().eq(new.imports())
        });
        let entry = Entry {
            is_unsaved: true,
            contents: OnceLock::from((None, Some(Arc::new(Source::of_text(text))))),
            names: names.map_or_else(OnceLock::new, |names| Some(names).into()),
            ..Entry::on_disk(old.path.clone())
        };
        let mut state = self.state();
        state.replace(file, entry);
        if !keeps_imports {
            state.forget_imports();
        }
    }

    /// Has the file read from disk again, as when an editor closes it.
    pub fn drop_unsaved(&self, file: FileId) {
        let mut state = self.state();
        state.read_again(file);
        state.forget_imports();
    }

    /// Has the file at `path` read again whatever its stamp says, unless it is unsaved.
    pub fn forget_file(&self, path: &Path) {
        let real_path = files::real_path(path);
        let mut state = self.state();
        let known = state.ids.get(&real_path).copied();
        if let Some(file) = known.filter(|file| !state.entries[file.0].is_unsaved) {
            state.read_again(file);
            state.forget_imports();
        }
    }

    /// Has every file parsed again, as after a change to a project file that decides how.
    pub fn forget_names(&self) {
        let mut state = self.state();
        for (index, old) in state.entries.clone().into_iter().enumerate() {
            let (contents, is_unsaved) = (old.contents.clone(), old.is_unsaved);
            let entry = Entry { contents, is_unsaved, ..Entry::on_disk(old.path.clone()) };
            state.replace(FileId(index), entry);
        }
        state.forget_imports();
    }

    /// Call this once the settings have forgotten the project files. It has those around each
    /// parsed file read again, so that a change to one is noticed.
    pub fn read_project_files(&self) {
        let (entries, mut folders) = (self.state().entries.clone(), HashSet::new());
        let parsed = entries.iter().filter(|it| it.names.get().is_some_and(Option::is_some));
        for entry in parsed.filter(|it| folders.insert(it.path.parent())) {
            let _ = guard(|| self.language.open(&entry.path, &self.settings));
        }
        self.state().forget_imports();
    }

    /// Whether [`refresh`](Self::refresh) would find anything. It is safe on any thread at any time.
    pub fn has_changed_on_disk(&self) -> bool {
        self.disk_changes().is_some()
    }

    /// Notices the files that were changed, made or deleted on disk. Returns whether any were.
    pub fn refresh(&self) -> bool {
        let Some(DiskChanges { files, listing }) = self.disk_changes() else { return false };
        let mut state = self.state();
        files.into_iter().for_each(|file| state.read_again(file));
        state.listed = listing.map(Arc::new).or(state.listed.take());
        state.forget_imports();
        true
    }

    /// About how many paths [`refresh`](Self::refresh) looks at.
    pub fn refresh_cost(&self) -> usize {
        let state = self.state();
        state.entries.len() + state.absent.len() + state.paths_walked
    }

    /// What `check --names` reports for `file`.
    pub fn check(&self, file: FileId) -> (Vec<Diagnostic>, Dependencies) {
        let revision = self.state().revision;
        let recorder = Recorder { project: self, read: RefCell::default() };
        let diagnostics = Resolver::new(&recorder).check(file);
        (diagnostics, Dependencies { revision, files: recorder.read.into_inner() })
    }

    /// Whether nothing that a result was made from has changed since.
    pub fn is_current(&self, Dependencies { revision, files }: &Dependencies) -> bool {
        let state = self.state();
        state.imports_revision <= *revision
            && files.iter().all(|file| state.entries[file.0].revision <= *revision)
    }

    fn disk_changes(&self) -> Option<DiskChanges> {
        let (entries, absent, listed) = {
            let state = self.state();
            (state.entries.clone(), state.absent.clone(), state.listed.clone())
        };
        let changed = entries.iter().enumerate().filter(|(_, entry)| entry.has_changed_on_disk());
        let files: Vec<_> = changed.map(|(index, _)| FileId(index)).collect();
        let listing = listed.and_then(|old| Some(self.list()).filter(|new| *new != *old));
        (!files.is_empty() || listing.is_some() || absent.iter().any(|path| path.is_file()))
            .then_some(DiskChanges { files, listing })
    }
}

/// Notes which files a resolver reads.
struct Recorder<'p> {
    project: &'p Project,
    read: RefCell<Vec<FileId>>,
}

impl Files for Recorder<'_> {
    fn names(&self, file: FileId) -> Option<Arc<FileNames>> {
        self.read.borrow_mut().push(file);
        self.project.names(file)
    }

    fn find_import(&self, from: FileId, module: &str) -> Option<FileId> {
        self.project.find_import(from, module)
    }
}
