//! Finds the project file of a module.

use std::path::{Path, PathBuf};
use std::sync::Arc;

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

/// The package that a module belongs to.
pub struct Owner {
    packages: Arc<Vec<Package>>,
    index: usize,
    /// The folder of the package's description.
    pub folder: PathBuf,
    /// The module's path from there.
    pub module: PathBuf,
}

impl Owner {
    pub fn package(&self) -> &Package {
        &self.packages[self.index]
    }

    /// Whether the module is in a source folder of the package, and not merely under its folder.
    pub fn is_in_a_component(&self) -> bool {
        !self.package().search_paths(&self.module).is_empty()
    }
}

/// The nearest package that lists `module`, or else the nearest.
pub fn owner(module: &Path, settings: &Settings) -> Option<Owner> {
    if settings.has(NO_PROJECT) {
        return None;
    }
    let mut nearest = None;
    for (packages, inside) in settings.folders_around(module, packages) {
        let owner = |index: usize| {
            let folder = module.ancestors().nth(inside.iter().count()).unwrap_or(module).into();
            Owner { packages: packages.clone(), index, folder, module: inside.clone() }
        };
        if let Some(index) = packages.iter().position(|package| package.lists(&inside)) {
            return Some(owner(index));
        }
        if nearest.is_none() && !packages.is_empty() {
            let with_extensions = packages.iter().position(|it| !it.extensions(&inside).is_empty());
            nearest = Some(owner(with_extensions.unwrap_or(0)));
        }
    }
    nearest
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
