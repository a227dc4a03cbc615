//! Keyword layout. The rule numbers are those of `docs/layout.md`.

use shiner_lexer::Kind;

use super::Machine;
use crate::pass::{Level, Next, Pass, problems};
use crate::rules::flag;
use crate::{BlockRules, Braces, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Extent {
    /// Ends at a dedent or at the closer of an outer pair.
    Implicit,
    /// Ends only with the text.
    TopLevel,
    /// Written braces or an interpolation: ends only at its own closer.
    Explicit,
}

#[derive(Clone, Copy, Debug)]
struct Block {
    extent: Extent,
    level: Option<Level>,
    /// How many pairs are open around its items.
    pairs: usize,
    is_separated: bool,
}

/// What the last token asks of the next one.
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
    /// Between `before` and `after`: the pair that the token closes.
    closed_pair: Option<usize>,
    /// Between `before` and `after`: whether the token is the written brace of a block.
    opens_written_block: bool,
}

impl Keyword {
    pub fn new(top_level_block: bool) -> Self {
        let awaiting = match top_level_block {
            true => Awaiting::Block(Extent::TopLevel, BlockRules::new()),
            false => Awaiting::Nothing,
        };
        Keyword { blocks: Vec::new(), awaiting, closed_pair: None, opens_written_block: false }
    }

    pub fn await_block(&mut self, rules: BlockRules) {
        self.awaiting = Awaiting::Block(Extent::Implicit, rules);
    }

    /// The parse-error rule: closes the innermost block before the token at `index`, if it is
    /// implicit and no pair is open in it.
    pub fn close_innermost<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) -> bool {
        let can_close =
            |block: &mut Block| block.extent == Extent::Implicit && block.pairs == pass.pairs.len();
        let closes = !self.opens_written_block && self.blocks.pop_if(can_close).is_some();
        if closes {
            pass.insert(K::VIRTUAL_CLOSE, index);
        }
        closes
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
        if pass.layout.is_brace(next.kind) {
            self.opens_written_block = true;
            return true;
        }
        pass.insert(K::VIRTUAL_OPEN, next.index);
        if self.closed_pair.is_none() {
            let level = pass.measure(next.index);
            let outer = self.blocks.last().and_then(|block| block.level);
            let relation = outer.map_or(Relation::Deeper, |outer| pass.compare(level, outer));
            if relation == Relation::Deeper || (relation == Relation::Same && rules.nondecreasing) {
                let (pairs, is_separated) = (pass.pairs.len(), !rules.unseparated);
                self.blocks.push(Block { extent, level: Some(level), pairs, is_separated });
                return true;
            }
        }
        pass.insert(K::VIRTUAL_CLOSE, next.index);
        false
    }

    /// Rules 2, 3, 5 and 6, for a token that is first on its line.
    #[inline(always)]
    fn start_line<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        let line = pass.measure(next.index);
        let mut is_first_comparison = true;
        while let Some(&Block { extent, level: Some(level), pairs, is_separated }) =
            self.blocks.last()
        {
            let relation = pass.compare(line, level);
            if relation == Relation::Deeper
                || (relation, extent) == (Relation::Shallower, Extent::Explicit)
            {
                return;
            }
            if std::mem::take(&mut is_first_comparison) {
                pass.begin_item();
            }
            if (relation, extent) == (Relation::Shallower, Extent::Implicit) {
                self.pop(pass, next.index);
                continue;
            }
            if relation == Relation::Shallower {
                pass.complain(line, problems::matches_no_block(&pass.clash(line, level)));
            }
            if is_separated {
                pass.drop_pairs(pairs, next.index);
                Self::separate(pass, next);
            }
            return;
        }
    }

    /// Rule 3: no separator goes directly before or after a written one.
    #[inline(always)]
    fn separate<K: Kind>(pass: &mut Pass<'_, K>, next: Next<K>) {
        let at = pass.after_previous(next.index);
        let follows_written = pass.layout.has(pass.tokens.kinds()[at - 1], flag::SEPARATOR)
            && pass.insertions.last().is_none_or(|&(last, _)| last as usize != at);
        if !follows_written && !pass.layout.has(next.kind, flag::SEPARATOR) {
            pass.insert(K::VIRTUAL_SEPARATOR, next.index);
        }
    }

    /// Rule 4: closes what was opened since `pair` began.
    #[inline]
    fn close_pair<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, pair: usize) {
        if pass.layout.indented_closers && next.is_first_on_line {
            self.check_closer(pass, next, pair);
        }
        while self.blocks.last().is_some_and(|block| block.pairs > pair) {
            self.pop(pass, next.index);
        }
        pass.drop_pairs(pair + 1, next.index);
    }

    fn check_closer<K: Kind>(&self, pass: &mut Pass<'_, K>, next: Next<K>, pair: usize) {
        let line = pass.measure(next.index);
        for block in self.blocks.iter().rev() {
            let Some(level) = block.level.filter(|_| block.extent != Extent::Explicit) else {
                return;
            };
            match pass.compare(line, level) {
                Relation::Shallower if block.pairs > pair => {}
                Relation::Same if block.pairs > pair || !block.is_separated => return,
                Relation::Deeper => return,
                _ => {
                    let clash = pass.clash(line, level);
                    return pass.report(problems::closer_at_margin(&clash, pass.text(next.index)));
                }
            }
        }
    }

    fn pop<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        let Some(block) = self.blocks.pop() else { return };
        pass.drop_pairs(block.pairs, index);
        if block.extent != Extent::Explicit {
            pass.insert(K::VIRTUAL_CLOSE, index);
        }
    }
}

impl<K: Kind> Machine<K> for Keyword {
    #[inline(always)]
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        self.closed_pair = pass.closed_pair(next);
        let awaiting = self.awaiting;
        self.awaiting = Awaiting::Nothing;
        match awaiting {
            Awaiting::Nothing => {}
            Awaiting::Block(extent, rules) if self.open(pass, next, extent, rules) => return,
            Awaiting::FirstItem if next.is_first_on_line && self.closed_pair.is_none() => {
                if let Some(block) = self.blocks.last_mut() {
                    block.level = Some(pass.measure(next.index));
                }
                return;
            }
            _ => {}
        }
        match self.closed_pair {
            Some(pair) => self.close_pair(pass, next, pair),
            None if next.is_first_on_line => self.start_line(pass, next),
            None => {}
        }
    }

    #[inline(always)]
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        if !pass.layout.has(next.kind, flag::OPENER | flag::OPENS_PAIR | flag::CLOSES_PAIR) {
            // A brace that was not declared as a pair holds no block.
            self.opens_written_block = false;
            return;
        }
        let is_block = std::mem::take(&mut self.opens_written_block);
        let is_free = pass.layout.braces == Some((next.kind, Braces::Free));
        let is_interpolation = next.kind == K::TEMPLATE_HEAD || next.kind == K::TEMPLATE_MIDDLE;
        let is_explicit = is_block || is_free || is_interpolation;
        if pass.track_pairs(next, self.closed_pair.take(), is_explicit) && is_explicit {
            let pairs = pass.pairs.len();
            self.blocks.push(Block {
                extent: Extent::Explicit,
                level: None,
                pairs,
                is_separated: true,
            });
            if is_block {
                pass.written_blocks.push(pass.offset(next.index));
                self.awaiting = if is_free { Awaiting::Nothing } else { Awaiting::FirstItem };
            }
        }
        if pass.layout.has(next.kind, flag::OPENER) && matches!(self.awaiting, Awaiting::Nothing) {
            self.await_block(BlockRules::new());
        }
    }

    /// Rule 7.
    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        if let Awaiting::Block(Extent::Implicit, _) = self.awaiting {
            pass.insert(K::VIRTUAL_OPEN, index);
            pass.insert(K::VIRTUAL_CLOSE, index);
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
}
