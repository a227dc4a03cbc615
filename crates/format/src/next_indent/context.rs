//! The blocks and pairs that are open above a line.

use shiner_layout::{Discipline, Indent, Role, Shined};
use shiner_lexer::{Kind, Lexicon, Token};

use super::habits::Habits;
use super::level;
use super::line::{Line, Word, line_ends};
use crate::IndentUnit;

/// The text, a block that layout opened, or a pair.
pub(super) struct Frame<'s, K> {
    pub shape: Shape,
    /// The first half of a pair, or the token before a block.
    pub opener: Option<Token<'s, K>>,
    /// The token that sets its margin: its first, or the last that began both an item and a line.
    pub first: Option<Token<'s, K>>,
    /// The tokens of its last item, but for those in inner frames.
    pub item: Vec<Token<'s, K>>,
    /// Those of them that begin a continuation line.
    pub lines: Vec<Token<'s, K>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Text,
    Block,
    Pair,
    /// A pair that has no closer anywhere in the text.
    UnclosedPair,
}

impl<'s, K> Frame<'s, K> {
    fn new(shape: Shape, opener: Option<Token<'s, K>>) -> Self {
        Frame { shape, opener, first: None, item: Vec::new(), lines: Vec::new() }
    }

    pub fn is_pair(&self) -> bool {
        matches!(self.shape, Shape::Pair | Shape::UnclosedPair)
    }
}

pub(super) struct Context<'a, 's, K> {
    pub shined: &'a Shined<'s, K>,
    lexicon: Lexicon<K>,
    unit: IndentUnit,
    pub line: Line<'s>,
    /// From the outermost, which is the text and is never removed.
    pub frames: Vec<Frame<'s, K>>,
    pub habits: Habits<'s, K>,
    /// The last written token above the line.
    pub last: Token<'s, K>,
    pub last_role: Role,
    /// The virtual tokens after `last`.
    pub virtuals: Vec<K>,
}

impl<'a, 's, K: Kind> Context<'a, 's, K> {
    /// `None` if there is no code above `line`.
    pub fn above(
        shined: &'a Shined<'s, K>,
        lexicon: Lexicon<K>,
        unit: IndentUnit,
        line: Line<'s>,
    ) -> Option<Self> {
        let is_code = |it: Token<'_, K>| !it.is_virtual() && !shined.is_trivia(it.kind());
        let end = shined.iter().rposition(|it| it.range().start < line.start && is_code(it))?;
        let virtuals = shined.iter().skip(end + 1).take_while(Token::is_virtual);
        let roles = shined.roles();
        let mut context = Context {
            shined,
            lexicon,
            unit: level::of(shined, &roles).unwrap_or(unit),
            line,
            frames: vec![Frame::new(Shape::Text, None)],
            habits: Habits::default(),
            last: shined.get(end)?,
            last_role: roles[end],
            virtuals: virtuals.map(|it| it.kind()).collect(),
        };
        context.walk(shined.iter().zip(roles).take(end + 1).filter(|it| it.1 != Role::Trivia));
        Some(context)
    }

    fn walk(&mut self, tokens: impl Iterator<Item = (Token<'s, K>, Role)>) {
        let (mut previous, mut starts_item, mut was_nested) = (None::<Token<'s, K>>, true, false);
        for (token, role) in tokens {
            if token.kind() == K::VIRTUAL_OPEN {
                self.open_block(previous);
            } else if token.kind() == K::VIRTUAL_CLOSE {
                self.close_block();
            } else if !token.is_virtual() {
                let gap = previous
                    .map_or("\n", |it| &self.line.text[it.range().end..token.range().start]);
                if was_nested && Line::has_blank(gap) {
                    let ends_all = self.top() == self.outermost();
                    self.habits.blank_line_ends_all.record(ends_all);
                }
                self.take(token, role, line_ends(gap) > 0, starts_item);
                (previous, was_nested) = (Some(token), self.top() > self.outermost());
            }
            // Offside layout puts no separator after a dedent.
            let is_dedent = token.kind() == K::VIRTUAL_CLOSE && self.is(Discipline::Offside);
            starts_item = role == Role::Separator || is_dedent;
        }
    }

    fn open_block(&mut self, opener: Option<Token<'s, K>>) {
        // In `def f(a:`, the bracket ends with the header.
        if self.is(Discipline::Offside) {
            self.drop_unclosed_pairs();
        }
        self.frames.push(Frame::new(Shape::Block, opener));
    }

    fn close_block(&mut self) {
        if let Some(block) = self.frames.iter().rposition(|it| it.shape == Shape::Block) {
            self.end_item(block, true);
            self.frames.truncate(block);
        }
    }

    fn end_item(&mut self, at: usize, ends_block: bool) {
        let frame = &mut self.frames[at];
        if let Some(first) = frame.item.first() {
            self.habits.ends_block.entry(first.text()).or_default().record(ends_block);
        }
        frame.item.clear();
        frame.lines.clear();
    }

    fn drop_unclosed_pairs(&mut self) {
        while self.frames.pop_if(|it| it.shape == Shape::UnclosedPair).is_some() {}
    }

    /// Moves past a written token.
    fn take(&mut self, token: Token<'s, K>, role: Role, starts_line: bool, starts_item: bool) {
        let mut shape = Shape::Pair;
        match self.pair_closed_by(token.kind()).filter(|_| role != Role::Unmatched) {
            Some(pair) => {
                shape = self.frames[pair].shape;
                self.frames.truncate(pair);
                // Only a token such as `then` goes on to open another pair.
                if role != Role::Plain {
                    return;
                }
            }
            None => {
                self.add(token, starts_line, starts_item);
                if !matches!(role, Role::PairOpen | Role::BlockOpen) {
                    shape = Shape::UnclosedPair;
                }
            }
        }
        if self.shined.closer_of(token.kind()).is_some() {
            self.frames.push(Frame::new(shape, Some(token)));
        }
    }

    /// Adds a token to the innermost frame.
    fn add(&mut self, token: Token<'s, K>, starts_line: bool, starts_item: bool) {
        if starts_item && self.frames[self.top()].shape == Shape::UnclosedPair {
            // Such a pair may hold items of its own, which are deeper than the block around it.
            let margin = self.frames.iter().rfind(|it| !it.is_pair()).and_then(|it| it.first);
            if margin.is_some_and(|it| self.column(token).len() <= self.column(it).len()) {
                self.drop_unclosed_pairs();
            }
        }
        let top = self.top();
        let Frame { shape, opener, first, .. } = self.frames[top];
        if starts_item || first.is_none() {
            let is_lone =
                |&it: &Token<'s, K>| starts_line && first.is_none() && self.starts_line(it);
            if let Some(opener) = opener.filter(is_lone) {
                self.habits.lone_openers.insert(opener.text(), [opener, token]);
            }
            self.habits.continuations.remove(token.text());
            self.end_item(top, false);
            self.frames[top].first = first.filter(|_| !starts_line).or(Some(token));
        } else if starts_line {
            if let Some(first) = first.filter(|_| shape == Shape::Block) {
                self.habits.continuations.insert(token.text(), [first, token]);
            }
            self.frames[top].lines.push(token);
        }
        self.frames[top].item.push(token);
    }

    /// The index of the innermost frame.
    pub fn top(&self) -> usize {
        self.frames.len() - 1
    }

    /// The index of the frame that holds the text's own items.
    pub fn outermost(&self) -> usize {
        let is_block = self.frames.get(1).is_some_and(|it| it.shape == Shape::Block);
        usize::from(is_block && self.is(Discipline::Keyword))
    }

    /// The closer that a frame awaits, and its text.
    pub fn closer(&self, at: usize) -> Option<(K, &'static str)> {
        let frame = &self.frames[at];
        self.shined.closer_of(frame.opener.filter(|_| frame.is_pair())?.kind())
    }

    /// The index of the frame that a token of this `kind` would close.
    pub fn pair_closed_by(&self, kind: K) -> Option<usize> {
        let kind = if kind == K::TEMPLATE_MIDDLE { K::TEMPLATE_TAIL } else { kind };
        (0..self.frames.len()).rfind(|&at| self.closer(at).is_some_and(|it| it.0 == kind))
    }

    pub fn needs_closer(&self, at: usize) -> bool {
        let is_optional = |it: Token<'_, K>| self.shined.is_closer_optional(it.kind());
        self.frames[at].is_pair() && !self.frames[at].opener.is_some_and(is_optional)
    }

    pub fn is(&self, discipline: Discipline) -> bool {
        self.shined.discipline() == discipline
    }

    pub fn is_keyword(&self, text: &str) -> bool {
        Word::first_of(&self.lexicon, text).is_some_and(|it| !it.is_symbol())
    }

    pub fn is_symbol(&self, text: &str) -> bool {
        Word::first_of(&self.lexicon, text).is_some_and(|it| it.is_symbol())
    }

    /// The first written token at or after `offset` that is not trivia.
    pub fn token_at(&self, offset: usize) -> Option<Token<'s, K>> {
        let index = self.shined.offsets().partition_point(|&it| (it as usize) < offset);
        let mut rest = (index..).map_while(|index| self.shined.get(index));
        rest.find(|it| !it.is_virtual() && !self.shined.is_trivia(it.kind()))
    }

    /// What stands between `token` and the next on its line, if there is one.
    pub fn gap_after(&self, token: Token<'s, K>) -> Option<&'s str> {
        let end = token.range().end;
        Some(&self.line.text[end..self.token_at(end)?.range().start])
            .filter(|it| line_ends(it) == 0)
    }

    pub fn line_of(&self, token: Token<'s, K>) -> Line<'s> {
        Line::at(self.line.text, token.range().start)
    }

    pub fn starts_line(&self, token: Token<'s, K>) -> bool {
        self.line_of(token).code_start() == token.range().start
    }

    /// The indent that puts a line under `token`.
    pub fn column(&self, token: Token<'s, K>) -> String {
        Indent::of(&self.line.text[self.line_of(token).start..token.range().start]).to_string()
    }

    pub fn deeper(&self, indent: &str) -> String {
        level::deeper(indent, self.unit)
    }
}
