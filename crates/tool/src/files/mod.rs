//! Finding, reading and writing source files, of any language.

mod atomic;
pub mod diff;
pub mod editorconfig;
mod encoding;
mod ignored;
mod input;
mod strays;
mod walk;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use atomic::{check_replaceable, replace};
pub use encoding::Source;
pub use ignored::repository_of;
pub use input::{Input, io_error};
pub use strays::Strays;

pub struct Found<'a> {
    /// Each file once. Those of a folder are in path order.
    pub inputs: Vec<Input>,
    /// The folders that were named and gave no input.
    pub empty_folders: Vec<&'a Path>,
}

/// The inputs that `paths` name. In a folder, `is_wanted` picks them.
pub fn find<'a>(
    paths: &'a [PathBuf],
    stdin_filename: Option<&Path>,
    is_wanted: &dyn Fn(&Path) -> bool,
) -> Found<'a> {
    let (mut inputs, mut empty_folders) = (Vec::new(), Vec::new());
    for path in paths {
        if path.as_os_str() == "-" {
            inputs.push(Input::stdin(stdin_filename.unwrap_or(path).into()));
        } else if path.is_dir() {
            let found = walk::walk(path, is_wanted);
            empty_folders.extend(found.is_empty().then_some(path.as_path()));
            inputs.extend(found);
        } else {
            inputs.push(Input::file(path.clone()));
        }
    }
    let mut inputs = each_once(inputs, is_wanted);
    let is_bare = |input: &Input| input.path.components().count() == 1 && !input.path.is_symlink();
    let is_flat = inputs.iter().all(is_bare);
    inputs.iter_mut().for_each(|input| input.is_in_flat_run = is_flat);
    Found { inputs, empty_folders }
}

/// Of the names of one file, the first stands, unless it is a link and the file's own name follows:
/// the settings around the file are the ones that were meant for it.
fn each_once(inputs: Vec<Input>, is_wanted: &dyn Fn(&Path) -> bool) -> Vec<Input> {
    let mut chosen = HashMap::new();
    let rank = |input: &Input| (!is_wanted(&input.path), input.path.is_symlink());
    for (index, input) in inputs.iter().enumerate() {
        match chosen.entry((input.is_stdin, &input.real_path)) {
            Entry::Vacant(slot) => _ = slot.insert(index),
            Entry::Occupied(mut slot) if rank(input) < rank(&inputs[*slot.get()]) => {
                slot.insert(index);
            }
            Entry::Occupied(_) => {}
        }
    }
    let mut is_chosen = vec![false; inputs.len()];
    chosen.into_values().for_each(|index| is_chosen[index] = true);
    inputs.into_iter().zip(is_chosen).filter_map(|(input, keep)| keep.then_some(input)).collect()
}

/// The real paths of the wanted files under `folder`.
pub fn real_paths_under(folder: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Vec<PathBuf> {
    let inputs = walk::walk(folder, is_wanted).into_iter();
    inputs.filter(|input| is_wanted(&input.path)).map(|input| input.real_path).collect()
}

/// `path` from the root and through no link, as far as it exists.
pub fn real_path(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = absolute.ancestors().find_map(|existing| {
        let rest = absolute.strip_prefix(existing).ok()?;
        Some(existing.canonicalize().ok()?.components().chain(rest.components()).collect())
    });
    real.unwrap_or(absolute)
}

/// When a file or folder was last changed, and its size.
pub type Stamp = Option<(SystemTime, u64)>;

/// `None` if nothing is at `path`.
pub fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
