//! What the text above a line shows of its author's style, where layout leaves a choice.

use std::collections::HashMap;

use shiner_lexer::Token;

/// The keys are the texts of tokens.
pub(super) struct Habits<'s, K> {
    /// The last time that an opener had a line to itself: the opener, and its block's first token.
    pub lone_openers: HashMap<&'s str, [Token<'s, K>; 2]>,
    /// The last time that a word began a continuation line: its item's first token, and the word.
    pub continuations: HashMap<&'s str, [Token<'s, K>; 2]>,
    /// Whether an item that begins with a word is the last of its block, as `return` is.
    pub ends_block: HashMap<&'s str, Tally>,
    /// Whether a blank line in an inner block is followed by an item of the outermost.
    pub blank_line_ends_all: Tally,
}

impl<K> Default for Habits<'_, K> {
    fn default() -> Self {
        let (lone_openers, continuations, ends_block, blank_line_ends_all) = Default::default();
        Habits { lone_openers, continuations, ends_block, blank_line_ends_all }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    yes: usize,
    no: usize,
}

impl Tally {
    pub fn record(&mut self, holds: bool) {
        *(if holds { &mut self.yes } else { &mut self.no }) += 1;
    }

    /// Once is no habit.
    pub fn is_habit(self) -> bool {
        self.yes >= 2 && self.yes >= 2 * self.no
    }
}
