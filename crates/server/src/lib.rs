//! A language server for any language that has a [`Description`](shiner_tool::Description).
//!
//! A program that uses the kit's command line has it as `lsp`. To have the server alone:
//!
//! ```no_run
//! use shiner_languages::silt::Silt;
//! use shiner_tool::{Description, Settings};
//!
//! fn main() -> std::process::ExitCode {
//!     let silt = Description::new(Silt::new(), "silt", &["silt"]).style();
//!     shiner_server::serve("silt-server", "1.0.0", vec![silt.into()], Settings::default())
//! }
//! ```

// From the bottom up: `text` and `connection` know no language, `features` work in byte offsets,
// `protocol` converts, `session` holds the state, and `threads` or `in_process` drives it.
mod connection;
mod features;
mod in_process;
mod protocol;
mod session;
mod text;
mod threads;

use std::process::ExitCode;

use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;

pub use in_process::InProcess;
use session::Program;

/// Serves `languages` on standard input and output until the client says `exit`, closes the input
/// or ends. Returns success if the client sent `shutdown` first. The caller should then exit.
///
/// `name` is the source of diagnostics, and the section of the editor's settings. On Unix, what the
/// program itself prints goes to standard error from now on, so that it cannot corrupt a message.
pub fn serve(
    name: &str,
    version: &str,
    languages: Vec<AnyDescription>,
    settings: Settings,
) -> ExitCode {
    threads::run(Program { name: name.into(), version: version.into(), languages, settings })
}
