//! Expressions, from the loosest to the tightest.

use shiner::syntax::Operator;

use super::*;

/// What can be assigned to an expression. Only an `=` after it shows that it is a target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// `a`
    Name,
    /// `a.b` or `a[b]`
    Place,
    /// `a, *b` or `[a, b]`
    Places,
    /// Anything else.
    Value,
}

/// The powers from which [`operation`] takes a disjunction, and an operand of a comparison.
pub(super) const OR: u8 = 1;
pub(super) const BIT_OR: u8 = 5;

pub(super) fn at_expression(p: &Parser) -> bool {
    p.peek().is_some_and(starts_expression)
}

pub(super) fn starts_expression(kind: Kind) -> bool {
    // The tree counts slices, `**a` and `yield` as expressions, but few places allow them.
    let is_restricted = matches!(kind, Colon | DoubleStar | YieldKeyword);
    kind == Error || (crate::nodes::Expression::can_start(kind) && !is_restricted)
}

/// `element (',' element)* ','?`
pub(super) fn tuple(p: &mut Parser, element: impl Fn(&mut Parser) -> Shape) -> Shape {
    let start = p.start();
    let mut shape = element(p);
    if p.at(Comma) {
        while p.eat(Comma) && at_expression(p) {
            shape = shape.max(element(p));
        }
        shape = shape.max(Shape::Places);
        p.finish(start, Tuple);
    }
    shape
}

/// `'*' operation | element`
pub(super) fn starred(p: &mut Parser, element: impl Fn(&mut Parser) -> Shape) -> Shape {
    let start = p.start();
    if !p.eat(Star) {
        return element(p);
    }
    let shape = operation(p, BIT_OR);
    p.finish(start, Starred);
    shape.max(Shape::Places)
}

/// `starred (',' starred)* ','?`
pub(super) fn expressions(p: &mut Parser) -> Shape {
    tuple(p, |p| starred(p, expression))
}

/// `'yield' 'from' expression | 'yield' expressions? | expressions`
pub(super) fn yielded(p: &mut Parser) -> Shape {
    if !p.at(YieldKeyword) {
        return expressions(p);
    }
    introduced(p, Yield, |p| {
        if p.eat(FromKeyword) {
            expression(p);
        } else if at_expression(p) {
            expressions(p);
        }
    });
    Shape::Value
}

/// `'*'? primary`, if it can be assigned to
pub(super) fn target(p: &mut Parser) -> Shape {
    let start = p.range().start;
    let shape = starred(p, |p| operation(p, BIT_OR));
    if shape == Shape::Value {
        refuse(p, start, "expected a name, an attribute or a subscript");
    }
    shape
}

/// `(IDENTIFIER ':=')? expression`
pub(super) fn named(p: &mut Parser) -> Shape {
    let start = p.start();
    let shape = expression(p);
    if shape != Shape::Name || !optional(p, Walrus, expression) {
        return shape;
    }
    p.finish(start, Named);
    Shape::Value
}

/// `operation ('if' operation 'else' expression)? | lambda`
pub(super) fn expression(p: &mut Parser) -> Shape {
    if p.at(LambdaKeyword) {
        p.nested(|p| introduced(p, Lambda, definitions::lambda));
        return Shape::Value;
    }
    let start = p.start();
    let shape = operation(p, OR);
    if !optional(p, IfKeyword, |p| operation(p, OR)) {
        return shape;
    }
    if p.expect(ElseKeyword, "`else`") {
        p.nested(|p| _ = expression(p));
    }
    p.finish(start, Conditional);
    Shape::Value
}

/// `prefix* primary (infix prefix* primary)*`, with the operators of at least the `least` power
pub(super) fn operation(p: &mut Parser, least: u8) -> Shape {
    let prefix = |p: &Parser| match p.peek()? {
        NotKeyword if least == OR => Some(Operator::prefix(3, Unary).strict()),
        Plus | Minus | Tilde => Some(Operator::prefix(11, Unary)),
        _ => None,
    };
    let infix = |p: &Parser| {
        let comparison = Operator::chain(4, Comparison);
        Some(match p.peek()? {
            Bar => Operator::chain(BIT_OR, Binary),
            Caret => Operator::chain(6, Binary),
            Ampersand => Operator::chain(7, Binary),
            Shift => Operator::chain(8, Binary),
            Plus | Minus => Operator::chain(9, Binary),
            Star | Slash | DoubleSlash | Percent | At => Operator::chain(10, Binary),
            DoubleStar => Operator::right(12, Binary),
            _ if least == BIT_OR => return None,
            OrKeyword => Operator::chain(OR, Boolean),
            AndKeyword => Operator::chain(2, Boolean),
            NotKeyword if second(p) == Some(InKeyword) => comparison.tokens(2),
            IsKeyword if second(p) == Some(NotKeyword) => comparison.tokens(2),
            Comparator | InKeyword | IsKeyword => comparison,
            _ => return None,
        })
    };
    let (start, mut shape) = (p.range().start, Shape::Value);
    p.operators(prefix, infix, |p| {
        let follows_operator = p.previous_end() > start;
        shape = primary(p).max(if follows_operator { Shape::Value } else { Shape::Name });
    });
    shape
}

/// `'await'? atom ('.' IDENTIFIER | arguments | slices)*`
fn primary(p: &mut Parser) -> Shape {
    let outer = p.start();
    let is_awaited = p.eat(AwaitKeyword);
    let start = p.start();
    let mut shape = atoms::atom(p);
    loop {
        let (kind, trailer): (_, fn(&mut Parser)) = match p.peek() {
            Some(Dot) => (Attribute, |p| _ = optional(p, Dot, identifier)),
            Some(LeftParen) => (Call, atoms::arguments),
            Some(LeftBracket) => (Subscript, atoms::slices),
            _ => break,
        };
        trailer(p);
        p.finish(start, kind);
        shape = if kind == Call { Shape::Value } else { Shape::Place };
    }
    if is_awaited {
        p.finish(outer, Await);
        return Shape::Value;
    }
    shape
}
