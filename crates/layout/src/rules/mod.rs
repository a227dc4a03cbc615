//! What a language declares about its layout.

pub(crate) mod flag;
mod options;
mod queries;
mod rule;
mod validation;

use shiner_lexer::Kind;

use flag::{Flags, MidLine};
use options::Checks;
pub use options::{BlockRules, Braces, ComponentRules, DeeperLines, KeywordRules};
pub use rule::Rule;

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

/// A language's layout: a discipline, and the tokens that play a part in it.
/// See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct Layout<K> {
    pub(crate) discipline: Discipline,
    flags: Vec<Flags>,
    /// For each kind, a summary of its flags.
    pub(crate) mid_line: Vec<MidLine>,
    /// For each kind that opens a pair: its closer, and the closer's text.
    pub(crate) closers: Vec<Option<(K, &'static str)>>,
    /// Each rule that was given, with the kind that has it.
    rules: Vec<(Rule<K>, K)>,
    pub(crate) braces: Option<(K, Braces)>,
    pub(crate) tab_stop: Option<u8>,
    pub(crate) top_level_block: bool,
    pub(crate) checks: Checks,
    pub(crate) deeper_lines: DeeperLines,
}

impl<K: Kind> Layout<K> {
    /// As in Haskell and Agda: a keyword opens a block, and the lines aligned with the block's
    /// first token are its items.
    pub fn keyword(rules: KeywordRules<K>) -> Self {
        let KeywordRules { openers, braces, top_level_block, checks } = rules;
        Layout { braces, top_level_block, checks, ..Layout::new(Discipline::Keyword) }
            .flag(openers, flag::OPENER)
    }

    /// As in Epigram and outlines: a component is a header, and a block of the deeper components
    /// below it. Each pair of brackets holds a document of its own.
    pub fn component(rules: ComponentRules<K>) -> Self {
        let ComponentRules { whole_headers, starters, braces, continued_headers } = rules;
        let braces = braces.map(|open| (open, Braces::Free));
        let deeper_lines =
            if continued_headers { DeeperLines::Continue } else { DeeperLines::OpenBlock };
        Layout { braces, deeper_lines, ..Layout::new(Discipline::Component) }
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
    /// `spelling`. Several openers may share a closer, but an opener has only the closer that it
    /// was given last. The two may be one kind, as backticks are. A kind may also close one pair
    /// and open another, as `then` does.
    #[must_use]
    pub fn pair(mut self, open: K, close: K, spelling: &'static str) -> Self {
        self.closers[open.index()] = Some((close, spelling));
        self.flag([open], flag::OPENS_PAIR).flag([close], flag::CLOSES_PAIR)
    }

    /// Gives each of `kinds` a further part in layout.
    #[must_use]
    pub fn rule(mut self, rule: Rule<K>, kinds: impl IntoIterator<Item = K>) -> Self {
        for kind in kinds {
            self = self.flag([kind], rule.definition().flags);
            if !self.rules.contains(&(rule, kind)) {
                self.rules.push((rule, kind));
            }
        }
        self
    }

    /// Says what a line does that is deeper than its block. Koka is keyword layout in which it opens
    /// a block, and Nim is offside layout in which it continues the line above.
    #[must_use]
    pub fn deeper_lines(self, effect: DeeperLines) -> Self {
        Layout { deeper_lines: effect, ..self }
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

    fn new(discipline: Discipline) -> Self {
        let plain = Layout {
            discipline,
            flags: vec![0; K::ALL.len()],
            mid_line: vec![MidLine::Inert; K::ALL.len()],
            closers: vec![None; K::ALL.len()],
            rules: Vec::new(),
            braces: None,
            tab_stop: None,
            top_level_block: false,
            checks: Checks::default(),
            deeper_lines: match discipline {
                Discipline::Keyword => DeeperLines::Continue,
                Discipline::Component | Discipline::Offside => DeeperLines::OpenBlock,
            },
        };
        // An interpolation is a pair; `TEMPLATE_MIDDLE` closes one and opens the next.
        plain
            .pair(K::TEMPLATE_HEAD, K::TEMPLATE_TAIL, "}")
            .pair(K::TEMPLATE_MIDDLE, K::TEMPLATE_TAIL, "}")
            .flag([K::TEMPLATE_MIDDLE], flag::CLOSES_PAIR)
    }

    pub(crate) fn flag(mut self, kinds: impl IntoIterator<Item = K>, flag: Flags) -> Self {
        for kind in kinds {
            self.flags[kind.index()] |= flag;
            self.mid_line[kind.index()] = MidLine::of(self.flags[kind.index()]);
        }
        self
    }

    #[inline]
    pub(crate) fn has(&self, kind: K, flag: Flags) -> bool {
        self.flags[kind.index()] & flag != 0
    }

    pub(crate) fn is_brace(&self, kind: K) -> bool {
        self.braces.is_some_and(|(open, _)| open == kind) || self.has(kind, flag::HOLDS_ITEMS)
    }

    /// Whether the blocks outside the pair that `kind` opens do not apply inside it.
    #[inline]
    pub(crate) fn suspends(&self, kind: K) -> bool {
        self.braces == Some((kind, Braces::Free))
            || self.has(kind, flag::SUSPENDS)
            || self.discipline == Discipline::Offside
    }

    /// How the token is written that begins the pair, or the chain of pairs, that `closer` ends.
    pub(crate) fn opener_spelling(&self, closer: K) -> Option<&'static str> {
        let closes = |open: K, close| self.closers[open.index()].is_some_and(|(it, _)| it == close);
        let opener =
            |&close: &K| K::ALL.iter().copied().find(|&open| open != close && closes(open, close));
        // The limit is for a declaration whose pairs form a ring.
        std::iter::successors(opener(&closer), opener).take(K::ALL.len()).last()?.spelling()
    }

    /// Whether both halves of a pair are of this kind.
    #[inline]
    pub(crate) fn closes_itself(&self, kind: K) -> bool {
        self.closers[kind.index()].is_some_and(|(closer, _)| closer == kind)
    }

    /// Whether this trivia holds a line end that counts. One in a joiner does not.
    #[inline]
    pub(crate) fn ends_line(&self, kind: K, text: &[u8]) -> bool {
        !self.has(kind, flag::JOINER) && text.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// Whether a rule joins a line that begins with `below` to one that ends with `above`.
    #[inline]
    pub(crate) fn continues(&self, above: K, below: K) -> bool {
        self.has(above, flag::CONTINUES_BELOW) || self.has(below, flag::CONTINUES_ABOVE)
    }

    /// Whether any valid text in this layout begins with a block.
    pub(crate) fn may_begin_with_block(&self) -> bool {
        self.top_level_block || K::ALL.iter().any(|&kind| self.has(kind, flag::HOLDS_ITEMS))
    }

    /// Whether the last of `before` is a virtual `}` that also ends the item around its block.
    /// Offside layout puts no separator after a dedent, so a line that begins with `next` starts an
    /// item there unless a rule continues it.
    pub(crate) fn dedent_ends_item(&self, before: &[K], next: K, begins_line: bool) -> bool {
        let last_written = || before.iter().rfind(|kind| kind.virtual_text().is_none());
        self.discipline == Discipline::Offside
            && before.last() == Some(&K::VIRTUAL_CLOSE)
            && begins_line
            && !last_written().is_some_and(|&above| self.continues(above, next))
    }

    /// Whether `first` can begin an item of a block that is level with its `opener`'s line.
    pub(crate) fn is_level_item(&self, opener: K, first: K) -> bool {
        self.has(opener, flag::LEVEL_OPENER)
            && self.rules.contains(&(Rule::OpensLevelBlockOf(first), opener))
    }
}
