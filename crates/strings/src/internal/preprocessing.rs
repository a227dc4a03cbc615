//! Literals that a preprocessor has changed, so that their source cannot be decoded as it stands.

use std::borrow::Cow;
use std::ops::Range;

use crate::extent::Extent;
use crate::{Literal, SourceMap};

/// What an ordinary literal computes on demand from its source.
#[derive(Clone, Debug)]
pub(crate) struct Preprocessed {
    pub code_points: Vec<u32>,
    pub map: SourceMap,
}

impl Literal<'_> {
    /// Maps this literal from a preprocessor's output back to its `input`, and keeps the value.
    /// `place` maps a range of the output to the input. The literal must be of a built-in dialect,
    /// and have no interpolation.
    #[doc(hidden)]
    pub fn before_preprocessing<'t>(
        &self,
        input: &'t str,
        place: impl Fn(Range<usize>) -> Range<usize>,
    ) -> Literal<'t> {
        let old = &self.extent;
        let range = place(self.range());
        let closing_quotes = place(old.body.end..old.range.end).start.min(range.end);
        let body = place(old.range.start..old.body.start).end.min(closing_quotes)..closing_quotes;
        let map = self.source_map().moved((old.source, input), &place, closing_quotes);
        let (dialect, interpolations) = (old.dialect, Vec::new());
        Literal {
            extent: Extent { source: input, dialect, range, body, interpolations, custom: None },
            edition: self.edition,
            text: Cow::Owned(self.text().to_owned()),
            splits: Vec::new(),
            problems: self.problems().iter().map(|it| it.moved_to(place(it.range()))).collect(),
            preprocessed: Some(Box::new(Preprocessed { code_points: self.code_points(), map })),
        }
    }
}
