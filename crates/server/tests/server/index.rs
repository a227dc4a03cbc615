//! A project that is large enough to be indexed, and polled, in the background.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use shiner_tool::{Description, Folder, Settings};

use crate::editor::list;
use crate::languages::Tiny;
use crate::project::{Project, walk};

const USERS: usize = 400;

#[derive(Default)]
struct Control {
    walks: AtomicUsize,
    /// Until a hover sets this, no file that is not open can be parsed but `lib.tiny`.
    is_released: OnceLock<()>,
}

/// `lib.tiny` defines `unit`. The open `main.tiny` uses it, and so do [`USERS`] other files.
fn large(capabilities: Value) -> (Project, Arc<Control>) {
    let control = Arc::new(Control::default());
    let (in_walk, in_hover) = (control.clone(), control.clone());
    let language = |path: &Path, settings: &Settings| {
        let read = |folder: &Folder<'_>| {
            let names = folder.files(|name| name.ends_with("tiny.project"));
            names.iter().for_each(|name| _ = folder.read(name, |_| Ok(()), ""));
        };
        settings.folders_around(path, read).next();
        Tiny
    };
    let language = Description::per_file(language, "tiny", &["tiny"])
        .names(move |parse, names| {
            if parse.shined().source().contains("user") {
                wait_until(|| in_walk.is_released.get().is_some());
            }
            in_walk.walks.fetch_add(1, SeqCst);
            walk(parse, names);
        })
        .hover(move |_, _| in_hover.is_released.set(()).ok().map(|()| "released".into()));
    let users: Vec<_> = (0..USERS).map(|number| format!("{number}.tiny")).collect();
    let mut files = vec![
        (".editorconfig", "root = true\n[*]\nshiner_names = true"),
        ("lib.tiny", "unit = unit"),
        ("main.tiny", "import lib\na = unit"),
    ];
    files.extend(users.iter().map(|name| (name.as_str(), "import lib\nuser = unit")));
    let mut project = Project::start(language, &files, capabilities);
    project.visit("main.tiny");
    (project, control)
}

fn indexed() -> (Project, Arc<Control>) {
    let (mut project, control) = large(json!({}));
    project.ask_at("hover", "unit");
    assert_eq!(symbol_count(&mut project, "user"), USERS);
    project.received();
    (project, control)
}

fn symbol_count(project: &mut Project, query: &str) -> usize {
    list(&project.call("workspace/symbol", json!({ "query": query }))["result"]).len()
}

fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never came");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// Sends a request with its method as its id.
fn request(project: &mut Project, method: &str) {
    let mut params = project.at("unit");
    (params["newName"], params["query"]) = ("one".into(), "user".into());
    let prefix = if method == "symbol" { "workspace" } else { "textDocument" };
    project.send(json!({ "id": method, "method": format!("{prefix}/{method}"), "params": params }));
}

fn responses(project: &mut Project) -> Vec<Value> {
    project.received().into_iter().filter(|it| it["id"].is_string()).collect()
}

#[test]
fn the_open_file_is_answered_while_requests_about_the_project_wait() {
    let (mut project, _) = large(json!({}));
    for method in ["references", "rename", "symbol", "definition", "completion", "hover"] {
        request(&mut project, method);
    }
    let responses = responses(&mut project);
    let order = Vec::from_iter(responses.iter().map(|it| &it["id"]));
    assert_eq!(order, ["definition", "completion", "hover", "references", "rename", "symbol"]);
    assert_eq!(project.places(&responses[0]["result"]), ["lib.tiny:0:0-4"]);
    assert_eq!(list(&responses[3]["result"]).len(), USERS + 3);
    assert_eq!(responses[4]["result"]["changes"].as_object().unwrap().len(), USERS + 2);
    assert_eq!(list(&responses[5]["result"]).len(), USERS);
}

#[test]
fn a_request_that_waits_fails_if_its_document_changes() {
    let (mut project, _) = large(json!({}));
    request(&mut project, "rename");
    project.retype("import lib\n\na = unit");
    request(&mut project, "hover");
    assert_eq!(responses(&mut project)[0]["error"]["code"], -32801);
}

#[test]
fn progress_is_shown_once_the_client_has_made_the_bar() {
    let (mut project, _) = large(json!({ "window": { "workDoneProgress": true } }));
    let received = project.received();
    let create =
        received.iter().find(|it| it["method"] == "window/workDoneProgress/create").unwrap();
    assert!(received.iter().all(|it| it["method"] != "$/progress"));
    project.send(json!({ "id": create["id"], "result": null }));
    let mut progress = project.heard("$/progress");
    assert_eq!(Vec::from_iter(progress.iter().map(|it| &it["value"]["kind"])), ["begin"]);

    project.ask_at("hover", "unit");
    wait_until(|| {
        progress.extend(project.heard("$/progress"));
        progress.last().unwrap()["value"]["kind"] == "end"
    });
    assert!(progress.iter().all(|it| it["token"] == create["params"]["token"]));
    assert!(progress.iter().filter_map(|it| it["value"]["percentage"].as_u64()).is_sorted());
}

#[test]
fn a_keystroke_and_a_completion_parse_one_file() {
    let (mut project, control) = indexed();
    let before = control.walks.load(SeqCst);
    let found = project.retype("import lib\na = un").ask_at("completion", "un");
    assert!(list(&found["items"]).iter().any(|it| it["label"] == "unit"));
    assert_eq!(control.walks.load(SeqCst), before + 1);
}

#[test]
fn only_a_project_file_has_every_file_parsed_again() {
    let (mut project, control) = indexed();
    let mut walks_after = |name: &str, text: &str| {
        let before = control.walks.load(SeqCst);
        project.write(name, text);
        assert_eq!(symbol_count(&mut project, "user"), USERS);
        control.walks.load(SeqCst) - before
    };
    assert_eq!(walks_after("new.tiny", "b = b"), 1);
    assert!(walks_after("tiny.project", "") > USERS);
    assert_eq!(walks_after("notes.txt", ""), 0);
    assert!(walks_after("tiny.project", "changed") > USERS);
}

#[test]
fn a_change_on_disk_is_seen_at_once_by_references_and_soon_by_diagnostics() {
    let (mut project, _) = indexed();
    project.write("new.tiny", "import lib\nb = unit");
    assert_eq!(project.places_at("references", "unit").len(), USERS + 4);
    project.write("lib.tiny", "other = other");
    wait_until(|| project.reports() == ["main.tiny: unknown value `unit`"]);
}
