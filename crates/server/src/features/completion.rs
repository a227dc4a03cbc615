//! The names that can be written at a place.

use std::ops::Range;

use shiner_names::{Binding, FileId, Files, Resolver};
use shiner_tool::view::{Analysis, Project};

/// A longer list is cut short, and the client asks again as more is typed.
const MAX_ITEMS: usize = 1000;
/// Words to stand where nothing has been typed yet. Some places take only a capitalized one.
const PLACEHOLDERS: [&str; 2] = ["x", "X"];

#[derive(Default)]
pub(crate) struct Completions {
    /// What has been typed of the name.
    pub typed: Range<usize>,
    /// The nearest first.
    pub bindings: Vec<Binding>,
    /// Whether it has every name that is visible there.
    pub is_whole: bool,
}

/// `analysis` is of the text that `project` has for `file`.
pub(crate) fn completions(
    project: &Project,
    file: FileId,
    analysis: &dyn Analysis<'_>,
    offset: usize,
) -> Completions {
    let text = analysis.source();
    let list_from = |files: &dyn Files, start: usize| {
        let mut bindings = Resolver::new(files).completions(file, offset, &text[start..offset]);
        let is_whole = start == offset && bindings.len() <= MAX_ITEMS;
        bindings.truncate(MAX_ITEMS);
        Completions { typed: start..offset, bindings, is_whole }
    };
    let name_start = |files: &dyn Files| {
        let occurrence = Resolver::new(files).occurrence_at(file, offset)?;
        Some(occurrence.range().start)
            .filter(|&start| start <= offset && text.is_char_boundary(start))
    };
    // The `.` of `M.` may be read as an operator, which is a name too.
    let is_after_dot = text[..offset].ends_with('.');
    if let Some(start) = name_start(project).filter(|_| !is_after_dot) {
        return list_from(project, start);
    }
    if is_in_prose(analysis, offset) {
        return Completions::default();
    }
    // Only a parse can tell what a name here would be: after a qualifier, or where `do` may be the
    // start of `double`.
    let mut found = None;
    for word in PLACEHOLDERS {
        let names = project.names_of(file, &[&text[..offset], word, &text[offset..]].concat());
        let files = project.with(names.map(|names| (file, names)));
        if let Some(start) = name_start(&files)
            && !found.insert(list_from(&files, start)).bindings.is_empty()
        {
            break;
        }
    }
    // A syntax error may hide the place from the walk. The scopes around it may still be known.
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let before = text[..offset].trim_end_matches(is_letter);
    let in_scope = || (!before.ends_with('.')).then(|| list_from(project, before.len()));
    found.or_else(in_scope).unwrap_or_default()
}

/// Whether what is typed at `offset` would be in a comment or a string.
fn is_in_prose(analysis: &dyn Analysis<'_>, offset: usize) -> bool {
    let Some(token) = analysis.tokens().find(|it| it.range.end >= offset) else { return false };
    let ends_line = analysis.source()[offset..].chars().next().is_none_or(|it| "\r\n".contains(it));
    match offset == token.range.end {
        true => token.is_comment && ends_line && !token.text.ends_with('\n'),
        false => token.range.start < offset && (token.is_comment || token.is_literal),
    }
}
