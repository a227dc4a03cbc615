//! The parser kit's place in the tokens. It is shared with `shiner-syntax`, and is not public API.
//!
//! A cursor reads finished layout, or else runs layout one token ahead of the parser, so that the
//! parser can still steer it.

mod lookahead;
mod steered;

use std::ops::Range;

use shiner_lexer::{Kind, Token};

pub use crate::broken_items::{BrokenItem, Missing};
use crate::{BlockRules, Discipline, Layout, Role, Shined, Stream, roles};
use steered::Steered;

/// Tokens with their roles, trivia and virtual tokens included. An index is a place in these lists.
#[derive(Debug)]
struct TokenList<K> {
    kinds: Vec<K>,
    /// One more than there are tokens. Empty for finished layout, which has them already.
    offsets: Vec<u32>,
    roles: Vec<Role>,
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each parse")]
enum Input<'s, K> {
    Finished(Shined<'s, K>),
    Steered(Steered<'s, K>),
}

/// A place in the shined tokens, which moves forward over trivia.
#[derive(Debug)]
pub struct Cursor<'s, K> {
    source: &'s str,
    input: Input<'s, K>,
    /// All the tokens if layout is finished. While it is steered, those up to the next one.
    list: TokenList<K>,
    /// The index of the next token that is not trivia, and that token's kind.
    next: usize,
    next_kind: Option<K>,
    /// The index after the last token taken.
    taken: usize,
    /// How many blocks and pairs have been opened and not closed.
    depth: usize,
    /// The kind that the parser does not see.
    passed_over: Option<K>,
    /// The indices of the tokens to which the parser has given another kind.
    retagged: Vec<usize>,
    /// The offset at which the parse-error rule last ended a block.
    closed_by_parser: Option<usize>,
}

impl<'s, K: Kind> Cursor<'s, K> {
    /// Reads tokens whose layout is done.
    pub fn over(shined: Shined<'s, K>) -> Self {
        let list = TokenList {
            kinds: shined.kinds().to_vec(),
            offsets: Vec::new(),
            roles: shined.roles(),
        };
        Cursor::new(shined.source(), list, Input::Finished(shined))
    }

    /// Runs layout in step with the parser. Component layout cannot be steered, and is run at once.
    pub fn steering(stream: Stream<'s, K>) -> Self {
        if stream.pass.layout.discipline == Discipline::Component {
            return Cursor::over(stream.finish());
        }
        // With room for the virtual tokens of typical code.
        let room = stream.tokens().len() / 4 * 5 + 8;
        let mut list = TokenList {
            kinds: Vec::with_capacity(room),
            offsets: Vec::with_capacity(room),
            roles: Vec::with_capacity(room),
        };
        list.offsets.push(0);
        Cursor::new(stream.tokens().source(), list, Input::Steered(Steered::new(stream)))
    }

    fn new(source: &'s str, list: TokenList<K>, input: Input<'s, K>) -> Self {
        let mut cursor = Cursor {
            source,
            input,
            list,
            next: 0,
            next_kind: None,
            taken: 0,
            depth: 0,
            passed_over: None,
            retagged: Vec::new(),
            closed_by_parser: None,
        };
        cursor.find_next();
        cursor
    }

    /// All the tokens, and the items that hold an unmatched bracket. The cursor must be at the end.
    pub fn finish(self) -> (Shined<'s, K>, Vec<BrokenItem>) {
        let mut shined = match self.input {
            Input::Finished(shined) => shined,
            Input::Steered(steered) => steered.stream.finish(),
        };
        for index in self.retagged {
            shined.tokens.set_kind(index, self.list.kinds[index]);
        }
        let broken_items = std::mem::take(&mut shined.findings.broken_items);
        (shined, broken_items)
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// About how many tokens there will be.
    pub fn capacity(&self) -> usize {
        self.list.kinds.capacity()
    }

    /// The discipline of the layout.
    #[inline]
    pub fn discipline(&self) -> Discipline {
        self.layout().discipline
    }

    /// Whether any valid text in this layout begins with a block.
    pub fn may_begin_with_block(&self) -> bool {
        self.layout().may_begin_with_block()
    }

    /// The kind of the next token, or `None` at the end.
    #[inline]
    pub fn peek(&self) -> Option<K> {
        self.next_kind
    }

    /// The index of the next token.
    #[inline]
    pub fn index(&self) -> usize {
        self.next
    }

    /// The index after the last token taken.
    #[inline]
    pub fn taken(&self) -> usize {
        self.taken
    }

    /// How many blocks and pairs are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The bytes of the next token. At the end, the empty range after the last token.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span(self.next)
    }

    /// Where the last token taken ends. Taking a virtual token does not change it.
    #[inline]
    pub fn previous_end(&self) -> usize {
        self.offsets()[self.taken] as usize
    }

    /// The role of the token at `index`, if the cursor has reached it.
    #[inline]
    pub fn role_at(&self, index: usize) -> Option<Role> {
        self.list.roles.get(index).copied()
    }

    /// The bytes of the token at `index`, or the empty range after the last token taken.
    #[inline]
    pub fn span(&self, index: usize) -> Range<usize> {
        match self.offsets().get(index..index + 2) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => self.previous_end()..self.previous_end(),
        }
    }

    /// The token at `index`, which the cursor must have reached.
    #[inline]
    pub fn token(&self, index: usize) -> Token<'s, K> {
        let span = self.span(index);
        Token::new(self.list.kinds[index], span.start, &self.source[span])
    }

    /// Whether a line end comes before the next token.
    #[inline]
    pub fn at_line_start(&self) -> bool {
        has_line_end(self.source, self.previous_end()..self.offsets()[self.next] as usize)
    }

    /// Whether a line end comes before the token at `index`.
    pub fn begins_line(&self, index: usize) -> bool {
        let mut trivia = (0..index).rev().take_while(|&at| self.list.roles[at] == Role::Trivia);
        trivia.any(|at| has_line_end(self.source, self.span(at)))
    }

    /// Whether the next token begins a line that no line joiner or rule ties to the one above.
    pub fn at_unjoined_line(&self) -> bool {
        let layout = self.layout();
        let ends_line = |it: Token<'_, K>| layout.ends_line(it.kind(), it.text().as_bytes());
        let neighbours = self.previous_kind().zip(self.next_kind);
        (self.taken..self.next).any(|at| ends_line(self.token(at)))
            && !neighbours.is_some_and(|(above, below)| layout.continues(above, below))
    }

    /// Whether the last token taken is a virtual `}`.
    #[inline]
    pub fn follows_block(&self) -> bool {
        self.previous_kind() == Some(K::VIRTUAL_CLOSE)
    }

    /// Whether a block has just ended, and not by the parse-error rule.
    pub fn follows_dedent(&self) -> bool {
        self.follows_block() && self.closed_by_parser != Some(self.previous_end())
    }

    /// Whether the last token taken is a dedent that ends the item around its block.
    #[inline]
    pub fn follows_item_ending_dedent(&self) -> bool {
        self.follows_block()
            && self.next_kind.is_some_and(|next| {
                let taken = &self.list.kinds[..self.taken];
                self.layout().dedent_ends_item(taken, next, self.at_line_start())
            })
    }

    /// Whether the pair that begins at `index` has no closer. Steered layout has yet to find out,
    /// and answers by counting brackets.
    pub fn lacks_closer(&self, index: usize) -> bool {
        match (self.role_at(index), &self.input) {
            (Some(Role::PairOpen), Input::Steered(it)) => it.lacks_closer(self.offsets()[index]),
            (role, _) => role == Some(Role::Unmatched),
        }
    }

    /// Whether the next token is a closer that closes nothing.
    pub fn at_stray_closer(&self) -> bool {
        // Steered layout does not yet know that a token it has just reached is an unclosed opener.
        let is_closer =
            |kind| self.is_steered() || roles::default_role(self.layout(), kind) == Role::PairClose;
        self.role_at(self.next) == Some(Role::Unmatched) && self.next_kind.is_some_and(is_closer)
    }

    /// Takes the next token, if there is one.
    #[inline]
    pub fn bump(&mut self) {
        if self.step_over() {
            self.find_next();
        }
    }

    /// Gives the next token another kind. Returns false, and does not, if that would change its role.
    pub fn retag(&mut self, kind: K) -> bool {
        let Some(old) = self.next_kind.filter(|&old| old != kind) else { return true };
        let is_plain =
            [old, kind].iter().all(|&it| roles::default_role(self.layout(), it) == Role::Plain);
        if is_plain {
            self.list.kinds[self.next] = kind;
            self.retagged.push(self.next);
        }
        is_plain
    }

    /// From now on, takes each token of this kind as it comes.
    pub fn pass_over(&mut self, kind: K) {
        self.passed_over = Some(kind);
        self.take_passed_over();
    }

    /// Whether layout can still be steered.
    #[inline]
    pub fn is_steered(&self) -> bool {
        matches!(self.input, Input::Steered(_))
    }

    /// Takes the next token as an opener; see [`Stream::open_block`].
    pub fn open_block(&mut self, rules: BlockRules) {
        if !self.step_over() {
            return;
        }
        if let Input::Steered(steered) = &mut self.input {
            steered.take();
            steered.stream.open_block(rules);
        }
        self.find_next();
    }

    /// Makes the innermost block's virtual `}` the next token; see [`Stream::close_block`].
    pub fn close_block(&mut self) -> bool {
        let at = self.previous_end();
        let closes = self.steer(Stream::end_block);
        if closes {
            self.closed_by_parser = Some(at);
        }
        closes
    }

    /// Leaves out the next token if it is a virtual `;`; see [`Stream::drop_separator`].
    pub fn drop_separator(&mut self) -> bool {
        self.steer(Stream::drop_separator)
    }

    /// Asks layout for a `change`. If it is made, the next token is another one.
    fn steer(&mut self, change: impl FnOnce(&mut Stream<'s, K>) -> bool) -> bool {
        let Input::Steered(steered) = &mut self.input else { return false };
        let is_made = change(&mut steered.stream);
        if is_made {
            steered.forget_next();
            self.list.truncate(self.taken);
            self.next = self.taken;
            self.find_next();
        }
        is_made
    }

    #[inline]
    fn layout(&self) -> &Layout<K> {
        match &self.input {
            Input::Finished(shined) => &shined.layout,
            Input::Steered(steered) => &steered.stream.pass.layout,
        }
    }

    #[inline]
    fn offsets(&self) -> &[u32] {
        match &self.input {
            Input::Finished(shined) => shined.offsets(),
            Input::Steered(_) => &self.list.offsets,
        }
    }

    #[inline]
    fn previous_kind(&self) -> Option<K> {
        self.taken.checked_sub(1).map(|at| self.list.kinds[at])
    }

    /// Moves past the next token, and returns whether there was one.
    #[inline]
    fn step_over(&mut self) -> bool {
        let Some(role) = self.role_at(self.next) else { return false };
        self.depth += usize::from(matches!(role, Role::BlockOpen | Role::PairOpen));
        self.depth -= usize::from(matches!(role, Role::BlockClose | Role::PairClose));
        self.next += 1;
        self.taken = self.next;
        true
    }

    #[inline]
    fn find_next(&mut self) {
        self.skip_trivia();
        if self.next_kind == self.passed_over {
            self.take_passed_over();
        }
    }

    #[cold]
    fn take_passed_over(&mut self) {
        while self.next_kind.is_some() && self.next_kind == self.passed_over {
            self.step_over();
            self.skip_trivia();
        }
    }

    #[inline]
    fn skip_trivia(&mut self) {
        while self.role_at(self.next) == Some(Role::Trivia) {
            self.next += 1;
        }
        if self.next == self.list.kinds.len() {
            self.run_layout();
        }
        self.next_kind = self.list.kinds.get(self.next).copied();
    }

    /// Out of line, so that a grammar over finished layout does not carry it at each `bump`.
    #[inline(never)]
    fn run_layout(&mut self) {
        if let Input::Steered(steered) = &mut self.input {
            self.next = steered.add_next(&mut self.list, &mut self.depth);
        }
    }
}

impl<K> TokenList<K> {
    #[inline]
    fn truncate(&mut self, length: usize) {
        self.kinds.truncate(length);
        self.roles.truncate(length);
        self.offsets.truncate(length + 1);
    }
}

#[inline]
fn has_line_end(source: &str, bytes: Range<usize>) -> bool {
    source.as_bytes()[bytes].iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}
