//! A program whose language panics on demand, for the page's tests.

mod language;

fn main() -> std::process::ExitCode {
    let program = shiner_tool::Program::new("fragile", "1.0.0").language(language::description());
    shiner_tool::main(program.subcommand(shiner_playground::subcommand()))
}
