//! A multi-line literal as its double-quoted twin, and back. Each result is read again, and is
//! offered only if it has the same tokens, blocks and values.

use std::ops::Range;

use shiner_format::IndentUnit;
use shiner_strings::{Dialect, Edition, Literal, Part, quote};
use shiner_tool::view::{Analysis, AnyToken, Reader, guard};

use crate::text::Text;

/// Stands for an interpolation while the text around it is quoted.
const HOLE: char = '\u{FFFC}';

/// The title and the whole new text of each way to rewrite the literal that holds `range`.
pub(crate) fn twins(
    reader: &dyn Reader,
    before: &dyn Analysis<'_>,
    text: &Text,
    range: Range<usize>,
    unit: impl FnOnce() -> IndentUnit,
) -> Vec<(String, String)> {
    let holds = |it: &&Literal<'_>| it.range().start <= range.start && range.end <= it.range().end;
    let Some(literal) = before.literals().iter().rfind(holds).filter(|it| it.is_valid()) else {
        return Vec::new();
    };
    let is_safe = |new: &String| {
        new != text.as_str()
            && guard(|| reader.analyze(new)).is_ok_and(|after| means_the_same(before, &*after))
    };
    if literal.dialect().is_multi_line() {
        let new = reader.twin_dialect().map(|twin| before.desugar_one(literal.range().start, twin));
        let title = "Turn into a double-quoted literal".to_owned();
        return Vec::from_iter(new.filter(is_safe).map(|new| (title, new)));
    }

    let line = text.line(text.line_of(literal.range().start));
    let (old, indent) = (text.as_str(), &text.as_str()[line]);
    let mut margin =
        indent[..indent.len() - indent.trim_start_matches([' ', '\t']).len()].to_owned();
    match unit() {
        IndentUnit::Spaces(count) => margin.push_str(&" ".repeat(count.into())),
        _ => margin.push('\t'),
    }
    // Many lines at a deep margin would be far larger than the text that they come from.
    if margin.len() * literal.text().matches('\n').count() > 20 * old.len() {
        return Vec::new();
    }
    let line_end = &old[text.line(0).end..text.line(1).start];
    let line_end = if line_end.is_empty() { "\n" } else { line_end };
    let in_dialect = |dialect| {
        // The literal does not tell its edition, and reading it back does.
        let editions = [Edition::Current, Edition::Original].into_iter();
        let mut written: Vec<_> =
            editions.filter_map(|it| multi_line(literal, dialect, it, &margin, line_end)).collect();
        written.dedup();
        written.iter().find_map(|written| {
            let edit = [(literal.range(), written.clone())];
            let new = guard(|| reader.apply_edits(old, &edit)).ok()?.into_text().filter(is_safe)?;
            let quotes = written.chars().take_while(char::is_ascii_punctuation).take(3);
            Some((format!("Turn into a multi-line {} literal", String::from_iter(quotes)), new))
        })
    };
    multi_line_dialects(reader, before).into_iter().filter_map(in_dialect).collect()
}

/// Those that the language may have here.
fn multi_line_dialects(reader: &dyn Reader, analysis: &dyn Analysis<'_>) -> Vec<Dialect> {
    let mut dialects = reader.multi_line_dialects();
    // The lexicon alone does not show one that has unusual quotes, or that a pragma turns on.
    for dialect in analysis.literals().iter().map(Literal::dialect) {
        let dialect = dialect.multi_line_extension().unwrap_or(dialect);
        if dialect.is_multi_line() && !dialects.contains(&dialect) {
            dialects.push(dialect);
        }
    }
    dialects
}

fn multi_line(
    literal: &Literal<'_>,
    dialect: Dialect,
    edition: Edition,
    margin: &str,
    line_end: &str,
) -> Option<String> {
    let (mut value, mut holes) = (String::new(), Vec::new());
    for part in literal.parts() {
        match part {
            Part::Text(text) => value.push_str(text),
            Part::Interpolation(code) => {
                value.push(HOLE);
                holes.push(format!("${{{code}}}"));
            }
        }
    }
    let quoted = quote(&value, dialect, edition, margin).ok()?.replace('\n', line_end);
    let pieces = quoted.splitn(holes.len() + 1, HOLE);
    let holes = holes.iter().map(String::as_str).chain([""]);
    Some(pieces.zip(holes).flat_map(<[&str; 2]>::from).collect())
}

fn means_the_same(before: &dyn Analysis<'_>, after: &dyn Analysis<'_>) -> bool {
    fn code<'s>(analysis: &dyn Analysis<'s>) -> Vec<Option<&'s str>> {
        let text = |it: AnyToken<'s>| (!it.is_literal).then(|| it.virtual_text.unwrap_or(it.text));
        analysis.tokens().filter(|token| !token.is_trivia).map(text).collect()
    }
    fn values(analysis: &dyn Analysis<'_>) -> Vec<(Vec<u32>, Vec<usize>)> {
        let length = |part| if let Part::Text(text) = part { text.len() } else { 0 };
        let literals = analysis.literals().iter();
        literals.map(|it| (it.code_points(), it.parts().map(length).collect())).collect()
    }
    fn errors(analysis: &dyn Analysis<'_>) -> Vec<&'static str> {
        analysis.diagnostics().iter().filter(|it| it.is_error()).map(|it| it.code()).collect()
    }
    errors(before) == errors(after)
        && code(before) == code(after)
        && values(before) == values(after)
}
