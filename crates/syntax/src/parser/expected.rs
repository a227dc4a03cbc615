//! How a grammar reports errors, and the wording of "expected …".

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes, quoted};
use shiner_layout::Discipline;
use shiner_lexer::{Kind, definition_at_fault};

use super::Parser;
use super::recovery::Status;

/// What is expected when a rule has left some of its item.
pub(super) const END_OF_LINE: &str = "the end of the line";

impl<K: Kind> Parser<'_, K> {
    /// Reports `diagnostic`. An error is left out if its item has had one already, from the
    /// parser or from an earlier stage, or if no token has been taken since the last error.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if diagnostic.is_error() && self.apply_parse_error_rule() {
            self.recovery.defer(diagnostic, &self.cursor);
        } else {
            self.recovery.report(diagnostic, &self.cursor);
        }
    }

    /// [Reports](Self::report) that `what`, such as "a name", should have come next. It takes no
    /// token. Where indentation is the cause, the error says so.
    #[cold]
    pub fn expected(&mut self, what: &str) {
        if self.has_failed() {
            return;
        }
        // Every text begins with this brace, so no text would get past it.
        let at_top_level_block = self.cursor.taken() == 0
            && self.at(K::VIRTUAL_OPEN)
            && self.cursor.discipline() == Discipline::Keyword;
        if at_top_level_block && !self.recovery.item.is_whole_text() {
            return self.blame_grammar(
                "the layout has a `top_level_block`, so the grammar must begin with `p.block`",
            );
        }
        if let Some(error) = self.wrong_indent(what) {
            return self.report(error);
        }
        let next_line =
            self.cursor.next_written(self.cursor.index()).filter(|it| self.is_on_later_line(it));
        let is_unfinished = self.range().is_empty() && next_line.is_some();
        self.report(self.unexpected(what, next_line));
        if is_unfinished && self.recovery.item.status == Status::Failed {
            self.recovery.item.status = Status::Unfinished;
        }
    }

    /// Reports a fault in the grammar itself, in place of the item's error.
    #[cold]
    pub(super) fn blame_grammar(&mut self, cause: &str) {
        self.recovery.give_up(definition_at_fault(self.range(), cause));
    }

    /// The error, if `what` is missing because the next line is indented wrongly.
    fn wrong_indent(&self, what: &str) -> Option<Diagnostic> {
        if self.cursor.discipline() == Discipline::Keyword {
            let has_left_block = self.cursor.follows_dedent() && !self.range().is_empty();
            return (has_left_block && self.at_line_start()).then(|| self.misaligned()).flatten();
        }
        let at_indent =
            self.lookahead().find(|&it| it != K::VIRTUAL_SEPARATOR) == Some(K::VIRTUAL_OPEN);
        let line =
            self.cursor.next_written(self.cursor.index()).filter(|it| self.is_on_later_line(it))?;
        (at_indent && what == END_OF_LINE).then(|| {
            let message = "this line is indented, but the line above opens no block";
            let error = Diagnostic::error(codes::MISALIGNED_LINE, line, message);
            let item = self.cursor.span(self.recovery.item.first);
            self.with_alignment(error.with_label("unexpected indent"), item)
        })
    }

    /// "Expected `what`", in terms of written tokens. `next_line` is the next of those, if it is on
    /// a later line.
    fn unexpected(&self, what: &str, next_line: Option<Range<usize>>) -> Diagnostic {
        let range = self.range();
        let message = match self.cursor.next_written(self.cursor.index()) {
            _ if !range.is_empty() => format!("expected {what}, found {}", quoted(self.text())),
            _ if next_line.is_some() => format!("expected {what} before the end of the line"),
            Some(next) => format!("expected {what} before {}", self.quote(&next)),
            None => format!("expected {what} before the end of the file"),
        };
        let opens_block = self.lookahead().take(2).any(|kind| kind == K::VIRTUAL_OPEN);
        let too_shallow = next_line.filter(|_| range.is_empty() && !opens_block);
        let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, range, message)
            .with_label(format!("expected {what}"));
        match too_shallow {
            Some(line) => {
                error.with_related(line, "this line is not indented enough to continue it")
            }
            None => error,
        }
    }

    fn is_on_later_line(&self, token: &Range<usize>) -> bool {
        self.source()[self.previous_end()..token.start].contains(['\n', '\r'])
    }
}
