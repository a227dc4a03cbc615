//! What the printer must know of the lines to come, found in one pass.

use shiner_layout::{DeeperLines, Discipline, Role, Shined};
use shiner_lexer::Kind;

use super::gap::has_line_end;

/// What lies ahead of one token.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ahead {
    /// It opens an implicit block or a bracket, after which the same item or pair goes on. Its
    /// lines must leave room for a shallower one.
    pub has_continuation: bool,
    /// It opens the block of a pair such as `let in`, whose closer may begin a line.
    pub has_leading_closer: bool,
    /// It begins the header of an offside block, and no closer on the last line parts the two.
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
    /// Whether its lines go by its first token, or by a literal, and not by the line that opened it.
    is_apart: bool,
    is_at_item_start: bool,
    item: usize,
    /// Where its part of the list of closed brackets starts.
    closed: usize,
}

/// `is_authors` says whether the gap before the token at an offset keeps its line ends.
/// `keeps_shape` says whether the line between the tokens at two indexes is indented as written.
pub(super) fn look_ahead<K: Kind>(
    shined: &Shined<'_, K>,
    roles: &[Role],
    is_authors: impl Fn(usize) -> bool,
    keeps_shape: impl Fn(usize, usize) -> bool,
) -> Vec<Ahead> {
    let (source, offsets, kinds) = (shined.source().as_bytes(), shined.offsets(), shined.kinds());
    let text = |index: usize| &source[offsets[index] as usize..offsets[index + 1] as usize];
    let is_keyword = shined.discipline() == Discipline::Keyword;
    let is_offside = shined.discipline() == Discipline::Offside;
    let mut ahead = vec![Ahead::default(); roles.len()];
    let (mut open, mut outer) = (Open { is_at_item_start: true, ..Open::default() }, Vec::new());
    // The openers of the brackets that have lines, and no line of their own item after them yet.
    let mut closed: Vec<usize> = Vec::new();
    let mut just_closed: Option<usize> = None;
    let (mut follows_line_end, mut line_began_with_closer) = (false, false);
    let (mut previous, mut last_written) = (0, 0);
    for (index, &role) in roles.iter().enumerate() {
        if role == Role::Trivia {
            follows_line_end |= has_line_end(text(index));
            continue;
        }
        let is_virtual = text(index).is_empty();
        let start = offsets[index] as usize;
        let starts_line = !is_virtual && std::mem::take(&mut follows_line_end) && is_authors(start);
        // No room is made for a line that stays where its author put it. Offside styles, such as
        // Python's, do want the lines of different brackets apart.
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
                open.is_apart = is_keyword && !starts_line;
            }
            if starts_line {
                line_began_with_closer = is_closer;
            }
            // These hang under their bracket.
            let is_leader = || is_keyword && matches!(text(index), b";" | b",");
            if starts_line && !is_closer && !is_leader() {
                open.has_lines = true;
                closed.drain(open.closed..).for_each(|at| ahead[at].has_continuation |= needs_room);
            }
            if let Some(block) = open.block.filter(|_| is_closer) {
                ahead[block].has_leading_closer |= starts_line || !is_authors(start);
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
                    is_apart: kinds[index] == K::TEMPLATE_HEAD,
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
                let has_lines = inner.has_lines && !inner.is_apart;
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
