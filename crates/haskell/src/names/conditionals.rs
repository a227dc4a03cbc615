//! Definitions that only some branches of an `#if` have.
//!
//! The walk reads all branches as if they were all there. In a build that lacks such a definition, a
//! use after the `#endif` means something else: an outer binding, or an import. No rename is right for
//! both builds, so none is made.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use shiner_lexer::Tokens;
use shiner_names::{Builder, Namespace, Scope};

use super::Binder;
use super::word::Word;
use crate::HaskellKind::{self, *};

struct Branch {
    range: Range<usize>,
    /// The index of the first branch of its `#if`.
    first: usize,
    is_else: bool,
}

/// What makes several definitions one binding.
type Identity<'t> = (Scope, usize, Namespace, &'t str);

#[derive(Default)]
pub(super) struct Conditionals<'t> {
    /// Whether a branch has another module header. That is not parsed, and may export anything.
    pub has_second_header: bool,
    branches: Vec<Branch>,
    /// From each offset on: the innermost branch.
    innermost: Vec<(usize, Option<usize>)>,
    scopes: HashMap<Scope, Range<usize>>,
    definitions: HashMap<Identity<'t>, Vec<Word<'t>>>,
}

impl<'t> Conditionals<'t> {
    pub fn of(tokens: &Tokens<'_, HaskellKind>) -> Self {
        let mut found = Conditionals::default();
        if !tokens.kinds().contains(&Cpp) {
            return found;
        }
        let mut open: Vec<usize> = Vec::new();
        for token in tokens.iter().filter(|token| token.kind() == Cpp) {
            let at = token.range().start;
            found.has_second_header |= token.text().lines().any(|line| line.starts_with("module "));
            for directive in token.text().lines().filter_map(|line| line.strip_prefix('#')) {
                let is = |word: &str| directive.trim_start().starts_with(word);
                let ended = if is("el") || is("endif") { open.pop() } else { None };
                ended.inspect(|&it| found.branches[it].range.end = at);
                if is("if") || is("el") {
                    let index = found.branches.len();
                    let first = ended.map_or(index, |it| found.branches[it].first);
                    found.branches.push(Branch {
                        range: at..usize::MAX,
                        first,
                        is_else: is("else"),
                    });
                    open.push(index);
                }
                found.innermost.push((at, open.last().copied()));
            }
        }
        found
    }

    pub fn note_scope(&mut self, scope: Scope, range: Range<usize>) {
        if !self.branches.is_empty() {
            self.scopes.insert(scope, range);
        }
    }

    pub fn note_definition(&mut self, binder: Binder, namespace: Namespace, word: Word<'t>) {
        if !self.branches.is_empty() {
            let identity = (binder.scope, binder.visible_from, namespace, word.text);
            self.definitions.entry(identity).or_default().push(word);
        }
    }

    /// Stops the rename of each name that is defined in only some builds, and spelled in others too.
    pub fn finish(self, tokens: &'t Tokens<'t, HaskellKind>, names: &mut Builder<'_>) {
        let mut spelled: HashMap<&str, Vec<usize>> = HashMap::new();
        for token in tokens.iter().take_while(|_| !self.definitions.is_empty()) {
            if matches!(token.kind(), Variable | Constructor | Operator) {
                let word = Word::new(token.text(), token.range().start);
                spelled.entry(word.text).or_default().push(word.range().start);
            }
        }
        let mut doubtful = Vec::new();
        for (&(scope, _, _, text), words) in &self.definitions {
            let branches = words.iter().map(|word| self.branch_at(word.range().start));
            let Some(branches) = branches.collect::<Option<HashSet<usize>>>() else { continue };
            let scope = self.scopes.get(&scope).cloned().unwrap_or(0..usize::MAX);
            let places = spelled.get(text).map_or(&[][..], Vec::as_slice);
            let in_scope = places[places.partition_point(|&at| at < scope.start)..].iter();
            let is_covered =
                |at: &usize| branches.iter().any(|&it| self.branches[it].range.contains(at));
            if !self.is_exhaustive(&branches)
                && !in_scope.take_while(|&&at| at < scope.end).all(is_covered)
            {
                doubtful.push(words[0].range());
            }
        }
        doubtful.sort_by_key(|range| range.start);
        doubtful.into_iter().for_each(|range| names.unknown_uses(range));
    }

    fn branch_at(&self, offset: usize) -> Option<usize> {
        self.innermost[..self.innermost.partition_point(|it| it.0 <= offset)].last()?.1
    }

    /// Whether they include every branch of an `#if` that has an `#else`.
    fn is_exhaustive(&self, branches: &HashSet<usize>) -> bool {
        branches.iter().filter(|&&last| self.branches[last].is_else).any(|&last| {
            let first = self.branches[last].first;
            (first..last).all(|it| self.branches[it].first != first || branches.contains(&it))
        })
    }
}
