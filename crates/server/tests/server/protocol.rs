//! The life of a session, and what it outlives.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use shiner_diagnostics::{Diagnostic, Fix};
use shiner_server::InProcess;
use shiner_tool::{Description, Settings};

use crate::editor::{Editor, codes, everything, list, open, usual};
use crate::languages::{self, Tiny};

fn start(language: Description<Tiny>, text: &str) -> Editor {
    Editor::start(vec![language.into()], json!({ "capabilities": usual() }))
        .with("file:///nowhere/a.tiny", text)
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut server = InProcess::new("shiner", languages::all(), Settings::default());
    for method in ["shutdown", "initialize", "initialize", "nothing", "shutdown", "shutdown"] {
        server.send(json!({ "id": 1, "method": method }).to_string());
    }
    let answers = server.run().into_iter().map(|it| serde_json::from_str::<Value>(&it).unwrap());
    let errors: Value = answers.map(|it| it["error"]["code"].clone()).collect();
    assert_eq!(errors, json!([-32002, null, -32600, -32601, null, -32600]));
}

#[test]
fn a_diagnostic_has_its_code_its_related_places_and_its_fix() {
    let mut editor = open("a.silt", "module M where\nf = g \"😀\" (h a where\n  a = 1\n");
    let diagnostics = editor.published();
    let [error] = list(&diagnostics) else { panic!("{diagnostics}") };
    assert_eq!(error["range"], editor.find("("));
    assert_eq!([&error["code"], &error["severity"]], [&json!("E0303"), &json!(1)]);
    assert_eq!(editor.slice(&error["relatedInformation"][0]["location"]["range"]), "where");
    assert_eq!(editor.acted("quickfix", "("), [editor.text.replace("h a", "h a)")]);
    assert_eq!(editor.acted("quickfix", "module"), [""; 0]);

    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri } }));
    assert_eq!(editor.heard("textDocument/publishDiagnostics")[0]["diagnostics"], json!([]));
}

#[test]
fn a_client_that_pulls_is_not_pushed_to() {
    let capabilities = json!({ "textDocument": { "diagnostic": {} } });
    let mut editor = Editor::new(capabilities).with("file:///a.tiny", "a = (");
    assert!(editor.offered["diagnosticProvider"].is_object());
    assert_eq!(codes(&editor.ask("diagnostic", json!({}))["items"]), ["E0303"]);
    assert_eq!(editor.received(), [(); 0].map(Value::from));
}

#[test]
fn an_edit_names_its_version_where_the_client_checks() {
    let mut capabilities = usual();
    capabilities["workspace"] = json!({ "workspaceEdit": { "documentChanges": true } });
    let mut editor = Editor::new(capabilities).with("file:///a.tiny", "a = (b");
    let actions = editor.ask("codeAction", json!({ "range": everything() }));
    let change = &actions[0]["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"], json!({ "uri": "file:///a.tiny", "version": 1 }));
    assert_eq!(editor.after(&change["edits"]), "a = (b)");
}

#[test]
fn waiting_edits_cost_one_parse_and_no_stale_version_is_published() {
    let parses = Arc::new(AtomicUsize::new(0));
    let counter = parses.clone();
    let count = move |_: &shiner_syntax::Parse<'_, _>| {
        counter.fetch_add(1, Ordering::Relaxed);
        Vec::new()
    };
    let mut editor = start(languages::tiny().check(count), "a");
    for id in 0..20 {
        editor.send(json!({ "id": id, "method": "between" }));
        editor.change(json!([{ "text": format!("a = {id}") }]));
    }
    assert_eq!(editor.published(), json!([]));
    assert_eq!((editor.version, parses.load(Ordering::Relaxed)), (21, 1));
}

#[test]
fn a_cancelled_request_is_answered_once_and_not_worked_on() {
    let mut editor = start(languages::tiny().outline(|_| std::process::abort()), "a");
    editor.published();
    let params = json!({ "textDocument": { "uri": editor.uri } });
    editor.send(json!({ "id": 5, "method": "textDocument/documentSymbol", "params": params }));
    for id in [json!(5), json!(5), json!(6), json!({})] {
        editor.notify("$/cancelRequest", json!({ "id": id }));
    }
    let [answer] = editor.received().try_into().unwrap();
    assert_eq!([&answer["id"], &answer["error"]["code"]], [&json!(5), &json!(-32800)]);
}

#[test]
fn places_out_of_range_are_clamped() {
    let mut editor = open("a.tiny", "a = 😀\r\nb");
    let at = |line: i64, character: i64| json!({ "line": line, "character": character });
    editor.change(json!([
        { "range": { "start": at(0, 1 << 40), "end": at(0, 5) }, "text": "1" },
        { "range": { "start": at(9, 9), "end": at(1 << 40, 0) }, "text": " = 2" },
        { "range": { "start": at(-1, -1), "end": at(0, 0) }, "text": "c" },
    ]));
    editor.text = "ca = 1\r\nb = 2".into();
    assert_eq!(editor.hinted(everything()), "{ca = 1;\r\nb = 2}");
    assert_eq!(editor.ask("hover", json!({ "position": at(99, 99) })), Value::Null);
}

#[test]
fn unknown_documents_and_malformed_parameters_do_no_harm() {
    let mut editor = open("a.tiny", "a");
    for method in ["didOpen", "didChange", "didClose", "nothing"] {
        for params in
            [json!(null), json!([1]), json!({ "textDocument": { "uri": "file:///b.silt" } })]
        {
            editor.notify(&format!("textDocument/{method}"), params);
        }
    }
    editor.change(json!([{ "range": "all", "text": "" }]));
    let unknown = json!({ "textDocument": { "uri": "file:///b.silt" } });
    assert_eq!(editor.call("textDocument/hover", unknown).get("result"), Some(&Value::Null));
    for params in [json!(3), json!({ "textDocument": { "uri": editor.uri }, "position": [] })] {
        assert_eq!(editor.call("textDocument/hover", params)["error"]["code"], -32602);
    }
    assert_eq!(editor.hinted(everything()), "{a}");
}

#[test]
fn the_name_gives_the_language_and_failing_that_the_editor() {
    let mut editor = Editor::new(json!({}));
    for (uri, language) in [
        ("file:///c%3A/a%20b/x%2Etiny", "haskell"),
        ("untitled:Untitled-1", "tiny"),
        ("git:/x.TINY?ref=main", ""),
    ] {
        editor.open(uri, language, "a # (");
        assert_eq!(editor.published(), json!([]), "{uri}");
    }
    editor.open("file:///x.txt", "text", "(");
    let [logged] = editor.received().try_into().unwrap();
    assert!(logged["params"]["message"].as_str().unwrap().ends_with("silt, dhall, haskell, tiny"));
}

#[test]
fn a_dialect_or_template_gets_no_errors_and_no_edits() {
    let hsc = include_str!("../../../../test-data/editor/Size.hsc");
    let hsig = include_str!("../../../../test-data/editor/Queue.hsig");
    let mut editor = Editor::new(usual());
    for (name, text) in [("A.hsc", hsc), ("A.hsig", hsig), ("A.chs", "f = ("), ("A.hs.in", "f = (")]
    {
        editor.open(&format!("file:///nowhere/{name}"), "haskell", text);
        assert_eq!(editor.published(), json!([]), "{name}");
        assert_eq!(editor.ask("codeAction", json!({ "range": everything() })), json!([]));
        assert_eq!(editor.ask("formatting", json!({})), Value::Null);
        assert_ne!(editor.ask("semanticTokens/full", json!({}))["data"], json!([]));
    }
    for name in ["A.hs", "script", "A.txt"] {
        editor.open(&format!("file:///nowhere/{name}"), "haskell", "f = (");
        assert_eq!(codes(&editor.published()), ["E0303"], "{name}");
    }
}

#[test]
fn a_text_over_the_limit_of_nesting_has_every_feature() {
    let mut editor = open("a.tiny", &"a = b where ".repeat(2000));
    assert_eq!(codes(&editor.published()), ["E0003"]);
    let deep = json!({ "line": 0, "character": 5000 });
    for method in ["documentSymbol", "selectionRange", "semanticTokens/full", "foldingRange"] {
        assert!(!editor.ask(method, json!({ "positions": [deep] })).is_null());
    }
}

#[test]
fn a_panic_in_an_authors_code_is_reported_and_outlived() {
    let faulty = languages::tiny().outline(|_| panic!("no outline")).check(|parse| {
        assert!(!parse.shined().source().contains("boom"), "no check");
        Vec::new()
    });
    let mut editor = start(faulty, "boom");
    let diagnostics = editor.published();
    assert_eq!(codes(&diagnostics), ["E0901"]);
    assert!(diagnostics[0]["message"].as_str().unwrap().contains("no check"));
    assert_eq!(editor.hinted(everything()), "{boom}");

    let params = json!({ "textDocument": { "uri": editor.uri } });
    assert_eq!(editor.call("textDocument/documentSymbol", params)["error"]["code"], -32603);
    editor.change(json!([{ "text": "calm" }]));
    assert_eq!(editor.published(), json!([]));

    let mut editor = start(Description::per_file(|_, _| panic!(), "tiny", &["tiny"]), "a");
    assert_eq!(codes(&editor.published()), ["E0901"]);
}

#[test]
fn a_check_that_panics_fails_no_request_for_code_actions() {
    let silt = Description::new(shiner_languages::silt::Silt::new(), "silt", &["silt"]);
    let mut editor =
        Editor::start(vec![silt.check(|_| panic!()).into()], json!({ "capabilities": usual() }))
            .with("file:///a.silt", "module A where\nx = \"a\"");
    for kind in ["refactor", "source"] {
        assert_eq!(editor.acted(kind, "\"a\""), [""; 0]);
    }
}

#[test]
fn a_version_is_checked_once_whatever_is_asked_of_it() {
    static CHECKS: AtomicUsize = AtomicUsize::new(0);
    let counted = languages::tiny().check(|_| {
        CHECKS.fetch_add(1, Ordering::Relaxed);
        Vec::new()
    });
    let mut editor = start(counted, "a = b");
    for versions in 1..3 {
        let params = json!({ "range": everything(), "position": editor.position(0) });
        for method in ["inlayHint", "hover", "codeAction", "foldingRange", "semanticTokens/full"] {
            editor.ask(method, params.clone());
        }
        assert_eq!(CHECKS.load(Ordering::Relaxed), versions);
        editor.change(json!([{ "text": "a = c" }]));
    }
}

#[test]
fn a_check_is_told_of_its_file() {
    let tell = languages::tiny().check_file(|_, file| {
        let name = file.path.file_name().unwrap().display();
        vec![Diagnostic::warning("T0001", 0..0, format!("{name} {} {}", file.language, file.text))]
    });
    let mut editor = Editor::start(vec![tell.into()], json!({})).with("file:///a%20b.tiny", "c");
    assert_eq!(editor.published()[0]["message"], "a b.tiny tiny c");
}

#[test]
fn an_authors_wild_ranges_become_real_places() {
    let wild = |_: &shiner_syntax::Parse<'_, _>| {
        let error = |range| Diagnostic::warning("T0001", range, "wild");
        vec![
            error(1..99).with_fix(Fix::new("far", 1..99, "")),
            error(0..2).with_fix(Fix::new("LF", 2..3, "")),
        ]
    };
    let mut editor = start(languages::tiny().check(wild), "é\r\nb");
    let diagnostics = editor.published();
    assert_eq!(editor.slice(&diagnostics[1]["range"]), "é\r\nb");
    assert_eq!(editor.acted("quickfix", "é"), ["é\nb"]);
}
