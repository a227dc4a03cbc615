//! Python-style layout: end of line, indent and dedent.

use shiner_lexer::Kind;

use super::Machine;
use crate::Relation;
use crate::pass::{Level, Next, Pass, problems};
use crate::rules::flag;

#[derive(Clone, Copy, Debug, Default)]
struct Block {
    level: Level,
    /// An indent that was reported as matching no block, and now passes for this one's.
    forgiven: Option<Level>,
}

#[derive(Debug, Default)]
pub(crate) struct Offside {
    /// The indented blocks; the text itself is not among them.
    blocks: Vec<Block>,
    /// The last line that was not indented.
    margin: Level,
    closed_pair: Option<usize>,
}

impl Offside {
    fn start_line<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        let trivia = pass.after_previous(next.index)..next.index;
        let is_first_line = trivia.start == 0;
        if !is_first_line {
            pass.insert(K::VIRTUAL_SEPARATOR, next.index);
        }
        // A line that begins with a joiner is indented as the joiner is.
        let is_joiner = |index: usize| pass.layout.has(pass.tokens.kinds()[index], flag::JOINER);
        let same_line =
            trivia.rev().take_while(|&at| is_joiner(at) || !pass.text(at).contains(['\n', '\r']));
        let first = same_line.filter(|&at| is_joiner(at)).last().unwrap_or(next.index);
        let line = pass.measure(first);

        let innermost = self.blocks.last().map_or(self.margin, |block| block.level);
        if pass.compare(line, innermost) == Relation::Deeper {
            if is_first_line {
                pass.complain(line, problems::indented_first_line(line));
            }
            pass.insert(K::VIRTUAL_OPEN, next.index);
            return self.blocks.push(Block { level: line, forgiven: None });
        }
        while let Some((block, outer)) = self.blocks.split_last_mut() {
            let is_forgiven =
                block.forgiven.is_some_and(|it| line.compare_columns(it) == Relation::Same);
            if is_forgiven || pass.compare(line, block.level) != Relation::Shallower {
                return;
            }
            if pass.compare(line, outer.last().map_or(self.margin, |it| it.level))
                == Relation::Deeper
            {
                block.forgiven = Some(line);
                return pass
                    .complain(line, problems::matches_no_block(&pass.clash(line, block.level)));
            }
            pass.insert(K::VIRTUAL_CLOSE, next.index);
            self.blocks.pop();
        }
        self.margin = line;
    }
}

impl<K: Kind> Machine<K> for Offside {
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        self.closed_pair = pass.closed_pair(next);
        if let Some(pair) = self.closed_pair {
            pass.drop_pairs(pair + 1, next.index);
        } else if next.is_first_on_line && pass.pairs.is_empty() {
            pass.begin_item();
            self.start_line(pass, next);
        }
    }

    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        pass.track_pairs(next, self.closed_pair, false);
    }

    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        pass.drop_pairs(0, index);
        if pass.after_previous(index) > 0 {
            pass.insert(K::VIRTUAL_SEPARATOR, index);
        }
        for _ in self.blocks.drain(..) {
            pass.insert(K::VIRTUAL_CLOSE, index);
        }
    }

    fn depth(&self, _: &Pass<'_, K>) -> usize {
        self.blocks.len()
    }

    fn is_idle(&self) -> bool {
        true
    }
}
