//! A folder of files in a language with names, and an editor that has it as its workspace.

use std::collections::HashMap;
use std::ops::{Deref, DerefMut};

use serde_json::{Value, json};
use shiner_names::{Builder, Scope, SymbolKind};
use shiner_syntax::{Parse, SyntaxNode};
use shiner_tool::Description;
use tempfile::TempDir;

use crate::editor::{Editor, list, usual};
use crate::languages::{Tiny, Token, tiny};

/// `import lib`, and `name parameters… = words…` with local definitions after `where`.
pub fn walk(parse: &Parse<Token>, names: &mut Builder) {
    parse.root().children().for_each(|node| block(&node, Scope::FILE, names));
    names.export_all(Scope::FILE);
}

fn block(node: &SyntaxNode<Token>, scope: Scope, names: &mut Builder) {
    for item in node.children() {
        let tokens = item.children_with_tokens().filter_map(|it| it.into_token());
        let tokens: Vec<_> =
            tokens.filter(|it| matches!(it.kind(), Token::Word | Token::Operator)).collect();
        let equals = tokens.iter().position(|it| it.text() == "=").unwrap_or(tokens.len());
        let ([name, parameters @ ..], body) = tokens.split_at(equals) else { continue };
        if name.text() == "import" {
            parameters.iter().for_each(|it| _ = names.import(scope, it).unqualified().required());
            continue;
        }
        let kind = if parameters.is_empty() { SymbolKind::Variable } else { SymbolKind::Function };
        names.define(scope, "value", name, kind);
        let inner = names.scope(scope, item.text_range());
        parameters
            .iter()
            .for_each(|it| _ = names.define(inner, "value", it, SymbolKind::Parameter));
        let words = body.iter().filter(|it| it.kind() == Token::Word);
        words.for_each(|word| _ = names.refer(inner, "value", word));
        item.children().for_each(|node| block(&node, inner, names));
    }
}

pub struct Project {
    pub folder: TempDir,
    editor: Editor,
    /// The text and version of each open document but the current one, by URI.
    others: HashMap<String, (String, i32)>,
}

pub fn project(files: &[(&str, &str)]) -> Project {
    Project::start(tiny().names(walk), files, usual())
}

impl Project {
    pub fn start(language: Description<Tiny>, files: &[(&str, &str)], capabilities: Value) -> Self {
        let folder = tempfile::Builder::new().prefix("project").tempdir().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let params = json!({ "capabilities": capabilities, "rootUri": uri_of(&folder) });
        let editor = Editor::start(vec![language.into()], params);
        Project { folder, editor, others: HashMap::new() }
    }

    pub fn uri_of(&self, name: &str) -> String {
        format!("{}/{name}", uri_of(&self.folder))
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.folder.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    /// Makes the file the current document, and opens it if it is not open.
    pub fn visit(&mut self, name: &str) -> &mut Self {
        let (uri, editor) = (self.uri_of(name), &self.editor);
        self.others.insert(editor.uri.clone(), (editor.text.clone(), editor.version));
        match self.others.remove(&uri) {
            Some((text, version)) => (self.uri, self.text, self.version) = (uri, text, version),
            None => {
                let text = std::fs::read_to_string(self.folder.path().join(name));
                self.editor.open(&uri, "", &text.unwrap_or_default());
            }
        }
        self
    }

    pub fn retype(&mut self, text: &str) -> &mut Self {
        self.text = text.into();
        self.change(json!([{ "text": text }]));
        self
    }

    pub fn close(&mut self) {
        let uri = std::mem::take(&mut self.uri);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    }

    /// The parameters for the start of the first `needle` in the current document.
    pub fn at(&self, needle: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri }, "position": self.find(needle)["start"] })
    }

    pub fn ask_at(&mut self, method: &str, needle: &str) -> Value {
        let params = self.at(needle);
        self.ask(method, params)
    }

    /// Each location as `file:line:first-last`, as the protocol counts.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |it: &Value| {
            let name = it["uri"].as_str().unwrap().strip_prefix(&self.uri_of("")).unwrap();
            let (start, end) = (&it["range"]["start"], &it["range"]["end"]);
            format!("{name}:{}:{}-{}", start["line"], start["character"], end["character"])
        };
        list(locations).iter().map(place).collect()
    }

    pub fn places_at(&mut self, method: &str, needle: &str) -> Vec<String> {
        let locations = self.ask_at(method, needle);
        self.places(&locations)
    }

    /// The whole response.
    pub fn rename(&mut self, needle: &str, new_name: &str) -> Value {
        let mut params = self.at(needle);
        params["newName"] = new_name.into();
        self.call("textDocument/rename", params)
    }

    /// The diagnostics that were published since the last look, as `file: message; message`.
    pub fn reports(&mut self) -> Vec<String> {
        let report = |it: Value| {
            let name = it["uri"].as_str().unwrap().rsplit('/').next().unwrap();
            let messages = list(&it["diagnostics"]).iter();
            let first_lines = messages.filter_map(|it| it["message"].as_str()?.lines().next());
            format!("{name}: {}", Vec::from_iter(first_lines).join("; "))
        };
        self.heard("textDocument/publishDiagnostics").into_iter().map(report).collect()
    }
}

fn uri_of(folder: &TempDir) -> String {
    format!(
        "file:///{}",
        folder.path().to_str().unwrap().replace('\\', "/").trim_start_matches('/')
    )
}

impl Deref for Project {
    type Target = Editor;

    fn deref(&self) -> &Editor {
        &self.editor
    }
}

impl DerefMut for Project {
    fn deref_mut(&mut self) -> &mut Editor {
        &mut self.editor
    }
}
