//! One file to read, or standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use shiner_diagnostics::{Diagnostic, codes};
use shiner_lexer::{MAX_SOURCE_BYTES, too_large};

pub struct Input {
    /// For standard input, the path that it stands for, or `-`.
    pub path: PathBuf,
    pub is_stdin: bool,
    /// The same for every way of reaching the file.
    pub(super) real_path: PathBuf,
    /// Whether every path of the run is a file's name alone.
    pub(super) is_in_flat_run: bool,
    /// Why the walk could not look here.
    walk_error: Option<String>,
}

/// The error for a file that cannot be read or written.
pub fn io_error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::IO_FAILED, 0..0, message)
}

impl Input {
    pub(super) fn new(path: PathBuf, real_path: PathBuf) -> Input {
        Input { path, real_path, is_stdin: false, is_in_flat_run: false, walk_error: None }
    }

    pub fn file(path: PathBuf) -> Input {
        let real_path = path.canonicalize().unwrap_or_else(|_| path.clone());
        Input::new(path, real_path)
    }

    pub(super) fn stdin(path: PathBuf) -> Input {
        Input { is_stdin: true, ..Input::file(path) }
    }

    pub(super) fn unreadable(path: PathBuf, why: impl ToString) -> Input {
        Input { walk_error: Some(why.to_string()), ..Input::file(path) }
    }

    /// The path for a diff's header: from the current folder and through no link, as the programs
    /// that apply it demand. `git apply` drops the first part of each path and `patch -p0` none, so
    /// it begins with `./`. Both take bare names too, but git not in a mix with other paths.
    pub fn path_in_diff(&self) -> PathBuf {
        let here = Path::new(".");
        let real_here = here.canonicalize().unwrap_or_default();
        let path = self.real_path.strip_prefix(real_here).unwrap_or(&self.real_path);
        if self.is_in_flat_run { path.into() } else { here.join(path).components().collect() }
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn read(&self) -> Result<Vec<u8>, Diagnostic> {
        let cannot_read = |why: &dyn std::fmt::Display| {
            io_error(format!("cannot read it: {why}"))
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
