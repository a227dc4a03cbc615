use std::fmt;
use std::ops::Range;

use crate::Fix;

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The source is valid, but may not mean what its author thinks.
    Warning,
    /// The source is not valid.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

/// A place in the source, and what to say about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    range: Range<usize>,
    message: String,
}

impl Label {
    /// The bytes that are underlined.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The words beside the underline. They may be empty.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// One problem in one source text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

/// Boxed, so that a `Result` with a diagnostic stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: &'static str,
    severity: Severity,
    message: String,
    primary: Label,
    related: Vec<Label>,
    notes: Vec<String>,
    fix: Option<Fix>,
}

impl Diagnostic {
    /// An error at `range`. Shiner's own codes are `E` or `W` and four digits, so give your
    /// language's codes another letter.
    pub fn error(code: &'static str, range: Range<usize>, message: impl Into<String>) -> Self {
        Diagnostic(Box::new(Details {
            code,
            severity: Severity::Error,
            message: message.into(),
            primary: Label { range, message: String::new() },
            related: Vec::new(),
            notes: Vec::new(),
            fix: None,
        }))
    }

    /// A warning at `range`.
    pub fn warning(code: &'static str, range: Range<usize>, message: impl Into<String>) -> Self {
        let mut warning = Diagnostic::error(code, range, message);
        warning.0.severity = Severity::Warning;
        warning
    }

    /// Sets the words beside the main underline.
    #[must_use]
    pub fn with_label(mut self, message: impl Into<String>) -> Self {
        self.0.primary.message = message.into();
        self
    }

    /// Points at another place that helps to explain the problem.
    #[must_use]
    pub fn with_related(mut self, range: Range<usize>, message: impl Into<String>) -> Self {
        self.0.related.push(Label { range, message: message.into() });
        self
    }

    /// Adds a sentence below the excerpt.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Sets the fix.
    #[must_use]
    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.0.fix = Some(fix);
        self
    }

    /// Removes the fix.
    #[must_use]
    pub fn without_fix(mut self) -> Self {
        self.0.fix = None;
        self
    }

    /// The stable code, such as `E0301`.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// Error or warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// The one-line summary.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes at fault.
    pub fn range(&self) -> Range<usize> {
        self.0.primary.range()
    }

    /// The main label, then the related ones.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.0.primary).chain(&self.0.related)
    }

    /// The sentences below the excerpt.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.0.notes.iter().map(String::as_str)
    }

    /// The fix, where one is known.
    pub fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.0.severity, self.0.code, crate::visible(&self.0.message))
    }
}

impl std::error::Error for Diagnostic {}
