//! Errors that show only some tokens later: a line with the wrong indent, or a missing `do` or `where`.

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_syntax::Marker;

use super::Parser;
use crate::HaskellKind::{self, *};
use crate::codes;

type Token<'s> = shiner_lexer::Token<'s, HaskellKind>;

fn column(p: &Parser<'_>, token: Token<'_>) -> Option<usize> {
    p.indent_at(token.range().start).map(|indent| indent.len())
}

/// A token of an item that is outside the item's inner blocks and brackets.
#[derive(Clone, Copy)]
pub(super) struct OuterToken<'s> {
    pub token: Token<'s>,
    begins_line: bool,
}

/// The written tokens since `start` that are inside no more than `brackets` blocks or brackets.
pub(super) fn outer_tokens<'s>(
    p: &Parser<'s>,
    start: Marker,
    brackets: usize,
) -> Vec<OuterToken<'s>> {
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    let mut previous: Option<Token<'s>> = None;
    for token in p.taken_since(start) {
        if depth <= brackets && !token.is_virtual() {
            let gap = previous.map_or("", |it| &p.source()[it.range().end..token.range().start]);
            tokens.push(OuterToken { token, begins_line: gap.contains(['\n', '\r']) });
        }
        match token.kind() {
            VirtualOpen | LeftParen | LeftBracket | LeftBrace => depth += 1,
            VirtualClose | RightParen | RightBracket | RightBrace => {
                depth = depth.saturating_sub(1)
            }
            _ => {}
        }
        previous = Some(token);
    }
    tokens
}

/// The error for the `<-` that is next, if it is in a run of aligned lines that follow an `=` or
/// the like. Those lines are statements that lack their `do`.
pub(super) fn missing_do(p: &Parser<'_>, tokens: &[OuterToken<'_>]) -> Option<Diagnostic> {
    let source = p.source();
    let margin = tokens.iter().rfind(|it| it.begins_line).map(|it| column(p, it.token));
    let is_first = |[lead, first]: &&[OuterToken<'_>; 2]| {
        let kind = lead.token.kind();
        (matches!(kind, Equals | RightArrow | ThenKw | ElseKw | InKw | LeftParen)
            || lead.token.text() == "$")
            && margin.is_none_or(|margin| column(p, first.token) == margin)
    };
    let [lead, first] = tokens.array_windows().rfind(is_first)?;
    let (end, start) = (lead.token.range().end, first.token.range().start);
    let error = Diagnostic::error(codes::MISSING_DO, p.range(), "this `<-` is not in a `do` block")
        .with_related(first.token.range(), "the statements begin here");
    let (range, text) = match first.begins_line || margin.is_none() {
        true if end == start => (end..end, "do ".to_owned()),
        true => (end..end, " do".to_owned()),
        // On the same line, a `do` would push the first statement out of line with the others.
        false => {
            let line_end =
                if source[start..p.range().start].contains("\r\n") { "\r\n" } else { "\n" };
            (end..start, format!(" do{line_end}{}", p.indent_at(start)?))
        }
    };
    Some(error.with_fix(Fix::new("add `do`", range, text)))
}

/// The error that blames the indent, if the next token is the first `=`, `->`, `<-`, `::` or `|` on a
/// continuation line. Such a line was probably meant to begin an item.
pub(super) fn misaligned(p: &Parser<'_>, tokens: &[OuterToken<'_>]) -> Option<Diagnostic> {
    let first = tokens.iter().rposition(|it| it.begins_line).filter(|_| !p.at_line_start())?;
    let is_mark = |it: &OuterToken<'_>| {
        matches!(it.token.kind(), Equals | RightArrow | LeftArrow | DoubleColon | Pipe)
    };
    let is_continuation =
        tokens[first..].iter().any(is_mark) || tokens[first].token.kind() == Operator;
    if is_continuation { None } else { p.misaligned() }
}

/// Warns if the statement at `start` is a `let` and the next line is indented more than the `let` but
/// less than its bindings. Returns whether it did. If that line or a later statement binds a name,
/// GHC cannot parse it either, and the caller reports an error instead.
pub(super) fn warn_after_let(p: &mut Parser<'_>, start: Marker) -> bool {
    const NEAR: usize = 2000;
    let Some(keyword) =
        p.taken_since(start).next().filter(|it| it.kind() == LetKw && p.at_line_start())
    else {
        return false;
    };
    let margin = column(p, keyword);
    // Whether the token is on the line at fault, and whether it is on one that begins a statement.
    let (mut is_first_line, mut is_statement_line, mut binds) = (true, true, false);
    let mut previous_end = p.range().end;
    for token in p.upcoming().skip(1).take(NEAR) {
        let gap = &p.source()[previous_end..token.range().start];
        let begins_line = gap.contains(['\n', '\r']);
        previous_end = token.range().end;
        if begins_line {
            if column(p, token) < margin || token.kind() == WhereKw {
                break;
            }
            (is_first_line, is_statement_line) = (false, column(p, token) == margin);
        } else if token.kind() == DoKw {
            is_statement_line = false;
        }
        binds |= is_statement_line
            && match token.kind() {
                LeftArrow => true,
                LetKw => begins_line,
                Equals | DoubleColon | Pipe => is_first_line,
                _ => false,
            };
    }
    if binds || p.at(LetKw) {
        return false;
    }
    let message = "this line lies between a `let` and its bindings, so it is no statement";
    let warning = Diagnostic::warning(codes::LINE_INSIDE_LET, p.range(), message)
        .with_related(keyword.range(), "the block's lines start in this column");
    p.report(p.with_alignment(warning, keyword.range()));
    true
}

/// Rewrites an `error` about a line's indent if the item is a class or instance with no `where`.
pub(super) fn missing_where(p: &Parser<'_>, start: Marker, error: Diagnostic) -> Diagnostic {
    let line = error.range();
    let mut head = p.taken_since(start).take_while(|it| it.range().start < line.start);
    let first = head.next().filter(|it| matches!(it.text(), "class" | "instance"));
    let Some(first) = first.filter(|_| error.code() == codes::MISALIGNED_LINE) else {
        return error;
    };
    let last = head.try_fold(first, |_, it| (it.kind() != WhereKw).then_some(it));
    let Some(last) = last else { return error };
    let (keyword, end) = (quoted(first.text()), last.range().end);
    Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        line,
        format!("this {keyword} has no `where` before its members"),
    )
    .with_related(first.range(), format!("the {keyword} is here"))
    .with_fix(Fix::new("add `where`", end..end, " where"))
}
