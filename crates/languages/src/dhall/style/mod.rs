//! The standard style, that of `dhall format`, as far as white space alone can give it.
//!
//! It has no levels of indentation. A broken expression is aligned with its own start, and what
//! stands further in is padded from there.

mod collections;
mod expressions;
mod notes;
mod part;

use std::ops::RangeInclusive;

use shiner_format::{Shape, Spacing, Style, Wrap};
use shiner_syntax::{SyntaxNode, SyntaxToken};

use super::Dhall;
use super::DhallKind::{self, *};
use notes::Notes;
use part::Part;

type Token = SyntaxToken<DhallKind>;

impl Style for Dhall {
    fn spacing(&self, left: &Token, right: &Token) -> Spacing {
        let touches = match (left.kind(), right.kind()) {
            (LeftBrace | LeftBracket, Comma) => false,
            (LeftParen | Lambda | Dot | At, _) | (_, RightParen | Comma | Dot | At) => true,
            (LeftBrace, Equals) | (LeftBrace | Equals, RightBrace) => true,
            (LeftBracket, RightBracket) | (LeftAngle, RightAngle) => true,
            (Keyword, LeftParen) => left.text() == "∀",
            (Operator, _) => left.text() == "::",
            (_, Operator) => right.text() == "::",
            _ => false,
        };
        if touches { Spacing::None } else { Spacing::Space }
    }

    fn blank_lines(&self, above: Option<&Token>, _: Option<&Token>) -> RangeInclusive<usize> {
        let is_header = above.is_none();
        0..=if is_header { usize::MAX } else { 1 }
    }

    fn moves_whole(&self, token: &Token) -> bool {
        matches!(token.kind(), BlockComment | LineComment)
    }
}

impl Wrap for Dhall {
    /// The root describes all, since how a node breaks depends on where it stands.
    fn describe(&self, node: &SyntaxNode<DhallKind>, shape: &mut Shape) -> bool {
        if node.kind() == Root {
            let mut notes = Notes::new(shape);
            for expression in Part::of(node).parts() {
                notes.shape.group(expression.range);
                notes.describe_later(expression);
            }
            let mut parts = Vec::new();
            while let Some(node) = notes.next_node() {
                parts.clear();
                parts.extend(node.parts());
                notes.expression(node, &parts);
            }
        }
        true
    }
}
