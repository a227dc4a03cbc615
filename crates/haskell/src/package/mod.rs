//! What a `.cabal` file or `package.yaml` says of its modules: their extensions, and what they can import.

mod cabal;
mod cabal_syntax;
mod component;
mod hpack;
#[cfg(feature = "tool")]
mod imports;
mod limits;
mod script;
mod section;
#[cfg(test)]
mod tests;
mod yaml;

use std::cmp::Reverse;
use std::path::Path;

use shiner_diagnostics::Diagnostic;

use component::{Claim, Component, Module};
pub(super) use script::script_extensions;

/// What a package description says of its modules' extensions. It does no I/O, so a module is
/// named by its path from the description's folder.
///
/// ```
/// use shiner_haskell::{Haskell, Package};
/// use shiner_syntax::Language;
///
/// let package = Package::from_cabal(
///     "library\n  hs-source-dirs: src\n  default-language: GHC2021\n  ghc-options: -XMagicHash",
/// )?;
/// let names = package.extensions("src/Data/Word.hs");
/// assert_eq!(names, ["GHC2021", "MagicHash"]);
///
/// let haskell = names.iter().fold(Haskell::new(), |it, name| it.extension(name));
/// assert_eq!(haskell.lex("W#").len(), 1);
/// # Ok::<(), shiner_diagnostics::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Package {
    #[cfg_attr(not(feature = "tool"), expect(dead_code, reason = "only imports are found by it"))]
    name: String,
    /// The main library is first, if there is one.
    components: Vec<Component>,
}

impl Package {
    /// Reads a `.cabal` file.
    ///
    /// # Errors
    ///
    /// The warning W0006, at the first place in `text` that cannot be read.
    pub fn from_cabal(text: &str) -> Result<Package, Diagnostic> {
        cabal::package(text)
    }

    /// Reads hpack's `package.yaml`. What it takes from other files, by `defaults` or `!include`,
    /// is left out.
    ///
    /// # Errors
    ///
    /// The warning W0006, at the first place in `text` that cannot be read.
    pub fn from_package_yaml(text: &str) -> Result<Package, Diagnostic> {
        hpack::package(text)
    }

    /// Whether a component names `module`, in a list of modules or as its main file.
    pub fn lists(&self, module: impl AsRef<Path>) -> bool {
        let module = Module::new(module.as_ref());
        self.components.iter().any(|it| it.claim(&module).is_some_and(|claim| claim.is_listed))
    }

    /// The names to give [`Haskell::extension`](super::Haskell::extension) for `module`, in order.
    ///
    /// They are those of the component that lists it, or for which hpack infers it, or else of the
    /// one with the innermost source folder around it.
    /// There are none for a module outside every source folder.
    pub fn extensions(&self, module: impl AsRef<Path>) -> Vec<String> {
        let module = Module::new(module.as_ref());
        let Some((claim, component)) = self.component_of(&module) else { return Vec::new() };
        let mut names = component.extensions(&module);
        // These editions only forbid syntax, so do not hold a module to them if Cabal does not build it.
        let is_built = claim.is_listed || claim.is_inferred || !component.lists_any();
        names.retain(|name| is_built || !matches!(name.as_str(), "Haskell2010" | "GHC2021"));
        names
    }

    fn component_of(&self, module: &Module) -> Option<(Claim, &Component)> {
        let claims = self.components.iter().filter_map(|it| Some((it.claim(module)?, it)));
        claims.min_by_key(|(claim, _)| Reverse(*claim))
    }
}
