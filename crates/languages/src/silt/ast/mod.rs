//! Typed nodes over Silt's tree. An accessor gives `None` where the source has an error, or where
//! the part is optional.

#[rustfmt::skip]
mod generated;

pub use generated::*;
use shiner_strings::Literal;
pub use shiner_syntax::rowan::ast::{AstChildren, AstNode};
use shiner_syntax::{Parse, SyntaxNode, SyntaxToken};

use super::SiltKind;

impl SourceFile {
    /// The root of `parse`.
    pub fn of(parse: &Parse<'_, SiltKind>) -> SourceFile {
        SourceFile(parse.root())
    }
}

impl Binder {
    /// Whether it is written in braces.
    pub fn is_implicit(&self) -> bool {
        self.left_brace_token().is_some()
    }
}

impl StringExpr {
    /// Its value, from the `parse` that it belongs to.
    pub fn literal<'a, 's>(&self, parse: &'a Parse<'s, SiltKind>) -> Option<&'a Literal<'s>> {
        parse.literal(self.0.clone())
    }
}

fn tokens(
    node: &SyntaxNode<SiltKind>,
    kinds: &'static [SiltKind],
) -> impl Iterator<Item = SyntaxToken<SiltKind>> + use<> {
    let tokens = node.children_with_tokens().filter_map(|child| child.into_token());
    tokens.filter(|token| kinds.contains(&token.kind()))
}
