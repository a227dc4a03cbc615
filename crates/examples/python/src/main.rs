//! Python's command line and language server.

use std::process::ExitCode;

use shiner::prelude::*;
use shiner::rowan::ast::AstNode;
use shiner::tool::{Color, Description, Program, Symbol, SymbolKind};
use shiner_python::{Kind, Python, nodes};

// rowan allocates for each node that it builds or visits, so formatting gains from a fast allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const CODES: &str = "\
## P0001: this is not allowed here

The text has the form of Python, but breaks one of its rules. For example, `f() = 1` assigns to a call.
";

fn symbol(node: &SyntaxNode<Kind>) -> Option<Symbol> {
    match nodes::Class::cast(node.clone()) {
        Some(class) => Some(Symbol::new(SymbolKind::Class, class.name()?)),
        None => {
            Some(Symbol::new(SymbolKind::Function, nodes::Function::cast(node.clone())?.name()?))
        }
    }
}

fn color(token: &SyntaxToken<Kind>) -> Option<Color> {
    match (token.kind(), token.parent()?.kind()) {
        (Kind::Identifier, Kind::Function) => Some(Color::Function),
        (Kind::Identifier, Kind::Class) => Some(Color::Type),
        (Kind::Identifier, Kind::Parameter | Kind::KeywordArgument) => Some(Color::Parameter),
        (Kind::Identifier, Kind::Attribute) => Some(Color::Field),
        _ => None,
    }
}

fn main() -> ExitCode {
    let python = Description::new(Python, "python", &["py", "pyi"]);
    let python =
        python.style().codes(CODES).names(shiner_python::names).outline(symbol).colors(color);
    shiner::main(Program::new("shiner-python", env!("CARGO_PKG_VERSION")).language(python))
}
