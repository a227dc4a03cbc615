//! Keyword layout. The rule numbers are those of `docs/layout.md`.

mod closers;
mod lines;

use shiner_lexer::Kind;

use super::{BlockView, Machine, TokenEffect};
use crate::pass::{Level, Next, Pass, errors};
use crate::rules::flag;
use crate::{BlockRules, Relation};

/// How a block ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Extent {
    /// Ends at a dedent or at the closer of an outer pair.
    Implicit,
    /// Ends only with the text.
    TopLevel,
    /// Written brackets or an interpolation: ends only at its own closer.
    Explicit,
    /// An explicit block whose closer may be missing: ends with the item that holds it.
    Unclosed,
}

/// Which lines at a block's margin are its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Items {
    /// All of them.
    Aligned,
    /// None: the block gets no separators.
    Unseparated,
    /// A block level with its opener (`Rule::OpensLevelBlockOf`). Its items are the lines that
    /// begin with the rule's token, such as `case`. Any other line ends it.
    LevelWithOpener,
    /// A `Rule::HoldsItems` pair. Any line that is no deeper starts an item and sets the margin.
    Lines,
}

#[derive(Clone, Copy, Debug)]
struct Block {
    extent: Extent,
    items: Items,
    /// Its margin. An explicit block may have none.
    level: Option<Level>,
    /// How many pairs are open around its items.
    pairs: usize,
    /// The index after the token before its items.
    after_opener: usize,
}

/// What the previous token makes of the next one: after an opener, it starts a block.
#[derive(Clone, Copy, Debug)]
enum Awaiting {
    Nothing,
    Block(Extent, BlockRules),
    /// The first token of an explicit block, which may give the block an indent.
    FirstItem,
}

#[derive(Debug)]
pub(crate) struct Keyword {
    blocks: Vec<Block>,
    awaiting: Awaiting,
    effect: TokenEffect,
    /// The last indent reported as matching no block, with the `after_opener` of the block that it
    /// stayed in. Further lines at that indent are not reported.
    misaligned: Option<(usize, Level)>,
}

impl Block {
    fn is_written(&self) -> bool {
        matches!(self.extent, Extent::Explicit | Extent::Unclosed)
    }

    /// Whether a line that begins with `first` is an item of a level block after this block's
    /// opener.
    fn is_level_item<K: Kind>(&self, pass: &Pass<'_, K>, first: K) -> bool {
        let opener = self.after_opener.checked_sub(1).map(|at| pass.tokens.kinds()[at]);
        opener.is_some_and(|opener| pass.layout.is_level_item(opener, first))
    }
}

impl Keyword {
    pub fn new(top_level_block: bool) -> Self {
        let awaiting = match top_level_block {
            true => Awaiting::Block(Extent::TopLevel, BlockRules::new()),
            false => Awaiting::Nothing,
        };
        Keyword { blocks: Vec::new(), awaiting, effect: TokenEffect::default(), misaligned: None }
    }

    pub fn await_block(&mut self, rules: BlockRules) {
        self.awaiting = Awaiting::Block(Extent::Implicit, rules);
    }

    /// The parse-error rule: closes the innermost block before `next`, if it is implicit and no
    /// pair in it must be closed first.
    pub fn close_innermost<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) -> bool {
        let can_close = |block: &Block| {
            block.extent == Extent::Implicit
                && pass.innermost_bracket().is_none_or(|pair| pair < block.pairs)
        };
        if self.effect.opens_written_block || !self.blocks.last().is_some_and(can_close) {
            return false;
        }
        self.pop(pass, next.index);
        // Closing the block may have dropped the optional pair that `next` was to close.
        if self.effect.closed_pair.is_some_and(|pair| pair >= pass.pairs.len()) {
            self.effect.closed_pair = pass.closed_pair_among(pass.pairs.len(), next);
            if let Some(pair) = self.effect.closed_pair {
                self.close_pair(pass, next, pair);
            }
        }
        true
    }

    /// Rule 1. Returns whether `next` is now the first token of a block.
    #[inline(never)]
    fn open<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        extent: Extent,
        rules: BlockRules,
    ) -> bool {
        let is_whole_text = extent == Extent::TopLevel;
        let holds_items = pass.layout.has(next.kind, flag::HOLDS_ITEMS);
        if pass.layout.is_brace(next.kind) && !(is_whole_text && holds_items) {
            self.effect.opens_written_block = true;
            return true;
        }
        pass.insert(K::VIRTUAL_OPEN, next.index);
        let ends_blocks = pass.layout.has(next.kind, flag::ENDS_BLOCKS) && !is_whole_text;
        if self.effect.closed_pair.is_none() && !ends_blocks {
            let level = pass.measure(next.index);
            let mut block = Block {
                extent,
                items: if rules.unseparated { Items::Unseparated } else { Items::Aligned },
                level: Some(level),
                pairs: pass.pairs.len(),
                after_opener: pass.after_previous(next.index),
            };
            let outer = self.blocks.last().and_then(|block| block.level);
            let opens = match outer.map_or(Relation::Deeper, |outer| pass.compare(level, outer)) {
                Relation::Same if block.is_level_item(pass, next.kind) => {
                    block.items = Items::LevelWithOpener;
                    true
                }
                Relation::Same => rules.nondecreasing,
                relation => relation == Relation::Deeper,
            };
            if opens {
                self.blocks.push(block);
                return true;
            }
        }
        Self::close_empty(pass, next.index);
        false
    }

    /// Closes a block that has no first token, before the token at `index`.
    fn close_empty<K: Kind>(pass: &mut Pass<'_, K>, index: usize) {
        pass.insert(K::VIRTUAL_CLOSE, index);
        if pass.layout.checks.nonempty_blocks
            && !pass.has_stopped()
            && let Some(opener) = pass.after_previous(index).checked_sub(1)
        {
            pass.report(errors::empty_block(pass, opener, index));
        }
    }

    /// Closes the innermost block and drops the pairs inside it. If the block has written brackets,
    /// the caller closes or drops that pair.
    fn pop<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        let Some(block) = self.blocks.pop() else { return };
        pass.drop_pairs(block.pairs, index);
        if !block.is_written() {
            pass.insert(K::VIRTUAL_CLOSE, index);
        }
    }

    /// Takes the first half of a pair in which the blocks outside do not apply.
    fn enter_explicit<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, is_block: bool) {
        let holder = self.blocks.iter().rfind(|block| block.level.is_some());
        let is_unclosed = pass.may_be_unclosed(next.index, holder.map_or(0, |it| it.pairs));
        // A `SuspendsLayout` bracket is no barrier: in `( [ )`, the `)` must still close the `(`.
        let is_bracket = !is_block && pass.layout.has(next.kind, flag::SUSPENDS);
        if !pass.track_pairs(next, self.effect.closed_pair, !is_unclosed && !is_bracket) {
            return;
        }
        let holds_items = pass.layout.has(next.kind, flag::HOLDS_ITEMS);
        self.blocks.push(Block {
            extent: if is_unclosed { Extent::Unclosed } else { Extent::Explicit },
            items: if holds_items { Items::Lines } else { Items::Aligned },
            level: None,
            pairs: pass.pairs.len(),
            after_opener: next.index + 1,
        });
        if is_block {
            pass.mark_written_block(next.index);
            if holds_items || !pass.layout.suspends(next.kind) {
                self.awaiting = Awaiting::FirstItem;
            }
        }
    }
}

impl<K: Kind> Machine<K> for Keyword {
    #[inline]
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        let closed_pair = pass.closed_pair(next, |pair| self.margin_around(pair));
        self.effect = TokenEffect { closed_pair, opens_written_block: false };
        match std::mem::replace(&mut self.awaiting, Awaiting::Nothing) {
            Awaiting::Nothing => {}
            Awaiting::Block(extent, rules) if self.open(pass, next, extent, rules) => return,
            Awaiting::FirstItem if next.is_first_on_line && closed_pair.is_none() => {
                if let Some(block) = self.blocks.last_mut() {
                    block.level = Some(pass.measure(next.index));
                }
                return;
            }
            _ => {}
        }
        if let Some(pair) = closed_pair {
            return self.close_pair(pass, next, pair);
        }
        if pass.layout.has(next.kind, flag::ENDS_BLOCKS) {
            self.end_inner(pass, next);
        }
        if next.is_first_on_line {
            self.start_line(pass, next);
        }
        if pass.layout.has(next.kind, flag::SEPARATOR) {
            self.end_inner(pass, next);
        }
    }

    #[inline]
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        if !pass.layout.has(next.kind, flag::OPENER | flag::OPENS_PAIR | flag::CLOSES_PAIR) {
            return;
        }
        let is_block =
            self.effect.opens_written_block || pass.layout.has(next.kind, flag::HOLDS_ITEMS);
        let is_interpolation = next.kind == K::TEMPLATE_HEAD || next.kind == K::TEMPLATE_MIDDLE;
        if is_block || is_interpolation || pass.layout.suspends(next.kind) {
            self.enter_explicit(pass, next, is_block);
        } else {
            pass.track_pairs(next, self.effect.closed_pair, false);
        }
        if pass.layout.has(next.kind, flag::OPENER) && matches!(self.awaiting, Awaiting::Nothing) {
            self.await_block(BlockRules::new());
        }
    }

    /// Rule 7.
    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        if let Awaiting::Block(Extent::Implicit, _) = self.awaiting {
            pass.insert(K::VIRTUAL_OPEN, index);
            Self::close_empty(pass, index);
        }
        while !self.blocks.is_empty() {
            self.pop(pass, index);
        }
        pass.drop_pairs(0, index);
    }

    fn depth(&self, _: &Pass<'_, K>) -> usize {
        self.blocks.len()
    }

    #[inline]
    fn is_idle(&self) -> bool {
        matches!(self.awaiting, Awaiting::Nothing)
    }

    #[inline]
    fn effect(&self) -> TokenEffect {
        self.effect
    }

    fn block(&self, outer: usize) -> Option<BlockView> {
        let block = self.blocks.get(outer)?;
        let opener = block.after_opener.checked_sub(1);
        Some(BlockView { opener, level: block.level, is_implicit: !block.is_written() })
    }
}
