//! What stops the reading of a package description.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;

use crate::codes;

const MOST_DEPTH: usize = 100;
/// Imports and aliases can double a description at each step, so the bytes read are counted.
const MOST_BYTES: usize = 16 << 20;

pub(super) fn unreadable(range: Range<usize>, why: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::warning(
        codes::UNREADABLE_PROJECT,
        range,
        format!("cannot read this project file: {why}"),
    )
}

/// The depth one level further in.
pub(super) fn deeper(depth: usize, at: Range<usize>) -> Result<usize, Diagnostic> {
    match depth < MOST_DEPTH {
        true => Ok(depth + 1),
        false => Err(unreadable(at, format!("it holds itself, or nests over {MOST_DEPTH} deep"))),
    }
}

#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    /// Counts one entry with `bytes` of text. An empty one takes room too.
    pub fn spend(&mut self, bytes: usize, at: Range<usize>) -> Result<(), Diagnostic> {
        self.spent += bytes + 32;
        match self.spent <= MOST_BYTES {
            true => Ok(()),
            false => Err(unreadable(at, format!("it expands to over {} MiB", MOST_BYTES >> 20))),
        }
    }
}
