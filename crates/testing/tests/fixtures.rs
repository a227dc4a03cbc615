//! The files in `test-data`. `UPDATE_EXPECT=1` rewrites the snapshots; read them before you commit.

use std::path::{Path, PathBuf};

use expect_test::expect_file;
use shiner::dhall::Dhall;
use shiner::epigram::{Epigram, Outline};
use shiner::format::{Options, format, format_literals};
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner::silt::Silt;
use shiner_testing::{invariants, sketch};

/// Runs `$body` with `$language` bound to the language of `$path`.
macro_rules! with_language {
    ($path:expr, $language:ident => $body:expr) => {
        with_language!(@ $path, $language, $body, "silt" Silt "epi" Epigram "outline" Outline "hs" Haskell "dhall" Dhall)
    };
    (@ $path:expr, $language:ident, $body:expr, $($extension:literal $name:ident)*) => {
        match extension($path) {
            $($extension => { let $language = $name::new(); $body })*
            other => panic!("no language has the extension {other}"),
        }
    };
}

fn extension(path: &Path) -> &str {
    path.extension().unwrap().to_str().unwrap()
}

fn fixtures(folder: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data").join(folder);
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|it| it.is_file());
    let found: Vec<_> =
        paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect();
    assert!(!found.is_empty());
    found
}

fn assert_snapshot(fixture: &Path, actual: &str) {
    let name = format!("{}.txt", fixture.file_name().unwrap().display());
    expect_file![fixture.with_file_name("expected").join(name)].assert_eq(actual);
}

/// One line for each outermost declaration or item.
fn outline<L: Language>(language: &L, source: &str) -> String {
    use shiner::lexer::Kind;
    let parse = language.parse(source);
    assert!(!parse.has_errors(), "{:?}", parse.diagnostics());
    let has_root_items = parse.root().children().any(|child| child.kind() == L::Kind::ITEM);
    let block =
        parse.root().descendants().find(|node| node.kind() == L::Kind::BLOCK && !has_root_items);
    let show = |_, text: &str| text.replace('\n', "⏎");
    block
        .unwrap_or(parse.root())
        .children()
        .map(|item| sketch(&item, parse.shined(), &show) + "\n")
        .collect()
}

#[test]
fn samples_have_their_trees() {
    for (path, source) in
        fixtures("samples").into_iter().filter(|it| !it.0.ends_with("Literals.hs"))
    {
        assert_snapshot(&path, &with_language!(&path, language => outline(&language, &source)));
    }
}

#[test]
fn invalid_files_have_their_diagnostics() {
    for (path, source) in fixtures("errors") {
        let diagnostics =
            with_language!(&path, language => language.parse(&source).diagnostics().to_vec());
        let name = path.file_name().unwrap().to_str().unwrap();
        assert_snapshot(&path, &Renderer::new().render(name, &source, &diagnostics));
    }
}

#[test]
fn messy_files_have_their_formatting() {
    for (path, source) in fixtures("format") {
        let options = Options::new();
        let formatted = match extension(&path) {
            "silt" => format(&Silt::new(), &source, &options),
            "epi" => format(&Epigram::new(), &source, &options),
            "outline" => format(&Outline::new(), &source, &options),
            _ => with_language!(&path, language => format_literals(&language, &source, &options)),
        };
        assert_snapshot(&path, formatted.text().unwrap());
    }
}

#[test]
fn every_token_prefix_keeps_the_invariants() {
    for (path, source) in ["samples", "errors", "format"].into_iter().flat_map(fixtures) {
        let check = match extension(&path) {
            "silt" => invariants::silt,
            "hs" => invariants::haskell,
            "dhall" => invariants::dhall,
            _ => invariants::epigram,
        };
        for end in with_language!(&path, language => language.lex(&source).offsets().to_vec()) {
            check(&source[..end as usize]);
        }
    }
}
