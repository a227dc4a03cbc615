use std::ops::RangeInclusive;

use shiner_syntax::{Language, SyntaxNode, SyntaxToken};

use crate::scan::has_line_end;

/// What goes between two tokens on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spacing {
    /// Nothing.
    None,
    /// One space.
    Space,
    /// Two spaces, as some styles put before a comment.
    TwoSpaces,
    /// What the author wrote. After the token that opens an interpolation, it keeps all of that.
    AsWritten,
}

impl Spacing {
    /// Its text, where the source has the white space `written`.
    #[inline]
    pub(crate) fn text<'s>(self, written: impl FnOnce() -> &'s str) -> &'s str {
        match self {
            Spacing::None => "",
            Spacing::Space => " ",
            Spacing::TwoSpaces => "  ",
            // Wrapping may have joined two lines.
            Spacing::AsWritten => Some(written()).filter(|it| !has_line_end(it)).unwrap_or(" "),
        }
    }
}

/// How to indent a line that continues an item. Where layout would then read the line differently,
/// it is indented as usual.
///
/// With any but `Usual`, a line of a header that would be level with the offside block under it
/// goes one level deeper, unless the header's last line begins with a closing bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Continuation {
    /// One level in, but for closing brackets and leading separators, which go by their opener.
    Usual,
    /// This many levels deeper than its item, or than the line of its open bracket.
    Levels(u8),
    /// It keeps its shape. It stays under the token that it was under, or else as far in from the
    /// line above as it was.
    AsWritten,
}

/// A language's part in formatting. See the [crate's example](crate).
pub trait Style: Language {
    /// The spacing between two neighbours on a line. Neither is trivia or virtual, and each can
    /// be asked for its parent node.
    fn spacing(&self, left: &SyntaxToken<Self::Kind>, right: &SyntaxToken<Self::Kind>) -> Spacing;

    /// Whether the items of `block` stay at the left margin, as those of a file's one module might.
    /// Only a block that is in no other is asked about.
    fn is_flush(&self, block: &SyntaxNode<Self::Kind>) -> bool {
        let _ = block;
        false
    }

    /// The spacing before a comment that follows something on its line.
    fn comment_spacing(&self, comment: &SyntaxToken<Self::Kind>) -> Spacing {
        let _ = comment;
        Spacing::Space
    }

    /// How many blank lines may lie between the line that ends with `above` and the one that begins
    /// with `below`. At an end of the file there is no token, and no line is added.
    ///
    /// Where comments lie between, the most holds for each run of blank lines. The least holds for
    /// one run, which does not part `below` from a comment right above it.
    fn blank_lines(
        &self,
        above: Option<&SyntaxToken<Self::Kind>>,
        below: Option<&SyntaxToken<Self::Kind>>,
    ) -> RangeInclusive<usize> {
        let _ = (above, below);
        0..=1
    }

    /// How many blank lines may lie between two neighbours, of which one or both are comments.
    /// With `None`, [`blank_lines`](Self::blank_lines) decides.
    fn blank_lines_at_comment(
        &self,
        above: &SyntaxToken<Self::Kind>,
        below: &SyntaxToken<Self::Kind>,
    ) -> Option<RangeInclusive<usize>> {
        let _ = (above, below);
        None
    }

    /// How to indent the line that begins with `first`, which starts no item. `above` is the token
    /// before it.
    fn continuation(
        &self,
        above: &SyntaxToken<Self::Kind>,
        first: &SyntaxToken<Self::Kind>,
    ) -> Continuation {
        let _ = (above, first);
        Continuation::Usual
    }

    /// Whether all the lines of a comment or token move with its first, as those of a docstring may.
    /// This says that the indent which they share means nothing, and the proof compares the rest.
    ///
    /// A token is asked about if it spans lines. So is a comment that is lined up under one at the
    /// end of a line of code: with `true`, it stays under that one.
    fn moves_whole(&self, token: &SyntaxToken<Self::Kind>) -> bool {
        let _ = token;
        false
    }
}

/// One level of indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IndentUnit {
    /// This many spaces, and at least one.
    Spaces(u8),
    /// A tab. Alignment is still made with spaces, and so is any level inside it.
    Tab,
}

impl Default for IndentUnit {
    fn default() -> Self {
        IndentUnit::Spaces(2)
    }
}

/// The user's choices in formatting.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) indent: IndentUnit,
}

impl Options {
    /// Two spaces a level.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the unit of indentation.
    #[must_use]
    pub fn indent(mut self, unit: IndentUnit) -> Self {
        self.indent = unit;
        self
    }
}
