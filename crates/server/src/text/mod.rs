//! A document's text, as the protocol counts it.

mod diff;
mod lines;
pub(crate) mod uri;

pub(crate) use diff::{Edit, apply, edits, edits_around};
pub(crate) use lines::{Encoding, Text};
