//! Formatting, and the `shiner` program on a folder.

use std::hint::black_box;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use shiner::dhall::Dhall;
use shiner::format::{IndentUnit, Options, format, wrap};
use shiner::prelude::*;
use shiner::silt::Silt;

use crate::inputs::{self, SIZE};
use crate::measure::{race, verdict};

const FILES: usize = 500;

fn print_cost(name: &str, bytes: usize, (fmt, parse): (f64, f64), target: f64) {
    println!(
        "{name}, with its proof: {:.1} MB/s; {:.2}x the time of one parse to a tree (at most {target}x: {})",
        bytes as f64 / 1e6 / fmt,
        fmt / parse,
        verdict(fmt / parse <= target),
    );
}

pub fn format_silt() -> Result<()> {
    // In another unit every indent changes, so the proof has to run.
    let (source, options) = (inputs::silt(1, SIZE), Options::new().indent(IndentUnit::Spaces(4)));
    for (name, width, target) in [("fmt", None, 3.0), ("fmt --width 60", Some(60), 6.0)] {
        let fmt = || match width {
            Some(width) => wrap(&Silt::new(), &source, &options, width),
            None => format(&Silt::new(), &source, &options),
        };
        ensure!(fmt().text().is_some_and(|text| text != source), "formatting did nothing");
        print_cost(name, source.len(), race(fmt, || Silt::new().parse(&source).root()), target);
    }
    Ok(())
}

pub fn wrap_dhall(folders: &[PathBuf]) -> Result<()> {
    let fmt = |text: &str| wrap(&Dhall::new(), text, &Options::new(), 80).text().is_some();
    // A text that does not change needs no proof, so each gets a line too many.
    let files = inputs::real_or_samples(folders, "dhall")?.into_iter().map(|text| text + "\n");
    let files: Vec<String> = files.filter(|text| fmt(text)).collect();
    let chain = vec!["let a = 1 in ".repeat(100_000) + "a"];
    ensure!(fmt(&chain[0]), "the chain was refused");
    let rows = [("Dhall files", files, 2.5), ("a Dhall chain of `let … in`", chain, 6.0)];
    for (name, texts, target) in rows {
        let parse = |text: &String| drop(black_box(Dhall::new().parse_grammar(text).root()));
        let times = race(|| texts.iter().all(|text| fmt(text)), || texts.iter().for_each(parse));
        let bytes = texts.iter().map(String::len).sum();
        print_cost(&format!("fmt --width 80 on {name}"), bytes, times, target);
    }
    Ok(())
}

pub fn check_on_two_cores() -> Result<()> {
    let folder = tempfile::Builder::new().prefix("shiner").tempdir()?;
    let mut megabytes = 0.0;
    for seed in 0..FILES {
        let source = inputs::silt(seed as u64, SIZE / FILES);
        megabytes += source.len() as f64 / 1e6;
        std::fs::write(folder.path().join(format!("{seed}.silt")), source)?;
    }
    let shiner = std::env::var_os("SHINER").context("SHINER must name the program")?;
    let check =
        |jobs| Command::new(&shiner).args(["check", "--jobs", jobs]).arg(folder.path()).status();
    ensure!(check("1")?.success(), "`check` failed");
    let (one, two) = race(|| check("1"), || check("2"));
    println!(
        "check on {FILES} files: {:.0} MB/s on one core, {:.0} on two; {:.2}x",
        megabytes / one,
        megabytes / two,
        one / two,
    );
    Ok(())
}
