//! The server as a client sees it, in one process.

mod capabilities;
mod editor;
mod edits;
mod features;
mod formatting;
mod index;
mod languages;
mod name_checks;
mod names;
mod project;
mod protocol;
mod settings;
mod typing;
