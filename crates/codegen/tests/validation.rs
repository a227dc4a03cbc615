//! What an author is told about an ungrammar file and its output.

use std::fs;

const SETTINGS: &str = "//! kinds = crate::Kind, output = nodes.rs, 'x' = X\n";

fn error(text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ungram");
    fs::write(&path, text).unwrap();
    let error = shiner_codegen::update(&path).unwrap_err().to_string();
    assert!(!folder.path().join("nodes.rs").exists());
    error.strip_prefix(path.to_str().unwrap()).unwrap().to_owned()
}

#[test]
fn an_error_has_its_line_and_its_fix() {
    for (rules, expected) in [
        ("A = 'x'\nB = C", ":3: `C` has no rule: add one"),
        ("A = 'x'+", ":2: unexpected character: `+`; write `A A*`"),
        ("A = ('x'", ":2: unexpected EOF; the last rule"),
        ("A = 'x'\nA = 'x'", ":3: duplicate rule"),
        ("A = '('", ":2: in `A`, the token '(' has no kind: add a line like `//! '(' = SomeKind`"),
        ("A = B | C\nB = A | C\nC = 'x'", ":2: `A` is a choice of itself: A > B > A"),
        ("//! B = Block, C = Block\nA = B | C\nB = 'x'\nC = 'x'", ":3: `A` is never a `C`"),
        ("A = it:A it:B\nB = 'x'", ":2: in `A`, `it` names children of two types"),
        ("A = syntax:A", ":2: in `A`, an accessor cannot be named `syntax`"),
        ("a = 'x'", ":2: `a` cannot name a type"),
        ("//! Fiel = Root\nFile = 'x'", ":2: `Fiel` is no rule"),
        ("//! first = B\nA = 'x'", ":2: in `first`, `B` is no rule"),
        ("//! first = A\nA = A*", ":2: in `first`, `A` begins with no token"),
        ("//! tokens = absent.rs\nA = 'x'", ": the `tokens` file"),
        ("//! 'a' 'b' = Keyword", ":2: `=` takes one token"),
        ("//! 'a' = A 'b' = B", ":2: a setting looks like"),
        ("//! 'x' = Y", ":2: 'x' is set twice"),
        ("//! '\\' = Y", ":2: a token has no closing `'`"),
    ] {
        let found = error(&format!("{SETTINGS}{rules}"));
        assert!(found.starts_with(expected), "{rules}\n{found}");
    }
    assert!(error("A = A").ends_with("add a line like `//! kinds = crate::Kind`"));
}

#[test]
fn tokens_get_their_kinds_from_the_source_of_the_enum() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let kinds = r##"
        enum Other { #[token("+")] Wrong }
        mod inner { kinds! {
            enum Kind {
                // #[token("+")] Wrong,
                /// A sum.
                #[token("+", priority = 3)] Plus,
                #[regex("->")] Wrong,
                #[token("\u{2192}")] #[token(r#"->"#)] Arrow,
                #[token("x")] Wrong,
                #[token("if")] If,
            }
            later { #[token(b"\\")] Backslash }
        } }"##;
    fs::write(path("kind.rs"), kinds).unwrap();
    let rule = "A = it:('+' | '->' | '→' | 'x' | 'if' | 'else' | '\\\\')";
    let grammar = format!("{SETTINGS}//! tokens = kind.rs, words = *Kw\n{rule}");
    fs::write(path("a.ungram"), grammar).unwrap();
    shiner_codegen::update(path("a.ungram")).unwrap();
    let nodes = fs::read_to_string(path("nodes.rs")).unwrap();
    assert!(nodes.contains("token[Plus | Arrow | X | If | ElseKw | Backslash]"), "{nodes}");

    for (source, expected) in [("enum Other {}", "has no `enum Kind`"), ("{", "not valid Rust")] {
        fs::write(path("kind.rs"), source).unwrap();
        let error = shiner_codegen::update(path("a.ungram")).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn stale_nodes_fail_the_test_and_a_written_file_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let (grammar, output) = (folder.path().join("a.ungram"), folder.path().join("nodes.rs"));
    fs::write(&grammar, format!("{SETTINGS}A = 'x'\r\n")).unwrap();
    shiner_codegen::update(&grammar).unwrap();
    shiner_codegen::assert_fresh(&grammar);

    fs::write(&grammar, format!("{SETTINGS}B = 'x'")).unwrap();
    if std::env::var_os("SHINER_UPDATE").is_none() {
        let panic = std::panic::catch_unwind(|| shiner_codegen::assert_fresh(&grammar));
        assert!(panic.unwrap_err().downcast_ref::<String>().unwrap().contains("SHINER_UPDATE=1"));
    }

    fs::write(&output, "fn mine() {}").unwrap();
    assert!(shiner_codegen::update(&grammar).unwrap_err().to_string().contains("not generated"));
    assert_eq!(fs::read_to_string(&output).unwrap(), "fn mine() {}");
}
