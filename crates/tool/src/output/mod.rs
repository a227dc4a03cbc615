//! What the command line prints, and in which form.

pub mod json;
mod options;
mod report;

pub use options::{Format, OutputOptions};
pub use report::{Output, Report, Status};
