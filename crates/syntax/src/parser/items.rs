//! Blocks and their items.

use std::cmp::Ordering;

use shiner_layout::{Discipline, Role};
use shiner_lexer::Kind;

use super::recovery::Status;
use super::{Marker, Parser};

impl<K: Kind> Parser<'_, K> {
    /// Parses a `Block` node: its braces, virtual or written, and its [`items`](Self::items).
    ///
    /// In offside layout, anything that is left of the line before the block is reported and skipped.
    pub fn block(&mut self, item: impl FnMut(&mut Self)) {
        // If the parse-error rule closed the outermost block, the rest of the text would be skipped.
        let is_outermost = self.cursor.depth() == 0;
        self.block_ending_at(|p| !is_outermost || !p.has_later_item(), item);
    }

    /// As [`block`](Self::block), but while [steering](Self::steer), the parse-error rule ends it only
    /// before a token for which `can_follow` holds. At any other, the error stays in one of its
    /// items, and the item around the block goes on.
    pub fn block_ending_at(
        &mut self,
        can_follow: impl Fn(&Self) -> bool,
        item: impl FnMut(&mut Self),
    ) {
        if !self.at_block() {
            self.missing_block();
        }
        // In offside layout, the line above a block ends before the block begins.
        if self.at(K::VIRTUAL_SEPARATOR) && self.role() == Some(Role::Plain) {
            self.bump();
        }
        if !self.at_block() {
            return;
        }
        let (node, outer_depth) = (self.start(), self.cursor.depth());
        self.bump();
        self.nested(|p| p.items_in(Some(node), &can_follow, item));
        if self.role() == Some(Role::BlockClose) && self.cursor.depth() > outer_depth {
            self.bump();
        }
        self.finish(node, K::BLOCK);
    }

    #[cold]
    fn missing_block(&mut self) {
        let is_first_call =
            self.cursor.taken() == 0 && self.recovery.item.is_whole_text() && !self.has_failed();
        if is_first_call && self.peek().is_some() && !self.cursor.may_begin_with_block() {
            self.blame_grammar(
                "the grammar begins with `p.block`, but the layout has no `top_level_block`; add that, or begin with `p.items`",
            );
        }
        self.expected("an indented block");
        if self.cursor.discipline() == Discipline::Offside {
            self.skip_until(Self::at_block);
        }
    }

    pub(super) fn at_block(&self) -> bool {
        match self.role() {
            Some(Role::Plain) => self.at(K::VIRTUAL_SEPARATOR),
            // Perhaps a written `{` whose `}` is missing.
            Some(Role::Unmatched) => {
                self.cursor.discipline() != Discipline::Offside || !self.has_failed()
            }
            role => role == Some(Role::BlockOpen),
        }
    }

    /// Calls `item` for each item up to the end of the enclosing block or of the text, and takes
    /// the separators. What a call leaves of its item is reported and skipped; but if that starts
    /// a line, it is reported as misaligned and goes to [`loose_items`](Self::loose_items).
    pub fn items(&mut self, item: impl FnMut(&mut Self)) {
        self.items_in(None, &|_| false, item);
    }

    fn items_in(
        &mut self,
        brace: Option<Marker>,
        can_follow: &impl Fn(&Self) -> bool,
        mut item: impl FnMut(&mut Self),
    ) {
        let (depth, is_steered) = (self.cursor.depth(), self.cursor.is_steered());
        let unclosed_brace = brace.filter(|&open| self.is_unmatched(open));
        let outer = self.recovery.enter_items(&self.cursor, depth);
        while self.cursor.depth() >= depth {
            match self.role() {
                None | Some(Role::BlockClose | Role::PairClose) => break,
                // Without its brace, only the column shows which block a separator belongs to.
                Some(Role::Separator)
                    if unclosed_brace.is_some() && self.separator_is_outside(outer.first) =>
                {
                    break;
                }
                Some(Role::Separator) => {
                    self.bump();
                    continue;
                }
                Some(_) => {}
            }
            self.recovery.begin_item(&self.cursor);
            self.recovery.item.may_end_block = is_steered && can_follow(self);
            item(self);
            if self.at_item_end() {
                continue;
            }
            if let Some(open) = unclosed_brace.filter(|_| self.at_line_start())
                && self.is_no_deeper_than(self.recovery.item.first)
            {
                // The lines further out belong to the block around this one.
                self.want_closer(open);
                break;
            }
            let ends_block = is_steered && !self.has_failed() && can_follow(self);
            if !(ends_block && self.close_block()) {
                self.recover_item(&mut item);
            }
        }
        self.recovery.leave_items(&self.cursor, outer);
    }

    /// Whether the separator that is next comes before a line that is outside the item which
    /// begins at the index `outer`.
    fn separator_is_outside(&self, outer: usize) -> bool {
        self.at(K::VIRTUAL_SEPARATOR)
            && self.column_against(self.recovery.item.first) == Some(Ordering::Less)
            && self.is_no_deeper_than(outer)
    }

    /// Whether a token of this kind is next, perhaps after a virtual `;`, which is then taken. That
    /// is how an `else` on a line of its own continues its `if`.
    pub fn continues_at(&mut self, kind: K) -> bool {
        self.recovery.await_kind(kind);
        if self.at(K::VIRTUAL_SEPARATOR) && self.lookahead().nth(1) == Some(kind) {
            self.bump();
        }
        self.at(kind)
    }

    /// Whether the current item has no more tokens.
    #[inline]
    pub fn at_item_end(&self) -> bool {
        let item = &self.recovery.item;
        match self.role() {
            None => true,
            Some(_) if self.cursor.depth() > item.depth => false,
            Some(Role::Separator | Role::BlockClose | Role::PairClose) => true,
            // No separator follows a dedent.
            Some(_) => self.cursor.follows_item_ending_dedent() && self.cursor.index() > item.first,
        }
    }

    /// Whether the current item has had its error, so that no other will be reported.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.recovery.item.status != Status::Valid
    }

    /// Whether the item before this one ended too soon. If this one makes no sense either, it is
    /// probably the rest of that one, and deserves no second error.
    pub fn follows_unfinished_item(&self) -> bool {
        self.recovery.item.previous == Some(Status::Unfinished)
    }
}
