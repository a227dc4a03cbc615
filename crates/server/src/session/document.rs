//! An open document and its language.

use std::cell::{Cell, OnceCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use shiner_diagnostics::Diagnostic;
use shiner_format::IndentUnit;
use shiner_names::{FileId, FileNames};
use shiner_tool::Settings;
use shiner_tool::view::{Analysis, AnyDescription, Dependencies, Project, Reader, guard};

use super::snapshot::Snapshot;
use super::typing::MovedLine;
use super::workspace::Workspace;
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
    pub moved_line: Cell<Option<MovedLine>>,
    /// The path that the language is told.
    path: PathBuf,
    /// Whether it is the file at that path.
    is_file: bool,
    /// `Err` if the language panicked while it was set up for this file.
    reader: Result<Box<dyn Reader>, Diagnostic>,
    snapshot: OnceCell<Snapshot>,
    /// `None` if the language has no names.
    home: Option<Home>,
    checks_names: bool,
    checked: OnceCell<Checked>,
}

/// Where a document is in its project.
pub(super) struct Home {
    pub project: Arc<Project>,
    pub file: FileId,
    /// Its real path.
    pub path: PathBuf,
    /// Whether the projects have its current text.
    pub is_synced: Cell<bool>,
}

impl Home {
    pub fn new(project: Arc<Project>, file: FileId) -> Self {
        Home { path: project.path(file), project, file, is_synced: Cell::new(false) }
    }
}

/// All of a document's diagnostics, as they were last worked out.
struct Checked {
    diagnostics: Vec<Diagnostic>,
    /// `None` if names were not checked.
    dependencies: Option<Dependencies>,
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
        let path = path_to_read(&language, &location);
        Some(Document {
            text: Rc::new(text),
            version: None,
            is_published: false,
            is_variant: is_variant(&location.path, &language),
            reader: guard(|| language.open(&path, settings)),
            language,
            path,
            is_file: location.is_file,
            moved_line: Cell::new(None),
            snapshot: OnceCell::new(),
            home: None,
            checks_names: false,
            checked: OnceCell::new(),
        })
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn text_mut(&mut self) -> &mut Text {
        // Drop the snapshot first, so that `make_mut` need not copy the text.
        (self.snapshot, self.is_published) = (OnceCell::new(), false);
        self.checked.take();
        self.home.iter().for_each(|home| home.is_synced.set(false));
        Rc::make_mut(&mut self.text)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_file(&self) -> bool {
        self.is_file
    }

    pub fn home(&self) -> Option<&Home> {
        self.home.as_ref()
    }

    pub fn set_home(&mut self, home: Option<Home>) {
        (self.home, self.checked, self.is_published) = (home, OnceCell::new(), false);
    }

    /// Its names, if they can be had from the parse that it has.
    pub fn names(&self) -> Option<Arc<FileNames>> {
        guard(|| self.read(|it| it.names())).ok()?.ok()?.map(Arc::new)
    }

    pub fn reader(&self) -> Result<&dyn Reader, Diagnostic> {
        self.reader.as_deref().map_err(Clone::clone)
    }

    /// The diagnostics that depend on no other source file.
    pub fn own_diagnostics(&self) -> &[Diagnostic] {
        if self.is_variant { &[] } else { &self.snapshot().diagnostics }
    }

    /// With those about names, if they are checked.
    pub fn diagnostics(&self, workspace: &Workspace) -> &[Diagnostic] {
        &self.checked.get_or_init(|| self.check(workspace)).diagnostics
    }

    fn check(&self, workspace: &Workspace) -> Checked {
        let mut diagnostics = self.own_diagnostics().to_vec();
        let Some(home) = self.home().filter(|_| self.checks_names) else {
            return Checked { diagnostics, dependencies: None };
        };
        workspace.sync();
        let (found, dependencies) = home.project.check(home.file);
        diagnostics.extend(found);
        diagnostics.sort_by_key(|it| it.range().start);
        Checked { diagnostics, dependencies: Some(dependencies) }
    }

    /// Whether the diagnostics were worked out before a change to another file or to a setting.
    pub fn needs_recheck(&self, workspace: &Workspace) -> bool {
        let Some((checked, home)) = self.checked.get().zip(self.home()) else { return false };
        let Some(dependencies) = &checked.dependencies else { return self.checks_names };
        workspace.sync();
        !self.checks_names || !home.project.is_current(dependencies)
    }

    /// Has the diagnostics worked out again, and returns the old ones.
    pub fn forget_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.checked.take().map(|it| it.diagnostics).unwrap_or_default()
    }

    /// The user's `setting` in the editor comes before `.editorconfig`.
    pub fn choose_name_checks(&mut self, program: &str, setting: Option<bool>) {
        self.checks_names = !self.is_variant
            && setting != Some(false)
            && self.language.checks_names(program, &self.config_path(), setting.is_some())
                == Ok(true);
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
        self.reader = guard(|| self.language.open(&self.path, settings));
        // Without a snapshot, the client has seen nothing that could be out of date.
        let is_changed = self.snapshot.take().is_some_and(|old| !old.same_result(self.snapshot()));
        if is_changed {
            (self.checked, self.is_published) = (OnceCell::new(), false);
        }
        is_changed
    }

    /// What `.editorconfig` says, or else the language's default.
    pub fn indent_unit(&self) -> Result<IndentUnit, String> {
        self.language.indent_unit(&self.config_path())
    }

    /// As [`indent_unit`](Self::indent_unit), with the editor's unit before the language's.
    pub fn indent_unit_or(&self, editors: Option<IndentUnit>) -> Result<IndentUnit, String> {
        self.language.indent_unit_or(&self.config_path(), editors)
    }

    /// What `.editorconfig` says under the name of the `program`.
    pub fn width(&self, program: &str) -> Option<usize> {
        self.language.width(program, &self.config_path()).ok()?
    }

    /// The path to look up in `.editorconfig`. A text with no file counts as being in the working
    /// folder, as standard input does for `fmt`.
    fn config_path(&self) -> PathBuf {
        let extension = self.language.extensions().first().copied().unwrap_or_default();
        if self.is_file { self.path.clone() } else { Path::new("stdin").with_extension(extension) }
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

fn path_to_read(language: &AnyDescription, Location { path, is_file }: &Location) -> PathBuf {
    match path.file_name() {
        _ if *is_file => path.clone(),
        // Another version of a file, as in a diff view, is read with that file's project.
        _ if path.is_absolute() && language.owns(path) => path.clone(),
        // The language may depend on the file name, but no project applies.
        Some(name) if language.owns(path) => Path::new("/").join(name),
        _ => PathBuf::from(NO_PATH),
    }
}
