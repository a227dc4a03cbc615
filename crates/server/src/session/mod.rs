//! The server's state, and what each message does to it. Messages are handled in order.

mod document;
mod preferences;
mod reading;
mod requests;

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
    /// From `initializationOptions`. They hold where the later ones say nothing.
    first_preferences: Preferences,
    preferences: Preferences,
    /// The id of the server's last request, and of the one for settings that is still awaited.
    last_id: i32,
    awaited: Option<i32>,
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
            first_preferences: Preferences::default(),
            preferences: Preferences::default(),
            last_id: 0,
            awaited: None,
            warned_of_projects: HashSet::new(),
        }
    }

    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Request(it) if !self.link.is_wanted(&it.id) => {}
            Message::Request(it) => {
                self.catch_up();
                let answer = guard(|| self.answer(&it.method, &it.params));
                self.link.answer(it.id, answer.unwrap_or_else(|panic| Err(panic.into())));
            }
            Message::Notification(it) => {
                self.link.take(&it);
                let outcome = guard(|| self.notice(&it.method, &it.params));
                if let Err(Failure(_, why)) = outcome.unwrap_or_else(|panic| Err(panic.into())) {
                    self.link.log(&format!("{}: {why}", it.method));
                }
            }
            Message::Response(Response { id, response_result }) => {
                if self.awaited.take_if(|awaited| id == (*awaited).into()).is_some()
                    && let Ok(sections) = response_result
                {
                    let found = (0..2).find_map(|index| self.read_preferences(&sections[index]));
                    self.prefer(found.unwrap_or_default());
                }
            }
        }
    }

    /// Looks at the project files, and publishes for each document that has no newer edit waiting.
    pub fn catch_up(&mut self) {
        if self.stage != Stage::Serving {
            return;
        }
        self.follow_projects();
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

    fn answer(&mut self, method: &str, params: &Value) -> Answer {
        let refuse = |code, why: &str| Err(Failure(code, why.to_owned()));
        match (self.stage, method) {
            (Stage::Starting, "initialize") => {
                (self.stage, self.client) = (Stage::Serving, Client::new(params));
                self.preferences =
                    self.read_preferences(&params["initializationOptions"]).unwrap_or_default();
                self.first_preferences = self.preferences;
                Ok(to_json(self.client.offer(&self.program.name, &self.program.version)))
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
            _ => self.answer_about_document(method, params),
        }
    }

    fn answer_about_document(&self, method: &str, params: &Value) -> Answer {
        let unknown =
            || Failure(ErrorCode::MethodNotFound, format!("there is no method `{method}`"));
        let (handler, uri) =
            (requests::handler(method).ok_or_else(unknown)?, incoming::uri(params)?);
        let Some(document) = self.documents.get(uri) else {
            // An editor shows an error to its user, and asks about files of any language.
            let no_report = r#"{"kind":"full","items":[]}"#;
            return Ok(if method == "textDocument/diagnostic" { no_report } else { NULL }.into());
        };
        let (preferences, settings) = (self.preferences, &self.program.settings);
        let out = writer(&self.client, &self.program, uri, document);
        handler(&Request { params, document, preferences, settings, out })
    }

    fn notice(&mut self, method: &str, params: &Value) -> Result<(), Failure> {
        match method {
            _ if self.stage != Stage::Serving => {}
            "initialized" => self.ask_for_preferences(),
            "workspace/didChangeConfiguration" => {
                match self.read_preferences(&params["settings"]) {
                    None if self.client.has_configuration => self.ask_for_preferences(),
                    pushed => {
                        self.awaited = None;
                        self.prefer(pushed.unwrap_or_default());
                    }
                }
            }
            // A file system's clock may be too coarse to show a change.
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

    /// The files are looked at here, since not every client can watch them.
    fn follow_projects(&mut self) {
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
        Preferences::find(settings, &self.program.name, |complaint| self.link.warn(&complaint))
    }

    fn prefer(&mut self, new: Preferences) {
        let old = std::mem::replace(&mut self.preferences, new.or(self.first_preferences));
        if old.shows_hints.unwrap_or(true) != self.preferences.shows_hints.unwrap_or(true) {
            self.refresh("inlayHint", self.client.refreshes_hints);
        }
    }

    fn ask_for_preferences(&mut self) {
        if self.client.has_configuration {
            // The second item is all the settings, for those that are under no name.
            let params = json!({ "items": [{ "section": self.program.name }, {}] });
            self.awaited = Some(self.ask("workspace/configuration", Some(params)));
        }
    }

    fn refresh(&mut self, feature: &str, is_supported: bool) {
        if is_supported {
            self.ask(&format!("workspace/{feature}/refresh"), None);
        }
    }

    fn ask(&mut self, method: &str, params: Option<Value>) -> i32 {
        self.last_id = self.last_id.wrapping_add(1);
        self.link.ask(self.last_id, method, params);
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
