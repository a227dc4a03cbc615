//! Moving a comment or a token that spans lines, when its style says that its margin means nothing.

use shiner_strings::{Literal, Part};

use crate::scan::{line_end_bytes, lines};

/// `text` with the indent `from` replaced by `to` in each line but the first. There is none if a
/// line is indented less.
pub(crate) fn shifted(text: &str, from: &str, to: &str) -> Option<String> {
    let mut line_ends = line_end_bytes(text).chain([text.len()]);
    let mut end = line_ends.next()?;
    let mut moved = String::with_capacity(text.len());
    moved.push_str(&text[..end]);
    for next in line_ends {
        let content = &text[end + 1..next];
        moved.push(text.as_bytes()[end].into());
        if !content.is_empty() && content.starts_with(from) {
            moved.extend([to, &content[from.len()..]]);
        } else if !from.starts_with(content) {
            return None;
        }
        end = next;
    }
    Some(moved)
}

/// Whether the two differ only in the indent that their lines share.
pub(crate) fn is_same_text(this: &str, other: &str) -> bool {
    // A line that is `None` is like no other.
    let mut others = unindented(other);
    unindented(this).all(|line| line.is_some() && Some(line) == others.next())
        && others.next().is_none()
}

/// [`is_same_text`] for values, in which an escape may have made or taken away a line end.
pub(crate) fn is_same_value(this: &Literal<'_>, other: &Literal<'_>) -> bool {
    let is_plain = |literal: &Literal<'_>| {
        literal.problems().is_empty() && literal.parts().all(|it| matches!(it, Part::Text(_)))
    };
    (this.dialect(), this.hint()) == (other.dialect(), other.hint())
        && is_plain(this)
        && is_plain(other)
        && is_same_text(this.text(), other.text())
}

/// The indent that the lines of `text` share. The first has no part in that, and nor has a blank one.
pub(crate) fn common_indent(text: &str) -> &str {
    let filled = lines(text).skip(1).filter(|line| !line.trim_end().is_empty());
    let indents = filled.map(|it| &it[..it.len() - it.trim_start_matches([' ', '\t']).len()]);
    let margin = indents.reduce(|this, other| {
        &this[..this.bytes().zip(other.bytes()).take_while(|(this, other)| this == other).count()]
    });
    margin.unwrap_or_default()
}

/// The lines of `text` without their common indent. A line is `None` if it lacks that indent, or if
/// a tab is left, since its width depends on its column.
fn unindented(text: &str) -> impl Iterator<Item = Option<&str>> {
    let (mut lines, margin) = (lines(text), common_indent(text));
    let first = lines.next().map(|line| line.trim_start_matches(' '));
    let rest = lines.map(move |line| {
        line.strip_prefix(margin).or_else(|| margin.starts_with(line).then_some(""))
    });
    [first].into_iter().chain(rest).map(|line| line.filter(|it| !it.contains('\t')))
}

#[cfg(test)]
mod tests {
    use super::is_same_text;

    #[test]
    fn only_the_common_indent_may_differ() {
        let text = "a\n  b\n\n    c\n  ";
        assert!(is_same_text(text, "a\r\n\tb\r\n\r\n\t  c\r\n\t"));
        for other in ["a\n b\n\n    c\n ", "a\nb\n  c\n", "a\nb\n\n  c\n ", "a\nb\n\n  d\n"] {
            assert!(!is_same_text(text, other), "{other:?}");
        }
        assert!(!is_same_text("a\n  ", "a\n    "));
        assert!(!is_same_text("a\n  b\tc", "a\n    b\tc"));
    }
}
