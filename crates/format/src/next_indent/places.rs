//! The indents that a line could have, best first.

use shiner_layout::{DeeperLines, Discipline, Role};
use shiner_lexer::{Kind, Token};

use super::context::{Context, Shape};
use super::line::{BLANKS, Word};

pub(super) struct Place {
    pub indent: String,
    /// How many blocks a line here is meant to leave.
    pub blocks_left: usize,
}

impl Place {
    /// For a word that may end any blocks.
    pub fn for_closer(indent: String) -> Self {
        Place { indent, blocks_left: usize::MAX }
    }
}

impl<'s, K: Kind> Context<'_, 's, K> {
    /// For a line that Enter has just begun.
    pub fn places_after_enter(&self) -> Vec<Place> {
        let comment = self.line.above().filter(|it| it.start >= self.last.range().end);
        let comment = comment.filter(|it| !it.is_inside_token(self.shined));
        // A line that is shallower than the code below would cut that code out of its block.
        let below = self.token_at(self.line.end()).map_or(0, |it| self.column(it).len());
        let is_deep_enough = |indent: &String| indent.len() >= below;
        let mut indents =
            Vec::from_iter(comment.map(|it| it.indent.to_owned()).filter(is_deep_enough));
        indents.extend(self.block_below());
        indents.extend(match self.follows_opener() {
            true => Some(self.after_opener()),
            false => self.more_of_item().or_else(|| self.after_item().filter(is_deep_enough)),
        });
        let places = indents.into_iter().map(|it| self.place(it));
        places.chain(self.places_outwards(None)).collect()
    }

    /// For a line that begins with a keyword or a symbol, and is at `present`.
    pub fn places_of(&self, word: Word<'_, K>, present: &str) -> Vec<Place> {
        if let Some(pair) = self.pair_closed_by(word.kind) {
            let indents = [self.end_of_pair(pair), self.deeper(&self.base(pair - 1))];
            return indents.map(Place::for_closer).into();
        }
        let top = self.top();
        let is_leading_comma = word.text == "," && self.frames[top].is_pair();
        let wanted = match word.is_symbol() {
            true if is_leading_comma => Some(self.continuation(top, Some(word))),
            true => self.line_with(top, word.text),
            false => self.holder_of_block(word, present).or_else(|| self.usual_place(word)),
        };
        // A `let` that cannot be where it is most likely follows another.
        let begins_alike =
            |&at: &usize| self.frames[at].item.first().is_some_and(|it| it.text() == word.text);
        let sibling = (0..=top).rfind(begins_alike).and_then(|at| self.margin(at));
        let indents = wanted.into_iter().chain([present.to_owned()]).chain(sibling);
        indents.map(|it| self.place(it)).chain(self.places_outwards(Some(word))).collect()
    }

    /// For a name that has been typed where [`leading_symbol`](Self::leading_symbol) put the line.
    pub fn places_of_name(&self) -> Vec<Place> {
        match self.leading_symbol().is_some_and(|it| it == self.line.indent) {
            true => self.places_outwards(None),
            false => Vec::new(),
        }
    }

    /// In each frame from the innermost: a new item, and then more of the last one. No line leaves
    /// a pair that needs its closer.
    fn places_outwards(&self, word: Option<Word<'_, K>>) -> Vec<Place> {
        let (mut places, mut blocks_left) = (Vec::new(), 0);
        for (at, frame) in self.frames.iter().enumerate().rev() {
            let continuations = [self.continuation(at, word), self.deeper(&self.base(at))];
            let indents = self.margin(at).into_iter().chain(continuations);
            places.extend(indents.map(|indent| Place { indent, blocks_left }));
            if self.needs_closer(at) {
                break;
            }
            blocks_left += usize::from(frame.shape == Shape::Block);
        }
        places
    }

    /// A line at `indent` leaves the blocks that are deeper.
    fn place(&self, indent: String) -> Place {
        let blocks = self.frames.iter().filter(|it| it.shape == Shape::Block);
        let margins = blocks.filter_map(|it| it.first).map(|it| self.column(it));
        Place { blocks_left: margins.filter(|it| it.len() > indent.len()).count(), indent }
    }

    fn follows_opener(&self) -> bool {
        // A grammar that steers may have openers that its layout does not declare.
        let is_steered = self.virtuals.contains(&K::VIRTUAL_OPEN)
            && self.is(Discipline::Keyword)
            && self.deeper_lines_continue();
        let is_in_empty_pair = self.frames[self.top()].first.is_none();
        is_steered || is_in_empty_pair || self.shined.expects_block_after(self.last.kind())
    }

    fn after_opener(&self) -> String {
        let base = self.base(self.top());
        // The body of a module, below its header and a blank line.
        if self.top() == 0 && self.is(Discipline::Keyword) && self.line.blank_lines_above() > 0 {
            return String::new();
        }
        let earlier = self.habits.lone_openers.get(self.last.text());
        let step = earlier.filter(|_| self.starts_line(self.last)).and_then(|&[opener, first]| {
            self.column(first).strip_prefix(&self.column(opener)).map(str::to_owned)
        });
        step.filter(|it| !it.is_empty())
            .map_or_else(|| self.deeper(&base), |it| format!("{base}{it}"))
    }

    /// The indent of a block that already begins below an empty line.
    fn block_below(&self) -> Option<String> {
        let is_next = self.virtuals.last() == Some(&K::VIRTUAL_OPEN) && self.line.code.is_empty();
        self.token_at(self.line.start).filter(|_| is_next).map(|it| self.column(it))
    }

    /// Where the line goes if the one above looks unfinished.
    fn more_of_item(&self) -> Option<String> {
        let (top, last) = (self.top(), self.last.text());
        if self.last_role == Role::Plain && self.is_symbol(last) && last != "," {
            // In a chain of lines that end with one operator, only the first is followed by a step.
            let is_chain =
                self.line_of(self.last).above().is_some_and(|it| it.code.ends_with(last));
            let operand =
                self.frames[top].lines.last().filter(|it| is_chain && !self.is_symbol(it.text()));
            return Some(
                operand.map_or_else(|| self.deeper(&self.base(top)), |&it| self.column(it)),
            );
        }
        let is_split = !self.line.code.is_empty() && self.line.above()?.code.ends_with(BLANKS);
        match is_split && self.deeper_lines_continue() {
            true => Some(self.continuation(top, None)),
            false => self.leading_symbol(),
        }
    }

    /// The indent of the line above, if it continues an item with a symbol such as `|` or `->`.
    fn leading_symbol(&self) -> Option<String> {
        let (frame, above) = (&self.frames[self.top()], self.line.above()?);
        let first = frame.lines.last().filter(|it| it.range().start == above.code_start())?;
        let is_operator =
            self.is_symbol(first.text()) && self.shined.closer_of(first.kind()).is_none();
        let is_next = frame.shape == Shape::Block && self.line.blank_lines_above() == 0;
        (is_operator && is_next).then(|| above.indent.to_owned())
    }

    /// Where the line goes if it is likely to leave the innermost block.
    fn after_item(&self) -> Option<String> {
        let top = self.top();
        if (0..=top).any(|at| self.needs_closer(at)) {
            return None;
        }
        let blank_lines = self.line.blank_lines_above();
        if blank_lines > 1 || (blank_lines == 1 && self.habits.blank_line_ends_all.is_habit()) {
            return self.margin(self.outermost());
        }
        // The author may have left the block on the blank line, whose indent the editor has kept.
        let is_present =
            |margin: &String| blank_lines > 0 && !margin.is_empty() && margin == self.line.indent;
        if let Some(margin) = (0..top).filter_map(|at| self.margin(at)).find(is_present) {
            return Some(margin);
        }
        let first = self.frames[top].item.first()?.text();
        let is_last = self.habits.ends_block.get(first)?.is_habit() && self.is_keyword(first);
        self.margin(top.checked_sub(1).filter(|_| is_last && self.is(Discipline::Offside))?)
    }

    /// Where a new item of a frame begins, if it has items.
    fn margin(&self, at: usize) -> Option<String> {
        let frame = &self.frames[at];
        let first = frame.first?;
        let has_items = match frame.shape {
            Shape::Block => true,
            Shape::Text => !self.is(Discipline::Keyword),
            Shape::Pair | Shape::UnclosedPair => self.is(Discipline::Component),
        };
        // A starter in mid-line, such as `<=`, begins a block whose next item goes one level in.
        let has_opener = frame.opener.is_some_and(|it| self.shined.expects_block_after(it.kind()));
        let is_starter = frame.shape == Shape::Block && !has_opener && !self.starts_line(first);
        match is_starter && self.is(Discipline::Component) {
            true => Some(self.deeper(&self.base(at - 1))),
            false => has_items.then(|| self.column(first)),
        }
    }

    /// Where a line goes that continues the last item of a frame, and begins with `word`.
    fn continuation(&self, at: usize, word: Option<Word<'_, K>>) -> String {
        let frame = &self.frames[at];
        let special = match word {
            Some(word) if word.text == "," && frame.is_pair() => self.leading_comma(at, true),
            Some(word) => self.line_with(at, word.text).or_else(|| self.symbol_like(at, word)),
            None if self.last.text() != "," && frame.is_pair() => self.leading_comma(at, false),
            None => None,
        };
        let first = frame.first.filter(|_| self.margin(at).is_none());
        let above = frame.lines.last().copied().or(first).map(|it| self.column(it));
        special.or(above).unwrap_or_else(|| self.deeper(&self.base(at)))
    }

    /// The indent of the last line of a frame's item that begins with `text`.
    fn line_with(&self, at: usize, text: &str) -> Option<String> {
        self.frames[at].lines.iter().rfind(|it| it.text() == text).map(|&it| self.column(it))
    }

    /// In an item of one line, the column of the first symbol that is as long as `word`:
    /// `->` goes under `::`, and `|` under `=`.
    fn symbol_like(&self, at: usize, word: Word<'_, K>) -> Option<String> {
        let frame = Some(&self.frames[at]).filter(|it| it.lines.is_empty() && word.is_symbol())?;
        let is_like = |it: &&Token<'s, K>| {
            it.text().len() == word.text.len() && self.is_symbol(it.text()) && self.is_spaced(**it)
        };
        frame.item.iter().skip(1).find(is_like).map(|&it| self.column(it))
    }

    /// Where a comma goes that begins a line in a pair. Until one `is_typed`, only an opener with a
    /// space after it, as in `[ a`, suggests that one will be.
    fn leading_comma(&self, pair: usize, is_typed: bool) -> Option<String> {
        let opener = self.frames[pair].opener?;
        let is_under = match is_typed {
            true => self.gap_after(opener).is_some() || self.starts_line(opener),
            false => self.is_spaced(opener),
        };
        self.line_with(pair, ",").or_else(|| is_under.then(|| self.column(opener)))
    }

    /// Where the closer of a pair goes: under its leading commas, under an opener such as that of
    /// `[ a` or `let a`, or else level with the opener's line.
    fn end_of_pair(&self, pair: usize) -> String {
        // In `if a then b`, the `else` goes under the `if`.
        let opener =
            self.frames[pair].opener.filter(|&it| !self.starts_line(it) && self.is_spaced(it));
        let head = self.frames[pair - 1]
            .item
            .last()
            .filter(|&&it| opener.is_some_and(|opener| opener != it));
        let under = head.map(|&it| self.column(it)).or_else(|| self.leading_comma(pair, false));
        under.unwrap_or_else(|| self.base(pair - 1))
    }

    /// For a keyword that a rule joins to the line above, such as `else`: the item that holds the
    /// innermost block, unless the line has left that block already.
    fn holder_of_block(&self, word: Word<'_, K>, present: &str) -> Option<String> {
        let frame = &self.frames[self.top()];
        let is_inside =
            frame.shape == Shape::Block && self.place(present.to_owned()).blocks_left == 0;
        let has_holder = frame.opener.is_some() && self.top() > self.outermost();
        (self.shined.continues_above(word.kind) && is_inside && has_holder)
            .then(|| self.base(self.top() - 1))
    }

    /// Where this keyword last began a line, if that continued an item at a margin that is open now.
    fn usual_place(&self, word: Word<'_, K>) -> Option<String> {
        let &[first, earlier] = self.habits.continuations.get(word.text)?;
        let margin = Some(self.column(first));
        let indent = self.column(earlier);
        let is_open = (0..=self.top()).any(|at| self.margin(at) == margin);
        // One that was more than a level in was aligned with something on the line above it.
        let is_level = indent.len() <= self.deeper(&margin?).len();
        (is_open && is_level && self.line.blank_lines_above() == 0).then_some(indent)
    }

    /// What a level is counted from in a frame: its last line, or else its margin. A pair that has
    /// no line of its own has the base of the frame around it.
    pub fn base(&self, at: usize) -> String {
        let base = self.frames[..=at].iter().rev().find_map(|frame| {
            let last_line = frame.lines.last().copied();
            let starts_line = |&it: &Token<'s, K>| self.starts_line(it);
            match frame.is_pair() {
                true => last_line
                    .or(frame.first.filter(starts_line))
                    .or(frame.opener.filter(starts_line)),
                false if self.is(Discipline::Offside) => frame.first,
                false => last_line.or(frame.first),
            }
        });
        base.map_or_else(String::new, |it| self.column(it))
    }

    fn deeper_lines_continue(&self) -> bool {
        self.shined.deeper_lines() == DeeperLines::Continue
    }

    /// Whether a space and then more code follow `token` on its line.
    pub fn is_spaced(&self, token: Token<'s, K>) -> bool {
        self.gap_after(token).is_some_and(|gap| !gap.is_empty())
    }
}
