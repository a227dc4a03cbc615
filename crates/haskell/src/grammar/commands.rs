//! Arrow notation. A command is read as an expression, since only a `-<` after it shows that
//! `f` or `(case a of …)` was an expression after all.

use std::cell::Cell;
use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_syntax::Marker;

use super::control::at_multi_way_if;
use super::names::{self, Sort};
use super::{Grammar, Parser, awaited};
use crate::HaskellKind::{self, *};
use crate::codes;

/// The first token in a `proc` that begins a plain expression where a command should be.
#[derive(Default)]
pub(super) struct Check(Cell<Option<Range<usize>>>);

impl Grammar<'_> {
    // proc pattern -> command
    pub(super) fn proc(&self, p: &mut Parser<'_>) -> HaskellKind {
        let check = Check::default();
        p.bump();
        p.nested(|p| {
            self.pattern_atom(p);
            Grammar { command: Some(&check), ..*self }.body(p, RightArrow);
        });
        if let Some(expression) = check.0.take() {
            let message = "this is an expression, where `proc` needs a command";
            let note = "give an arrow its input with `-<`, as in `f -< x` or `returnA -< x`";
            p.report(
                Diagnostic::error(codes::UNEXPECTED_TOKEN, expression, message).with_note(note),
            );
        }
        ProcExpr
    }

    /// For a part of a command that is an expression, such as a condition or an argument.
    #[inline]
    pub(super) fn outside_command(&self) -> Self {
        Grammar { command: None, ..*self }
    }

    /// Records the next operand as a pending error, if a command is required and it cannot be one.
    #[inline]
    pub(super) fn check_command(&self, p: &Parser<'_>) {
        let Some(Check(first)) = self.command else { return };
        let may_be_command = match p.peek() {
            Some(LeftBanana | Backslash | LetKw | CaseKw | DoKw) => true,
            Some(IfKw) => !at_multi_way_if(p),
            Some(LeftParen) => {
                !names::at_operator_name(p, Sort::Any) && !names::at_built_in_name(p)
            }
            _ => false,
        };
        if !may_be_command {
            first.set(first.take().or(Some(p.range())));
        }
    }

    /// Discards the error that [`check_command`](Self::check_command) recorded for the text since
    /// `start`, which has turned out not to be a command.
    pub(super) fn discard_command_error(&self, p: &Parser<'_>, start: Marker) {
        if let Some(Check(first)) = self.command
            && let Some(token) = p.taken_since(start).next()
        {
            first.set(first.take().filter(|it| it.start < token.range().start));
        }
    }

    // (-< | -<< | >- | >>-) expression, after the expression that began at `node`
    pub(super) fn arrow_application(&self, p: &mut Parser<'_>, node: Marker) {
        if self.command.is_none() {
            let message =
                format!("`{}` makes a command, but an expression should be here", p.text());
            let note =
                "a command comes after `proc pattern ->`; between two, put each in parentheses";
            p.report(
                Diagnostic::error(codes::UNEXPECTED_TOKEN, p.range(), message).with_note(note),
            );
        }
        self.discard_command_error(p, node);
        p.bump();
        p.nested(|p| self.outside_command().expression(p));
        p.finish(node, ArrowCommand);
    }

    // (| operator command … |)
    pub(super) fn banana(&self, p: &mut Parser<'_>) -> HaskellKind {
        let (open, inside) = (p.start(), self.enclosed(awaited::NOTHING));
        p.bump();
        let node = p.start();
        inside.outside_command().nested_argument(p);
        if inside.at_argument(p) {
            p.nested(|p| {
                while inside.at_argument(p) {
                    inside.check_command(p);
                    inside.argument(p);
                }
            });
            p.finish(node, ApplicationExpr);
        }
        p.close_pair(open, RightBanana, "`|)`");
        FormCommand
    }
}
