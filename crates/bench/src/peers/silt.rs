//! Silt's parser beside rust-analyzer's, by the token.

use anyhow::{Result, ensure};
use shiner::prelude::*;
use shiner::silt::Silt;

use crate::inputs::{self, SIZE};
use crate::measure::{Workload, race_timed, ratio, time, verdict};

pub fn run() -> Result<()> {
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
    let rows = [
        ("diagnostics, with no tree", Workload::SiltDiagnostics, Some(5.0)),
        ("tree, with drop", Workload::SiltTree, None),
    ];
    for (name, workload, target) in rows {
        let (ours, theirs) = race_timed(|| time(|| workload.run(&silt)), parse_and_drop_rust);
        let (ours, theirs) = (silt_tokens / ours / 1e6, rust_tokens / theirs / 1e6);
        println!(
            "Silt text to {name}: {ours:.1} M tokens/s; ra_ap_syntax to its tree: {theirs:.1}; {}",
            ratio(ours / theirs, target)
        );
    }
    let (ours, theirs) = (
        Workload::SiltDiagnostics.cost(&silt)?.bytes / silt_tokens,
        Workload::RustTree.cost(&rust)?.bytes / rust_tokens,
    );
    println!(
        "peak memory to diagnostics, with no tree: {ours:.0} bytes a token; ra_ap_syntax to its tree: {theirs:.0}; {:.2}x (at most 0.5x: {})",
        ours / theirs,
        verdict(ours <= theirs / 2.0),
    );
    let ours = Workload::SiltTree.cost(&silt)?.bytes / silt_tokens;
    println!("peak memory to the tree: {ours:.0} bytes a token; {:.2}x", ours / theirs);
    Ok(())
}
