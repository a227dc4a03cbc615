//! Time and peak memory.

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::ValueEnum;
use shiner::dhall::Dhall;
use shiner::format::{Options, format, wrap};
use shiner::haskell::Haskell;
use shiner::lexer::Kind;
use shiner::prelude::*;
use shiner::silt::Silt;
use shiner_python::Python;

/// How long `run` takes, in seconds, with the drop of its result.
pub fn time<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(run()));
    // glibc merges small freed blocks at the next large request; the one who freed them pays.
    drop(black_box(Vec::<u8>::with_capacity(4096)));
    start.elapsed().as_secs_f64()
}

/// The best time of each. They take turns, so that both meet the same noise.
pub fn race<A, B>(mut first: impl FnMut() -> A, mut second: impl FnMut() -> B) -> (f64, f64) {
    race_timed(|| time(&mut first), || time(&mut second))
}

/// [`race`], for runners that time themselves.
pub fn race_timed(mut first: impl FnMut() -> f64, mut second: impl FnMut() -> f64) -> (f64, f64) {
    let (started, mut rounds, mut best) = (Instant::now(), 0, (f64::MAX, f64::MAX));
    while rounds < 5 || started.elapsed() < Duration::from_secs(2) {
        best = (best.0.min(first()), best.1.min(second()));
        rounds += 1;
    }
    best
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

pub fn at_least(ratio: f64, target: f64) -> String {
    format!("{ratio:.2}x (at least {target}x: {})", verdict(ratio >= target))
}

/// [`at_least`], for a row that may have no target.
pub fn ratio(ratio: f64, target: Option<f64>) -> String {
    target.map_or(format!("{ratio:.2}x"), |target| at_least(ratio, target))
}

/// One of the sizes in this process's status. Linux only.
pub fn resident_bytes(key: &str) -> Result<f64> {
    resident_bytes_of(std::process::id(), key)
}

pub fn resident_bytes_of(process: u32, key: &str) -> Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status"))?;
    let line = status.lines().find_map(|line| line.strip_prefix(key)).context("no such key")?;
    Ok(line.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0)
}

pub struct Cost {
    pub seconds: f64,
    /// The rise in peak resident memory, the source included.
    pub bytes: f64,
}

#[derive(ValueEnum, Clone, Copy, Debug)]
pub enum Workload {
    SiltDiagnostics,
    SiltTree,
    RustTree,
    /// Parse, render the diagnostics and format.
    SiltPipeline,
    SiltWrap,
    DhallWrap,
    /// These parse to a full tree and render the diagnostics.
    HaskellPipeline,
    DhallPipeline,
    PythonPipeline,
    /// These open the text in the server, and make one request.
    Diagnostic,
    Hints,
    Hover,
    Actions,
    Formatting,
    RangeFormatting,
    Outline,
    Folds,
    Selection,
    Colors,
}

fn with_tree<K: Kind>(parse: Parse<'_, K>) -> Parse<'_, K> {
    black_box(parse.root());
    parse
}

impl Workload {
    pub fn run(self, source: &str) {
        let render = |diagnostics: &[Diagnostic]| {
            drop(black_box(Renderer::new().render("f", source, diagnostics)))
        };
        let ask = |method| {
            let answers = crate::editor::request(source, method);
            assert!(answers.iter().any(|it| it.contains("\"result\"")), "{method} failed");
        };
        match self {
            Workload::Diagnostic => ask("diagnostic"),
            Workload::Hints => ask("inlayHint"),
            Workload::Hover => ask("hover"),
            Workload::Actions => ask("codeAction"),
            Workload::Formatting => ask("formatting"),
            Workload::RangeFormatting => ask("rangeFormatting"),
            Workload::Outline => ask("documentSymbol"),
            Workload::Folds => ask("foldingRange"),
            Workload::Selection => ask("selectionRange"),
            Workload::Colors => ask("semanticTokens/full"),
            Workload::SiltDiagnostics => drop(black_box(Silt::new().parse(source))),
            Workload::SiltTree => drop(black_box(Silt::new().parse(source).root())),
            Workload::RustTree => drop(black_box(ra_ap_syntax::SourceFile::parse(
                source,
                ra_ap_syntax::Edition::CURRENT,
            ))),
            Workload::SiltPipeline => {
                render(format(&Silt::new(), source, &Options::new()).diagnostics())
            }
            Workload::SiltWrap => {
                render(wrap(&Silt::new(), source, &Options::new(), 60).diagnostics())
            }
            Workload::DhallWrap => {
                render(wrap(&Dhall::new(), source, &Options::new(), 80).diagnostics())
            }
            Workload::HaskellPipeline => {
                render(with_tree(Haskell::new().parse_grammar(source)).diagnostics())
            }
            Workload::DhallPipeline => {
                render(with_tree(Dhall::new().parse_grammar(source)).diagnostics())
            }
            Workload::PythonPipeline => render(with_tree(Python.parse(source)).diagnostics()),
        }
    }

    /// What it costs in a fresh process, whose allocator has no memory to reuse. Linux only.
    pub fn cost(self, source: &str) -> Result<Cost> {
        let name = self.to_possible_value().context("every workload has a name")?;
        let mut command = Command::new(std::env::current_exe()?);
        let mut child = command
            .args(["--cost-of", name.get_name()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        child.stdin.take().context("stdin is piped")?.write_all(source.as_bytes())?;
        let (seconds, bytes) = serde_json::from_slice(&child.wait_with_output()?.stdout)?;
        Ok(Cost { seconds, bytes })
    }

    pub fn report_own_cost(self) -> Result<()> {
        let before = resident_bytes("VmRSS:")?;
        let mut source = String::new();
        std::io::stdin().read_to_string(&mut source)?;
        let seconds = time(|| self.run(&source));
        println!("[{seconds}, {}]", resident_bytes("VmHWM:")? - before);
        Ok(())
    }
}
