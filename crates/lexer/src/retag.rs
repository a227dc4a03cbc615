//! Giving a token another kind from its neighbours, after lexing and before layout.

use std::cell::RefCell;

use crate::errors::definition_at_fault;
use crate::kind::is_reserved;
use crate::{Kind, Token, Tokens};

pub(crate) type Retag<K> = fn(&Neighbours<'_, '_, K>) -> K;

/// A token and what is around it, for [`Lexicon::retag`](crate::Lexicon::retag).
///
/// Its neighbours are tokens of code: trivia is passed over. Those before it have their new kinds.
#[derive(Debug)]
pub struct Neighbours<'a, 's, K> {
    tokens: &'a Tokens<'s, K>,
    token: Token<'s, K>,
    before: &'a [u32],
    after: &'a [u32],
    nestings: &'a RefCell<Vec<Nesting<K>>>,
}

impl<'s, K: Kind> Neighbours<'_, 's, K> {
    /// The token itself.
    pub fn token(&self) -> Token<'s, K> {
        self.token
    }

    /// The token `n` places earlier: `before(1)` is the nearest, and `before(0)` the token itself.
    pub fn before(&self, n: usize) -> Option<Token<'s, K>> {
        let Some(skipped) = n.checked_sub(1) else { return Some(self.token) };
        self.tokens.get(*self.before.iter().nth_back(skipped)? as usize)
    }

    /// The token `n` places later: `after(1)` is the nearest, and `after(0)` the token itself.
    pub fn after(&self, n: usize) -> Option<Token<'s, K>> {
        let Some(skipped) = n.checked_sub(1) else { return Some(self.token) };
        self.tokens.get(*self.after.get(skipped)? as usize)
    }

    /// Whether no code comes before it on its line.
    pub fn starts_line(&self) -> bool {
        self.before(1).is_none_or(|before| self.are_on_two_lines(before, self.token))
    }

    /// Whether no code comes after it on its line.
    pub fn ends_line(&self) -> bool {
        self.after(1).is_none_or(|after| self.are_on_two_lines(self.token, after))
    }

    /// Whether it begins where the token before it ends.
    pub fn touches_before(&self) -> bool {
        self.before(1).is_some_and(|before| before.range().end == self.token.range().start)
    }

    /// Whether it ends where the token after it begins.
    pub fn touches_after(&self) -> bool {
        self.after(1).is_some_and(|after| after.range().start == self.token.range().end)
    }

    /// The innermost opener of these `(open, close)` pairs that is still open before the token.
    ///
    /// A closer also ends the pairs inside its own, and one with no opener is passed over. The two
    /// halves of a pair may be one kind. Each list of pairs costs one pass over the text.
    pub fn enclosing(&self, pairs: &[(K, K)]) -> Option<Token<'s, K>> {
        let mut nestings = self.nestings.borrow_mut();
        let known = nestings.iter().position(|nesting| nesting.pairs == pairs);
        let index = known.unwrap_or_else(|| {
            let waiting = vec![0; K::ALL.len()];
            nestings.push(Nesting { pairs: pairs.to_vec(), seen: 0, open: Vec::new(), waiting });
            nestings.len() - 1
        });
        let nesting = &mut nestings[index];
        for &index in &self.before[nesting.seen..] {
            nesting.take(index, self.tokens.kinds());
        }
        nesting.seen = self.before.len();
        self.tokens.get(*nesting.open.last()? as usize)
    }

    fn are_on_two_lines(&self, first: Token<'s, K>, second: Token<'s, K>) -> bool {
        const LINE_ENDS: [char; 2] = ['\n', '\r'];
        first.text().ends_with(LINE_ENDS)
            || second.text().starts_with(LINE_ENDS)
            || self.tokens.source()[first.range().end..second.range().start].contains(LINE_ENDS)
    }
}

/// The open brackets of one list of pairs, after the first `seen` tokens of code.
#[derive(Debug)]
struct Nesting<K> {
    pairs: Vec<(K, K)>,
    seen: usize,
    open: Vec<u32>,
    /// For each kind, how many of `open` are of it.
    waiting: Vec<usize>,
}

impl<K: Kind> Nesting<K> {
    fn take(&mut self, index: u32, kinds: &[K]) {
        let kind = kinds[index as usize];
        if self.pairs.iter().any(|&(open, close)| close == kind && self.waiting[open.index()] > 0) {
            while let Some(opener) = self.open.pop().map(|index| kinds[index as usize]) {
                self.waiting[opener.index()] -= 1;
                if self.pairs.contains(&(opener, kind)) {
                    break;
                }
            }
        } else if self.pairs.iter().any(|&(open, _)| open == kind) {
            self.open.push(index);
            self.waiting[kind.index()] += 1;
        }
    }
}

/// Runs the `rules` of each kind over `tokens`.
pub(crate) fn run<K: Kind>(tokens: &mut Tokens<'_, K>, rules: &[Vec<Retag<K>>]) {
    let is_code = |&index: &u32| !tokens.is_trivia(tokens.kinds[index as usize]);
    let code: Vec<u32> = (0..tokens.len() as u32).filter(is_code).collect();
    let (mut before, mut after) = (Vec::with_capacity(code.len()), code.as_slice());
    let (nestings, mut fault) = (RefCell::default(), None);
    for index in 0..tokens.len() {
        after = after.strip_prefix(&[index as u32]).unwrap_or(after);
        let old = tokens.kinds[index];
        if !rules[old.index()].is_empty()
            && !is_reserved(old)
            && let Some(token) = tokens.get(index)
        {
            let at = Neighbours { tokens, token, before: &before, after, nestings: &nestings };
            match rules[old.index()].iter().map(|rule| rule(&at)).find(|&new| new != old) {
                Some(new) if is_reserved(new) => fault = fault.or(Some((token, new))),
                Some(new) => tokens.kinds[index] = new,
                None => {}
            }
        }
        if !tokens.is_trivia(tokens.kinds[index]) {
            before.push(index as u32);
        }
    }
    tokens.report(fault.map(|(token, new)| {
        let cause = format!(
            "`retag` turns a `{:?}` into `{new:?}`, which only the kit may make; return a kind of \
             the language's own",
            token.kind()
        );
        definition_at_fault(token.range(), cause)
    }));
}
