//! A client with one document. It counts positions in its own, simple way.

use serde_json::{Value, json};
use shiner_server::InProcess;
use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;

pub struct Editor {
    pub server: InProcess,
    pub offered: Value,
    pub uri: String,
    pub text: String,
    pub version: i32,
    /// What the server has sent, other than the answers to [`Editor::ask`].
    inbox: Vec<Value>,
}

/// The capabilities for code actions and related places, and no others.
pub fn usual() -> Value {
    json!({ "textDocument": {
        "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
        "publishDiagnostics": { "relatedInformation": true },
    } })
}

/// An editor with the [`usual`] capabilities, and this file open.
pub fn open(name: &str, text: &str) -> Editor {
    Editor::new(usual()).with(&format!("file:///nowhere/{name}"), text)
}

impl Editor {
    pub fn new(capabilities: Value) -> Self {
        Self::start(crate::languages::all(), json!({ "capabilities": capabilities }))
    }

    pub fn start(languages: Vec<AnyDescription>, params: Value) -> Self {
        let server = InProcess::new("shiner", languages, Settings::default());
        let (uri, text) = Default::default();
        let mut editor =
            Editor { server, offered: Value::Null, uri, text, version: 0, inbox: vec![] };
        editor.offered = editor.call("initialize", params)["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn with(mut self, uri: &str, text: &str) -> Self {
        self.open(uri, "", text);
        self
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        (self.uri, self.text, self.version) = (uri.into(), text.into(), 1);
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn send(&mut self, message: Value) {
        self.server.send(message.to_string());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn received(&mut self) -> Vec<Value> {
        let new = self.server.run().into_iter().map(|it| serde_json::from_str(&it).unwrap());
        self.inbox.drain(..).chain(new).collect()
    }

    /// The parameters of each message of this `method` since the last look.
    pub fn heard(&mut self, method: &str) -> Vec<Value> {
        let all = self.received().into_iter();
        all.filter(|it| it["method"] == method).map(|mut it| it["params"].take()).collect()
    }

    /// The one set of diagnostics that has been published since the last look.
    pub fn published(&mut self) -> Value {
        let [mut only] = self.heard("textDocument/publishDiagnostics").try_into().unwrap();
        assert_eq!((&only["uri"], &only["version"]), (&json!(self.uri), &json!(self.version)));
        only["diagnostics"].take()
    }

    /// The whole response.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({ "jsonrpc": "2.0", "id": "call", "method": method, "params": params }));
        self.inbox = self.received();
        self.inbox.remove(self.inbox.iter().position(|it| it["id"] == "call").unwrap())
    }

    /// The result of a request about the document.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        let response = self.call(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Each place in the text that has a position.
    pub fn places(&self) -> Vec<(usize, (usize, usize))> {
        let is_utf8 = self.offered["positionEncoding"] == "utf-8";
        let (mut places, mut line, mut column) = (vec![(0, (0, 0))], 0, 0);
        for (at, character) in self.text.char_indices() {
            match character {
                '\r' if self.text[at + 1..].starts_with('\n') => continue,
                '\r' | '\n' => (line, column) = (line + 1, 0),
                _ => column += if is_utf8 { character.len_utf8() } else { character.len_utf16() },
            }
            places.push((at + character.len_utf8(), (line, column)));
        }
        places
    }

    pub fn position(&self, offset: usize) -> Value {
        let (_, (line, column)) = self.places().into_iter().find(|it| it.0 == offset).unwrap();
        json!({ "line": line, "character": column })
    }

    pub fn offset(&self, position: &Value) -> usize {
        let number = |key| position[key].as_u64().unwrap() as usize;
        let wanted = (number("line"), number("character"));
        self.places().into_iter().find(|it| it.1 == wanted).expect("a place in the text").0
    }

    /// The range of the first `needle`.
    pub fn find(&self, needle: &str) -> Value {
        let start = self.text.find(needle).unwrap();
        json!({ "start": self.position(start), "end": self.position(start + needle.len()) })
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    /// The text as `edits` would leave it.
    pub fn after(&self, edits: &Value) -> String {
        let (mut new, mut copied) = (String::new(), 0);
        for edit in list(edits) {
            new += &self.text[copied..self.offset(&edit["range"]["start"])];
            new += edit["newText"].as_str().unwrap();
            copied = self.offset(&edit["range"]["end"]);
        }
        new + &self.text[copied..]
    }

    /// The text with the hints in `range` written in.
    pub fn hinted(&mut self, range: Value) -> String {
        let hints = self.ask("inlayHint", json!({ "range": range }));
        let edit = |it: &Value| {
            let range = json!({ "start": it["position"], "end": it["position"] });
            json!({ "range": range, "newText": it["label"] })
        };
        self.after(&list(&hints).iter().map(edit).collect())
    }

    pub fn formatted(&mut self) -> String {
        let edits = self.ask("formatting", json!({ "options": { "tabSize": 8 } }));
        self.after(&edits)
    }

    /// The text after each code action of this kind at `needle`.
    pub fn acted(&mut self, kind: &str, needle: &str) -> Vec<String> {
        let params = json!({ "range": self.find(needle), "context": { "only": [kind] } });
        let actions = self.ask("codeAction", params);
        list(&actions).iter().map(|it| self.after(&it["edit"]["changes"][&self.uri])).collect()
    }
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}"))
}

pub fn codes(diagnostics: &Value) -> Vec<&str> {
    list(diagnostics).iter().map(|it| it["code"].as_str().unwrap()).collect()
}

pub fn everything() -> Value {
    json!({ "start": { "line": 0, "character": 0 }, "end": { "line": u32::MAX, "character": 0 } })
}
