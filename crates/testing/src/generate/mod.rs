//! Seeded inputs.

mod names;
mod silt;

use fastrand::Rng;
pub use silt::{SiltProgram, Whitespace};

/// One of `choices`.
pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Up to `most` of the space-separated `words`, with any white space or none between them.
pub fn soup(rng: &mut Rng, words: &str, most: usize) -> String {
    let words: Vec<&str> = words.split(' ').collect();
    let gaps = [
        " ", " ", " ", " ", " ", " ", "", "", "  ", "\n", "\n", "\n ", "\n  ", "\n  ", "\n    ",
        "\n\n", "\n\t", "\r\n", " -- c\n",
    ];
    (0..rng.usize(..=most)).flat_map(|_| [pick(rng, &words), pick(rng, &gaps)]).collect()
}
