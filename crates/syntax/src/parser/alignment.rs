//! Errors about a line's indent: which block it was meant for, and the fix that lines it up.

use std::cmp::Ordering;
use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};
use shiner_layout::{Indent, Role};
use shiner_lexer::Kind;

use super::Parser;

/// No indent is worked out further along a line than this, so that errors cost linear time.
const LONGEST_INDENT: usize = 400;

impl<'s, K: Kind> Parser<'s, K> {
    /// The error that blames the indent of the next token's line: it was meant to begin an item,
    /// and layout has made it a part of the current one. `None` on the item's first line.
    ///
    /// The parser reports this itself for a line that the item rule leaves, and for a second `=` or
    /// the like on a later line. Report it where only your grammar can tell.
    pub fn misaligned(&self) -> Option<Diagnostic> {
        let line = self.outer_tokens().find(|&at| self.cursor.begins_line(at))?;
        let (range, item) = (self.cursor.span(line), self.cursor.span(self.recovery.item.first));
        let error =
            |message: &str| Diagnostic::error(codes::MISALIGNED_LINE, range.clone(), message);
        if line == self.recovery.item.first {
            return None;
        }
        if let Some((opener, inner)) = self.block_before(line) {
            let name = self.quote(&opener);
            let error =
                error(&format!("this line is indented less than the block that {name} opened"))
                    .with_label("lines up with no open block")
                    .with_related(opener, format!("{name} opened a block here"))
                    .with_related(inner.clone(), "its lines start in this column");
            if !self.is_meant_for_outer_block(line, item.start, inner.start) {
                return Some(self.with_alignment(error, inner));
            }
            let label = "the lines of the block outside it start in this column";
            return Some(self.with_alignment(error.with_related(item.clone(), label), item));
        }
        if line == self.cursor.index() && self.is_no_deeper_than(self.recovery.item.first) {
            let end = self.previous_end();
            let note = "lines are separated for you only in a block that begins on a new line, or has no braces";
            let error = error("nothing separates this line from the one above").with_note(note);
            return Some(error.with_fix(Fix::new("add a `;`", end..end, ";")));
        }
        let error =
            error("this line is indented more than its block, so it continues the line above")
                .with_label("cannot continue that line")
                .with_related(item.clone(), "the block's lines start in this column");
        Some(self.with_alignment(error, item))
    }

    /// Gives `diagnostic` the fix that lines its token up with the one at `model`, if only white
    /// space is before it on its line.
    #[must_use]
    pub fn with_alignment(&self, diagnostic: Diagnostic, model: Range<usize>) -> Diagnostic {
        let start = diagnostic.range().start;
        let before = self.before_on_line(start).filter(|text| text.trim().is_empty());
        let (Some(before), Some(wanted)) = (before, self.indent_at(model.start)) else {
            return diagnostic;
        };
        let message = format!("line it up with {}", self.quote(&model));
        diagnostic.with_fix(Fix::new(message, start - before.len()..start, wanted.to_string()))
    }

    /// The indent of the token at `offset`, for errors about alignment. `None` if that is more than
    /// 400 bytes along its line.
    pub fn indent_at(&self, offset: usize) -> Option<Indent> {
        self.before_on_line(offset).map(Indent::of)
    }

    /// Whether the next token begins a line that only its indent has put in this item. A line that
    /// a joiner or a layout rule continues is there on purpose.
    pub(super) fn at_line_placed_by_indent(&self) -> bool {
        match self.cursor.follows_block() {
            true => self.cursor.follows_dedent() && self.at_line_start(),
            false => self.cursor.at_unjoined_line(),
        }
    }

    /// Whether the item has had a token of the next one's kind and a body after it, all on earlier
    /// lines. In `a = 1⏎ b = 2`, the second `=` so shows that `b` begins an item.
    pub(super) fn at_repeated_mark(&self) -> bool {
        let is_mark = |&at: &usize| Some(self.cursor.token(at).kind()) == self.peek();
        let mut earlier = self.outer_tokens().skip(1);
        let line_start = earlier.find(|at| is_mark(at) || self.cursor.begins_line(*at));
        line_start.is_some_and(|at| !is_mark(&at))
            && earlier.position(|at| is_mark(&at)).is_some_and(|distance| distance > 0)
    }

    /// Whether the next written token is no further right than the one at `index`.
    pub(super) fn is_no_deeper_than(&self, index: usize) -> bool {
        self.column_against(index).is_some_and(Ordering::is_le)
    }

    /// How the column of the next written token compares with that of the one at `index`.
    pub(super) fn column_against(&self, index: usize) -> Option<Ordering> {
        let next = self.column(self.cursor.next_written(self.cursor.index())?.start)?;
        Some(next.cmp(&self.column(self.cursor.span(index).start)?))
    }

    pub(super) fn column(&self, offset: usize) -> Option<usize> {
        self.indent_at(offset).map(|indent| indent.len())
    }

    pub(super) fn quote(&self, span: &Range<usize>) -> String {
        quoted(&self.source()[span.clone()])
    }

    /// The indices of the item's written tokens, from the next one backwards, without those inside
    /// its blocks and pairs.
    fn outer_tokens(&self) -> impl Iterator<Item = usize> {
        let next = self.peek().map(|_| self.cursor.index());
        let taken = self.with_depths(self.recovery.item.first..self.cursor.taken());
        let outer = taken.filter(|&(_, depth)| depth == 0).map(|(at, _)| at);
        next.into_iter().chain(outer).filter(|&at| !self.cursor.token(at).is_virtual())
    }

    /// The code tokens of `indices` from the last backwards, each with the number of blocks and
    /// pairs that are open before it and end within `indices`. It stops at one that does not.
    fn with_depths(&self, indices: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        let code = indices.rev().filter(|&at| self.cursor.role_at(at) != Some(Role::Trivia));
        code.scan(0_usize, |depth, at| {
            match self.cursor.role_at(at)? {
                Role::BlockClose | Role::PairClose => *depth += 1,
                Role::BlockOpen | Role::PairOpen => *depth = depth.checked_sub(1)?,
                _ => {}
            }
            Some((at, *depth))
        })
    }

    /// If the line at the index `line` has ended a block: its opener, and its first token.
    fn block_before(&self, line: usize) -> Option<(Range<usize>, Range<usize>)> {
        let mut earlier = self.with_depths(self.recovery.item.first..line);
        earlier.next().filter(|&(at, _)| self.cursor.token(at).kind() == K::VIRTUAL_CLOSE)?;
        let (open, _) = earlier.find(|&(_, depth)| depth == 0)?;
        let opener = earlier.map(|(at, _)| self.cursor.span(at)).find(|span| !span.is_empty())?;
        Some((opener, self.cursor.next_written(open)?))
    }

    /// A line between two blocks is meant for the nearer one. But if the token at fault is later on
    /// the line, as a `->` is, the outer item must have had one of its kind too.
    fn is_meant_for_outer_block(&self, line: usize, outer: usize, inner: usize) -> bool {
        let columns = [outer, self.cursor.span(line).start, inner].map(|at| self.column(at));
        let [Some(outer), Some(column), Some(inner)] = columns else { return false };
        let is_nearer = outer < column && 2 * column < outer + inner;
        is_nearer && (line == self.cursor.index() || self.at_repeated_mark())
    }

    fn before_on_line(&self, end: usize) -> Option<&'s str> {
        let source = self.source();
        let window =
            source.get(source.floor_char_boundary(end.saturating_sub(LONGEST_INDENT))..end)?;
        let line = window.rsplit(['\n', '\r']).next()?;
        (line.len() < window.len() || line.len() == end).then_some(line)
    }
}
