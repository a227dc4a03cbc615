use rowan::{GreenNode, GreenToken, Language, NodeOrToken};
use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, TOO_DEEP, Tokens, too_deep};

use super::cache::TokenCache;
use super::{MAX_TREE_DEPTH, Syntax};

/// A node, as a parser describes it: its kind and the indices of its tokens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeSpan<K> {
    pub kind: K,
    pub first: u32,
    pub end: u32,
}

/// A node that is built but has no parent yet.
struct Built {
    first: u32,
    end: u32,
    height: u32,
}

/// Builds the tree from the bottom up, without recursion. `nodes` are in the order in which they
/// end. A node that would make the tree too deep is left out, with an error.
pub(crate) fn build<K: Kind>(
    tokens: &Tokens<'_, K>,
    nodes: &[NodeSpan<K>],
) -> (GreenNode, Option<Diagnostic>) {
    let (source, kinds, offsets) = (tokens.source(), tokens.kinds(), tokens.offsets());
    let mut cache = TokenCache::for_tokens(tokens.len());
    let mut elements: Vec<NodeOrToken<GreenNode, GreenToken>> = Vec::new();
    let mut built: Vec<Built> = Vec::new();
    let mut pushed = 0;
    let mut deepest = None;
    let root = NodeSpan { kind: K::ROOT, first: 0, end: tokens.len() as u32 };
    for (order, node) in nodes.iter().chain([&root]).enumerate() {
        for index in pushed..node.end as usize {
            let text = &source[offsets[index] as usize..offsets[index + 1] as usize];
            elements.push(cache.token(Syntax::kind_to_raw(kinds[index]), text).into());
        }
        pushed = node.end as usize;
        if order == nodes.len() {
            break;
        }
        // After a refusal, only nodes to its right are built; those around it would be deeper still.
        if deepest.is_some_and(|(_, end)| node.first < end) {
            continue;
        }
        let (mut first, mut height, mut absorbed) = (node.first, 1, 0);
        while let Some(child) = built.pop_if(|child| child.end > node.first) {
            first = first.min(child.first);
            height = height.max(child.height + 1);
            absorbed += child.end - child.first - 1;
        }
        if height as usize >= MAX_TREE_DEPTH {
            deepest = Some((deepest.map_or(first, |(earlier, _)| earlier), node.end));
            continue;
        }
        let children = elements.drain(elements.len() - (node.end - first - absorbed) as usize..);
        let green = GreenNode::new(Syntax::kind_to_raw(node.kind), children);
        elements.push(green.into());
        built.push(Built { first, end: node.end, height });
    }
    let is_news = tokens.diagnostics().iter().all(|earlier| earlier.code() != TOO_DEEP);
    let start = deepest.and_then(|(first, _)| tokens.get(first as usize)).filter(|_| is_news);
    let refusal = start.map(|token| too_deep(token.range(), MAX_TREE_DEPTH));
    (GreenNode::new(Syntax::kind_to_raw(K::ROOT), elements), refusal)
}
