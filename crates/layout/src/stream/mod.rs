//! Layout one token at a time, and the loop that runs it to the end.

mod steering;

use shiner_lexer::{Kind, Token, Tokens};

use crate::discipline::{Components, Keyword, Machine, Offside};
use crate::pass::{Next, Pass, Ruler, Skimmer};
use crate::{Discipline, Layout, Shined};
pub use steering::OpenBlock;

/// The tokens that a parser sees, as `(start, kind, end)`: virtual tokens are there, trivia is not.
///
/// lalrpop and chumsky take this iterator as it is. Other code can also steer layout: it sees the
/// [`indent`](Self::indent) and the open [`blocks`](Self::blocks), and may
/// [`close_block`](Self::close_block), [`open_block`](Self::open_block), [`retag`](Self::retag) or
/// [`drop_separator`](Self::drop_separator).
///
/// ```
/// use shiner_layout::{KeywordRules, Layout};
/// use shiner_lexer::{Lexicon, kinds};
///
/// kinds! {
///     enum Token {
///         #[regex(r"\s+")] Space,
///         #[regex("[a-z]+")] Word,
///         #[token("do")] Do,
///         #[token("else")] Else,
///     }
/// }
///
/// let tokens = Lexicon::new().whitespace([Token::Space]).lex("do this else that");
/// let mut stream = Layout::keyword(KeywordRules::new([Token::Do])).stream(tokens);
/// while let Some((_, kind, _)) = stream.peek() {
///     if kind == Token::Else {
///         assert_eq!(stream.close_block(), Some((7, Token::VirtualClose, 7)));
///     }
///     stream.next();
/// }
/// assert_eq!(stream.finish().to_string(), "do { this } else that");
/// ```
#[derive(Debug)]
pub struct Stream<'s, K> {
    pub(crate) pass: Pass<'s, K>,
    pub(crate) machine: AnyMachine,
    /// The real token that layout has looked at but not yet taken.
    pub(crate) current: Option<Next<K>>,
    pub(crate) has_yielded_current: bool,
    pub(crate) yielded_insertions: usize,
    /// The index after the last token taken.
    pub(crate) position: usize,
    pub(crate) has_ended: bool,
    /// The indices in `Pass::insertions` of the separators that were dropped, in order.
    dropped_separators: Vec<usize>,
    /// Measures for [`indent`](Self::indent). The pass's ruler may already be further on.
    ruler: Ruler<'s>,
}

#[derive(Debug)]
pub(crate) enum AnyMachine {
    Keyword(Keyword),
    Components(Components),
    Offside(Offside),
}

/// Runs `$body` with `$machine` at its own type, so that the loop in it is compiled for each.
macro_rules! with_machine {
    ($any:expr, $machine:ident => $body:expr) => {
        match $any {
            AnyMachine::Keyword($machine) => $body,
            AnyMachine::Components($machine) => $body,
            AnyMachine::Offside($machine) => $body,
        }
    };
}
pub(crate) use with_machine;

impl<K: Kind> Layout<K> {
    /// Inserts the virtual tokens, and reports faults of indentation and brackets.
    pub fn shine<'s>(&self, tokens: Tokens<'s, K>) -> Shined<'s, K> {
        self.stream(tokens).finish()
    }

    /// [`shine`](Self::shine), one token at a time.
    pub fn stream<'s>(&self, tokens: Tokens<'s, K>) -> Stream<'s, K> {
        Stream::new(self.clone(), tokens)
    }
}

impl<'s, K: Kind> Stream<'s, K> {
    fn new(layout: Layout<K>, tokens: Tokens<'s, K>) -> Self {
        let machine = match layout.discipline {
            Discipline::Keyword => AnyMachine::Keyword(Keyword::new(layout.top_level_block)),
            Discipline::Component => AnyMachine::Components(Components::new()),
            Discipline::Offside => AnyMachine::Offside(Offside::new()),
        };
        let mut stream = Stream {
            ruler: Ruler::new(tokens.source(), 1),
            dropped_separators: Vec::new(),
            pass: Pass::new(layout, tokens),
            machine,
            current: None,
            has_yielded_current: false,
            yielded_insertions: 0,
            position: 0,
            has_ended: false,
        };
        // Component layout may remove a virtual token that it has inserted, so it runs to the end
        // before the stream yields anything.
        if let AnyMachine::Components(machine) = &mut stream.machine {
            run(machine, &mut stream.pass, 0);
            stream.has_ended = true;
        }
        stream
    }

    /// What [`next`](Iterator::next) will give.
    #[inline]
    pub fn peek(&mut self) -> Option<(usize, K, usize)> {
        if self.current.is_none() || self.has_yielded_current {
            self.advance();
        }
        match self.pending_virtual() {
            Some(token) => Some(token),
            None => self.current.map(|next| {
                let range = self.pass.range(next.index);
                (range.start, next.kind, range.end)
            }),
        }
    }

    /// The written tokens that have not been taken yet. Unlike [`peek`](Self::peek), this does not
    /// advance layout.
    pub fn upcoming(&self) -> impl Iterator<Item = Token<'s, K>> {
        let taken = self.current.filter(|_| self.has_yielded_current);
        let tokens = &self.pass.tokens;
        (taken.map_or(self.position, |next| next.index + 1)..)
            .map_while(|index| tokens.get(index))
            .filter(|token| !tokens.is_trivia(token.kind()))
    }

    /// The source, the lexer's tokens and the literals.
    pub fn tokens(&self) -> &Tokens<'s, K> {
        &self.pass.tokens
    }

    /// Runs layout to the end, and gives all tokens with the diagnostics.
    pub fn finish(mut self) -> Shined<'s, K> {
        self.take_current();
        if !self.has_ended {
            with_machine!(&mut self.machine, machine => run(machine, &mut self.pass, self.position));
        }
        if !self.dropped_separators.is_empty() {
            let (mut dropped, mut indices) = (self.dropped_separators.into_iter().peekable(), 0..);
            let is_kept = |_: &_| indices.next().and_then(|at| dropped.next_if_eq(&at)).is_none();
            self.pass.insertions.retain(is_kept);
        }
        self.pass.finish()
    }

    #[inline]
    fn pending_virtual(&self) -> Option<(usize, K, usize)> {
        let &(index, kind) = self.pass.insertions.get(self.yielded_insertions)?;
        let offset = self.pass.offset(index as usize) as usize;
        self.current
            .is_none_or(|next| index as usize <= next.index)
            .then_some((offset, kind, offset))
    }

    #[inline]
    fn take_current(&mut self) {
        let Some(next) = self.current.take() else { return };
        self.position = next.index + 1;
        if !self.has_ended {
            self.has_ended =
                with_machine!(&mut self.machine, it => !take(it, &mut self.pass, next));
        }
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        self.take_current();
        self.has_yielded_current = false;
        let (current, pass) = (self.pass.next_token(self.position), &mut self.pass);
        self.current = current;
        match current {
            _ if self.has_ended => {}
            Some(next) => with_machine!(&mut self.machine, machine => machine.before(pass, next)),
            None => {
                with_machine!(&mut self.machine, machine => machine.end(pass, pass.tokens.len()));
                self.has_ended = true;
            }
        }
        if current.is_none() {
            self.position = self.pass.tokens.len();
        }
    }
}

impl<K: Kind> Iterator for Stream<'_, K> {
    type Item = (usize, K, usize);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.peek()?;
        match token.1.virtual_text() {
            Some(_) => self.yielded_insertions += 1,
            None => self.has_yielded_current = true,
        }
        Some(token)
    }
}

/// Consumes `next`. Returns false if nesting is too deep and layout has stopped.
#[inline]
fn take<K: Kind>(machine: &mut impl Machine<K>, pass: &mut Pass<'_, K>, next: Next<K>) -> bool {
    machine.after(pass, next);
    let is_too_deep = pass.is_too_deep(machine.depth(pass), next.index);
    if is_too_deep {
        machine.end(pass, next.index + 1);
    }
    !is_too_deep
}

fn run<K: Kind>(machine: &mut impl Machine<K>, pass: &mut Pass<'_, K>, mut from: usize) {
    let mut skimmer = Skimmer::default();
    loop {
        let next = match machine.is_idle() && from > 0 {
            true => skimmer.next_token(pass, from),
            false => pass.next_token(from),
        };
        let Some(next) = next else { break };
        machine.before(pass, next);
        if !take(machine, pass, next) {
            return;
        }
        from = next.index + 1;
    }
    machine.end(pass, pass.tokens.len());
}
