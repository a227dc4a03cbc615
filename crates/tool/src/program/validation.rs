//! The mistakes of a program's author, found before any file is touched.

use std::collections::BTreeSet;
use std::path::Path;

use super::command_line;
use super::definition::Program;
use crate::explain;
use crate::guard::guard;
use crate::settings::{Flag, Settings};
use crate::view::AnyDescription;

impl Program {
    /// What is wrong with the program and its languages, each with its fix. With any, the program
    /// reads no file, so assert in a test that there is nothing.
    pub fn mistakes(&self) -> Vec<String> {
        let mut mistakes = in_declarations(self);
        mistakes.extend(in_languages(&self.languages, &Settings::default()));
        mistakes
    }
}

/// Those that leave no command line to read.
pub fn in_declarations(program: &Program) -> Vec<String> {
    [in_names(&program.languages), in_codes(&program.languages), in_arguments(program)].concat()
}

/// Those of the lexicons and layouts.
pub fn in_languages(languages: &[AnyDescription], settings: &Settings) -> Vec<String> {
    let mistakes = languages.iter().flat_map(|language| {
        let found = guard(|| language.open(Path::new("-"), settings).mistakes());
        let found = found.unwrap_or_else(|panic| vec![panic.message().to_owned()]);
        found.into_iter().map(|mistake| format!("in `{}`, {mistake}", language.name()))
    });
    mistakes.collect()
}

fn in_names(languages: &[AnyDescription]) -> Vec<String> {
    let mut mistakes = Vec::new();
    if languages.is_empty() {
        mistakes.push("the program has no language; add one with `Program::language`".to_owned());
    }
    for (index, language) in languages.iter().enumerate() {
        let (name, earlier) = (language.name(), &languages[..index]);
        if !is_word(name) || earlier.iter().any(|it| it.name() == name) {
            mistakes.push(format!("a language is named `{name}`; give each one word of its own"));
        }
        if language.extensions().is_empty() {
            mistakes.push(format!("`{name}` has no extension; give it at least one"));
        }
        for extension in language.extensions() {
            if !is_word(extension) {
                mistakes.push(format!(
                    "`{name}` has the extension `{extension}`; write only what follows the dot"
                ));
            } else if let Some(other) =
                earlier.iter().find(|it| it.owns(format!("a.{extension}").as_ref()))
            {
                let other = other.name();
                mistakes.push(format!(
                    "`{other}` and `{name}` both claim `.{extension}` files; take the extension from one"
                ));
            }
        }
    }
    mistakes
}

fn in_codes(languages: &[AnyDescription]) -> Vec<String> {
    let is_empty = |markdown: &&'static str| explain::entries_of(markdown).next().is_none();
    let without_entries =
        languages.iter().filter(|it| it.metadata.codes.iter().any(is_empty)).map(|it| {
            format!(
                "`{}` explains no code; begin each with a line such as `## T0001: title`",
                it.name()
            )
        });
    let entries = explain::entries(languages);
    let twice = entries.windows(2).filter(|pair| pair[0].code == pair[1].code).map(|pair| {
        format!("{} has two explanations; begin your codes with a letter other than E and W, and use each once", pair[0].code)
    });
    without_entries.chain(twice).collect()
}

fn in_arguments(program: &Program) -> Vec<String> {
    let mut usual = command_line::with_flags(program, &[]);
    usual.build();
    let spellings = |command: &clap::Command| -> BTreeSet<String> {
        let longs =
            command.get_arguments().filter_map(|arg| Some(format!("--{}", arg.get_long()?)));
        let shorts =
            command.get_arguments().filter_map(|arg| Some(format!("-{}", arg.get_short()?)));
        longs.chain(shorts).collect()
    };
    let mut global = spellings(&usual);
    let mut anywhere = usual.get_subcommands().flat_map(spellings).chain(global.clone()).collect();
    let mut mistakes = in_flags(&program.flags, &mut anywhere);
    global.extend(program.flags.iter().map(|flag| flag.name.to_owned()));

    let mut names: BTreeSet<_> = usual.get_subcommands().map(clap::Command::get_name).collect();
    for custom in &program.subcommands {
        if !is_word(custom.name) || !names.insert(custom.name) {
            let name = custom.name;
            mistakes.push(format!(
                "a subcommand is named `{name}`; give it one word that no other has"
            ));
        }
        mistakes.extend(in_flags(&custom.flags, &mut global.clone()));
    }
    mistakes
}

fn in_flags(flags: &[Flag], taken: &mut BTreeSet<String>) -> Vec<String> {
    let mistake = |flag: &Flag| {
        let name = flag.name;
        if !flag.long().is_some_and(is_word) && !flag.short().is_some_and(char::is_alphanumeric) {
            return Some(format!("the flag `{name}` cannot be typed; name it as `--word` or `-w`"));
        }
        let is_taken = !taken.insert(name.to_owned());
        is_taken.then(|| format!("there is a flag `{name}` already; give yours another name"))
    };
    flags.iter().filter_map(mistake).collect()
}

/// Whether it can be typed as one argument, and not be taken for a flag or a path.
fn is_word(name: &str) -> bool {
    let is_inner = |character: char| character.is_alphanumeric() || "-_+.#".contains(character);
    name.starts_with(|first: char| first.is_alphanumeric() || first == '_')
        && name.chars().all(is_inner)
}
