//! Subcommands that the kit adds to an author's program.

use super::{Program, Subcommand};

/// Adds `subcommand`, unless the program has one of that name. The author's wins, since it may be
/// older than the kit's.
pub fn offer_subcommand(program: Program, subcommand: Subcommand) -> Program {
    let is_taken = program.subcommands.iter().any(|it| it.name == subcommand.name);
    if is_taken { program } else { program.subcommand(subcommand) }
}
