//! `{- … -}`, which nests.

use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, Token};

/// How much of `rest`, the text after a `{-`, is in the comment; `None` if it never ends.
pub(crate) fn length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let (mut depth, mut consumed) = (1, 0);
    for (dash, _) in rest.match_indices('-') {
        if dash > consumed && bytes[dash - 1] == b'{' {
            (depth, consumed) = (depth + 1, dash + 1);
        } else if bytes.get(dash + 1) == Some(&b'}') {
            (depth, consumed) = (depth - 1, dash + 2);
            if depth == 0 {
                return Some(consumed);
            }
        }
    }
    None
}

pub(crate) fn unclosed<K: Kind>(_source: &str, comment: Token<'_, K>) -> Option<Diagnostic> {
    let start = comment.range().start;
    let diagnostic = Diagnostic::error("E0102", start..start + 2, "this comment is never closed");
    Some(
        diagnostic
            .with_note("end it with `-}`; comments nest, so each `{-` inside it needs one too"),
    )
}
