//! Looking beyond the next token.

use shiner_layout::Role;
use shiner_lexer::{Kind, Token};

use super::Parser;

impl<'s, K: Kind> Parser<'s, K> {
    /// The kinds of the tokens to come, beginning with the next.
    #[inline]
    pub fn lookahead(&self) -> impl Iterator<Item = K> {
        self.cursor.kinds_ahead()
    }

    /// The tokens to come, beginning with the next, for when their kinds are not enough.
    #[inline]
    pub fn upcoming(&self) -> impl Iterator<Item = Token<'s, K>> {
        self.cursor.tokens_ahead()
    }

    /// The written tokens to come, as far as indentation lets the innermost item run.
    #[inline]
    pub fn rest_of_item(&self) -> impl Iterator<Item = Token<'s, K>> {
        self.cursor.rest_of_item()
    }

    /// The kinds and roles of the tokens to come, as far as the end of the next one's line.
    pub fn rest_of_line(&self) -> impl Iterator<Item = (K, Role)> {
        self.cursor.rest_of_line()
    }
}
