use logos::Logos;
use shiner_diagnostics::Diagnostic;
use shiner_strings::{Dialect, Edition};

use crate::{Kind, Token, Tokens};

/// What the lexer must know of a kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Code,
    Whitespace,
    Comment,
    Literal(Dialect),
}

type Check<K> = fn(&str, Token<'_, K>) -> Option<Diagnostic>;

/// Says which kinds of a logos enum are trivia and which begin string literals.
/// See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct Lexicon<K> {
    pub(crate) classes: Vec<Class>,
    pub(crate) checks: Vec<Option<Check<K>>>,
    pub(crate) edition: Edition,
}

impl<K: Kind> Default for Lexicon<K> {
    fn default() -> Self {
        let (classes, checks) = (vec![Class::Code; K::ALL.len()], vec![None; K::ALL.len()]);
        Lexicon { classes, checks, edition: Edition::default() }
            .whitespace([K::BYTE_ORDER_MARK])
            // Skipped text may hold comments, so a formatter must not drop it.
            .comments([K::SKIPPED])
    }
}

impl<K: Kind> Lexicon<K> {
    /// A lexicon with no trivia and no literals.
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares trivia that a formatter may rewrite: spaces, tabs and line ends.
    #[must_use]
    pub fn whitespace(self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.classify(kinds, Class::Whitespace)
    }

    /// Declares trivia that a formatter must keep.
    #[must_use]
    pub fn comments(self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.classify(kinds, Class::Comment)
    }

    /// Declares that the pattern of `kind` matches the opening quotes of a literal in `dialect`.
    /// They must be that dialect's own quotes.
    ///
    /// The whole literal becomes one token of that kind. If it has interpolations, it becomes a
    /// `TemplateHead`, any `TemplateMiddle`s and a `TemplateTail`, with ordinary tokens between.
    #[must_use]
    pub fn literal(self, kind: K, dialect: Dialect) -> Self {
        self.classify([kind], Class::Literal(dialect))
    }

    /// Picks the rules for literals. The default is [`Edition::Current`].
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Lexicon { edition, ..self }
    }

    /// Has `check` look at each token of `kind`, with the whole source, and reports what it
    /// finds. This is the place for an unclosed comment, say.
    #[must_use]
    pub fn check(mut self, kind: K, check: fn(&str, Token<'_, K>) -> Option<Diagnostic>) -> Self {
        self.checks[kind.index()] = Some(check);
        self
    }

    /// Splits `source` into tokens, of which no byte is left out.
    pub fn lex<'s>(&self, source: &'s str) -> Tokens<'s, K> {
        crate::driver::lex(self, source, &Default::default)
    }

    /// [`lex`](Self::lex), starting from these logos `extras`.
    pub fn lex_with<'s>(&self, source: &'s str, extras: <K as Logos<'s>>::Extras) -> Tokens<'s, K>
    where
        <K as Logos<'s>>::Extras: Clone,
    {
        crate::driver::lex(self, source, &|| extras.clone())
    }

    fn classify(mut self, kinds: impl IntoIterator<Item = K>, class: Class) -> Self {
        for kind in kinds {
            self.classes[kind.index()] = class;
        }
        self
    }
}
