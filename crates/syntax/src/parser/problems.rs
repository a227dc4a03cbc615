//! The parser's diagnostics, and the rule that one mistake gives one error.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_layout::{Indent, Role};
use shiner_lexer::Kind;

use super::Parser;

/// No fix is offered for a longer indent, so that diagnostics stay linear in the source.
const LONGEST_FIX: usize = 400;

impl<K: Kind> Parser<'_, K> {
    /// Reports `diagnostic`. An error is left out if its item has had one already, from the
    /// parser or from an earlier stage.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_echo = diagnostic.is_error()
            && (std::mem::replace(&mut self.item.has_failed, true) || self.has_earlier_error());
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
        let diagnostic = if !range.is_empty() && self.follows_block() && self.at_line_start() {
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
                (diagnostic, first)
            }
            None if self.is_aligned_with(self.item.first) => {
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
        match (self.before_on_line(self.next), self.before_on_line(model)) {
            (Some(own), Some(wanted)) if own.trim().is_empty() => {
                let start = self.range().start;
                let indent = Indent::of(wanted).to_string();
                diagnostic.with_fix(Fix::new(
                    "line it up with the block",
                    start - own.len()..start,
                    indent,
                ))
            }
            _ => diagnostic,
        }
    }

    fn is_aligned_with(&self, index: usize) -> bool {
        let [own, other] = [self.next, index].map(|at| self.before_on_line(at).map(Indent::of));
        own.zip(other).is_some_and(|(own, other)| own.len() <= other.len())
    }

    fn before_on_line(&self, index: usize) -> Option<&str> {
        let (source, end) = (self.shined.source(), self.offset(index));
        let window = &source[source.floor_char_boundary(end.saturating_sub(LONGEST_FIX))..end];
        let line = window.rsplit(['\n', '\r']).next()?;
        (line.len() < window.len() || line.len() == end).then_some(line)
    }

    /// Whether the lexer or layout found fault with the item, as far as the next block boundary.
    fn has_earlier_error(&self) -> bool {
        let is_boundary =
            |role: &Role| matches!(role, Role::Separator | Role::BlockOpen | Role::BlockClose);
        let end = self.next
            + self.roles[self.next..].iter().take_while(|role| !is_boundary(role)).count();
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
