//! An open document and its language.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use shiner_diagnostics::Diagnostic;
use shiner_format::IndentUnit;
use shiner_tool::Settings;
use shiner_tool::view::{Analysis, AnyDescription, Reader, guard};

use super::reading::Reading;
use crate::text::Text;
use crate::text::uri::{Place, place};

/// The path of a text that has none.
pub(super) const NO_PATH: &str = "-";

pub(super) struct Document {
    text: Rc<Text>,
    pub version: Option<i32>,
    /// Whether the client has been sent the present diagnostics.
    pub is_published: bool,
    pub language: AnyDescription,
    /// Whether it is only [like its language](is_variant). It then gets no diagnostics or edits.
    pub is_variant: bool,
    place: Place,
    /// The error is a panic in making the language.
    reader: Result<Box<dyn Reader>, Diagnostic>,
    reading: OnceCell<Reading>,
}

impl Document {
    /// Its name gives its language, as on the command line; failing that, the editor does.
    pub fn open(
        uri: &str,
        language_id: &str,
        text: Text,
        languages: &[AnyDescription],
        settings: &Settings,
    ) -> Option<Self> {
        let place = place(uri);
        let language = (languages.iter().find(|it| it.owns(&place.path)))
            .or_else(|| languages.iter().find(|it| it.name().eq_ignore_ascii_case(language_id)))
            .or(languages.first().filter(|_| languages.len() == 1))?
            .clone();
        let (reader, reading) = (reader(&language, &place, settings), OnceCell::new());
        let text = Rc::new(text);
        Some(Document {
            text,
            version: None,
            is_published: false,
            is_variant: is_variant(&place.path, &language),
            language,
            place,
            reader,
            reading,
        })
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn text_mut(&mut self) -> &mut Text {
        // With the reading gone, the text has one owner and is not copied.
        (self.reading, self.is_published) = (OnceCell::new(), false);
        Rc::make_mut(&mut self.text)
    }

    pub fn reader(&self) -> Result<&dyn Reader, Diagnostic> {
        self.reader.as_deref().map_err(Clone::clone)
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        if self.is_variant { &[] } else { &self.reading().diagnostics }
    }

    /// What `work` makes of the parsed text. The error is a panic in parsing it.
    pub fn read<T>(&self, work: impl FnOnce(&dyn Analysis<'_>) -> T) -> Result<T, Diagnostic> {
        self.reading().with(work)
    }

    fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| Reading::new(self.text.clone(), self.reader()))
    }

    /// Makes the language again, for a changed project. Says whether the text now reads otherwise.
    pub fn reload(&mut self, settings: &Settings) -> bool {
        self.reader = reader(&self.language, &self.place, settings);
        // What has not been read yet has not been shown.
        let is_changed = self.reading.take().is_some_and(|old| !old.is_like(self.reading()));
        self.is_published &= !is_changed;
        is_changed
    }

    /// What `.editorconfig` says, or else the language's default. A text with no file counts as
    /// being in the working folder, as standard input does for `fmt`.
    pub fn indent_unit(&self) -> Result<IndentUnit, String> {
        let extension = self.language.extensions().first().copied().unwrap_or_default();
        let unsaved = Path::new("stdin").with_extension(extension);
        self.language.indent_unit(if self.place.is_file { &self.place.path } else { &unsaved })
    }
}

/// Whether the file's extension is one of the language's with something added, as in `A.hsc`,
/// `A.chs` or `A.hs.in`. Editors give the language's id to such a file, but it is a template or a
/// dialect, with syntax that the language does not have.
fn is_variant(path: &Path, language: &AnyDescription) -> bool {
    let Some(extension) = path.extension().filter(|_| !language.owns(path)) else { return false };
    let extension = extension.to_string_lossy();
    let extends = |own: &&str| extension.starts_with(own) || extension.ends_with(own);
    language.owns(&path.with_extension("")) || language.extensions().iter().any(extends)
}

fn reader(
    language: &AnyDescription,
    Place { path, is_file }: &Place,
    settings: &Settings,
) -> Result<Box<dyn Reader>, Diagnostic> {
    let path = match path.file_name() {
        _ if *is_file => path.clone(),
        // Another version of a file, as in a diff view, is read with that file's project.
        _ if path.is_absolute() && language.owns(path) => path.clone(),
        // Its name may matter to its language, but no project is around it.
        Some(name) if language.owns(path) => Path::new("/").join(name),
        _ => PathBuf::from(NO_PATH),
    };
    guard(|| language.open(&path, settings))
}
