//! The `editor` subcommand: a VS Code extension, and set-ups for Neovim, Helix and Emacs.
//!
//! Use this crate through `shiner`, with its feature `server`.

mod folder;
mod naming;
mod probe;
mod set_ups;
mod vocabulary;
mod vscode;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use shiner_tool::{Call, Subcommand};

const ARGUMENTS: &str = "EDITOR";
const CHOICES: &str = "`vscode FOLDER`, `neovim`, `helix` or `emacs`";

/// `editor`, which connects an editor to the program's `lsp`.
pub fn subcommand() -> Subcommand {
    let help = "Write a VS Code extension, or print the set-up for Neovim, Helix or Emacs";
    Subcommand::new("editor", help, run).arguments(ARGUMENTS, CHOICES)
}

fn run(call: &Call<'_>) -> ExitCode {
    let arguments: Vec<&str> = call.settings.values(ARGUMENTS).iter().map(String::as_str).collect();
    let output = match arguments[..] {
        ["vscode", folder] if !folder.is_empty() => vscode::write(call, Path::new(folder)),
        ["neovim"] => Ok(set_ups::neovim(call)),
        ["helix"] => Ok(set_ups::helix(call)),
        ["emacs"] => Ok(set_ups::emacs(call)),
        _ => Err(format!("`{} editor` takes {CHOICES}", call.name)),
    };
    match output.and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::from(2)
        }
    }
}

fn print(text: String) -> Result<(), String> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
