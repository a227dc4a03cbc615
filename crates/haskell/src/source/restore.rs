//! From the tokens of a preprocessor's output to tokens that add up to its input.

use shiner_diagnostics::Diagnostic;
use shiner_lexer::Tokens;
use shiner_strings::{Dialect, Edition, Literal, Scanner};

use super::edited::{Edit, Edited};
use crate::lexer::HaskellKind::{self, *};

/// The same tokens over `input`. What was edited away is trivia, or part of the token around it.
pub(super) fn restore<'s>(
    tokens: &Tokens<'_, HaskellKind>,
    edited: &Edited,
    input: &'s str,
    edition: Edition,
) -> Tokens<'s, HaskellKind> {
    let mut list = List { kinds: Vec::with_capacity(tokens.len()), offsets: vec![0] };
    let mut edits = edited.edits.iter().peekable();
    let mut last: Option<&Edit> = None;
    for token in tokens.iter() {
        let (kind, range) = (token.kind(), token.range());
        while let Some(edit) = edits.next_if(|edit| edit.output.start < range.end) {
            if kind == Whitespace || edit.output.end <= range.start {
                list.push(Whitespace, edit.input.start);
                list.push(edit.kind, edit.input.end);
            }
            last = Some(edit);
        }
        list.push(kind, last.map_or(range.end, |edit| edit.after(range.end)));
    }
    edits.for_each(|edit| list.push(edit.kind, edit.input.end));
    // There are no tokens if wider tabs have made the output too large for the lexer.
    list.push(Error, input.len());

    let literals = tokens.literals().iter().map(|it| literal(it, edited, input, edition));
    let diagnostics = tokens.diagnostics().iter().map(|diagnostic| {
        let moved = edited.diagnostic_in_input(diagnostic);
        if !is_in_joined_literal(diagnostic, tokens, edited, input) {
            return moved;
        }
        moved.with_note(
            "CPP removes a backslash that ends a line, and the line end; \
             to keep a gap, end the line with `\\ \\`",
        )
    });
    let mut restored = tokens.recut(input, list.kinds, list.offsets, literals.collect());
    restored.report(diagnostics.chain(edited.errors.iter().cloned()));
    restored
}

struct List {
    kinds: Vec<HaskellKind>,
    /// Where each token starts, and then where the last one ends.
    offsets: Vec<u32>,
}

impl List {
    /// Adds a token that reaches to `end`, unless it would be empty.
    fn push(&mut self, kind: HaskellKind, end: usize) {
        if self.offsets.last() >= Some(&(end as u32)) {
            return;
        }
        if kind == Whitespace && self.kinds.last() == Some(&Whitespace) {
            self.offsets.pop();
        } else {
            self.kinds.push(kind);
        }
        self.offsets.push(end as u32);
    }
}

/// The same literal in `input`. One that was edited keeps the value that it has in the output.
fn literal<'s>(
    literal: &Literal<'_>,
    edited: &Edited,
    input: &'s str,
    edition: Edition,
) -> Literal<'s> {
    if literal.is_preprocessed() || !edited.edits_in(&literal.range()).is_empty() {
        return literal.before_preprocessing(input, |range| edited.in_input(range));
    }
    let range = edited.in_input(literal.range());
    let mut scanner = Scanner::new(&input[..range.end], range.start, literal.dialect());
    scanner.next_interpolation();
    let mut read = scanner.finish(edition);
    if read.problems().len() < literal.problems().len() {
        read.check_characters_as(Dialect::HaskellQuoted);
    }
    read
}

/// Whether `diagnostic` is in a literal, and CPP has joined two lines of it just before.
fn is_in_joined_literal(
    diagnostic: &Diagnostic,
    tokens: &Tokens<'_, HaskellKind>,
    edited: &Edited,
    input: &str,
) -> bool {
    let (literals, at) = (tokens.literals(), diagnostic.range().start);
    let literal = literals[..literals.partition_point(|it| it.range().start <= at)].last();
    literal
        .filter(|literal| literal.range().contains(&at))
        .and_then(|literal| edited.edits_in(&(literal.range().start..at + 1)).last())
        .is_some_and(|edit| edit.kind == Cpp && input[edit.input.clone()].starts_with('\\'))
}
