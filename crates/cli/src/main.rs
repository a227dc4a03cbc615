//! The `shiner` program.

use std::process::ExitCode;

use shiner::descriptions;
use shiner::tool::Program;

fn main() -> ExitCode {
    let program = Program::new("shiner", env!("CARGO_PKG_VERSION"))
        .about("Check, shine and format Silt, Epigram, outlines, Haskell and Dhall")
        .language(descriptions::silt().sample(include_str!("../samples/garden.silt")))
        .language(descriptions::epigram().sample(include_str!("../samples/vectors.epi")))
        .language(descriptions::outline().sample(include_str!("../samples/picnic.outline")))
        .language(descriptions::haskell().sample(include_str!("../samples/Guests.hs")))
        .language(descriptions::dhall().sample(include_str!("../samples/service.dhall")));
    shiner::main(program)
}
