//! The options of each discipline.

use shiner_lexer::Kind;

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

/// What a line does that is deeper than its block; see
/// [`Layout::deeper_lines`](crate::Layout::deeper_lines).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeeperLines {
    /// It opens a block, unless a rule joins it to the line above. This is the default of offside
    /// and component layout.
    OpenBlock,
    /// It continues the line above and sets no margin, unless it follows an opener. This is the
    /// default of keyword layout. In component layout it is [`ComponentRules::continued_headers`].
    Continue,
}

/// How one implicit block behaves; see [`Stream::open_block`](crate::Stream::open_block).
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

/// What keyword layout refuses only if the language asks it to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Checks {
    pub indented_closers: bool,
    pub aligned_dedents: bool,
    pub nonempty_blocks: bool,
}

/// The options of [`Layout::keyword`](crate::Layout::keyword).
#[derive(Clone, Debug)]
pub struct KeywordRules<K> {
    pub(super) openers: Vec<K>,
    pub(super) braces: Option<(K, Braces)>,
    pub(super) top_level_block: bool,
    pub(super) checks: Checks,
}

impl<K: Kind> KeywordRules<K> {
    /// A block opens after each of `openers`, at the indent of the next token.
    pub fn new(openers: impl IntoIterator<Item = K>) -> Self {
        let openers = openers.into_iter().collect();
        KeywordRules { openers, braces: None, top_level_block: false, checks: Checks::default() }
    }

    /// Makes the whole text one block.
    #[must_use]
    pub fn top_level_block(self) -> Self {
        KeywordRules { top_level_block: true, ..self }
    }

    /// Lets an author write a block as the [pair](crate::Layout::pair) that begins with `open`.
    #[must_use]
    pub fn braces(self, open: K, effect: Braces) -> Self {
        KeywordRules { braces: Some((open, effect)), ..self }
    }

    /// Makes it an error for a closing bracket to begin a line at the margin of its block.
    #[must_use]
    pub fn indented_closers(self) -> Self {
        KeywordRules { checks: Checks { indented_closers: true, ..self.checks }, ..self }
    }

    /// Makes it an error (E0305) for a line to leave a block and line up with no outer one, as it
    /// is in offside layout. A line that a rule continues, or that is inside brackets, still may.
    #[must_use]
    pub fn aligned_dedents(self) -> Self {
        KeywordRules { checks: Checks { aligned_dedents: true, ..self.checks }, ..self }
    }

    /// Makes it an error (E0309) for an opener to have no block. Written braces may still be empty.
    #[must_use]
    pub fn nonempty_blocks(self) -> Self {
        KeywordRules { checks: Checks { nonempty_blocks: true, ..self.checks }, ..self }
    }
}

/// The options of [`Layout::component`](crate::Layout::component).
#[derive(Clone, Debug)]
pub struct ComponentRules<K> {
    pub(super) whole_headers: Vec<K>,
    pub(super) starters: Vec<K>,
    pub(super) braces: Option<K>,
    pub(super) continued_headers: bool,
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

    /// Makes the [pair](crate::Layout::pair) that begins with `open` a component's block when it ends
    /// the header.
    #[must_use]
    pub fn braces(self, open: K) -> Self {
        ComponentRules { braces: Some(open), ..self }
    }
}
