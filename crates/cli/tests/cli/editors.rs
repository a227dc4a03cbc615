//! `shiner editor`. `.ci/editors` runs what it writes in the editors themselves.

use serde_json::{Value, json};

use crate::{Folder, each, root, run};

fn extension() -> Folder {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("editor vscode out").code, 0);
    folder
}

fn read_json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(&format!("out/{name}"))).unwrap()
}

#[test]
fn the_page_shows_the_real_output() {
    let page = std::fs::read_to_string(root().join("docs/editors.md")).unwrap();
    for (arguments, language) in
        [("neovim", "lua"), ("helix", "toml"), ("emacs", "elisp"), ("vscode shiner-vscode", "text")]
    {
        let output = run(&format!("editor {arguments}"), "");
        let block = format!("```{language}\n{}```\n", output.text());
        assert!(page.contains(&block), "docs/editors.md should have:\n{block}");
    }
}

#[test]
fn the_page_lists_every_setting() {
    let page = std::fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let manifest = read_json(&extension(), "package.json");
    for key in manifest["contributes"]["configuration"]["properties"].as_object().unwrap().keys() {
        assert!(page.contains(&format!("`{key}`")), "{key}");
    }
}

#[test]
fn the_programs_flags_are_passed_on_to_the_server() {
    let flags = "-XArrows --edition original --no-project -X CPP";
    let passed = ["--edition=original", "-XArrows", "-XCPP", "--no-project"];
    for (editor, separator) in [("neovim", ", "), ("helix", ", "), ("emacs", " ")] {
        let arguments = passed.map(|it| format!("{separator}\"{it}\"")).concat();
        let output = run(&format!("editor {editor} {flags}"), "");
        assert!(output.text().contains(&format!("\"lsp\"{arguments}")), "{}", output.text());
    }
    let folder = Folder::with(&[]);
    assert_eq!(folder.run(&format!("editor vscode out {flags}")).code, 0);
    let settings = &read_json(&folder, "package.json")["contributes"]["configuration"];
    assert_eq!(settings["properties"]["shiner.arguments"]["default"], json!(passed));
}

#[test]
fn a_wrong_call_lists_the_editors() {
    for arguments in ["", "nano", "vscode", "vscode a b", "helix a"] {
        let result = run(&format!("editor {arguments}"), "");
        assert_eq!((result.code, result.text()), (2, ""), "{arguments}");
        assert!(result.stderr.contains("`vscode FOLDER`, `neovim`"), "{arguments}");
    }
}

#[test]
fn the_manifest_claims_no_files_or_ids_that_other_extensions_have() {
    let manifest = read_json(&extension(), "package.json");
    let languages = &manifest["contributes"]["languages"];
    let ids = ["silt", "epigram", "outline", "shiner-haskell", "shiner-dhall"];
    assert_eq!(each(languages, "id"), ids);
    let claims = Value::from_iter((0..ids.len()).map(|it| languages[it]["extensions"].clone()));
    assert_eq!(claims, json!([[".silt"], [".epi"], [".outline"], [], []]));
    for id in ids {
        let defaults = &manifest["contributes"]["configurationDefaults"][format!("[{id}]")];
        assert_eq!(defaults["editor.formatOnType"], true);
    }
}

#[test]
fn comments_brackets_and_quotes_come_from_each_lexicon() {
    let folder = extension();
    let table = [
        ("silt", json!({ "lineComment": "--" }), "( { \" '' \"\"\" ```"),
        ("outline", json!({ "lineComment": "--" }), "( [ {"),
        (
            "shiner-dhall",
            json!({ "lineComment": "--", "blockComment": ["{-", "-}"] }),
            "( [ { \" ''",
        ),
    ];
    for (id, comments, openers) in table {
        let configuration = read_json(&folder, &format!("{id}.language-configuration.json"));
        assert_eq!(configuration["comments"], comments, "{id}");
        assert_eq!(each(&configuration["autoClosingPairs"], "open").join(" "), openers, "{id}");
    }
}

#[test]
fn it_replaces_its_own_files_and_keeps_others_beside_them() {
    let folder = extension();
    folder.write("out/README.md", "mine");
    assert_eq!(folder.run("--lang silt editor vscode out").code, 0);
    assert_eq!(
        each(&read_json(&folder, "package.json")["contributes"]["languages"], "id"),
        ["silt"]
    );
    assert_eq!(folder.read("out/README.md"), "mine");
    // The other languages' files are still known as its own.
    assert!(folder.read("out/.generated").contains("dhall"));
}

#[test]
fn it_writes_nothing_if_a_file_is_someone_elses() {
    for name in ["out/package.json", "out/.generated", "out/extension.js/a"] {
        let folder = Folder::with(&[(name, "mine")]);
        let result = folder.run("--lang silt editor vscode out");
        assert_eq!((result.code, folder.read(name).as_str()), (2, "mine"));
        assert!(result.stderr.contains(name.trim_end_matches("/a")), "{}", result.stderr);
        assert_eq!(std::fs::read_dir(folder.path("out")).unwrap().count(), 1);
    }
}

#[test]
fn it_keeps_a_file_of_its_own_that_was_edited() {
    let folder = extension();
    let edited = folder.read("out/extension.js") + "// mine\n";
    folder.write("out/extension.js", &edited);
    assert_eq!(folder.run("editor vscode out").code, 2);
    assert_eq!(folder.read("out/extension.js"), edited);
}

#[cfg(unix)]
#[test]
fn it_does_not_write_through_a_link() {
    let folder = Folder::with(&[("out/README.md", "")]);
    std::os::unix::fs::symlink("../elsewhere", folder.path("out/package.json")).unwrap();
    assert_eq!(folder.run("--lang silt editor vscode out").code, 2);
    assert!(!folder.path("elsewhere").exists());
}

#[cfg(unix)]
#[test]
fn the_commands_quote_the_folder() {
    let output = run("--lang silt editor vscode it's", "");
    assert!(output.text().contains(r"npm --prefix 'it'\''s' run package"), "{}", output.text());
}
