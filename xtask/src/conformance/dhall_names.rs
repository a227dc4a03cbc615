//! `check --names` and `rename` on Dhall. The `dhall` crate says what a renamed file's value is.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::Value;

use super::{Shiner, Tally, errors, files_in, items, lines_for, text_of};

/// The standard's tests that must fail because of an unbound variable. No file marks them as such.
const UNBOUND: [&str; 8] = [
    "import/data/importBoundary.dhall",
    "import/failure/customHeadersUsingBoundVariable.dhall",
    "type-inference/failure/unit/AssertAlphaTrap.dhall",
    "type-inference/failure/unit/RemovedBuiltinOptionalBuild.dhall",
    "type-inference/failure/unit/RemovedBuiltinOptionalFold.dhall",
    "type-inference/failure/unit/UnionDeprecatedConstructorsKeyword.dhall",
    "type-inference/failure/unit/VariableFree.dhall",
    "type-inference/failure/unit/Z.dhall",
];
const RENAMES_PER_FILE: usize = 2;
const GENERATED_FILES: usize = 200;

/// `packages` are folders of valid Dhall, besides those of the standard.
pub fn run(
    shiner: &Shiner,
    peer: &Path,
    folder: &Path,
    packages: &[PathBuf],
    tally: &mut Tally,
) -> Result<()> {
    let prelude = Some(folder.join("Prelude")).filter(|it| it.is_dir());
    if let Some(prelude) = &prelude {
        check_valid(
            shiner,
            &[prelude.clone(), folder.join("tests/type-inference/success")],
            tally,
        )?;
        check_unbound(shiner, folder, tally)?;
    } else {
        println!("there is no Prelude, so the standard's names are not checked");
    }
    check_valid(shiner, packages, tally)?;
    rename(shiner, peer, prelude.as_deref(), tally)
}

fn check_valid(shiner: &Shiner, packages: &[PathBuf], tally: &mut Tally) -> Result<()> {
    for package in packages {
        let files = files_in(package, &["dhall"])?;
        println!("{} has {} files", package.display(), files.len());
        for (file, report) in files.iter().zip(shiner.json(&["check", "--names"], &files)?) {
            tally.record("`check --names` finds no error", file, errors(&report).is_empty());
        }
    }
    Ok(())
}

fn check_unbound(shiner: &Shiner, folder: &Path, tally: &mut Tally) -> Result<()> {
    let files = UNBOUND.map(|test| folder.join("tests").join(test));
    for (file, report) in files.iter().zip(shiner.json(&["check", "--names"], &files)?) {
        let is_refused = errors(&report).iter().any(|error| error["code"] == "E1001");
        tally.record("`check --names` refuses an unbound variable", file, is_refused);
    }
    Ok(())
}

/// Renames binders in a copy of the Prelude, and in generated files that are full of shadowing.
fn rename(shiner: &Shiner, peer: &Path, prelude: Option<&Path>, tally: &mut Tally) -> Result<()> {
    let (old, new) = (tempfile::tempdir()?, tempfile::tempdir()?);
    let (old_files, files) = (write_files(prelude, old.path())?, write_files(prelude, new.path())?);
    let (before, after) = std::thread::scope(|scope| {
        let before = scope.spawn(|| values(peer, &old_files));
        let after = rename_binders(shiner, &files, tally).and_then(|()| values(peer, &files));
        (before.join().expect("`values` does not panic"), after)
    });
    let mut unknown = 0;
    for (index, (before, after)) in before?.into_iter().zip(after?).enumerate() {
        if before == "null" {
            unknown += 1;
        } else if fs::read(&old_files[index])? != fs::read(&files[index])? {
            tally.record("renames keep the dhall crate's value", &files[index], before == after);
        }
    }
    println!("the dhall crate has no value for {unknown} of the {} files to rename", files.len());
    ensure!(unknown < files.len() / 2, "too few values were compared");
    Ok(())
}

fn rename_binders(shiner: &Shiner, files: &[PathBuf], tally: &mut Tally) -> Result<()> {
    let (mut rng, mut made, mut refused) = (Rng::with_seed(0), 0, 0);
    for round in 0..RENAMES_PER_FILE {
        let trees = shiner.json(&["tree", "--grammar"], files)?;
        for (file, report) in files.iter().zip(trees) {
            let binders = binders(&report["tree"]);
            let Some((place, _)) = rng.choice(&binders) else { continue };
            // Every other rename takes a name that the file has, which may capture or be captured.
            let taken = rng.choice(&binders).filter(|_| round % 2 == 0).map(|it| it.1.clone());
            let new_name = taken.clone().unwrap_or(format!("renamed{round}"));
            let old_text = fs::read(file)?;
            let mut command = Command::new(&shiner.0);
            command.arg("rename").arg(format!("{}:{place}", file.display())).arg(new_name);
            let is_made = command.output()?.status.success();
            let is_changed = fs::read(file)? != old_text;
            tally.record(
                "a file changes unless its rename is refused",
                file,
                is_made == is_changed,
            );
            if taken.is_none() {
                tally.record("a binder can be given a fresh name", file, is_made);
            }
            (made, refused) = (made + usize::from(is_made), refused + usize::from(!is_made));
        }
    }
    println!("{made} renames were made, and {refused} refused");
    ensure!(made > 0, "no rename was made");
    Ok(())
}

/// Fills `folder` with the generated files and a copy of `prelude`, and returns its `.dhall` files.
fn write_files(prelude: Option<&Path>, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut rng = Rng::with_seed(0);
    for index in 0..GENERATED_FILES {
        fs::write(folder.join(format!("generated{index}.dhall")), natural(&mut rng, &[], 6))?;
    }
    if let Some(prelude) = prelude {
        for entry in walkdir::WalkDir::new(prelude).min_depth(1) {
            let path = entry?.into_path();
            let copy = folder.join(path.strip_prefix(prelude)?);
            if path.is_dir() { fs::create_dir(copy)? } else { fs::write(copy, fs::read(path)?)? }
        }
    }
    files_in(folder, &["dhall"])
}

/// Each run has an empty cache, or it would not read an import that has a hash.
fn values(peer: &Path, files: &[PathBuf]) -> Result<Vec<String>> {
    let cache = tempfile::tempdir()?;
    lines_for(files, || {
        let mut command = Command::new(peer);
        command.arg("--values").env("XDG_CACHE_HOME", cache.path());
        command
    })
}

/// The `LINE:COLUMN` and the name of each `let`, lambda and `forall` in a JSON tree.
fn binders(tree: &Value) -> Vec<(String, String)> {
    let (mut found, mut before) = (Vec::new(), String::new());
    let mut waiting = vec![(tree, false)];
    while let Some((node, is_in_binder)) = waiting.pop() {
        if is_in_binder && node["kind"] == "Name" {
            let name = text_of(node);
            let line = before.rsplit('\n').next().unwrap_or_default();
            let column = line.chars().count() + 1 + usize::from(name.starts_with('`'));
            let place = format!("{}:{column}", before.split('\n').count());
            found.push((place, name.trim_matches('`').to_owned()));
        }
        before.push_str(node["text"].as_str().unwrap_or_default());
        let is_binder = node["kind"] == "LetBinding" || node["kind"] == "Binder";
        waiting.extend(items(&node["children"]).iter().rev().map(|child| (child, is_binder)));
    }
    found
}

/// An expression of type `Natural` over the variables `bound`, with few names and so many `x@1`.
/// It has no nested brackets, on which the `dhall` crate's parser takes exponential time.
fn natural(rng: &mut Rng, bound: &[&str], depth: usize) -> String {
    if depth == 0 {
        let mut sum = rng.u16(..).to_string();
        for (index, name) in bound.iter().enumerate() {
            let variable = match bound[index + 1..].iter().filter(|it| *it == name).count() {
                _ if rng.bool() => continue,
                0 if rng.bool() => format!("{{ {name} }}.{name}"),
                0 => name.to_string(),
                nearer => format!("{name}@{nearer}"),
            };
            sum += &format!(" + {} * {variable}", rng.u8(1..));
        }
        return sum;
    }
    let name = ["x", "y", "_"][rng.usize(..3)];
    let body = natural(rng, &[bound, &[name]].concat(), depth - 1);
    match rng.bool() {
        true => format!("let {name} = {} in {body}", natural(rng, bound, depth / 4)),
        false => format!("let f = \\({name} : Natural) -> {body} in f {}", rng.u16(..)),
    }
}
