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
    /// The nearest first, each with the text that names it.
    pub items: Vec<(Binding, String)>,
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
    // `parsed` is the text that `files` has for `file`.
    let list_from = |files: &dyn Files, parsed: &str, start: usize| {
        let bindings = Resolver::new(files).completions(file, offset, &text[start..offset]);
        let is_whole = start == offset && bindings.len() <= MAX_ITEMS;
        let item = |binding: Binding| {
            let other = project.source(binding.file()).filter(|_| binding.file() != file);
            let source = other.as_ref().map_or(parsed, |it| &it.text);
            let written = match quote_of(project, &binding, source) {
                Some(quote) => in_quotes(binding.name(), quote, &text[..start], &text[offset..]),
                None => binding.name().to_owned(),
            };
            (binding, written)
        };
        let items = bindings.into_iter().take(MAX_ITEMS).map(item).collect();
        Completions { typed: start..offset, items, is_whole }
    };
    let name_start = |files: &dyn Files| {
        let occurrence = Resolver::new(files).occurrence_at(file, offset)?;
        Some(occurrence.range().start)
            .filter(|&start| start <= offset && text.is_char_boundary(start))
    };
    // The `.` of `M.` may be read as an operator, which is a name too.
    let is_after_dot = text[..offset].ends_with('.');
    if let Some(start) = name_start(project).filter(|_| !is_after_dot) {
        return list_from(project, text, start);
    }
    if is_in_prose(analysis, offset) {
        return Completions::default();
    }
    // Only a parse can tell what a name here would be: after a qualifier, or where `do` may be the
    // start of `double`.
    let mut found = None;
    for word in PLACEHOLDERS {
        let filled = [&text[..offset], word, &text[offset..]].concat();
        let names = project.names_of(file, &filled);
        let files = project.with(names.map(|names| (file, names)));
        if let Some(start) = name_start(&files)
            && !found.insert(list_from(&files, &filled, start)).items.is_empty()
        {
            break;
        }
    }
    // A syntax error may hide the place from the walk. The scopes around it may still be known.
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let before = text[..offset].trim_end_matches(is_letter);
    let in_scope = || (!before.ends_with('.')).then(|| list_from(project, text, before.len()));
    found.or_else(in_scope).unwrap_or_default()
}

/// The mark that `source` has on both sides of the definition of `binding`, if that makes one token,
/// as Dhall's `` `my field` `` does. Its uses may need the mark too.
fn quote_of(project: &Project, binding: &Binding, source: &str) -> Option<char> {
    let (name, definition) = (binding.name(), binding.definitions().next()?);
    let start = definition.start + source.get(definition)?.find(name)?;
    let quote = source[..start].chars().next_back().filter(char::is_ascii_punctuation)?;
    source[start + name.len()..].strip_prefix(quote)?;
    let quoted = format!("{quote}{name}{quote}");
    let first = project.reader(binding.file()).lex(&quoted).tokens().next()?.range;
    (first == (0..quoted.len())).then_some(quote)
}

/// `name` with those of its quotes that are not yet in the text `before` and `after` it.
fn in_quotes(name: &str, quote: char, before: &str, after: &str) -> String {
    let rest_of_line = after.lines().next().unwrap_or_default();
    match before.ends_with(quote) {
        false => format!("{quote}{name}{quote}"),
        true if rest_of_line.matches(quote).count().is_multiple_of(2) => format!("{name}{quote}"),
        true => name.to_owned(),
    }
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
