use std::fs;

use shiner_languages::descriptions::{dhall, haskell, silt};
use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;
use tempfile::TempDir;

use super::{Server, codes};
use crate::{MAX_TEXT_BYTES, documents};

/// Writes a file, and returns its path.
fn write(folder: &TempDir, name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn the_file_comes_first_and_is_never_written() {
    let folder = TempDir::new().unwrap();
    let utf16 = b"\xFF\xFE1\x00 \x00 \x00";
    let path = write(&folder, "one.dhall", utf16);
    let server = Server::with_files(dhall().sample("2"), std::slice::from_ref(&path));
    let documents = &server.get("documents").json()["documents"];
    let shown = |index: usize| [&documents[index]["title"], &documents[index]["text"]];
    assert_eq!([shown(0), shown(1)], [["one.dhall", "\u{FEFF}1  "], ["dhall", "2"]]);

    assert_eq!(server.post("0/format/80", "1  +  2").json()["text"], "1 + 2\n");
    assert_eq!(fs::read(path).unwrap(), utf16);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_that_cannot_be_shown_gets_an_error_that_says_why() {
    let folder = TempDir::new().unwrap();
    let languages = [silt().into(), dhall().into()];
    for (path, why) in [
        (write(&folder, "notes.txt", ""), "pass --lang with one of silt, dhall"),
        (write(&folder, "latin.silt", b"caf\xE9"), "save it as UTF-8"),
        (write(&folder, "large.silt", " ".repeat(MAX_TEXT_BYTES + 1)), "at most 256 KiB"),
        (format!("{}/missing.silt", folder.path().display()), "cannot read it"),
    ] {
        let files = std::slice::from_ref(&path);
        let error = documents::open(files, &languages, &Settings::default()).err().unwrap();
        assert!(error.starts_with(&path) && error.contains(why), "{error}");
    }
}

#[test]
fn the_files_name_counts_but_its_project_does_not() {
    let folder = TempDir::new().unwrap();
    write(&folder, "a.cabal", "name: a\nlibrary\n  default-extensions: QuasiQuotes\n");
    let (path, text) = (write(&folder, "A.lhs", ""), "Prose (\n\n> a = [text| \" |]\n");
    let in_project = AnyDescription::from(haskell()).open(path.as_ref(), &Settings::default());
    assert!(in_project.analyze(text).diagnostics().is_empty());

    let server = Server::with_files(haskell(), &[path]);
    assert_eq!(codes(&server.analyze("Prose (\n\n> a = 1\n")), [""; 0]);
    assert_ne!(codes(&server.analyze(text)), [""; 0]);
}

#[test]
fn imports_and_editorconfig_are_not_read() {
    let folder = TempDir::new().unwrap();
    write(&folder, ".editorconfig", "[*]\nindent_size = 7\n");
    write(&folder, "B.silt", "module B where\n  b = 1\n");
    let server = Server::with_files(silt(), &[write(&folder, "A.silt", "")]);

    // `B` has no `c`, which only reading it would show.
    let text = "module A where\nopen import B\nmodule C where\n a = c\n";
    assert_eq!(codes(&server.analyze(text)), [""; 0]);
    let formatted = server.post("0/format", text).json();
    assert!(formatted["text"].as_str().unwrap().ends_with("module C where\n  a = c\n"));
}
