//! The requests about names. Their answers may be in any file of the document's project.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lsp_server::ErrorCode;
use serde_json::Value;
use shiner_names::{Binding, FileId, Files, Occurrence, Resolver};
use shiner_tool::view::{ChangedFile, Project, RenameError};

use super::document::Home;
use super::index::Need;
use super::requests::{Answer, NULL, Request};
use super::workspace::Workspace;
use crate::connection::Failure;
use crate::features::{self, Fit};
use crate::protocol::{Client, Writer, incoming};
use crate::text::{Edit, Text, edits_around};

/// Symbols that fit a query only loosely are listed while there are fewer than this in all.
const ENOUGH_SYMBOLS: usize = 200;

pub(super) const REFERENCES: &str = "textDocument/references";
pub(super) const RENAME: &str = "textDocument/rename";

/// What must be parsed before a request for references or a rename is answered.
pub(super) fn need(request: &Request<'_>) -> Option<Need> {
    let new_name = request.params["newName"].as_str().filter(|it| !it.is_empty());
    let (home, occurrence) = request.name_at_cursor().ok()??;
    let binding = occurrence.binding().filter(|it| it.is_public())?;
    let spellings = binding.spellings_for_rename(new_name.unwrap_or(binding.name()));
    let spellings = spellings.into_iter().map(str::to_owned).collect();
    Some(Need::Uses { project: home.project.clone(), binding: binding.clone(), spellings })
}

impl Request<'_> {
    /// The document's place in its project, which then has every unsaved text.
    pub fn home(&self) -> Option<&Home> {
        self.document.home().inspect(|_| self.workspace.sync())
    }

    pub fn name_at_cursor(&self) -> Result<Option<(&Home, Occurrence)>, Failure> {
        let offset = incoming::position(self.params, self.document.text())?;
        let Some(home) = self.home() else { return Ok(None) };
        Ok(Resolver::new(&*home.project).occurrence_at(home.file, offset).map(|it| (home, it)))
    }

    fn binding_at_cursor(&self) -> Result<Option<(&Home, Binding)>, Failure> {
        Ok(self.name_at_cursor()?.and_then(|(home, it)| Some((home, it.binding()?.clone()))))
    }

    fn view(&self, project: &Project, file: FileId) -> View<'_> {
        View::new(self.workspace, self.out.client, project, file)
    }

    /// An editor shows only the message, so that has the place too.
    fn refusal(&self, project: &Project, RenameError { file, diagnostic }: RenameError) -> Failure {
        let view = self.view(project, file);
        let start = view.text.as_str().floor_char_boundary(view.range(diagnostic.range()).start);
        let line = view.text.line_of(start);
        let column = view.text.as_str()[view.text.line(line).start..start].chars().count();
        let (name, why) = (self.workspace.name_of(project, file), diagnostic.message());
        Failure(ErrorCode::RequestFailed, format!("{name}:{}:{}: {why}", line + 1, column + 1))
    }
}

/// A file as the client sees it, whether it is open or not.
struct View<'a> {
    client: &'a Client,
    uri: String,
    version: Option<i32>,
    text: Cow<'a, Text>,
    /// The bytes of a byte-order mark, which an editor drops as it opens a file.
    dropped: usize,
}

impl<'a> View<'a> {
    fn new(workspace: &'a Workspace, client: &'a Client, project: &Project, file: FileId) -> Self {
        if let Some((uri, document)) = workspace.document_of(project, file) {
            let text = Cow::Borrowed(document.text());
            return View { client, uri: uri.clone(), version: document.version, text, dropped: 0 };
        }
        let source = project.source(file);
        let whole = source.as_ref().map_or("", |source| &source.text);
        let shown = whole.strip_prefix('\u{FEFF}').unwrap_or(whole);
        View {
            client,
            uri: workspace.uri_of(&project.path(file)),
            version: None,
            text: Cow::Owned(Text::new(shown.to_owned(), client.encoding)),
            dropped: whole.len() - shown.len(),
        }
    }

    fn range(&self, range: Range<usize>) -> Range<usize> {
        range.start.saturating_sub(self.dropped)..range.end.saturating_sub(self.dropped)
    }

    fn out(&self) -> Writer<'_> {
        let View { client, uri, version, text, .. } = self;
        Writer { client, program: "", uri, version: *version, text }
    }

    fn place(&self, range: Range<usize>) -> String {
        self.out().place(self.range(range))
    }
}

/// Gives the first place only: with a signature and three clauses, an editor would show a menu.
pub(super) fn definition(request: &Request<'_>) -> Answer {
    let Some((home, occurrence)) = request.name_at_cursor()? else { return Ok(NULL.into()) };
    let defined = occurrence.binding().and_then(|it| Some((it.file(), it.definitions().next()?)));
    Ok(match defined.or(occurrence.imported_file().map(|file| (file, 0..0))) {
        Some((file, range)) => format!("[{}]", request.view(&home.project, file).place(range)),
        None => NULL.into(),
    })
}

pub(super) fn references(request: &Request<'_>) -> Answer {
    let Some((Home { project, file, .. }, binding)) = request.binding_at_cursor()? else {
        return Ok(NULL.into());
    };
    let mut files = vec![*file, binding.file()];
    if binding.is_public() {
        files.extend(project.files_spelling(&Vec::from_iter(binding.spellings())));
    }
    files.sort_by_cached_key(|&file| project.path(file));
    files.dedup();
    let mut found = features::references(project, &binding, &files);
    if request.params["context"]["includeDeclaration"] == false {
        found.retain(|it| !it.is_definition());
    }
    let mut places = Vec::new();
    for in_file in found.chunk_by(|a, b| a.file() == b.file()) {
        let view = request.view(project, in_file[0].file());
        places.extend(in_file.iter().map(|it| view.place(it.range())));
    }
    Ok(format!("[{}]", places.join(",")))
}

pub(super) fn highlights(request: &Request<'_>) -> Answer {
    let Some((home, binding)) = request.binding_at_cursor()? else { return Ok(NULL.into()) };
    Ok(request.out.highlights(features::references(&home.project, &binding, &[home.file])))
}

pub(super) fn completion(request: &Request<'_>) -> Answer {
    let offset = incoming::position(request.params, request.document.text())?;
    let Some(Home { project, file, .. }) = request.home() else { return Ok(NULL.into()) };
    let found = request.document.read(|it| features::completions(project, *file, it, offset))?;
    Ok(request.out.completions(found, |binding| {
        let names = project.names(binding.file()).filter(|_| binding.file() != *file)?;
        names.module().map(str::to_owned)
    }))
}

pub(super) fn prepare_rename(request: &Request<'_>) -> Answer {
    let Some((home, _)) = request.name_at_cursor()? else { return Ok(NULL.into()) };
    let offset = rename_offset(request)?;
    let found = home.project.renamable_at(home.file, offset);
    let (range, _) = found.map_err(|error| request.refusal(&home.project, error))?;
    Ok(request.out.name_range(range))
}

pub(super) fn rename(request: &Request<'_>) -> Answer {
    let Some(Home { project, file, .. }) = request.home() else { return Ok(NULL.into()) };
    let renamed =
        project.rename(*file, rename_offset(request)?, incoming::new_name(request.params)?);
    let changed = renamed.map_err(|error| request.refusal(project, error))?;
    let edit = |ChangedFile { file, old, new_text, replacements }: ChangedFile| {
        let view = request.view(project, file);
        let edits = edits_around(&old.text, &new_text, &replacements).into_iter();
        let edits = edits.map(|it| Edit { range: view.range(it.range), new: it.new });
        view.out().document_edit(&Vec::from_iter(edits))
    };
    Ok(request.out.client.workspace_edit(changed.into_iter().map(edit).collect()).to_string())
}

fn rename_offset(Request { params, document, .. }: &Request<'_>) -> Result<usize, Failure> {
    if document.is_variant {
        let why =
            format!("this file is not plain {}, so it is not changed", document.language.name());
        return Err(Failure(ErrorCode::RequestFailed, why));
    }
    incoming::position(params, document.text())
}

pub(super) fn symbols(workspace: &Workspace, client: &Client, params: &Value) -> Answer {
    let (query, projects) = (incoming::query(params)?, workspace.projects());
    workspace.sync();
    let mut found = Vec::new();
    for (index, project) in projects.iter().enumerate() {
        let symbols = features::symbols(project, query).into_iter();
        found.extend(symbols.map(|(fit, binding)| (fit, index, binding)));
    }
    found.sort_by_key(|&(fit, ..)| fit);
    found.truncate(found.partition_point(|it| it.0 != Fit::Scattered).max(ENOUGH_SYMBOLS));

    let mut views = HashMap::new();
    let symbols = found.into_iter().filter_map(|(_, index, binding)| {
        let (project, file) = (&*projects[index], binding.file());
        let view = views
            .entry((index, file))
            .or_insert_with(|| View::new(workspace, client, project, file));
        let range = view.range(binding.definitions().next()?);
        Some(view.out().symbol(&binding, range, project.names(file)?.module()))
    });
    // One project may be inside another.
    let mut seen = HashSet::new();
    let symbols: Vec<_> = symbols.filter(|it| seen.insert(it.clone())).collect();
    Ok(format!("[{}]", symbols.join(",")))
}
