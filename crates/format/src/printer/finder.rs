//! Finds tokens in the tree when the style is to be asked about them. rowan allocates for each
//! token and node that it visits, and in wrapping the plan has already settled most gaps.

use std::cell::Cell;

use shiner_lexer::Kind;
use shiner_syntax::rowan::{NodeOrToken, TextRange};
use shiner_syntax::{Parse, SyntaxNode, SyntaxToken};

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
        let found =
            if index == from + 1 { token.next_token() } else { self.search(token.parent(), index) };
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
            // Most often the token begins its node. Stepping there, and to a token that touches the
            // last, saves 5% of the instructions in formatting Python.
            let first =
                (node.text_range().start() == range.start()).then(|| node.first_child_or_token());
            let first = first.flatten().filter(|it| !it.text_range().is_empty());
            match first.or_else(|| node.child_or_token_at_range(range))? {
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
        std::iter::successors(token, SyntaxToken::next_token).nth(index - from)
    }
}
