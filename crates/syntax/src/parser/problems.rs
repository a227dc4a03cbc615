//! The parser's diagnostics, and the rule that one mistake gives one error.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_layout::{Discipline, Indent, Role};
use shiner_lexer::Kind;

use super::Parser;

/// No fix is offered for a longer indent, so that diagnostics stay linear in the source.
const LONGEST_FIX: usize = 400;

/// What is expected when a rule has left some of its item.
pub(super) const END_OF_LINE: &str = "the end of the line";

impl<K: Kind> Parser<'_, K> {
    /// Reports `diagnostic`. An error is left out if its item has had one already, from the
    /// parser or from an earlier stage.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_echo = diagnostic.is_error()
            && (std::mem::replace(&mut self.item.has_failed, true)
                || self.has_earlier_error()
                || self.is_rest_of_failed_item());
        if !is_echo && !self.is_too_deep {
            self.diagnostics.push(diagnostic);
        }
    }

    /// [Reports](Self::report) that `what`, such as "a name", should have come next. It takes no
    /// token. Where indentation is the cause, the error says so.
    #[cold]
    pub fn expected(&mut self, what: &str) {
        if self.item.has_failed {
            return;
        }
        let range = self.range();
        let error = |message| Diagnostic::error("E0401", range.clone(), message);
        let is_keyword = self.shined.discipline() == Discipline::Keyword;
        let is_at_indent = !is_keyword
            && self.lookahead().find(|&kind| kind != K::VIRTUAL_SEPARATOR) == Some(K::VIRTUAL_OPEN);
        let indented = self
            .next_written(self.next)
            .filter(|&line| is_at_indent && self.has_line_end(self.taken..line));
        let diagnostic = if let Some(line) = indented.filter(|_| what == END_OF_LINE) {
            self.unexpected_indent(line)
        } else if is_keyword && !range.is_empty() && self.follows_block() && self.at_line_start() {
            self.misaligned()
        } else if !range.is_empty() {
            error(format!("expected {what}, found {}", quoted(self.text())))
                .with_label(format!("expected {what}"))
        } else {
            let next = self.next_written(self.next);
            let is_cut_short = next.is_some_and(|next| self.has_line_end(self.taken..next));
            self.item.is_unfinished = is_cut_short;
            let here = match next {
                Some(next) if !is_cut_short => {
                    format!("expected {what} before {}", self.quote(next))
                }
                Some(_) => format!("expected {what} before the end of the line"),
                None => format!("expected {what} before the end of the file"),
            };
            let diagnostic = error(here).with_label(format!("expected {what}"));
            match next
                .filter(|_| is_cut_short && !self.lookahead().take(2).any(|k| k == K::VIRTUAL_OPEN))
            {
                Some(next) => diagnostic.with_related(
                    self.span(next),
                    "this line is not indented enough to continue it",
                ),
                None => diagnostic,
            }
        };
        self.report(diagnostic);
    }

    /// The error for a line that was meant as an item, but lines up with no block.
    pub(super) fn misaligned(&self) -> Diagnostic {
        let error = |message| Diagnostic::error("E0402", self.range(), message);
        let closed = self.last_block.filter(|_| self.follows_block());
        let (diagnostic, model) = match closed
            .and_then(|open| Some((open.checked_sub(1)?, self.next_written(open)?)))
        {
            Some((opener, first)) => {
                let name = self.quote(opener);
                let diagnostic =
                    error(format!("this line is indented less than the block that {name} opened"))
                        .with_label("lines up with no open block")
                        .with_related(self.span(opener), format!("{name} opened a block here"))
                        .with_related(self.span(first), "its lines start in this column");
                // The fix goes to the nearer of the two blocks that the line lies between.
                let [outer, own, inner] =
                    [self.item.first, self.next, first].map(|at| self.column(at));
                match (outer, own, inner) {
                    (Some(outer), Some(own), Some(inner))
                        if outer < own && 2 * own < outer + inner =>
                    {
                        let label = "the lines of the block outside it start in this column";
                        (
                            diagnostic.with_related(self.span(self.item.first), label),
                            self.item.first,
                        )
                    }
                    _ => (diagnostic, first),
                }
            }
            None if self.is_no_deeper_than(self.item.first) => {
                let end = self.previous_end();
                return error("nothing separates this line from the one above".to_owned())
                    .with_note("lines are separated for you only in a block that begins on a new line, or has no braces")
                    .with_fix(Fix::new("add a `;`", end..end, ";"));
            }
            None => {
                let diagnostic = error(
                    "this line is indented more than its block, so it continues the line above"
                        .to_owned(),
                )
                .with_label("cannot continue that line")
                .with_related(self.span(self.item.first), "the block's lines start in this column");
                (diagnostic, self.item.first)
            }
        };
        self.with_alignment(diagnostic, self.next, model)
    }

    fn unexpected_indent(&self, line: usize) -> Diagnostic {
        let message = "this line is indented, but the line above opens no block";
        let diagnostic =
            Diagnostic::error("E0402", self.span(line), message).with_label("unexpected indent");
        self.with_alignment(diagnostic, line, self.item.first)
    }

    /// Adds the fix that lines the token at `line` up with the one at `model`.
    fn with_alignment(&self, diagnostic: Diagnostic, line: usize, model: usize) -> Diagnostic {
        match (self.before_on_line(line), self.before_on_line(model)) {
            (Some(own), Some(wanted)) if own.trim().is_empty() => {
                let start = self.offset(line);
                let indent = Indent::of(wanted).to_string();
                diagnostic.with_fix(Fix::new(
                    format!("line it up with {}", self.quote(model)),
                    start - own.len()..start,
                    indent,
                ))
            }
            _ => diagnostic,
        }
    }

    /// Amends layout's error about the pair at `open`: only the grammar knows where its closer
    /// should have been.
    #[cold]
    pub(super) fn place_missing_closer(&mut self, open: usize) {
        let (opener, end, next) = (self.span(open), self.previous_end(), self.range());
        let diagnostics = self.shined.diagnostics_mut();
        let found = diagnostics.partition_point(|it| it.range().start < opener.start);
        let Some(unclosed) = diagnostics.get_mut(found).filter(|it| it.range() == opener) else {
            return;
        };
        let Some(closer) = unclosed.fix().map(|fix| fix.replacement().trim().to_owned()) else {
            return;
        };
        let amended = Diagnostic::error(unclosed.code(), opener, unclosed.message())
            .with_label("opened here");
        let message = format!("add the missing `{closer}`");
        let fix = match (closer.starts_with(char::is_alphabetic), next.is_empty()) {
            (false, true) => return,
            (false, false) => Fix::new(message, end..end, &closer),
            (true, false) => Fix::new(message, next.start..next.start, format!("{closer} ")),
            // A word is no cure on its own: something has to follow it.
            (true, true) => {
                *unclosed = amended
                    .with_related(end..end, format!("expected `{closer}` after this"))
                    .with_note(format!(
                        "{message} and what follows it, indented more than the item"
                    ));
                return;
            }
        };
        *unclosed =
            amended.with_related(next, format!("expected `{closer}` before this")).with_fix(fix);
    }

    /// Whether the next token is no further right than the one at `index`.
    pub(super) fn is_no_deeper_than(&self, index: usize) -> bool {
        self.column(self.next).zip(self.column(index)).is_some_and(|(own, other)| own <= other)
    }

    fn column(&self, index: usize) -> Option<usize> {
        self.before_on_line(index).map(|text| Indent::of(text).len())
    }

    fn before_on_line(&self, index: usize) -> Option<&str> {
        let (source, end) = (self.shined.source(), self.offset(index));
        let window = &source[source.floor_char_boundary(end.saturating_sub(LONGEST_FIX))..end];
        let line = window.rsplit(['\n', '\r']).next()?;
        (line.len() < window.len() || line.len() == end).then_some(line)
    }

    /// Whether the item is likely to be an `else` or the like, cut off when its `if` was skipped.
    fn is_rest_of_failed_item(&self) -> bool {
        self.item.follows_failed && self.next == self.item.first && self.follows_block()
    }

    /// Whether the lexer or layout found fault with the item, as far as the end of this line.
    fn has_earlier_error(&self) -> bool {
        let is_boundary = |&at: &usize| match self.roles[at] {
            Role::Trivia => self.has_line_end(at..at + 1),
            role => matches!(role, Role::Separator | Role::BlockOpen | Role::BlockClose),
        };
        let end = (self.next..self.roles.len()).find(is_boundary).unwrap_or(self.roles.len());
        let indent =
            self.roles[..self.item.first].iter().rev().take_while(|role| **role == Role::Trivia);
        let first = self.item.first - indent.count();
        let found = self.earlier_errors.partition_point(|&error| error < self.offset(first));
        self.earlier_errors.get(found).is_some_and(|&error| error < self.offset(end))
            || self.roles[first..end].contains(&Role::Unmatched)
    }

    fn next_written(&self, from: usize) -> Option<usize> {
        (from..self.roles.len())
            .find(|&at| self.roles[at] != Role::Trivia && !self.span(at).is_empty())
    }

    fn span(&self, index: usize) -> Range<usize> {
        self.offset(index)..self.offset(index + 1)
    }

    fn quote(&self, index: usize) -> String {
        quoted(&self.shined.source()[self.span(index)])
    }
}
