//! The scope that the Python example gives each name, against CPython's `symtable`.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{lines_for, parse_json};

/// The share of names, in thousandths, whose scopes must agree.
const AGREED: usize = 999;

pub fn run(files: &[PathBuf]) -> Result<()> {
    let example = crate::cargo::build(&["--package", "shiner-python", "--example", "scopes"])?;
    let ours = lines_for(files, || Command::new(&example))?;
    let expected = lines_for(files, || {
        let mut python = Command::new("python3");
        python.arg(crate::root().join("xtask/oracles/python_symtable.py"));
        python
    })?;

    let (mut agreed, mut compared, mut left_out, mut refused) = (0, 0, 0, 0);
    for ((file, ours), expected) in files.iter().zip(ours).zip(expected) {
        let (ours, expected) = (parse_json(&ours)?, parse_json(&expected)?);
        let Some(homes) = expected["homes"].as_object() else {
            refused += 1;
            continue;
        };
        left_out += expected["left_out"].as_u64().unwrap_or(0);
        compared += homes.len();
        for (offset, home) in homes {
            if ours[offset] == *home {
                agreed += 1;
            } else {
                let (file, ours) = (file.display(), &ours[offset]);
                println!("{file}: at byte {offset}, ours is {ours}, and symtable's is {home}");
            }
        }
    }
    println!("`symtable` refuses {refused} files, and has no symbol or place for {left_out} names");
    println!("{agreed} of {compared}: a name has the scope that `symtable` gives");
    ensure!(compared > 0, "no name was compared");
    ensure!(agreed * 1000 >= compared * AGREED, "fewer than {AGREED} in 1,000 scopes agree");
    Ok(())
}
