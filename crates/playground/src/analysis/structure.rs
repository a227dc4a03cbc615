//! The tree, with its tokens, and the blocks that layout found.

use std::collections::HashMap;
use std::ops::Range;

use serde::Serialize;
use shiner_layout::Role;
use shiner_syntax::rowan::{NodeOrToken, WalkEvent};
use shiner_tool::Color;
use shiner_tool::view::Analysis;

use super::{Offsets, Span};

/// A node or a token. The tree is a list of these in preorder, since it may be too deep for JSON.
#[derive(Serialize)]
pub struct Element {
    span: Span,
    depth: usize,
    kind: String,
    token: Option<Token>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Token {
    color: Option<String>,
    virtual_text: Option<&'static str>,
    is_trivia: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Block {
    /// From its first written token to its last.
    span: Span,
    depth: usize,
    is_explicit: bool,
}

pub(super) fn tree(
    parse: &dyn Analysis<'_>,
    colors: Vec<(Range<usize>, Color)>,
    offsets: &Offsets,
) -> Vec<Element> {
    let colors: HashMap<_, _> = colors.into_iter().collect();
    let (kind_names, mut tokens) = (parse.kind_names(), parse.tokens());
    let (mut elements, mut depth) = (Vec::new(), 0);
    for event in parse.root().preorder_with_tokens() {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            continue;
        };
        // The tree has the same tokens as the list, in order.
        let token = if matches!(element, NodeOrToken::Token(_)) { tokens.next() } else { None };
        let token = token.map(|token| Token {
            color: colors.get(&token.range).map(|color| format!("{color:?}").to_lowercase()),
            virtual_text: token.virtual_text,
            is_trivia: token.is_trivia,
        });
        let span = offsets.span(element.text_range().into());
        elements.push(Element { span, depth, kind: kind_names[element.kind()].clone(), token });
        depth += 1;
    }
    elements
}

/// The blocks that have a written token, each before those inside it.
pub(super) fn blocks(parse: &dyn Analysis<'_>, offsets: &Offsets) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut open = Vec::new();
    // The blocks from this index on have had no written token yet.
    let mut first_empty = 0;
    for (token, role) in parse.tokens().zip(parse.roles()).filter(|(it, _)| !it.is_trivia) {
        let (span, is_written) = (offsets.span(token.range), token.virtual_text.is_none());
        if role == Role::BlockOpen {
            blocks.push(Block { span, depth: open.len(), is_explicit: is_written });
            open.push(blocks.len() - 1);
        }
        if is_written {
            blocks[first_empty..].iter_mut().for_each(|block| block.span.start = span.start);
            first_empty = blocks.len();
        }
        match open.pop_if(|_| role == Role::BlockClose) {
            Some(index) if index >= first_empty => blocks.truncate(index),
            Some(index) => blocks[index].span.end = span.end,
            None => {}
        }
    }
    blocks
}
