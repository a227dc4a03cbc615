//! What a package description says about names: where its modules' imports are, and where its
//! programs start.

use std::path::{Path, PathBuf};

use super::Package;
use super::component::Module;
use super::section::Section;

impl Package {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The words of `ghc-options` in each component and branch that may build `module`.
    pub(crate) fn options(&self, module: &Path) -> impl Iterator<Item = &String> {
        let module = Module::new(module);
        let components = self.components.iter().filter(move |it| it.claim(&module).is_some());
        components.flat_map(|it| it.fields.with_branches()).flat_map(|it| &it.options)
    }

    /// The source folders that are searched in turn, for each way to build `module`: in each component
    /// that has it, and with each branch that adds folders.
    pub(crate) fn search_paths(&self, module: &Path) -> Vec<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for fields in self.components_with(module) {
            let branches = fields.with_branches().skip(1).filter(|it| !it.folders.is_empty());
            paths.extend(branches.map(|branch| [&fields.folders[..], &branch.folders].concat()));
            // With no `hs-source-dirs`, the source folder is the package's folder.
            let is_unnamed = !fields.always_has_folders();
            paths.push(if is_unnamed { vec![PathBuf::new()] } else { fields.folders.clone() });
        }
        paths
    }

    /// Whether `module` may import from `package`. It may from any, if no dependency is listed.
    pub(crate) fn may_depend_on(&self, module: &Path, package: &str) -> bool {
        let sections = self.components_with(module).flat_map(Section::with_branches);
        let mut dependencies = sections.flat_map(|it| &it.dependencies).peekable();
        package == self.name
            || dependencies.peek().is_none()
            || dependencies.any(|it| it == package)
    }

    /// Whether a library has the file `module` under `name`, which is a path such as `Data/Map`.
    pub(crate) fn has_in_a_library(&self, module: &Path, name: &Path) -> bool {
        let path = Module::new(module).0;
        let mut libraries = self.components.iter().filter(|it| !it.fields.has_main_file());
        libraries.any(|library| library.folders.iter().any(|folder| folder.join(name) == path))
    }

    /// The fields of the components that have the best claim to `module`.
    fn components_with(&self, module: &Path) -> impl Iterator<Item = &Section> {
        let module = Module::new(module);
        let best = self.component_of(&module).map(|(claim, _)| claim);
        let components =
            self.components.iter().filter(move |it| best.is_some() && it.claim(&module) == best);
        components.map(|component| &component.fields)
    }
}

impl Section {
    /// Only a library has none.
    fn has_main_file(&self) -> bool {
        self.with_branches().any(|it| !it.main_files.is_empty())
    }
}
