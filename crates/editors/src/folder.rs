//! Writes generated files into a folder, and never over a file that anyone else wrote or edited.

use std::collections::BTreeMap;
use std::fs;
use std::hash::Hasher;
use std::io::ErrorKind;
use std::path::Path;

/// The file that has a checksum of each file of the last run.
const RECORD: &str = ".generated";
const RECORD_HEADING: &str = "# Checksums of the generated files, to tell which were edited.\n";

/// The text of each file, by its name.
pub type Files = BTreeMap<String, String>;

/// Writes all of `files`, or none if any would replace someone else's work.
pub fn write(folder: &Path, files: &Files) -> Result<(), String> {
    let record = fs::read_to_string(folder.join(RECORD)).unwrap_or_default();
    let is_ours = |name: &str, old: &str| match files.get(name) {
        Some(new) => old == new || record.lines().any(|line| line == entry(name, old)),
        None => old.starts_with(RECORD_HEADING),
    };
    let mut foreign = Vec::new();
    for name in files.keys().map(String::as_str).chain([RECORD]) {
        let path = folder.join(name);
        let unreadable = |error| format!("cannot read {}: {error}", path.display());
        let may_write = match fs::symlink_metadata(&path) {
            Ok(found) if found.is_file() => {
                is_ours(name, &String::from_utf8_lossy(&fs::read(&path).map_err(unreadable)?))
            }
            Ok(_folder_or_link) => false,
            Err(error) if error.kind() == ErrorKind::NotFound => true,
            Err(error) => return Err(unreadable(error)),
        };
        foreign.extend((!may_write).then(|| format!("  {}\n", path.display())));
    }
    if !foreign.is_empty() {
        return Err(format!(
            "nothing was written, since these were edited or were not written by this command:\n\
             {}  = help: move them away, or name another folder",
            foreign.concat()
        ));
    }

    let unwritable = |path: &Path, error| format!("cannot write {}: {error}", path.display());
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
    let mut entries: String = files.iter().map(|(name, text)| entry(name, text) + "\n").collect();
    // A file that this run has no use for is still known, so that a later run may replace it.
    let is_left =
        |line: &&str| line.split_once(' ').is_some_and(|(_, name)| !files.contains_key(name));
    let earlier = record.strip_prefix(RECORD_HEADING).unwrap_or_default();
    entries.extend(earlier.lines().filter(is_left).flat_map(|line| [line, "\n"]));
    // The record is last, so that a run that fails half way can be repeated.
    let record = (&RECORD.to_owned(), &format!("{RECORD_HEADING}{entries}"));
    files.iter().chain([record]).try_for_each(|(name, text)| {
        let path = folder.join(name);
        fs::write(&path, text).map_err(|error| unwritable(&path, error))
    })
}

fn entry(name: &str, text: &str) -> String {
    let mut checksum = fnv::FnvHasher::default();
    checksum.write(text.as_bytes());
    format!("{:016x} {name}", checksum.finish())
}
