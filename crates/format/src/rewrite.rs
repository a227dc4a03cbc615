use shiner_diagnostics::Diagnostic;

/// The outcome of rewriting a source text.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rewrite {
    pub(crate) text: Option<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Rewrite {
    /// The new text, or `None` if the source must be left alone. Then the diagnostics say why.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// [`text`](Self::text), to keep.
    pub fn into_text(self) -> Option<String> {
        self.text
    }

    /// The errors and warnings that were met on the way.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
