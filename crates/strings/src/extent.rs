use std::ops::Range;

use crate::Dialect;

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
}

impl<'s> Extent<'s> {
    /// A literal at `start` with no interpolation, and the same quotes on both sides of `body`.
    #[inline]
    pub fn plain(source: &'s str, dialect: Dialect, start: usize, body: Range<usize>) -> Self {
        let range = start..body.end + (body.start - start);
        Extent { source, dialect, range, body, interpolations: Vec::new() }
    }

    pub fn is_closed(&self) -> bool {
        self.body.end < self.range.end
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
