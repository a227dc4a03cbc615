//! The Haskell, Dhall and Python grammars on real code, each beside another parser.

use std::hint::black_box;
use std::path::PathBuf;

use anyhow::Result;
use shiner::dhall::Dhall;
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner_python::Python;

use crate::inputs;
use crate::measure::{race, ratio};

/// Runs both on each of `files`, and prints the row.
fn compare<'a, A, B>(
    files: &'a [String],
    (name, mut ours): (&str, impl FnMut(&'a str) -> A),
    (peer, mut theirs): (&str, impl FnMut(&'a str) -> B),
    target: Option<f64>,
) {
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let (ours, theirs) = race(
        || files.iter().for_each(|file| drop(black_box(ours(file)))),
        || files.iter().for_each(|file| drop(black_box(theirs(file)))),
    );
    println!(
        "{name} ({megabytes:.3} MB): {:.1} MB/s; {peer}: {:.1}; {}",
        megabytes / ours,
        megabytes / theirs,
        ratio(theirs / ours, target),
    );
}

pub fn tree_sitter() -> Result<tree_sitter::Parser> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_haskell::LANGUAGE.into())?;
    Ok(parser)
}

pub fn haskell(folders: &[PathBuf]) -> Result<()> {
    // A file with errors is read again, to see whether it only lacks an extension of its project.
    let mut files = inputs::real_or_samples(folders, "hs")?;
    files.retain(|file| !Haskell::new().parse_grammar(file).has_errors());
    let (mut parser, parse) = (tree_sitter()?, |file| Haskell::new().parse_grammar(file));
    compare(
        &files,
        ("Haskell text to diagnostics, with no tree", parse),
        ("tree-sitter to its tree", |file| parser.parse(file, None)),
        Some(15.0),
    );
    let tree = ("Haskell text to full tree", |file| parse(file).root());
    compare(&files, tree, ("tree-sitter to its tree", |file| parser.parse(file, None)), Some(7.0));
    Ok(())
}

pub fn dhall(folders: &[PathBuf]) -> Result<()> {
    let mut files = inputs::real_or_samples(folders, "dhall")?;
    files.retain(|file| dhall::syntax::parse_expr(file).is_ok());
    let tree = ("Dhall text to full tree", |file| Dhall::new().parse_grammar(file).root());
    compare(&files, tree, ("the dhall crate to its tree", dhall::syntax::parse_expr), Some(20.0));
    Ok(())
}

pub fn python() -> Result<()> {
    let mut files = inputs::files(&[inputs::python_library()?], "py");
    files.retain(|file| ruff_python_parser::parse_module(file).is_ok());
    let ours = ("Python text to diagnostics, with no tree", |file| Python.parse(file));
    let peer = ("ruff_python_parser to its tree", ruff_python_parser::parse_module);
    compare(&files, ours, peer, Some(1.0));
    compare(&files, ("Python text to tree", |file| Python.parse(file).root()), peer, None);
    Ok(())
}
