//! Blocks, items and pairs, which are also the units of recovery.

use shiner_layout::{Discipline, Role};
use shiner_lexer::Kind;

use super::problems::END_OF_LINE;
use super::{Marker, Parser};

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
    pub follows_failed: bool,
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
        self.nested(|p| p.items_after(is_unclosed.then_some(open), item));
        if self.role() == Some(Role::BlockClose) && !is_unclosed {
            self.bump();
        }
        self.last_block = Some(open);
        self.finish(node, K::BLOCK);
    }

    /// Calls `item` for each item up to the end of the enclosing block or of the text, and takes
    /// the separators. What a call leaves of its item is reported and skipped; but if that starts
    /// a line, it is reported as misaligned and goes to [`loose_items`](Self::loose_items).
    pub fn items(&mut self, item: impl FnMut(&mut Self)) {
        self.items_after(None, item);
    }

    fn items_after(&mut self, unclosed_brace: Option<usize>, mut item: impl FnMut(&mut Self)) {
        let (outer, depth) = (self.item, self.depth);
        let (mut follows_unfinished, mut follows_failed) = (false, false);
        while self.depth >= depth {
            match self.role() {
                None | Some(Role::BlockClose | Role::PairClose) => break,
                Some(Role::Separator) => self.bump(),
                Some(_) => {
                    self.item = Item {
                        first: self.next,
                        depth,
                        follows_unfinished,
                        follows_failed,
                        ..Item::default()
                    };
                    item(self);
                    if let Some(open) =
                        unclosed_brace.filter(|_| self.at_line_start() && !self.at_item_end())
                        && self.is_no_deeper_than(self.item.first)
                    {
                        // The lines further out belong to the block around this one.
                        self.place_missing_closer(open);
                        break;
                    }
                    if !self.at_item_end() && self.recover() {
                        self.loose_items(&mut item);
                    }
                    (follows_unfinished, follows_failed) =
                        (self.item.is_unfinished, self.item.has_failed);
                }
            }
        }
        self.item = outer;
    }

    /// Parses the rest of the current item as items that only their lines tell apart. Call it
    /// after reporting why layout has not separated them. Each can have an error of its own.
    pub fn loose_items(&mut self, mut item: impl FnMut(&mut Self)) {
        let outer = self.item;
        while !self.at_item_end() {
            let first = self.next;
            self.item = Item { first, depth: outer.depth, ..Item::default() };
            item(self);
            let is_at_next = |p: &Self| p.next > first && p.at_line_start();
            if !self.at_item_end() && (self.item.has_failed || !is_at_next(self)) {
                self.expected(END_OF_LINE);
                self.skip_until(|p| is_at_next(p) && p.is_no_deeper_than(first));
            }
        }
        self.item = outer;
    }

    /// Takes the `closer` of the pair that begins at `open`, or else says that `what` was expected
    /// and skips to it. Returns whether there was one. If layout found none, its error is amended
    /// to say that the closer belongs here.
    #[inline]
    pub fn close_pair(&mut self, open: Marker, closer: K, what: &str) -> bool {
        let open = open.0 as usize;
        if self.roles.get(open) == Some(&Role::Unmatched) {
            self.place_missing_closer(open);
            return false;
        }
        if !self.at(closer) {
            self.expected(what);
            self.skip_until(|p| p.role() == Some(Role::PairClose));
        }
        self.eat(closer)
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

    /// Deals with what is left of an item. Returns whether it is more items, on the wrong lines.
    #[cold]
    fn recover(&mut self) -> bool {
        let is_whole =
            !self.item.has_failed && self.next > self.item.first && self.depth == self.item.depth;
        if !is_whole || !self.at_line_start() {
            self.expected(END_OF_LINE);
            self.skip_until(|_| false);
            return false;
        }
        self.report(self.misaligned());
        true
    }

    pub(super) fn follows_block(&self) -> bool {
        self.taken > 0 && self.shined.kinds()[self.taken - 1] == K::VIRTUAL_CLOSE
    }
}
