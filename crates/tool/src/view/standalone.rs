//! A text on its own, with no project files and no `.editorconfig`, as the playground reads it.

use std::path::Path;

use shiner_diagnostics::Diagnostic;
use shiner_format::Rewrite;

use super::{AnyDescription, Reader};
use crate::files::{Input, Source, Strays};
use crate::settings::Settings;

/// A file's language, set up without a look at the file system.
pub struct Standalone {
    pub language: AnyDescription,
    path: Box<Path>,
    settings: Settings,
}

impl Standalone {
    pub fn new(language: &AnyDescription, path: &Path, settings: &Settings) -> Self {
        let mut settings = settings.clone();
        settings.ignores_projects = true;
        Standalone { language: language.clone(), path: path.into(), settings }
    }

    pub fn reader(&self) -> Box<dyn Reader> {
        self.language.open(&self.path, &self.settings)
    }

    /// The language as it is for no file, which [`colors`](super::colors::colors) needs.
    pub fn plain_reader(&self) -> Box<dyn Reader> {
        self.language.open(Path::new("-"), &self.settings)
    }

    /// Formats with the language's own unit of indentation.
    pub fn format(&self, text: &str, width: Option<usize>) -> Rewrite {
        self.reader().format(text, self.language.metadata.indent, width)
    }

    /// Whether a width has any effect on [`format`](Self::format).
    pub fn can_wrap(&self) -> bool {
        self.language.metadata.can_wrap
    }

    pub fn checks_names(&self) -> bool {
        self.language.metadata.checks_names
    }

    pub fn sample(&self) -> &'static str {
        self.language.metadata.sample
    }

    /// The file's text, decoded as every command decodes it. Where the language allows bytes that
    /// are not UTF-8, each becomes U+FFFD.
    pub fn read(&self) -> Result<String, Diagnostic> {
        let Source { text, fault, strays, .. } =
            Source::decode(Input::file(self.path.to_path_buf()).read()?);
        match fault.or_else(|| strays.error(&text, &self.reader().stray_byte_places(&text))) {
            Some(error) => Err(error),
            None if strays.is_empty() => Ok(text),
            None => Ok(Strays::shown(&text)),
        }
    }
}
