//! Conversion to and from the protocol's JSON. No other module uses its types.

mod capabilities;
pub(crate) mod incoming;
mod names;
mod outgoing;

pub(crate) use capabilities::Client;
pub(crate) use outgoing::{Action, ActionKind, Writer};
