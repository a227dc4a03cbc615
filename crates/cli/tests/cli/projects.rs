//! A Haskell module's extensions: from its project, then `-X`, then its pragmas.

use crate::{Folder, each, run};

const QUOTE: &str = "page = [html|:)|]\n";
const CABAL: &str = "library\n  hs-source-dirs: src\n  default-extensions: QuasiQuotes\n";

#[test]
fn the_project_comes_first_then_flags_then_pragmas() {
    let with_pragma = format!("{{-# LANGUAGE QuasiQuotes #-}}\n{QUOTE}");
    let folder = Folder::with(&[("p.cabal", CABAL), ("src/A.hs", QUOTE), ("B.hs", &with_pragma)]);
    for (arguments, code) in [
        ("check .", 0),
        ("check src/../src/A.hs", 0),
        ("check --no-project src", 1),
        ("check -XNoQuasiQuotes src", 1),
        ("check -XNoQuasiQuotes B.hs", 0),
        ("check --stdin-filename src/New/Unsaved.hs -", 0),
        ("check --stdin-filename src/../Outside.hs -", 1),
        ("check --lang haskell -", 1),
    ] {
        assert_eq!(folder.pipe(arguments, QUOTE).code, code, "{arguments}");
    }
    assert_eq!(crate::run_in(&folder.path("src"), "check A.hs", "").code, 0);
}

#[test]
fn the_nearest_project_owns_a_module_unless_another_lists_it() {
    let outer = "library\n hs-source-dirs: in\n other-modules: A\n default-extensions: QuasiQuotes";
    let yaml = "default-extensions: [QuasiQuotes]";
    let folder = Folder::with(&[
        ("outer.cabal", outer),
        ("in/inner.cabal", "library"),
        ("in/package.yaml", yaml),
        ("in/yaml/package.yaml", yaml),
    ]);
    for (module, code) in [("in/A.hs", 0), ("in/B.hs", 1), ("in/yaml/C.hs", 0)] {
        folder.write(module, QUOTE);
        assert_eq!(folder.run(&format!("check {module}")).code, code, "{module}");
    }
}

#[test]
fn a_faulty_project_file_is_one_warning_in_every_format() {
    let folder = Folder::with(&[("p.cabal", "library {\n"), ("A.hs", ""), ("src/B.hs", "")]);
    for format in ["human", "short"] {
        let result = folder.run(&format!("check --format {format} ."));
        assert_eq!((result.code, result.stderr.matches("warning[W0006]").count()), (0, 1));
        assert!(result.stderr.contains("p.cabal:1:9"), "{}", result.stderr);
    }
    let reports = folder.run("check --format json .").json();
    assert_eq!(reports.len(), 3);
    assert_eq!(reports[2]["path"], "p.cabal");
    assert_eq!(each(&reports[2]["diagnostics"], "code"), ["W0006"]);
    assert_eq!(folder.run("check --no-project .").stderr, "");
}

#[cfg(unix)]
#[test]
fn a_project_file_that_cannot_be_opened_is_a_warning() {
    let folder = Folder::with(&[("A.hs", "")]);
    std::os::unix::fs::symlink("gone", folder.path("p.cabal")).unwrap();
    let result = folder.run("check --format short A.hs");
    assert!(result.code == 0 && result.stderr.starts_with("p.cabal:"), "{}", result.stderr);
}

#[test]
fn flags_count_in_order_on_both_sides_of_the_subcommand() {
    for (flags, code) in [
        ("-XQuasiQuotes check -XCPP", 0),
        ("-XNoQuasiQuotes check -X QuasiQuotes", 0),
        ("-XQuasiQuotes check -XNoQuasiQuotes", 1),
    ] {
        assert_eq!(run(&format!("{flags} --lang haskell -"), QUOTE).code, code, "{flags}");
    }
}

#[test]
fn a_misspelt_flag_is_a_warning_with_the_nearest_name() {
    let result = run("check -XQuasiquote -XOrPatterns -XNoCPP -XGHC2024 --lang haskell -", "");
    assert_eq!(
        (result.code, result.stderr.as_str()),
        (0, "warning: GHC 9.12 has no extension `Quasiquote`; the nearest is `-XQuasiQuotes`\n")
    );
}

#[test]
fn folders_hold_literate_and_boot_files() {
    let (code, prose) = ("module A where\n", "Prose :)\n\n> module A where\n");
    let files = [("A.hs-boot", code), ("A.lhs", prose), ("A.lhs-boot", prose), ("A.hsc", "(")];
    let result = Folder::with(&files).run("check --format json .");
    assert_eq!((result.code, result.json().len()), (0, 3), "{}", result.text());
}

#[test]
fn projects_that_cabal_and_hpack_build_are_clean() {
    let folder = crate::root().join("test-data/projects");
    let result = crate::run_in(&folder, "check --format json .", "");
    let reports = result.json();
    assert_eq!((result.code, reports.len()), (0, 12), "{}", result.text());
    assert!(reports.iter().all(|it| each(&it["diagnostics"], "code").is_empty()), "{reports:?}");
}

#[test]
fn a_cabal_script_is_no_part_of_the_project_around_it() {
    let script = "{- cabal:\nbuild-depends: base\n-}\nproc = 1\n";
    let folder = Folder::with(&[("p.cabal", "library\n extensions: Arrows"), ("A.hs", script)]);
    assert_eq!(folder.run("check A.hs").code, 0);
    assert_eq!(folder.run("check -XArrows A.hs").code, 1);
}
