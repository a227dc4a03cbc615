//! `onTypeFormatting`: the indent after Enter, and after each key of a line's first word.

use std::borrow::Cow;
use std::ops::Range;

use super::requests::{Answer, NULL, Request};
use crate::protocol::incoming;
use crate::text::Edit;

/// A line that a word has moved. If `in` grows into `index`, the line goes back.
pub(super) struct MovedLine {
    start: usize,
    /// The line up to the cursor, once it has moved.
    moved: String,
    old_indent: String,
}

pub(super) fn indent(request: &Request<'_>) -> Answer {
    let Request { params, document, out, .. } = request;
    let text = document.text();
    let cursor = incoming::position(params, text)?;
    let Range { start, end } = text.line(text.line_of(cursor));
    let line = &text.as_str()[start..end];
    let code_start = end - line.trim_start_matches([' ', '\t']).len();
    let present = &text.as_str()[start..code_start];
    let typed = text.as_str().get(code_start..cursor).unwrap_or_default();

    let is_enter = matches!(params["ch"].as_str(), Some("\n" | "\r\n" | "\r"));
    let word = typed.strip_suffix(' ').unwrap_or(typed);
    let is_in_first_word = !word.is_empty() && !word.contains(char::is_whitespace);
    let earlier = document.moved_line.take();
    if document.is_variant || !(is_enter || is_in_first_word) {
        return Ok(NULL.into());
    }
    let earlier =
        earlier.filter(|it| !is_enter && it.start == start && line.starts_with(&it.moved));

    // The text's own level comes first, so an `.editorconfig` that cannot be read is passed over.
    let editors = incoming::indent_unit(params);
    let unit = request.preferences.indent.or_else(|| document.indent_unit_or(editors).ok());
    // Each key of a word is judged from where the line was before the word moved it.
    let old_indent = earlier.as_ref().map_or(present, |it| &it.old_indent).to_owned();
    let mut unmoved = Cow::Borrowed(text.as_str());
    if old_indent != present {
        unmoved.to_mut().replace_range(start..code_start, &old_indent);
    }
    // Some clients give the position from before they indented the new line.
    let cursor = if is_enter { start } else { start + old_indent.len() + typed.len() };
    let placed = document.reader()?.next_indent(&unmoved, cursor, unit.unwrap_or_default());
    let new = match (placed, earlier) {
        (Some(new), _) => {
            let moved = MovedLine { start, moved: format!("{new}{word}"), old_indent };
            document.moved_line.set((!is_enter).then_some(moved));
            new
        }
        (None, Some(earlier)) => {
            // An editor drops an answer that comes after the next key, so this may be asked again.
            document.moved_line.set(Some(earlier));
            old_indent
        }
        (None, None) => return Ok(NULL.into()),
    };
    let edit = (new != present).then_some(Edit { range: start..code_start, new });
    Ok(out.edits(edit.as_slice()))
}
