use shiner_syntax::{Language, SyntaxNode, SyntaxToken};

/// What goes between two tokens on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spacing {
    /// Nothing.
    None,
    /// One space.
    Space,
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
