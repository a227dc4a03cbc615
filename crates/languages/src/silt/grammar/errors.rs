//! Silt's syntax errors. Each is built out of line, so that the grammar's stack frames stay small.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_syntax::Marker;

use super::declarations::EmptyData;
use super::{Parser, at_declaration_line};
use crate::silt::SiltKind::*;
use crate::silt::codes;

#[cold]
pub(super) fn missing_module(p: &Parser<'_>) -> Diagnostic {
    Diagnostic::error(codes::NOT_ONE_MODULE, p.range(), "a file must begin with its module")
        .with_label("this is in no module")
        .with_note("put a line such as `module Main where` first")
}

#[cold]
pub(super) fn second_module(p: &Parser<'_>) -> Diagnostic {
    Diagnostic::error(codes::NOT_ONE_MODULE, p.range(), "a file holds only one module")
        .with_label("this is outside the first module")
        .with_note("indent it to nest it in the first module, or give it a file of its own")
}

#[cold]
pub(super) fn missing_type(p: &Parser<'_>, name: &str, range: Range<usize>) -> Diagnostic {
    let end = p.previous_end();
    Diagnostic::error(
        codes::MISSING_TYPE,
        range,
        format!("the declaration of {} has no type", quoted(name)),
    )
    .with_fix(Fix::new("add one, such as `: Type`", end..end, " : Type"))
}

/// The error for a `data` whose `where`, which is next, has no constructors.
#[cold]
pub(super) fn empty_data(p: &Parser<'_>) -> Diagnostic {
    let diagnostic = Diagnostic::error(
        codes::NO_CONSTRUCTORS,
        p.range(),
        "this `where` has no constructors under it",
    )
    .with_note("constructors must be indented more than their `data`");
    match p.lookahead().nth(1) {
        Some(VirtualOpen) => {
            let removal = p.previous_end()..p.range().end;
            diagnostic.with_fix(Fix::new(
                "for a type with no constructors, remove `where`",
                removal,
                "",
            ))
        }
        _ => diagnostic.with_note("for a type with no constructors, remove `where` and its braces"),
    }
}

/// Reports the declaration since `start` if it is a signature whose result is the `data` above.
#[cold]
pub(super) fn constructor_outside_data(
    p: &mut Parser<'_>,
    start: Marker,
    name: Range<usize>,
    data: &EmptyData<'_>,
) {
    let tokens: Vec<_> = p.taken_since(start).collect();
    let is_signature =
        tokens.iter().find(|it| it.kind() != Identifier).is_some_and(|it| it.kind() == Colon);
    let last_mark = tokens.iter().rposition(|token| matches!(token.kind(), Arrow | Colon));
    let result = last_mark.and_then(|mark| tokens.get(mark + 1));
    if is_signature && result.is_some_and(|result| result.text() == data.name) {
        let message =
            format!("this constructor of {} is outside its `data` declaration", quoted(data.name));
        let fix = Fix::new("indent it to make it a constructor", name.start..name.start, "  ");
        p.report(Diagnostic::error(codes::STRAY_CONSTRUCTOR, name, message).with_fix(fix));
    }
}

#[cold]
pub(super) fn qualified_declaration(
    p: &Parser<'_>,
    name: Marker,
    first: Range<usize>,
) -> Diagnostic {
    let text: String = p.taken_since(name).map(|token| token.text()).collect();
    let range = first.start..p.previous_end();
    let message = format!("the qualified name {} cannot be declared here", quoted(&text));
    let diagnostic = Diagnostic::error(codes::QUALIFIED_BINDER, range.clone(), message);
    match text.rsplit('.').next().filter(|last| !last.is_empty()) {
        Some(last) => diagnostic.with_fix(Fix::new("use a plain name", range, last)),
        None => diagnostic.with_note("a name cannot hold a `.`"),
    }
}

#[cold]
pub(super) fn outside_record(p: &Parser<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::MISPLACED_MEMBER,
        p.range(),
        format!("`{}` belongs in a `record`", p.text()),
    )
    .with_note("indent it under a `record … where`")
}

#[cold]
pub(super) fn second_field(p: &Parser<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::MISPLACED_MEMBER,
        p.range(),
        "`field` takes one signature, and opens no block",
    )
    .with_note("give this signature a `field` of its own")
}

#[cold]
pub(super) fn unseparated_field(p: &Parser<'_>) -> Diagnostic {
    let end = p.previous_end();
    Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), "expected `;` before this field")
        .with_note(
            "the braces of a record are no block, so a new line does not separate its fields",
        )
        .with_fix(Fix::new("add it", end..end, ";"))
}

#[cold]
pub(super) fn expected_name(p: &mut Parser<'_>) {
    let is_keyword =
        p.text().starts_with(char::is_alphabetic) && !p.at(WhereKw) && !p.at_line_start();
    if !is_keyword {
        return p.expected("a name");
    }
    let message = format!("expected a name, found the keyword `{}`", p.text());
    p.report(
        Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message)
            .with_note("choose another name"),
    );
}

#[cold]
pub(super) fn expected_where(p: &mut Parser<'_>) {
    if !at_declaration_line(p) {
        return p.expected("`where`");
    }
    let end = p.previous_end();
    let diagnostic = Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        end..end,
        "expected `where` before the end of the line",
    )
    .with_related(p.range(), "this looks like the first declaration of its block")
    .with_fix(Fix::new("add it", end..end, " where"));
    p.report(diagnostic);
}

#[cold]
pub(super) fn expected_declaration(p: &mut Parser<'_>) {
    if p.follows_unfinished_item() {
        return;
    }
    let continues = matches!(p.peek(), Some(WhereKw | WithKw | Equals | Colon | Pipe | Arrow));
    if !continues || !p.at_line_start() {
        return p.expected("a declaration");
    }
    let (range, message) = (p.range(), format!("a declaration cannot begin with `{}`", p.text()));
    let fix =
        Fix::new("to continue the line above, indent this one", range.start..range.start, "  ");
    p.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, range, message).with_fix(fix));
}

#[cold]
pub(super) fn expected_body(p: &mut Parser<'_>, clause: Marker) {
    if !p.follows_unfinished_item() {
        expected_mark(p, clause, &[":", "="], "`=` or `:`");
    }
}

/// Says that `what` was expected; or, if one of `marks` is stuck to a name since `start`, says that.
#[cold]
pub(super) fn expected_mark(p: &mut Parser<'_>, start: Marker, marks: &[&str], what: &str) {
    let next = p.at(Identifier).then(|| (p.text(), p.range()));
    // Names inside brackets belong to another construct.
    let mut depth = 0;
    let first = p.taken_since(start).next().map(|token| token.range());
    let taken = p.taken_since(start).filter(move |token| {
        depth += i32::from(
            matches!(token.kind(), LeftParen | LeftBrace) && Some(token.range()) != first,
        );
        depth -= i32::from(matches!(token.kind(), RightParen | RightBrace));
        token.kind() == Identifier && depth <= 0
    });
    let mut names = taken.map(|token| (token.text(), token.range())).chain(next);
    let stuck = names.find_map(|(name, range)| {
        marks.iter().find_map(|&mark| {
            // In `name:`, nothing but the mark can be meant.
            let is_certain = mark == ":" && name.strip_suffix(mark).is_some_and(|it| it != ":");
            Some((stuck(name, mark, range.clone())?, is_certain))
        })
    });
    drop(names);
    let Some(((message, fix), is_certain)) = stuck else { return p.expected(what) };
    let diagnostic =
        Diagnostic::error(codes::MARK_IN_NAME, fix.range(), message).with_note(NAMES_END_AT_SPACE);
    p.report(diagnostic.with_fix(if is_certain { fix.safe() } else { fix }));
}

/// `(x: A)` is a valid application of the name `x:`, but is seldom meant as one.
#[inline(never)]
pub(super) fn warn_of_missed_binder(p: &mut Parser<'_>, inside: Marker) {
    let mut names = p.taken_since(inside).take_while(|token| token.kind() == Identifier);
    let suspect = names.find(|name| name.text().ends_with(':') && name.text() != "::");
    drop(names);
    let suspect = suspect.filter(|name| name.range().end < p.previous_end());
    if let Some((message, fix)) = suspect.and_then(|name| stuck(name.text(), ":", name.range())) {
        let diagnostic = Diagnostic::warning(codes::MISSED_BINDER, fix.range(), message)
            .with_note(NAMES_END_AT_SPACE);
        p.report(diagnostic.with_label("so these parentheses bind nothing").with_fix(fix));
    }
}

const NAMES_END_AT_SPACE: &str = "a name may hold symbols, so they need white space to stand alone";

/// A message and a fix, if `name` reads as a word with `mark` stuck to it, or as another
/// language's spelling of `mark`.
fn stuck(name: &str, mark: &str, range: Range<usize>) -> Option<(String, Fix)> {
    if matches!((name, mark), ("::", ":") | ("=>", "->")) {
        let message = format!("`{name}` is a name in Silt, and `{mark}` is needed here");
        return Some((message, Fix::new(format!("write `{mark}`"), range, mark)));
    }
    let (before, after) = name.split_once(mark)?;
    let is_wordlike =
        |edge: Option<char>| edge.is_none_or(|it| it.is_alphanumeric() || "_'".contains(it));
    if !is_wordlike(before.chars().next_back())
        || !is_wordlike(after.chars().next())
        || after.contains(mark)
    {
        return None;
    }
    let spaced = format!("{before} {mark} {after}").trim().to_owned();
    let message = format!("{} is one name, and its `{mark}` is part of it", quoted(name));
    Some((message, Fix::new(format!("put space around the `{mark}`"), range, spaced)))
}
