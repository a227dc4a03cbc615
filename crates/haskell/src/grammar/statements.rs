//! Statements, which are also guards and the qualifiers of comprehensions.

use super::blocks::Items;
use super::names::{eat_word, outline};
use super::symbols::{Symbol, is_constructor};
use super::{Grammar, Parser, awaited, errors};
use crate::HaskellKind::*;

impl Grammar<'_> {
    // pattern <- expression | let { declaration; … } | rec { statement; … } | expression
    pub(super) fn statement(&self, p: &mut Parser<'_>, what: &str) {
        let node = p.start();
        let kind = match p.peek() {
            Some(LetKw) => {
                self.let_block(p);
                if !p.eat(InKw) {
                    return p.finish(node, LetStmt);
                }
                p.nested(|p| self.last_part(p));
                p.finish(node, LetExpr);
                ExprStmt
            }
            Some(RecKw) => {
                p.bump();
                self.block(p, Items::Statements, |g, p| g.statement(p, "a statement"));
                RecStmt
            }
            _ if self.at_pattern(p) && self.at_bind(p) => {
                self.pattern(p);
                if p.expect(LeftArrow, "`<-`") {
                    self.expression(p);
                }
                BindStmt
            }
            _ if self.at_argument(p) || self.at_pattern(p) || p.at(LeftPragma) => {
                self.expression(p);
                ExprStmt
            }
            _ => return p.expected(what),
        };
        p.finish(node, kind);
    }

    /// Whether what is next could be a pattern, and a `<-` follows it.
    fn at_bind(&self, p: &Parser<'_>) -> bool {
        let mut tokens = outline(p).peekable();
        // Most statements begin like `f x`, which no pattern does, so the lookahead can stop here.
        if tokens.next_if(|it| it.kind() == Variable).is_some()
            && !tokens.peek().is_some_and(|it| {
                matches!(it.kind(), LeftArrow | DoubleColon | Operator | Backtick)
            })
        {
            return false;
        }
        let mut is_in_type = false;
        let mark = tokens.find(|token| match token.kind() {
            DoubleColon => std::mem::replace(&mut is_in_type, true),
            RightArrow | Tick => !is_in_type,
            Operator if is_in_type || is_constructor(token.text()) => false,
            Operator => {
                self.symbol_at(p.source(), token.range()) == Symbol::Infix && token.text() != "+"
            }
            Variable | Constructor | Backtick | QuasiQuote | MagicHash => false,
            Integer | Float | Character | QuotedString | MultiLineString => false,
            LeftParen | LeftBracket | LeftBrace | LeftUnboxed => false,
            _ => true,
        });
        mark.is_some_and(|it| it.kind() == LeftArrow)
    }

    // statement, …
    pub(super) fn qualifiers(&self, p: &mut Parser<'_>, what: &str) {
        loop {
            match p.at(ThenKw) && self.awaited & awaited::TRANSFORM != 0 {
                true => self.transform(p),
                false => self.statement(p, what),
            }
            let comma = p.range();
            if !p.eat(Comma) {
                return;
            }
            if matches!(p.peek(), Some(RightBracket | Equals | RightArrow)) {
                return p.report(errors::trailing_comma(comma));
            }
        }
    }

    // then expression [by expression] | then group [by expression] using expression
    fn transform(&self, p: &mut Parser<'_>) {
        let node = p.start();
        p.bump();
        let is_group = eat_word(p, "group");
        if !is_group {
            self.expression(p);
        }
        if eat_word(p, "by") {
            self.expression(p);
        }
        if is_group {
            match eat_word(p, "using") {
                true => self.expression(p),
                false => p.expected("`using`"),
            }
        }
        p.finish(node, TransformStmt);
    }

    #[inline]
    pub(super) fn at_transform_word(&self, p: &Parser<'_>) -> bool {
        self.extensions.transform_list_comp && matches!(p.text(), "by" | "using")
    }
}
