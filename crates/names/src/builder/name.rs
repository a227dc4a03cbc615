//! The ways to point at a name or a piece of text.

use std::ops::Range;

use rowan::{Language, SyntaxNode, SyntaxToken, TextRange};

use crate::file::Span;

/// A name for a [`Builder`](crate::Builder). Make one with `into`, from any of these:
///
/// | From | The name is |
/// | --- | --- |
/// | a token, a node or a range of bytes | the source text there |
/// | `(&str, Range<usize>)` | the text, though the source there spells it otherwise |
///
/// For a name that is not in the source, use [`Name::implicit`].
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    text: Option<&'a str>,
    pub(super) span: Span,
}

impl<'a> Name<'a> {
    /// A name that is written nowhere, as a built-in one or a default import is. It gets no
    /// diagnostic, and what it defines or uses cannot be renamed.
    pub fn implicit(text: &'a str) -> Self {
        Name { text: Some(text), span: Span::default() }
    }

    pub(super) fn text(self, source: &'a str) -> &'a str {
        self.text.or_else(|| source.get(self.span.range())).unwrap_or_default()
    }
}

impl<'a> From<(&'a str, Range<usize>)> for Name<'a> {
    fn from((text, range): (&'a str, Range<usize>)) -> Self {
        Name { text: Some(text), span: Span::new(range) }
    }
}

impl From<Range<usize>> for Name<'_> {
    fn from(range: Range<usize>) -> Self {
        Name { text: None, span: Span::new(range) }
    }
}

impl From<TextRange> for Name<'_> {
    fn from(range: TextRange) -> Self {
        Range::<usize>::from(range).into()
    }
}

impl<L: Language> From<&SyntaxToken<L>> for Name<'_> {
    fn from(token: &SyntaxToken<L>) -> Self {
        token.text_range().into()
    }
}

impl<L: Language> From<&SyntaxNode<L>> for Name<'_> {
    fn from(node: &SyntaxNode<L>) -> Self {
        node.text_range().into()
    }
}
