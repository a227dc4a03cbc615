//! What ten times the input costs, in each awkward shape.

use anyhow::Result;

use crate::inputs;
use crate::measure::Workload::{HaskellPipeline, SiltPipeline};
use crate::measure::verdict;

/// Large enough that neither size fits in the processor's cache.
const SMALL: usize = 2_000_000;

const ROUNDS: usize = 5;

pub fn run() -> Result<()> {
    // The text is the start, then the middle with `#` counting up, then the end.
    let shapes = [
        ("one long line", SiltPipeline, "module M where\na =", "  name#", ""),
        ("openers on one line", SiltPipeline, "module M where\na =", "\t(let b# = c in d)", ""),
        ("one huge literal", SiltPipeline, "module M where\na = ''", "\n    line #", "''"),
        ("one huge comment", SiltPipeline, "module M where\n--", " word#", ""),
        ("an error on every line", SiltPipeline, "module M where", "\na# = (b", ""),
        (
            "a misaligned error on every line",
            SiltPipeline,
            "module M where\n  a : A",
            "\n   b# = =",
            "",
        ),
        ("Haskell: openers on one line", HaskellPipeline, "a =", " (do b#)", ""),
        ("Haskell: one huge comment", HaskellPipeline, "{-", " {- # -}", "-}"),
        ("Haskell: an error on every line", HaskellPipeline, "", "a# = let b\n", ""),
    ];
    let shaped = shapes.map(|(name, workload, start, middle, end)| {
        let text = |size: usize| {
            let middles = (0..size / (middle.len() + 7))
                .map(|count| middle.replace('#', &format!("{count:08}")));
            format!("{start}{}{end}", middles.collect::<String>())
        };
        (name, workload, [SMALL, 10 * SMALL].map(text))
    });
    let program = (
        "a generated program",
        SiltPipeline,
        [SMALL, 10 * SMALL].map(|size| inputs::silt(1, size)),
    );
    for (name, workload, [small, large]) in [program].into_iter().chain(shaped) {
        let per_tenfold = 10.0 * small.len() as f64 / large.len() as f64;
        let (mut small_time, mut large_time, mut memory) = (f64::MAX, f64::MAX, 0.0);
        for _ in 0..ROUNDS {
            let (small, large) = (workload.cost(&small)?, workload.cost(&large)?);
            (small_time, large_time) =
                (small_time.min(small.seconds), large_time.min(large.seconds));
            memory = large.bytes / small.bytes * per_tenfold;
        }
        let time = large_time / small_time * per_tenfold;
        println!(
            "ten times the input, {name}: {time:.1}x the time, {memory:.1}x the memory (at most 12x: {})",
            verdict(time <= 12.0 && memory <= 12.0),
        );
    }
    Ok(())
}
