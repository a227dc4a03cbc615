//! Finds the file of an imported module.

use std::path::{Path, PathBuf};

use shiner_tool::ImportRequest;

use super::project::{self, Owner};
use crate::names::PACKAGE_SEPARATOR;

/// An import whose file is being looked for.
struct Search<'a> {
    request: &'a ImportRequest<'a>,
    /// The `pkg` of `import "pkg" M`.
    package: Option<&'a str>,
    /// `Data/Map` for `Data.Map`.
    stem: PathBuf,
    importer: Option<Owner>,
}

/// The module is looked for in the source folders of the importer's component, and then in the
/// libraries that this depends on. Where no package description says, it is found by its name.
pub fn find(request: &ImportRequest<'_>) -> Option<PathBuf> {
    let (package, module) = match request.module().split_once(PACKAGE_SEPARATOR) {
        Some((package, module)) => (Some(package), module),
        None => (None, request.module()),
    };
    let importer = project::owner(request.importer(), request.settings());
    let search = Search { request, package, stem: module.split('.').collect(), importer };

    let mut own = search.in_own_folders();
    if !own.is_empty() {
        // With a file for each platform or each program, only a build could say which is meant.
        return own.pop().filter(|last| own.iter().all(|other| other == last));
    }
    // A component's imports are all in packages, so a loose file of the same name is not meant.
    let is_described = search.importer.as_ref().is_some_and(Owner::is_in_a_component);
    let by_name = if is_described || package.is_some() { None } else { search.by_name() };
    by_name.or_else(|| search.in_libraries())
}

impl Search<'_> {
    /// The ends of the paths that the module may have.
    fn tails(&self) -> [PathBuf; 2] {
        ["hs", "lhs"].map(|extension| self.stem.with_extension(extension))
    }

    /// The file that each way to build the importer finds.
    fn in_own_folders(&self) -> Vec<PathBuf> {
        let Some(importer) = &self.importer else { return Vec::new() };
        if self.package.is_some_and(|it| it != "this" && it != importer.package().name()) {
            return Vec::new();
        }
        let first_in = |folders: Vec<PathBuf>| {
            let paths = folders.iter().flat_map(|it| self.tails().map(|tail| it.join(tail)));
            let mut paths = paths.map(|path| importer.folder.join(path));
            paths.find(|path| path != self.request.importer() && self.request.exists(path))
        };
        importer.package().search_paths(&importer.module).into_iter().filter_map(first_in).collect()
    }

    fn in_libraries(&self) -> Option<PathBuf> {
        let mut candidates = self.tails().into_iter().flat_map(|it| self.request.files_ending(&it));
        candidates.find(|path| path != self.request.importer() && self.is_provided(path))
    }

    /// Whether the file at `path` is the module in a library that the import may use.
    fn is_provided(&self, path: &Path) -> bool {
        let Some(provider) = project::owner(path, self.request.settings()) else { return false };
        let name = provider.package().name();
        let may_use = match (self.package, &self.importer) {
            (Some(wanted), _) => wanted == name,
            (None, Some(importer)) => importer.package().may_depend_on(&importer.module, name),
            (None, None) => true,
        };
        may_use && provider.package().has_in_a_library(&provider.module, &self.stem)
    }

    /// The kit's search, which would also take a boot file or the importer itself.
    fn by_name(&self) -> Option<PathBuf> {
        let path = self.request.find_by_default()?;
        let is_module = self.tails().iter().any(|tail| path.ends_with(tail));
        (is_module && path != self.request.importer()).then_some(path)
    }
}
