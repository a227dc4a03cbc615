//! Dialects of one's own.

mod languages;
mod properties;
mod ready_made;
mod values;
