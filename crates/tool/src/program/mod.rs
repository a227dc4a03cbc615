//! From a program's definition and its arguments to its exit code.

mod args;
mod command_line;
mod definition;
pub(crate) mod offered;
mod subcommand;
mod validation;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::FromArgMatches;

use crate::commands::{self, Action, Context, RenameOptions};
use crate::guard::{authors_fault, guard, is_closed_pipe};
use crate::output::Status;
use crate::project::Projects;
use crate::settings::{Flag, Settings};
use crate::{explain, runner};
use args::{BuiltIn, Globals, Inputs};
pub use definition::Program;
use subcommand::Work;
pub use subcommand::{Call, Subcommand};

/// Runs `program` on the process's arguments. `shiner::main` is this, and adds `lsp`.
pub fn main(program: Program) -> ExitCode {
    let mistakes = validation::in_declarations(&program);
    if !mistakes.is_empty() {
        return blame_author(mistakes);
    }
    match guard(|| run(&program).unwrap_or_else(|wrong_call| wrong_call.exit())) {
        Ok(code) => code,
        Err(panic) if is_closed_pipe(&panic) => Status::Clean.into(),
        Err(panic) => blame_author(vec![panic.message().to_owned()]),
    }
}

fn run(program: &Program) -> Result<ExitCode, clap::Error> {
    let (matches, settings) = command_line::read(program);
    let globals = Globals::from_arg_matches(&matches)?;
    let lang = matches.get_one::<String>(command_line::LANG);
    let (command, arguments) = matches.subcommand().unwrap_or(("", &matches));
    let paths = arguments.try_get_many::<PathBuf>("paths").ok().flatten();
    let paths: Vec<PathBuf> = paths.into_iter().flatten().cloned().collect();
    let context = &Context {
        program: program.name,
        checks_names: matches!(arguments.try_get_one(command_line::NAMES), Ok(Some(true))),
        projects: Projects::for_command(settings.clone(), &paths),
        all_languages: program.languages.clone(),
        chosen: lang.and_then(|lang| program.languages.iter().position(|it| it.name() == lang)),
        settings,
        output_options: globals.output_options,
        jobs: globals.jobs(),
        stdin_filename: globals.stdin_filename,
    };
    let Some((custom, matches)) = command_line::custom_subcommand(program, &matches) else {
        if command == command_line::RENAME {
            let options = RenameOptions::from_arg_matches(arguments)?;
            let rename = |()| commands::rename(&options, context).into();
            return Ok(prepare(program, context).map_or_else(blame_author, rename));
        }
        return Ok(run_built_in(BuiltIn::from_arg_matches(&matches)?, program, context));
    };
    warn_of_values(&custom.flags, &context.settings);
    Ok(match &custom.work {
        Work::OnFiles(work) => on_files(
            Action::Custom(work),
            &Inputs::from_arg_matches(matches)?.paths,
            program,
            context,
        ),
        Work::Once(work) => prepare(program, context).map_or_else(blame_author, |()| {
            let (settings, languages) = (&context.settings, context.languages());
            let Program { name, version, flags, .. } = program;
            work(&Call { name, version, settings, languages, flags })
        }),
    })
}

fn run_built_in(command: BuiltIn, program: &Program, context: &Context) -> ExitCode {
    let (action, inputs) = match command {
        BuiltIn::Check { inputs, fix: false } => (Action::Check, inputs),
        BuiltIn::Check { inputs, fix: true } => (Action::Fix, inputs),
        BuiltIn::Tokens(inputs) => (Action::Tokens, inputs),
        BuiltIn::Shine(inputs) => (Action::Shine, inputs),
        BuiltIn::Tree { inputs, grammar } => (Action::Tree { is_full: grammar }, inputs),
        BuiltIn::Strings(inputs) => (Action::Strings, inputs),
        BuiltIn::Desugar(inputs) => (Action::Desugar, inputs),
        BuiltIn::Fmt { inputs, options } => (Action::Fmt(options), inputs),
        BuiltIn::Explain { code } => {
            let format = context.output_options.format;
            return print(explain::explain(
                program.name,
                &program.languages,
                code.as_deref(),
                format,
            ));
        }
        BuiltIn::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(
                shell,
                &mut command_line::of(program),
                program.name,
                &mut script,
            );
            return print(Ok(String::from_utf8_lossy(&script).into_owned()));
        }
    };
    on_files(action, &inputs.paths, program, context)
}

fn on_files(
    action: Action<'_>,
    paths: &[PathBuf],
    program: &Program,
    context: &Context,
) -> ExitCode {
    match prepare(program, context) {
        Ok(()) => runner::run(action, paths, context).into(),
        Err(mistakes) => {
            if action.is_filter() && paths.iter().any(|path| path.as_os_str() == "-") {
                let _ = io::copy(&mut io::stdin(), &mut io::stdout());
            }
            blame_author(mistakes)
        }
    }
}

/// What comes before any work in the languages. It fails with their mistakes.
fn prepare(program: &Program, context: &Context) -> Result<(), Vec<String>> {
    warn_of_values(&program.flags, &context.settings);
    let mistakes = validation::in_languages(context.languages(), &context.settings);
    if mistakes.is_empty() { Ok(()) } else { Err(mistakes) }
}

fn warn_of_values(flags: &[Flag], settings: &Settings) {
    for flag in flags {
        for warning in settings.values(flag.name).iter().filter_map(|value| flag.warning?(value)) {
            let _ = writeln!(io::stderr(), "warning: {warning}");
        }
    }
}

fn blame_author(mistakes: Vec<String>) -> ExitCode {
    for fault in mistakes.into_iter().map(authors_fault) {
        let help: String = fault.notes().map(|note| format!("  = help: {note}\n")).collect();
        let _ = write!(io::stderr(), "{fault}\n{help}");
    }
    Status::Failure.into()
}

fn print(result: Result<String, String>) -> ExitCode {
    let status = match result {
        Ok(text) => io::stdout()
            .write_all(text.as_bytes())
            .map_or_else(Status::of_failed_output, |()| Status::Clean),
        Err(message) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            Status::Failure
        }
    };
    status.into()
}
