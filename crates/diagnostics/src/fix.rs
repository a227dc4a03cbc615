use std::ops::Range;

/// An edit that would resolve a [`Diagnostic`](crate::Diagnostic).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    message: String,
    range: Range<usize>,
    replacement: String,
    safe: bool,
}

impl Fix {
    /// A suggestion to replace `range`, for a person to accept or not.
    pub fn new(
        message: impl Into<String>,
        range: Range<usize>,
        replacement: impl Into<String>,
    ) -> Self {
        Fix { message: message.into(), range, replacement: replacement.into(), safe: false }
    }

    /// Marks the fix as the only thing the author can have meant, so that a tool may apply it
    /// unasked.
    #[must_use]
    pub fn safe(mut self) -> Self {
        self.safe = true;
        self
    }

    /// What the fix does, as an instruction.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes to replace.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What to put there.
    pub fn replacement(&self) -> &str {
        &self.replacement
    }

    /// Whether a tool may apply it unasked.
    pub fn is_safe(&self) -> bool {
        self.safe
    }

    /// Applies `fixes` to `source`. A fix is left out if it overlaps an earlier one, or if its
    /// range is not in `source`.
    ///
    /// ```
    /// use shiner_diagnostics::Fix;
    ///
    /// let fixes = [Fix::new("spell it out", 2..3, "and"), Fix::new("overlaps", 2..4, "")];
    /// assert_eq!(Fix::apply(&fixes, "a & b"), "a and b");
    /// ```
    pub fn apply<'a>(fixes: impl IntoIterator<Item = &'a Fix>, source: &str) -> String {
        let mut fixes: Vec<&Fix> = fixes.into_iter().collect();
        fixes.sort_by_key(|fix| fix.range.start);
        fixes.dedup();
        let mut fixed = String::with_capacity(source.len());
        let mut copied = 0;
        for fix in fixes {
            if fix.range.start >= copied && source.get(fix.range()).is_some() {
                fixed.push_str(&source[copied..fix.range.start]);
                fixed.push_str(&fix.replacement);
                copied = fix.range.end;
            }
        }
        fixed + &source[copied..]
    }
}
