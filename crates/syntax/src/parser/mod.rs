//! The parser kit: a cursor over shined tokens that reports each node as a kind and a range of tokens.

mod alignment;
mod expected;
mod items;
mod lists;
mod lookahead;
mod operators;
mod recovery;
mod steering;

use std::ops::Range;

use shiner_layout::cursor::Cursor;
use shiner_layout::{Role, Shined};
use shiner_lexer::{Kind, MAX_NESTING, Token, too_deep};

use crate::Parse;
use crate::tree::Node;
pub use lists::List;
pub use operators::Operator;
use recovery::Recovery;

/// Where a node will start; see [`Parser::start`].
///
/// It is `Copy`: finishing it again wraps the earlier node, which is how `a + b + c` leans left.
#[derive(Clone, Copy, Debug)]
#[must_use = "a marker makes a node only when it is finished"]
pub struct Marker(u32);

impl Marker {
    /// The index of the token that it marks.
    fn index(self) -> usize {
        self.0 as usize
    }
}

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
    cursor: Cursor<'s, K>,
    nodes: Vec<Node<K>>,
    /// How many calls of `nested` are running.
    recursion: usize,
    /// The operators that wait for their last operand, in all the running calls of `operators`.
    waiting: Vec<operators::Waiting<K>>,
    recovery: Recovery<K>,
}

impl<'s, K: Kind> Parser<'s, K> {
    /// Runs `grammar` on tokens whose layout is done. Any tokens that it leaves are an error.
    pub fn run(shined: Shined<'s, K>, grammar: impl FnOnce(&mut Self)) -> Parse<'s, K> {
        Self::run_on(Cursor::over(shined), grammar)
    }

    fn run_on(cursor: Cursor<'s, K>, grammar: impl FnOnce(&mut Self)) -> Parse<'s, K> {
        let mut parser = Parser {
            nodes: Vec::with_capacity(cursor.capacity()),
            cursor,
            recursion: 0,
            waiting: Vec::new(),
            recovery: Recovery::new(),
        };
        grammar(&mut parser);
        if parser.peek().is_some() {
            parser.expected("the end of the file");
            parser.skip_all();
        }
        Parse::new(parser.recovery.finish(parser.cursor), parser.nodes)
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'s str {
        self.cursor.source()
    }

    /// The kind of the next token, or `None` at the end.
    #[inline]
    pub fn peek(&self) -> Option<K> {
        self.cursor.peek()
    }

    /// Whether the next token is of this kind.
    #[inline]
    pub fn at(&self, kind: K) -> bool {
        self.peek() == Some(kind)
    }

    /// The role of the next token.
    #[inline]
    pub fn role(&self) -> Option<Role> {
        self.cursor.role_at(self.cursor.index())
    }

    /// The text of the next token.
    #[inline]
    pub fn text(&self) -> &'s str {
        &self.source()[self.range()]
    }

    /// The bytes of the next token. At the end, the empty range after the last token.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.cursor.range()
    }

    /// Where the last token taken ends.
    #[inline]
    pub fn previous_end(&self) -> usize {
        self.cursor.previous_end()
    }

    /// Whether a line end comes before the next token.
    #[inline]
    pub fn at_line_start(&self) -> bool {
        self.cursor.at_line_start()
    }

    /// From now on, takes each token of this kind as it comes, so that the grammar never sees it.
    /// It is for a token that counts for layout, and is otherwise a comment.
    pub fn pass_over(&mut self, kind: K) {
        self.cursor.pass_over(kind);
    }

    /// Takes the next token, if there is one.
    #[inline]
    pub fn bump(&mut self) {
        self.cursor.bump();
    }

    /// Takes the next token and gives it another kind, as for a word that is a keyword only here.
    /// Neither kind may be a bracket, a separator or trivia.
    #[inline]
    pub fn bump_as(&mut self, kind: K) {
        if !self.cursor.retag(kind) {
            self.blame_grammar(&format!(
                "`bump_as({kind:?})` would change a token's part in layout; use `Lexicon::retag`"
            ));
        }
        self.bump();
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
        Marker(self.cursor.index() as u32)
    }

    /// Makes a node of the tokens taken since `marker`, if there are any.
    #[inline]
    pub fn finish(&mut self, marker: Marker, kind: K) {
        let (first, end) = (marker.0, self.cursor.taken() as u32);
        if first < end {
            self.nodes.push(Node { kind, first, end });
        }
    }

    /// The tokens taken since `marker`, without trivia.
    pub fn taken_since(&self, marker: Marker) -> impl Iterator<Item = Token<'s, K>> {
        let is_code = |&at: &usize| self.cursor.role_at(at) != Some(Role::Trivia);
        (marker.index()..self.cursor.taken()).filter(is_code).map(|at| self.cursor.token(at))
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
        self.recovery.give_up(too_deep(self.range(), MAX_NESTING));
        self.skip_all();
    }
}
