//! The `main` of a language's program.

use std::process::ExitCode;

use shiner_tool::Program;

/// Runs `program` on the process's arguments. With the feature `server`, it has `lsp` and `editor`
/// too, and with `playground`, a subcommand of that name. A program's own `editor` or `playground` wins.
///
/// ```no_run
/// # #[cfg(not(feature = "silt"))] fn main() {}
/// # #[cfg(feature = "silt")]
/// fn main() -> std::process::ExitCode {
///     use shiner::tool::{Description, Program};
///
///     let silt = Description::new(shiner::silt::Silt::new(), "silt", &["silt"]).style();
///     shiner::main(Program::new("siltc", "1.0.0").language(silt))
/// }
/// ```
pub fn main(program: Program) -> ExitCode {
    #[cfg(feature = "server")]
    let program = program.subcommand(lsp());
    #[cfg(feature = "server")]
    let program = shiner_tool::view::offer_subcommand(program, shiner_editors::subcommand());
    #[cfg(feature = "playground")]
    let program = shiner_tool::view::offer_subcommand(program, shiner_playground::subcommand());
    shiner_tool::main(program)
}

#[cfg(feature = "server")]
fn lsp() -> shiner_tool::Subcommand {
    use shiner_tool::{Call, Flag, Subcommand};

    let serve = |call: &Call<'_>| {
        shiner_server::serve(call.name, call.version, call.languages.into(), call.settings.clone())
    };
    Subcommand::new("lsp", "Run the language server on standard input and output", serve)
        .flag(Flag::new("--stdio", "Has no effect; some editors pass it"))
}
