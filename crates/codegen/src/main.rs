//! Writes the typed nodes of ungrammar files, for when missing or stale ones keep the tests from compiling.

use std::process::ExitCode;

fn main() -> ExitCode {
    let grammars: Vec<_> = std::env::args_os().skip(1).collect();
    if grammars.is_empty() || grammars.iter().any(|it| it.as_encoded_bytes().starts_with(b"-")) {
        eprintln!("Writes typed nodes.\n\nUsage: shiner-codegen FILE.ungram...");
        let wants_help = grammars.iter().any(|it| it == "--help" || it == "-h");
        return ExitCode::from(if wants_help { 0 } else { 2 });
    }
    let errors = grammars.iter().filter_map(|grammar| shiner_codegen::update(grammar).err());
    ExitCode::from(u8::from(errors.inspect(|error| eprintln!("error: {error}")).count() > 0))
}
