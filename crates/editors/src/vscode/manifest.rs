//! The extension's `package.json`.

use std::path::Path;

use serde_json::{Value, json};
use shiner_format::IndentUnit;
use shiner_tool::Call;
use shiner_tool::view::{AnyDescription, global_flags};

use crate::naming::{is_well_known, qualified, slug, title};

/// One of the program's languages, as VS Code knows it.
pub struct Language<'a> {
    pub description: &'a AnyDescription,
    id: String,
    title: String,
    /// Whether the manifest claims its files. Of two claims VS Code takes the later, so a language
    /// that the user may have makes none. The client then takes the files that nothing has claimed.
    claims_files: bool,
}

impl<'a> Language<'a> {
    pub fn new(program: &str, description: &'a AnyDescription) -> Self {
        let (name, claims_files) = (description.name(), !is_well_known(description));
        let (id, title) = match claims_files {
            true => (slug(name), title(name)),
            false => (qualified(program, description), format!("{} ({program})", title(name))),
        };
        Language { description, id, title, claims_files }
    }

    pub fn scope(&self) -> String {
        format!("source.{}", self.id)
    }

    pub fn grammar_file(&self) -> String {
        format!("{}.tmLanguage.json", self.id)
    }

    pub fn configuration_file(&self) -> String {
        format!("{}.language-configuration.json", self.id)
    }

    fn extensions(&self) -> Vec<String> {
        self.description.extensions().iter().map(|it| format!(".{it}")).collect()
    }

    fn declaration(&self) -> Value {
        json!({
            "id": self.id,
            "aliases": [self.title],
            "extensions": if self.claims_files { self.extensions() } else { Vec::new() },
            "configuration": format!("./{}", self.configuration_file()),
        })
    }

    fn grammar(&self) -> Value {
        let path = format!("./{}", self.grammar_file());
        json!({ "language": self.id, "scopeName": self.scope(), "path": path })
    }

    /// The server indents a new line as formatting on type, which is off by default. In a file with
    /// no indent yet it takes the editor's unit, which should be the one that `fmt` uses.
    fn defaults(&self) -> (String, Value) {
        let mut defaults = json!({ "editor.formatOnType": true, "editor.insertSpaces": false });
        let unit = self.description.indent_unit(Path::new("-")).unwrap_or_default();
        if let IndentUnit::Spaces(count) = unit {
            defaults["editor.insertSpaces"] = json!(true);
            defaults["editor.tabSize"] = json!(count);
        }
        (format!("[{}]", self.id), defaults)
    }

    fn for_client(&self) -> Value {
        json!({ "id": self.id, "name": self.description.name(), "extensions": self.extensions() })
    }
}

pub fn manifest(call: &Call<'_>, languages: &[Language<'_>]) -> Value {
    let (program, name) = (call.name, slug(call.name));
    let each = |part: fn(&Language<'_>) -> Value| Value::from_iter(languages.iter().map(part));
    let titles: Vec<_> = languages.iter().map(|it| title(it.description.name())).collect();
    let mut events: Vec<_> = languages.iter().map(|it| format!("onLanguage:{}", it.id)).collect();
    events.extend(["onLanguage:plaintext".into(), "onStartupFinished".into()]);
    let package =
        format!("vsce package --allow-missing-repository --skip-license --out {name}.vsix");
    json!({
        "name": name,
        "displayName": program,
        "description": format!("Language support for {}", titles.join(", ")),
        "version": semantic_version(call.version),
        "publisher": name,
        "categories": ["Programming Languages", "Formatters"],
        "engines": { "vscode": "^1.82.0" },
        "main": "./extension.js",
        "activationEvents": events,
        "capabilities": {
            "untrustedWorkspaces": {
                "supported": "limited",
                "description": "An untrusted workspace cannot choose the program or its arguments.",
                "restrictedConfigurations": [format!("{program}.path"), format!("{program}.arguments")],
            },
        },
        "contributes": {
            "languages": each(|it| it.declaration()),
            "grammars": each(|it| it.grammar()),
            "configurationDefaults": Value::from_iter(languages.iter().map(Language::defaults)),
            "configuration": { "title": program, "properties": settings(call) },
        },
        "server": { "program": program, "languages": each(|it| it.for_client()) },
        "scripts": { "package": format!("npm install --ignore-scripts && {package}") },
        "dependencies": { "vscode-languageclient": "^9.0.1" },
        "devDependencies": { "@vscode/vsce": "^3.9.0" },
    })
}

fn settings(call: &Call<'_>) -> Value {
    let program = call.name;
    let settings = [
        (
            "path",
            json!({
                "description": "The program: a name on the PATH, or a path, which may be relative to the workspace.",
                "type": "string", "default": program, "scope": "machine-overridable",
            }),
        ),
        (
            "arguments",
            json!({
                "description": "Flags to pass after `lsp`.",
                "type": "array", "items": { "type": "string" }, "default": global_flags(call),
            }),
        ),
        (
            "otherLanguages",
            json!({
                "description": "The ids of other extensions' languages whose files the server reads too.",
                "type": "array", "items": { "type": "string" }, "default": [],
            }),
        ),
        (
            "inlayHints",
            json!({
                "description": "Show the braces and semicolons that layout inserts.",
                "type": "boolean", "default": true,
            }),
        ),
        (
            "names",
            json!({
                "description": "Report unknown names and unused bindings. By default, .editorconfig decides.",
                "type": ["boolean", "null"], "default": null,
            }),
        ),
        (
            "width",
            json!({
                "description": "The width to which formatting wraps lines. With none, line breaks are kept.",
                "type": ["integer", "null"], "minimum": 1, "default": null,
            }),
        ),
        (
            "indent",
            json!({
                "description": "A number of spaces, or \"tab\". With none, .editorconfig or the language decides.",
                "type": ["integer", "string", "null"], "default": null,
            }),
        ),
    ];
    settings.into_iter().map(|(key, setting)| (format!("{program}.{key}"), setting)).collect()
}

/// VS Code takes exactly three numbers, and a program's version may be any text.
fn semantic_version(version: &str) -> String {
    let numbers = version.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok());
    let numbers = numbers.chain([0u32; 3]).take(3);
    numbers.map(|it| it.to_string()).collect::<Vec<_>>().join(".")
}
