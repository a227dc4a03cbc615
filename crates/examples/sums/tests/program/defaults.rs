//! What a program gets from `shiner::main` with no more code.

use crate::{Folder, TINY, run};

const MESSY: &str = "area = w*( h ) where\n\tw = 3\nnote = ''\n\tdone\n\t''\n";

#[test]
fn every_command_works_on_standard_input_with_no_lang() {
    let table = [
        ("check", ""),
        ("fmt", "area = w * (h) where\n  w = 3\nnote = ''\n  done\n  ''\n"),
        ("shine", "{ area = w*( h ) where {\n\tw = 3 };\nnote = ''\n\tdone\n\t'' }\n"),
        ("strings", "3:8 dhall \"done\\n\"\n"),
        ("tokens", "1:1 Word \"area\"\n"),
        ("tree", "Root@0..48\n"),
        ("desugar", MESSY),
    ];
    for (verb, start) in table {
        let result = run(TINY, &format!("{verb} -"), MESSY);
        assert_eq!((result.code, result.stderr.as_str()), (0, ""), "{verb}");
        assert!(result.stdout.starts_with(start), "{verb}: {}", result.stdout);
    }
    let faulty = run(TINY, "check --format short -", "a = (1\nb = 2\n");
    assert_eq!(faulty.stderr, "<stdin>:1:5: error[E0303]: this `(` has no matching `)`\n");
}

#[test]
fn a_folder_is_formatted_by_its_editorconfig_and_other_files_are_left() {
    let config = ("a/.editorconfig", "[*.tiny]\nindent_size = 3\n");
    let folder = Folder::with(&[("a/b.tiny", "a where\n b\n"), ("notes.txt", "a  b"), config]);
    assert_eq!(folder.run(TINY, "fmt .", "").code, 0);
    assert_eq!(folder.read("a/b.tiny"), "a where\n   b\n");

    let named = folder.run(TINY, "fmt notes.txt", "");
    assert_eq!((named.code, folder.read("notes.txt").as_str()), (2, "a  b"));
    assert!(named.stderr.ends_with("pass --lang tiny\n  = help: the known extension is .tiny\n"));
}

#[test]
fn it_speaks_under_its_own_name() {
    for arguments in
        ["--help", "--version", "fmt", "completions zsh", "explain X1", "explain E0601"]
    {
        let result = run(TINY, arguments, "");
        let all = result.stdout + &result.stderr;
        assert!(all.contains("tiny"), "{arguments}");
        let foreign = ["shiner", "silt", "haskell", "--edition"];
        assert!(!foreign.iter().any(|word| all.to_lowercase().contains(word)), "{all}");
    }
}

#[test]
fn it_explains_the_kits_codes_and_no_other_languages() {
    assert!(run(TINY, "explain E0301", "").stdout.contains("For example, in another language:"));
    assert_eq!(run(TINY, "explain E0701", "").code, 2);
}

#[test]
fn lsp_serves_under_the_programs_name() {
    let messages = [
        r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}"#,
        r#"{"jsonrpc":"2.0","method":"initialized","params":{}}"#,
        r#"{"jsonrpc":"2.0","id":2,"method":"shutdown"}"#,
        r#"{"jsonrpc":"2.0","method":"exit"}"#,
    ];
    let input = messages.map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len())).concat();
    for arguments in ["lsp", "lsp --stdio"] {
        let result = run(TINY, arguments, &input);
        assert_eq!(result.code, 0, "{}", result.stderr);
        assert!(result.stdout.contains(r#""name":"tiny""#), "{}", result.stdout);
    }
}
