use shiner_format::{Spacing, Style};
use shiner_syntax::{SyntaxNode, SyntaxToken};

use super::Silt;
use super::SiltKind::{self, *};

impl Style for Silt {
    fn spacing(&self, left: &SyntaxToken<SiltKind>, right: &SyntaxToken<SiltKind>) -> Spacing {
        let in_binder =
            |token: &SyntaxToken<SiltKind>| token.parent().is_some_and(|it| it.kind() == Binder);
        match (left.kind(), right.kind()) {
            (LeftParen | Dot, _) | (_, RightParen | Dot | Semicolon) | (LeftBrace, RightBrace) => {
                Spacing::None
            }
            (LeftBrace, _) if in_binder(left) => Spacing::None,
            (_, RightBrace) if in_binder(right) => Spacing::None,
            _ => Spacing::Space,
        }
    }

    fn is_flush(&self, _file_module: &SyntaxNode<SiltKind>) -> bool {
        true
    }
}
