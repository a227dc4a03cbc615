//! A walk over a tree in source order.
//!
//! rowan's `preorder_with_tokens` also makes an event for leaving each token. Doing without those
//! saves 5 to 7% of the instructions in formatting Dhall's Prelude.

use shiner_lexer::Kind;
use shiner_syntax::rowan::NodeOrToken;
use shiner_syntax::{SyntaxElement, SyntaxNode, SyntaxToken};

pub(crate) enum Event<K: Kind> {
    Enter(SyntaxNode<K>),
    Token(SyntaxToken<K>),
    /// The end of the innermost open node.
    Leave,
}

/// The events of `root` and of everything under it.
pub(crate) fn walk<K: Kind>(root: SyntaxNode<K>) -> impl Iterator<Item = Event<K>> {
    let mut next: Option<SyntaxElement<K>> = Some(root.into());
    let mut open = Vec::new();
    std::iter::from_fn(move || {
        Some(match next.take() {
            Some(NodeOrToken::Token(token)) => {
                next = token.next_sibling_or_token();
                Event::Token(token)
            }
            Some(NodeOrToken::Node(node)) => {
                next = node.first_child_or_token();
                open.push(node.clone());
                Event::Enter(node)
            }
            None => {
                next = open.pop()?.next_sibling_or_token();
                Event::Leave
            }
        })
    })
}
