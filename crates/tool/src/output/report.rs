//! What a command has to say about one file.

use std::io::{self, Write};
use std::process::ExitCode;

use shiner_diagnostics::{Diagnostic, Renderer, visible};

use super::json;
use super::options::{Format, OutputOptions};

/// The exit code. The worst of all files stands.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Clean = 0,
    Errors = 1,
    Failure = 2,
}

impl Status {
    /// A closed pipe is no error: the reader has seen all that it wants.
    pub fn of_failed_output(error: io::Error) -> Status {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Status::Clean;
        }
        let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
        Status::Failure
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

#[derive(Default)]
pub struct Report {
    pub stdout: Vec<u8>,
    pub stderr: String,
    pub status: Status,
    /// What to say once in a run, however many files give it.
    pub notice: Option<String>,
}

/// A command's result, in the form that `--format` asks for.
pub enum Output {
    Bytes(Vec<u8>),
    Json(json::Fields),
}

impl Report {
    pub fn new(
        name: &str,
        source: &str,
        diagnostics: &[Diagnostic],
        output: Output,
        output_options: OutputOptions,
    ) -> Report {
        let has_errors = diagnostics.iter().any(Diagnostic::is_error);
        let status = if has_errors { Status::Errors } else { Status::Clean };
        match output {
            Output::Json(fields) => Report {
                stdout: json::line(name, source, diagnostics, fields),
                stderr: String::new(),
                status,
                notice: None,
            },
            Output::Bytes(stdout) => {
                let renderer = Renderer::new()
                    .color(output_options.uses_color(io::stderr()))
                    .short(output_options.format == Format::Short);
                let name = if name == "-" { "<stdin>" } else { name };
                Report {
                    stdout,
                    stderr: renderer.render(name, source, diagnostics),
                    status,
                    notice: None,
                }
            }
        }
    }

    /// Prints both streams. A heading goes above standard output.
    pub fn print(&self, heading: Option<String>) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let mut write = || {
            if let Some(name) = &heading {
                writeln!(stdout, "==> {} <==", visible(name))?;
            }
            stdout.write_all(&self.stdout)?;
            if heading.is_some() && self.stdout.last().is_some_and(|&last| last != b'\n') {
                writeln!(stdout)?;
            }
            stdout.flush()
        };
        let result = write();
        let _ = io::stderr().write_all(self.stderr.as_bytes());
        result
    }

    /// The report of a file that could not be read or written.
    pub fn failure(name: &str, diagnostic: &Diagnostic, output_options: OutputOptions) -> Report {
        let mut stderr = format!("{}: {diagnostic}\n", visible(name));
        if output_options.format == Format::Human {
            stderr.extend(diagnostic.notes().map(|note| format!("  = help: {note}\n")));
        }
        let stdout = match output_options.format {
            Format::Json => {
                json::line(name, "", std::slice::from_ref(diagnostic), json::Fields::default())
            }
            _ => Vec::new(),
        };
        Report { stdout, stderr, status: Status::Failure, notice: None }
    }
}
