//! The standard style, that of `dhall format`, as far as white space alone can give it.
//!
//! It has no levels of indentation. A broken expression is aligned with its own start, and what
//! stands further in is padded from there.

mod collections;
mod describer;
mod expressions;
mod part;

use std::ops::RangeInclusive;

use shiner_format::{Shape, Spacing, Style, Wrap};
use shiner_syntax::{SyntaxNode, SyntaxToken};

use super::Dhall;
use super::DhallKind::{self, *};
use describer::Describer;
use part::Part;

type Node = SyntaxNode<DhallKind>;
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
    fn describe(&self, node: &Node, shape: &mut Shape) -> bool {
        let never_breaks = matches!(
            node.kind(),
            Name | VariableExpr | BuiltinExpr | LiteralExpr | SelectorExpr | FieldSelector
        );
        if !never_breaks {
            Describer { shape, node }.describe();
        }
        true
    }
}
