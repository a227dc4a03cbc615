//! The expressions that begin with a keyword or `\`, and run as far as they can.

use shiner_layout::BlockRules;
use shiner_lexer::Token;
use shiner_syntax::Marker;

use super::awaited::{ELSE, IN, MORE, OF, THEN};
use super::blocks::Items;
use super::names::outline;
use super::{Grammar, Parser, errors, marks};
use crate::HaskellKind::{self, *};

/// A run of `let … in`, `\… ->` and `if … else` nests in the tree this far, and is flat after that.
const MOST_NESTED_LINKS: usize = 64;

impl Grammar<'_> {
    pub(super) fn control(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let kind = match p.peek() {
            _ if self.at_link(p) => return self.links(p),
            Some(Backslash) => self.lambda_case(p),
            Some(IfKw) => self.multi_way_if(p),
            Some(CaseKw) => self.case(p),
            Some(DoKw) => self.do_(p),
            _ => self.proc(p),
        };
        p.finish(node, kind);
    }

    /// Whether a *link* is next: `let … in`, `\… ->` or `if … else`, each of which ends in a whole
    /// expression and so can be chained.
    fn at_link(&self, p: &Parser<'_>) -> bool {
        match p.peek() {
            Some(LetKw) => true,
            Some(IfKw) => !at_multi_way_if(p),
            Some(Backslash) => written_after(p)[0] != Some(CaseKw) && !self.at_cases(p),
            _ => false,
        }
    }

    fn links(&self, p: &mut Parser<'_>) {
        let node = p.start();
        let (kind, has_body) = self.link(p);
        if has_body {
            p.nested(|p| self.last_part(p));
        }
        p.finish(node, kind);
    }

    /// Parses the expression that ends a link. Further links are read in a loop, so that a long chain
    /// such as `a >>= \b -> c >>= \d -> …` does not count towards the nesting limit.
    pub(super) fn last_part(&self, p: &mut Parser<'_>) {
        let mut open: Vec<(Marker, HaskellKind)> = Vec::new();
        let mut has_body = true;
        while has_body {
            let node = p.start();
            let kind;
            if self.at_link(p) {
                (kind, has_body) = self.link(p);
            } else if self.chain_until(p, false, |p| self.at_link(p)) {
                kind = InfixExpr;
            } else {
                self.expression_end(p, node);
                break;
            }
            match open.len() {
                ..MOST_NESTED_LINKS => open.push((node, kind)),
                count => {
                    p.finish(node, kind);
                    open.extend((count == MOST_NESTED_LINKS).then_some((node, ChainExpr)));
                }
            }
        }
        open.into_iter().rev().for_each(|(node, kind)| p.finish(node, kind));
    }

    // let { declaration; … } in | \ pattern … -> | if expression [;] then expression [;] else
    /// Returns its kind, and whether it got as far as its last keyword.
    fn link(&self, p: &mut Parser<'_>) -> (HaskellKind, bool) {
        let (first, keyword) = (p.range(), p.peek());
        match keyword {
            Some(LetKw) => {
                self.let_block(p);
                (LetExpr, p.eat(InKw) || errors::missing_keyword(p, first, "in"))
            }
            Some(Backslash) => {
                p.bump();
                if !self.argument_patterns(p) {
                    p.expected("a pattern");
                }
                (LambdaExpr, p.eat(RightArrow) || marks::wrong_mark(p, RightArrow))
            }
            _ => {
                p.bump();
                // GHC looks for a multi-way `if`'s bar on the next line, and so starts no item there.
                p.drop_separator();
                p.nested(|p| self.awaiting(THEN).outside_command().expression(p));
                let branch = p.start();
                if !eat_on_any_line(p, ThenKw) {
                    return (IfExpr, errors::missing_keyword(p, first, "then"));
                }
                p.nested(|p| self.awaiting(ELSE).expression(p));
                errors::check_missing_do(p, branch, 0);
                (IfExpr, eat_on_any_line(p, ElseKw) || errors::missing_keyword(p, first, "else"))
            }
        }
    }

    // let { declaration; … }
    pub(super) fn let_block(&self, p: &mut Parser<'_>) {
        p.bump();
        self.awaiting(IN).local_bindings(p);
    }

    /// `\cases x -> …` is also a lambda that binds `cases`. Unless `LambdaCase` is named, it is that
    /// if it uses `cases`, or binds only variables in an edition that lacks the extension.
    fn at_cases(&self, p: &Parser<'_>) -> bool {
        const NEAR: usize = 500;
        let mut after = p.upcoming().skip(1).take(NEAR);
        if after.next().is_none_or(|it| it.text() != "cases") {
            return false;
        }
        self.extensions.lambda_case.unwrap_or_else(|| {
            let is_binder =
                |it: &Token<'_, _>| matches!(it.kind(), Variable | LeftParen | RightParen | Comma);
            let Some(other) = after.find(|it| !is_binder(it)) else { return true };
            let is_as_pattern =
                other.text() == "@" && p.source()[..other.range().start].ends_with("cases");
            if is_as_pattern {
                return false;
            }
            let end = outline(p).take(NEAR).find(|it| matches!(it.kind(), RightArrow | Pipe));
            let Some(arrow) = end.filter(|it| it.kind() == RightArrow) else { return true };
            let head = &p.source()[p.range().start..arrow.range().start];
            let is_use = |it: Token<'_, _>| {
                it.range().start > arrow.range().start
                    && it.text() == "cases"
                    && !p.source()[..it.range().start].ends_with('\\')
            };
            let is_alone = head.trim_end().ends_with("cases");
            let is_lambda = is_alone
                || (self.extensions.has_edition && other.range() == arrow.range())
                || p.rest_of_item().take(NEAR).any(is_use);
            head.contains('\n') || !is_lambda
        })
    }

    // \case { alternative; … } | \cases { pattern … -> expression; … }
    fn lambda_case(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        let has_many_patterns = !p.at(CaseKw);
        p.open_block(BlockRules::new());
        self.alternatives(p, has_many_patterns);
        LambdaCaseExpr
    }

    // case expression of { alternative; … }
    fn case(&self, p: &mut Parser<'_>) -> HaskellKind {
        let keyword = p.range();
        p.bump();
        p.nested(|p| self.awaiting(OF).outside_command().expression(p));
        if p.eat(OfKw) || errors::missing_keyword(p, keyword, "of") {
            self.alternatives(p, false);
        }
        CaseExpr
    }

    // { alternative; … }
    fn alternatives(&self, p: &mut Parser<'_>, has_many_patterns: bool) {
        let block = p.start();
        self.awaiting(MORE)
            .block(p, Items::Alternatives, |g, p| g.alternative(p, has_many_patterns));
        errors::check_lone_semicolon(p, block);
    }

    // pattern[; pattern …] (-> expression | guarded …) [where …]
    fn alternative(&self, p: &mut Parser<'_>, has_many_patterns: bool) {
        let node = p.start();
        if has_many_patterns {
            self.argument_patterns(p);
        } else {
            self.pattern(p);
            self.more_choices(p, node);
        }
        self.right_hand_side(p, RightArrow);
        p.finish(node, Alternative);
    }

    // ; pattern …
    /// Parses the other patterns of an or-pattern. Without `OrPatterns`, a line such as `Just x  y` has
    /// more likely lost its `->`, so the next line joins only after a lone atom or a final `_`.
    fn more_choices(&self, p: &mut Parser<'_>, node: Marker) {
        if !p.at(Semicolon) && !p.at(VirtualSeparator) {
            return;
        }
        let (mut last, mut line_end) = (node, None);
        loop {
            let is_whole = || {
                let mut tokens = p.taken_since(last).peekable();
                let is_atom = tokens.next().is_some_and(|it| it.kind() != Variable)
                    && tokens.peek().is_none();
                is_atom || tokens.last().is_some_and(|it| it.text() == "_")
            };
            if p.at(VirtualSeparator) && !self.extensions.or_patterns && is_whole() {
                line_end.get_or_insert(p.range());
            } else if !(p.at(Semicolon) || (p.at(VirtualSeparator) && self.extensions.or_patterns))
            {
                break;
            }
            p.bump();
            last = p.start();
            self.pattern(p);
        }
        if p.taken_since(node).count() > p.taken_since(last).count() {
            p.finish(node, OrPat);
        }
        if let Some(line_end) = line_end {
            let binds = p.taken_since(node).any(|it| it.kind() == Variable && it.text() != "_");
            p.report(errors::alternative_without_body(line_end, binds));
        }
    }

    // if { | guard -> expression | … }
    fn multi_way_if(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.open_block(BlockRules::new().unseparated());
        let start = p.range().start;
        self.awaiting(MORE).block(p, Items::Alternatives, |g, p| {
            match p.at(Pipe) {
                true => g.guarded_bodies(p, RightArrow),
                false => p.expected("`|` and a guard"),
            }
            // Guards have no separators, so a written `;` belongs to an enclosing block.
            if p.at(Semicolon) {
                p.close_block();
            }
        });
        if p.previous_end() == start {
            p.expected("a guard that is indented more than its item");
        }
        MultiWayIfExpr
    }

    // (do | mdo | M.do) { statement; … }
    fn do_(&self, p: &mut Parser<'_>) -> HaskellKind {
        let keyword = p.range();
        match self.extensions.nondecreasing_indentation() {
            true => p.open_block(BlockRules::new().nondecreasing()),
            false => p.bump(),
        }
        let mut is_empty = true;
        self.awaiting(MORE).block(p, Items::Statements, |g, p| {
            let start = p.previous_end();
            g.statement(p, "a statement");
            is_empty &= p.previous_end() == start && p.at(VirtualClose);
        });
        if is_empty {
            p.report(errors::empty_do(p, keyword, self.extensions.has_edition));
        }
        DoExpr
    }
}

pub(super) fn at_multi_way_if(p: &Parser<'_>) -> bool {
    matches!(written_after(p), [Some(Pipe), _] | [Some(LeftBrace), Some(Pipe)])
}

fn written_after(p: &Parser<'_>) -> [Option<HaskellKind>; 2] {
    let mut kinds = p.lookahead().skip(1);
    [kinds.next(), kinds.next()]
}

/// `then` and `else` may follow a separator.
fn eat_on_any_line(p: &mut Parser<'_>, keyword: HaskellKind) -> bool {
    if p.at(Semicolon) && p.lookahead().nth(1) == Some(keyword) {
        p.bump();
    }
    p.continues_at(keyword) && p.eat(keyword)
}
