//! How Haskell's imports are found, as `rename` shows it.

use crate::Folder;

const LIBRARY: &str = "module Util where\nhelp = 1\n";
const USER: &str = "import Util\nx = help\n";

/// Renames the `help` of `library`, and gives those of `files` that then differ.
fn changed<'a>(files: &[(&'a str, &str)], library: &str) -> Vec<&'a str> {
    let folder = Folder::with(files);
    let run = folder.run(&format!("rename {library}:2:1 assist"));
    assert_eq!(run.code, 0, "{}", run.stderr);
    files.iter().filter(|(path, text)| folder.read(path) != *text).map(|(path, _)| *path).collect()
}

#[test]
fn a_module_is_found_in_the_packages_that_its_importer_depends_on() {
    let files = [
        ("one/one.cabal", "name: one\nlibrary\n  hs-source-dirs: src\n"),
        ("one/src/Util.hs", LIBRARY),
        ("two/package.yaml", "name: two\nlibrary: { source-dirs: lib }\n"),
        ("two/lib/Util.hs", LIBRARY),
        ("a/a.cabal", "name: a\nexecutable a\n  build-depends: base>=4, one ^>=1.0\n"),
        ("a/Main.hs", USER),
        ("b/package.yaml", "name: b\ndependencies: { base: '>= 4', two: }\nlibrary: {}\n"),
        ("b/B.hs", USER),
        ("b/C.hs", "import \"one\" Util\nx = help\n"),
        ("c/package.yaml", "name: c\ndependencies: [base, { name: two }]\nlibrary: {}\n"),
        ("c/C.hs", USER),
    ];
    assert_eq!(changed(&files, "one/src/Util.hs"), ["one/src/Util.hs", "a/Main.hs", "b/C.hs"]);
    assert_eq!(changed(&files, "two/lib/Util.hs"), ["two/lib/Util.hs", "b/B.hs", "c/C.hs"]);
}

#[test]
fn a_components_own_folders_come_first() {
    let cabal = "name: p\nlibrary\n  hs-source-dirs: src\n\
                 test-suite t\n  hs-source-dirs: test, helpers\n  build-depends: p\n";
    let files = [
        ("p.cabal", cabal),
        ("src/Util.hs", LIBRARY),
        ("src/Use.hs", USER),
        ("helpers/Util.hs", LIBRARY),
        ("test/Spec.hs", USER),
        ("test/golden/Util.hs", LIBRARY),
    ];
    assert_eq!(changed(&files, "src/Util.hs"), ["src/Util.hs", "src/Use.hs"]);
    assert_eq!(changed(&files, "helpers/Util.hs"), ["helpers/Util.hs", "test/Spec.hs"]);
    assert_eq!(changed(&files, "test/golden/Util.hs"), ["test/golden/Util.hs"]);
}

#[test]
fn with_no_package_a_module_is_found_by_its_name() {
    let files = [
        ("lib/Util.hs", LIBRARY),
        ("lib/Util.hs-boot", "module Util where\nhelp :: Int\n"),
        ("app/Main.lhs", "Do help.\n\n> import {-# SOURCE #-} Util\n> x = help\n"),
        ("app/Other.hs", "import Data.Util\nx = help\n"),
    ];
    assert_eq!(changed(&files, "lib/Util.hs"), ["lib/Util.hs", "lib/Util.hs-boot", "app/Main.lhs"]);
}

#[test]
fn a_rename_keeps_the_layout_and_check_reports_no_name() {
    let folder = Folder::with(&[("A.hs", "f x = let a = x\n          b = unknown\n      in a\n")]);
    assert_eq!(folder.run("rename A.hs:1:3 value").code, 0);
    let expected = "f value = let a = value\n              b = unknown\n          in a\n";
    assert_eq!(folder.read("A.hs"), expected);
    let run = folder.run("check --names A.hs");
    assert_eq!(
        (run.code, run.stderr.contains("unknown"), run.text().contains("unknown")),
        (0, false, false)
    );
}

#[test]
fn a_rename_that_another_file_might_suffer_from_is_refused() {
    let platforms = "name: p\nlibrary\n  hs-source-dirs: app\n  if os(windows)\n    hs-source-dirs: win\n  \
                     else\n    hs-source-dirs: src\n";
    let programs = "name: p\nexecutable x\n  hs-source-dirs: x, both\nexecutable y\n  hs-source-dirs: src, both\n";
    let elsewhere = "name: c\nlibrary\n  build-depends: facade\n";
    let cases: [(&[(&str, &str)], &str); 6] = [
        (&[("p.cabal", programs), ("x/Util.hs", LIBRARY), ("both/A.hs", USER)], "may or may not"),
        (&[("p.cabal", platforms), ("win/Util.hs", LIBRARY), ("app/A.hs", USER)], "may or may not"),
        (&[("c/c.cabal", elsewhere), ("c/C.hs", USER)], "may or may not"),
        (&[("src/Lexer.x", USER)], "this text may use `help`"),
        (
            &[
                ("src/More.hs", "module More where\nassist = 2\n"),
                ("src/All.hs", "module All (module X) where\nimport Util as X\nimport More as X\n"),
            ],
            "`All` would export both",
        ),
        (&[("src/Th.hs", "import Util\nderive 'help\n")], "this splice"),
    ];
    for (files, reason) in cases {
        let folder = Folder::with(&[files, &[("src/Util.hs", LIBRARY)]].concat());
        let run = folder.run("rename -XTemplateHaskell src/Util.hs:2:1 assist");
        assert!(
            run.code != 0 && [run.text(), &run.stderr].concat().contains(reason),
            "{files:?}: {}",
            run.stderr
        );
        assert_eq!(folder.read("src/Util.hs"), LIBRARY);
    }
}

#[test]
fn a_name_that_syntax_calls_in_another_module_is_not_renamed() {
    for (definition, user) in [
        (
            "ifThenElse a b c = b",
            "{-# LANGUAGE RebindableSyntax #-}\nimport Util\nx = if () then () else ()\n",
        ),
        (
            "fail a = a",
            "{-# LANGUAGE QualifiedDo #-}\nimport Util as U\nx = U.do { [a] <- b; a }\n",
        ),
    ] {
        let folder = Folder::with(&[
            ("Util.hs", &format!("module Util where\n{definition}\n")),
            ("A.hs", user),
        ]);
        let run = folder.run("rename Util.hs:2:1 other");
        assert!(
            [run.text(), &run.stderr].concat().contains("the language itself"),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn a_library_does_not_see_the_modules_of_its_tests() {
    let cabal = "name: p\nlibrary\n  hs-source-dirs: src\ntest-suite t\n  hs-source-dirs: t\n  main-is: T.hs\n";
    let folder = Folder::with(&[("p.cabal", cabal), ("t/Util.hs", LIBRARY), ("src/A.hs", USER)]);
    let run = folder.run("rename src/A.hs:2:5 assist");
    assert!([run.text(), &run.stderr].concat().contains("is not known"), "{}", run.stderr);
}

#[test]
fn the_function_that_a_program_starts_with_is_not_renamed() {
    let cabal = |options| format!("name: p\nexecutable p\n  main-is: App.hs\n{options}\n");
    let pragma = "{-# OPTIONS_GHC -Wall -main-is App.run #-}";
    let cases = [
        ("p.cabal", cabal("  ghc-options: -O -main-is App.run -Wall"), "", "App", true),
        ("p.cabal", cabal("  if flag(a)\n    ghc-options: -main-is run"), "", "Main", true),
        ("package.yaml", "executable: { main: App.run }".into(), "", "App", true),
        (
            "package.yaml",
            "executable: { ghc-options: [-main-is, App.run] }".into(),
            "",
            "App",
            true,
        ),
        ("p.cabal", cabal(""), pragma, "App", true),
        ("p.cabal", cabal("  ghc-options: -main-is run"), "", "App", false),
        ("p.cabal", cabal("  ghc-options: -main-is App"), "", "App", false),
    ];
    for (name, package, pragma, module, is_main) in cases {
        let source = format!("{pragma}\nmodule {module} where\nrun = f where\n  f = run\n");
        let folder = Folder::with(&[(name, &package), ("App.hs", &source)]);
        let run = folder.run("rename App.hs:3:1 go");
        let is_refused = [run.text(), &run.stderr].concat().contains("a program starts there");
        let is_unchanged = folder.read("App.hs") == source;
        assert_eq!((is_refused, is_unchanged), (is_main, is_main), "{package}\n{source}");
    }
}
