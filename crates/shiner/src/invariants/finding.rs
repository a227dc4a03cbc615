//! The laws, and the report that a language's author gets when one is broken.

use std::fmt;

/// What holds for a language on any text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// The lexicon and the layout have no `mistakes`, and no text gets the error E0901.
    Declarations,
    /// Nothing panics.
    NoPanic,
    /// Nothing loops for ever.
    Ends,
    /// The tokens and the tree each print the source, and only virtual tokens are empty.
    Lossless,
    /// Blocks and pairs nest, and a half with no partner is an error.
    Balance,
    /// `shine` and `parse` give the same layout.
    Agreement,
    /// Each diagnostic lies in the source, and can be shown. Fixes to a valid text are not refused.
    Diagnostics,
    /// The formatter accepts each text that has no error.
    FormatKeepsMeaning,
    /// Formatting twice is formatting once, and so is formatting with tabs and then with spaces.
    FormatIsStable,
    /// A text that can be formatted with spaces can be formatted with tabs.
    FormatWithTabs,
}

impl Law {
    /// The law in words, and what most often breaks it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Law::Declarations => ("the declarations are sound", "the message above names it"),
            Law::NoPanic => (
                "nothing panics",
                "an `unwrap`, index or slice in a callback, grammar or style expects a finished text",
            ),
            Law::Ends => (
                "nothing loops for ever",
                "a loop in the grammar has a round that takes no token, as at the end of the text; \
                 leave it there, or use `Parser::list`",
            ),
            Law::Lossless => (
                "the tokens and the tree print the source",
                "`lex`, `shine` or `parse` runs on a changed or trimmed copy of the text",
            ),
            Law::Balance => (
                "blocks and pairs nest",
                "a token became a bracket or stopped being one after layout, or a callback returns \
                 one of the kit's own kinds",
            ),
            Law::Agreement => (
                "`shine` and `parse` give the same layout",
                "only one of them steers layout; have `shine` give `self.parse(source).into_shined()`",
            ),
            Law::Diagnostics => (
                "diagnostics lie in the source, and their fixes apply",
                "a range of your own passes the end or splits a character, or a safe fix changes the meaning",
            ),
            Law::FormatKeepsMeaning => (
                "the formatter accepts a text with no error",
                "the style's spacing joins two tokens into one, or parts two that must touch",
            ),
            Law::FormatIsStable => (
                "formatting a formatted text changes nothing",
                "the style looks at positions or at white space, which formatting changes",
            ),
            Law::FormatWithTabs => (
                "what can be formatted with spaces can be formatted with tabs",
                "the language does not allow tabs in an indent; if that is meant, leave this law out \
                 with `.without(Law::FormatWithTabs)`",
            ),
        }
    }
}

/// A law that a language breaks. It displays as a report, with `{:?}` too, so `unwrap` shows that.
#[derive(Clone, PartialEq, Eq)]
pub struct Finding {
    pub(super) law: Law,
    pub(super) input: Option<String>,
    pub(super) detail: String,
    pub(super) cause: &'static str,
}

impl Finding {
    /// A finding with the law's usual cause.
    pub(super) fn new(law: Law, input: Option<&str>, detail: String) -> Self {
        Finding { law, input: input.map(str::to_owned), detail, cause: law.words().1 }
    }

    /// The law.
    pub fn law(&self) -> Law {
        self.law
    }

    /// The smallest text found that breaks it. A mistake in the declarations may need none.
    pub fn input(&self) -> Option<&str> {
        self.input.as_deref()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (law, cause) = (self.law.words().0, self.cause);
        writeln!(f, "a law is broken: {law}")?;
        if let Some(input) = &self.input {
            writeln!(f, "  input: {input:?}")?;
        }
        writeln!(f, "  found: {}", self.detail.replace('\n', "\n         "))?;
        write!(f, "  likely cause: {cause}")
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Finding {}
