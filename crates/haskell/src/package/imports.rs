//! What a package description says about where its modules' imports are.

use std::path::{Path, PathBuf};

use super::Package;
use super::component::Module;
use super::section::Section;

impl Package {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The source folders of the component of `module`, in the order in which they are searched.
    pub(crate) fn source_folders(&self, module: &Path) -> Vec<PathBuf> {
        let Some(fields) = self.fields_of(module) else { return Vec::new() };
        let named = fields.with_branches().flat_map(|it| it.folders.iter().cloned());
        named.chain((!fields.always_has_folders()).then(PathBuf::new)).collect()
    }

    /// Whether `module` may import from `package`. It may from any, if no dependency is listed.
    pub(crate) fn may_depend_on(&self, module: &Path, package: &str) -> bool {
        let sections = self.fields_of(module).into_iter().flat_map(Section::with_branches);
        let mut dependencies = sections.flat_map(|it| &it.dependencies).peekable();
        package == self.name
            || dependencies.peek().is_none()
            || dependencies.any(|it| it == package)
    }

    /// Whether the file `module` is called `name`, which is a path such as `Data/Map`.
    pub(crate) fn names_module(&self, module: &Path, name: &Path) -> bool {
        let path = Module::new(module).0;
        self.source_folders(module).iter().any(|folder| folder.join(name) == path)
    }

    fn fields_of(&self, module: &Path) -> Option<&Section> {
        self.component_of(&Module::new(module)).map(|(_, component)| &component.fields)
    }
}
