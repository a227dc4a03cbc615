use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{Tally, items, lines_for, parse_json, python_names};

/// The share of files, in percent, in which a deleted bracket must cost no more than its statement.
const RECOVERED: usize = 98;

pub fn run(folder: Option<PathBuf>) -> Result<()> {
    let example = crate::cargo::build(&["--package", "shiner-python", "--example", "describe"])?;
    let oracle = crate::root().join("xtask/oracles/python_ast.py");
    let python = Command::new("python3").arg(oracle).args(folder).stdout(Stdio::piped()).spawn();
    let mut python = python.context("cannot run `python3`")?;
    let lines = BufReader::new(python.stdout.take().context("no pipe")?).lines();
    let expected = lines.map(|line| parse_json(&line?)).collect::<Result<Vec<_>>>()?;
    ensure!(python.wait()?.success(), "CPython's `ast` failed");
    let files: Vec<PathBuf> =
        expected.iter().filter_map(|facts| Some(facts["path"].as_str()?.into())).collect();
    let ours = lines_for(&files, || Command::new(&example))?;

    let mut tally = Tally::default();
    let (mut slips, mut recovered, mut strings, mut named) = (0, 0, 0, 0);
    for ((file, expected), ours) in files.iter().zip(&expected).zip(ours) {
        let ours = parse_json(&ours)?;
        tally.record("there is no error", file, items(&ours["errors"]).is_empty());
        let agrees = |key: &str, is_aside: fn(&Value) -> bool| {
            let (ours, theirs) = (items(&ours[key]), items(&expected[key]));
            let differs =
                ours.iter().zip(theirs).find(|(it, other)| it != other && !is_aside(other));
            differs.inspect(|(ours, theirs)| println!("ours is {ours}, and ast's is {theirs}"));
            differs.is_none() && ours.len() == theirs.len()
        };
        tally.record(
            "statements have ast's kinds and ranges",
            file,
            agrees("statements", |_| false),
        );
        // The oracle gives no value for a string with a `\N{…}`.
        let is_named = |string: &Value| string[1].is_null();
        tally.record("strings have ast's values", file, agrees("strings", is_named));
        strings += items(&expected["strings"]).len();
        named += items(&expected["strings"]).iter().filter(|it| is_named(it)).count();

        let slip = &ours["slip"];
        let holds = slip["errors"] == 1 && slip["lost"] == 0;
        slips += usize::from(!slip.is_null());
        recovered += usize::from(holds);
        if !slip.is_null() && !holds {
            println!("not recovered: {}: {slip}", file.display());
        }
    }
    println!("{named} of {strings} strings have a `\\N{{…}}`, and their values were not compared");
    println!(
        "{recovered} of {slips}: a deleted closing bracket gives one error and costs no other definition"
    );
    let scopes = python_names::run(&files);
    tally.finish()?;
    ensure!(recovered * 100 >= slips * RECOVERED, "fewer than {RECOVERED}% recovered");
    scopes
}
