//! Dhall's syntax errors. Each is built out of line, so that the grammar's stack frames stay small.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_syntax::Marker;

use super::{Parser, keyword, primitives};
use crate::dhall::DhallKind::{self, *};
use crate::dhall::codes;

/// No fix quotes more source than this, so that diagnostics stay linear in it.
const LONGEST_FIX: usize = 400;

fn expected(p: &Parser<'_>, what: &str) -> Diagnostic {
    let message = match p.peek() {
        Some(_) => format!("expected {what}, found {}", quoted(p.text())),
        None => format!("expected {what} before the end of the file"),
    };
    Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message)
        .with_label(format!("expected {what}"))
}

/// Reports that `what` is missing, which `text` would supply if an expression is next.
#[cold]
pub(super) fn missing(p: &mut Parser<'_>, what: &str, text: &str) {
    if !primitives::at_argument(p) && keyword(p) != "let" {
        return p.expected(what);
    }
    let end = p.previous_end();
    p.report(expected(p, what).with_fix(Fix::new(format!("add {what}"), end..end, text)));
}

/// Takes the next token, which should have been `right`.
#[cold]
pub(super) fn replace(p: &mut Parser<'_>, message: &str, right: &str) {
    let fix = Fix::new(format!("write `{right}`"), p.range(), right);
    p.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message).with_fix(fix));
    skip_token(p);
}

fn skip_token(p: &mut Parser<'_>) {
    let node = p.start();
    p.bump();
    p.finish(node, Error);
}

#[cold]
pub(super) fn missing_arrow(p: &mut Parser<'_>) {
    if p.at(Equals) || p.at(Dot) {
        replace(p, "a parameter is followed by `->`", "->");
    } else if p.at(LeftParen) && p.lookahead().nth(2) == Some(Colon) {
        let note = "each parameter has its own arrow: `\\(a : A) -> \\(b : B) -> …`";
        p.report(expected(p, "`->`").with_note(note));
    } else {
        missing(p, "`->`", " ->");
    }
}

#[cold]
pub(super) fn missing_equals(p: &mut Parser<'_>) {
    if p.at(Colon) || p.text() == "==" {
        replace(p, "a value is given with `=`", "=");
    } else {
        missing(p, "`=`", " =");
    }
}

/// Reports a `let` binding with no `=` after its name. Returns whether a value seems to follow.
#[cold]
pub(super) fn let_without_equals(p: &mut Parser<'_>) -> bool {
    let parameters = p.lookahead().take_while(|&kind| kind == Label).count();
    if parameters > 0 && p.lookahead().nth(parameters) == Some(Equals) {
        let error =
            Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), "a `let` takes no parameters");
        p.report(error.with_note("write a function as `let f = \\(x : T) -> …`"));
        p.skip_until(|p| p.at(Equals));
        return p.eat(Equals);
    }
    if matches!(keyword(p), "let" | "in") {
        p.expected("`=` and a value");
        return false;
    }
    missing_equals(p);
    true
}

#[cold]
pub(super) fn bare_parameter(p: &mut Parser<'_>) {
    let note = "a parameter is in parentheses with its type, as in `\\(x : Natural) -> x`";
    p.report(expected(p, "`(`").with_note(note));
    while p.at(Label) {
        skip_token(p);
    }
}

/// The label that was taken last, if the `=` that is next shows it to be no argument.
fn name_before_equals(p: &Parser<'_>) -> Option<Range<usize>> {
    let before = &p.source()[..p.previous_end()];
    let rest =
        before.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || "_-/.".contains(it));
    let is_name =
        before[rest.len()..].starts_with(|it: char| it.is_ascii_alphabetic() || it == '_');
    let follows_value =
        rest.ends_with(char::is_whitespace) && !rest.trim_end().ends_with(['=', ':']);
    (p.at(Equals) && is_name && follows_value).then_some(rest.len()..before.len())
}

/// Reports the `=` that is next, after a field's value: a `,` is probably missing.
#[cold]
pub(super) fn missing_comma(p: &mut Parser<'_>) {
    let Some(name) = name_before_equals(p) else { return };
    let fix = Fix::new("add a `,`", name.start..name.start, ", ");
    p.report(
        Diagnostic::error(codes::UNEXPECTED_TOKEN, name, "this field needs a `,` before it")
            .with_fix(fix),
    );
}

/// Reports the next token, which cannot follow a binding's value.
#[cold]
pub(super) fn after_binding(p: &mut Parser<'_>) {
    let Some(name) = name_before_equals(p) else { return p.expected("`in` or another `let`") };
    let fix = Fix::new("add `let`", name.start..name.start, "let ");
    p.report(
        Diagnostic::error(codes::UNEXPECTED_TOKEN, name, "each binding needs its own `let`")
            .with_fix(fix),
    );
}

/// Reports that the `let`s from `first_let` on, in the node at `node`, have no `in`.
#[cold]
pub(super) fn let_without_in(p: &mut Parser<'_>, node: Marker, first_let: usize) {
    let error =
        |range| Diagnostic::error(codes::INCOMPLETE_EXPRESSION, range, "this `let` has no `in`");
    let note = "the bindings are followed by `in` and the expression that uses them";
    let is_outermost = first_let == 0 || p.source()[..first_let].ends_with('\n');
    let diagnostic =
        match (p.peek().is_none() && is_outermost).then(|| inner_let(p, node)).flatten() {
            Some((inner, outer)) => error(inner).with_related(outer, "expected `in` before this"),
            None => {
                let end = p.previous_end();
                Diagnostic::error(
                    codes::INCOMPLETE_EXPRESSION,
                    end..end,
                    "expected `in` after these bindings",
                )
                .with_label("expected `in`")
                .with_related(first_let..first_let + "let".len(), "they begin here")
            }
        };
    p.report(diagnostic.with_note(note));
}

/// Finds an indented `let` that is followed by an unindented `let` or `in`, and returns both. The
/// indented one probably lacks its `in`, and has taken the outer chain's.
fn inner_let(p: &Parser<'_>, node: Marker) -> Option<(Range<usize>, Range<usize>)> {
    let mut indented = None;
    for word in p.taken_since(node).filter(|it| matches!(it.text(), "let" | "in")) {
        let start = word.range().start;
        if start > 0 && !p.source()[..start].ends_with('\n') {
            indented = (word.text() == "let").then(|| word.range());
        } else if let Some(inner) = indented {
            return Some((inner, word.range()));
        }
    }
    None
}

#[cold]
pub(super) fn unfinished_if(p: &mut Parser<'_>, start: usize, word: &str) {
    let diagnostic = Diagnostic::error(
        codes::INCOMPLETE_EXPRESSION,
        p.range(),
        format!("this `if` has no `{word}`"),
    )
    .with_label(format!("expected `{word}`"))
    .with_related(start..start + "if".len(), "it begins here");
    p.report(diagnostic.with_note("an `if` always has both branches: `if a then b else c`"));
}

#[cold]
pub(super) fn missing_argument(p: &mut Parser<'_>, word: Range<usize>, what: &str) {
    let name = quoted(&p.source()[word.clone()]);
    let note = format!("{name} is a keyword, not a function, so its arguments cannot be left out");
    p.report(
        Diagnostic::error(codes::INCOMPLETE_EXPRESSION, word, format!("{name} needs {what}"))
            .with_note(note),
    );
}

#[cold]
pub(super) fn after_the_end(p: &mut Parser<'_>) {
    let diagnostic = expected(p, "the end of the file");
    p.report(match keyword(p) {
        "let" => diagnostic.with_note("a file is one expression; only the last binding has `in`"),
        _ => diagnostic,
    });
}

/// Reports that the text since `start`, which the message calls `what`, needs parentheses.
#[cold]
pub(super) fn needs_parentheses(p: &mut Parser<'_>, start: usize, what: &str) {
    let range = start..p.previous_end().max(start);
    let text = &p.source()[range.clone()];
    let error = Diagnostic::error(
        codes::MISSING_PARENTHESES,
        range.clone(),
        format!("{what} needs parentheses"),
    );
    p.report(match text.len() {
        ..=LONGEST_FIX => error.with_fix(Fix::new("add them", range, format!("({text})"))),
        _ => error,
    });
}

#[cold]
pub(super) fn open_form_as_operand(p: &mut Parser<'_>) {
    let what = if p.at(Lambda) { "a function".to_owned() } else { quoted(p.text()) };
    let error = Diagnostic::error(
        codes::MISSING_PARENTHESES,
        p.range(),
        format!("{what} needs parentheses here"),
    );
    p.report(error.with_note("as an argument or an operand, the whole of it goes in `( )`"));
}

/// Reports the empty list since `start`, which lacks its type or its parentheses.
#[cold]
pub(super) fn untyped_empty_list(p: &mut Parser<'_>, start: usize) {
    let range = start..p.previous_end();
    let error = if p.at(Colon) {
        Diagnostic::error(
            codes::MISSING_PARENTHESES,
            range,
            "an empty list and its type need parentheses here",
        )
    } else {
        Diagnostic::error(codes::INCOMPLETE_EXPRESSION, range, "an empty list needs its type")
    };
    p.report(
        error.with_note("write `[] : List T`, in parentheses if it is an argument or an operand"),
    );
}

/// Reports the next token if it is a `separator` where an element should be.
#[inline]
pub(super) fn doubled_separator(p: &mut Parser<'_>, separator: DhallKind) -> bool {
    #[cold]
    fn report(p: &mut Parser<'_>) {
        let message = format!("this {} follows another", quoted(p.text()));
        let fix = Fix::new("remove it", p.range(), "");
        p.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message).with_fix(fix));
    }
    p.at(separator).then(|| report(p)).is_some()
}

/// Reports a field's `:` or `=`, which is next, where the record's first field has the other.
#[cold]
pub(super) fn mixed_record(p: &mut Parser<'_>, is_type: bool) {
    let (sort, sign) = if is_type { ("a record type", ":") } else { ("a record value", "=") };
    let message = format!("this is {sort}, so its fields are written with `{sign}`");
    let note = "the first field decides: `{ a : T }` is a type, and `{ a = x }` a value";
    let fix = Fix::new(format!("write `{sign}`"), p.range(), sign);
    p.report(
        Diagnostic::error(codes::MIXED_RECORD, p.range(), message).with_note(note).with_fix(fix),
    );
}

/// Reports that the next token is `what`, such as a keyword, and so needs backticks to be a name.
#[cold]
pub(super) fn reserved_name(p: &mut Parser<'_>, what: &str) {
    let message = format!("{} is {what}, so it cannot be a name here", quoted(p.text()));
    let fix = Fix::new("put it in backticks", p.range(), format!("`{}`", p.text()));
    p.report(Diagnostic::error(codes::RESERVED_NAME, p.range(), message).with_fix(fix));
}

#[cold]
pub(super) fn indexed_builtin(p: &mut Parser<'_>) {
    let error =
        Diagnostic::error(codes::RESERVED_NAME, p.range(), "a built-in name takes no index");
    p.report(error.with_note("a variable of that name is written in backticks"));
}

#[cold]
pub(super) fn expected_name(p: &mut Parser<'_>, what: &str) {
    let (text, at) = (p.text(), p.range());
    if p.at(Environment) || p.at(Hash) {
        let colon = at.start + text.find(':').unwrap_or(0);
        let error =
            Diagnostic::error(codes::WRONG_SPACING, colon..colon + 1, "`:` needs a space after it");
        p.report(error.with_fix(Fix::new("add a space", colon + 1..colon + 1, " ")));
    } else if p.at(QuotedString) && !text.contains(['`', '\\']) && text.is_ascii() {
        let name = format!("`{}`", text.trim_matches('"'));
        p.report(expected(p, what).with_fix(Fix::new("a name is quoted with backticks", at, name)));
    } else {
        return p.expected(what);
    }
    skip_token(p);
}
