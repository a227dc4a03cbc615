//! What all the files of one run share.

use std::path::{Path, PathBuf};

use shiner_diagnostics::Diagnostic;

use crate::files;
use crate::output::OutputOptions;
use crate::project::Projects;
use crate::prose::list;
use crate::settings::Settings;
use crate::view::AnyDescription;

pub struct Context {
    /// The program's name.
    pub program: &'static str,
    pub all_languages: Vec<AnyDescription>,
    /// The place of the one that `--lang` names.
    pub chosen: Option<usize>,
    pub settings: Settings,
    pub output_options: OutputOptions,
    pub stdin_filename: Option<PathBuf>,
    pub jobs: usize,
    /// Whether `check` was given `--names`.
    pub checks_names: bool,
    pub projects: Projects,
}

impl Context {
    /// Those whose files are read: all of them, or that of `--lang`.
    pub fn languages(&self) -> &[AnyDescription] {
        self.chosen.map_or(&self.all_languages, |at| &self.all_languages[at..=at])
    }

    pub fn language_of(&self, path: &Path) -> Result<&AnyDescription, Diagnostic> {
        match self.languages() {
            // A file of another name may be of another language, which a rewrite could harm.
            [only] if self.chosen.is_some() || path == Path::new("-") => Ok(only),
            all => all.iter().find(|it| it.owns(path)).ok_or_else(|| self.unknown_language()),
        }
    }

    fn unknown_language(&self) -> Diagnostic {
        let names = list(self.all_languages.iter().map(AnyDescription::name), "or");
        let extensions = self.all_languages.iter().flat_map(AnyDescription::extensions);
        let extensions: Vec<_> = extensions.map(|extension| format!(".{extension}")).collect();
        let are = if extensions.len() == 1 { "extension is" } else { "extensions are" };
        files::io_error(format!("its language is not known: pass --lang {names}"))
            .with_note(format!("the known {are} {}", list(extensions, "and")))
    }
}
