//! Lexing and layout, beside logos alone and `offsides`.

use offsides::{LayoutConfig, LayoutLexer};
use shiner::logos::Logos;
use shiner::prelude::*;
use shiner::silt::{Silt, SiltKind};

use crate::inputs::{self, SIZE};
use crate::measure::{race, verdict};

#[derive(Clone, Copy)]
struct OffsidesToken(SiltKind);

impl offsides::Layout for OffsidesToken {
    fn v_open() -> Self {
        OffsidesToken(SiltKind::VirtualOpen)
    }

    fn v_close() -> Self {
        OffsidesToken(SiltKind::VirtualClose)
    }

    fn v_sep() -> Self {
        OffsidesToken(SiltKind::VirtualSeparator)
    }
}

/// Pushes tokens to arrays that are reserved as Shiner's are.
fn arrays(
    source: &str,
    tokens: impl Iterator<Item = (SiltKind, usize)>,
) -> (Vec<SiltKind>, Vec<u32>) {
    let (mut kinds, mut offsets) =
        (Vec::with_capacity(source.len() / 2), Vec::with_capacity(source.len() / 2));
    for (kind, start) in tokens {
        kinds.push(kind);
        offsets.push(start as u32);
    }
    (kinds, offsets)
}

pub fn run() {
    let source = inputs::silt(1, SIZE);
    let millions = Silt::new().lex(&source).len() as f64 / 1e6;
    let lexed = || {
        SiltKind::lexer(&source)
            .spanned()
            .map(|(kind, span)| (kind.unwrap_or(SiltKind::Error), span))
    };

    let floor = || arrays(&source, lexed().map(|(kind, span)| (kind, span.start)));
    let (ours, floor) = race(|| Silt::new().shine(&source), floor);
    println!(
        "Silt lex + Shine: {:.1} M tokens/s; logos alone: {:.1}; {:.2}x its time",
        millions / ours,
        millions / floor,
        ours / floor,
    );

    let offsides = || {
        let code =
            lexed().filter(|(kind, _)| !matches!(kind, SiltKind::Whitespace | SiltKind::Comment));
        let triples =
            code.map(|(kind, span)| Ok::<_, ()>((span.start, OffsidesToken(kind), span.end)));
        let config = LayoutConfig::new(|it: &OffsidesToken| {
            matches!(it.0, SiltKind::WhereKw | SiltKind::LetKw)
        })
        .with_brackets(|it| it.0 == SiltKind::LeftParen, |it| it.0 == SiltKind::RightParen);
        arrays(
            &source,
            LayoutLexer::new(triples, &source, config)
                .flatten()
                .map(|(start, token, _)| (token.0, start)),
        )
    };
    let (ours, theirs) = race(|| Silt::new().shine(&source), offsides);
    println!(
        "lex + layout: {:.1} M tokens/s; offsides: {:.1}; {:.2}x (at least 1.5x: {})",
        millions / ours,
        millions / theirs,
        theirs / ours,
        verdict(theirs / ours >= 1.5),
    );
}
