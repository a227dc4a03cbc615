//! Varied text: repeated text would flatter the caches.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use shiner_testing::generate::{SiltProgram, Whitespace};

pub const SIZE: usize = 5_000_000;

/// A generated module of about `size` bytes.
pub fn silt(seed: u64, size: usize) -> String {
    let write = |declarations| {
        SiltProgram { seed, declarations, favors_rare_syntax: false, has_blocks_after_dhall: true }
            .write(Whitespace::TIDY)
    };
    write(size * 200 / write(200).len())
}

/// The files with this extension, in path order, up to [`SIZE`] bytes in all.
pub fn files(folders: &[PathBuf], extension: &str) -> Vec<String> {
    let entries = folders
        .iter()
        .flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name())
        .flatten();
    let paths = entries
        .map(|entry| entry.into_path())
        .filter(|path| path.extension().is_some_and(|it| it == extension));
    // The very large ones are generated tables.
    let texts = paths
        .filter_map(|path| std::fs::read_to_string(path).ok())
        .filter(|text| text.len() < 100_000);
    let mut total = 0;
    let fits = |text: &String| {
        total += text.len();
        total <= SIZE
    };
    texts.take_while(fits).collect()
}

/// The files of `folders`, or else the project's own small samples.
pub fn real_or_samples(folders: &[PathBuf], extension: &str) -> Result<Vec<String>> {
    let files = files(&folders_or_samples(folders, extension), extension);
    ensure!(!files.is_empty(), "found no .{extension} file");
    Ok(files)
}

/// The folder of the standard library of `python3`.
pub fn python_library() -> Result<PathBuf> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let output =
        Command::new("python3").args(["-c", script]).output().context("install python3")?;
    Ok(String::from_utf8(output.stdout)?.into())
}

/// Every module of that library, but for its tests and the installed packages.
pub fn whole_python_library() -> Result<Vec<String>> {
    let is_library = |entry: &walkdir::DirEntry| {
        !["site-packages", "test", "tests", "idle_test"].iter().any(|it| entry.file_name() == *it)
    };
    let entries = walkdir::WalkDir::new(python_library()?).sort_by_file_name().into_iter();
    let paths = entries.filter_entry(is_library).flatten().map(|entry| entry.into_path());
    let modules = paths.filter(|path| path.extension().is_some_and(|it| it == "py"));
    Ok(modules.filter_map(|path| std::fs::read_to_string(path).ok()).collect())
}

/// Real Rust: the sources of this program's own dependencies.
pub fn rust() -> Result<Vec<String>> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--manifest-path", manifest])
        .output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let packages = metadata["packages"].as_array().context("cargo named no packages")?;
    let manifests = packages
        .iter()
        .filter(|it| !it["source"].is_null())
        .filter_map(|it| it["manifest_path"].as_str());
    Ok(files(&manifests.map(|it| Path::new(it).with_file_name("src")).collect::<Vec<_>>(), "rs"))
}

pub fn folders_or_samples(folders: &[PathBuf], extension: &str) -> Vec<PathBuf> {
    if !folders.is_empty() {
        return folders.to_vec();
    }
    println!(
        "no folder of .{extension} files was given, so the next figures are of the samples only"
    );
    vec![concat!(env!("CARGO_MANIFEST_DIR"), "/../../test-data/samples").into()]
}
