//! Finds the file of an imported module.

use std::path::{Path, PathBuf};

use shiner_tool::ImportRequest;

use super::project::{self, Owner};

/// The module is looked for in the source folders of the importer's component, and then in the
/// packages that this depends on. Where no package description says, it is found by its name.
pub fn find(request: &ImportRequest<'_>) -> Option<PathBuf> {
    let (wanted_package, module) = match request.module().split_once(':') {
        Some((package, module)) => (Some(package), module),
        None => (None, request.module()),
    };
    let importer = project::owner(request.importer(), request.settings());
    let stem = module.replace('.', "/");
    let tails = ["hs", "lhs"].map(|extension| PathBuf::from(format!("{stem}.{extension}")));
    let is_other_file = |path: &PathBuf| path != request.importer();

    let is_own_package = |owner: &&Owner| {
        wanted_package.is_none_or(|it| it == "this" || it == owner.package().name())
    };
    if let Some(importer) = importer.as_ref().filter(is_own_package) {
        let folders = importer.package().source_folders(&importer.module);
        let folders = folders.iter().map(|folder| importer.folder.join(folder));
        let paths = folders.flat_map(|folder| tails.each_ref().map(|tail| folder.join(tail)));
        if let Some(path) = paths.filter(is_other_file).find(|path| request.exists(path)) {
            return Some(path);
        }
    }

    let provides = |path: &Path, provider: &Owner| {
        let name = provider.package().name();
        let is_allowed = match (wanted_package, &importer) {
            (Some(wanted), _) => wanted == name,
            (None, Some(importer)) => importer.package().may_depend_on(&importer.module, name),
            (None, None) => true,
        };
        is_allowed
            && provider.package().names_module(&provider.module, Path::new(&stem))
            && path != request.importer()
    };
    let mut candidates = tails.iter().flat_map(|tail| request.files_ending(tail));
    let in_a_package = candidates.find(|path| {
        project::owner(path, request.settings()).is_some_and(|provider| provides(path, &provider))
    });
    let is_described = importer.is_some_and(|it| it.is_in_a_component());
    if wanted_package.is_some() || (is_described && in_a_package.is_some()) {
        return in_a_package;
    }
    let is_source = |path: &PathBuf| tails.iter().any(|tail| path.ends_with(tail));
    // A component's imports are all in packages, so a loose file of the same name is not meant.
    let by_name = (!is_described).then(|| request.find_by_default()).flatten();
    by_name.filter(is_source).filter(is_other_file).or(in_a_package)
}
