//! The server's state, and what each message does to it. Messages are handled in order, but
//! for a request that waits for the index.

mod disk;
mod document;
mod index;
mod navigation;
mod preferences;
mod requests;
mod snapshot;
mod typing;
mod waiting;
mod workspace;

use std::collections::HashSet;

use lsp_server::{ErrorCode, Message, Response};
use serde_json::{Value, json};
use shiner_tool::Settings;
use shiner_tool::view::{AnyDescription, guard};

use crate::connection::{Failure, Link, to_json};
use crate::protocol::{Client, Writer, incoming};
use crate::text::Text;
use document::Document;
use index::Index;
use preferences::Preferences;
use requests::{Answer, NULL, Request};
use workspace::{Workspace, paths_of};

const PUBLISH: &str = "textDocument/publishDiagnostics";
const SYMBOLS: &str = "workspace/symbol";

/// What the server was started with.
pub(crate) struct Program {
    pub name: String,
    pub version: String,
    pub languages: Vec<AnyDescription>,
    pub settings: Settings,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

pub(crate) struct Session {
    program: Program,
    link: Link,
    stage: Stage,
    client: Client,
    workspace: Workspace,
    index: Index,
    /// The requests that wait for files to be parsed, the oldest first.
    waiting: Vec<waiting::Waiting>,
    poll: disk::Poll,
    /// From `initializationOptions`. They are the defaults for later configuration changes.
    initial_preferences: Preferences,
    preferences: Preferences,
    /// The id of the last request that the server sent.
    last_id: i32,
    /// The id of the `workspace/configuration` request that awaits a response.
    configuration_request: Option<i32>,
    warned_of_projects: HashSet<String>,
}

impl Session {
    pub fn new(program: Program, link: Link) -> Self {
        Session {
            workspace: Workspace::new(Vec::new(), &program.languages, &program.settings),
            program,
            link,
            stage: Stage::Starting,
            client: Client::default(),
            index: Index::default(),
            waiting: Vec::new(),
            poll: disk::Poll::default(),
            initial_preferences: Preferences::default(),
            preferences: Preferences::default(),
            last_id: 0,
            configuration_request: None,
            warned_of_projects: HashSet::new(),
        }
    }

    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Request(it) if !self.link.is_pending(&it.id) => {}
            Message::Request(it) => {
                self.catch_up_for(&it.method);
                self.answer_or_wait(it);
            }
            Message::Notification(it) => {
                self.link.dequeue(&it);
                self.drop_overtaken(&it);
                let outcome = guard(|| self.handle_notification(&it.method, &it.params));
                if let Err(Failure(_, why)) = outcome.unwrap_or_else(|panic| Err(panic.into())) {
                    self.link.log(&format!("{}: {why}", it.method));
                }
            }
            Message::Response(Response { id, response_result }) => {
                self.index.bar_created(&json!(id), response_result.is_ok(), &self.link);
                if self.configuration_request.take_if(|sent| id == (*sent).into()).is_some()
                    && let Ok(sections) = response_result
                {
                    let found = (0..2).find_map(|index| self.read_preferences(&sections[index]));
                    self.set_preferences(found.unwrap_or_default());
                }
            }
        }
    }

    /// Whether work in the background will soon give [`catch_up`](Self::catch_up) something to do.
    pub fn is_busy(&self) -> bool {
        self.stage == Stage::Serving && (!self.waiting.is_empty() || self.index.has_bar())
    }

    /// Does what has come due: answers that have waited, progress, changes on disk and diagnostics.
    pub fn catch_up(&mut self) {
        if self.stage == Stage::Serving {
            self.answer_waiting(false);
            self.index.report(&self.link);
            self.poll_disk();
            self.update_diagnostics();
        }
    }

    fn catch_up_for(&mut self, method: &str) {
        match method {
            // The user is typing, and diagnostics can follow.
            "textDocument/completion" | "textDocument/onTypeFormatting"
                if self.stage == Stage::Serving =>
            {
                self.poll_disk()
            }
            _ => self.catch_up(),
        }
    }

    /// Rechecks the documents whose imports have changed, and publishes diagnostics for each document
    /// with no queued edit.
    fn update_diagnostics(&mut self) {
        let mut has_changed = false;
        for uri in Vec::from_iter(self.workspace.documents.keys().cloned()) {
            if !self.link.is_stale(&uri) {
                has_changed |= self.workspace.recheck(&uri);
                self.publish(&uri);
            }
        }
        if has_changed {
            self.refresh_diagnostics();
        }
    }

    fn publish(&mut self, uri: &str) {
        let document = &self.workspace.documents[uri];
        if document.is_published || self.client.pulls_diagnostics {
            return;
        }
        let out = writer(&self.client, &self.program, uri, document);
        let params = out.pushed(document.diagnostics(&self.workspace));
        // An edit may have come during the parse.
        if !self.link.is_stale(uri) {
            self.link.notify(PUBLISH, &params);
            self.workspace.document_mut(uri).is_published = true;
        }
    }

    fn handle_request(&mut self, method: &str, params: &Value) -> Answer {
        let refuse = |code, why: &str| Err(Failure(code, why.to_owned()));
        match (self.stage, method) {
            (Stage::Starting, "initialize") => {
                (self.stage, self.client) = (Stage::Serving, Client::new(params));
                self.preferences =
                    self.read_preferences(&params["initializationOptions"]).unwrap_or_default();
                self.initial_preferences = self.preferences;
                let Program { name, version, languages, settings } = &self.program;
                self.workspace =
                    Workspace::new(paths_of(incoming::folders(params)), languages, settings);
                Ok(to_json(self.client.initialize_result(name, version, self.has_names())))
            }
            (Stage::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (Stage::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            (_, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "the server is already initialized")
            }
            (_, "shutdown") => {
                self.answer_waiting(true);
                self.index.cancel();
                self.stage = Stage::ShutDown;
                Ok(NULL.into())
            }
            (_, SYMBOLS) if self.has_names() => {
                navigation::symbols(&self.workspace, &self.client, params)
            }
            _ => self.handle_document_request(method, params),
        }
    }

    fn handle_document_request(&self, method: &str, params: &Value) -> Answer {
        let unknown =
            || Failure(ErrorCode::MethodNotFound, format!("there is no method `{method}`"));
        let (handler, uri) = (
            requests::handler(method, self.has_names()).ok_or_else(unknown)?,
            incoming::uri(params)?,
        );
        let Some(request) = self.request(uri, params) else {
            // Editors also ask about files in other languages, and would show an error to the user.
            let no_report = r#"{"kind":"full","items":[]}"#;
            return Ok(if method == "textDocument/diagnostic" { no_report } else { NULL }.into());
        };
        handler(&request)
    }

    /// `None` if the document is not open.
    fn request<'a>(&'a self, uri: &'a str, params: &'a Value) -> Option<Request<'a>> {
        let (workspace, document) = (&self.workspace, self.workspace.documents.get(uri)?);
        let (preferences, settings) = (self.preferences, &self.program.settings);
        let out = writer(&self.client, &self.program, uri, document);
        Some(Request { params, document, workspace, preferences, settings, out })
    }

    fn handle_notification(&mut self, method: &str, params: &Value) -> Result<(), Failure> {
        match method {
            _ if self.stage != Stage::Serving => {}
            "initialized" => {
                self.request_preferences();
                self.start_index();
            }
            "workspace/didChangeConfiguration" => {
                match self.read_preferences(&params["settings"]) {
                    None if self.client.has_configuration => self.request_preferences(),
                    pushed => {
                        self.configuration_request = None;
                        self.set_preferences(pushed.unwrap_or_default());
                    }
                }
            }
            "workspace/didChangeWatchedFiles" => {
                self.files_changed(&paths_of(incoming::uris(&params["changes"])))
            }
            "workspace/didChangeWorkspaceFolders" => self.change_folders(&params["event"]),
            "textDocument/didOpen" => self.open(params)?,
            "textDocument/didChange" => {
                if let Some(document) = self.workspace.documents.get_mut(incoming::uri(params)?) {
                    document.version = incoming::version(params);
                    incoming::apply_changes(params, document.text_mut())?;
                }
            }
            "textDocument/didClose" => {
                let uri = incoming::uri(params)?;
                if let Some(closed) = self.workspace.close(uri)
                    && !self.client.pulls_diagnostics
                {
                    let out = writer(&self.client, &self.program, uri, &closed);
                    self.link.notify(PUBLISH, &Writer { version: None, ..out }.pushed(&[]));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, params: &Value) -> Result<(), Failure> {
        let (uri, (language_id, text)) = (incoming::uri(params)?, incoming::opened(params)?);
        let Program { languages, settings, .. } = &self.program;
        let text = Text::new(text.to_owned(), self.client.encoding);
        self.workspace.close(uri);
        let document = Document::open(uri, language_id, text, languages, settings);
        let mut document = document.ok_or_else(|| {
            let known = languages.iter().map(AnyDescription::name).collect::<Vec<_>>().join(", ");
            let why = format!("{uri} is in none of this server's languages, which are {known}");
            Failure(ErrorCode::InvalidParams, why)
        })?;
        document.version = incoming::version(params);
        document.choose_name_checks(&self.program.name, self.preferences.checks_names);
        self.workspace.open(uri.to_owned(), document);
        Ok(())
    }

    fn change_folders(&mut self, event: &Value) {
        let [added, removed] =
            ["added", "removed"].map(|key| paths_of(incoming::uris(&event[key])));
        let kept = self.workspace.folders().filter(|it| !removed.contains(it)).cloned();
        let Program { languages, settings, .. } = &self.program;
        let new = Workspace::new(kept.chain(added).collect(), languages, settings);
        for (uri, document) in std::mem::replace(&mut self.workspace, new).documents {
            self.workspace.open(uri, document);
        }
        self.refresh_diagnostics();
        self.start_index();
    }

    fn has_names(&self) -> bool {
        self.program.languages.iter().any(AnyDescription::has_names)
    }

    fn start_index(&mut self) {
        if self.index.start(self.workspace.indexed()) && self.client.shows_progress {
            let token = self.last_id.wrapping_add(1);
            self.send_request("window/workDoneProgress/create", Some(json!({ "token": token })));
            self.index.await_bar(token);
        }
    }

    fn read_preferences(&self, settings: &Value) -> Option<Preferences> {
        Preferences::find(settings, &self.program.name, |warning| self.link.warn(&warning))
    }

    fn set_preferences(&mut self, new: Preferences) {
        let old = std::mem::replace(&mut self.preferences, new.or(self.initial_preferences));
        if old.shows_hints.unwrap_or(true) != self.preferences.shows_hints.unwrap_or(true) {
            self.refresh("inlayHint", self.client.refreshes_hints);
        }
        self.read_own_settings();
    }

    fn request_preferences(&mut self) {
        if self.client.has_configuration {
            // The second item asks for the root section, where settings may have no prefix.
            let params = json!({ "items": [{ "section": self.program.name }, {}] });
            self.configuration_request =
                Some(self.send_request("workspace/configuration", Some(params)));
        }
    }

    fn refresh_diagnostics(&mut self) {
        self.refresh(
            "diagnostic",
            self.client.pulls_diagnostics && self.client.refreshes_diagnostics,
        );
    }

    fn refresh(&mut self, feature: &str, is_supported: bool) {
        if is_supported {
            self.send_request(&format!("workspace/{feature}/refresh"), None);
        }
    }

    fn send_request(&mut self, method: &str, params: Option<Value>) -> i32 {
        self.last_id = self.last_id.wrapping_add(1);
        self.link.send_request(self.last_id, method, params);
        self.last_id
    }
}

fn writer<'a>(
    client: &'a Client,
    program: &'a Program,
    uri: &'a str,
    document: &'a Document,
) -> Writer<'a> {
    Writer { client, program: &program.name, uri, version: document.version, text: document.text() }
}
