//! What the three disciplines share: reading tokens, comparing indents, open pairs, and the list
//! of tokens to insert.

pub(crate) mod errors;
mod pairs;
mod ruler;
mod skim;
mod unclosed;

use std::ops::Range;
use std::sync::OnceLock;

use shiner_diagnostics::{Diagnostic, codes};
use shiner_lexer::{Kind, MAX_NESTING, Tokens, too_deep};

use crate::broken_items::{self, PairError};
use crate::roles::Findings;
use crate::rules::flag;
use crate::{Indent, Layout, Relation, Role, Shined};
use pairs::Pair;
pub(crate) use ruler::Level;
pub(crate) use ruler::Ruler;
pub(crate) use skim::Skimmer;

/// The tab stop by which an undefined comparison is recovered.
const RECOVERY_TAB_STOP: u8 = 8;

/// A token that is not trivia.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Next<K> {
    pub index: usize,
    pub kind: K,
    pub is_first_on_line: bool,
}

/// A pair that ended without its closer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DroppedPair {
    /// The length of `Pass::insertions` when it was dropped.
    pub insertions: usize,
    /// The offset of its opener, and the role that the opener now has.
    pub offset: u32,
    pub role: Role,
}

#[derive(Debug)]
pub(crate) struct Pass<'s, K> {
    pub tokens: Tokens<'s, K>,
    pub layout: Layout<K>,
    /// Each virtual token, with the index of the token that it goes before.
    pub insertions: Vec<(u32, K)>,
    pub pairs: Vec<Pair<K>>,
    pub findings: Findings,
    /// The pairs that ended without a closer. A steering parser has passed their openers already,
    /// and reads this to correct their roles.
    pub dropped_pairs: Vec<DroppedPair>,
    /// For each kind of closer, the indices of the openers that lack it. Computed on first use.
    unclosed: OnceLock<Vec<Vec<u32>>>,
    /// The errors about pairs, in the order in which they were found.
    pair_errors: Vec<PairError>,
    /// The last few pairs that were reported as unclosed: the closer, and the index of the error.
    recently_unclosed: Vec<(K, usize)>,
    /// How many errors about pairs there were when the current item began.
    reported_before_item: usize,
    ruler: Ruler<'s>,
    diagnostics: Vec<Diagnostic>,
    /// Where the lexer's errors start, in order.
    lexer_errors: Vec<usize>,
    /// The start of the last line whose indent was reported. A line gets one such diagnostic.
    last_reported_line: Option<u32>,
    /// Caches the last call of `after_previous`: its argument and its result.
    insertion_point: (usize, usize),
}

impl<'s, K: Kind> Pass<'s, K> {
    pub fn new(layout: Layout<K>, tokens: Tokens<'s, K>) -> Self {
        let trivia = K::ALL.iter().copied().filter(|&kind| tokens.is_trivia(kind));
        let lexer_errors = tokens.diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
        Pass {
            ruler: Ruler::new(tokens.source(), layout.tab_stop.unwrap_or(RECOVERY_TAB_STOP)),
            layout: layout.flag(trivia, flag::TRIVIA),
            lexer_errors: lexer_errors.map(|error| error.range().start).collect(),
            insertions: Vec::with_capacity(tokens.len() / 8),
            tokens,
            pairs: Vec::new(),
            findings: Findings::default(),
            dropped_pairs: Vec::new(),
            unclosed: OnceLock::new(),
            recently_unclosed: Vec::new(),
            pair_errors: Vec::new(),
            reported_before_item: 0,
            diagnostics: Vec::new(),
            last_reported_line: None,
            insertion_point: (0, 0),
        }
    }

    #[inline]
    pub fn offset(&self, index: usize) -> u32 {
        self.tokens.offsets()[index]
    }

    #[inline]
    pub fn range(&self, index: usize) -> Range<usize> {
        self.offset(index) as usize..self.offset(index + 1) as usize
    }

    pub fn text(&self, index: usize) -> &'s str {
        &self.tokens.source()[self.range(index)]
    }

    /// The first token at or after `from` that is not trivia. `from` is 0 or follows a real token.
    #[inline]
    pub fn next_token(&mut self, from: usize) -> Option<Next<K>> {
        let next = self.token_after(from)?;
        self.insertion_point = (next.index, from);
        Some(next)
    }

    /// Like [`next_token`](Self::next_token), but changes no state.
    #[inline]
    pub fn token_after(&self, from: usize) -> Option<Next<K>> {
        let kinds = self.tokens.kinds();
        let mut is_first_on_line = from == 0;
        let mut index = from;
        loop {
            let kind = *kinds.get(index)?;
            if !self.layout.has(kind, flag::TRIVIA) {
                return Some(Next { index, kind, is_first_on_line });
            }
            is_first_on_line = is_first_on_line || self.ends_line(index);
            index += 1;
        }
    }

    /// Whether the trivia at `index` holds a line end that counts.
    #[inline]
    pub fn ends_line(&self, index: usize) -> bool {
        let text = &self.tokens.source().as_bytes()[self.range(index)];
        self.layout.ends_line(self.tokens.kinds()[index], text)
    }

    /// The index just after the last real token before `index`, or 0.
    #[inline]
    pub fn after_previous(&mut self, index: usize) -> usize {
        if self.insertion_point.0 != index {
            let before = &self.tokens.kinds()[..index];
            let previous = before.iter().rposition(|&kind| !self.layout.has(kind, flag::TRIVIA));
            self.insertion_point = (index, previous.map_or(0, |previous| previous + 1));
        }
        self.insertion_point.1
    }

    /// The kind of the last real token before `index`.
    #[inline]
    pub fn previous_kind(&mut self, index: usize) -> Option<K> {
        self.after_previous(index).checked_sub(1).map(|at| self.tokens.kinds()[at])
    }

    /// Whether a rule joins the line that `next` begins to the one above.
    #[inline]
    pub fn is_continuation(&mut self, next: Next<K>) -> bool {
        self.previous_kind(next.index).is_some_and(|above| self.layout.continues(above, next.kind))
    }

    /// Notes that the written brace at `index` holds a block.
    pub fn mark_written_block(&mut self, index: usize) {
        self.findings.role_overrides.push((self.offset(index), Role::BlockOpen));
    }

    /// Whether a written separator stands directly before `next`, or is `next` itself.
    #[inline]
    pub fn is_at_written_separator(&mut self, next: Next<K>) -> bool {
        let at = self.after_previous(next.index);
        let follows = self.layout.has(self.tokens.kinds()[at - 1], flag::SEPARATOR)
            && self.insertions.last().is_none_or(|&(last, _)| last as usize != at);
        follows || self.layout.has(next.kind, flag::SEPARATOR)
    }

    /// Inserts a virtual token between the token at `index` and the real token before it.
    #[inline]
    pub fn insert(&mut self, kind: K, index: usize) {
        // With nothing before, it goes after the leading comments: a shebang must stay first.
        let at = match self.after_previous(index) {
            0 => index,
            at => at,
        };
        self.insertions.push((at as u32, kind));
    }

    #[inline]
    pub fn measure(&mut self, index: usize) -> Level {
        self.ruler.measure(self.tokens.offsets()[index])
    }

    /// Whether the token at `index`, which layout has not reached, is to the right of `level`.
    pub fn is_deeper_ahead(&self, index: usize, level: Level) -> bool {
        let tab_stop = self.layout.tab_stop.unwrap_or(RECOVERY_TAB_STOP);
        let line = Ruler::new(self.tokens.source(), tab_stop).measure(self.offset(index));
        line.compare_columns(level) == Relation::Deeper
    }

    /// Compares the indents of `line` and `block`. If they are incomparable, reports that and
    /// compares their widths, so the result is never `Undefined`.
    #[inline]
    pub fn compare(&mut self, line: Level, block: Level) -> Relation {
        if line.has_tabs() || block.has_tabs() {
            return self.compare_with_tabs(line, block);
        }
        line.compare_columns(block)
    }

    #[inline(never)]
    fn compare_with_tabs(&mut self, line: Level, block: Level) -> Relation {
        let (this, other) = (self.ruler.indent(line), self.ruler.indent(block));
        let (by_indent, by_column) = (this.compare(other), line.compare_columns(block));
        let (relation, make_diagnostic): (_, Option<errors::MakeDiagnostic>) = match self
            .layout
            .tab_stop
        {
            Some(_) if by_indent != by_column => (by_column, Some(errors::depends_on_tab_width)),
            Some(_) => (by_column, None),
            None if by_indent == Relation::Undefined => {
                (by_column, Some(errors::incomparable_indents))
            }
            None if by_indent == Relation::Same && this != other => {
                (by_indent, Some(errors::reordered_indent))
            }
            None => (by_indent, None),
        };
        if let Some(make_diagnostic) = make_diagnostic
            && self.last_reported_line.replace(line.line_start) != Some(line.line_start)
        {
            self.diagnostics.push(make_diagnostic(&self.mismatch(line, block)));
        }
        relation
    }

    pub fn indent(&self, level: Level) -> Indent {
        self.ruler.indent(level).into()
    }

    pub fn mismatch(&self, line: Level, block: Level) -> errors::IndentMismatch<'_> {
        let indents = [self.ruler.indent(line), self.ruler.indent(block)];
        errors::IndentMismatch { source: self.tokens.source(), line, block, indents }
    }

    /// Reports a diagnostic about the indent of `line`, unless that line already has one.
    pub fn report_indent(&mut self, line: Level, diagnostic: Diagnostic) {
        if self.last_reported_line.replace(line.line_start) != Some(line.line_start) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Checks the nesting limit after the token at `index`. If it is exceeded, reports that, and
    /// layout must stop.
    #[inline]
    pub fn is_too_deep(&mut self, blocks: usize, index: usize) -> bool {
        let is_too_deep = blocks.max(self.pairs.len()) > MAX_NESTING;
        if is_too_deep {
            self.stop(index);
        }
        is_too_deep
    }

    #[cold]
    fn stop(&mut self, index: usize) {
        if self.tokens.diagnostics().iter().all(|earlier| earlier.code() != codes::TOO_DEEP) {
            self.diagnostics.push(too_deep(self.range(index), MAX_NESTING));
        }
        self.findings.stopped_at = Some(self.offset(index + 1));
    }

    pub fn has_stopped(&self) -> bool {
        self.findings.stopped_at.is_some()
    }

    pub fn finish(mut self) -> Shined<'s, K> {
        self.tokens.insert_empty(&self.insertions);
        self.tokens.report(self.diagnostics);
        self.findings.role_overrides.sort_by_key(|&(offset, _)| offset);
        let has_unmatched =
            self.findings.role_overrides.iter().any(|(_, it)| *it == Role::Unmatched);
        let mut shined =
            Shined { tokens: self.tokens, layout: self.layout, findings: self.findings };
        if has_unmatched {
            broken_items::report(&mut shined, self.pair_errors);
        }
        shined
    }
}
