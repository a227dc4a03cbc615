//! The parts of a file that `fmt: off` and `fmt: on` comments keep from the formatter.

use std::ops::Range;

use shiner_lexer::{Kind, Tokens};

/// Each region runs from the end of a `fmt: off` comment to the end of the next `fmt: on`. With no
/// such comment it has no end.
#[derive(Debug, Default)]
pub(crate) struct Off(Vec<Range<usize>>);

impl Off {
    pub fn find<K: Kind>(tokens: &Tokens<'_, K>) -> Off {
        let mut regions = Vec::new();
        let mut open = None;
        let comments = (0..tokens.len()).filter(|&at| tokens.is_comment(tokens.kinds()[at]));
        for comment in comments.filter_map(|at| tokens.get(at)) {
            let end = comment.range().start + comment.text().trim_end().len();
            // What is left when any language's comment marks are taken off.
            let words = comment.text().trim_matches(|it: char| !it.is_alphanumeric());
            match words.strip_prefix("fmt:").map(str::trim_start) {
                Some("off") => open = open.or(Some(end)),
                Some("on") => regions.extend(open.take().map(|start| start..end)),
                _ => {}
            }
        }
        regions.extend(open.map(|start| start..usize::MAX));
        Off(regions)
    }

    #[inline]
    pub fn contains(&self, offset: usize) -> bool {
        self.overlaps(offset..offset + 1)
    }

    #[inline]
    pub fn overlaps(&self, range: Range<usize>) -> bool {
        let next = self.0.partition_point(|region| region.end <= range.start);
        self.0.get(next).is_some_and(|region| region.start < range.end)
    }
}
