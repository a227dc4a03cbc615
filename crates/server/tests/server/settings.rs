//! Settings from the editor, and from the files around a document.

use std::fs;

use serde_json::{Value, json};
use shiner_format::IndentUnit;
use shiner_languages::silt::Silt;
use shiner_tool::Description;

use crate::editor::{Editor, codes, everything};
use crate::languages;

const TEXT: &str = "module M where\n\nf = long words here where\n  a = 1\n";

fn start(params: Value) -> Editor {
    Editor::start(languages::all(), params).with("file:///nowhere/a.silt", TEXT)
}

fn configure(editor: &mut Editor, settings: Value) {
    editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

fn shows_hints(editor: &mut Editor) -> bool {
    editor.hinted(everything()) != TEXT
}

#[test]
fn settings_are_under_the_programs_name_or_not() {
    let hidden = json!({ "inlayHints": false });
    for settings in [json!({ "shiner": hidden }), hidden] {
        assert!(!shows_hints(&mut start(json!({ "initializationOptions": settings }))));
        let mut editor = start(json!({}));
        configure(&mut editor, settings);
        assert!(!shows_hints(&mut editor));
        configure(&mut editor, json!({ "other": { "inlayHints": false } }));
        assert!(shows_hints(&mut editor));
    }
}

#[test]
fn width_and_indent_are_those_of_fmt() {
    let mut editor = start(json!({ "initializationOptions": { "indent": "tab" } }));
    assert_eq!(editor.formatted(), TEXT.replace("  ", "\t"));
    configure(&mut editor, json!({ "width": 16 }));
    let options = shiner_format::Options::new().indent(shiner_format::IndentUnit::Tab);
    let wrapped = shiner_format::wrap(&shiner_languages::silt::Silt::new(), TEXT, &options, 16);
    assert_eq!(Some(editor.formatted().as_str()), wrapped.text());
    assert!(editor.formatted().lines().count() > TEXT.lines().count());
}

#[test]
fn a_wrong_setting_is_named_and_the_others_hold() {
    let mut editor = start(json!({}));
    configure(&mut editor, json!({ "width": -1, "indent": 4 }));
    let [shown] = editor.heard("window/showMessage").try_into().unwrap();
    assert_eq!(
        shown["message"],
        "the setting `width` is -1, but must be a number of columns above 0"
    );
    assert_eq!(editor.formatted(), TEXT.replace("  ", "    "));
}

#[test]
fn a_client_that_can_be_asked_is_asked() {
    let workspace = json!({ "configuration": true, "inlayHint": { "refreshSupport": true } });
    let mut editor = start(json!({ "capabilities": { "workspace": workspace } }));
    let (hidden, shown) = (json!({ "inlayHints": false }), json!({ "inlayHints": true }));
    for (result, is_shown) in [
        (json!([hidden, shown]), false),
        (json!([null, null]), true),
        (json!([null, hidden]), false),
    ] {
        let received = editor.received();
        let asked = received.iter().find(|it| it["method"] == "workspace/configuration").unwrap();
        assert_eq!(asked["params"], json!({ "items": [{ "section": "shiner" }, {}] }));
        editor.send(json!({ "id": asked["id"], "result": result }));
        assert_eq!(shows_hints(&mut editor), is_shown);
        assert_eq!(editor.heard("workspace/inlayHint/refresh").len(), 1);
        configure(&mut editor, Value::Null);
    }
}

fn uri_in(folder: &tempfile::TempDir, name: &str) -> String {
    let path = folder.path().to_str().unwrap().replace('\\', "/").replace(' ', "%20");
    format!("file:///{}/{name}", path.trim_start_matches('/'))
}

#[test]
fn editorconfig_gives_the_indent_of_a_file_that_is_not_saved() {
    let folder = tempfile::Builder::new().prefix("a b").tempdir().unwrap();
    fs::write(folder.path().join(".editorconfig"), "[*.silt]\nindent_size = 3\n").unwrap();
    let mut editor = Editor::new(json!({})).with(&uri_in(&folder, "a.silt"), TEXT);
    assert_eq!(editor.formatted(), TEXT.replace("  ", "   "));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn editorconfig_gives_the_width_unless_the_user_does() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(".editorconfig"), "[*]\nshiner_width = 16\n").unwrap();
    let mut editor = Editor::new(json!({})).with(&uri_in(&folder, "a.silt"), TEXT);
    let wrapped = shiner_format::wrap(&Silt::new(), TEXT, &shiner_format::Options::new(), 16);
    assert_eq!(Some(editor.formatted().as_str()), wrapped.text());
    configure(&mut editor, json!({ "width": 200 }));
    assert_eq!(editor.formatted(), TEXT);
}

#[test]
fn a_language_s_default_indent_applies_without_editorconfig() {
    let silt = Description::new(Silt::new(), "silt", &["silt"]).style();
    let languages = vec![silt.indent(IndentUnit::Spaces(4)).into()];
    let editor = Editor::start(languages, json!({ "capabilities": {} }));
    let mut editor = editor.with("file:///nowhere/a.silt", TEXT);
    assert_eq!(editor.formatted(), TEXT.replace("  ", "    "));
}

#[test]
fn extensions_follow_the_cabal_file_with_no_word_from_the_client() {
    let folder = tempfile::tempdir().unwrap();
    let cabal = folder.path().join("p.cabal");
    let (uri, text) = (uri_in(&folder, "A.hs"), "f = [q| ( |]\n");
    let mut pushed_to = Editor::new(json!({})).with(&uri, text);
    let mut pulling = Editor::new(json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    }))
    .with(&uri, text);
    assert_ne!(codes(&pushed_to.published()), [""; 0]);
    assert_ne!(codes(&pulling.ask("diagnostic", json!({}))["items"]), [""; 0]);

    for (extension, is_valid) in [("QuasiQuotes", true), ("CPP", false)] {
        fs::write(&cabal, format!("name: p\nlibrary\n  default-extensions: {extension}\n"))
            .unwrap();
        let pushed = pushed_to.published();
        assert_eq!(codes(&pushed).is_empty(), is_valid);
        assert_eq!(pulling.heard("workspace/diagnostic/refresh").len(), 1);
        assert_eq!(pulling.ask("diagnostic", json!({}))["items"], pushed);
    }

    fs::write(&cabal, "name: p\nversion: 1\n").unwrap();
    assert!(pushed_to.received().is_empty(), "the text reads as it did");
}

#[test]
fn another_tools_section_is_ignored() {
    let mut editor = start(json!({}));
    let mut settings = json!({ "indent": { "guides": true }, "inlayHints": {}, "width": [80] });
    configure(&mut editor, settings.clone());
    settings["inlayHints"] = false.into();
    configure(&mut editor, settings);
    assert_eq!(editor.heard("window/showMessage"), [""; 0]);
    assert!(!shows_hints(&mut editor));

    configure(&mut editor, json!({ "shiner": { "indent": {} } }));
    assert_eq!(editor.heard("window/showMessage").len(), 1);
}

#[test]
fn another_version_of_a_file_has_that_files_project() {
    let folder = tempfile::tempdir().unwrap();
    let cabal = "library\n  hs-source-dirs: src\n  default-extensions: QuasiQuotes\n";
    fs::write(folder.path().join("p.cabal"), cabal).unwrap();
    for (scheme, path) in [
        ("git:", "src/A.hs?%7B%22ref%22%3A%22HEAD%22%7D"),
        ("gitlens://7b22", "src/A.hs"),
        ("fugitive://", ".git//0/src/A.hs"),
    ] {
        let uri = uri_in(&folder, path).replacen("file://", scheme, 1);
        let mut editor = Editor::new(json!({})).with(&uri, "f = [q| ( |]\n");
        assert_eq!(editor.published(), json!([]), "{uri}");
    }
}
