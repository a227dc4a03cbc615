//! An error in an ungrammar file, for its author.

pub struct Invalid {
    /// Counted from 1.
    pub line: Option<usize>,
    pub message: String,
}

impl Invalid {
    pub fn at(line: usize, message: String) -> Self {
        Invalid { line: Some(line), message }
    }
}
