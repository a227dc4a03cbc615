//! The combinations of [`Shape`]'s methods that the style uses again and again.

use shiner_format::{Break, Shape};
use shiner_syntax::rowan::TextRange;

use super::{Node, Part};

pub(super) struct Describer<'a> {
    pub shape: &'a mut Shape,
    /// The node that is being described.
    pub node: &'a Node,
}

impl Describer<'_> {
    /// Turns off the default formatting of `part`, and returns its parts for the caller to describe.
    pub fn take_over<'a>(&mut self, part: &Part<'a>) -> Vec<Part<'a>> {
        if let Some(node) = part.node_under(self.node) {
            self.shape.mark_described(&node);
        }
        part.parts()
    }

    pub fn has_comment(&self, part: &Part) -> bool {
        self.shape.has_comment_before(part.text_range())
    }

    /// `range` is on one line, or else its lines are aligned with the first.
    pub fn aligned_group(&mut self, range: TextRange) {
        self.shape.group(range).align(range);
    }

    /// If the group is broken, `part` begins a line, indented by `spaces`.
    pub fn line(&mut self, part: &Part, spaces: u8) {
        let range = part.text_range();
        self.shape.break_before(range, Break::Line).pad(range, spaces);
    }

    /// `range` follows a token that begins lines, such as `in` or `,`. If the group is broken, that
    /// many more `spaces` go between the two.
    pub fn after_leader(&mut self, range: TextRange, spaces: u8) {
        if self.shape.has_comment_line_before(range) {
            self.shape.break_before(range, Break::AfterComments).pad(range, spaces);
        } else if !self.shape.has_comment_before(range) {
            self.shape.pad(range, spaces);
        }
    }

    /// `part` follows `(` or `.`, which has a space only if the group is broken, or before a comment.
    pub fn after_opener(&mut self, part: &Part) {
        self.after_leader(part.text_range(), u8::from(!self.has_comment(part)));
    }
}

/// From the start of `first` to the end of `last`.
pub(super) fn span(first: &Part, last: &Part) -> TextRange {
    first.text_range().cover(last.text_range())
}
