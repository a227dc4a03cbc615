//! A child of a node, read from rowan's green tree.
//!
//! [`Shape::parts`](shiner_format::Shape::parts) gives full elements, each of which is an
//! allocation. This style needs little more than kinds and ranges, and doing without the elements
//! saves about 8% of the instructions in wrapping the Prelude.

use shiner_syntax::Syntax;
use shiner_syntax::rowan::{
    GreenNodeData, GreenTokenData, Language, NodeOrToken, TextRange, TextSize,
};

use super::Node;
use crate::dhall::{COMMENTS, DhallKind};

/// A child of a node, other than white space or a comment.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    kind: DhallKind,
    range: TextRange,
    green: NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>,
}

impl<'a> Part<'a> {
    pub fn all_of(node: &'a Node) -> Vec<Self> {
        children(node.green(), node.text_range().start())
    }

    /// Its own parts, if it is a node.
    pub fn parts(&self) -> Vec<Self> {
        self.green.into_node().map_or_else(Vec::new, |node| children(node, self.range.start()))
    }

    pub fn kind(&self) -> DhallKind {
        self.kind
    }

    pub fn text_range(&self) -> TextRange {
        self.range
    }

    pub fn is_node(&self) -> bool {
        self.green.as_node().is_some()
    }

    /// Its text, if it is a token.
    pub fn text(&self) -> Option<&'a str> {
        self.green.into_token().map(GreenTokenData::text)
    }

    /// Whether at least `count` of its children are nodes.
    pub fn has_child_nodes(&self, count: usize) -> bool {
        let children = self.green.into_node().into_iter().flat_map(GreenNodeData::children);
        children.filter(|child| child.as_node().is_some()).take(count).count() == count
    }

    /// The node that it is, which lies under `ancestor`.
    pub fn node_under(&self, ancestor: &Node) -> Option<Node> {
        let child = |node: &Node| node.child_or_token_at_range(self.range)?.into_node();
        let mut nodes = std::iter::successors(child(ancestor), child);
        nodes.find(|node| (node.kind(), node.text_range()) == (self.kind, self.range))
    }
}

fn children(node: &GreenNodeData, mut start: TextSize) -> Vec<Part<'_>> {
    let mut parts = Vec::with_capacity(node.children().len());
    for green in node.children() {
        let (kind, range) =
            (Syntax::kind_from_raw(green.kind()), TextRange::at(start, green.text_len()));
        if kind != DhallKind::Whitespace && !COMMENTS.contains(&kind) {
            parts.push(Part { kind, range, green });
        }
        start = range.end();
    }
    parts
}
