//! A local page that shows how a language reads a text: its blocks, errors, tree, tokens, literals,
//! names and formatting. It works for any [`Description`](shiner_tool::Description).
//!
//! Use this crate through `shiner`, with its feature `playground`.

// `documents` chooses the texts, `analysis` says what a language makes of one, `routes` answers a
// request, and `server` listens. The page itself is in `page/`.
mod analysis;
mod documents;
mod routes;
mod server;
#[cfg(test)]
mod tests;

use std::convert::Infallible;
use std::io::{self, Write};
use std::process::ExitCode;

use shiner_diagnostics::visible;
use shiner_tool::{Call, Subcommand};

/// The largest text that is taken. The whole text is analysed and sent back on each keystroke.
const MAX_TEXT_BYTES: usize = 256 << 10;

const FILE: &str = "FILE";

/// The subcommand `playground [FILE]`, which serves the page until the process is ended.
pub fn subcommand() -> Subcommand {
    let work = |call: &Call<'_>| {
        let Err(message) = run(call);
        let _ = writeln!(io::stderr(), "error: {}", visible(&message));
        ExitCode::from(2)
    };
    Subcommand::new("playground", "Serve a local page that shows how a text is read", work)
        .arguments(FILE, "A file to open beside the samples; it is never written")
}

fn run(call: &Call<'_>) -> Result<Infallible, String> {
    let documents = documents::open(call.settings.values(FILE), call.languages, call.settings)?;
    let announce = |link| {
        writeln!(io::stdout(), "{link}")?;
        let _ = writeln!(io::stderr(), "Open this link in a browser. Press Ctrl+C to stop.");
        Ok(())
    };
    server::serve(call.name, documents, announce)
        .map_err(|error| format!("cannot serve the playground on 127.0.0.1: {error}"))
}

fn too_large() -> String {
    format!("the playground takes at most {} KiB of text; try a part of it", MAX_TEXT_BYTES >> 10)
}
