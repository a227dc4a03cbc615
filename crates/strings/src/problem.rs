use std::fmt;
use std::ops::Range;

/// What is wrong with a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProblemKind {
    /// The text does not start with the dialect's quotes.
    NotALiteral,
    /// There are no closing quotes.
    Unclosed,
    /// A `${` has no `}`.
    UnclosedInterpolation,
    /// Text follows an opening `''` on its line.
    MissingLineEnd,
    /// A backslash begins no escape and no gap.
    BadEscape,
    /// An escape names a number that the dialect does not allow as a character.
    ForbiddenCodePoint,
    /// A tab or another control character stands where only its escape may.
    RawControl,
    /// The closing fence is longer than the opening one.
    FenceTooLong,
    /// Text stands before the closing fence on its line.
    TextBeforeFence,
    /// A line does not begin with the closing fence's white space.
    OutsideMargin,
    /// A warning: an escape names a surrogate, which a Rust string cannot hold.
    Surrogate,
    /// A warning: an empty line is all that keeps the margin from being stripped.
    EmptyLineKeepsMargin,
    /// Text that a custom dialect refuses stands where only its escape may.
    Unescaped,
    /// The dialect's [`Form`](crate::Form) has a mistake. The text is not at fault.
    IllFormed,
}

/// An error or a warning in a literal, with its fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    kind: ProblemKind,
    range: Range<usize>,
    message: String,
    help: String,
    edit: Option<(Range<usize>, String)>,
}

impl Problem {
    #[cold]
    pub(crate) fn new(
        kind: ProblemKind,
        range: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Problem { kind, range, message: message.into(), help: help.into(), edit: None }
    }

    pub(crate) fn with_edit(self, range: Range<usize>, replacement: impl Into<String>) -> Self {
        Problem { edit: Some((range, replacement.into())), ..self }
    }

    /// The same problem in another text. Its edit may not fit there, so it is dropped.
    pub(crate) fn moved_to(&self, range: Range<usize>) -> Self {
        Problem::new(self.kind, range, &self.message, &self.help)
    }

    /// Which problem this is.
    pub fn kind(&self) -> ProblemKind {
        self.kind
    }

    /// Whether the literal is invalid, and not only surprising.
    pub fn is_error(&self) -> bool {
        !matches!(self.kind, ProblemKind::Surrogate | ProblemKind::EmptyLineKeepsMargin)
    }

    /// The bytes of the source at fault.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What to do about it, as an instruction.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// The bytes to replace and their replacement, where [`help`](Self::help) comes to one edit.
    pub fn edit(&self) -> Option<(Range<usize>, &str)> {
        self.edit.as_ref().map(|(range, replacement)| (range.clone(), replacement.as_str()))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
