//! Component layout. The rule numbers are those of `docs/layout.md`.

mod documents;

use shiner_lexer::Kind;

use super::{BlockView, Machine, TokenEffect};
use crate::pass::{Level, Next, Pass, errors};
use crate::rules::flag;
use crate::{DeeperLines, Relation};

/// An indent, or `None` for ω, which is deeper than every indent and the same as itself.
type Depth = Option<Level>;

/// An open component, or a document: the whole text or the inside of a pair.
#[derive(Debug, Default)]
struct Frame {
    is_document: bool,
    depth: Depth,
    first_token: usize,
    is_whole_header: bool,
    /// The number of components that have started in it.
    children: usize,
    /// The indent of the last of them.
    margin: Depth,
    /// Whether a virtual separator stands between any two of them.
    has_virtual_separator: bool,
    /// Whether a written separator has followed the last of them.
    is_separated: bool,
    /// The index in `Pass::insertions` of its virtual `{`. For a document, where one would go.
    open_insertion: usize,
    /// The token indices of the last pair of braces in its header.
    braces: Option<(usize, usize)>,
    /// If its last child began with a starter in mid-line, that token.
    mid_line_starter: Option<usize>,
    /// The line after such a child: the starter, the line's first token and its indent.
    possible_continuation: Option<(usize, usize, Level)>,
}

#[derive(Debug)]
pub(crate) struct Components {
    frames: Vec<Frame>,
    /// After a written separator: the indent that the next component takes, as a sibling of the one
    /// that the separator ended.
    sibling: Option<Depth>,
    closed_pair: Option<usize>,
}

fn is_deeper<K: Kind>(pass: &mut Pass<'_, K>, this: Depth, other: Depth) -> bool {
    match (this, other) {
        (Some(this), Some(other)) => pass.compare(this, other) == Relation::Deeper,
        (this, other) => this.is_none() && other.is_some(),
    }
}

impl Components {
    pub fn new() -> Self {
        let frames = vec![Frame { is_document: true, ..Frame::default() }];
        Components { frames, sibling: None, closed_pair: None }
    }

    fn top(&mut self) -> &mut Frame {
        // The outermost document is never popped.
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// Rule 1. Returns whether it ended anything.
    fn end_unless_deeper<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        depth: Depth,
        index: usize,
    ) -> bool {
        let open = self.frames.len();
        while !self.top().is_document && !is_deeper(pass, depth, self.top().depth) {
            self.pop(pass, index);
        }
        self.frames.len() < open
    }

    /// Ends the innermost component before the token at `index`.
    fn pop<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        let Some(frame) = self.frames.pop() else { return };
        let end = pass.after_previous(index);
        match frame.braces.filter(|&(_, close)| close + 1 == end) {
            Some((open, _)) if open != frame.first_token => {
                pass.mark_written_block(open);
                // After a whole header, a virtual `{` was inserted before these braces. They are
                // the block themselves, so take it back.
                if frame.children > 0 {
                    pass.insertions.remove(frame.open_insertion);
                }
            }
            _ if frame.children > 0 => pass.insert(K::VIRTUAL_CLOSE, index),
            _ => {}
        }
        let parent = self.top();
        let is_alone_in_braces =
            frame.braces == Some((frame.first_token, end - 1)) && frame.children == 0;
        if is_alone_in_braces
            && frame.depth.is_none()
            && parent.is_whole_header
            && parent.children == 1
        {
            parent.braces = frame.braces;
        }
    }

    /// Closes the blocks that a continuing `line` is shallower than. It then continues the component
    /// that held the outermost of them, which may go on to open another block.
    fn close_blocks_before<K: Kind>(&mut self, pass: &mut Pass<'_, K>, line: Level, index: usize) {
        let mut holder = None;
        for (at, frame) in self.frames.iter().enumerate().rev() {
            match frame.margin {
                _ if frame.is_document => break,
                // A block at ω is part of the line that it began on.
                None => {}
                Some(margin) if pass.compare(line, margin) == Relation::Shallower => {
                    holder = Some(at);
                }
                Some(_) => break,
            }
        }
        let Some(holder) = holder else { return };
        while self.frames.len() > holder + 1 {
            self.pop(pass, index);
        }
        pass.insert(K::VIRTUAL_CLOSE, index);
        self.sibling = None;
        let Frame { depth, first_token, .. } = *self.top();
        *self.top() = Frame { depth, first_token, ..Frame::default() };
    }

    /// Rule 5.
    fn separate<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, line: Depth) {
        // A separator at the start of a line ends nothing beyond what its indent ends.
        if next.is_first_on_line && self.end_unless_deeper(pass, line, next.index) {
            self.sibling = Some(line);
        }
        if self.sibling.is_none() {
            self.sibling = Some(line);
            let last = pass.after_previous(next.index).wrapping_sub(1);
            while !self.top().is_document {
                self.sibling = Some(self.top().depth);
                self.pop(pass, next.index);
                // Written braces were the block of the whole header, so that ends too.
                if !self.top().is_whole_header
                    || self.top().braces.is_none_or(|(_, close)| close != last)
                {
                    break;
                }
            }
        }
        self.top().is_separated = true;
    }

    /// The indent of the component that `next` starts, if it starts one: rules 2 to 5.
    fn starts_at<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        line: Depth,
    ) -> Option<Depth> {
        if let Some(sibling) = self.sibling.take()
            && (!next.is_first_on_line || is_deeper(pass, line, sibling))
        {
            return Some(sibling);
        }
        let is_starter = pass.layout.has(next.kind, flag::STARTER);
        if next.is_first_on_line || (is_starter && !self.top().is_whole_header) {
            self.end_unless_deeper(pass, line, next.index);
        }
        let top = self.top();
        let is_header_open = !top.is_document && !top.is_whole_header && top.children == 0;
        let may_continue =
            !next.is_first_on_line || pass.layout.deeper_lines == DeeperLines::Continue;
        (is_starter || !is_header_open || !may_continue).then_some(line)
    }

    fn start<K: Kind>(&mut self, pass: &mut Pass<'_, K>, next: Next<K>, depth: Depth) {
        let parent = self.top();
        if parent.children == 0 && !parent.is_document {
            parent.open_insertion = pass.insertions.len();
            pass.insert(K::VIRTUAL_OPEN, next.index);
        } else if parent.children > 0 && !parent.is_separated {
            pass.insert(K::VIRTUAL_SEPARATOR, next.index);
            parent.has_virtual_separator = true;
        }
        Self::warn_of_false_continuation(parent, pass, next, depth);
        parent.children += 1;
        parent.margin = depth;
        parent.is_separated = false;
        parent.braces = None;
        let is_whole_header = pass.layout.has(next.kind, flag::WHOLE_HEADER);
        self.frames.push(Frame {
            depth,
            first_token: next.index,
            is_whole_header,
            ..Frame::default()
        });
    }

    /// Warns of a line that looks like a continuation of a mid-line starter, which no line can
    /// continue. The sign is that the line after it is indented less.
    fn warn_of_false_continuation<K: Kind>(
        parent: &mut Frame,
        pass: &mut Pass<'_, K>,
        next: Next<K>,
        depth: Depth,
    ) {
        if let (Some((starter, token, earlier)), Some(line)) =
            (parent.possible_continuation.take(), depth)
            && line.compare_columns(earlier) == Relation::Shallower
        {
            pass.report(errors::not_a_continuation(pass, starter, token));
        }
        let is_starter = pass.layout.has(next.kind, flag::STARTER);
        if let (Some(starter), Some(line)) = (parent.mid_line_starter.take(), depth)
            && !is_starter
            && !parent.is_separated
        {
            parent.possible_continuation = Some((starter, next.index, line));
        }
        if is_starter && depth.is_none() && !pass.layout.has(next.kind, flag::WHOLE_HEADER) {
            parent.mid_line_starter = Some(next.index);
        }
    }
}

impl<K: Kind> Machine<K> for Components {
    fn before(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        self.closed_pair = pass.closed_pair(next, |pair| self.margin_around(pair));
        if let Some(pair) = self.closed_pair {
            self.leave_documents(pass, pair + 1, next.index);
            self.end_document(pass, next.index);
            self.frames.pop();
            pass.drop_pairs(pair + 1, next.index);
            let open = pass.pairs[pair].token;
            if pass.layout.is_brace(pass.tokens.kinds()[open]) {
                self.top().braces = Some((open, next.index));
            }
            return;
        }
        let is_first_on_line = next.is_first_on_line && !pass.is_continuation(next);
        if next.is_first_on_line && !is_first_on_line {
            let line = pass.measure(next.index);
            self.close_blocks_before(pass, line, next.index);
        }
        let next = Next { is_first_on_line, ..next };
        let line = is_first_on_line.then(|| pass.measure(next.index));
        let open_pairs = pass.pairs.len();
        if let Some(line) = line.filter(|_| open_pairs > 0) {
            self.cut_unclosed_pairs(pass, line, next.index);
        }
        if pass.layout.has(next.kind, flag::SEPARATOR) {
            self.separate(pass, next, line);
        } else if let Some(depth) = self.starts_at(pass, next, line) {
            if next.is_first_on_line && pass.pairs.len() == open_pairs {
                pass.begin_item();
            }
            self.start(pass, next, depth);
        }
    }

    /// Rule 6.
    fn after(&mut self, pass: &mut Pass<'_, K>, next: Next<K>) {
        if pass.track_pairs(next, self.closed_pair, false) {
            if pass.layout.has(next.kind, flag::HOLDS_ITEMS) {
                pass.mark_written_block(next.index);
            }
            let open_insertion = pass.insertions.len();
            self.frames.push(Frame { is_document: true, open_insertion, ..Frame::default() });
        }
    }

    fn end(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        self.leave_documents(pass, 0, index);
        self.end_document(pass, index);
        pass.drop_pairs(0, index);
    }

    /// Each pair adds two frames, a document and a component. They are not counted, since pairs
    /// have their own nesting limit.
    fn depth(&self, pass: &Pass<'_, K>) -> usize {
        (self.frames.len() - 1).saturating_sub(2 * pass.pairs.len())
    }

    fn is_idle(&self) -> bool {
        false
    }

    fn effect(&self) -> TokenEffect {
        TokenEffect { closed_pair: self.closed_pair, opens_written_block: false }
    }

    /// Component layout finishes before the stream yields a token, so no block is ever open.
    fn block(&self, _: usize) -> Option<BlockView> {
        None
    }
}
