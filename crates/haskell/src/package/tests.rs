use shiner_diagnostics::Diagnostic;

use super::{Package, script_extensions};

fn assert_extensions(package: &Package, expected: &[(&str, &str)]) {
    for (module, names) in expected {
        assert_eq!(package.extensions(module).join(" "), *names, "{module}");
    }
}

const CABAL: &str = "\u{FEFF}cabal-version: 3.0
name: p
description:
  library
    default-extensions: Wrong

common base -- for all
  default-language: GHC2021
  Default-Extensions:
    , MagicHash
-- , Arrows
    , CPP
  other-extensions: Arrows
common more
  import: base
  build-depends: base ^>= { 4.18, 4.19 }
  default-extensions : NoCPP

executable tool
  main-is: cli/Tool.hs
  hs-source-dirs: ./src/, \"my apps\"
  ghc-options: -cpp \"-with-rtsopts=-N -XWrong\"
    -XArrows
  extensions: QuasiQuotes

Library
\timport: more
\ths-source-dirs: src ../shared
\texposed-modules: A.B, C

test-suite t
  hs-source-dirs: src/test
  default-language: Haskell2010
";

#[test]
fn a_module_has_the_extensions_of_its_component() {
    let (library, tool) = ("GHC2021 MagicHash CPP NoCPP", "Haskell98 QuasiQuotes CPP Arrows");
    for text in [CABAL.to_owned(), CABAL.replace('\n', "\r\n")] {
        let package = Package::from_cabal(&text).unwrap();
        assert_extensions(
            &package,
            &[
                ("src/A/B.hs", library),
                ("./src/C.lhs-boot", library),
                ("../shared/C.hs", library),
                ("src/cli/Tool.hs", tool),
                ("my apps/Unlisted.hs", tool.trim_start_matches("Haskell2010 ")),
                ("src/Unlisted.hs", "MagicHash CPP NoCPP"),
                ("src/test/Unlisted.hs", "Haskell2010"),
                ("scripts/A/B.hs", ""),
            ],
        );
        assert!(package.lists("src/A/B.hs") && !package.lists("src/Unlisted.hs"));
    }
}

#[test]
fn every_branch_counts_unless_it_is_ruled_out() {
    let layout = "library
  default-extensions: CPP
  if flag(a)
    default-extensions: MagicHash NoCPP
  elif !true
    default-extensions: Wrong
  else
    if os(windows)
      hs-source-dirs: win
      default-extensions: Arrows
    else
      other-modules: Posix
  if true
    ghc-options: -XNoA
  else
    ghc-options: -XWrong
";
    let braces = "library {
default-extensions: { CPP }
if flag(a) { default-extensions: MagicHash NoCPP } elif !true {
  default-extensions: Wrong
} else {
  if os(windows)
  { hs-source-dirs: win
    default-extensions: Arrows
  }
  else { other-modules: Posix }
}
if (True) { ghc-options: -XNoA }
}";
    for text in [layout, braces] {
        assert_extensions(
            &Package::from_cabal(text).unwrap(),
            &[
                ("Any.hs", "Haskell98 CPP MagicHash Arrows NoA"),
                ("win/Any.hs", "Haskell98 CPP Arrows NoA"),
                ("Posix.hs", "Haskell98 CPP NoA"),
                ("Setup.hs", ""),
            ],
        );
    }
}

#[test]
fn a_cabal_file_may_have_no_sections() {
    let text = "Name: p\nExtensions: CPP\n\nExecutable: e\nMain-Is: E.hs\nExtensions: Arrows\n";
    let expected = [("A.hs", "Haskell98 CPP"), ("E.hs", "Haskell98 Arrows")];
    assert_extensions(&Package::from_cabal(text).unwrap(), &expected);
}

#[test]
fn package_yaml_has_anchors_merges_and_conditionals() {
    let text = "
_hash: &hash [MagicHash]
_test: &test
  source-dirs: hidden
  ghc-options: -Wall -XArrows
default-extensions: CPP
executables:
  tool: {main: App.Cli.run, source-dirs: src, language: GHC2024}
library:
  source-dirs: [src]
  default-extensions: [*hash, QuasiQuotes]
  when:
    - {condition: false, default-extensions: Wrong}
    - condition: os(linux)
      then: {default-extensions: RecursiveDo}
      else: {default-extensions: NoCPP}
tests:
  spec:
    <<: *test
    source-dirs: test
";
    assert_extensions(
        &Package::from_package_yaml(text).unwrap(),
        &[
            ("src/A.hs", "Haskell2010 CPP MagicHash QuasiQuotes RecursiveDo"),
            ("src/App/Cli.hs", "GHC2024 CPP"),
            ("test/Spec.hs", "Haskell2010 CPP Arrows"),
            ("hidden/A.hs", ""),
        ],
    );
}

#[test]
fn a_main_file_may_lie_outside_its_source_folder() {
    let text = "executable a\n hs-source-dirs: b/c\n main-is: ../d/M.hs\n extensions: CPP\n";
    let expected = [("b/d/M.hs", "Haskell98 CPP"), ("b/d/N.hs", ""), ("d/M.hs", "")];
    assert_extensions(&Package::from_cabal(text).unwrap(), &expected);
}

#[test]
fn a_fault_is_a_warning_that_says_what_and_where() {
    for (text, why, at) in [
        ("library {\n", "never closed", "{"),
        ("library\n}\n", "has no `{`", "}"),
        ("name: p\n<<<<<<< HEAD\n", "expected the name", "<"),
        ("library\n  import: gone\n", "named `gone`", "import"),
        ("common a\n  import: a\nlibrary\n  import: a\n", "holds itself", "import"),
        ("name: p\ndescription: {a} b\nlibrary\n", "needs braces", "b"),
        ("just some words", "no `name` field", ""),
    ] {
        let warning = Package::from_cabal(text).unwrap_err();
        assert!(!warning.is_error() && warning.message().contains(why), "{warning}");
        assert_eq!(&text[warning.range()], at);
    }
    let text = "name: é\nlibrary: *gone\n";
    assert_eq!(&text[Package::from_package_yaml(text).unwrap_err().range().start..], "*gone\n");
}

#[test]
fn descriptions_that_nest_or_expand_without_end_are_refused() {
    let doubling = |line: fn(usize, usize) -> String| (0..60).map(move |it| line(it + 1, it));
    let imports: String = doubling(|a, b| format!("common c{a}\n import: c{b}, c{b}\n")).collect();
    for text in [format!("common c0\n{imports}library\n import: c60"), "if a {".repeat(100_000)] {
        assert!(Package::from_cabal(&text).is_err());
    }
    let aliases: String = doubling(|a, b| format!("_{a}: &a{a} [*a{b}, *a{b}]\n")).collect();
    for text in [
        format!("_0: &a0 []\n{aliases}ghc-options: *a60"),
        "when: &a {when: *a}".to_owned(),
        "library: &a {<<: *a}".to_owned(),
        "when: &a [*a]".to_owned(),
        "- ".repeat(100_000),
    ] {
        assert!(Package::from_package_yaml(&text).is_err());
    }
}

#[test]
fn a_description_cut_anywhere_gives_a_package_or_a_place() {
    for (end, _) in CABAL.char_indices() {
        for text in [&CABAL[..end], &CABAL[end..]] {
            let results = [Package::from_cabal(text), Package::from_package_yaml(text)];
            let mut warnings = results.into_iter().filter_map(Result::err);
            assert!(warnings.all(|it| text.get(it.range()).is_some()), "{text:?}");
        }
    }
}

/// Asserts the extensions of `src/A.hs` in each text.
fn assert_each(read: fn(&str) -> Result<Package, Diagnostic>, cases: &[(&str, &str)]) {
    for (text, names) in cases {
        assert_eq!(read(text).unwrap().extensions("src/A.hs").join(" "), *names, "{text}");
    }
}

#[test]
fn a_branch_is_ruled_out_only_if_it_cannot_build_the_module() {
    let cases = [
        ("if a\n  hs-source-dirs: src\n else\n  hs-source-dirs: src b\n  extensions: CPP", "CPP"),
        ("hs-source-dirs: src\n if a\n  hs-source-dirs: src\n else\n  extensions: CPP", "CPP"),
        (
            "if a\n  hs-source-dirs: src\n else\n  extensions: CPP\n if b\n  hs-source-dirs: src",
            "CPP",
        ),
        ("if a\n  hs-source-dirs: src\n  extensions: NoCPP\n else\n  extensions: CPP", "NoCPP"),
        (
            "if a\n  hs-source-dirs: src\n  extensions: CPP\n \
             else\n  hs-source-dirs: src\n  other-modules: A\n  extensions: NoArrows",
            "NoArrows",
        ),
    ];
    for (body, names) in cases {
        let text = format!("library\n {body}");
        assert_each(Package::from_cabal, &[(&text, &format!("Haskell98 {names}"))]);
    }
}

#[test]
fn each_language_that_a_build_may_have_counts() {
    let cases = [
        (
            "if a\n  default-language: Haskell98\n else\n  default-language: GHC2024",
            "GHC2024 Haskell98",
        ),
        (
            "if a\n  default-language: GHC2021\n else\n  default-language: Haskell2010",
            "GHC2021 Haskell2010",
        ),
        ("if a\n  default-language: GHC2021", "GHC2021 Haskell98"),
        ("if true\n  default-language: GHC2021\n default-language: Haskell98", "GHC2021"),
    ];
    for (body, names) in cases {
        assert_each(Package::from_cabal, &[(&format!("library\n {body}"), names)]);
    }
}

#[test]
fn what_cabal_ignores_is_ignored() {
    let cases = [
        ("3.0", "import: c\n import: c", "Haskell98 CPP CPP"),
        ("3.0", "build-depends: base\n import: c, gone", "Haskell98"),
        ("3.0", "if a\n  import: c", "Haskell98 CPP"),
        ("2.4", "if a\n  import: c", "Haskell98"),
        (">= 1.10", "import: c", "Haskell98"),
        ("2.0", "if a\n  buildable: True\n elif b\n  extensions: CPP", "Haskell98"),
    ];
    for (version, body, names) in cases {
        let text =
            format!("cabal-version: {version}\ncommon c\n extensions: CPP\nlibrary\n {body}");
        assert_each(Package::from_cabal, &[(&text, names)]);
    }
}

#[test]
fn a_quote_counts_only_at_the_start_of_a_token() {
    assert_each(
        Package::from_cabal,
        &[
            ("library\n ghc-options: -DA=\"C:\\dir\" -XCPP", "Haskell98 CPP"),
            ("library\n ghc-options: -DA=\" -XCPP", "Haskell98 CPP"),
            ("library\n ghc-options: \"-DA=\\\" -XArrows\" \"-X\\67PP\"", "Haskell98 CPP"),
            ("library\n hs-source-dirs: a\"b, \"s\\114c\"\n extensions: CPP", "Haskell98 CPP"),
        ],
    );
}

#[test]
fn package_yaml_means_the_cabal_file_that_hpack_writes() {
    assert_each(
        Package::from_package_yaml,
        &[
            ("default-extensions: [A B, 'C, D']", "Haskell2010 A B C D"),
            ("library: {default-extensions: A, default-extensions: B}", "Haskell2010 B"),
            ("library: {source-dirs: 'lib, src', language: null}", "Haskell98"),
            ("verbatim: {default-extensions: A}\nlibrary: {}", "Haskell2010"),
            ("ghc-options: -XA\nlibrary: {verbatim: {ghc-options: null}}", "Haskell2010"),
            ("library: {verbatim: {hs-source-dirs: src}, source-dirs: lib}", "Haskell2010"),
            ("library: {verbatim: 'extensions: B', default-extensions: A}", "Haskell2010 A B"),
            (
                "library: {when: {condition: true, ghc-options: -XA}, verbatim: {ghc-options: -XB}}",
                "Haskell2010 B A",
            ),
            ("library: {verbatim: {extensions: B}, default-extensions: A}", "Haskell2010 A B"),
            ("verbatim: \"library\\n extensions: A\"", "Haskell98 A"),
            (
                "verbatim: \"common c\\n extensions: A\"\nlibrary: {verbatim: {import: c}}",
                "Haskell2010 A",
            ),
        ],
    );
}

#[test]
fn a_module_goes_to_a_component_for_which_hpack_infers_it() {
    let test = "tests: {t: {source-dirs: src, main: T.hs, default-extensions: Test}}";
    for (lists, names) in [
        ("exposed-modules: B, other-modules: []", "Haskell2010 Test"),
        ("exposed-modules: B", "Haskell2010"),
        ("other-modules: B", "Haskell2010"),
        ("exposed-modules: 'B, A', other-modules: []", "Haskell2010"),
    ] {
        let text = format!("library: {{source-dirs: src, {lists}}}\n{test}");
        assert_each(Package::from_package_yaml, &[(&text, names)]);
    }
}

#[test]
fn a_scripts_block_has_its_marks_alone_on_their_lines() {
    for (source, names) in [
        ("{- cabal:\nghc-options: -XA\n-}", Some("Haskell2010 A")),
        ("import A\r\n{- cabal: \r\n  default-language: GHC2024\r\n-}\r\n", Some("GHC2024")),
        (" {- cabal:\nghc-options: -XA\n-}", None),
        ("{- cabal: ghc-options: -XA\n-}", None),
        ("{- cabal:\nghc-options: -XA -}", None),
    ] {
        assert_eq!(script_extensions(source).map(|it| it.join(" ")).as_deref(), names, "{source}");
    }
}
