//! Reads the text with the line in each place, and takes the first place that fits.

use shiner_diagnostics::{Diagnostic, codes};
use shiner_layout::Discipline;
use shiner_lexer::Kind;
use shiner_syntax::Language;

use super::context::{Context, Shape};
use super::line::{NAME, Word};
use super::places::Place;

/// A limit is needed because each trial parses the text above the line.
const MAX_TRIALS: usize = 24;

const INDENT_ERRORS: [&str; 3] =
    [codes::INCOMPARABLE_INDENTS, codes::UNMATCHED_DEDENT, codes::CLOSER_AT_MARGIN];

/// What speaks against a place, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Objection {
    None,
    /// The word is valid there only because it ends a block that its indent leaves open.
    EndsBlock,
    Grammar,
    LayoutWarning,
    /// An open pair would end with no closer. That may be so wherever the line is.
    DropsPair,
    LayoutError,
}

/// The first of the `places` with the least objection, unless each is a layout error.
pub(super) fn best<L: Language + ?Sized>(
    language: &L,
    context: &Context<'_, '_, L::Kind>,
    word: Option<Word<'_, L::Kind>>,
    places: Vec<Place>,
) -> Option<String> {
    let mut best = (Objection::LayoutError, None);
    let mut trials: Vec<(String, Trial)> = Vec::new();
    for Place { indent, blocks_left } in places {
        let at = trials.iter().position(|it| it.0 == indent).unwrap_or(trials.len());
        if at == MAX_TRIALS {
            break;
        } else if at == trials.len() {
            trials.push((indent.clone(), Trial::run(language, context, word, &indent)?));
        }
        let Trial { objection, blocks_closed } = trials[at].1;
        let ends_block = word.is_some() && blocks_closed > blocks_left;
        let objection = objection.max(if ends_block { Objection::EndsBlock } else { objection });
        if objection == Objection::None {
            return Some(indent);
        } else if objection < best.0 {
            best = (objection, Some(indent));
        }
    }
    best.1
}

/// Where a keyword goes that the grammar ties to earlier ones, as it does `in` to `let`, or `else` to
/// `if` and `then`: under the last of them that begins a line, or else as the closer of the first.
pub(super) fn partner<L: Language + ?Sized>(
    language: &L,
    context: &Context<'_, '_, L::Kind>,
    word: Word<'_, L::Kind>,
) -> Option<String> {
    if word.is_symbol() || context.pair_closed_by(word.kind).is_some() {
        return None;
    }
    // This deep, the word continues the innermost item that can take it.
    let indent = context.deeper(&context.base(context.top()));
    let text = text_with(context, Some(word), &indent);
    let start = u32::try_from(context.line.start + indent.len()).ok()?;
    let parse = language.parse_grammar(&text);
    let line = context.line.start..=start as usize;
    if parse.diagnostics().iter().any(|it| it.is_error() && line.contains(&it.range().start)) {
        return None;
    }
    let mut tokens = parse.root().descendants_with_tokens().filter_map(|it| it.into_token());
    let node = tokens.find(|it| it.text_range().contains(start.into()))?.parent()?;
    // In a run such as `let a = … let b = …`, each goes under the one before.
    let before = node.prev_sibling().filter(|it| it.kind() == node.kind());
    let before = before.filter(|_| node.text_range().start() == start.into());
    let before = before.and_then(|it| context.token_at(it.text_range().start().into()));
    if let Some(before) = before.filter(|it| it.text() == word.text) {
        return Some(context.column(before));
    }
    // The node's first keyword may be in a child, as the `let` of its first binding is.
    let nested_first = node.first_token().filter(|it| it.parent().as_ref() != Some(&node));
    let children = node.children_with_tokens().filter_map(|it| it.into_token());
    let keywords: Vec<_> = (nested_first.clone().into_iter().chain(children))
        .filter(|it| it.text_range().start() < start.into())
        .filter(|it| context.is_keyword(it.text()))
        .filter_map(|it| context.token_at(it.text_range().start().into()))
        .collect();
    let (&first, &last) = keywords.first().zip(keywords.last())?;
    // A `then` may be under its `if` or deeper, so it stays.
    let closes_bindings = nested_first.is_some() && !parse.has_errors();
    let is_second =
        first == last && !closes_bindings && !context.shined.expects_block_after(first.kind());
    // The nodes of the block tree, and of skipped tokens, tie nothing together.
    let ungrammatical =
        [L::Kind::ROOT, L::Kind::ITEM, L::Kind::HEADER, L::Kind::GROUP, L::Kind::ERROR];
    if is_second || ungrammatical.contains(&node.kind()) {
        return None;
    }
    Some(match keywords.iter().rfind(|&&it| context.starts_line(it)) {
        Some(&leading) => context.column(leading),
        None if context.is_spaced(last) => context.column(first),
        None => context.line_of(first).indent.to_owned(),
    })
}

/// The text up to the line, and the line with this `indent`.
fn text_with<K: Kind>(
    context: &Context<'_, '_, K>,
    word: Option<Word<'_, K>>,
    indent: &str,
) -> String {
    let above = &context.line.text[..context.line.start];
    [above, indent, word.map_or(NAME, |it| it.text), &ending(context, word)].concat()
}

struct Trial {
    objection: Objection,
    /// How many blocks end just before the line.
    blocks_closed: usize,
}

impl Trial {
    /// `None` if the line would not be code, as in the prose of a literate file.
    fn run<L: Language + ?Sized>(
        language: &L,
        context: &Context<'_, '_, L::Kind>,
        word: Option<Word<'_, L::Kind>>,
        indent: &str,
    ) -> Option<Self> {
        let line = context.line;
        let first = word.map_or(NAME, |it| it.text);
        let (start, end) = (line.start + indent.len(), line.start + indent.len() + first.len());
        let text = text_with(context, word, indent);
        let parse = language.parse_grammar(&text);
        let tokens = parse.shined();
        let index = tokens.iter().rposition(|it| it.range().start == start && !it.is_virtual())?;
        if tokens.is_trivia(tokens.kinds()[index]) {
            return None;
        }
        let is_bad_indent = |it: &Diagnostic| {
            INDENT_ERRORS.contains(&it.code()) && (line.start..end).contains(&it.range().start)
        };
        // The indent must be valid before the author has closed the open pairs, too.
        let has_unclosed = context.frames.iter().any(|it| it.shape == Shape::UnclosedPair);
        if has_unclosed && language.shine(&text[..end]).diagnostics().iter().any(is_bad_indent) {
            return Some(Trial { objection: Objection::LayoutError, blocks_closed: 0 });
        }
        let last = context.last.range();
        let between = tokens.iter().take(index).rev().take_while(|it| it.range().start >= last.end);
        let blocks_closed = between.filter(|it| it.kind() == L::Kind::VIRTUAL_CLOSE).count();

        let item =
            context.frames[context.top()].item.first().map_or(last.start, |it| it.range().start);
        let openers =
            Vec::from_iter(context.frames.iter().filter_map(|it| Some(it.opener?.range().start)));
        let objections = parse.diagnostics().iter().map(|diagnostic| {
            let range = diagnostic.range();
            let is_here = (line.start..end).contains(&range.start);
            match diagnostic.code() {
                codes::EMPTY_BLOCK if range == last => Objection::LayoutError,
                _ if is_bad_indent(diagnostic) => Objection::LayoutError,
                codes::UNCLOSED_PAIR if openers.contains(&range.start) => Objection::DropsPair,
                codes::REORDERED_INDENT | codes::DEPENDS_ON_TAB_WIDTH if is_here => {
                    Objection::LayoutWarning
                }
                codes::MISALIGNED_LINE if is_here => Objection::Grammar,
                _ if !diagnostic.is_error() => Objection::None,
                // The item above is not finished.
                _ if range.start >= item && (last.end..=line.start).contains(&range.end) => {
                    Objection::Grammar
                }
                // A name alone may be an error anywhere, but in offside layout this one says that a
                // block is missing or unwanted.
                _ if is_here
                    && range.end <= end
                    && (word.is_some() || context.is(Discipline::Offside)) =>
                {
                    Objection::Grammar
                }
                _ => Objection::None,
            }
        });
        Some(Trial { objection: objections.max().unwrap_or(Objection::None), blocks_closed })
    }
}

/// What follows the line's first word in a trial: an operand, and the closer of each open pair.
/// Without them, errors about the end of the text would hide those about the line.
fn ending<K: Kind>(context: &Context<'_, '_, K>, word: Option<Word<'_, K>>) -> String {
    let closed = word.and_then(|it| context.pair_closed_by(it.kind));
    let open = (0..closed.unwrap_or(context.frames.len())).filter(|&at| context.needs_closer(at));
    let closers = open
        .map(|at| context.closer(at))
        .chain([word.and_then(|it| context.shined.closer_of(it.kind))]);
    let mut ending = word.map_or(String::new(), |_| format!(" {NAME}"));
    for closer in closers.rev() {
        // A closer may open the next pair, as `then` does. The limit is for pairs that form a ring.
        let next = |&(kind, _): &(K, _)| context.shined.closer_of(kind).filter(|it| it.0 != kind);
        for (_, text) in std::iter::successors(closer, next).take(4) {
            ending.extend([" ", text]);
        }
    }
    ending
}
