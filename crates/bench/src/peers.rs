//! Shiner beside each peer.

use std::hint::black_box;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use offsides::{LayoutConfig, LayoutLexer};
use shiner::haskell::Haskell;
use shiner::logos::Logos;
use shiner::prelude::*;
use shiner::silt::{Silt, SiltKind};
use shiner::strings::{Literal, quote};

use crate::inputs::{self, SIZE};
use crate::measure::{Workload, race, race_timed, time, verdict};

#[derive(Clone, Copy)]
struct OffsidesToken(SiltKind);

impl offsides::Layout for OffsidesToken {
    fn v_open() -> Self {
        OffsidesToken(SiltKind::VirtualOpen)
    }

    fn v_close() -> Self {
        OffsidesToken(SiltKind::VirtualClose)
    }

    fn v_sep() -> Self {
        OffsidesToken(SiltKind::VirtualSeparator)
    }
}

/// Pushes tokens to arrays that are reserved as Shiner's are.
fn arrays(
    source: &str,
    tokens: impl Iterator<Item = (SiltKind, usize)>,
) -> (Vec<SiltKind>, Vec<u32>) {
    let (mut kinds, mut offsets) =
        (Vec::with_capacity(source.len() / 2), Vec::with_capacity(source.len() / 2));
    for (kind, start) in tokens {
        kinds.push(kind);
        offsets.push(start as u32);
    }
    (kinds, offsets)
}

pub fn layout() {
    let source = inputs::silt(1, SIZE);
    let millions = Silt::new().lex(&source).len() as f64 / 1e6;
    let lexed = || {
        SiltKind::lexer(&source)
            .spanned()
            .map(|(kind, span)| (kind.unwrap_or(SiltKind::Error), span))
    };

    let floor = || arrays(&source, lexed().map(|(kind, span)| (kind, span.start)));
    let (ours, floor) = race(|| Silt::new().shine(&source), floor);
    println!(
        "Silt lex + Shine: {:.1} M tokens/s; logos alone: {:.1}; {:.2}x its time (at most 1.3x: {})",
        millions / ours,
        millions / floor,
        ours / floor,
        verdict(ours / floor <= 1.3),
    );

    let offsides = || {
        let code =
            lexed().filter(|(kind, _)| !matches!(kind, SiltKind::Whitespace | SiltKind::Comment));
        let triples =
            code.map(|(kind, span)| Ok::<_, ()>((span.start, OffsidesToken(kind), span.end)));
        let config = LayoutConfig::new(|it: &OffsidesToken| {
            matches!(it.0, SiltKind::WhereKw | SiltKind::LetKw)
        })
        .with_brackets(|it| it.0 == SiltKind::LeftParen, |it| it.0 == SiltKind::RightParen);
        arrays(
            &source,
            LayoutLexer::new(triples, &source, config)
                .flatten()
                .map(|(start, token, _)| (token.0, start)),
        )
    };
    let (ours, theirs) = race(|| Silt::new().shine(&source), offsides);
    println!(
        "lex + layout: {:.1} M tokens/s; offsides: {:.1}; {:.2}x (at least 1.5x: {})",
        millions / ours,
        millions / theirs,
        theirs / ours,
        verdict(theirs / ours >= 1.5),
    );
}

pub fn tree() -> Result<()> {
    let silt = inputs::silt(1, SIZE);
    ensure!(!Silt::new().parse(&silt).has_errors(), "the generated Silt has errors");
    let rust: String =
        inputs::rust()?.iter().map(|file| format!("mod file {{\n{file}\n}}\n")).collect();
    let rust_tree =
        ra_ap_syntax::SourceFile::parse(&rust, ra_ap_syntax::Edition::CURRENT).syntax_node();
    let rust_tokens =
        rust_tree.descendants_with_tokens().filter(|it| it.as_token().is_some()).count() as f64;
    let silt_tokens = Silt::new().lex(&silt).len() as f64;
    drop(rust_tree);

    // The peer hands its tree to another thread to drop. Holding on to the root until that thread
    // has let go, off the clock, puts the drop back on this one.
    let parse_and_drop_rust = || {
        let mut root = None;
        let parsing = time(|| {
            root = Some(
                ra_ap_syntax::SourceFile::parse(&rust, ra_ap_syntax::Edition::CURRENT)
                    .syntax_node(),
            )
        });
        std::thread::sleep(std::time::Duration::from_millis(150));
        parsing + time(|| root)
    };
    let (ours, theirs) = race_timed(|| time(|| Silt::new().parse(&silt)), parse_and_drop_rust);
    let (ours, theirs) = (silt_tokens / ours / 1e6, rust_tokens / theirs / 1e6);
    println!(
        "Silt text to tree, with drop: {ours:.1} M tokens/s; ra_ap_syntax: {theirs:.1}; {:.2}x (at least 3x: {})",
        ours / theirs,
        verdict(ours / theirs >= 3.0),
    );
    let (ours, theirs) = (
        Workload::SiltTree.cost(&silt)?.bytes / silt_tokens,
        Workload::RustTree.cost(&rust)?.bytes / rust_tokens,
    );
    println!(
        "peak memory: {ours:.0} bytes a token; ra_ap_syntax: {theirs:.0}; {:.2}x (less: {})",
        ours / theirs,
        verdict(ours < theirs),
    );
    Ok(())
}

pub fn haskell(folders: &[PathBuf]) -> Result<()> {
    let samples = [concat!(env!("CARGO_MANIFEST_DIR"), "/../../test-data/samples").into()];
    let files = inputs::files(if folders.is_empty() { &samples } else { folders }, "hs");
    ensure!(!files.is_empty(), "found no Haskell file");
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_haskell::LANGUAGE.into())?;
    let (ours, theirs) = race(
        || files.iter().for_each(|file| drop(black_box(Haskell::new().parse(file)))),
        || files.iter().for_each(|file| drop(black_box(parser.parse(file, None)))),
    );
    println!(
        "Haskell text to block tree ({megabytes:.3} MB): {:.0} MB/s; tree-sitter, which parses fully: {:.1}; {:.1}x (at least 10x: {})",
        megabytes / ours,
        megabytes / theirs,
        theirs / ours,
        verdict(theirs / ours >= 10.0),
    );
    if folders.is_empty() {
        println!("  that was only the samples: pass --haskell FOLDER for a figure on real code");
    }
    Ok(())
}

/// Real code as the text of literals: one of all of it, and one for every four lines.
pub fn strings() -> Result<()> {
    let code = inputs::rust()?.concat().replace('\r', "");
    let lines: Vec<&str> = code.split_inclusive('\n').collect();
    for (name, dialect, quotes) in
        [("''", Dialect::Dhall, 2), ("\"\"\"", Dialect::Haskell, 3), ("```", Dialect::Code, 3)]
    {
        let literal = |text: &str| quote(text, dialect, Edition::Current, "    ").ok();
        let texts: Vec<String> =
            lines.chunks(4).map(<[_]>::concat).filter(|text| literal(text).is_some()).collect();
        let small: Vec<String> = texts.iter().filter_map(|text| literal(text)).collect();
        let large: Vec<String> = literal(&texts.concat()).into_iter().collect();
        ensure!(!large.is_empty(), "the text cannot be one {name} literal");
        for (size, literals) in [("large", large), ("small", small)] {
            let megabytes = literals.iter().map(String::len).sum::<usize>() as f64 / 1e6;
            let (ours, theirs) = race(
                || {
                    literals.iter().for_each(|it| {
                        drop(black_box(Literal::read(it, dialect, Edition::Current).into_text()))
                    })
                },
                || {
                    literals.iter().for_each(|it| {
                        drop(black_box(unindent::unindent(&it[quotes..it.len() - quotes])))
                    })
                },
            );
            println!(
                "{name} value, {size}: {:.0} MB/s; unindent: {:.0}; {:.2}x (at least 3x: {})",
                megabytes / ours,
                megabytes / theirs,
                theirs / ours,
                verdict(theirs / ours >= 3.0),
            );
        }
    }
    Ok(())
}
