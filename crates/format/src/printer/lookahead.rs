//! One pass before printing, for the indents that depend on later lines.

use shiner_layout::{DeeperLines, Discipline, Role, Shined};
use shiner_lexer::Kind;

use crate::survey::Survey;

/// What the printer needs to know about the code after a token.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lookahead {
    /// The token opens an implicit block or a bracket, and its item continues after that closes.
    /// The lines inside need an extra indent, to be deeper than the continuation.
    pub has_continuation: bool,
    /// The token opens the block of a pair such as `let in`, whose closer may begin a line.
    pub has_leading_closer: bool,
    /// The token begins the header of an offside block, and the header's last line does not begin
    /// with a closer, which would separate it from the body.
    pub is_open_header: bool,
}

/// A block or a pair.
#[derive(Default)]
struct Open {
    opener: usize,
    /// The block that began right after the opener of this pair, as in `let`.
    block: Option<usize>,
    /// Whether its opener begins a line.
    is_leading: bool,
    has_tokens: bool,
    /// Whether a line has begun in it, at any depth.
    has_lines: bool,
    /// Whether its lines align with its first token or with a literal, rather than being indented
    /// from the opener's line.
    has_own_margin: bool,
    is_at_item_start: bool,
    item: usize,
    /// The length of the list of closed brackets when it opened.
    closed: usize,
}

/// `keeps_gap` says whether the gap before the token at an offset keeps its line ends.
/// `keeps_shape` says whether the line between the tokens at two indexes is indented as written.
pub(super) fn look_ahead<K: Kind>(
    shined: &Shined<'_, K>,
    Survey { roles, contents, .. }: &Survey,
    keeps_gap: impl Fn(usize) -> bool,
    keeps_shape: impl Fn(usize, usize) -> bool,
) -> Vec<Lookahead> {
    let (source, offsets, kinds) = (shined.source().as_bytes(), shined.offsets(), shined.kinds());
    let text = |index: usize| &source[offsets[index] as usize..offsets[index + 1] as usize];
    let is_keyword = shined.discipline() == Discipline::Keyword;
    let is_offside = shined.discipline() == Discipline::Offside;
    let mut ahead = vec![Lookahead::default(); roles.len()];
    let (mut open, mut outer) = (Open { is_at_item_start: true, ..Open::default() }, Vec::new());
    // The openers of closed multi-line brackets whose item has not yet continued on a new line.
    let mut closed: Vec<usize> = Vec::new();
    let mut just_closed: Option<usize> = None;
    let (mut follows_line_end, mut line_began_with_closer) = (false, false);
    let (mut previous, mut last_written) = (0, 0);
    for (index, &role) in roles.iter().enumerate() {
        if role == Role::Trivia {
            follows_line_end |= contents[index].line_ends > 0;
            continue;
        }
        let is_virtual = offsets[index] == offsets[index + 1];
        let start = offsets[index] as usize;
        let starts_line = !is_virtual && std::mem::take(&mut follows_line_end) && keeps_gap(start);
        // A line that is indented as written causes no extra indent above it. Offside styles such
        // as Python's are the exception: they want different brackets at different indents.
        let stays = || {
            starts_line && !is_offside && !open.is_at_item_start && keeps_shape(last_written, index)
        };
        if let (Some(block), Role::Plain | Role::PairOpen) = (just_closed.take(), role) {
            let hangs = open.is_leading && text(index) == b"," && stays();
            ahead[block].has_continuation |= !hangs;
        }
        let needs_room = starts_line && closed.len() > open.closed && !stays();
        let is_closer = matches!(role, Role::BlockClose | Role::PairClose);
        if !is_virtual {
            last_written = index;
            if !std::mem::replace(&mut open.has_tokens, true) && open.is_at_item_start {
                open.has_own_margin = is_keyword && !starts_line;
            }
            if starts_line {
                line_began_with_closer = is_closer;
            }
            // A leading separator goes under its bracket.
            let is_separator = || is_keyword && matches!(text(index), b";" | b",");
            if starts_line && !is_closer && !is_separator() {
                open.has_lines = true;
                closed.drain(open.closed..).for_each(|at| ahead[at].has_continuation |= needs_room);
            }
            if let Some(block) = open.block.filter(|_| is_closer) {
                ahead[block].has_leading_closer |= starts_line || !keeps_gap(start);
            }
            if std::mem::take(&mut open.is_at_item_start) {
                open.item = index;
            }
        }
        match role {
            Role::Separator => {
                open.is_at_item_start = true;
                closed.truncate(open.closed);
            }
            Role::BlockOpen | Role::PairOpen => {
                let is_block = role == Role::BlockOpen;
                if is_block && is_keyword && previous == open.opener && !outer.is_empty() {
                    open.block = Some(index);
                }
                if is_block && is_virtual && !is_keyword {
                    ahead[open.item].is_open_header |= is_offside && !line_began_with_closer;
                    closed.truncate(open.closed);
                }
                let inner = Open {
                    opener: index,
                    is_leading: starts_line && !is_block,
                    has_own_margin: kinds[index] == K::TEMPLATE_HEAD,
                    is_at_item_start: is_block,
                    item: index,
                    closed: closed.len(),
                    ..Open::default()
                };
                outer.push(std::mem::replace(&mut open, inner));
            }
            Role::BlockClose | Role::PairClose => {
                let inner = std::mem::replace(&mut open, outer.pop().unwrap_or_default());
                closed.truncate(inner.closed);
                let has_lines = inner.has_lines && !inner.has_own_margin;
                open.has_lines |= has_lines;
                if is_virtual {
                    just_closed = Some(inner.opener).filter(|_| !continues_at_margin(shined));
                    open.is_at_item_start |= is_offside;
                } else if has_lines && !(role == Role::PairClose && inner.block.is_some()) {
                    closed.push(inner.opener);
                }
            }
            _ => {}
        }
        previous = index;
    }
    ahead
}

/// Whether a line that continues its item after a block, such as an `else`, goes at that item's
/// margin. Only a rule can continue an item in these layouts, so the line need not be deeper.
pub(super) fn continues_at_margin<K: Kind>(shined: &Shined<'_, K>) -> bool {
    match shined.discipline() {
        Discipline::Keyword => shined.deeper_lines() == DeeperLines::OpenBlock,
        discipline => discipline == Discipline::Component,
    }
}
