//! Indent on Enter, for which the example declares nothing.

use shiner::format::{IndentUnit, next_indent};
use shiner_python::Python;

/// The indent that is proposed for the last line.
fn indent(text: &str) -> usize {
    next_indent(&Python, text, text.len(), IndentUnit::Spaces(4)).unwrap().len()
}

#[test]
fn a_header_is_followed_by_its_block() {
    assert_eq!(indent("def f(\n    a,\n):\n"), 4);
    assert_eq!(indent("class A:\n    @property\n"), 4);
    assert_eq!(indent("def f():\n    ...\n"), 4);
    assert_eq!(indent("def f():\n    \"\"\"Notes:\n"), 4);
}

#[test]
fn a_clause_goes_to_the_nearest_statement_that_can_take_it() {
    let text = "try:\n    if a:\n        with b:\n            c\n            ";
    let words = ["else", "elif", "except", "finally", "return"];
    assert_eq!(words.map(|word| indent(&format!("{text}{word}"))), [4, 4, 0, 0, 12]);
    assert_eq!(indent("for a in b:\n    if c:\n        d\nelse"), 0);
}
