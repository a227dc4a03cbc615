//! The server's state, and what each message does to it. Messages are handled in order.

mod document;
mod preferences;
mod requests;
mod snapshot;

use std::collections::{BTreeMap, HashSet};

use lsp_server::{ErrorCode, Message, Response};
use serde_json::{Value, json};
use shiner_tool::Settings;
use shiner_tool::view::{AnyDescription, guard};

use crate::connection::{Failure, Link, to_json};
use crate::protocol::{Client, Writer, incoming};
use crate::text::Text;
use document::Document;
use preferences::Preferences;
use requests::{Answer, NULL, Request};

const PUBLISH: &str = "textDocument/publishDiagnostics";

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
    documents: BTreeMap<String, Document>,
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
            program,
            link,
            stage: Stage::Starting,
            client: Client::default(),
            documents: BTreeMap::new(),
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
                self.catch_up();
                let answer = guard(|| self.handle_request(&it.method, &it.params));
                self.link.respond(it.id, answer.unwrap_or_else(|panic| Err(panic.into())));
            }
            Message::Notification(it) => {
                self.link.dequeue(&it);
                let outcome = guard(|| self.handle_notification(&it.method, &it.params));
                if let Err(Failure(_, why)) = outcome.unwrap_or_else(|panic| Err(panic.into())) {
                    self.link.log(&format!("{}: {why}", it.method));
                }
            }
            Message::Response(Response { id, response_result }) => {
                if self.configuration_request.take_if(|sent| id == (*sent).into()).is_some()
                    && let Ok(sections) = response_result
                {
                    let found = (0..2).find_map(|index| self.read_preferences(&sections[index]));
                    self.set_preferences(found.unwrap_or_default());
                }
            }
        }
    }

    /// Polls the project files, and publishes diagnostics for each document with no queued edit.
    pub fn catch_up(&mut self) {
        if self.stage != Stage::Serving {
            return;
        }
        self.poll_projects();
        for (uri, document) in self.documents.iter_mut().filter(|_| !self.client.pulls_diagnostics)
        {
            if document.is_published || self.link.is_stale(uri) {
                continue;
            }
            let out = writer(&self.client, &self.program, uri, document);
            let params = out.pushed(document.diagnostics());
            // An edit may have come during the parse.
            if !self.link.is_stale(uri) {
                self.link.notify(PUBLISH, &params);
                document.is_published = true;
            }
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
                Ok(to_json(
                    self.client.initialize_result(&self.program.name, &self.program.version),
                ))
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
                self.stage = Stage::ShutDown;
                Ok(NULL.into())
            }
            _ => self.handle_document_request(method, params),
        }
    }

    fn handle_document_request(&self, method: &str, params: &Value) -> Answer {
        let unknown =
            || Failure(ErrorCode::MethodNotFound, format!("there is no method `{method}`"));
        let (handler, uri) =
            (requests::handler(method).ok_or_else(unknown)?, incoming::uri(params)?);
        let Some(document) = self.documents.get(uri) else {
            // Editors also ask about files in other languages, and would show an error to the user.
            let no_report = r#"{"kind":"full","items":[]}"#;
            return Ok(if method == "textDocument/diagnostic" { no_report } else { NULL }.into());
        };
        let (preferences, settings) = (self.preferences, &self.program.settings);
        let out = writer(&self.client, &self.program, uri, document);
        handler(&Request { params, document, preferences, settings, out })
    }

    fn handle_notification(&mut self, method: &str, params: &Value) -> Result<(), Failure> {
        match method {
            _ if self.stage != Stage::Serving => {}
            "initialized" => self.request_preferences(),
            "workspace/didChangeConfiguration" => {
                match self.read_preferences(&params["settings"]) {
                    None if self.client.has_configuration => self.request_preferences(),
                    pushed => {
                        self.configuration_request = None;
                        self.set_preferences(pushed.unwrap_or_default());
                    }
                }
            }
            // Polling compares modification times, which may be too coarse to show this change.
            "workspace/didChangeWatchedFiles" => self.reload_projects(),
            "textDocument/didOpen" => self.open(params)?,
            "textDocument/didChange" => {
                if let Some(document) = self.documents.get_mut(incoming::uri(params)?) {
                    document.version = incoming::version(params);
                    incoming::apply_changes(params, document.text_mut())?;
                }
            }
            "textDocument/didClose" => {
                let uri = incoming::uri(params)?;
                if let Some(closed) = self.documents.remove(uri)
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
        self.documents.remove(uri);
        let document = Document::open(uri, language_id, text, languages, settings);
        let mut document = document.ok_or_else(|| {
            let known = languages.iter().map(AnyDescription::name).collect::<Vec<_>>().join(", ");
            let why = format!("{uri} is in none of this server's languages, which are {known}");
            Failure(ErrorCode::InvalidParams, why)
        })?;
        document.version = incoming::version(params);
        self.documents.insert(uri.to_owned(), document);
        Ok(())
    }

    /// The server polls the project files itself, since not every client can watch them.
    fn poll_projects(&mut self) {
        if self.program.settings.have_projects_changed() {
            self.reload_projects();
        }
        for unread in self.program.settings.take_unread_projects() {
            let warning = format!("{}: {}", unread.path.display(), unread.warning);
            if self.warned_of_projects.insert(warning.clone()) {
                self.link.warn(&warning);
            }
        }
    }

    fn reload_projects(&mut self) {
        let settings = &self.program.settings;
        settings.forget_projects();
        let changed = self.documents.values_mut().map(|it| it.reload(settings)).filter(|&it| it);
        if changed.count() > 0 {
            let pulls = self.client.pulls_diagnostics;
            self.refresh("diagnostic", pulls && self.client.refreshes_diagnostics);
            self.refresh("inlayHint", self.client.refreshes_hints);
            self.refresh("semanticTokens", self.client.refreshes_colors);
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
    }

    fn request_preferences(&mut self) {
        if self.client.has_configuration {
            // The second item asks for the root section, where settings may have no prefix.
            let params = json!({ "items": [{ "section": self.program.name }, {}] });
            self.configuration_request =
                Some(self.send_request("workspace/configuration", Some(params)));
        }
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
