//! The tree as a list that can be searched by offset.

use std::ops::Range;

use shiner_tool::view::Analysis;

/// Clients read a chain of ranges by recursion, and some stop at a depth of 128.
const MAX_ENCLOSING: usize = 100;

pub(super) struct Node {
    pub range: Range<usize>,
    pub parent: Option<usize>,
    pub is_block: bool,
    /// Whether it stands directly in a block or in the file.
    pub is_item: bool,
}

pub(crate) struct Nodes {
    /// A parent comes before its children, so the root is first.
    pub(super) all: Vec<Node>,
    /// The ranges of the tokens that are neither virtual nor white space.
    tokens: Vec<Range<usize>>,
}

impl Nodes {
    pub fn of(analysis: &dyn Analysis<'_>) -> Self {
        let block = analysis.kind_names().iter().position(|name| name == "Block");
        let (mut all, mut open) = (Vec::<Node>::new(), Vec::new());
        for node in analysis.root().descendants() {
            let above = node.parent();
            while open.pop_if(|(_, innermost)| Some(&*innermost) != above.as_ref()).is_some() {}
            let parent = open.last().map(|&(index, _)| index);
            let is_block = Some(node.kind()) == block;
            let is_item = !is_block && parent.is_some_and(|it: usize| it == 0 || all[it].is_block);
            all.push(Node { range: node.text_range().into(), parent, is_block, is_item });
            open.push((all.len() - 1, node));
        }
        let tokens = analysis.tokens().filter(|token| token.is_comment || !token.is_trivia);
        let tokens = tokens.map(|token| token.range).filter(|range| !range.is_empty()).collect();
        Nodes { all, tokens }
    }

    /// Ever larger ranges around `offset`, from its token to the whole text.
    pub fn selections(&self, offset: usize) -> Vec<Range<usize>> {
        let before = self.tokens.partition_point(|token| token.start <= offset).checked_sub(1);
        let token = before.map(|index| self.tokens[index].clone()).filter(|it| offset <= it.end);
        let mut ranges: Vec<_> = token.clone().into_iter().collect();
        ranges.extend(self.enclosing(token.unwrap_or(offset..offset)));
        ranges.dedup();
        if ranges.len() > MAX_ENCLOSING {
            ranges.drain(MAX_ENCLOSING - 1..ranges.len() - 1);
        }
        if ranges.is_empty() {
            ranges.push(offset..offset);
        }
        ranges
    }

    /// The nodes that hold all of `range`, the smallest first.
    pub(super) fn enclosing(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let last = self.all.partition_point(|node| node.range.start <= range.start).checked_sub(1);
        let upwards = std::iter::successors(last, |&index| self.all[index].parent);
        upwards.map(|index| self.all[index].range.clone()).filter(move |it| range.end <= it.end)
    }
}
