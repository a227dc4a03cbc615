//! `editor`, in an author's program.

use crate::{FAULTY, Folder, TINY, run};

#[test]
fn each_set_up_has_the_programs_name_and_files() {
    for editor in ["neovim", "helix", "emacs"] {
        let text = run(FAULTY, &format!("editor {editor}"), "").stdout;
        assert!(text.contains(r#""faulty""#) && text.contains(r#""words""#), "{text}");
        assert!(text.contains(r#""w""#) || text.contains(r"\\(w\\)"), "{text}");
        assert!(!text.contains("shiner"), "{text}");
    }
}

#[test]
fn the_extension_has_the_languages_own_words_and_never_names_the_kit() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run(TINY, "editor vscode .", "").code, 0);
    assert!(folder.read("tiny.tmLanguage.json").contains(r#""(?:where)(?!"#));
    assert!(folder.read("tiny.language-configuration.json").contains(r##""lineComment": "#""##));
    assert!(folder.read("package.json").contains(r#""tiny.path""#));
    assert!(!(folder.read("package.json") + &folder.read("extension.js")).contains("shiner"));
}

#[test]
fn the_authors_own_editor_wins() {
    let own = Folder { fault: "editor", ..Folder::with(&[]) }.run(FAULTY, "editor", "");
    assert_eq!((own.code, own.stderr.as_str()), (0, ""));
    assert_eq!(run(FAULTY, "editor", "").code, 2);
}
