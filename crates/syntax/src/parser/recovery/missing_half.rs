//! Where the missing half of a pair belongs, going by indentation.
//!
//! A bracket that begins a line is usually lined up with its partner, and what lies between them is
//! indented more, but for lines that begin with a mark such as `,`.

use std::ops::Range;

use shiner_layout::{Role, Shined};
use shiner_lexer::{Kind, Token};

/// The shined tokens with their roles, in which to look for the place of a missing bracket.
pub(super) struct Brackets<'a, 's, K> {
    pub shined: &'a Shined<'s, K>,
    pub roles: &'a [Role],
}

/// What indentation says of a pair that layout found unclosed.
pub(super) enum Unclosed {
    /// Its lines end at this offset, so the closer belongs there.
    EndsAt(usize),
    /// Its closer is there, but has been taken by the inner opener at this range.
    TakenBy(Range<usize>),
}

impl<'s, K: Kind> Brackets<'_, 's, K> {
    /// For the unclosed opener at the offset `opener`, whose pair runs at most to `limit`. `None`
    /// if it does not begin its line.
    pub fn follow_opener(&self, opener: usize, limit: usize) -> Option<Unclosed> {
        let index = self.index_at(opener);
        let margin = self.indent(opener)?;
        let (mut inner_openers, mut end) = (Vec::new(), opener);
        for (token, role) in self.written(index..self.index_at(limit)) {
            let start = token.range().start;
            if start > opener && !self.is_inside(token, role, margin) {
                let is_its_closer = role == Role::PairClose && self.indent(start) == Some(margin);
                match inner_openers.pop() {
                    None => break,
                    Some(inner) if is_its_closer => return Some(Unclosed::TakenBy(inner)),
                    // The brackets here do not follow the indentation.
                    Some(_) => return Some(Unclosed::EndsAt(limit)),
                }
            }
            match role {
                Role::PairOpen if start > opener => inner_openers.push(token.range()),
                Role::PairClose => _ = inner_openers.pop(),
                _ => {}
            }
            end = token.range().end;
        }
        Some(Unclosed::EndsAt(end))
    }

    /// For a stray `closer` on a line of its own, in the item that starts at `item`: the first
    /// token of the lines above that it would have closed.
    pub fn follow_closer(&self, closer: Range<usize>, item: usize) -> Option<Range<usize>> {
        let margin = self.indent(closer.start)?;
        let after = self.shined.source()[closer.end..].trim_start_matches([' ', '\t']);
        if !after.is_empty() && !after.starts_with(['\n', '\r']) {
            return None;
        }
        let (mut open_pairs, mut first) = (0_isize, None);
        for (token, role) in self.written(self.index_at(item)..self.index_at(closer.start)).rev() {
            if !self.is_inside(token, role, margin) {
                break;
            }
            open_pairs +=
                isize::from(role == Role::PairClose) - isize::from(role == Role::PairOpen);
            if self.indent(token.range().start).is_some() {
                // A line inside a pair that began further up cannot be the first.
                first = (open_pairs == 0).then_some(token.range());
            }
        }
        first
    }

    /// Whether `token` can lie inside a pair whose halves have the indent `margin`.
    fn is_inside(&self, token: Token<'s, K>, role: Role, margin: usize) -> bool {
        let is_mark = || role == Role::Plain && !token.text().starts_with(char::is_alphanumeric);
        self.indent(token.range().start).is_none_or(|it| it > margin || (it == margin && is_mark()))
    }

    /// The length of the indent before `offset`, if only that is before it on its line.
    fn indent(&self, offset: usize) -> Option<usize> {
        let before = self.shined.source()[..offset].trim_end_matches([' ', '\t']);
        before.ends_with(['\n', '\r']).then_some(offset - before.len())
    }

    fn index_at(&self, offset: usize) -> usize {
        self.shined.offsets().partition_point(|&start| (start as usize) < offset)
    }

    fn written(
        &self,
        indices: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = (Token<'s, K>, Role)> {
        let tokens = indices.filter_map(|at| Some((self.shined.get(at)?, self.roles[at])));
        tokens.filter(|(token, role)| *role != Role::Trivia && !token.is_virtual())
    }
}
