//! Haskell as the command line and the language server see it.

mod editor;
mod imports;
mod project;

use std::path::Path;

use shiner_diagnostics::quoted;
use shiner_tool::{Description, Flag, Settings};

use crate::{Haskell, HaskellKind, extension_names};

const EXTENSION: &str = "-X";

/// Haskell for a program, with the flags `-X` and `--no-project`. Each module is read by what
/// `base` returns, with the module's extensions added.
pub fn description(base: fn(&Settings) -> Haskell) -> Description<Haskell> {
    let language =
        move |path: &Path, settings: &Settings| for_module(base(settings), path, settings);
    let extension = Flag::new(EXTENSION, "Turn on a Haskell extension, as GHC's -X does");
    Description::per_file(language, "haskell", &["hs", "lhs", "hs-boot", "lhs-boot"])
        .flag(extension.value("EXTENSION").repeated().refuse(if_no_name).warn(if_unknown))
        .flag(project::flag())
        .desugar(Haskell::desugar)
        // GHC does not decode comments, prose or pragmas that it does not know.
        .stray_bytes_in_comments(&[HaskellKind::UnknownPragma])
        .codes(include_str!("codes.md"))
        .outline(editor::symbol)
        .colors(editor::color)
        .names_per_file(crate::names::walk)
        .find_imports(imports::find)
        // The inputs of hsc2hs, c2hs, Alex and Happy.
        .unknown_uses_in(&["hsc", "chs", "x", "y"])
        // Names from other packages are not known, so only GHC can say that one is wrong.
        .without_name_checks()
}

/// Haskell with the extensions of the module's project, and then those of `-X`.
fn for_module(base: Haskell, path: &Path, settings: &Settings) -> Haskell {
    let is_literate = path
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("lhs") || it.eq_ignore_ascii_case("lhs-boot"));
    let is_boot = path.extension().is_some_and(|it| it.as_encoded_bytes().ends_with(b"-boot"));
    let mut haskell = Haskell { is_boot, ..base.literate(is_literate) };
    if let Some(owner) = project::owner(path, settings) {
        let (package, module) = (owner.package(), &owner.module);
        haskell.main_functions = crate::names::main_functions(package.options(module).cloned());
        haskell =
            package.extensions(module).iter().fold(haskell, |it, name| it.project_extension(name));
    }
    settings.values(EXTENSION).iter().fold(haskell, |it, name| it.extension(name))
}

fn if_no_name(name: &str) -> Option<String> {
    let is_name = name.starts_with(char::is_uppercase) && name.chars().all(char::is_alphanumeric);
    (!is_name).then(|| "expected the name of one extension, such as QuasiQuotes".to_owned())
}

fn if_unknown(name: &str) -> Option<String> {
    let nearest = extension_names::nearest(name);
    (nearest != name).then(|| {
        format!("GHC 9.12 has no extension {}; the nearest is `-X{nearest}`", quoted(name))
    })
}
