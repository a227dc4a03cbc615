//! The transport between client and server. It knows nothing of languages.

pub(crate) mod frames;
mod link;
pub(crate) mod parent;

pub(crate) use link::{Failure, Link, edited, to_json};
