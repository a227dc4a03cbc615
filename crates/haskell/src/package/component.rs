//! A library, executable, test or benchmark: which modules it owns, and with what extensions.

use std::collections::HashSet;
use std::path::{self, Path, PathBuf};

use super::section::{Need, Section};

/// A module's path from the package's folder, without the file's extension. A boot file is thus
/// the same module as the one that it stands for.
pub(super) struct Module(pub PathBuf);

impl Module {
    pub fn new(path: &Path) -> Module {
        Module(normal(path).with_extension(""))
    }

    fn path_from(&self, folder: &Path) -> PathBuf {
        let shared = folder.components().zip(self.0.components()).take_while(|(a, b)| a == b);
        let shared = shared.count();
        let up = folder.components().skip(shared).map(|_| path::Component::ParentDir);
        up.chain(self.0.components().skip(shared)).collect()
    }
}

/// `path` with no `.`, and with `..` only at its start.
pub(super) fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            path::Component::CurDir => {}
            path::Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            _ => normal.push(part),
        }
    }
    normal
}

/// How strongly a module belongs to a component. The component with the greatest claim gets it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    pub is_listed: bool,
    /// Whether hpack would add it to a list of modules.
    pub is_inferred: bool,
    /// How many parts of the module's path are the source folder.
    depth: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Component {
    pub fields: Section,
    pub folders: HashSet<PathBuf>,
    /// The main files whose paths lead out of their source folder.
    outside: HashSet<PathBuf>,
    infers_modules: bool,
}

impl Component {
    pub fn new(fields: Section) -> Component {
        let mut folders: HashSet<_> =
            fields.with_branches().flat_map(|it| it.folders.clone()).collect();
        if !fields.always_has_folders() {
            folders.insert(PathBuf::new());
        }
        let modules = fields.with_branches().flat_map(Section::listed);
        let outside = modules.filter(|it| it.starts_with("..")).cloned().collect();
        Component { fields, folders, outside, infers_modules: false }
    }

    /// Says whether it has every module in the source folders that it names.
    pub fn inferring_modules(self, infers_modules: bool) -> Component {
        Component { infers_modules, ..self }
    }

    pub fn lists_any(&self) -> bool {
        self.fields.with_branches().flat_map(Section::listed).next().is_some()
    }

    pub fn claim(&self, module: &Module) -> Option<Claim> {
        let claim_through = |folder: &Path| {
            let name = module.0.strip_prefix(folder).ok()?;
            let is_listed = self.fields.may_name(Need::Module(name));
            let is_inferred = !is_listed
                && self.infers_modules
                && name.iter().all(|it| it.to_string_lossy().starts_with(char::is_uppercase))
                && self.fields.may_name(Need::Folder(folder));
            // Cabal builds the setup script apart from every component.
            let is_foreign = name.starts_with("..") || module.0 == Path::new("Setup");
            (is_listed || !is_foreign).then(|| Claim {
                is_listed,
                is_inferred,
                depth: folder.components().count(),
            })
        };
        let folders = module.0.ancestors().skip(1).filter(|it| self.folders.contains(*it));
        let is_outside = !self.outside.is_empty()
            && self.folders.iter().any(|it| self.outside.contains(&module.path_from(it)));
        let from_outside =
            is_outside.then_some(Claim { is_listed: true, is_inferred: false, depth: 0 });
        folders.filter_map(claim_through).chain(from_outside).max()
    }

    pub fn extensions(&self, module: &Module) -> Vec<String> {
        let depth = self.claim(module).map_or(0, |claim| claim.depth);
        let folder: PathBuf = module.0.components().take(depth).collect();
        let name: PathBuf = module.0.components().skip(depth).collect();
        let mut needs = vec![Need::Module(&name)];
        // With no `hs-source-dirs`, the source folder is the package's folder.
        if depth > 0 || self.fields.always_has_folders() {
            needs.push(Need::Folder(&folder));
        }
        self.fields.extensions(&needs)
    }
}
