//! Brackets turn layout off, until they close or prove to have no closer.

use shiner_lexer::Kind;

use super::{BlockKind, Offside};
use crate::Relation;
use crate::pass::{Level, Pass};
use crate::rules::flag;

impl Offside {
    /// Whether `line` is inside brackets, where indentation does not count. A bracket that is never
    /// closed is dropped at the first line that is no deeper than its statement, or that follows
    /// the end of a header, as in `if f(a:`.
    pub(super) fn is_in_brackets<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        line: Level,
        index: usize,
    ) -> bool {
        let keep = self.innermost.pairs;
        if pass.innermost_bracket().is_some_and(|pair| pair >= keep) {
            let mut pairs = (keep..pass.pairs.len()).rev();
            let is_unclosed = pairs.all(|at| pass.may_be_unclosed(pass.pairs[at].token, keep));
            let level = self.innermost.level.filter(|_| is_unclosed);
            if level.is_none_or(|level| {
                pass.compare(line, level) == Relation::Deeper
                    && !self.follows_header(pass, level, line, index)
            }) {
                return true;
            }
            pass.begin_item();
            pass.drop_pairs(keep, index);
        } else {
            pass.begin_item();
        }
        if self.innermost.kind == BlockKind::Written
            && let Some(holder) = self.outer.last()
            && pass.may_be_unclosed(self.innermost.after_opener - 1, holder.pairs)
            && let Some(level) = self.outer.iter().rev().find_map(|block| block.level)
            && pass.compare(line, level) != Relation::Deeper
        {
            self.pop(pass, index);
            pass.drop_pairs(keep - 1, index);
            return self.is_in_brackets(pass, line, index);
        }
        false
    }

    /// Whether `line` begins the body of a header that began at `level`. It does not if the `:`
    /// opens a block inside the brackets, or follows a key on a continuation line, as in `{⏎  key:⏎
    /// value`.
    fn follows_header<K: Kind>(
        &self,
        pass: &mut Pass<'_, K>,
        level: Level,
        line: Level,
        index: usize,
    ) -> bool {
        let is_deeper = |this: Level, other| this.compare_columns(other) == Relation::Deeper;
        pass.previous_kind(index).is_some_and(|it| {
            pass.layout.has(it, flag::ENDS_HEADER) && !pass.layout.has(it, flag::OPENER)
        }) && !(is_deeper(line, self.last_line) && is_deeper(self.last_line, level))
    }

    /// The margin of the block that holds `pair`, if that block is implicit.
    pub(super) fn margin_around(&self, pair: usize) -> Option<Level> {
        let holder = self.outer.iter().chain([&self.innermost]).rfind(|it| it.pairs <= pair)?;
        holder.level.filter(|_| holder.is_implicit())
    }
}
