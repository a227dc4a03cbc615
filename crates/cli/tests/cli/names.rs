//! `check --names`, `rename` and the settings in `.editorconfig`, on Silt.

use crate::{Folder, Run, each, utf16};

const LIBRARY: &str = "module Lib.Math where\ndouble x = x\n";
const MAIN: &str = "module Main where\nopen import Lib.Math\nfour = double 2\n";

fn project() -> Folder {
    Folder::with(&[("src/Lib/Math.silt", LIBRARY), ("src/Main.silt", MAIN)])
}

fn codes(folder: &Folder, arguments: &str, stdin: &str) -> Vec<String> {
    let reports = folder.pipe(&format!("check --format json {arguments}"), stdin).json();
    reports.iter().flat_map(|it| each(&it["diagnostics"], "code")).map(str::to_owned).collect()
}

#[test]
fn names_are_checked_only_when_asked() {
    let folder = project();
    assert_eq!(folder.run("check --names .").code, 0);
    folder.write("src/Main.silt", MAIN.replace("double", "doubel"));
    assert_eq!(folder.run("check .").code, 0);
    let run = folder.run("check --names --format json src/Main.silt");
    assert_eq!(run.code, 1);
    assert_eq!(run.json()[0]["diagnostics"][0]["fix"]["replacement"], "double");

    // A guess is never applied unasked.
    assert_eq!(folder.run("check --names --fix .").code, 1);
    assert!(folder.read("src/Main.silt").contains("doubel"));
}

#[test]
fn standard_input_stands_in_for_its_file() {
    let folder = project();
    let arguments = "--names --stdin-filename src/New.silt -";
    assert_eq!(codes(&folder, arguments, MAIN), [""; 0]);
    assert_eq!(codes(&folder, arguments, &MAIN.replace("double", "half")), ["E1001"]);
}

#[test]
fn a_syntax_error_hides_what_it_may_have_caused() {
    let folder = project();
    folder.write("src/Lib/Math.silt", "module Lib.Math where\n(double x = x\n");
    assert_eq!(codes(&folder, "--names .", ""), ["E0303"]);
}

#[test]
fn editorconfig_gives_the_names_and_the_width() {
    let long = "module M where\na = first second third fourth\n";
    let folder = Folder::with(&[("M.silt", long), ("b/M.silt", long)]);
    folder.write("b/.editorconfig", "[*.silt]\nshiner_names = true\nshiner_width = 20\n");
    assert_eq!(folder.run("check M.silt").code, 0);
    assert_eq!(folder.run("check b/M.silt").code, 1);
    assert_eq!(folder.run("fmt --check M.silt").code, 0);
    assert_eq!(folder.run("fmt --check b/M.silt").code, 1);
    assert_eq!(folder.run("fmt --check --width 80 b/M.silt").code, 0);
}

#[test]
fn a_rename_reaches_every_file_from_any_use_and_any_folder() {
    for place in ["src/Lib/Math.silt:2:1", "src/Main.silt:3:14"] {
        let folder = project();
        let run = folder.run(&format!("rename {place} twice"));
        assert_eq!(
            (run.code, run.text()),
            (0, "changed src/Lib/Math.silt\nchanged src/Main.silt\n")
        );
        assert_eq!(folder.read("src/Lib/Math.silt"), LIBRARY.replace("double", "twice"));
        assert_eq!(folder.read("src/Main.silt"), MAIN.replace("double", "twice"));
    }
    let folder = project();
    assert_eq!(crate::run_in(&folder.path("src/Lib"), "rename Math.silt:2:1 twice", "").code, 0);
    assert!(folder.read("src/Main.silt").contains("twice"));
}

#[test]
fn a_rename_keeps_the_layout_and_the_encoding() {
    let old = "module M where\r\nf x = let a = x\r\n          b = a\r\n      in b\r\n";
    let new = "module M where\r\nf long = let a = long\r\n             b = a\r\n         in b\r\n";
    let folder = Folder::with(&[]);
    folder.write("M.silt", utf16(old, u16::to_le_bytes));
    assert_eq!(folder.run("rename M.silt:2:3 long").code, 0);
    assert_eq!(std::fs::read(folder.path("M.silt")).unwrap(), utf16(new, u16::to_le_bytes));
}

#[test]
fn a_diff_writes_nothing() {
    let folder = project();
    let run = folder.run("rename --diff src/Main.silt:3:8 twice");
    assert_eq!(run.code, 0);
    assert!(
        run.text().contains("--- ./src/Lib/Math.silt\n")
            && run.text().contains("+four = twice 2\n")
    );
    let json = folder.run("rename --diff --format json src/Main.silt:3:8 twice").json();
    assert_eq!((json.len(), &json[1]["path"]), (2, &"src/Main.silt".into()));
    assert_eq!(folder.read("src/Main.silt"), MAIN);
}

#[test]
fn a_refusal_says_where_and_changes_nothing() {
    let folder = project();
    folder.write("src/Other.silt", "module Other where\nopen import Lib.Math\nf y = double y\n");
    for (arguments, expected) in [
        ("src/Main.silt:3:8 y", "src/Other.silt:3:7: error[E1005]: another `y` would capture"),
        ("src/Main.silt:3:8 four", "src/Main.silt:3:8: error[E1005]: `four` would be ambiguous"),
        ("src/Main.silt:3:8 where", "src/Lib/Math.silt:2:1: error[E1005]: `where` is not a name"),
        ("src/Main.silt:3:8 a.b", "src/Lib/Math.silt:2:1: error[E1005]: `a.b` is not a name"),
        ("src/Main.silt:3:6 x", "src/Main.silt:3:6: error[E1005]: there is no name"),
    ] {
        let run = folder.run(&format!("rename --format short {arguments}"));
        assert!(run.code == 1 && run.stderr.starts_with(expected), "{}", run.stderr);
    }
    folder.write("src/Broken.silt", "module Broken where\na = (double\n");
    assert!(folder.run("rename src/Main.silt:3:8 twice").stderr.contains("Broken.silt"));
    assert_eq!(
        (folder.read("src/Main.silt"), folder.read("src/Lib/Math.silt")),
        (MAIN.into(), LIBRARY.into())
    );
}

#[test]
fn a_wrong_place_is_a_wrong_call() {
    let folder = project();
    for place in [
        "src/Main.silt",
        "src/Main.silt:0:1",
        "src/Main.silt:9:1",
        "src/Main.silt:1:99",
        "No.silt:1:1",
    ] {
        assert_eq!(folder.run(&format!("rename {place} x")).code, 2, "{place}");
    }
}

#[test]
fn a_bad_setting_gets_one_warning_and_is_ignored() {
    let long = "module M where\na = first second third fourth\n";
    let folder = Folder::with(&[("M.silt", long), ("N.silt", long)]);
    for (command, setting, advice) in [
        ("check", "shiner_names = yes", "`true` or `false`"),
        ("check --fix", "shiner_names =", "`true` or `false`"),
        ("check", "shiner_names true", "line 3 is not"),
        ("fmt --check", "shiner_width = 20px", "a number of columns"),
        ("fmt", "shiner_width = 0", "a number of columns"),
    ] {
        folder.write(".editorconfig", format!("root = true\n[*]\n{setting}\n"));
        let Run { code, stderr, .. } = folder.run(&format!("{command} ."));
        assert_eq!((code, stderr.lines().count()), (0, 1), "{stderr}");
        let key = setting.split(' ').next().unwrap();
        assert!(stderr.starts_with(&format!("warning: `{key}` is ignored")), "{stderr}");
        assert!(stderr.contains(".editorconfig") && stderr.contains(advice), "{stderr}");
    }
    folder.write(".editorconfig", "root = true\n[*]\nshiner_names = False\nshiner_width = unset\n");
    assert_eq!(folder.run("check .").stderr + &folder.run("fmt .").stderr, "");
}

#[cfg(unix)]
#[test]
fn a_failure_in_mid_write_says_which_files_were_written() {
    let folder = project();
    let large = format!("{MAIN}{}", "-- more than the limit on a file's size\n".repeat(200));
    let last = MAIN.replace("Main", "Other");
    folder.write("src/Main.silt", &large);
    folder.write("src/Other.silt", &last);
    let script = "trap '' XFSZ; ulimit -f 2; exec \"$0\" rename src/Main.silt:3:8 twice";
    let output = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_shiner")])
        .current_dir(folder.0.path())
        .output()
        .unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(output.stdout, b"changed src/Lib/Math.silt\n");
    assert!(stderr.contains("have the new name: src/Lib/Math.silt\n"), "{stderr}");
    assert!(stderr.contains("the old one: src/Main.silt, src/Other.silt\n"), "{stderr}");
    assert_eq!(folder.read("src/Lib/Math.silt"), LIBRARY.replace("double", "twice"));
    assert_eq!((folder.read("src/Main.silt"), folder.read("src/Other.silt")), (large, last));
}

#[cfg(unix)]
#[test]
fn a_rename_never_writes_through_a_link_out_of_the_project() {
    let user = MAIN.replace("Main", "Far");
    for (link, target, place) in [
        // A use, or the definition, is outside.
        ("src/Far.silt", "Far.silt", "src/Main.silt:3:8"),
        ("src/Lib/Math.silt", "Lib/Math.silt", "src/Main.silt:3:8"),
        ("src/Lib", "Lib", "src/Main.silt:3:8"),
        // The place itself is.
        ("src/Far.silt", "Far.silt", "src/Far.silt:3:8"),
        ("src/Lib", "Lib", "src/Lib/Math.silt:2:1"),
    ] {
        let (far, text) =
            if target == "Far.silt" { (target, &*user) } else { ("Lib/Math.silt", LIBRARY) };
        let outside = Folder::with(&[(far, text)]);
        let folder = Folder::with(&[("src/Main.silt", MAIN)]);
        std::fs::create_dir_all(folder.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(outside.path(target), folder.path(link)).unwrap();
        if !link.starts_with("src/Lib") {
            folder.write("src/Lib/Math.silt", LIBRARY);
        }
        let Run { code, stderr, .. } = folder.run(&format!("rename {place} twice"));
        assert!(code != 0 && stderr.contains("outside the project"), "{link} {place}: {stderr}");
        assert_eq!(outside.read(far), text);
        assert_eq!(folder.read("src/Main.silt"), MAIN);
    }
}

#[cfg(unix)]
#[test]
fn a_rename_follows_a_link_within_the_project_or_into_it() {
    let (folder, outside) = (project(), Folder::with(&[]));
    std::os::unix::fs::symlink("src/Main.silt", folder.path("Link.silt")).unwrap();
    assert_eq!(folder.run("rename Link.silt:3:8 twice").code, 0);
    assert!(folder.path("Link.silt").is_symlink() && folder.read("Link.silt").contains("twice"));

    std::os::unix::fs::symlink(folder.0.path(), outside.path("in")).unwrap();
    let place = outside.path("in/src/Main.silt:3:8");
    assert_eq!(folder.run(&format!("rename {} double", place.display())).code, 0);
    assert_eq!(folder.read("src/Main.silt"), MAIN);
}

#[test]
fn a_rename_leaves_what_is_beyond_the_repository() {
    let folder = Folder::with(&[
        ("App/.git/HEAD", ""),
        ("App/Main.silt", &MAIN.replace("Main", "App.Main")),
        ("Lib/Math.silt", LIBRARY),
    ]);
    let run = folder.run("rename App/Main.silt:3:8 twice");
    assert!(run.code == 1 && run.stderr.contains("outside the project"), "{}", run.stderr);
    assert_eq!(folder.read("Lib/Math.silt"), LIBRARY);
}
