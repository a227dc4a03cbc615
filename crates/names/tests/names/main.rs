//! The library, on a language of one word for each thing that a walk can say.

mod checks;
mod language;
mod limits;
mod renames;
mod resolution;
