//! A program that uses every hook, with the author's mistake that `FAULT` names, if any.

use std::path::Path;
use std::process::ExitCode;

use shiner::diagnostics::Fix;
use shiner::names::{Builder, Scope};
use shiner::prelude::*;
use shiner::tool::{Description, Flag, Folder, Program, Settings, Subcommand};

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Word,
    }
}

struct Words {
    is_tight: bool,
}

fn has(fault: &str) -> bool {
    std::env::var("FAULT").is_ok_and(|it| it == fault)
}

impl Language for Words {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let lexicon = Lexicon::new().whitespace([Token::Space]);
        if has("lexicon") { lexicon.comments([Token::VirtualOpen]) } else { lexicon }
    }

    fn layout(&self) -> Layout<Token> {
        if has("layout") {
            Layout::offside().pair(Token::Space, Token::Word, "a")
        } else {
            Layout::offside()
        }
    }
}

impl Style for Words {
    fn spacing(&self, left: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        assert!(left.text() != "boom", "no spacing after boom");
        if self.is_tight { Spacing::None } else { Spacing::Space }
    }
}

fn project(folder: &Folder) -> Option<bool> {
    let parse = |text: &str| text.parse().map_err(|_| Diagnostic::warning("F0002", 0..0, "no"));
    folder.read("tight", parse, "write true or false")
}

fn words(path: &Path, settings: &Settings) -> Words {
    let nearest = settings.folders_around(path, project).find_map(|(found, _)| *found);
    Words { is_tight: nearest.unwrap_or(false) }
}

fn wide_gaps(parse: &Parse<Token>) -> Vec<Diagnostic> {
    let gaps = parse.shined().iter().filter(|token| token.text() == "  ");
    let fix = |range| Fix::new("make it one space", range, " ").safe();
    gaps.map(|it| Diagnostic::warning("F0001", it.range(), "wide").with_fix(fix(it.range())))
        .collect()
}

fn all_unknown(parse: &Parse<Token>, names: &mut Builder) {
    let words = parse.shined().iter().filter(|token| token.kind() == Token::Word);
    words.for_each(|word| _ = names.refer(Scope::FILE, "word", word.range()));
}

fn main() -> ExitCode {
    let words = Description::per_file(words, "words", &["w"]).style().check(wide_gaps);
    let words = match () {
        () if has("code") => words.codes("## E0301: mine"),
        () if has("heading") => words.codes("F0001 is a wide gap"),
        () if has("older") => words.names(all_unknown).codes("## E1001: mine\n## E0603: mine too"),
        () => words,
    };
    let echo = Subcommand::new("echo", "", |call| {
        let values = |name| call.settings.values(name).join("+");
        assert!(values("WORD") != "boom", "no echo of boom");
        println!("{} {} {} {}", call.name, call.settings.has("-q"), values("-I"), values("WORD"));
        ExitCode::from(7)
    });
    let run = Subcommand::on_files("run", "", |file| {
        assert!(!file.text.contains("boom"), "no run of boom");
        println!("{} {}", file.path.display(), file.settings.values("ARG").join("+"));
        Ok(())
    });
    let program = Program::new("faulty", "1.2.3")
        .language(words)
        .flag(Flag::new("-q", ""))
        .flag(Flag::new("-I", "").value("FOLDER").repeated())
        .subcommand(echo.arguments("WORD", ""))
        .subcommand(run.arguments("ARG", ""));
    let other = |name, extension| Description::new(Words { is_tight: false }, name, &[extension]);
    let nothing = |name| Subcommand::new(name, "", |_| ExitCode::SUCCESS);
    shiner::main(match std::env::var("FAULT").unwrap_or_default().as_str() {
        "empty" => Program::new("faulty", "1.2.3"),
        "name" => program.language(other("words", "x")),
        "extension" => program.language(other("other", "W")),
        "dot" => program.language(other("other", ".x")),
        "flag" => program.flag(Flag::new("--fix", "")),
        "dashes" => program.flag(Flag::new("strict", "")),
        "inner-flag" => program.subcommand(nothing("go").flag(Flag::new("-j", ""))),
        "subcommand" => program.subcommand(nothing("fmt")),
        // No mistakes: it had these before the kit did.
        "editor" => program.subcommand(nothing("editor")),
        "older" => program.flag(Flag::new("--names", "Mine").value("WHO")).subcommand(
            Subcommand::new("rename", "Mine", |call| {
                println!("renamed by {}", call.settings.value("--names").unwrap_or_default());
                ExitCode::SUCCESS
            }),
        ),
        _ => program,
    })
}
