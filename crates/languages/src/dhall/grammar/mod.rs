//! Dhall's recursive-descent grammar. `../dhall.ungram` gives the shape of what it builds.
//!
//! In the comment above each function, `␣` is white space that must be there.

mod chains;
mod collections;
mod errors;
mod imports;
mod names;
mod operators;
mod primitives;
mod spacing;

use shiner_layout::Shined;
use shiner_syntax::Parse;

use super::DhallKind::{self, Error, Keyword};
use chains::Chain;

type Parser<'s> = shiner_syntax::Parser<'s, DhallKind>;

pub(super) fn parse(shined: Shined<'_, DhallKind>) -> Parse<'_, DhallKind> {
    let stray = spacing::stray_white_space(&shined);
    let mut parse = Parser::run(shined, source_file);
    parse.report(stray);
    parse
}

/// `expression`, and nothing after it.
///
/// Each `let` or `in` at the margin begins an item, so that it can have an error of its own.
fn source_file(p: &mut Parser<'_>) {
    if p.peek().is_none() {
        return p.expected("an expression");
    }
    let mut chain = Chain::default();
    p.loose_items(|p| {
        while chain.step(p) {
            if chain.is_in_let() && at_margin(p) && matches!(keyword(p), "let" | "in") {
                return;
            }
        }
        std::mem::take(&mut chain).finish(p);
        if p.peek().is_some() {
            errors::after_the_end(p);
            let skipped = p.start();
            while p.peek().is_some() && !(keyword(p) == "let" && at_margin(p)) {
                p.bump();
            }
            p.finish(skipped, Error);
        }
    });
}

fn at_margin(p: &Parser<'_>) -> bool {
    p.source()[..p.range().start].ends_with('\n')
}

/// The next token's text if it is a keyword, or else nothing.
#[inline]
fn keyword<'s>(p: &Parser<'s>) -> &'s str {
    if p.at(Keyword) { p.text() } else { "" }
}
