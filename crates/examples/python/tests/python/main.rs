//! The Python example, through its public API.

mod grammar;
mod indent;
mod names;
mod nodes;
mod recovery;
mod strings;
mod style;

use shiner::prelude::*;
use shiner_python::{Kind, Python};

fn errors(source: &str) -> Vec<String> {
    let parse = Python.parse(source);
    assert_eq!(parse.root().to_string(), source);
    let errors = parse.diagnostics().iter().filter(|it| it.is_error());
    errors.map(|it| it.message().to_owned()).collect()
}

/// The text of each node of this kind.
fn texts(source: &str, kind: Kind) -> Vec<String> {
    let nodes = Python.parse(source).root().descendants().filter(|it| it.kind() == kind);
    nodes.map(|it| it.to_string()).collect()
}
