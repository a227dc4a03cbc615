//! Finds tokens in the tree when the style is to be asked about them. rowan allocates for each
//! token and node that it visits, and in wrapping the plan has already settled most gaps.

use std::cell::Cell;

use shiner_lexer::Kind;
use shiner_syntax::rowan::{NodeOrToken, TextRange};
use shiner_syntax::{Parse, SyntaxElement, SyntaxNode, SyntaxToken};

/// A token this near is reached by stepping to it. A binary search at each level would mispredict
/// its branches, and cost about 5% of the time in formatting Python.
const MOST_STEPS: usize = 6;

pub(super) struct Finder<'a, K: Kind> {
    offsets: &'a [u32],
    root: SyntaxNode<K>,
    /// The last token found, and its index. Each search starts from there.
    last: Cell<Option<(usize, SyntaxToken<K>)>>,
}

impl<'a, K: Kind> Finder<'a, K> {
    pub fn new(parse: &'a Parse<'_, K>) -> Self {
        Finder { offsets: parse.shined().offsets(), root: parse.root(), last: Cell::new(None) }
    }

    /// The token at `index` in the flat list.
    pub fn token(&self, index: usize) -> SyntaxToken<K> {
        let token = self.take(index);
        self.last.set(Some((index, token.clone())));
        token
    }

    /// The tokens at two indexes.
    #[inline]
    pub fn pair(&self, left: usize, right: usize) -> (SyntaxToken<K>, SyntaxToken<K>) {
        let first = self.take(left);
        let second = self.find(left, &first, right);
        self.last.set(Some((right, second.clone())));
        (first, second)
    }

    /// The token at `index`. It leaves `last` empty.
    #[inline]
    fn take(&self, index: usize) -> SyntaxToken<K> {
        match self.last.take() {
            Some((last, token)) if last == index => token,
            Some((last, token)) => self.find(last, &token, index),
            None => self.search(None, index).expect("the tree has every token"),
        }
    }

    /// The token at `index`, given the one at `from`.
    fn find(&self, from: usize, token: &SyntaxToken<K>, index: usize) -> SyntaxToken<K> {
        let found = match index.checked_sub(from) {
            Some(count @ 1..=MOST_STEPS) => step(token, count),
            _ => self.search(token.parent(), index),
        };
        found.expect("the tree has every token")
    }

    #[inline(never)]
    fn search(&self, near: Option<SyntaxNode<K>>, index: usize) -> Option<SyntaxToken<K>> {
        let range = TextRange::new(self.offsets[index].into(), self.offsets[index + 1].into());
        if range.is_empty() {
            return self.search_empty(near, index);
        }
        let mut node = near.unwrap_or_else(|| self.root.clone());
        while !node.text_range().contains_range(range) {
            node = node.parent()?;
        }
        loop {
            match node.child_or_token_at_range(range)? {
                NodeOrToken::Node(child) => node = child,
                NodeOrToken::Token(token) => return Some(token),
            }
        }
    }

    /// An empty token may share its range with others, so it is counted from one that has text.
    #[cold]
    fn search_empty(&self, near: Option<SyntaxNode<K>>, index: usize) -> Option<SyntaxToken<K>> {
        let (from, token) = match (0..index).rfind(|&at| self.offsets[at] < self.offsets[at + 1]) {
            Some(before) => (before, self.search(near, before)),
            None => (0, self.root.first_token()),
        };
        step(&token?, index - from)
    }
}

/// The token that is `count` places after `token`.
fn step<K: Kind>(token: &SyntaxToken<K>, count: usize) -> Option<SyntaxToken<K>> {
    let mut element = SyntaxElement::from(token.clone());
    for _ in 0..count {
        element = loop {
            match element.next_sibling_or_token() {
                Some(next) => break next,
                None => element = element.parent()?.into(),
            }
        };
        while let NodeOrToken::Node(node) = &element {
            element = node.first_child_or_token()?;
        }
    }
    element.into_token()
}
