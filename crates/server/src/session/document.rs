//! An open document and its language.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use shiner_diagnostics::Diagnostic;
use shiner_format::IndentUnit;
use shiner_tool::Settings;
use shiner_tool::view::{Analysis, AnyDescription, Reader, guard};

use super::snapshot::Snapshot;
use crate::text::Text;
use crate::text::uri::{Location, locate};

/// The placeholder path of a document that is not a file.
pub(super) const NO_PATH: &str = "-";

pub(super) struct Document {
    text: Rc<Text>,
    pub version: Option<i32>,
    /// Whether the client has been sent the current diagnostics.
    pub is_published: bool,
    pub language: AnyDescription,
    /// Whether the file is a [variant](is_variant) of its language, with no diagnostics or edits.
    pub is_variant: bool,
    location: Location,
    /// `Err` if the language panicked while it was set up for this file.
    reader: Result<Box<dyn Reader>, Diagnostic>,
    snapshot: OnceCell<Snapshot>,
}

impl Document {
    /// Picks the language by file name, as the command line does, or else by `language_id`.
    pub fn open(
        uri: &str,
        language_id: &str,
        text: Text,
        languages: &[AnyDescription],
        settings: &Settings,
    ) -> Option<Self> {
        let location = locate(uri);
        let language = (languages.iter().find(|it| it.owns(&location.path)))
            .or_else(|| languages.iter().find(|it| it.name().eq_ignore_ascii_case(language_id)))
            .or(languages.first().filter(|_| languages.len() == 1))?
            .clone();
        let (reader, snapshot) = (reader(&language, &location, settings), OnceCell::new());
        let text = Rc::new(text);
        Some(Document {
            text,
            version: None,
            is_published: false,
            is_variant: is_variant(&location.path, &language),
            language,
            location,
            reader,
            snapshot,
        })
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn text_mut(&mut self) -> &mut Text {
        // Drop the snapshot first, so that `make_mut` need not copy the text.
        (self.snapshot, self.is_published) = (OnceCell::new(), false);
        Rc::make_mut(&mut self.text)
    }

    pub fn reader(&self) -> Result<&dyn Reader, Diagnostic> {
        self.reader.as_deref().map_err(Clone::clone)
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        if self.is_variant { &[] } else { &self.snapshot().diagnostics }
    }

    /// Calls `work` with the parsed text. Returns `Err` if the parser panicked.
    pub fn read<T>(&self, work: impl FnOnce(&dyn Analysis<'_>) -> T) -> Result<T, Diagnostic> {
        self.snapshot().with(work)
    }

    fn snapshot(&self) -> &Snapshot {
        self.snapshot.get_or_init(|| Snapshot::new(self.text.clone(), self.reader()))
    }

    /// Sets the language up again after a project file changed. Returns whether the parse changed.
    pub fn reload(&mut self, settings: &Settings) -> bool {
        self.reader = reader(&self.language, &self.location, settings);
        // Without a snapshot, the client has seen nothing that could be out of date.
        let is_changed = self.snapshot.take().is_some_and(|old| !old.same_result(self.snapshot()));
        self.is_published &= !is_changed;
        is_changed
    }

    /// What `.editorconfig` says, or else the language's default. A text with no file counts as
    /// being in the working folder, as standard input does for `fmt`.
    pub fn indent_unit(&self) -> Result<IndentUnit, String> {
        let extension = self.language.extensions().first().copied().unwrap_or_default();
        let unsaved = Path::new("stdin").with_extension(extension);
        self.language.indent_unit(if self.location.is_file {
            &self.location.path
        } else {
            &unsaved
        })
    }
}

/// Whether the file's extension is one of the language's with something added, as in `A.hsc`,
/// `A.chs` or `A.hs.in`. Editors give the language's id to such a file, but it is a template or a
/// dialect, with syntax that the language does not have.
fn is_variant(path: &Path, language: &AnyDescription) -> bool {
    let Some(extension) = path.extension().filter(|_| !language.owns(path)) else { return false };
    let extension = extension.to_string_lossy();
    let extends = |base: &&str| extension.starts_with(base) || extension.ends_with(base);
    language.owns(&path.with_extension("")) || language.extensions().iter().any(extends)
}

fn reader(
    language: &AnyDescription,
    Location { path, is_file }: &Location,
    settings: &Settings,
) -> Result<Box<dyn Reader>, Diagnostic> {
    let path = match path.file_name() {
        _ if *is_file => path.clone(),
        // Another version of a file, as in a diff view, is read with that file's project.
        _ if path.is_absolute() && language.owns(path) => path.clone(),
        // The language may depend on the file name, but no project applies.
        Some(name) if language.owns(path) => Path::new("/").join(name),
        _ => PathBuf::from(NO_PATH),
    };
    guard(|| language.open(&path, settings))
}
