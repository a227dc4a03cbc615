//! A program's whole command line, for clap. The id of an author's flag is its name with the dashes.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, Subcommand as _};

use super::args::{BuiltIn, Globals, Inputs};
use super::definition::Program;
use super::subcommand::{Subcommand, Work};
use crate::commands::RenameOptions;
use crate::prose::list;
use crate::settings::{Flag, Settings};
use crate::view::AnyDescription;

pub const LANG: &str = "lang";
pub const NAMES: &str = "names";
pub const RENAME: &str = "rename";

/// clap's id for a subcommand's other arguments. Their own name could be that of another argument.
const ARGUMENTS: &str = "custom arguments";

const EXIT_CODES: &str = "\
Exit codes:
  0  no errors
  1  errors in the input, or `fmt --check` or `fmt --diff` found a change
  2  a wrong call, a file that is too large or cannot be read or written, or an internal fault";

pub fn of(program: &Program) -> Command {
    let command = with_names(with_flags(program, &program.flags), program);
    command.subcommands(program.subcommands.iter().map(subcommand))
}

/// Adds `check --names` and `rename`, if a language has names. An author's flag or subcommand of
/// the same name wins, since it may be older than the kit's.
fn with_names(mut command: Command, program: &Program) -> Command {
    if !program.languages.iter().any(AnyDescription::has_names) {
        return command;
    }
    if program.flags.iter().all(|flag| flag.long() != Some(NAMES)) {
        let help = "Report unknown, ambiguous and unused names too [default: from .editorconfig]";
        let names = Arg::new(NAMES).long(NAMES).action(ArgAction::SetTrue).help(help);
        command = command
            .mut_subcommands(|it| if it.get_name() == "check" { it.arg(&names) } else { it });
    }
    if program.subcommands.iter().all(|it| it.name != RENAME) {
        let rename = RenameOptions::augment_args(Command::new(RENAME));
        command = command
            .subcommand(rename.about("Rename a definition and its uses, in the whole project"));
    }
    command
}

/// The command line with these global `flags`, and none of the author's subcommands.
pub fn with_flags(program: &Program, flags: &[Flag]) -> Command {
    let names = || program.languages.iter().map(AnyDescription::name);
    let about = program.about.map(str::to_owned);
    let lang = Arg::new(LANG)
        .long(LANG)
        .value_name("LANG")
        .value_parser(PossibleValuesParser::new(names()))
        .help("The language, in place of the file's extension; in a folder, read only this language's files");
    let custom = std::iter::once(lang).chain(flags.iter().map(arg)).map(|arg| arg.global(true));
    let command = BuiltIn::augment_subcommands(Command::new(program.name))
        .mut_subcommands(|it| {
            if it.get_name() == "fmt" { it.about(fmt_help(&program.languages)) } else { it }
        })
        .next_help_heading("Global options")
        .args(custom);
    Globals::augment_args(command)
        .bin_name(program.name)
        .version(program.version)
        .about(about.unwrap_or_else(|| format!("Check, shine and format {}", list(names(), "and"))))
        .after_help(EXIT_CODES)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn fmt_help(languages: &[AnyDescription]) -> String {
    let plain = languages.iter().filter(|language| !language.metadata.has_style);
    let plain = plain.map(|language| match language.metadata.can_wrap {
        true => format!("in {} without --width", language.name()),
        false => format!("in {}", language.name()),
    });
    match plain.collect::<Vec<_>>().join(", and ") {
        places if places.is_empty() => "Format in place".to_owned(),
        places => format!("Format in place ({places}: only move multi-line literals)"),
    }
}

fn subcommand(custom: &Subcommand) -> Command {
    let takes_files = matches!(custom.work, Work::OnFiles(_));
    let command = Command::new(custom.name);
    let command = if takes_files { Inputs::augment_args(command) } else { command };
    let others = custom.arguments.map(|(name, help)| {
        Arg::new(ARGUMENTS).value_name(name).help(help).num_args(0..).last(takes_files)
    });
    command.about(custom.help).args(custom.flags.iter().map(arg)).args(others)
}

fn arg(flag: &Flag) -> Arg {
    let arg = Arg::new(flag.name).help(flag.help).long(flag.long()).short(flag.short());
    let Some(value_name) = flag.value_name else {
        return arg.action(if flag.is_repeated { ArgAction::Count } else { ArgAction::SetTrue });
    };
    let action = if flag.is_repeated { ArgAction::Append } else { ArgAction::Set };
    let (arg, refusal) = (arg.value_name(value_name).action(action), flag.refusal);
    let judge =
        move |value: &str| refusal.and_then(|why| why(value)).map_or(Ok(value.to_owned()), Err);
    match flag.choices {
        [] => arg.value_parser(judge),
        choices => arg.value_parser(clap::builder::TypedValueParser::try_map(
            PossibleValuesParser::new(choices),
            move |value| judge(&value),
        )),
    }
}

/// The process's arguments, and what they give the author's flags. It exits on a wrong call.
pub fn read(program: &Program) -> (ArgMatches, Settings) {
    let matches = of(program).get_matches();
    let mut settings = Settings::default();
    let (lists, others): (Vec<&Flag>, Vec<&Flag>) =
        program.flags.iter().partition(|flag| flag.is_repeated && flag.value_name.is_some());
    others.iter().for_each(|flag| give(&mut settings, flag, &matches));

    // Of a global flag that is on both sides of the subcommand, clap keeps only the later values.
    // So the line is read again, with each side's as a flag of its own.
    let local = lists.iter().fold(of(program), |command, flag| {
        command.mut_arg(flag.name, |arg| arg.global(false)).mut_subcommands(|it| it.arg(arg(flag)))
    });
    let outer = local.get_matches();
    for side in std::iter::once(&outer).chain(outer.subcommand().map(|(_, inner)| inner)) {
        lists.iter().for_each(|flag| give(&mut settings, flag, side));
    }

    if let Some((custom, matches)) = custom_subcommand(program, &matches) {
        custom.flags.iter().for_each(|flag| give(&mut settings, flag, matches));
        if let Some((name, _)) = custom.arguments
            && let Some(values) = matches.get_many::<String>(ARGUMENTS)
        {
            settings.give(name, values.cloned());
        }
    }
    (matches, settings)
}

pub fn custom_subcommand<'a>(
    program: &'a Program,
    matches: &'a ArgMatches,
) -> Option<(&'a Subcommand, &'a ArgMatches)> {
    let (name, matches) = matches.subcommand()?;
    Some((program.subcommands.iter().find(|it| it.name == name)?, matches))
}

fn give(settings: &mut Settings, flag: &Flag, matches: &ArgMatches) {
    if matches.value_source(flag.name) == Some(clap::parser::ValueSource::CommandLine) {
        let values = flag.value_name.and_then(|_| matches.get_many::<String>(flag.name));
        settings.give(flag.name, values.into_iter().flatten().cloned());
    }
}
