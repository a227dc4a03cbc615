//! Which project a file belongs to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use shiner_names::{FileId, Files};

use super::{Project, imports};
use crate::files;
use crate::settings::{Settings, lock};
use crate::view::AnyDescription;

/// The projects that have been met, each made once.
pub struct Projects {
    settings: Settings,
    /// An editor's workspace folders. Each is a project, whatever is around it.
    workspaces: Vec<PathBuf>,
    /// The folders that are projects for a file that is in no repository.
    fallbacks: Vec<PathBuf>,
    /// By language, and by root or by the folder of a file.
    known: Mutex<HashMap<(&'static str, PathBuf), Arc<Project>>>,
}

impl Projects {
    /// For an editor that has opened these folders.
    pub fn in_workspaces(settings: Settings, folders: &[PathBuf]) -> Self {
        let workspaces = folders.iter().map(|it| files::real_path(it)).collect();
        Projects { settings, workspaces, fallbacks: Vec::new(), known: Mutex::default() }
    }

    /// For a command that was given these paths.
    pub(crate) fn for_command(settings: Settings, paths: &[PathBuf]) -> Self {
        let folders = paths.iter().map(PathBuf::as_path).filter(|it| it.is_dir());
        let fallbacks = folders.chain([Path::new(".")]).map(files::real_path);
        // The root of the file system is where a container happens to start, and no project.
        let fallbacks = fallbacks.filter(|folder| folder.parent().is_some()).collect();
        Projects { settings, workspaces: Vec::new(), fallbacks, known: Mutex::default() }
    }

    /// The project of the file at `path`, which need not exist.
    pub fn of(&self, language: &AnyDescription, path: &Path) -> Arc<Project> {
        let path = files::real_path(path);
        let folder = (language.name(), path.parent().unwrap_or(&path).to_owned());
        if let Some(project) = lock(&self.known).get(&folder) {
            return project.clone();
        }
        let root = self.root_of(language, &path, &folder.1);
        let mut known = lock(&self.known);
        let project = known.entry((language.name(), root.clone()));
        let project = project.or_insert_with(|| self.make(language, root).into()).clone();
        known.insert(folder, project.clone());
        project
    }

    /// A project of one text that is not the file at `path`, such as an old version of it. The text
    /// may import files, but none imports it.
    pub fn alone(&self, language: &AnyDescription, path: &Path) -> (Arc<Project>, FileId) {
        let project = Project { is_alone: true, ..self.make(language, path.to_owned()) };
        let file = project.state().id_of(path.to_owned());
        (project.into(), file)
    }

    /// Each project so far, in order.
    pub fn all(&self) -> Vec<Arc<Project>> {
        let known = lock(&self.known);
        let roots = known.iter().filter(|((_, folder), project)| *folder == project.root);
        let mut all: Vec<_> = roots.map(|(_, project)| project.clone()).collect();
        all.sort_by_key(|it| (it.root.clone(), it.language.name()));
        all
    }

    fn root_of(&self, language: &AnyDescription, path: &Path, folder: &Path) -> PathBuf {
        let outermost = |folders: &[PathBuf]| {
            let around = folders.iter().filter(|it| folder.starts_with(it));
            around.min_by_key(|it| it.as_os_str().len()).cloned()
        };
        let source_root = || {
            let alone = self.make(language, folder.to_owned());
            let names = alone.names(alone.file(path));
            imports::source_root(path, names.as_ref().and_then(|it| it.module())).to_owned()
        };
        outermost(&self.workspaces).or_else(|| files::repository_of(folder)).unwrap_or_else(|| {
            let source_root = source_root();
            outermost(&self.fallbacks)
                .filter(|it| source_root.starts_with(it))
                .unwrap_or(source_root)
        })
    }

    fn make(&self, language: &AnyDescription, root: PathBuf) -> Project {
        let (language, settings) = (language.clone(), self.settings.clone());
        let (state, first_listing, parse_count) = Default::default();
        Project { language, settings, root, is_alone: false, state, first_listing, parse_count }
    }
}
