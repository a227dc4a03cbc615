//! What an author's program does, run as its users run it.

mod additions;
mod defaults;
mod definition_errors;
mod editors;
mod guide;

use std::io::Write;
use std::process::{Command, Stdio};

const SUMS: &str = env!("CARGO_BIN_EXE_sums");
const TINY: &str = env!("CARGO_BIN_EXE_tiny");
const CALC: &str = env!("CARGO_BIN_EXE_calc");
const FAULTY: &str = env!("CARGO_BIN_EXE_faulty");

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

struct Folder {
    folder: tempfile::TempDir,
    fault: &'static str,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in [(".editorconfig", "root = true\n")].iter().chain(files) {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Folder { folder, fault: "" }
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).args(arguments.split_whitespace());
        command.env("FAULT", self.fault).env_remove("RUST_BACKTRACE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, program: &str, arguments: &str, stdin: &str) -> Run {
        let mut child = self.command(program, arguments).spawn().unwrap();
        // A wrong call exits without reading.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { code: output.status.code().unwrap(), stdout, stderr }
    }
}

fn run(program: &str, arguments: &str, stdin: &str) -> Run {
    Folder::with(&[]).run(program, arguments, stdin)
}

#[test]
fn the_recipe_has_this_program_as_it_is() {
    let (_title, code) = include_str!("../../src/main.rs").split_once("\n\n").unwrap();
    assert!(include_str!("../../../../../docs/recipes/programs.md").contains(code));
}
