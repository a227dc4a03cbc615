//! What a language declares about its layout.

use shiner_lexer::{Kind, Tokens};

use crate::{Shined, Stream};

/// The way in which indentation makes blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Discipline {
    /// [`Layout::keyword`], and [`Layout::none`].
    Keyword,
    /// [`Layout::component`].
    Component,
    /// [`Layout::offside`].
    Offside,
}

/// What written braces do in keyword layout. After an opener, they always hold its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Braces {
    /// If the block begins on a new line, the lines aligned with that one get a separator.
    /// Braces that follow no opener are ordinary brackets.
    Aligned,
    /// Layout is off between any braces, until an opener turns it on again.
    Free,
}

/// How one implicit block behaves; see [`Stream::open_block`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BlockRules {
    pub(crate) nondecreasing: bool,
    pub(crate) unseparated: bool,
}

impl BlockRules {
    /// The rules of any other block.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets the block open at the same indent as the one around it.
    #[must_use]
    pub fn nondecreasing(self) -> Self {
        BlockRules { nondecreasing: true, ..self }
    }

    /// Inserts no separators in the block.
    #[must_use]
    pub fn unseparated(self) -> Self {
        BlockRules { unseparated: true, ..self }
    }
}

/// The options of [`Layout::keyword`].
#[derive(Clone, Debug)]
pub struct KeywordRules<K> {
    openers: Vec<K>,
    braces: Option<(K, Braces)>,
    top_level_block: bool,
    indented_closers: bool,
}

impl<K: Kind> KeywordRules<K> {
    /// A block opens after each of `openers`, at the indent of the next token.
    pub fn new(openers: impl IntoIterator<Item = K>) -> Self {
        let openers = openers.into_iter().collect();
        KeywordRules { openers, braces: None, top_level_block: false, indented_closers: false }
    }

    /// Makes the whole text one block.
    #[must_use]
    pub fn top_level_block(self) -> Self {
        KeywordRules { top_level_block: true, ..self }
    }

    /// Lets an author write a block as the [pair](Layout::pair) that begins with `open`.
    #[must_use]
    pub fn braces(self, open: K, effect: Braces) -> Self {
        KeywordRules { braces: Some((open, effect)), ..self }
    }

    /// Makes it an error for a closing bracket to begin a line at the margin of its block.
    #[must_use]
    pub fn indented_closers(self) -> Self {
        KeywordRules { indented_closers: true, ..self }
    }
}

/// The options of [`Layout::component`].
#[derive(Clone, Debug)]
pub struct ComponentRules<K> {
    whole_headers: Vec<K>,
    starters: Vec<K>,
    braces: Option<K>,
    continued_headers: bool,
}

impl<K: Kind> Default for ComponentRules<K> {
    fn default() -> Self {
        let (whole_headers, starters) = (Vec::new(), Vec::new());
        ComponentRules { whole_headers, starters, braces: None, continued_headers: false }
    }
}

impl<K: Kind> ComponentRules<K> {
    /// The rules of an outline: each line is a component.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a deeper line continue a header, unless it begins with a starter or a whole header.
    #[must_use]
    pub fn continued_headers(self) -> Self {
        ComponentRules { continued_headers: true, ..self }
    }

    /// Tokens that start a component wherever they stand.
    #[must_use]
    pub fn starters(self, kinds: impl IntoIterator<Item = K>) -> Self {
        ComponentRules { starters: kinds.into_iter().collect(), ..self }
    }

    /// Starters that are a header on their own: what follows one starts its block.
    #[must_use]
    pub fn whole_headers(self, kinds: impl IntoIterator<Item = K>) -> Self {
        ComponentRules { whole_headers: kinds.into_iter().collect(), ..self }
    }

    /// Makes the [pair](Layout::pair) that begins with `open` a component's block when it ends
    /// the header.
    #[must_use]
    pub fn braces(self, open: K) -> Self {
        ComponentRules { braces: Some(open), ..self }
    }
}

/// What one kind means to layout, as bits.
pub(crate) mod flag {
    pub const TRIVIA: u8 = 1;
    pub const JOINER: u8 = 1 << 1;
    pub const OPENS_PAIR: u8 = 1 << 2;
    pub const CLOSES_PAIR: u8 = 1 << 3;
    pub const OPENER: u8 = 1 << 4;
    pub const STARTER: u8 = 1 << 5;
    pub const WHOLE_HEADER: u8 = 1 << 6;
    pub const SEPARATOR: u8 = 1 << 7;
}

/// A language's layout: a discipline, and the tokens that play a part in it.
/// See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct Layout<K> {
    pub(crate) discipline: Discipline,
    pub(crate) flags: Vec<u8>,
    /// For each kind that opens a pair: its closer, and how that is spelt.
    pub(crate) closers: Vec<Option<(K, &'static str)>>,
    pub(crate) braces: Option<(K, Braces)>,
    pub(crate) tab_stop: Option<u8>,
    pub(crate) top_level_block: bool,
    pub(crate) indented_closers: bool,
    pub(crate) continued_headers: bool,
}

impl<K: Kind> Layout<K> {
    /// As in Haskell and Agda: a keyword opens a block, and the lines aligned with the block's
    /// first token are its items.
    pub fn keyword(rules: KeywordRules<K>) -> Self {
        let KeywordRules { openers, braces, top_level_block, indented_closers } = rules;
        Layout { braces, top_level_block, indented_closers, ..Layout::new(Discipline::Keyword) }
            .flag(openers, flag::OPENER)
    }

    /// As in Epigram and outlines: a component is a header, and a block of the deeper components
    /// below it. Each pair of brackets holds a document of its own.
    pub fn component(rules: ComponentRules<K>) -> Self {
        let ComponentRules { whole_headers, starters, braces, continued_headers } = rules;
        let braces = braces.map(|open| (open, Braces::Free));
        Layout { braces, continued_headers, ..Layout::new(Discipline::Component) }
            .flag(starters, flag::STARTER)
            .flag(whole_headers, flag::STARTER | flag::WHOLE_HEADER)
    }

    /// As in Python: each logical line ends with a virtual separator, an indent is a virtual
    /// open and a dedent a virtual close. Layout is off inside brackets.
    pub fn offside() -> Self {
        Layout::new(Discipline::Offside)
    }

    /// No layout: brackets are matched, and nothing is inserted.
    pub fn none() -> Self {
        Layout::new(Discipline::Keyword)
    }

    /// Declares a pair, such as `(` and `)` or `let` and `in`. Messages call the closer by its
    /// `spelling`. `open` and `close` must differ. Several openers may share a closer, but an opener
    /// has only the closer that it was given last.
    #[must_use]
    pub fn pair(mut self, open: K, close: K, spelling: &'static str) -> Self {
        self.closers[open.index()] = Some((close, spelling));
        self.flag([open], flag::OPENS_PAIR).flag([close], flag::CLOSES_PAIR)
    }

    /// Declares the written `;`.
    #[must_use]
    pub fn separator(self, kind: K) -> Self {
        self.flag([kind], flag::SEPARATOR)
    }

    /// Declares trivia whose line ends do not count, such as a backslash and the line end after it.
    #[must_use]
    pub fn line_joiners(self, kinds: impl IntoIterator<Item = K>) -> Self {
        self.flag(kinds, flag::JOINER)
    }

    /// Compares columns, with a tab stop every `width`, in place of indents. Where another width
    /// would give other blocks, there is a warning.
    #[must_use]
    pub fn tab_stop(self, width: u8) -> Self {
        Layout { tab_stop: Some(width.max(1)), ..self }
    }

    /// Inserts the virtual tokens, and reports faults of indentation and brackets.
    pub fn shine<'s>(&self, tokens: Tokens<'s, K>) -> Shined<'s, K> {
        self.stream(tokens).finish()
    }

    /// [`shine`](Self::shine), one token at a time.
    pub fn stream<'s>(&self, tokens: Tokens<'s, K>) -> Stream<'s, K> {
        Stream::new(self.clone(), tokens)
    }

    fn new(discipline: Discipline) -> Self {
        let plain = Layout {
            discipline,
            flags: vec![0; K::ALL.len()],
            closers: vec![None; K::ALL.len()],
            braces: None,
            tab_stop: None,
            top_level_block: false,
            indented_closers: false,
            continued_headers: false,
        };
        // An interpolation is a pair; `TEMPLATE_MIDDLE` closes one and opens the next.
        plain
            .pair(K::TEMPLATE_HEAD, K::TEMPLATE_TAIL, "}")
            .pair(K::TEMPLATE_MIDDLE, K::TEMPLATE_TAIL, "}")
            .flag([K::TEMPLATE_MIDDLE], flag::CLOSES_PAIR)
    }

    pub(crate) fn flag(mut self, kinds: impl IntoIterator<Item = K>, flag: u8) -> Self {
        for kind in kinds {
            self.flags[kind.index()] |= flag;
        }
        self
    }

    #[inline]
    pub(crate) fn has(&self, kind: K, flag: u8) -> bool {
        self.flags[kind.index()] & flag != 0
    }

    pub(crate) fn is_brace(&self, kind: K) -> bool {
        self.braces.is_some_and(|(open, _)| open == kind)
    }
}
