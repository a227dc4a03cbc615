//! Subcommands that the kit adds to an author's program.

use super::{Call, Program, Subcommand};

/// Adds `subcommand`, unless the program has one of that name. The author's wins, since it may be
/// older than the kit's.
pub fn offer_subcommand(program: Program, subcommand: Subcommand) -> Program {
    let is_taken = program.subcommands.iter().any(|it| it.name == subcommand.name);
    if is_taken { program } else { program.subcommand(subcommand) }
}

/// The author's flags for every command that `call` was given, as arguments for another call.
pub fn global_flags(call: &Call<'_>) -> Vec<String> {
    let mut arguments = Vec::new();
    for flag in call.flags.iter().filter(|flag| call.settings.has(flag.name)) {
        arguments.extend(flag.value_name.is_none().then(|| flag.name.to_owned()));
        for value in call.settings.values(flag.name) {
            let can_join = flag.short().is_some() && value.starts_with(char::is_alphanumeric);
            arguments.push([flag.name, if can_join { "" } else { "=" }, value].concat());
        }
    }
    arguments
}
