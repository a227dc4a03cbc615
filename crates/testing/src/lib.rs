//! What must hold for any input, and seeded inputs to try it on. The tests in this crate, the fuzz
//! targets and the benchmarks all use them.

pub mod generate;
pub mod invariants;

use shiner::layout::Shined;
use shiner::lexer::Kind;
use shiner::rowan::NodeOrToken;
use shiner::syntax::SyntaxNode;

/// The tokens after layout, with one space between them.
pub fn shined_words<K: Kind>(shined: &Shined<'_, K>) -> String {
    let code = shined.iter().filter(|token| !shined.is_trivia(token.kind()));
    code.map(|token| token.kind().virtual_text().unwrap_or(token.text()))
        .collect::<Vec<_>>()
        .join(" ")
}

/// A tree on one line, without trivia: `Node[token Child[token]]`. `show` gives each token's text.
pub fn sketch<K: Kind>(
    node: &SyntaxNode<K>,
    shined: &Shined<'_, K>,
    show: &dyn Fn(K, &str) -> String,
) -> String {
    let children = node.children_with_tokens().filter_map(|child| match child {
        NodeOrToken::Node(node) => Some(sketch(&node, shined, show)),
        NodeOrToken::Token(token) if shined.is_trivia(token.kind()) => None,
        NodeOrToken::Token(token) => {
            Some(show(token.kind(), token.kind().virtual_text().unwrap_or(token.text())))
        }
    });
    format!("{:?}[{}]", node.kind(), children.collect::<Vec<_>>().join(" "))
}

/// Compiles and runs the Rust in the docs.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/dhall.md")]
#[doc = include_str!("../../../docs/formatting.md")]
#[doc = include_str!("../../../docs/guide.md")]
#[doc = include_str!("../../../docs/layout.md")]
#[doc = include_str!("../../../docs/names.md")]
#[doc = include_str!("../../../docs/recipes/grammar.md")]
#[doc = include_str!("../../../docs/recipes/layout.md")]
#[doc = include_str!("../../../docs/recipes/programs.md")]
#[doc = include_str!("../../../docs/recipes/strings.md")]
#[doc = include_str!("../../../docs/recipes/testing.md")]
#[doc = include_str!("../../../docs/recipes/styles.md")]
#[doc = include_str!("../../../docs/recipes/tokens.md")]
#[doc = include_str!("../../../docs/recipes/typed-nodes.md")]
#[doc = include_str!("../../../docs/silt.md")]
#[doc = include_str!("../../../docs/strings.md")]
#[doc = include_str!("../../../docs/wrapping.md")]
mod docs {}
