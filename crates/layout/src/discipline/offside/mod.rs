//! Python-style layout: end of line, indent and dedent.

mod brackets;

use shiner_lexer::Kind;

use super::{BlockView, Machine, TokenEffect};
use crate::pass::{Level, Next, Pass, errors};
use crate::rules::flag;
use crate::{DeeperLines, Relation};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum BlockKind {
    /// The text itself.
    #[default]
    Text,
    Indented,
    /// Level with its opener's line (`Rule::OpensLevelBlockOf`), for as long as its lines begin
    /// with the rule's token.
    LevelWithOpener,
    /// Opened inside brackets, where line ends count again only in it.
    InBrackets,
    /// A pair that holds items.
    Written,
}

#[derive(Clone, Copy, Debug, Default)]
struct Block {
    kind: BlockKind,
    /// Its margin. A written block has none until a line begins in it.
    level: Option<Level>,
    /// An indent that was reported as matching no block. Further lines at it stay in this block and
    /// are not reported.
    misaligned: Option<Level>,
    /// How many pairs are open around its items.
    pairs: usize,
    /// The index after the token before its items.
    after_opener: usize,
}

#[derive(Debug)]
pub(crate) struct Offside {
    innermost: Block,
    outer: Vec<Block>,
    effect: TokenEffect,
    /// The indent of the line above.
    last_line: Level,
}

impl Block {
    fn is_implicit(&self) -> bool {
        !matches!(self.kind, BlockKind::Text | BlockKind::Written)
    }
}

impl Offside {
    pub fn new() -> Self {
        let innermost = Block { level: Some(Level::default()), ..Block::default() };
        let (effect, last_line) = Default::default();
        Offside { innermost, outer: Vec::new(), effect, last_line }
    }

    /// Decides whether the `line` that `next` begins opens a block, continues the line above, starts
    /// an item or ends blocks, and inserts the virtual tokens for that.
    #[inline(never)]
    fn start_line<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, line: Level) {
        let previous = pass.previous_kind(next.index);
        let follows_opener = previous.is_some_and(|it| pass.layout.has(it, flag::OPENER));
        if self.is_in_brackets(pass, line, next.index) {
            if follows_opener {
                self.open(pass, BlockKind::InBrackets, line, next.index);
            }
            return;
        }
        let is_first_in_block = pass.after_previous(next.index) == self.innermost.after_opener;
        let is_joined = pass.is_continuation(next);
        let relation = self.innermost.level.map_or(Relation::Same, |it| pass.compare(line, it));
        let is_level_item = previous.is_some_and(|it| pass.layout.is_level_item(it, next.kind));
        let opens = match (relation, pass.layout.deeper_lines) {
            (Relation::Deeper, DeeperLines::OpenBlock) => !is_joined,
            // An indented first line has nothing to continue.
            (Relation::Deeper, DeeperLines::Continue) => follows_opener || previous.is_none(),
            (Relation::Same, _) => is_level_item && !is_joined,
            _ => false,
        };
        if relation == Relation::Deeper && !opens {
            return;
        }
        let ends_block = !opens && self.ends_innermost(pass, next, line);
        if !opens && (ends_block || !is_joined) {
            pass.drop_pairs(self.innermost.pairs, next.index);
        }
        let needs_separator = match ends_block {
            true => self.innermost.kind != BlockKind::InBrackets,
            false => !is_first_in_block && (opens || !is_joined),
        };
        if needs_separator {
            pass.insert(K::VIRTUAL_SEPARATOR, next.index);
        }
        if !opens {
            return self.dedent(pass, next, line, ends_block);
        }
        if previous.is_none() {
            pass.report_indent(line, errors::indented_first_line(line));
        }
        let kind = if relation == Relation::Same {
            BlockKind::LevelWithOpener
        } else {
            BlockKind::Indented
        };
        self.open(pass, kind, line, next.index);
    }

    /// Whether `line` ends the innermost block. One that lies between two blocks is reported, and
    /// stays in the inner.
    fn ends_innermost<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        line: Level,
    ) -> bool {
        let block = &mut self.innermost;
        let Some(level) = block.level.filter(|_| block.is_implicit()) else { return false };
        if block.misaligned.is_some_and(|it| line.compare_columns(it) == Relation::Same) {
            return false;
        }
        let relation = pass.compare(line, level);
        if relation == Relation::Same {
            let opener = block.after_opener.checked_sub(1).map(|at| pass.tokens.kinds()[at]);
            let is_level_item = opener.is_some_and(|it| pass.layout.is_level_item(it, next.kind));
            return pass.layout.has(next.kind, flag::ENDS_BLOCK_AT_MARGIN)
                || (block.kind == BlockKind::LevelWithOpener
                    && !is_level_item
                    && !pass.is_continuation(next));
        }
        let outer = self.outer.last().and_then(|outer| outer.level);
        let is_between = relation == Relation::Shallower
            && block.kind != BlockKind::InBrackets
            && outer.is_some_and(|outer| pass.compare(line, outer) == Relation::Deeper)
            && !pass.is_continuation(next);
        if is_between {
            block.misaligned = Some(line);
            pass.report_indent(line, errors::unmatched_dedent(&pass.mismatch(line, level)));
        }
        relation == Relation::Shallower && !is_between
    }

    /// Closes the blocks that `line` ends. `ends_block` says whether it ends the innermost.
    fn dedent<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        line: Level,
        mut ends_block: bool,
    ) {
        while ends_block {
            let returns_to_brackets = self.innermost.kind == BlockKind::InBrackets;
            self.pop(pass, next.index);
            if returns_to_brackets && self.is_in_brackets(pass, line, next.index) {
                return;
            }
            ends_block = self.ends_innermost(pass, next, line);
        }
        if pass.is_continuation(next) {
            return;
        }
        pass.drop_pairs(self.innermost.pairs, next.index);
        if !self.innermost.is_implicit() {
            self.innermost.level = Some(line);
        }
    }

    fn open<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        kind: BlockKind,
        line: Level,
        index: usize,
    ) {
        pass.insert(K::VIRTUAL_OPEN, index);
        let (pairs, after_opener) = (pass.pairs.len(), pass.after_previous(index));
        self.push(Block { kind, level: Some(line), misaligned: None, pairs, after_opener });
    }

    fn push(&mut self, block: Block) {
        self.outer.push(std::mem::replace(&mut self.innermost, block));
    }

    /// Closes the innermost block and drops the pairs inside it. If the block has written brackets,
    /// the caller closes or drops that pair.
    fn pop<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        let Some(outer) = self.outer.pop() else { return };
        let block = std::mem::replace(&mut self.innermost, outer);
        pass.drop_pairs(block.pairs, index);
        if block.is_implicit() {
            pass.insert(K::VIRTUAL_CLOSE, index);
        }
    }
}

/// A line that begins with a joiner is indented as the joiner is.
fn measure_line<K: Kind>(pass: &mut Pass<'_, K>, next: Next<K>) -> Level {
    let mut first = next.index;
    for index in (pass.after_previous(next.index)..next.index).rev() {
        if pass.layout.has(pass.tokens.kinds()[index], flag::JOINER) {
            first = index;
        } else if pass.ends_line(index) {
            break;
        }
    }
    pass.measure(first)
}

impl<K: Kind> Machine<K> for Offside {
    #[inline]
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        self.effect.closed_pair = pass.closed_pair(next, |pair| self.margin_around(pair));
        if let Some(pair) = self.effect.closed_pair {
            while self.innermost.pairs > pair {
                self.pop(pass, next.index);
            }
            return pass.drop_pairs(pair + 1, next.index);
        }
        if pass.layout.has(next.kind, flag::ENDS_BLOCKS)
            && let Some(pair) = pass.innermost_bracket()
        {
            while self.innermost.pairs > pair && self.innermost.is_implicit() {
                self.pop(pass, next.index);
            }
            pass.drop_optional_pairs(self.innermost.pairs, next.index);
        }
        if next.is_first_on_line {
            let line = measure_line(pass, next);
            self.start_line(pass, next, line);
            self.last_line = line;
        }
        if pass.layout.has(next.kind, flag::SEPARATOR) {
            pass.drop_optional_pairs(self.innermost.pairs, next.index);
        }
    }

    #[inline]
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        if pass.track_pairs(next, self.effect.closed_pair, false)
            && pass.layout.has(next.kind, flag::HOLDS_ITEMS)
        {
            pass.mark_written_block(next.index);
            let (pairs, after_opener) = (pass.pairs.len(), next.index + 1);
            self.push(Block { kind: BlockKind::Written, pairs, after_opener, ..Block::default() });
        }
    }

    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        while self.innermost.pairs > 0 {
            self.pop(pass, index);
        }
        pass.drop_pairs(0, index);
        if pass.after_previous(index) > 0 {
            pass.insert(K::VIRTUAL_SEPARATOR, index);
        }
        while !self.outer.is_empty() {
            self.pop(pass, index);
        }
    }

    fn depth(&self, _: &Pass<'_, K>) -> usize {
        self.outer.len()
    }

    fn is_idle(&self) -> bool {
        true
    }

    fn effect(&self) -> TokenEffect {
        self.effect
    }

    fn block(&self, outer: usize) -> Option<BlockView> {
        // The text itself is no block.
        let block = self.outer.iter().chain([&self.innermost]).nth(outer.checked_add(1)?)?;
        let opener = block.after_opener.checked_sub(1);
        Some(BlockView { opener, level: block.level, is_implicit: block.is_implicit() })
    }
}
