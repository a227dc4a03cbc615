//! Finds the project file of a module.

use std::path::Path;

use shiner_tool::{Flag, Folder, Settings};

use crate::Package;

const NO_PROJECT: &str = "--no-project";
const ADVICE: &str =
    "its modules were read without its extensions; correct it, or pass --no-project";

pub fn flag() -> Flag {
    Flag::new(
        NO_PROJECT,
        "Do not take a Haskell module's extensions from its .cabal file or package.yaml",
    )
}

/// The extensions that its project gives `module`. The project is the nearest that lists the
/// module, or else the nearest.
pub fn extensions(module: &Path, settings: &Settings) -> Vec<String> {
    if settings.has(NO_PROJECT) {
        return Vec::new();
    }
    let mut nearest = None;
    for (packages, inside) in settings.folders_around(module, packages) {
        if let Some(owner) = packages.iter().find(|package| package.lists(&inside)) {
            return owner.extensions(&inside);
        }
        if nearest.is_none() && !packages.is_empty() {
            let mut each = packages.iter().map(|package| package.extensions(&inside));
            nearest = Some(each.find(|names| !names.is_empty()).unwrap_or_default());
        }
    }
    nearest.unwrap_or_default()
}

fn packages(folder: &Folder<'_>) -> Vec<Package> {
    let cabal_files = folder.files(is_cabal_file).into_iter();
    let mut packages: Vec<_> =
        cabal_files.filter_map(|name| folder.read(name, Package::from_cabal, ADVICE)).collect();
    if packages.is_empty() {
        packages.extend(folder.read("package.yaml", Package::from_package_yaml, ADVICE));
    }
    packages
}

/// Hidden files are skipped: they are editors' lock files, or macOS's `._name` metadata.
fn is_cabal_file(name: &Path) -> bool {
    let is_hidden = name.as_os_str().as_encoded_bytes().starts_with(b".");
    name.extension().is_some_and(|it| it == "cabal") && !is_hidden
}
