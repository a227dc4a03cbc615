//! Follows the stream with a stack of open constructs, and closes the blocks that a token ends.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_layout::{BlockRules, Stream};
use shiner_lexer::{MAX_NESTING, too_deep};

use super::frame::{Construct, Frame, Item, Items, Phase};
use super::{BRACKETS, problems};
use crate::haskell::Extensions;
use crate::haskell::HaskellKind::{self, *};

/// Each level of nesting may be a bracket, a block and the `let` or `if` around it.
const MOST_FRAMES: usize = 3 * MAX_NESTING;

pub(super) struct Skeleton<'s> {
    stream: Stream<'s, HaskellKind>,
    source: &'s str,
    extensions: Extensions,
    top: Frame,
    outer: Vec<Frame>,
    /// What the block that opens next will hold.
    next_block: Option<Items>,
    previous: (HaskellKind, Range<usize>),
    /// The opener of the block that ended last.
    last_opener: Range<usize>,
    faults: Vec<Diagnostic>,
}

impl<'s> Skeleton<'s> {
    pub fn new(stream: Stream<'s, HaskellKind>, extensions: Extensions, has_header: bool) -> Self {
        Skeleton {
            source: stream.tokens().source(),
            stream,
            extensions,
            top: Frame::new(Construct::Header, (0, 0)),
            outer: Vec::new(),
            next_block: (!has_header).then_some(Items::Declarations),
            previous: (Semicolon, 0..0),
            last_opener: 0..0,
            faults: Vec::new(),
        }
    }

    pub fn into_parts(self) -> (Stream<'s, HaskellKind>, Vec<Diagnostic>) {
        (self.stream, self.faults)
    }

    pub fn run(&mut self) {
        while let Some((start, kind, end)) = self.stream.next() {
            match (kind, self.next_block.take()) {
                (VirtualOpen | LeftBrace, Some(items)) => {
                    let construct = Construct::Block { items, is_implicit: kind == VirtualOpen };
                    self.push(construct, self.previous.1.clone());
                }
                (VirtualClose, _) => while self.pop().is_some_and(|frame| !frame.is_implicit()) {},
                (VirtualSeparator | Semicolon, _) => self.separator(kind),
                (
                    RightParen | RightBracket | RightBrace | RightUnboxed | RightBanana
                    | RightQuote,
                    _,
                ) => {
                    self.closer(kind);
                }
                (UnknownPragma, _) => {}
                _ => self.token(kind, start..end),
            }
            if start < end {
                self.previous = (kind, start..end);
            }
            if self.outer.len() > MOST_FRAMES {
                return self.faults.push(too_deep(start..end, MOST_FRAMES));
            }
        }
    }

    fn push(&mut self, construct: Construct, opener: Range<usize>) {
        let frame = Frame::new(construct, (opener.start, opener.end));
        self.outer.push(std::mem::replace(&mut self.top, frame));
    }

    fn pop(&mut self) -> Option<Frame> {
        let frame = std::mem::replace(&mut self.top, self.outer.pop()?);
        let opener = frame.opener.0..frame.opener.1;
        match frame.construct {
            Construct::Block { .. } => {
                if &self.source[opener.clone()] == "where" {
                    self.top.item.phase = Phase::Complete;
                }
                self.last_opener = opener;
            }
            // A `let` with no `in` is a statement, or a clause of a guard or a comprehension.
            Construct::Awaiting(InKw) => match (self.top.items(), self.top.item.phase) {
                (Some(Items::Statements), _) => self.top.item.phase = Phase::Complete,
                (Some(_), Phase::Body) => {
                    self.faults.push(problems::unclosed(self.source, opener, "in"))
                }
                _ => {}
            },
            Construct::Awaiting(keyword) => {
                let spelling = match keyword {
                    ThenKw => "then",
                    ElseKw => "else",
                    _ => "of",
                };
                self.faults.push(problems::unclosed(self.source, opener, spelling));
            }
            Construct::Pragma => self.faults.push(problems::unclosed(self.source, opener, "#-}")),
            _ => {}
        }
        Some(frame)
    }

    /// Leaves a construct by its own last token.
    fn finish_construct(&mut self) {
        self.top = self.outer.pop().unwrap_or(self.top);
    }

    fn separator(&mut self, kind: HaskellKind) {
        let is_awaiting = matches!(
            self.top.construct,
            Construct::Awaiting(_) | Construct::Block { items: Items::Guards, .. }
        );
        let next =
            is_awaiting.then(|| self.stream.upcoming().next()).flatten().map(|token| token.kind());
        loop {
            match self.top.construct {
                // `DoAndIfThenElse`.
                Construct::Awaiting(awaited @ (ThenKw | ElseKw)) if next == Some(awaited) => return,
                Construct::Awaiting(_) => {}
                // Guards have no separators, so a written one belongs further out.
                Construct::Block { items: Items::Guards, is_implicit: true }
                    if self.stream.close_block().is_some() => {}
                Construct::Bracket(_) if kind == VirtualSeparator => {}
                // The rules in a `RULES` pragma are separated by the block around it.
                _ => break,
            }
            self.pop();
        }
        self.top.item = Item::default();
    }

    /// The engine has closed the implicit blocks, unless the closer is a stray one.
    fn closer(&mut self, kind: HaskellKind) {
        let is_partner = |frame: &Frame| match frame.construct {
            Construct::Bracket(closer) => closer == kind,
            Construct::Block { is_implicit, .. } => !is_implicit && kind == RightBrace,
            _ => false,
        };
        let found = self.frames().position(|frame| is_partner(frame) || frame.items().is_some());
        if let Some(depth) = found.filter(|&depth| self.frames().nth(depth).is_some_and(is_partner))
        {
            (0..=depth).for_each(|_| _ = self.pop());
        }
    }

    /// From the innermost outwards.
    fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::once(&self.top).chain(self.outer.iter().rev())
    }

    /// The parse-error rule: closes the `count` innermost frames.
    fn close_frames(&mut self, count: usize) -> bool {
        (0..count).all(|_| {
            (!self.top.is_implicit() || self.stream.close_block().is_some()) && self.pop().is_some()
        })
    }

    /// Closes blocks until a frame can take `kind`. If none can, closes nothing.
    fn close_until_taken(&mut self, kind: HaskellKind) -> bool {
        let can_end =
            |frame: &Frame| frame.is_implicit() || frame.construct == Construct::Awaiting(InKw);
        let found =
            self.frames().enumerate().find(|(_, frame)| frame.takes(kind) || !can_end(frame));
        match found {
            Some((depth, frame)) if frame.takes(kind) && frame.construct != Construct::Header => {
                self.close_frames(depth)
            }
            _ => self.top.construct == Construct::Header && self.top.takes(kind),
        }
    }

    /// An operator cannot begin an item or follow a complete one, so it ends those blocks.
    fn close_before_operator(&mut self, range: &Range<usize>) {
        let is_stuck = |frame: &Frame| match frame.construct {
            Construct::Block { .. } => matches!(frame.item.phase, Phase::Empty | Phase::Complete),
            construct => construct == Construct::Awaiting(InKw),
        };
        while is_stuck(&self.top) {
            if self.outer.len() == 1
                || !(self.top.is_implicit() || self.top.items().is_none())
                || !self.close_frames(1)
            {
                return self.faults.push(problems::cannot_begin_item(self.source, range.clone()));
            }
        }
    }

    /// Whether an operator is infix, and so cannot begin an item.
    fn is_infix(&self, range: &Range<usize>) -> bool {
        let is_tight = self.source[range.end..].starts_with(|it: char| !it.is_whitespace());
        // No operator could follow a block of declarations, so there it is a prefix even if its
        // extension was turned on where we cannot see it.
        let declares = self.top.items() == Some(Items::Declarations);
        let is_prefix = match &self.source[range.clone()] {
            "-" => true,
            "!" | "~" => is_tight,
            "@" => is_tight && self.top.items() == Some(Items::Cases),
            "$" | "$$" => is_tight && (declares || self.extensions.template_quotes),
            "?" | "#" | "%" => is_tight && declares,
            _ => false,
        };
        !is_prefix || self.top.item.phase != Phase::Empty
    }

    #[inline]
    fn token(&mut self, kind: HaskellKind, range: Range<usize>) {
        let is_in_mid_item = !matches!(self.top.item.phase, Phase::Empty | Phase::Complete);
        match kind {
            Comma | Pipe | Equals | RightArrow | DotDot | WhereKw | DerivingKw | InKw | OfKw
            | ThenKw | ElseKw | RightPragma => {
                if !self.close_until_taken(kind) {
                    self.misplaced(kind, range.clone());
                } else if matches!(self.top.construct, Construct::Awaiting(awaited) if awaited == kind)
                    || kind == RightPragma
                {
                    self.finish_construct();
                    if kind == ThenKw {
                        self.push(Construct::Awaiting(ElseKw), range.clone());
                    }
                }
            }
            LeftArrow if is_in_mid_item => self.misplaced(kind, range.clone()),
            _ if is_in_mid_item => {}
            Operator | Backtick | DoubleColon if self.is_infix(&range) => {
                self.close_before_operator(&range)
            }
            _ => self.check_after_block(range.clone()),
        }
        self.top.advance(kind, range.start);
        if !matches!(kind, Variable | Constructor | Operator) || self.previous.0 == Backslash {
            self.open_construct(kind, range);
        }
    }

    /// A word after a `let` or `where` block has ended belongs to neither it nor the item around it.
    fn check_after_block(&mut self, range: Range<usize>) {
        let was_let = self.top.construct == Construct::Awaiting(InKw);
        if was_let || self.top.item.phase == Phase::Complete {
            if was_let {
                self.finish_construct();
            }
            self.top.item.phase = Phase::Head;
            self.faults.push(problems::under_indented(
                self.source,
                range,
                self.last_opener.clone(),
            ));
        }
    }

    #[cold]
    fn misplaced(&mut self, kind: HaskellKind, range: Range<usize>) {
        let Item { phase, body_start, .. } = self.top.item;
        let fault = match kind {
            _ if self.top.construct == Construct::Pragma => return,
            InKw => problems::stray(self.source, range, "let"),
            OfKw => problems::stray(self.source, range, "case"),
            ThenKw | ElseKw => problems::stray(self.source, range, "if"),
            RightPragma => problems::stray(self.source, range, "{-#"),
            _ if phase == Phase::Empty && self.top.items().is_some() => {
                problems::cannot_begin_item(self.source, range)
            }
            Equals | RightArrow | LeftArrow if self.top.is_in_body() => {
                self.top.item.body_start = range.start;
                // On one line it is a fault of grammar, and not of layout.
                if !self.source[body_start..range.start].contains(['\n', '\r']) {
                    return;
                }
                problems::misaligned(self.source, range, body_start)
            }
            _ => return,
        };
        self.faults.push(fault);
    }

    fn open_construct(&mut self, kind: HaskellKind, range: Range<usize>) {
        let next = || self.stream.upcoming().map(|token| token.kind());
        let (items, rules) = match kind {
            CaseKw | Variable if self.previous.0 == Backslash => {
                // A lambda may still bind a variable called `cases`.
                let is_cases = &self.source[range] == "cases"
                    && !self.extensions.no_lambda_case
                    && next().next() != Some(RightArrow);
                if kind != CaseKw && !is_cases {
                    return;
                }
                self.top.forget_lambda();
                (if is_cases { Items::Cases } else { Items::Alternatives }, BlockRules::new())
            }
            IfKw if next().find(|&it| it != LeftBrace) == Some(Pipe) => {
                (Items::Guards, BlockRules::new().unseparated())
            }
            DoKw if self.extensions.nondecreasing_indentation() => {
                (Items::Statements, BlockRules::new().nondecreasing())
            }
            DoKw | RecKw => (Items::Statements, BlockRules::new()),
            OfKw => (Items::Alternatives, BlockRules::new()),
            WhereKw => {
                (self.top.item.where_holds.unwrap_or(Items::Declarations), BlockRules::new())
            }
            LetKw | LeftDeclarationQuote => {
                self.push(
                    if kind == LetKw {
                        Construct::Awaiting(InKw)
                    } else {
                        Construct::Bracket(RightQuote)
                    },
                    range,
                );
                (Items::Declarations, BlockRules::new())
            }
            IfKw => return self.push(Construct::Awaiting(ThenKw), range),
            CaseKw => return self.push(Construct::Awaiting(OfKw), range),
            LeftPragma => return self.push(Construct::Pragma, range),
            _ => {
                if let Some(&(_, closer, _)) = BRACKETS.iter().find(|bracket| bracket.0 == kind) {
                    self.push(Construct::Bracket(closer), range);
                }
                return;
            }
        };
        self.stream.open_block(rules);
        self.next_block = Some(items);
    }
}
