//! All of PureScript's layout: keywords that are names, declared rules, and steering.

use shiner::{layout::Stream, lexer::Neighbours, prelude::*};

use crate::Token::{self, *};

/// A keyword may be a record's label, and an `else` with no `if` chains instances.
pub fn keyword(at: &Neighbours<Token>) -> Token {
    let pairs = [(Brace, EndBrace), (Paren, EndParen), (Square, EndSquare), (Case, Of)];
    let inside = |pairs| at.enclosing(pairs).map(|opener| opener.kind());
    match (at.before(1).map(|before| before.kind()), at.token().kind()) {
        (Some(Dot), _) => Name,
        (Some(Brace | Comma), _) if inside(&pairs) == Some(Brace) => Name,
        (_, Else) if inside(&[(If, Else)]).is_none() => ChainElse,
        (_, kind) => kind,
    }
}

pub fn rules() -> Layout<Token> {
    Layout::keyword(KeywordRules::new([Where, Let, LetStatement, Do, Ado, Of]))
        .pair(Paren, EndParen, ")")
        .pair(Square, EndSquare, "]")
        .pair(Brace, EndBrace, "}")
        .pair(Tick, Tick, "`")
        .pair(If, Then, "then")
        .pair(Then, Else, "else")
        .pair(Case, Of, "of")
        .pair(Let, In, "in")
        .pair(Ado, In, "in")
        .rule(Rule::CloserIsOptional, [Let, Ado])
        .rule(Rule::SuspendsLayout, [Paren, Square, Brace, Tick, If, Then, Case])
        .rule(Rule::EndsBlockAtMargin, [Operator, Tick, Pipe, Where])
        .rule(Rule::ContinuesAbove, [Comma, Arrow, ChainElse])
}

/// A `,` ends any block, and `->` and `where` end a `do`, but not from inside a head: the patterns
/// or guard before an `->` or `=`. `heads` has the block depth at which each open head began.
pub fn steer(stream: &mut Stream<Token>) {
    let (mut heads, mut starts_item) = (Vec::new(), false);
    while let Some((_, kind, _)) = stream.peek() {
        let depth = stream.blocks().count();
        let opener = stream.blocks().next().and_then(|it| it.opener()).map_or(Root, |it| it.kind());
        while heads.pop_if(|at| *at > depth || (*at == depth && starts_item)).is_some() {}
        heads.extend((starts_item && opener == Of).then_some(depth));
        let in_head = heads.last() == Some(&depth);
        let ends = kind == Comma || (matches!(kind, Arrow | Where) && opener == Do);
        if ends && !in_head && depth > 1 && stream.close_block().is_some() {
            continue;
        }
        stream.next();
        match kind {
            Backslash => heads.push(depth),
            Pipe if !in_head => heads.push(depth),
            Arrow | Equals if in_head => _ = heads.pop(),
            Let if starts_item && matches!(opener, Do | Ado) => _ = stream.retag(LetStatement),
            _ => {}
        }
        starts_item = matches!(kind, VirtualOpen | VirtualSeparator);
    }
}
