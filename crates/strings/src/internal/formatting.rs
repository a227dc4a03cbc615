//! What the formatter needs to print a literal in a new place.

use crate::custom::parent_indent;
use crate::{LineEnds, Literal, Rewritten, Unwritable};

#[doc(hidden)]
impl<'s> Literal<'s> {
    /// Where its last token ends. That is the end of its [`range`](Self::range), unless it ends at
    /// a dedent.
    pub fn token_end(&self) -> usize {
        self.extent.token_end()
    }

    /// [`reindent`](Self::reindent) up to the [`token_end`](Self::token_end), for a new place
    /// between the two texts that are `around` it.
    pub fn reindent_tokens(
        &self,
        margin: &str,
        around: (&str, &str),
    ) -> Result<Rewritten<'s>, Unwritable> {
        self.reindent_to(self.token_end(), margin, around)
    }

    /// Whether it has no closing quotes, and ends at a dedent.
    pub fn ends_at_dedent(&self) -> bool {
        self.extent.dedent().is_some()
    }

    /// If it ends at a dedent, the column that its parent would have after the text `before`.
    pub fn parent_indent_after(&self, before: &str) -> Option<usize> {
        let custom = self.extent.custom.as_ref().filter(|_| self.ends_at_dedent())?;
        Some(parent_indent(custom.opening.form, before))
    }

    /// Whether a CR can be text in it, so that its line ends must not change.
    pub fn keeps_carriage_returns(&self) -> bool {
        self.extent.custom.as_ref().is_some_and(|it| it.opening.form.line_ends != LineEnds::Any)
    }

    /// Whether even its interpolations may hold no line end, as in a custom one-line dialect.
    pub fn must_stay_on_one_line(&self) -> bool {
        self.dialect().is_custom() && self.extent.is_one_line()
    }
}
