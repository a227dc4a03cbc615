//! The parser kit: a cursor over shined tokens that reports each node as a kind and a range of tokens.

mod items;
mod problems;

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_layout::{Role, Shined};
use shiner_lexer::{Kind, MAX_NESTING, TOO_DEEP, Token, too_deep};

use crate::Parse;
use crate::tree::TreeBuilder;
use items::Item;

/// Where a node will start; see [`Parser::start`].
///
/// It is `Copy`: finishing it again wraps the earlier node, which is how `a + b + c` leans left.
#[derive(Clone, Copy, Debug)]
#[must_use = "a marker makes a node only when it is finished"]
pub struct Marker(u32);

/// What a recursive-descent grammar is written against. It skips trivia, and recovers at the end
/// of each item, so that one mistake gives one error.
///
/// ```
/// use shiner_layout::{KeywordRules, Layout};
/// use shiner_lexer::{Lexicon, kinds};
/// use shiner_syntax::Parser;
///
/// kinds! {
///     enum Kind {
///         #[regex(r"\s+")] Space,
///         #[regex("[a-z]+")] Word,
///         #[token("=")] Equals,
///         Setting,
///     }
/// }
///
/// fn setting(p: &mut Parser<Kind>) {
///     let node = p.start();
///     p.expect(Kind::Word, "a name");
///     p.expect(Kind::Equals, "`=`");
///     p.expect(Kind::Word, "a value");
///     p.finish(node, Kind::Setting);
/// }
///
/// let tokens = Lexicon::new().whitespace([Kind::Space]).lex("a = b\nc d\ne = f\n");
/// let shined = Layout::keyword(KeywordRules::new([]).top_level_block()).shine(tokens);
/// let parse = Parser::run(shined, |p| p.block(setting));
///
/// assert_eq!(parse.diagnostics().len(), 1);
/// assert_eq!(parse.diagnostics()[0].message(), "expected `=`, found `d`");
/// assert_eq!(parse.root().descendants().filter(|n| n.kind() == Kind::Setting).count(), 3);
/// ```
#[derive(Debug)]
pub struct Parser<'s, K> {
    shined: Shined<'s, K>,
    roles: Vec<Role>,
    /// The index of the next token that is not trivia, and that token's kind.
    next: usize,
    next_kind: Option<K>,
    /// The index after the last token taken.
    taken: usize,
    /// How many blocks and pairs have been opened and not closed.
    depth: usize,
    recursion: usize,
    item: Item,
    /// The open of the block that was closed last.
    last_block: Option<usize>,
    /// Where the errors of earlier stages start, in order.
    earlier_errors: Vec<usize>,
    is_too_deep: bool,
    builder: TreeBuilder<K>,
    diagnostics: Vec<Diagnostic>,
}

impl<'s, K: Kind> Parser<'s, K> {
    /// Runs `grammar` and builds the tree. Any tokens that it leaves are an error.
    pub fn run(shined: Shined<'s, K>, grammar: impl FnOnce(&mut Self)) -> Parse<'s, K> {
        let errors = shined.diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
        let mut parser = Parser {
            roles: shined.roles(),
            earlier_errors: errors.map(|error| error.range().start).collect(),
            is_too_deep: shined.diagnostics().iter().any(|earlier| earlier.code() == TOO_DEEP),
            builder: TreeBuilder::for_tokens(shined.len()),
            shined,
            next: 0,
            next_kind: None,
            taken: 0,
            depth: 0,
            recursion: 0,
            item: Item::default(),
            last_block: None,
            diagnostics: Vec::new(),
        };
        parser.skip_trivia();
        grammar(&mut parser);
        if parser.peek().is_some() {
            parser.expected("the end of the file");
            parser.skip_all();
        }
        let Parser { mut shined, builder, diagnostics, .. } = parser;
        shined.report(diagnostics);
        Parse::new(shined, builder)
    }

    /// The kind of the next token, or `None` at the end.
    #[inline]
    pub fn peek(&self) -> Option<K> {
        self.next_kind
    }

    /// Whether the next token is of this kind.
    #[inline]
    pub fn at(&self, kind: K) -> bool {
        self.next_kind == Some(kind)
    }

    /// The role of the next token.
    #[inline]
    pub fn role(&self) -> Option<Role> {
        self.roles.get(self.next).copied()
    }

    /// The text of the next token.
    #[inline]
    pub fn text(&self) -> &'s str {
        &self.shined.source()[self.range()]
    }

    /// The bytes of the next token. At the end, the empty range after the last token.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        match self.next_kind {
            Some(_) => self.offset(self.next)..self.offset(self.next + 1),
            None => self.previous_end()..self.previous_end(),
        }
    }

    /// Where the last token taken ends.
    #[inline]
    pub fn previous_end(&self) -> usize {
        self.offset(self.taken)
    }

    /// Whether a line end comes before the next token.
    #[inline]
    pub fn at_line_start(&self) -> bool {
        self.has_line_end(self.taken..self.next)
    }

    /// The kinds of the tokens to come, beginning with the next.
    #[inline]
    pub fn lookahead(&self) -> impl Iterator<Item = K> {
        let rest = self.shined.kinds()[self.next..].iter().zip(&self.roles[self.next..]);
        rest.filter(|(_, role)| **role != Role::Trivia).map(|(kind, _)| *kind)
    }

    /// The kinds and roles of the tokens to come, as far as the end of the next one's line.
    pub fn rest_of_line(&self) -> impl Iterator<Item = (K, Role)> {
        (self.next..self.roles.len())
            .take_while(|&at| self.roles[at] != Role::Trivia || !self.has_line_end(at..at + 1))
            .filter(|&at| self.roles[at] != Role::Trivia)
            .map(|at| (self.shined.kinds()[at], self.roles[at]))
    }

    /// Takes the next token, if there is one.
    #[inline]
    pub fn bump(&mut self) {
        let Some(role) = self.role() else { return };
        self.depth += usize::from(matches!(role, Role::BlockOpen | Role::PairOpen));
        self.depth -= usize::from(matches!(role, Role::BlockClose | Role::PairClose));
        self.next += 1;
        self.taken = self.next;
        self.skip_trivia();
    }

    /// Takes the next token if it is of this kind.
    #[inline]
    pub fn eat(&mut self, kind: K) -> bool {
        let is_at = self.at(kind);
        if is_at {
            self.bump();
        }
        is_at
    }

    /// Takes the next token if it is of this kind, or else says that `what` was
    /// [`expected`](Self::expected).
    #[inline]
    pub fn expect(&mut self, kind: K, what: &str) -> bool {
        let is_at = self.eat(kind);
        if !is_at {
            self.expected(what);
        }
        is_at
    }

    /// Marks the next token as the start of a node.
    #[inline]
    pub fn start(&self) -> Marker {
        Marker(self.next as u32)
    }

    /// Makes a node of the tokens taken since `marker`, if there are any.
    #[inline]
    pub fn finish(&mut self, marker: Marker, kind: K) {
        let (first, end) = (marker.0, self.taken as u32);
        if first < end {
            self.builder.node(&self.shined, kind, first..end);
        }
    }

    /// The tokens taken since `marker`, without trivia.
    pub fn taken_since(&self, marker: Marker) -> impl Iterator<Item = Token<'s, K>> {
        let indices = (marker.0 as usize..self.taken).filter(|&at| self.roles[at] != Role::Trivia);
        indices.filter_map(|at| self.shined.get(at))
    }

    /// Runs a `rule` that may come back to itself. Beyond [`MAX_NESTING`] levels it reports an
    /// error and skips the rest of the text, so that no input overflows the stack.
    /// [`block`](Self::block) does this itself.
    #[inline]
    pub fn nested(&mut self, rule: impl FnOnce(&mut Self)) {
        if self.recursion == MAX_NESTING {
            return self.refuse_nesting();
        }
        self.recursion += 1;
        rule(self);
        self.recursion -= 1;
    }

    #[cold]
    fn refuse_nesting(&mut self) {
        if !std::mem::replace(&mut self.is_too_deep, true) {
            self.diagnostics.push(too_deep(self.range(), MAX_NESTING));
        }
        self.skip_all();
    }

    fn skip_all(&mut self) {
        let skipped = self.start();
        while self.peek().is_some() {
            self.bump();
        }
        self.finish(skipped, K::ERROR);
    }

    #[inline]
    fn skip_trivia(&mut self) {
        while self.role() == Some(Role::Trivia) {
            self.next += 1;
        }
        self.next_kind = self.shined.kinds().get(self.next).copied();
    }

    #[inline]
    fn offset(&self, index: usize) -> usize {
        self.shined.offsets()[index] as usize
    }

    #[inline]
    fn has_line_end(&self, tokens: Range<usize>) -> bool {
        let text =
            &self.shined.source().as_bytes()[self.offset(tokens.start)..self.offset(tokens.end)];
        text.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
    }
}
