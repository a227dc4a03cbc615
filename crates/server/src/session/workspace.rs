//! The open documents, and the projects that they are laid over.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use shiner_names::FileId;
use shiner_tool::Settings;
use shiner_tool::view::{AnyDescription, Project, Projects, guard, real_path};

use super::document::{Document, Home};
use crate::text::uri::{file_uri, locate};

pub(super) struct Workspace {
    /// By URI.
    pub documents: BTreeMap<String, Document>,
    /// The workspace folders, each as the client names it and as a real path.
    folders: Vec<(PathBuf, PathBuf)>,
    finder: Projects,
    projects: Vec<Arc<Project>>,
    indexed: Vec<Arc<Project>>,
}

impl Workspace {
    pub fn new(folders: Vec<PathBuf>, languages: &[AnyDescription], settings: &Settings) -> Self {
        let finder = Projects::in_workspaces(settings.clone(), &folders);
        for language in languages.iter().filter(|it| it.has_names()) {
            folders.iter().for_each(|folder| _ = finder.of(language, &folder.join("-")));
        }
        let projects = finder.all();
        let folders = folders.into_iter().map(|it| (it.clone(), real_path(&it))).collect();
        let indexed = projects.clone();
        Workspace { documents: BTreeMap::new(), folders, finder, projects, indexed }
    }

    pub fn folders(&self) -> impl Iterator<Item = &PathBuf> {
        self.folders.iter().map(|(named, _)| named)
    }

    /// The projects to keep parsed: those of the workspace folders, and any other once it has been
    /// searched. Opening a stray file is not enough, since it may be in a folder of any size.
    pub fn indexed(&self) -> &[Arc<Project>] {
        &self.indexed
    }

    /// Notes that `projects` are being searched. Returns whether any was not yet indexed.
    pub fn add_indexed(&mut self, projects: &[Arc<Project>]) -> bool {
        let whole = projects.iter().filter(|project| !project.is_alone());
        whole.filter(|project| add(&mut self.indexed, project)).count() > 0
    }

    /// The projects of the workspace folders, and of the files that have been opened.
    pub fn projects(&self) -> &[Arc<Project>] {
        &self.projects
    }

    /// Those, and the project of each document that is alone.
    pub fn all_projects(&self) -> Vec<Arc<Project>> {
        let alone =
            self.documents.values().filter_map(Document::home).filter(|it| it.project.is_alone());
        self.projects.iter().chain(alone.map(|home| &home.project)).cloned().collect()
    }

    pub fn open(&mut self, uri: String, mut document: Document) {
        let home = document.language.has_names().then(|| guard(|| self.home_for(&document)).ok());
        document.set_home(home.flatten());
        self.documents.insert(uri, document);
    }

    pub fn close(&mut self, uri: &str) -> Option<Document> {
        let document = self.documents.remove(uri)?;
        for (project, file) in document.home().into_iter().flat_map(|it| self.copies_of(it)) {
            project.drop_unsaved(file);
        }
        Some(document)
    }

    /// Gives the projects the texts that have changed. This is put off until names are needed.
    pub fn sync(&self) {
        for document in self.documents.values() {
            let Some(home) = document.home().filter(|home| !home.is_synced.replace(true)) else {
                continue;
            };
            let names = document.names();
            for (project, file) in self.copies_of(home) {
                project.set_unsaved(file, document.text().as_str(), names.clone());
            }
        }
    }

    /// Checks the document again if what it imports has changed. Returns whether the result has.
    pub fn recheck(&mut self, uri: &str) -> bool {
        if !self.documents[uri].needs_recheck(self) {
            return false;
        }
        let old = self.document_mut(uri).forget_diagnostics();
        let has_changed = old != self.documents[uri].diagnostics(self);
        self.document_mut(uri).is_published &= !has_changed;
        has_changed
    }

    pub fn document_mut(&mut self, uri: &str) -> &mut Document {
        self.documents.get_mut(uri).expect("the caller has found the document open")
    }

    /// The open document that `project` has as `file`, with its URI.
    pub fn document_of(&self, project: &Project, file: FileId) -> Option<(&String, &Document)> {
        let path = project.path(file);
        let is_it = |home: &Home| match home.project.is_alone() || project.is_alone() {
            true => std::ptr::eq(&*home.project, project) && home.file == file,
            false => home.path == path,
        };
        self.documents.iter().find(|(_, document)| document.home().is_some_and(is_it))
    }

    /// The URI of a real path. In a workspace folder, it goes through the same links as the folder's.
    pub fn uri_of(&self, path: &Path) -> String {
        let mut folders = self.folders.iter();
        let named =
            folders.find_map(|(named, real)| Some(named.join(path.strip_prefix(real).ok()?)));
        file_uri(named.as_deref().unwrap_or(path))
    }

    /// A path as a message shows it: from its project's root.
    pub fn name_of(&self, project: &Project, file: FileId) -> String {
        let path = project.path(file);
        let inside = path.strip_prefix(project.root()).ok().filter(|_| !project.is_alone());
        inside.unwrap_or(&path).display().to_string()
    }

    fn home_for(&mut self, document: &Document) -> Home {
        let (language, path) = (&document.language, document.path());
        let real = real_path(path);
        let is_taken =
            |it: &Document| it.home().is_some_and(|it| !it.project.is_alone() && it.path == real);
        if !document.is_file() || document.is_variant || self.documents.values().any(is_taken) {
            let (project, file) = self.finder.alone(language, path);
            return Home::new(project, file);
        }
        let project = self.finder.of(language, path);
        if add(&mut self.projects, &project) {
            self.documents
                .values()
                .filter_map(Document::home)
                .for_each(|it| it.is_synced.set(false));
        }
        let file = project.file(path);
        Home::new(project, file)
    }

    /// The file in each project that may read it, since an import can lead out of a project.
    fn copies_of<'a>(&'a self, home: &'a Home) -> Vec<(&'a Project, FileId)> {
        let is_peer = |other: &&Arc<Project>| {
            !home.project.is_alone()
                && !Arc::ptr_eq(other, &home.project)
                && other.language().name() == home.project.language().name()
        };
        let peers = self.projects.iter().filter(is_peer).map(|it| (&**it, it.file(&home.path)));
        peers.chain([(&*home.project, home.file)]).collect()
    }
}

/// Returns whether `project` is new to the list.
fn add(projects: &mut Vec<Arc<Project>>, project: &Arc<Project>) -> bool {
    let is_new = !projects.iter().any(|known| Arc::ptr_eq(known, project));
    projects.extend(is_new.then(|| project.clone()));
    is_new
}

/// The paths of those of `uris` that are on this machine.
pub(super) fn paths_of<'a>(uris: impl IntoIterator<Item = &'a str>) -> Vec<PathBuf> {
    uris.into_iter().map(locate).filter(|it| it.is_file).map(|it| it.path).collect()
}
