//! The trivia between two tokens: comments and line ends.

use super::output::Output;
use crate::margin::Margin;

#[derive(Default)]
pub(super) struct Gap<'s> {
    /// Each comment, with the number of line ends before it.
    comments: Vec<(usize, &'s str)>,
    /// The line ends after the last comment.
    pub line_ends: usize,
    pub has_line_end: bool,
}

impl<'s> Gap<'s> {
    pub fn push(&mut self, text: &'s str, is_comment: bool) {
        self.has_line_end |= text.contains(['\n', '\r']);
        let comment = if is_comment { text.trim() } else { "" };
        if comment.is_empty() {
            self.line_ends += count_line_ends(text);
            return;
        }
        let before = &text[..text.len() - text.trim_start().len()];
        self.comments.push((self.line_ends + count_line_ends(before), comment));
        self.line_ends = count_line_ends(&text[text.trim_end().len()..]);
    }

    pub fn has_comments(&self) -> bool {
        !self.comments.is_empty()
    }

    /// Writes the comments. One on a line of its own goes with the code below, at `below`; but
    /// comments that touch the code above and have a blank line under them stay at `above`.
    /// Their own indentation is never consulted, so that it cannot affect the result.
    pub fn write_comments(&self, out: &mut Output, above: Margin, below: Margin) {
        let line_ends = self.comments.iter().map(|comment| comment.0).chain([self.line_ends]);
        let touching = line_ends.take_while(|&count| count < 2).count();
        let with_above = if touching <= self.comments.len() { touching } else { 0 };
        for (order, &(line_ends, comment)) in self.comments.iter().enumerate() {
            if line_ends > 0 || out.is_at_start {
                out.start_line(line_ends, if order < with_above { above } else { below });
            } else {
                out.push(" ");
            }
            out.push(comment);
        }
    }

    pub fn clear(&mut self) {
        self.comments.clear();
        (self.line_ends, self.has_line_end) = (0, false);
    }
}

fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    (0..bytes.len())
        .filter(|&at| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        })
        .count()
}
