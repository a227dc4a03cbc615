//! A grammar that tells layout what only a grammar can know.

use shiner_layout::cursor::Cursor;
use shiner_layout::{BlockRules, Discipline, Stream};
use shiner_lexer::Kind;

use super::Parser;
use crate::Parse;

impl<'s, K: Kind> Parser<'s, K> {
    /// As [`run`](Self::run), but layout runs in step with `grammar`, which gives it Haskell's
    /// parse-error rule: an implicit [`block`](Self::block) also ends at a token that its item
    /// rule leaves, or reports before it has taken any.
    ///
    /// Layout has not run beyond the next written token, so [`lookahead`](Self::lookahead) shows no
    /// virtual ones there. Have [`Language::shine`](crate::Language::shine) give
    /// [`Parse::into_shined`], so that both agree.
    ///
    /// ```
    /// use shiner_layout::{KeywordRules, Layout};
    /// use shiner_lexer::{Lexicon, kinds};
    /// use shiner_syntax::Parser;
    ///
    /// kinds! {
    ///     enum Kind {
    ///         #[regex(r"\s+")] Space,
    ///         #[regex("[a-z]+")] Word,
    ///         #[token("try")] Try,
    ///         #[token("catch")] Catch,
    ///     }
    /// }
    ///
    /// fn step(p: &mut Parser<Kind>) {
    ///     if p.eat(Kind::Try) {
    ///         p.block(step);
    ///         p.expect(Kind::Catch, "`catch`");
    ///     }
    ///     p.expect(Kind::Word, "a step");
    /// }
    ///
    /// let tokens = Lexicon::new().whitespace([Kind::Space]).lex("try this catch that");
    /// let parse = Parser::steer(Layout::keyword(KeywordRules::new([Kind::Try])).stream(tokens), step);
    /// assert_eq!(parse.shined().to_string(), "try { this } catch that");
    /// ```
    pub fn steer(stream: Stream<'s, K>, grammar: impl FnOnce(&mut Self)) -> Parse<'s, K> {
        Self::run_on(Cursor::steering(stream), grammar)
    }

    /// Takes the next token as an opener, for keywords that open a block only in some places, or
    /// one with other rules. It needs [`steer`](Self::steer) and keyword layout.
    pub fn open_block(&mut self, rules: BlockRules) {
        if !self.cursor.is_steered() || self.cursor.discipline() != Discipline::Keyword {
            self.blame_grammar(
                "`open_block` needs keyword layout, and `Parser::steer` in place of `Parser::run`",
            );
        }
        self.cursor.open_block(rules);
    }

    /// While [steering](Self::steer), ends the innermost block, so that its virtual `}` is the next
    /// token. Returns whether it could: see [`Stream::close_block`].
    pub fn close_block(&mut self) -> bool {
        self.cursor.close_block()
    }

    /// While [steering](Self::steer), leaves out the next token if it is a virtual `;`, so that its
    /// line continues the item. Returns whether it did.
    pub fn drop_separator(&mut self) -> bool {
        self.cursor.drop_separator()
    }

    /// The parse-error rule, for an item that fails at its first token: ends the block there, if
    /// something further out may take that token. Returns whether it did.
    pub(super) fn apply_parse_error_rule(&mut self) -> bool {
        let item = &self.recovery.item;
        let at_first_token = self.cursor.index() == item.first && !self.has_failed();
        item.may_end_block && at_first_token && self.close_block()
    }

    /// Whether the next line that is no deeper than the current item is level with it.
    pub(super) fn has_later_item(&self) -> bool {
        let item = self.cursor.span(self.recovery.item.first);
        let Some(margin) = self.column(item.start) else { return false };
        let mut columns = self.cursor.line_starts_ahead().filter_map(|start| self.column(start));
        columns.find(|&column| column <= margin) == Some(margin)
    }
}
