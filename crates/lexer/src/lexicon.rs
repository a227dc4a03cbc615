use logos::Logos;
use shiner_diagnostics::Diagnostic;
use shiner_strings::{Dialect, Edition};

use crate::retag::Retag;
use crate::{Kind, Neighbours, NestedComment, Token, Tokens};

/// Whether a kind is code or trivia.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Code,
    Whitespace,
    Comment,
}

/// What finds the end of a token of some kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    Logos,
    Literals(Vec<Dialect>),
    Comment(NestedComment),
}

type Check<K> = fn(&str, Token<'_, K>) -> Option<Diagnostic>;

/// Says which kinds of a logos enum are trivia and which begin string literals.
/// See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct Lexicon<K> {
    pub(crate) classes: Vec<Class>,
    pub(crate) readers: Vec<Reader>,
    /// For each kind, whether brackets in its text are ignored inside an interpolation.
    pub(crate) opaque: Vec<bool>,
    pub(crate) checks: Vec<Option<Check<K>>>,
    /// The rules for each kind; empty if there are none at all.
    pub(crate) retags: Vec<Vec<Retag<K>>>,
    pub(crate) edition: Edition,
}

impl<K: Kind> Default for Lexicon<K> {
    fn default() -> Self {
        let (classes, checks) = (vec![Class::Code; K::ALL.len()], vec![None; K::ALL.len()]);
        let (readers, opaque) = (vec![Reader::Logos; K::ALL.len()], vec![false; K::ALL.len()]);
        Lexicon {
            classes,
            readers,
            opaque,
            checks,
            retags: Vec::new(),
            edition: Edition::default(),
        }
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
    /// They must be that dialect's own quotes, with any prefix. A kind can have one built-in dialect,
    /// or any number from a [`Form`](shiner_strings::Form): the longest opening decides.
    ///
    /// The whole literal becomes one token of that kind. If it has interpolations, it becomes a
    /// `TemplateHead`, any `TemplateMiddle`s and a `TemplateTail`, with ordinary tokens between.
    #[must_use]
    pub fn literal(mut self, kind: K, dialect: Dialect) -> Self {
        let mut dialects = match std::mem::replace(&mut self.readers[kind.index()], Reader::Logos) {
            Reader::Literals(earlier) => earlier,
            _ => Vec::new(),
        };
        dialects
            .retain(|earlier| *earlier != dialect && (earlier.is_custom() || dialect.is_custom()));
        dialects.push(dialect);
        self.classes[kind.index()] = Class::Code;
        self.readers[kind.index()] = Reader::Literals(dialects);
        self
    }

    /// Declares that the pattern of `kind` matches `open`, which begins a comment that nests. The
    /// whole comment becomes one token of that kind.
    #[must_use]
    pub fn nested_comment(mut self, kind: K, open: &'static str, close: &'static str) -> Self {
        self.readers[kind.index()] = Reader::Comment(NestedComment::new(open, close));
        self.comments([kind])
    }

    /// Declares that tokens of these kinds open and close nothing inside an interpolation, as with
    /// Ruby's character `?{`. Otherwise a token such as `#{`, which begins or ends with a bracket
    /// and has no quote or backslash, counts as that bracket.
    #[must_use]
    pub fn opaque(mut self, kinds: impl IntoIterator<Item = K>) -> Self {
        for kind in kinds {
            self.opaque[kind.index()] = true;
        }
        self
    }

    /// Picks the rules for literals. The default is [`Edition::Current`].
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Lexicon { edition, ..self }
    }

    /// Has `check` look at each token of `kind`, with the whole source, and reports what it
    /// finds. A callback can also fail with a [`LexError`](crate::LexError).
    #[must_use]
    pub fn check(mut self, kind: K, check: fn(&str, Token<'_, K>) -> Option<Diagnostic>) -> Self {
        self.checks[kind.index()] = Some(check);
        self
    }

    /// Has `rule` give each token of these `kinds` its final kind, from its [`Neighbours`]. It runs
    /// in source order, after lexing and before layout. Of several rules for one kind, the first
    /// that changes it wins.
    ///
    /// ```
    /// # use shiner_lexer::{Lexicon, kinds};
    /// kinds! {
    ///     enum Token { #[regex("[a-z]+")] Name, #[token("where")] Where, #[token(".")] Dot }
    /// }
    /// let lexicon = Lexicon::new().retag([Token::Where], |at| match at.before(1) {
    ///     Some(before) if before.kind() == Token::Dot => Token::Name,
    ///     _ => at.token().kind(),
    /// });
    /// assert_eq!(lexicon.lex("r.where").kinds(), [Token::Name, Token::Dot, Token::Name]);
    /// ```
    #[must_use]
    pub fn retag(
        mut self,
        kinds: impl IntoIterator<Item = K>,
        rule: fn(&Neighbours<'_, '_, K>) -> K,
    ) -> Self {
        self.retags.resize(K::ALL.len(), Vec::new());
        for kind in kinds {
            self.retags[kind.index()].push(rule);
        }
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

    /// Every declared dialect.
    pub(crate) fn dialects(&self) -> impl Iterator<Item = Dialect> {
        let lists = self.readers.iter().filter_map(|reader| match reader {
            Reader::Literals(dialects) => Some(dialects),
            _ => None,
        });
        lists.flatten().copied()
    }

    fn classify(mut self, kinds: impl IntoIterator<Item = K>, class: Class) -> Self {
        for kind in kinds {
            self.classes[kind.index()] = class;
            let reader = &mut self.readers[kind.index()];
            if !matches!((class, &reader), (Class::Comment, Reader::Comment(_))) {
                *reader = Reader::Logos;
            }
        }
        self
    }
}
