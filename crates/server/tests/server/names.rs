//! Each request about names.

use serde_json::{Value, json};
use shiner_languages::descriptions;
use shiner_languages::silt::{self, Silt};
use shiner_tool::{Color, Description};

use crate::editor::{Editor, list};
use crate::languages::tiny;
use crate::project::{Project, project, walk};

const LIB: &str = "# Not this.\n\n# The side.\n# In metres.\nunit = unit\ntwice x = x + x\n";
const MAIN: &str = "import lib\narea = \"😀\" * unit * side where side = twice unit\n";

fn two_files() -> Project {
    let mut project =
        project(&[("lib.tiny", LIB), ("main.tiny", MAIN), ("other.tiny", "unit = unit")]);
    project.visit("main.tiny");
    project
}

/// An editor for Haskell and Dhall as the `shiner` program has them, with this file open.
fn built_in(name: &str, text: &str) -> Editor {
    let languages = vec![descriptions::haskell().into(), descriptions::dhall().into()];
    Editor::start(languages, json!({})).with(&format!("file:///nowhere/{name}"), text)
}

fn labels(completions: &Value) -> Vec<&str> {
    list(&completions["items"]).iter().map(|it| it["label"].as_str().unwrap()).collect()
}

fn complete_after(editor: &mut Editor, needle: &str) -> Value {
    let position = editor.find(needle)["end"].clone();
    editor.ask("completion", json!({ "position": position }))
}

#[test]
fn the_capabilities_are_announced_only_with_names() {
    let features = [
        "definition",
        "references",
        "documentHighlight",
        "completion",
        "rename",
        "workspaceSymbol",
    ];
    let (with, mut without) = (project(&[]), Editor::new(json!({})));
    for key in features.map(|it| format!("{it}Provider")) {
        assert!(!with.offered[&key].is_null() && without.offered[&key].is_null(), "{key}");
    }
    assert_eq!(without.call("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32601);

    assert_eq!(with.offered["renameProvider"], true);
    let prepares = json!({ "textDocument": { "rename": { "prepareSupport": true } } });
    let project = Project::start(tiny().names(walk), &[], prepares);
    assert_eq!(project.offered["renameProvider"], json!({ "prepareProvider": true }));
}

#[test]
fn a_definition_is_found_here_or_in_an_import() {
    let mut project = two_files();
    assert_eq!(project.places_at("definition", "side"), ["main.tiny:1:32-36"]);
    assert_eq!(project.places_at("definition", "unit"), ["lib.tiny:4:0-4"]);
    assert_eq!(project.places_at("definition", "lib"), ["lib.tiny:0:0-0"]);
    assert_eq!(project.ask_at("definition", "😀"), Value::Null);
    assert_eq!(project.retype("import gone\na = b").ask_at("definition", "b"), Value::Null);
}

#[test]
fn references_are_found_by_meaning_in_every_file() {
    let mut project = two_files();
    let all = ["lib.tiny:4:0-4", "lib.tiny:4:7-11", "main.tiny:1:14-18", "main.tiny:1:45-49"];
    assert_eq!(project.places_at("references", "unit"), all);

    let mut params = project.at("unit");
    params["context"] = json!({ "includeDeclaration": false });
    let uses = project.ask("references", params);
    assert_eq!(project.places(&uses), all[1..]);
}

#[test]
fn highlights_tell_a_definition_from_a_use() {
    let mut project = two_files();
    let found = project.ask_at("documentHighlight", "side");
    let found =
        list(&found).iter().map(|it| (project.offset(&it["range"]["start"]), it["kind"].clone()));
    let (first, last) = (MAIN.find("side").unwrap(), MAIN.rfind("side").unwrap());
    assert_eq!(Vec::from_iter(found), [(first, json!(2)), (last, json!(3))]);
}

#[test]
fn unsaved_texts_count_until_they_are_closed() {
    let mut project = two_files();
    project.visit("lib.tiny").retype("\n\nunit = unit");
    project.visit("new.tiny").retype("import lib\nb = unit");
    assert_eq!(project.visit("main.tiny").places_at("definition", "unit"), ["lib.tiny:2:0-4"]);
    assert_eq!(project.places_at("references", "unit").last().unwrap(), "new.tiny:1:4-8");

    project.visit("lib.tiny").close();
    project.visit("new.tiny").close();
    assert_eq!(project.visit("main.tiny").places_at("definition", "unit"), ["lib.tiny:4:0-4"]);
    assert_eq!(project.places_at("references", "unit").len(), 4);
}

#[test]
fn a_text_that_is_no_file_has_names_but_stands_for_none() {
    let mut project = two_files();
    let old_version = project.uri_of("lib.tiny").replace("file:", "git:");
    for uri in ["untitled:1", &old_version] {
        project.open(uri, "tiny", "unit = unit\n");
        let found = project.ask_at("references", "unit");
        assert_eq!(Vec::from_iter(list(&found).iter().map(|it| &it["uri"])), [uri, uri]);
        let edit = project.rename("unit", "one");
        assert_eq!(project.after(&edit["result"]["changes"][uri]), "one = one\n");
    }
    assert_eq!(project.visit("main.tiny").places_at("definition", "unit"), ["lib.tiny:4:0-4"]);
}

#[test]
fn a_closed_file_has_an_escaped_uri_and_no_byte_order_mark() {
    let mut project =
        project(&[("é.tiny", "\u{FEFF}unit = unit"), ("a.tiny", "import é\na = unit")]);
    assert_eq!(project.visit("a.tiny").places_at("definition", "unit"), ["%C3%A9.tiny:0:0-4"]);
    let edit = project.rename("unit", "one");
    let edits = &edit["result"]["changes"][project.uri_of("%C3%A9.tiny")];
    project.text = "unit = unit".into();
    assert_eq!(project.after(edits), "one = one");
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_link_keeps_the_clients_spelling() {
    let (mut project, elsewhere) = (two_files(), tempfile::tempdir().unwrap());
    let link = elsewhere.path().join("link");
    std::os::unix::fs::symlink(project.folder.path(), &link).unwrap();
    let (old, new) = (project.uri_of(""), format!("file://{}", link.display()));
    let event = json!({ "added": [{ "uri": new }], "removed": [{ "uri": old }] });
    project.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(project.ask_at("definition", "unit")[0]["uri"], format!("{new}/lib.tiny"));
}

#[test]
fn a_rename_keeps_the_layout_and_writes_nothing() {
    let main = "import lib\nf = unit where a = unit\n               b = a\n";
    let versioned = json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } });
    let mut project = Project::start(tiny().names(walk), &[("lib.tiny", LIB)], versioned);
    let long = "a_name_that_is_longer_than_a_diff_looks_ahead";
    let response = project.visit("main.tiny").retype(main).rename("unit", long);
    let [lib, here] = list(&response["result"]["documentChanges"]) else { panic!("{response}") };

    assert_eq!(here["textDocument"], json!({ "uri": project.uri, "version": 2 }));
    let indent = " ".repeat(11 + long.len());
    let renamed = format!("import lib\nf = {long} where a = {long}\n{indent}b = a\n");
    assert_eq!(project.after(&here["edits"]), renamed);
    let replaced = list(&here["edits"]).iter().map(|it| project.slice(&it["range"]));
    assert_eq!(Vec::from_iter(replaced), ["unit", "unit", ""]);

    assert_eq!(lib["textDocument"], json!({ "uri": project.uri_of("lib.tiny"), "version": null }));
    assert_eq!(project.read("lib.tiny"), LIB);
    assert_eq!(project.visit("lib.tiny").after(&lib["edits"]), LIB.replace("unit", long));
}

#[test]
fn a_refusal_says_where_and_why() {
    let mut project = two_files();
    for (new_name, start, word) in
        [("side", "main.tiny:2:", "`side`"), ("where", "lib.tiny:5:1: ", "same kind")]
    {
        let error = project.rename("unit", new_name)["error"].take();
        let message = error["message"].as_str().unwrap();
        assert!(message.starts_with(start) && message.contains(word), "{message}");
        assert_eq!(error["code"], -32803);
    }
}

#[test]
fn prepare_rename_gives_the_name_or_a_reason() {
    let mut project = two_files();
    assert_eq!(project.ask_at("prepareRename", "nit"), project.find("unit"));
    assert_eq!(project.ask_at("prepareRename", "😀"), Value::Null);
    let params = project.at("lib");
    assert_eq!(
        project.call("textDocument/prepareRename", params)["error"]["message"],
        "main.tiny:1:8: a file is not renamed from its import"
    );
}

#[test]
fn prepare_rename_refuses_a_name_that_can_have_no_other() {
    for (name, text, reason) in [
        ("A.hs", "main = 1", "a program starts there"),
        ("A.hs", "main' = 1\nf = [q| main' |]\n", "this text may use"),
        ("A.hs", "main' = 1\nderive 'main'\n", "this splice"),
        ("a.dhall", "{ main = 1 }", "it is part of a type"),
    ] {
        let pragma = "{-# LANGUAGE TemplateHaskell, QuasiQuotes #-}\n";
        let mut editor = built_in(name, &format!("{pragma}{text}"));
        let position = editor.find("main")["start"].take();
        let params = json!({ "textDocument": { "uri": editor.uri }, "position": position });
        let response = editor.call("textDocument/prepareRename", params);
        let message = response["error"]["message"].as_str().unwrap_or_default();
        assert!(message.contains(reason), "{text}: {response}");
    }
}

#[test]
fn completion_writes_the_backticks_that_a_name_needs() {
    let record = "let r = { `a b` = 1 } in";
    for (name, before, after, completed) in [
        ("a.dhall", "let `my x` = 1 in my", "", "let `my x` = 1 in `my x`"),
        ("a.dhall", "let `my x` = 1 in `my", "`", "let `my x` = 1 in `my x`"),
        ("a.dhall", "let `if` = 1 in [ ", " ]", "let `if` = 1 in [ `if` ]"),
        ("a.dhall", &format!("{record} r."), "", &format!("{record} r.`a b`")),
        ("a.dhall", "\\(`a b` : T) -> { `a b` }.a", "", "\\(`a b` : T) -> { `a b` }.`a b`"),
        ("A.hs", "a `plus` b = pl", "", "a `plus` b = plus"),
    ] {
        let mut editor = built_in(name, &format!("{before}{after}"));
        let found = complete_after(&mut editor, before);
        assert_eq!(labels(&found).len(), 1, "{before}: {found}");
        assert_eq!(editor.after(&json!([found["items"][0]["textEdit"]])), completed);
    }
}

#[test]
fn completion_lists_what_is_visible_with_the_nearest_first() {
    let mut project = two_files();
    project.retype(
        "import lib\nf two = tw + \ng w = wherever where wherever = where\n# tw \"\nh = \"tw \"",
    );
    let typed = complete_after(&mut project, "= tw");
    assert_eq!(labels(&typed), ["two", "twice"]);
    assert_eq!(project.slice(&typed["items"][1]["textEdit"]["range"]), "tw");
    assert_eq!((&typed["items"][1]["kind"], &typed["isIncomplete"]), (&json!(3), &json!(true)));

    let untyped = complete_after(&mut project, "+ ");
    let mut all = labels(&untyped);
    all[1..].sort();
    assert_eq!(all, ["two", "f", "g", "h", "twice", "unit"]);
    assert_eq!(untyped["isIncomplete"], false);

    assert_eq!(labels(&complete_after(&mut project, "where wherever = where")), ["wherever"]);
    for nothing in ["# tw", "\"tw", "f tw"] {
        assert_eq!(labels(&complete_after(&mut project, nothing)), [""; 0], "{nothing}");
    }
}

#[test]
fn completion_after_a_qualifier_lists_that_module() {
    let folder = two_files();
    folder.write("Lib.silt", "module Lib where\none : Type\none = one\n");
    let silt = Description::new(Silt::new(), "silt", &["silt"]).names(silt::names);
    let text = "module Main where\nimport Lib\nother = Lib.\n";
    let mut editor =
        Editor::start(vec![silt.into()], json!({})).with(&folder.uri_of("Main.silt"), text);
    let found = complete_after(&mut editor, "Lib.");
    assert_eq!((labels(&found), &found["items"][0]["detail"]), (vec!["one"], &json!("Lib")));
    assert_eq!(
        editor.after(&json!([found["items"][0]["textEdit"]])),
        text.replace("Lib.", "Lib.one")
    );
}

#[test]
fn workspace_symbols_come_with_the_best_fit_first() {
    let text = "t_w_o = a where twofold = a\nnetwork = a\ntwos = a\nTwo = a\nother = a";
    let mut project = project(&[("a.tiny", text)]);
    let found = project.call("workspace/symbol", json!({ "query": "two" }))["result"].take();
    let names = Vec::from_iter(list(&found).iter().map(|it| &it["name"]));
    assert_eq!(names, ["Two", "twos", "network", "t_w_o"]);
    assert_eq!(project.places(&json!([found[0]["location"]])), ["a.tiny:3:0-3"]);
}

#[test]
fn hover_shows_a_definitions_first_line_under_its_comment() {
    let mut project = two_files();
    let hover = project.ask_at("hover", "unit");
    assert_eq!(hover["contents"]["value"], "# The side.\n# In metres.\nunit = unit");
    assert_eq!(hover["range"], project.find("unit"));

    let markdown = json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } });
    let mut project = Project::start(tiny().names(walk), &[], markdown);
    let text = "a = b # Of a.\r\nb = c where\r\n  # Of c.\r\n  c x = x\r\n    + a\r\n";
    project.visit("a.tiny").retype(text);
    for (name, shown) in
        [("b #", "b = c where"), ("c where", "# Of c.\nc x = x"), ("x\r\n", "c x = x")]
    {
        let hover = project.ask_at("hover", name);
        assert_eq!(hover["contents"]["value"], format!("```tiny\n{shown}\n```"));
    }
}

#[test]
fn hover_shows_a_block_comment_whole() {
    for comment in ["{- | One. -}", "{- | One.\n\n  Two {- and -} three.\n-}", "-- a\n{-|b-} "] {
        for header in ["", "module A where\n", "{-# LANGUAGE CPP #-}\n\n"] {
            let mut editor = built_in("A.hs", &format!("{header}{comment}\nf :: Int\nf = f + 1\n"));
            let position = editor.find("f + 1")["start"].take();
            let hover = editor.ask("hover", json!({ "position": position }));
            assert_eq!(hover["contents"]["value"], format!("{}\nf :: Int", comment.trim_end()));
        }
    }
}

#[test]
fn a_name_has_the_colour_of_what_it_is_unless_the_language_knows_better() {
    let language = tiny().names(walk).colors(|it| match it.text() {
        "unit" => Some(Color::Macro),
        "twice" => Some(Color::Variable),
        _ => None,
    });
    let mut project = Project::start(language, &[("lib.tiny", LIB)], json!({}));
    project.visit("a.tiny").retype("import lib\nf x = twice x unit y unknown\ny = y");
    let colors = project.ask("semanticTokens/full", json!({}));
    let legend = &project.offered["semanticTokensProvider"]["legend"]["tokenTypes"];
    let types = list(&colors["data"]).chunks(5).map(|it| &legend[it[3].as_u64().unwrap() as usize]);
    assert_eq!(
        Vec::from_iter(types.filter(|it| *it != "operator")),
        [
            "function",
            "parameter",
            "function",
            "parameter",
            "macro",
            "variable",
            "variable",
            "variable"
        ]
    );
}
