//! Operator precedence, with a stack in place of recursion.

use shiner_diagnostics::{Diagnostic, codes, quoted};
use shiner_lexer::Kind;

use super::{Marker, Parser};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fixity {
    Left,
    Right,
    Chain,
    NonAssociative,
    Prefix,
    Postfix,
}

/// How an operator binds, and the kind of node that it makes; see [`Parser::operators`].
/// Of two operators, the one with more `power` binds tighter.
#[derive(Clone, Copy, Debug)]
pub struct Operator<K> {
    fixity: Fixity,
    power: u8,
    node: K,
    tokens: u8,
    is_strict: bool,
}

impl<K> Operator<K> {
    /// `a - b - c` is `(a - b) - c`. Each operator makes the tree one node deeper.
    pub const fn left(power: u8, node: K) -> Self {
        Operator::new(Fixity::Left, power, node)
    }

    /// `a ^ b ^ c` is `a ^ (b ^ c)`. Each operator makes the tree one node deeper.
    pub const fn right(power: u8, node: K) -> Self {
        Operator::new(Fixity::Right, power, node)
    }

    /// `a + b + c` is one node, so it may be of any length.
    pub const fn chain(power: u8, node: K) -> Self {
        Operator::new(Fixity::Chain, power, node)
    }

    /// `a == b == c` is an error.
    pub const fn non_associative(power: u8, node: K) -> Self {
        Operator::new(Fixity::NonAssociative, power, node)
    }

    /// It stands before its operand.
    pub const fn prefix(power: u8, node: K) -> Self {
        Operator::new(Fixity::Prefix, power, node)
    }

    /// It stands after its operand.
    pub const fn postfix(power: u8, node: K) -> Self {
        Operator::new(Fixity::Postfix, power, node)
    }

    /// It is written as `count` tokens, as `not in` is as two.
    #[must_use]
    pub const fn tokens(mut self, count: u8) -> Self {
        self.tokens = count;
        self
    }

    /// For a prefix operator: it is an error after one with more power, as `not` is in `a + not b`.
    #[must_use]
    pub const fn strict(mut self) -> Self {
        self.is_strict = true;
        self
    }

    const fn new(fixity: Fixity, power: u8, node: K) -> Self {
        Operator { fixity, power, node, tokens: 1, is_strict: false }
    }
}

impl<K: Kind> Operator<K> {
    fn goes_on_with(&self, next: &Self) -> bool {
        (self.fixity, self.power, self.node) == (Fixity::Chain, next.power, next.node)
            && next.fixity == Fixity::Chain
    }

    /// Whether the operand between this and `next` is this one's last.
    fn ends_before(&self, next: &Self) -> bool {
        let leans_right = self.fixity == Fixity::Right && next.fixity == Fixity::Right;
        self.power > next.power
            || (self.power == next.power && !leans_right && !self.goes_on_with(next))
    }
}

/// An operator whose node has begun, and waits for its last operand.
pub(super) type Waiting<K> = (Marker, Operator<K>);

impl<K: Kind> Parser<'_, K> {
    /// Parses `operand`s with operators around and between them. `prefix` is asked about the next
    /// token before each operand, and `infix` after it, for postfix operators too.
    ///
    /// ```
    /// use shiner_layout::Layout;
    /// use shiner_lexer::{Lexicon, kinds};
    /// use shiner_syntax::{Operator, Parser};
    ///
    /// kinds! {
    ///     enum Kind {
    ///         #[regex("[a-z]+")] Word,
    ///         #[token("-")] Minus,
    ///         #[token("^")] Caret,
    ///         Negation, Binary,
    ///     }
    /// }
    ///
    /// let parse = Parser::run(Layout::none().shine(Lexicon::new().lex("a--b^c^d-e")), |p| {
    ///     p.operators(
    ///         |p| p.at(Kind::Minus).then_some(Operator::prefix(2, Kind::Negation)),
    ///         |p| match p.peek()? {
    ///             Kind::Minus => Some(Operator::left(1, Kind::Binary)),
    ///             Kind::Caret => Some(Operator::right(3, Kind::Binary)),
    ///             _ => None,
    ///         },
    ///         |p| _ = p.expect(Kind::Word, "a name"),
    ///     )
    /// });
    /// let nodes: Vec<_> = parse.root().descendants().skip(2).map(|it| it.to_string()).collect();
    /// assert_eq!(nodes, ["a--b^c^d", "-b^c^d", "b^c^d", "c^d"]);
    /// ```
    #[inline]
    pub fn operators(
        &mut self,
        prefix: impl Fn(&Self) -> Option<Operator<K>>,
        infix: impl Fn(&Self) -> Option<Operator<K>>,
        mut operand: impl FnMut(&mut Self),
    ) {
        let base = self.waiting.len();
        loop {
            while let Some(operator) = self.peek().and_then(|_| prefix(self)) {
                let before = self.waiting[base..].last();
                if operator.is_strict && before.is_some_and(|(_, it)| it.power > operator.power) {
                    self.refuse_operator();
                }
                self.waiting.push((self.start(), operator));
                self.take_operator(operator);
            }
            let mut left = self.start();
            operand(self);
            let operator = loop {
                let next = self.peek().and_then(|_| infix(self));
                if self.waiting.len() > base {
                    left = self.reduce(base, next, left);
                }
                let Some(operator) = next else { return };
                self.take_operator(operator);
                if operator.fixity != Fixity::Postfix {
                    break operator;
                }
                self.finish(left, operator.node);
            };
            if !self.waiting[base..].last().is_some_and(|(_, it)| it.goes_on_with(&operator)) {
                self.waiting.push((left, operator));
            }
        }
    }

    fn take_operator(&mut self, operator: Operator<K>) {
        (0..operator.tokens.max(1)).for_each(|_| self.bump());
    }

    #[cold]
    fn refuse_operator(&mut self) {
        let message = format!("{} cannot follow the operator before it", quoted(self.text()));
        let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, self.range(), message);
        self.report(error.with_note("add parentheses to say which comes first"));
    }

    /// Ends the nodes that `next` cannot be inside, and returns where its left operand starts.
    fn reduce(&mut self, base: usize, next: Option<Operator<K>>, mut left: Marker) -> Marker {
        while let Some(&(start, operator)) = self.waiting[base..].last()
            && next.is_none_or(|next| operator.ends_before(&next))
        {
            if next.is_some_and(|next| {
                next.power == operator.power
                    && [next, operator].iter().any(|it| it.fixity == Fixity::NonAssociative)
            }) {
                self.refuse_operator();
            }
            self.finish(start, operator.node);
            self.waiting.pop();
            left = start;
        }
        left
    }
}
