//! Methods that only Shiner's other crates call. They are not public API.

mod dialect;
mod formatting;
mod lexing;
mod patterns;
mod preprocessing;

pub(crate) use preprocessing::Preprocessed;
