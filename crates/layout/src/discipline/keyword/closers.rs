//! Tokens that end blocks wherever they stand.

use shiner_lexer::Kind;

use super::{Block, Extent, Items, Keyword};
use crate::Relation;
use crate::pass::{Level, Next, Pass, errors};
use crate::rules::flag;

impl Keyword {
    /// The margin of the block that holds `pair`, if that block is implicit.
    pub(super) fn margin_around(&self, pair: usize) -> Option<Level> {
        let holder = self.blocks.iter().rfind(|block| block.pairs <= pair)?;
        holder.level.filter(|_| holder.extent == Extent::Implicit)
    }

    /// Rule 4: closes what was opened since `pair` began.
    #[inline]
    pub(super) fn close_pair<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        pair: usize,
    ) {
        if pass.layout.checks.indented_closers && next.is_first_on_line {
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
            let Some(level) = block.level.filter(|_| !block.is_written()) else { return };
            match pass.compare(line, level) {
                Relation::Shallower if block.pairs > pair => {}
                Relation::Same if block.pairs > pair || block.items == Items::Unseparated => return,
                Relation::Deeper => return,
                _ => {
                    let mismatch = pass.mismatch(line, level);
                    return pass.report(errors::closer_at_margin(&mismatch, pass.text(next.index)));
                }
            }
        }
    }

    /// Handles a `Rule::EndsBlocks` token or a written separator: closes the blocks and optional
    /// pairs that it ends.
    pub(super) fn end_inner<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        let bracket =
            pass.innermost_bracket().filter(|_| pass.layout.has(next.kind, flag::ENDS_BLOCKS));
        let is_inside = |block: &Block| {
            block.extent == Extent::Implicit && bracket.is_some_and(|at| block.pairs > at)
        };
        while self.blocks.last().is_some_and(is_inside) {
            self.pop(pass, next.index);
        }
        if bracket.is_some() || pass.layout.has(next.kind, flag::SEPARATOR) {
            pass.drop_optional_pairs(self.blocks.last().map_or(0, |it| it.pairs), next.index);
        }
    }
}
