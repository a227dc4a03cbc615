//! One pass over the source's tokens, which writes the edits and re-indents each line.

use std::collections::HashSet;
use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_layout::{Discipline, Role, Shined};
use shiner_lexer::{Kind, Token};

use super::Edit;
use super::anchors::{Anchors, Follow, Hold, Line};
use super::output::{Changes, Column, Output, Shift};
use super::verify::refuse;
use crate::literals::unmoved;
use crate::whole::common_indent;

const LINE_ENDS: [char; 2] = ['\n', '\r'];
const BLANKS: [char; 2] = [' ', '\t'];

/// The edited text, if it fits in `room` bytes. The literals that start at `pinned` do not move.
pub(super) fn write<K: Kind>(
    shined: &Shined<'_, K>,
    edits: &[&Edit],
    follow: Follow,
    pinned: &HashSet<usize>,
    room: usize,
) -> Result<(String, Changes), Diagnostic> {
    let mut mover = Mover {
        shined,
        follow,
        pinned,
        out: Output::new(shined.source(), edits, shined.tab_stop().map_or(1, usize::from), room),
        anchors: Anchors::default(),
        frames: Vec::new(),
        margins: Vec::new(),
        previous: Previous::default(),
        gap: Gap::default(),
    };
    for (token, role) in shined.iter().zip(shined.roles()) {
        mover.take(token, role);
        if mover.out.is_full() {
            return Err(refuse(token.range(), "make the file far larger")
                .with_note("give blocks that open far along a line a line of their own"));
        }
    }
    mover.write_comments(None);
    Ok(mover.out.finish())
}

/// An open block or bracket.
#[derive(Clone, Copy)]
struct Frame {
    /// The bracket, or the token before the block.
    opener: Shift,
    first: Option<Shift>,
    is_bracket: bool,
    /// Whether it is a block whose first token sets its margin, even in mid-line.
    has_margin: bool,
    /// The margin of the innermost such block, which may be this one.
    margin: Option<Shift>,
}

/// The last token of code.
#[derive(Default)]
struct Previous {
    shift: Shift,
    end: usize,
    is_operator: bool,
}

/// What has come since the last token of code.
#[derive(Default)]
struct Gap {
    comments: Vec<Range<usize>>,
    /// The frames that have ended, the innermost first.
    closed: Vec<Frame>,
    opens_frame: bool,
    starts_item: bool,
}

struct Mover<'a, 's, K> {
    shined: &'a Shined<'s, K>,
    follow: Follow,
    pinned: &'a HashSet<usize>,
    out: Output<'a>,
    anchors: Anchors,
    frames: Vec<Frame>,
    /// The old and the new margin of each open literal, if it moves.
    margins: Vec<Option<(String, String)>>,
    previous: Previous,
    gap: Gap,
}

impl<'s, K: Kind> Mover<'_, 's, K> {
    fn take(&mut self, token: Token<'s, K>, role: Role) {
        if self.shined.is_trivia(token.kind()) {
            self.gap.comments.extend(self.shined.is_comment(token.kind()).then(|| token.range()));
            return;
        }
        if matches!(role, Role::BlockClose | Role::PairClose) {
            self.gap.closed.extend(self.frames.pop());
            self.gap.opens_frame = false;
        }
        if token.is_virtual() {
            self.gap.starts_item |= token.kind() != K::VIRTUAL_CLOSE;
        } else {
            self.write_code(token, role);
        }
        if matches!(role, Role::BlockOpen | Role::PairOpen) {
            self.frames.push(Frame {
                opener: self.previous.shift,
                first: None,
                is_bracket: !token.is_virtual(),
                has_margin: token.is_virtual() && self.is_keyword_layout(),
                margin: self.frames.last().and_then(|outer| outer.margin),
            });
            self.gap.opens_frame = true;
        }
    }

    fn write_code(&mut self, token: Token<'s, K>, role: Role) {
        let (source, start) = (self.shined.source(), token.range().start);
        let is_symbol = !token.text().starts_with(|it: char| it.is_alphanumeric() || it == '_');
        let line_end = source[self.previous.end..start].rfind(LINE_ENDS);
        let line = line_end.map(|_| self.code_line(start, is_symbol));
        self.write_comments(line);
        if let Some((_, Some(shift))) = line {
            self.move_line(start, shift);
        }

        let gap = std::mem::take(&mut self.gap);
        if let Some(closed) = gap.closed.last() {
            self.anchors.forget_after(closed.opener.old.offset);
        }
        let shift = self.out.advance(start);
        let mut hold = match self.previous.is_operator && self.is_keyword_layout() {
            true => Hold::Operand,
            false => Hold::Exact,
        };
        if let Some(frame) = self.frames.last_mut().filter(|_| gap.opens_frame) {
            frame.first = shift;
            if frame.has_margin {
                (frame.margin, hold) = (shift, Hold::Margin);
            } else {
                hold = Hold::Bracket;
            }
        }
        if line.is_some() || self.previous.end == 0 {
            hold = Hold::Margin;
        }
        let is_literal = self.shined.literal_at(start).is_some();
        let is_operator = is_symbol && role == Role::Plain && !is_literal;
        // A line under the `=` of `x =` is not aligned with it.
        let rest = source[token.range().end..].trim_start_matches(BLANKS);
        let is_dangling = is_operator && hold != Hold::Margin && rest.starts_with(LINE_ENDS);
        if let Some(shift) = shift.filter(|_| !is_dangling) {
            self.anchors.push(shift, hold, is_symbol);
        }
        let column = self.out.old_column(start);
        let unmoved = Shift::to(column, column.width);
        self.previous =
            Previous { shift: shift.unwrap_or(unmoved), end: token.range().end, is_operator };
        self.move_literal(token, shift);
    }

    /// The column of the line of code that starts at `start`, and the shift that it must make.
    fn code_line(&self, start: usize, starts_with_symbol: bool) -> (Column, Option<Shift>) {
        let column = self.out.old_column(start);
        let (closed, starts_item) = (self.gap.closed.last(), self.gap.starts_item);
        let mut line = self.line(column, &self.shined.source()[..start], starts_with_symbol);
        line.visible_to = closed.map_or(start, |it| it.opener.old.offset);
        if starts_item {
            let weakest = match self.frames.last() {
                _ if self.is_keyword_layout() => Hold::Operand,
                Some(frame) if frame.is_bracket => Hold::Bracket,
                _ => Hold::Margin,
            };
            line.weakest = line.weakest.min(weakest);
        }
        let mut shift = self.find(line).unwrap_or_default();

        // As `in` stays under its `let`.
        if let Some(&Frame { opener, first: Some(first), .. }) = closed
            && (opener.old.width..first.old.width).contains(&column.width)
            && line.weakest == Hold::Exact
            && first.has_moved()
        {
            shift = opener;
        }
        // The line's first token may end a block that its indent would not, as `where` does.
        let ended = self.gap.closed.iter().filter(|it| it.has_margin).filter_map(|it| it.first);
        let is_left_of = |margin: &Shift| column.width < margin.old.width;
        let margin = ended.clone().find(|it| !is_left_of(it));
        let margin = margin.or_else(|| self.frames.last()?.margin);

        // A line that was to the left of a block must stay so.
        if let Some(first) = ended.take_while(is_left_of).last()
            && shift.carry(column.width) >= first.new.width
        {
            let leftmost = margin.map_or(0, |it| it.new.width + 1);
            shift = Shift::to(column, first.carry(column.width).max(leftmost));
        }
        // A line must stay level with its block, or deeper, as it was.
        if let Some(margin) = margin {
            let is_lost =
                column.width > margin.old.width && shift.carry(column.width) <= margin.new.width;
            if is_lost || column.width == margin.old.width {
                shift = margin;
            }
        }
        (column, Some(shift).filter(|it| it.has_moved()))
    }

    /// Writes the comments before `next_line`. One that is level with that line moves with it.
    fn write_comments(&mut self, next_line: Option<(Column, Option<Shift>)>) {
        let source = self.shined.source();
        let mut written_to = self.previous.end;
        for Range { start, end } in std::mem::take(&mut self.gap.comments) {
            // A comment in the first column stays. If it is the `>` of literate Haskell, the line's
            // indent comes after it.
            if source[..start].ends_with(LINE_ENDS) {
                self.move_hidden_code(start..end);
                continue;
            }
            let column = self.out.old_column(start);
            let starts_line = source[written_to..start].contains(LINE_ENDS);
            let line_shift = match next_line {
                _ if !starts_line => None,
                Some((next, shift)) if next.width == column.width => shift,
                // The code follows on this line, so its shift is the line's.
                Some((next, shift)) if next.line_start <= start => shift,
                _ => self.find(self.line(column, &source[..start], true)),
            };
            if let Some(shift) = line_shift {
                self.move_line(start, shift);
            }
            let shift = self.out.advance(start);
            if let Some(shift) = shift.filter(|_| column.line_start < self.previous.end) {
                self.anchors.push(shift, Hold::Exact, true);
            }
            let margin = shift.and_then(|shift| self.moved_margin(&source[start..end], shift));
            self.move_inner_lines(start..end, margin.as_ref());
            written_to = start + source[start..end].trim_end().len();
        }
    }

    /// Moves the lines of `comment` that would be in the open block if they were code. They may be
    /// a branch that a preprocessor has hidden.
    fn move_hidden_code(&mut self, comment: Range<usize>) {
        let margin = self.frames.last().and_then(|it| it.margin);
        let Some(margin) = margin.filter(|it| it.has_moved()) else { return };
        let text = &self.shined.source()[comment.clone()];
        for (line_end, _) in text.match_indices(LINE_ENDS) {
            let line = text[line_end + 1..].trim_start_matches(BLANKS);
            let start = comment.end - line.len();
            if self.out.old_column(start).width >= margin.old.width && !line.starts_with(LINE_ENDS)
            {
                self.move_line(start, margin);
            }
            self.out.advance(start);
        }
    }

    /// Re-indents the line on which the token at `start` is the first.
    fn move_line(&mut self, start: usize, shift: Shift) {
        let source = self.shined.source();
        let indent = source[..start].trim_end_matches(BLANKS).len()..start;
        if shift.has_moved()
            && !self.out.is_full()
            && self.out.is_before_line_of(indent.start)
            && !indent.is_empty()
        {
            let new =
                self.out.carried(self.out.old_column(indent.start), &source[indent.clone()], shift);
            self.out.set_indent(indent, &new);
        }
    }

    /// Moves the lines inside `token`, if it is a literal or a piece of one.
    fn move_literal(&mut self, token: Token<'s, K>, shift: Option<Shift>) {
        let (kind, start) = (token.kind(), token.range().start);
        let margin = if kind == K::TEMPLATE_MIDDLE || kind == K::TEMPLATE_TAIL {
            self.margins.pop().flatten()
        } else {
            let literal = self.shined.literal_at(start);
            let literal = literal.filter(|it| it.is_valid() && !self.pinned.contains(&start));
            literal.zip(shift).and_then(|(literal, shift)| {
                self.moved_margin(&unmoved(literal, self.shined.source()).concat(), shift)
            })
        };
        self.move_inner_lines(token.range(), margin.as_ref());
        if kind == K::TEMPLATE_HEAD || kind == K::TEMPLATE_MIDDLE {
            self.margins.push(margin);
        }
    }

    /// The old and the new margin of a comment or literal, whose start has made the shift `own`.
    fn moved_margin(&self, text: &str, own: Shift) -> Option<(String, String)> {
        let margin = Some(common_indent(text)).filter(|it| !it.is_empty())?;
        let column = Column::default().after(margin, self.out.tab_stop);
        let line = self.line(column, margin, false);
        let is_under_start = line.weakest == Hold::Exact && column.width >= own.old.width;
        let shift = if is_under_start { own } else { self.find(line)? };
        let carried = || self.out.carried(Column::default(), margin, shift);
        shift.has_moved().then(|| (margin.to_owned(), carried()))
    }

    fn move_inner_lines(&mut self, token: Range<usize>, margin: Option<&(String, String)>) {
        let Some((old, new)) = margin else { return };
        let text = &self.shined.source()[token.clone()];
        for (line_end, _) in text.match_indices(LINE_ENDS) {
            if text[line_end + 1..].starts_with(old) {
                let start = token.start + line_end + 1;
                self.out.set_indent(start..start + old.len(), new);
            }
        }
    }

    /// A line whose indent is the end of `before`.
    fn line(&self, column: Column, before: &str, starts_with_symbol: bool) -> Line {
        let may_align = self.follow == Follow::Alignment && !before.ends_with('\t');
        Line {
            column,
            starts_with_symbol,
            weakest: if may_align { Hold::Exact } else { Hold::Margin },
            visible_to: usize::MAX,
            opener: self.frames.last().map_or(0, |it| it.opener.old.offset),
        }
    }

    fn find(&self, line: Line) -> Option<Shift> {
        self.anchors.find(line, self.shined.tab_stop().is_some())
    }

    fn is_keyword_layout(&self) -> bool {
        self.shined.discipline() == Discipline::Keyword
    }
}
