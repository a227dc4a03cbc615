//! Finds the file that an import means.

use std::path::{Path, PathBuf};

use shiner_names::{FileId, Files};

use super::Project;
use crate::files;
use crate::settings::Settings;

/// An import whose file is wanted. See [`Description::find_imports`](crate::Description::find_imports).
pub struct ImportRequest<'a> {
    project: &'a Project,
    from: FileId,
    path: PathBuf,
    module: &'a str,
}

impl<'a> ImportRequest<'a> {
    pub(super) fn new(project: &'a Project, from: FileId, module: &'a str) -> Self {
        ImportRequest { project, from, path: project.path(from), module }
    }

    /// The module or path, as the walk gave it.
    pub fn module(&self) -> &str {
        self.module
    }

    /// The real path of the file that imports it.
    pub fn importer(&self) -> &Path {
        &self.path
    }

    /// The flags, and the project files.
    pub fn settings(&self) -> &Settings {
        &self.project.settings
    }

    /// Whether there is a file at `path`, on disk or unsaved in an editor. If not, the import is
    /// looked for again when one appears.
    pub fn exists(&self, path: &Path) -> bool {
        if self.project.state().absent.contains(path) {
            return false;
        }
        if path.is_file() {
            return true;
        }
        let real_path = files::real_path(path);
        let mut state = self.project.state();
        let is_unsaved = state.ids.get(&real_path).is_some_and(|id| state.entries[id.0].is_unsaved);
        state.absent.extend((!is_unsaved).then(|| path.to_owned()));
        is_unsaved
    }

    /// The project's files whose paths end with `tail`, those nearest to the importer first.
    pub fn files_ending(&self, tail: &Path) -> Vec<PathBuf> {
        let listing = self.project.listing();
        let named = tail.file_name().and_then(|name| listing.by_name.get(name));
        let mut found: Vec<_> =
            named.into_iter().flatten().filter(|it| it.ends_with(tail)).collect();
        let shared = |other: &Path| self.path.iter().zip(other).take_while(|(a, b)| a == b).count();
        found.sort_by_key(|path| std::cmp::Reverse(shared(path)));
        found.into_iter().cloned().collect()
    }

    /// The file that the kit finds by default.
    ///
    /// A path that begins with `./`, `../` or `/` is taken from the importer's folder. The module
    /// `A.B` is the file `A/B`, with one of the language's extensions. It is looked for under the
    /// importer's source root, which is its folder less the folders in its own module's name, and
    /// then in the rest of the project, where it must not declare another name.
    pub fn find_by_default(&self) -> Option<PathBuf> {
        if ["./", "../", "/"].iter().any(|start| self.module.starts_with(start)) {
            return Some(self.path.parent()?.join(self.module)).filter(|path| self.exists(path));
        }
        let stem = self.module.replace('.', "/");
        let extensions = self.project.language.extensions().iter();
        let tails: Vec<PathBuf> = extensions.map(|it| format!("{stem}.{it}").into()).collect();
        // A name such as `.A` would otherwise begin at the root of the file system.
        tails.first().filter(|tail| tail.is_relative())?;

        let importer = self.project.names(self.from);
        let root = source_root(&self.path, importer.as_ref().and_then(|it| it.module()));
        let is_not_misnamed = |path: &PathBuf| {
            let names = self.project.names(self.project.file(path));
            names.is_some_and(|names| names.module().is_none_or(|name| name == self.module))
        };
        let mut elsewhere = tails.iter().flat_map(|tail| self.files_ending(tail));
        (tails.iter().map(|tail| root.join(tail)).find(|path| self.exists(path)))
            .or_else(|| elsewhere.find(is_not_misnamed))
    }
}

/// The folder from which the file at `path` has the name `module`: `src` for `A.B` at `src/A/B.x`.
pub(super) fn source_root<'p>(path: &'p Path, module: Option<&str>) -> &'p Path {
    let folder = path.parent().unwrap_or(path);
    let inner = module.and_then(|module| module.rsplit_once('.')).map(|it| it.0.replace('.', "/"));
    let depth = inner.filter(|it| folder.ends_with(it)).map_or(0, |it| it.split('/').count());
    folder.ancestors().nth(depth).unwrap_or(folder)
}
