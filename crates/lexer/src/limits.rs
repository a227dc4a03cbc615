//! The limits that every stage shares, and their errors.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes};

/// The longest source, 256 MiB. A longer one gets an error and no tokens.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

/// How deep blocks, brackets, interpolations and a parser's recursion may nest.
pub const MAX_NESTING: usize = 500;

/// The error for a source longer than [`MAX_SOURCE_BYTES`].
pub fn too_large() -> Diagnostic {
    let message = format!("this file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
    Diagnostic::error(codes::TOO_LARGE, 0..0, message).with_note("split it into smaller files")
}

/// The error for nesting beyond `limit`. After it, the kit's parser reports nothing more.
#[cold]
pub fn too_deep(range: Range<usize>, limit: usize) -> Diagnostic {
    Diagnostic::error(
        codes::TOO_DEEP,
        range,
        format!("this is nested too deeply: the limit is {limit}"),
    )
    .with_note("give the inner part a name, and define it further out")
}
