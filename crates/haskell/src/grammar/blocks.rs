//! Blocks: which tokens end them by the parse-error rule, and which are errors.

use shiner_syntax::Marker;

use super::awaited::{self, Awaited};
use super::symbols::Symbol;
use super::{Grammar, Parser, errors, lines};
use crate::HaskellKind::*;

/// What a block holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Items {
    Declarations,
    Statements,
    Alternatives,
}

/// Whether a token that mostly continues an item can also begin one of these.
fn may_begin(p: &Parser<'_>, items: Items) -> bool {
    match items {
        Items::Declarations => {
            p.at(DerivingKw) || p.at(DotDot) || p.text() == "%" || p.text() == "∀"
        }
        Items::Statements => false,
        Items::Alternatives => p.at(Pipe) || p.at(RightArrow),
    }
}

impl Grammar<'_> {
    // { item; … }
    pub(super) fn block(
        &self,
        p: &mut Parser<'_>,
        items: Items,
        mut item: impl FnMut(&Self, &mut Parser<'_>),
    ) {
        let inside = if p.at(LeftBrace) { self.enclosed(awaited::NOTHING) } else { *self };
        p.block_ending_at(
            |p| inside.awaits_next(p),
            |p| {
                let start = p.start();
                let class = inside.class_of_next(p) & !inside.awaited;
                if class != awaited::NOTHING && !inside.at_pattern(p) && !may_begin(p, items) {
                    errors::cannot_begin_item(p);
                }
                item(&inside, p);
                if !p.at_item_end() {
                    inside.leftover_token(p, items, start);
                }
                if p.has_failed() {
                    inside.discard_command_error(p, start);
                }
            },
        );
    }

    /// Whether a construct around the innermost block could take the next token.
    #[inline]
    fn awaits_next(&self, p: &Parser<'_>) -> bool {
        self.awaited != awaited::NOTHING && self.awaited & self.class_of_next(p) != 0
    }

    fn class_of_next(&self, p: &Parser<'_>) -> Awaited {
        match p.peek() {
            Some(InKw) => awaited::IN,
            Some(ThenKw) => awaited::THEN,
            Some(ElseKw) => awaited::ELSE,
            Some(OfKw) => awaited::OF,
            Some(Comma) => awaited::COMMA,
            Some(Equals) => awaited::EQUALS,
            Some(RightArrow) => awaited::ARROW,
            Some(Pipe) => awaited::BAR,
            Some(DotDot) => awaited::DOTS,
            Some(WhereKw) => awaited::WHERE,
            Some(DerivingKw) => awaited::DERIVING,
            Some(RightPragma) => awaited::PRAGMA_END,
            Some(Variable) if self.at_transform_word(p) => awaited::TRANSFORM,
            Some(DoubleColon) => awaited::MORE,
            _ if self.at_infix(p) || self.at_symbol(p, Symbol::ArrowTail) => awaited::MORE,
            _ => awaited::NOTHING,
        }
    }

    /// Deals with a token that the item which began at `start` cannot take.
    fn leftover_token(&self, p: &mut Parser<'_>, items: Items, start: Marker) {
        if p.has_failed() {
            return;
        }
        // With `BlockArguments`, a whole `case` may be applied to something.
        let is_argument = items == Items::Alternatives && !p.at_line_start() && self.at_argument(p);
        if (self.awaits_next(p) || is_argument) && p.close_block() {
            return;
        }
        // Unless the build is known to lack that extension, GHC's parser may take a line that has
        // slipped right, after a `let`, for arguments of the `do`.
        let may_parse = self.extensions.block_arguments || !self.extensions.has_edition;
        if items == Items::Statements
            && may_parse
            && self.at_argument(p)
            && lines::warn_after_let(p, start)
        {
            self.statement(p, "a statement");
            if p.at_item_end() || (self.awaits_next(p) && p.close_block()) {
                return;
            }
        }
        errors::unexpected(p, items, start);
    }
}
