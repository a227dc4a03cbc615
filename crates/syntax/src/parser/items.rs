//! Blocks and items, which are also the units of recovery.

use shiner_layout::{Discipline, Role};
use shiner_lexer::Kind;

use super::Parser;

/// The item that is being parsed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Item {
    /// The index of its first token.
    pub first: usize,
    /// The parser's depth at that token.
    pub depth: usize,
    /// Whether it has had its one error.
    pub has_failed: bool,
    /// Whether that error was that it ended too soon.
    pub is_unfinished: bool,
    pub follows_unfinished: bool,
}

impl<K: Kind> Parser<'_, K> {
    /// Parses a `Block` node: its braces, virtual or written, and its [`items`](Self::items).
    pub fn block(&mut self, item: impl FnMut(&mut Self)) {
        // In offside layout, the line above a block ends before the block begins.
        if self.at(K::VIRTUAL_SEPARATOR) && self.role() == Some(Role::Plain) {
            self.bump();
        }
        let is_unclosed = self.role() == Some(Role::Unmatched);
        if self.role() != Some(Role::BlockOpen) && !is_unclosed {
            return self.expected("an indented block");
        }
        let (node, open) = (self.start(), self.next);
        self.bump();
        self.nested(|p| p.items(item));
        if self.role() == Some(Role::BlockClose) && !is_unclosed {
            self.bump();
        }
        self.last_block = Some(open);
        self.finish(node, K::BLOCK);
    }

    /// Calls `item` for each item up to the end of the enclosing block or of the text, and takes
    /// the separators. What a call leaves of its item is reported and skipped; but if that starts
    /// a line, it is reported as misaligned and parsed as an item.
    pub fn items(&mut self, mut item: impl FnMut(&mut Self)) {
        let (outer, depth) = (self.item, self.depth);
        let mut follows_unfinished = false;
        while self.depth >= depth {
            match self.role() {
                None | Some(Role::BlockClose | Role::PairClose) => break,
                Some(Role::Separator) => self.bump(),
                Some(_) => {
                    self.item =
                        Item { first: self.next, depth, follows_unfinished, ..Item::default() };
                    let mut start = self.next;
                    item(self);
                    let may_resume = !self.item.has_failed;
                    while !self.at_item_end() && self.recover(may_resume && self.next > start) {
                        start = self.next;
                        item(self);
                    }
                    follows_unfinished = self.item.is_unfinished;
                }
            }
        }
        self.item = outer;
    }

    /// Whether the current item has no more tokens.
    #[inline]
    pub fn at_item_end(&self) -> bool {
        match self.role() {
            None => true,
            Some(_) if self.depth > self.item.depth => false,
            Some(Role::Separator | Role::BlockClose | Role::PairClose) => true,
            // No separator follows a dedent.
            Some(_) => {
                self.shined.discipline() == Discipline::Offside
                    && self.next > self.item.first
                    && self.follows_block()
            }
        }
    }

    /// Whether the item before this one ended too soon. If this one makes no sense either, it is
    /// probably the rest of that one, and deserves no second error.
    pub fn follows_unfinished_item(&self) -> bool {
        self.item.follows_unfinished
    }

    /// Puts tokens in an `Error` node until `stop` holds or the item ends. Blocks and pairs are
    /// skipped whole. It reports nothing.
    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        let (skipped, depth) = (self.start(), self.depth);
        while !(self.at_item_end() || (self.depth <= depth && stop(self))) {
            self.bump();
        }
        self.finish(skipped, K::ERROR);
    }

    /// Deals with what is left of an item. Returns whether to parse it as another item.
    #[cold]
    fn recover(&mut self, may_resume: bool) -> bool {
        if may_resume && self.at_line_start() && self.depth == self.item.depth {
            if !self.item.has_failed {
                self.report(self.misaligned());
            }
            return true;
        }
        self.expected("the end of the line");
        self.skip_until(|_| false);
        false
    }

    pub(super) fn follows_block(&self) -> bool {
        self.taken > 0 && self.shined.kinds()[self.taken - 1] == K::VIRTUAL_CLOSE
    }
}
