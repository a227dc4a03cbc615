mod stages;

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_strings::Literal;

use crate::Kind;
use crate::lexicon::Class;

/// One token of a [`Tokens`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'s, K> {
    pub(crate) kind: K,
    pub(crate) start: usize,
    pub(crate) text: &'s str,
}

impl<'s, K: Kind> Token<'s, K> {
    /// For layout, whose cursor holds tokens that are not yet in a [`Tokens`].
    #[doc(hidden)]
    #[inline]
    pub fn new(kind: K, start: usize, text: &'s str) -> Self {
        Token { kind, start, text }
    }

    /// Its kind.
    pub fn kind(&self) -> K {
        self.kind
    }

    /// Its text, which is empty for a virtual token.
    pub fn text(&self) -> &'s str {
        self.text
    }

    /// Its bytes in the source.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether layout inserted it.
    pub fn is_virtual(&self) -> bool {
        self.kind.virtual_text().is_some()
    }
}

/// Every token of a source text, trivia too, with its literals and the diagnostics so far.
/// The tokens' texts add up to the source.
#[derive(Clone, Debug)]
pub struct Tokens<'s, K> {
    pub(crate) source: &'s str,
    pub(crate) kinds: Vec<K>,
    /// One more than there are tokens: each token ends where the next begins.
    pub(crate) offsets: Vec<u32>,
    pub(crate) classes: Vec<Class>,
    pub(crate) literals: Vec<Literal<'s>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'s, K: Kind> Tokens<'s, K> {
    /// The text that was lexed.
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// How many tokens there are.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The token at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Token<'s, K>> {
        (index < self.len()).then(|| self.token(index))
    }

    /// The tokens in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Token<'s, K>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.token(index))
    }

    /// The kind of each token.
    #[inline]
    pub fn kinds(&self) -> &[K] {
        &self.kinds
    }

    /// Where each token starts, and then where the last one ends.
    #[inline]
    pub fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// Whether `kind` is white space or a comment.
    #[inline]
    pub fn is_trivia(&self, kind: K) -> bool {
        matches!(self.classes[kind.index()], Class::Whitespace | Class::Comment)
    }

    /// Whether `kind` is a comment.
    #[inline]
    pub fn is_comment(&self, kind: K) -> bool {
        self.classes[kind.index()] == Class::Comment
    }

    /// Every string literal, nested ones too, in order of its start.
    pub fn literals(&self) -> &[Literal<'s>] {
        &self.literals
    }

    /// The literal whose opening quotes are at `offset`: give it the start of a token.
    pub fn literal_at(&self, offset: usize) -> Option<&Literal<'s>> {
        let found = self.literals.binary_search_by_key(&offset, |literal| literal.range().start);
        found.ok().map(|index| &self.literals[index])
    }

    /// The errors and warnings of every stage that has run, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Adds a language's own diagnostics, keeping all in source order.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.range().start);
    }

    #[inline]
    fn token(&self, index: usize) -> Token<'s, K> {
        let (start, end) = (self.offsets[index] as usize, self.offsets[index + 1] as usize);
        Token { kind: self.kinds[index], start, text: &self.source[start..end] }
    }
}
