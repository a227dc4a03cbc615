//! Finding, reading and writing source files.

mod atomic;
pub mod editorconfig;
mod encoding;

use std::collections::HashSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use ignore::{WalkBuilder, WalkState};
use shiner::diagnostics::Diagnostic;
use shiner::lexer::{MAX_SOURCE_BYTES, too_large};

use crate::args::Settings;
use crate::lang::Lang;
pub use atomic::replace;
pub use encoding::Source;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Input {
    /// For standard input, the path that it stands for, or `-`.
    pub path: PathBuf,
    pub is_stdin: bool,
    /// Why the walk could not look here.
    walk_error: Option<String>,
}

/// The inputs that `paths` name, each once. Those of a folder are in path order.
pub fn find(paths: &[PathBuf], settings: &Settings) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        if path.as_os_str() == "-" {
            let path = settings.stdin_filename.as_ref().unwrap_or(path).clone();
            inputs.push(Input { path, is_stdin: true, walk_error: None });
        } else if path.is_dir() {
            inputs.extend(walk(path, settings));
        } else {
            inputs.push(Input::file(path.clone()));
        }
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.clone()));
    inputs
}

fn walk(folder: &Path, settings: &Settings) -> Vec<Input> {
    let is_wanted = |path: &Path| {
        Lang::of(path).is_some_and(|lang| settings.lang.is_none_or(|only| only == lang))
            && path.is_file()
    };
    let (sender, found) = mpsc::channel();
    let walker = WalkBuilder::new(folder)
        .require_git(false)
        .threads(settings.jobs().min(8))
        .build_parallel();
    walker.run(|| {
        Box::new(|entry| {
            let input = match entry {
                Ok(entry) => is_wanted(entry.path()).then(|| Input::file(entry.into_path())),
                // A bad line in a `.gitignore` is no reason to fail, as it is none for git.
                Err(error) => error.io_error().map(|_| Input {
                    walk_error: Some(error.to_string()),
                    ..Input::file(folder.into())
                }),
            };
            let _ = input.map(|input| sender.send(input));
            WalkState::Continue
        })
    });
    let mut inputs: Vec<Input> = found.try_iter().collect();
    inputs.sort();
    inputs
}

/// The error for a file that cannot be read or written.
pub fn trouble(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E0004", 0..0, message)
}

impl Input {
    fn file(path: PathBuf) -> Input {
        Input { path, is_stdin: false, walk_error: None }
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn read(&self) -> Result<Vec<u8>, Diagnostic> {
        let cannot_read = |why: &dyn std::fmt::Display| {
            trouble(format!("cannot read it: {why}"))
                .with_note("check the path and its permissions")
        };
        if let Some(error) = &self.walk_error {
            return Err(cannot_read(error));
        }
        let (reader, size): (Box<dyn Read>, u64) = if self.is_stdin {
            (Box::new(io::stdin()), 0)
        } else {
            let file = std::fs::File::open(&self.path).map_err(|error| cannot_read(&error))?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            (Box::new(file), size)
        };
        let limit = MAX_SOURCE_BYTES as u64;
        if size > limit {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(size as usize + 1);
        reader.take(limit + 1).read_to_end(&mut bytes).map_err(|error| cannot_read(&error))?;
        if bytes.len() > MAX_SOURCE_BYTES { Err(too_large()) } else { Ok(bytes) }
    }
}
