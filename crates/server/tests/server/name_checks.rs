//! The diagnostics about names, as files change in the editor and on disk.

use serde_json::json;
use shiner_diagnostics::Diagnostic;

use crate::editor::{codes, usual};
use crate::languages::tiny;
use crate::project::{Project, project, walk};

const ON: (&str, &str) = (".editorconfig", "root = true\n[*]\nshiner_names = true\n");
const FILES: [(&str, &str); 3] =
    [ON, ("lib.tiny", "height = height"), ("a.tiny", "import lib\na = height")];
const NOTHING: [&str; 0] = [];

#[test]
fn they_are_off_until_editorconfig_or_the_user_asks() {
    let mut project = project(&[(".editorconfig", "root = true"), ("a.tiny", "a = b")]);
    assert_eq!(project.visit("a.tiny").reports(), ["a.tiny: "]);
    let set = |project: &mut Project, value| {
        let settings = json!({ "settings": { "shiner": { "names": value } } });
        project.notify("workspace/didChangeConfiguration", settings);
        project.reports()
    };
    assert_eq!(set(&mut project, Some(true)), ["a.tiny: unknown value `b`"]);
    assert_eq!(set(&mut project, None), ["a.tiny: "]);
    project.write(ON.0, ON.1);
    assert_eq!(project.reports(), ["a.tiny: unknown value `b`"]);
    assert_eq!(set(&mut project, Some(false)), ["a.tiny: "]);

    let mut project = Project::start(tiny().names(walk).without_name_checks(), &[ON], usual());
    assert_eq!(project.visit("a.tiny").retype("a = b").reports(), ["a.tiny: "]);
}

#[test]
fn a_near_spelling_is_a_quick_fix() {
    let mut project = project(&FILES);
    project.visit("a.tiny").retype("import lib\na = hieght");
    assert_eq!(project.acted("quickfix", "hieght"), ["import lib\na = height"]);
}

#[test]
fn an_error_from_an_authors_check_hides_none() {
    let language = tiny().names(walk).check(|_| vec![Diagnostic::error("T1", 0..1, "own")]);
    let mut project = Project::start(language, &[ON], usual());
    assert_eq!(
        project.visit("a.tiny").retype("a = b").reports(),
        ["a.tiny: own; unknown value `b`"]
    );
}

#[test]
fn an_edit_rechecks_the_open_files_that_import_the_file() {
    let mut project = project(&FILES);
    assert_eq!(project.visit("a.tiny").visit("lib.tiny").reports(), ["a.tiny: ", "lib.tiny: "]);
    assert_eq!(project.retype("b = b").reports(), ["a.tiny: unknown value `height`", "lib.tiny: "]);
    assert_eq!(project.retype("c = c").reports(), ["lib.tiny: "]);
    project.close();
    assert_eq!(project.reports(), ["lib.tiny: ", "a.tiny: "]);
}

#[test]
fn so_does_a_file_that_is_changed_deleted_or_made() {
    let mut project = project(&FILES);
    project.visit("a.tiny").received();
    project.write("lib.tiny", "b = b");
    assert_eq!(project.reports(), ["a.tiny: unknown value `height`"]);
    std::fs::remove_file(project.folder.path().join("lib.tiny")).unwrap();
    assert_eq!(project.reports(), ["a.tiny: cannot find `lib`"]);
    std::fs::create_dir(project.folder.path().join("deep")).unwrap();
    assert_eq!(project.reports(), NOTHING);
    project.write("deep/lib.tiny", "height = height");
    assert_eq!(project.reports(), ["a.tiny: "]);
}

#[test]
fn a_change_that_keeps_the_stamp_is_seen_once_the_client_tells() {
    let mut project = project(&FILES);
    project.visit("a.tiny").received();
    let path = project.folder.path().join("lib.tiny");
    let time = path.metadata().unwrap().modified().unwrap();
    project.write("lib.tiny", "length = length");
    std::fs::File::options().write(true).open(path).unwrap().set_modified(time).unwrap();
    let changes = json!({ "changes": [{ "uri": project.uri_of("lib.tiny"), "type": 2 }] });
    project.notify("workspace/didChangeWatchedFiles", changes);
    assert_eq!(project.reports(), ["a.tiny: unknown value `height`"]);
}

#[test]
fn a_client_that_pulls_is_asked_to_pull_again() {
    let capabilities = json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    });
    let mut project = Project::start(tiny().names(walk), &FILES, capabilities);
    assert_eq!(project.offered["diagnosticProvider"]["interFileDependencies"], true);
    assert_eq!(codes(&project.visit("a.tiny").ask("diagnostic", json!({}))["items"]), NOTHING);
    assert!(project.visit("lib.tiny").heard("workspace/diagnostic/refresh").is_empty());
    assert_eq!(project.retype("b = b").heard("workspace/diagnostic/refresh").len(), 1);
    let pulled = project.visit("a.tiny").ask("diagnostic", json!({}));
    assert_eq!(codes(&pulled["items"]), [shiner_diagnostics::codes::UNKNOWN_NAME]);
}

#[test]
fn an_unsaved_text_counts_in_another_project_that_imports_it() {
    let (library, other) = (project(&FILES), project(&[ON]));
    let path = library.folder.path().join("lib.tiny");
    let language = tiny().names(walk).find_imports(move |_| Some(path.clone()));
    let mut editor = Project::start(language, &[], usual());
    editor.open(&library.uri_of("lib.tiny"), "", "b = b");
    editor.open(&other.uri_of("a.tiny"), "", FILES[2].1);
    assert!(editor.reports().contains(&"a.tiny: unknown value `height`".to_owned()));
}
