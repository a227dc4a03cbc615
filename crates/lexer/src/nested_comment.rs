use shiner_diagnostics::{Diagnostic, codes};

/// A comment that nests. The built-in languages measure theirs in a logos callback; others use
/// [`Lexicon::nested_comment`](crate::Lexicon::nested_comment).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NestedComment {
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
}

impl NestedComment {
    /// A comment between these marks.
    pub const fn new(open: &'static str, close: &'static str) -> Self {
        NestedComment { open, close }
    }

    /// How much of `rest`, the text after an opening mark, is in the comment; `None` if it never ends.
    pub fn length(self, rest: &str) -> Option<usize> {
        let (open, close, bytes) = (self.open.as_bytes(), self.close.as_bytes(), rest.as_bytes());
        let (mut depth, mut consumed) = (1usize, 0);
        for at in memchr::memchr2_iter(*open.first()?, *close.first()?, bytes) {
            if at < consumed {
                continue;
            } else if bytes[at..].starts_with(close) {
                (depth, consumed) = (depth - 1, at + close.len());
            } else if bytes[at..].starts_with(open) {
                (depth, consumed) = (depth + 1, at + open.len());
            }
            if depth == 0 {
                return Some(consumed);
            }
        }
        None
    }

    pub(crate) fn can_nest(self) -> bool {
        !self.open.is_empty() && !self.close.is_empty() && self.open != self.close
    }

    /// The error for one that opens at `start` and never ends.
    pub fn unclosed(self, start: usize) -> Diagnostic {
        let NestedComment { open, close } = self;
        let note = format!(
            "end it with `{close}`; comments nest, so each `{open}` inside it needs one too"
        );
        Diagnostic::error(
            codes::UNCLOSED_COMMENT,
            start..start + open.len(),
            "this comment is never closed",
        )
        .with_note(note)
    }
}
