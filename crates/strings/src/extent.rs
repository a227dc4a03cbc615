use std::ops::Range;

use crate::Dialect;
use crate::custom::{Dedent, Reading};

/// Where the parts of a literal lie in its source.
#[derive(Clone, Debug)]
pub(crate) struct Extent<'s> {
    pub source: &'s str,
    pub dialect: Dialect,
    /// The literal with its quotes.
    pub range: Range<usize>,
    /// What lies between the quotes.
    pub body: Range<usize>,
    /// What lies between each `${` and its `}`.
    pub interpolations: Vec<Range<usize>>,
    /// The scan of a custom literal; `None` for a built-in dialect.
    pub custom: Option<Box<Reading<'s>>>,
}

impl Extent<'_> {
    pub fn is_closed(&self) -> bool {
        self.body.end < self.range.end || self.dedent().is_some()
    }

    pub fn dedent(&self) -> Option<&Dedent> {
        self.custom.as_ref()?.dedent.as_ref()
    }

    /// Where its last token ends. A literal that ends at a dedent leaves its last line end to the
    /// lexer, along with any blank lines that are no part of its value.
    pub fn token_end(&self) -> usize {
        self.dedent().map_or(self.range.end, |dedent| dedent.token_end)
    }

    /// Whether its quotes must close on their line.
    pub fn is_one_line(&self) -> bool {
        let custom = self.custom.as_ref().map(|custom| custom.opening.quotes.is_multi_line);
        !custom.unwrap_or_else(|| self.dialect.is_multi_line())
    }

    /// The source up to the closing quotes, so that no search can run past them.
    pub fn bytes(&self) -> &[u8] {
        &self.source.as_bytes()[..self.body.end]
    }

    /// `range` split around the interpolations, leaving out their `${` and `}`.
    pub fn text_runs(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let starts = [range.start].into_iter().chain(self.interpolations.iter().map(|i| i.end + 1));
        let ends = self.interpolations.iter().map(|i| i.start - 2).chain([range.end]);
        starts.zip(ends).map(|(start, end)| start.min(end)..end)
    }
}
