//! What the start of a line does.

use shiner_lexer::Kind;

use super::{Block, Extent, Items, Keyword};
use crate::pass::{Level, Next, Pass, errors};
use crate::rules::flag;
use crate::{DeeperLines, Relation};

impl Keyword {
    /// Compares a line with each open block from the innermost outwards, and closes those that it
    /// ends. It then starts an item, or continues one. These are rules 2, 3, 5 and 6.
    #[inline]
    pub(super) fn start_line<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        let line = pass.measure(next.index);
        let mut is_first_comparison = true;
        while let Some(&block) = self.blocks.last() {
            // A block whose closer is missing ends with the item that holds it.
            let ends_unclosed =
                block.extent == Extent::Unclosed && self.is_outside_item(pass, line);
            let relation = match block.level {
                _ if ends_unclosed => Relation::Shallower,
                Some(level) => pass.compare(line, level),
                None if block.items == Items::Lines => Relation::Same,
                None => return,
            };
            let ignores_dedent =
                block.is_written() && block.items != Items::Lines && !ends_unclosed;
            match relation {
                Relation::Deeper if pass.layout.deeper_lines == DeeperLines::OpenBlock => {
                    return self.open_at_deeper_line(pass, next, line);
                }
                Relation::Deeper => return,
                Relation::Shallower if ignores_dedent => return,
                _ => {}
            }
            if std::mem::take(&mut is_first_comparison) {
                pass.begin_item();
            }
            let is_refused = relation == Relation::Shallower
                && pass.layout.checks.aligned_dedents
                && self.refuse_dedent(pass, next, line);
            if is_refused
                || (!ends_unclosed && !Self::line_ends_block(&block, pass, next, relation))
            {
                return self.start_item(pass, next, line, relation);
            }
            self.pop(pass, next.index);
            // `block.pairs` counts an unclosed block's opening bracket, which must go too.
            pass.drop_pairs(block.pairs - usize::from(ends_unclosed), next.index);
        }
    }

    /// Opens a block with no opener, unless a rule joins the line or its first token ends blocks.
    fn open_at_deeper_line<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, line: Level) {
        let ends_blocks =
            pass.layout.has(next.kind, flag::ENDS_BLOCKS) && pass.innermost_bracket().is_some();
        if ends_blocks || pass.is_continuation(next) {
            return;
        }
        pass.insert(K::VIRTUAL_OPEN, next.index);
        self.blocks.push(Block {
            extent: Extent::Implicit,
            items: Items::Aligned,
            level: Some(line),
            pairs: pass.pairs.len(),
            after_opener: pass.after_previous(next.index),
        });
    }

    /// Reports a `line` that is shallower than the innermost block but deeper than the next, and
    /// returns whether it is one. As in offside layout, it then stays in the innermost block.
    fn refuse_dedent<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        line: Level,
    ) -> bool {
        let Some((block, outer)) = self.blocks.split_last() else { return false };
        // Outside every block, the margin is the start of the line.
        let (outer_margin, outer_pairs) =
            outer.last().map_or((Some(Level::default()), 0), |it| (it.level, it.pairs));
        let (Extent::Implicit, Some(margin), Some(outer_margin)) =
            (block.extent, block.level, outer_margin)
        else {
            return false;
        };
        if pass.is_continuation(next)
            || pass.innermost_bracket().is_some_and(|pair| pair >= outer_pairs)
            || pass.compare(line, outer_margin) != Relation::Deeper
        {
            return false;
        }
        self.report_misaligned(pass, line, margin);
        true
    }

    /// Reports that `line` is left of the innermost block's `margin`. Later lines of that block in
    /// the same column are the same mistake.
    #[cold]
    fn report_misaligned<K: Kind>(&mut self, pass: &mut Pass<'_, K>, line: Level, margin: Level) {
        let Some(block) = self.blocks.last() else { return };
        let earlier = self.misaligned.replace((block.after_opener, line));
        let is_repeat = earlier.is_some_and(|(after_opener, indent)| {
            after_opener == block.after_opener && line.compare_columns(indent) == Relation::Same
        });
        if !is_repeat {
            pass.report_indent(line, errors::unmatched_dedent(&pass.mismatch(line, margin)));
        }
    }

    /// Whether a line that is no deeper than `block` ends it.
    #[inline]
    fn line_ends_block<K: Kind>(
        block: &Block,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        relation: Relation,
    ) -> bool {
        block.extent == Extent::Implicit
            && (relation == Relation::Shallower
                || pass.layout.has(next.kind, flag::ENDS_BLOCK_AT_MARGIN)
                || (block.items == Items::LevelWithOpener
                    && !block.is_level_item(pass, next.kind)
                    && !pass.is_continuation(next)))
    }

    /// Starts an item at a line that is no deeper than the innermost block and does not end it.
    #[inline]
    fn start_item<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        line: Level,
        relation: Relation,
    ) {
        if relation == Relation::Shallower
            && let Some(&Block { extent: Extent::TopLevel, level: Some(margin), .. }) =
                self.blocks.last()
        {
            self.report_misaligned(pass, line, margin);
        }
        let Some(block) = self.blocks.last_mut() else { return };
        if block.items == Items::Unseparated || pass.is_continuation(next) {
            return;
        }
        if block.items == Items::Lines {
            block.level = Some(line);
        }
        pass.drop_pairs(block.pairs, next.index);
        // Rule 3: no separator goes directly before or after a written one.
        if !pass.is_at_written_separator(next) {
            pass.insert(K::VIRTUAL_SEPARATOR, next.index);
        }
    }

    /// Whether `line` is outside the item that holds the innermost blocks with a missing closer.
    #[cold]
    fn is_outside_item<K: Kind>(&self, pass: &mut Pass<'_, K>, line: Level) -> bool {
        let mut outer = self.blocks.iter().rev().skip(1);
        let holder = outer.find(|it| it.extent != Extent::Unclosed || it.level.is_some());
        let level = holder.and_then(|block| block.level);
        level.is_some_and(|level| pass.compare(line, level) != Relation::Deeper)
    }
}
