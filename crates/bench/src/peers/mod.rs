//! Shiner beside each peer.

pub mod grammars;
pub mod layout;
pub mod ruff;
pub mod silt;
pub mod strings;
