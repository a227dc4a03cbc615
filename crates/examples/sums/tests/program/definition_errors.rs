//! An author's mistakes are reported as theirs, and harm no file.

use crate::{FAULTY, Folder, Run, run};

fn assert_blames_author(result: &Run, cause: &str) {
    let Run { code, stderr, .. } = result;
    assert_eq!((*code, stderr.matches("error[E0901]").count()), (2, 1), "{stderr}");
    assert!(stderr.contains(cause) && stderr.contains("tell its author"), "{stderr}");
    assert!(!stderr.contains("thread '"), "{stderr}");
}

#[test]
fn a_mistake_in_the_declarations_stops_the_program_before_any_file() {
    let table = [
        ("lexicon", "in `words`, `VirtualOpen` is the kit's own kind"),
        ("layout", "in `words`, `Space`"),
        ("empty", "has no language"),
        ("name", "a language is named `words`"),
        ("extension", "`words` and `other` both claim `.W`"),
        ("dot", "only what follows the dot"),
        ("flag", "a flag `--fix` already"),
        ("inner-flag", "a flag `-j` already"),
        ("dashes", "`strict` cannot be typed"),
        ("subcommand", "a subcommand is named `fmt`"),
        ("code", "E0301 has two explanations"),
        ("heading", "explains no code"),
    ];
    for (fault, cause) in table {
        let folder = Folder { fault, ..Folder::with(&[("a.w", "a   b"), ("b.w", "")]) };
        assert_blames_author(&folder.run(FAULTY, "fmt .", ""), cause);
        assert_eq!(folder.read("a.w"), "a   b");
    }
}

#[test]
fn an_authors_flag_subcommand_or_code_wins_over_a_newer_one_of_the_kit() {
    let folder = Folder { fault: "older", ..Folder::with(&[("a.w", "a b\n")]) };
    for (arguments, expected) in [
        // The kit's `--names` would report both words.
        ("check --names me a.w", ""),
        ("rename --names me", "renamed by me\n"),
        ("explain --format short E1001", "E1001: mine\n"),
        ("explain --format short E0603", "E0603: mine too\n"),
    ] {
        let Run { code, stdout, stderr } = folder.run(FAULTY, arguments, "");
        assert_eq!((code, stdout.as_str(), stderr.as_str()), (0, expected, ""), "{arguments}");
    }
}

#[test]
fn a_panic_costs_only_its_file() {
    let folder = Folder::with(&[("a.w", "boom   a"), ("b.w", "a   b")]);
    assert_blames_author(&folder.run(FAULTY, "fmt .", ""), "faulty.rs:");
    assert_eq!([folder.read("a.w"), folder.read("b.w")], ["boom   a", "a b\n"]);

    let result = folder.run(FAULTY, "run a.w b.w", "");
    assert_blames_author(&result, "no run of boom");
    assert_eq!(result.stdout, "b.w \n");
    assert_blames_author(&run(FAULTY, "echo boom", ""), "no echo of boom");
}

#[test]
fn an_editors_buffer_comes_back_as_it_was() {
    for fault in ["", "lexicon"] {
        let result = Folder { fault, ..Folder::with(&[]) }.run(FAULTY, "fmt -", "boom   a");
        assert_eq!((result.code, result.stdout.as_str()), (2, "boom   a"));
    }
}
