//! The standard's rules on white space. A comment counts as white space.

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_layout::Shined;

use super::Parser;
use crate::dhall::DhallKind::{self, *};
use crate::dhall::codes;

#[inline]
fn touches_previous(p: &Parser<'_>) -> bool {
    p.peek().is_some() && p.previous_end() == p.range().start
}

/// Takes a token that white space must follow.
#[inline]
pub(super) fn bump_before_space(p: &mut Parser<'_>) {
    let text = p.text();
    p.bump();
    space_after(p, text);
}

/// White space must follow the token `previous`, which has been taken.
#[inline]
pub(super) fn space_after(p: &mut Parser<'_>, previous: &str) {
    // Where no expression follows, that is the error.
    if touches_previous(p)
        && (super::primitives::at_argument(p) || p.at(Keyword) || p.text() == "?")
    {
        missing_space(p, "after", previous);
    }
}

/// White space must come before the next token.
#[inline]
pub(super) fn space_before(p: &mut Parser<'_>) {
    if touches_previous(p) {
        missing_space(p, "before", p.text());
    }
}

/// White space must come before the argument that is next.
#[inline]
pub(super) fn space_before_argument(p: &mut Parser<'_>) {
    if touches_previous(p) {
        touching_argument(p);
    }
}

#[cold]
fn missing_space(p: &mut Parser<'_>, side: &str, token: &str) {
    let at = p.range().start;
    let range = if side == "after" { at - token.len()..at } else { p.range() };
    let error = Diagnostic::error(
        codes::WRONG_SPACING,
        range,
        format!("{} needs a space {side} it", quoted(token)),
    );
    p.report(error.with_fix(Fix::new("add a space", at..at, " ").safe()));
}

#[cold]
fn touching_argument(p: &mut Parser<'_>) {
    let at = p.range().start;
    let error = |message| Diagnostic::error(codes::WRONG_SPACING, p.range(), message);
    let diagnostic = if p.text().starts_with('+') {
        error("`+` needs a space after it")
            .with_label("this is one number, with a sign")
            .with_fix(Fix::new("to add, put spaces around it", at..at + 1, " + "))
    } else if p.text().starts_with('-') {
        error("an argument needs a space before it")
            .with_label("this is one number, with a sign")
            .with_note("Dhall has no `-` operator; see `Natural/subtract`")
    } else {
        error("an argument needs a space before it").with_fix(Fix::new("add a space", at..at, " "))
    };
    p.report(diagnostic);
}

/// The first thing that the lexer takes as white space and the standard does not: a form feed, a
/// CR with no LF, or anything between two `#!` lines but one line end.
pub(super) fn stray_white_space(shined: &Shined<'_, DhallKind>) -> Option<Diagnostic> {
    let source = shined.source();
    let lone_return =
        source.match_indices('\r').find(|(at, _)| !source[at + 1..].starts_with('\n'));
    let form_feed = source.find('\u{C}');
    let (range, message, cure) = if let Some((at, _)) = lone_return {
        (at..at + 1, "a line ends with LF or CR LF, not with CR alone", "\n")
    } else if let Some(at) = form_feed {
        (at..at + 1, "a form feed is not white space in Dhall", " ")
    } else {
        let head = || shined.iter().take_while(|it| matches!(it.kind(), Shebang | Whitespace));
        let (gap, _) = head()
            .zip(head().skip(1))
            .find(|(gap, next)| next.kind() == Shebang && !matches!(gap.text(), "\n" | "\r\n"))?;
        (gap.range(), "`#!` lines must follow each other directly", "\n")
    };
    // In a literal or a comment, or before a first `#!`, the lexer may have refused it already.
    let is_known =
        |it: &Diagnostic| it.is_error() && (range.start..=range.end).contains(&it.range().start);
    let error = Diagnostic::error(codes::WRONG_SPACING, range.clone(), message);
    (!shined.diagnostics().iter().any(is_known))
        .then(|| error.with_fix(Fix::new("replace it", range, cure)))
}
