//! Where parsing goes on after an error: at the closer of the pair, at the next element of the
//! list, or at the next item. Blocks and pairs on the way are skipped whole.

use shiner_diagnostics::{Diagnostic, codes, quoted};
use shiner_layout::{Discipline, Role};
use shiner_lexer::Kind;

use super::{Status, WantedCloser};
use crate::parser::expected::END_OF_LINE;
use crate::parser::{Marker, Parser};

impl<K: Kind> Parser<'_, K> {
    /// Takes the `closer` of the pair that begins at `open`, or else says that `what` was expected
    /// and skips to it. Returns whether there was one. If layout found none, its error is amended
    /// to say that the closer belongs here.
    #[inline]
    pub fn close_pair(&mut self, open: Marker, closer: K, what: &str) -> bool {
        if self.at(closer) && !self.is_unmatched(open) {
            self.bump();
            return true;
        }
        self.want_closer(open);
        if self.cursor.lacks_closer(open.index()) {
            // As in `f(a]`, where the wrong closer has been reported.
            if self.cursor.at_stray_closer() {
                self.skip_one();
            }
            return false;
        }
        self.expected(what);
        self.skip_until(|p| p.role() == Some(Role::PairClose));
        !self.is_unmatched(open) && self.eat(closer)
    }

    #[inline]
    pub(in crate::parser) fn is_unmatched(&self, open: Marker) -> bool {
        self.cursor.role_at(open.index()) == Some(Role::Unmatched)
    }

    /// Notes that the closer of the pair at `open` belongs here, in case layout finds none.
    #[cold]
    pub(in crate::parser) fn want_closer(&mut self, open: Marker) {
        if open.index() < self.cursor.taken() {
            let (opener, previous_end) =
                (self.cursor.span(open.index()).start, self.previous_end());
            let wanted = WantedCloser { opener, previous_end, next: self.range() };
            self.recovery.wanted_closers.push(wanted);
        }
    }

    /// Puts tokens in an `Error` node until `stop` holds or the item ends. Blocks and pairs are
    /// skipped whole. It reports nothing.
    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        let (skipped, depth) = (self.start(), self.cursor.depth());
        while !(self.at_item_end() || (self.cursor.depth() <= depth && stop(self))) {
            self.bump();
        }
        self.finish(skipped, K::ERROR);
    }

    /// Puts the next token in an `Error` node, with all of the block or pair that it opens.
    pub(in crate::parser) fn skip_one(&mut self) {
        let (skipped, depth) = (self.start(), self.cursor.depth());
        self.bump();
        while self.cursor.depth() > depth && self.peek().is_some() {
            self.bump();
        }
        self.finish(skipped, K::ERROR);
    }

    /// Puts the rest of the text in an `Error` node.
    pub(in crate::parser) fn skip_all(&mut self) {
        let skipped = self.start();
        while self.peek().is_some() {
            self.bump();
        }
        self.finish(skipped, K::ERROR);
    }

    /// Parses the rest of the current item as items that only their lines tell apart. Call it
    /// after reporting why layout has not separated them. Each can have an error of its own.
    pub fn loose_items(&mut self, mut item: impl FnMut(&mut Self)) {
        while !self.at_item_end() {
            self.loose_item(&mut item);
        }
    }

    /// Parses one such item, and returns whether it was valid.
    fn loose_item(&mut self, item: &mut impl FnMut(&mut Self)) -> bool {
        let first = self.cursor.index();
        let outer = self.recovery.enter_items(&self.cursor, self.recovery.item.depth);
        item(self);
        let at_later_line = |p: &Self| p.cursor.index() > first && p.at_line_start();
        if !self.at_item_end() && (self.has_failed() || !at_later_line(self)) {
            self.expected(END_OF_LINE);
            self.skip_until(|p| at_later_line(p) && p.is_no_deeper_than(first));
        }
        let is_valid = !self.has_failed();
        self.recovery.leave_items(&self.cursor, outer);
        is_valid
    }

    /// Reports and takes the tokens that the `item` rule has left of its item.
    #[cold]
    pub(in crate::parser) fn recover_item(&mut self, mut item: &mut dyn FnMut(&mut Self)) {
        let current = self.recovery.item;
        let is_complete = current.status == Status::Valid
            && self.cursor.index() > current.first
            && self.cursor.depth() == current.depth;
        if is_complete && self.at_line_placed_by_indent() {
            return self.recover_misaligned_lines(item);
        }
        self.recovery.item.may_end_block = false;
        let line_began_item = is_complete && self.at_repeated_mark();
        match line_began_item.then(|| self.misaligned()).flatten() {
            Some(error) => self.report(error),
            None => self.expected(END_OF_LINE),
        }
        // In offside layout, the block under a failed header probably holds more of the same items,
        // as the body of a Python `if` holds statements. Parse it, so that it keeps its nodes.
        let is_offside = self.cursor.discipline() == Discipline::Offside;
        let at_body = |p: &Self| is_offside && p.cursor.depth() == current.depth && p.at_block();
        self.skip_until(at_body);
        if at_body(self) && !self.at_item_end() {
            self.guess(|p| p.block(&mut item));
            self.skip_until(|_| false);
        }
    }

    /// The item is complete, but the next line is indented as a part of it. Reads the remaining
    /// lines as items. If the first of them is one, the indent is at fault, and the others are no
    /// longer a guess.
    fn recover_misaligned_lines(&mut self, mut item: &mut dyn FnMut(&mut Self)) {
        // After a dedent the line may belong to the block that ended, whose rule is not `item`.
        let (first, follows_dedent) = (self.range(), self.cursor.follows_dedent());
        let report = self.recovery.reports.len();
        match self.misaligned() {
            Some(error) => self.report(error),
            None => self.expected(END_OF_LINE),
        }
        let is_item = self.guess(|p| p.loose_item(&mut item));
        match is_item {
            true => self.loose_items(item),
            false => self.guess(|p| p.loose_items(item)),
        }
        if !is_item
            && !follows_dedent
            && let Some(report) = self.recovery.reports.get_mut(report)
        {
            let message = format!(
                "{} cannot continue the line above",
                quoted(&self.cursor.source()[first.clone()])
            );
            report.diagnostic = Diagnostic::error(codes::UNEXPECTED_TOKEN, first, message)
                .with_label("this line is indented, so it continues that one");
        }
    }

    /// Runs `rule` on text that it may not be meant for: rule 3 of recovery.
    fn guess<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let was_guessing = std::mem::replace(&mut self.recovery.is_guessing, true);
        let result = rule(self);
        self.recovery.is_guessing = was_guessing;
        result
    }
}
