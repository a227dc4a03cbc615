//! The colour of each token: the one that the language gives, that of what it names, or a default
//! from its lexicon.

use std::ops::Range;

use shiner_layout::Role;
use shiner_names::Occurrence;

use super::{Analysis, AnyToken, Reader};
use crate::{Color, SymbolKind};

/// Returns colours in source order. `plain` is the language set up for no file, so that it lexes a
/// lone word as code even when this document is literate.
pub fn colors(
    analysis: &dyn Analysis<'_>,
    plain: &dyn Reader,
    names: &[Occurrence],
) -> Vec<(Range<usize>, Color)> {
    let is_keyword = keyword_kinds(analysis, plain);
    let mut custom = analysis.colors().into_iter().peekable();
    let named = names.iter().filter_map(|it| Some((it.range(), color_of(it.binding()?.kind())?)));
    let mut named = named.peekable();
    let tokens = analysis.tokens().zip(analysis.roles());
    let colored = tokens.filter(|(token, _)| !token.text.is_empty()).map(|(token, role)| {
        while custom.next_if(|(range, _)| range.end <= token.range.start).is_some() {}
        let color = match custom.next_if(|(range, _)| *range == token.range) {
            Some((_, color)) => color,
            None if is_keyword[token.kind] => Color::Keyword,
            None => default_color(&token, role),
        };
        // Of a pun's two names, the variable is the last.
        let name = std::iter::from_fn(|| named.next_if(|it| it.0.end <= token.range.end)).last();
        match name.filter(|(range, _)| token.range.start <= range.start) {
            Some((_, named)) if matches!(color, Color::Plain | Color::Variable) => {
                (token.range, named)
            }
            _ => (token.range, color),
        }
    });
    colored.filter(|(_, color)| *color != Color::Plain).collect()
}

fn color_of(kind: SymbolKind) -> Option<Color> {
    Some(match kind {
        SymbolKind::Module => Color::Module,
        SymbolKind::Type | SymbolKind::Class | SymbolKind::Interface => Color::Type,
        SymbolKind::Constructor => Color::Constructor,
        SymbolKind::Field => Color::Field,
        SymbolKind::Function => Color::Function,
        SymbolKind::Parameter => Color::Parameter,
        SymbolKind::Variable => Color::Variable,
        _ => return None,
    })
}

fn default_color(token: &AnyToken<'_>, role: Role) -> Color {
    let text = token.text;
    let unsigned = text.strip_prefix(['-', '+', '.']).unwrap_or(text);
    let is_quoted = |quote| text.len() > 2 && text.starts_with(quote) && text.ends_with(quote);
    let is_symbol = |it: char| !it.is_alphanumeric() && !"_,;()[]{}".contains(it);
    match () {
        () if token.is_comment => Color::Comment,
        () if token.is_trivia || token.is_error => Color::Plain,
        () if token.is_literal || is_quoted('\'') || is_quoted('"') => Color::String,
        () if unsigned.starts_with(|first: char| first.is_ascii_digit()) => Color::Number,
        () if role == Role::Plain && text.chars().all(is_symbol) => Color::Operator,
        () => Color::Plain,
    }
}

/// For each kind, whether it is a keyword. Adding a letter changes a keyword's kind (`let` to
/// `lett`), but not an identifier's.
fn keyword_kinds(analysis: &dyn Analysis<'_>, plain: &dyn Reader) -> Vec<bool> {
    // For each kind: the text of its first token, and whether all its tokens have that text.
    let mut seen: Vec<Option<(&str, bool)>> = vec![None; analysis.kind_names().len()];
    for token in analysis.tokens().filter(|it| !it.is_trivia && !it.is_literal && !it.is_error) {
        let (first, is_only) = seen[token.kind].get_or_insert((token.text, true));
        *is_only &= *first == token.text;
    }
    let is_one_token_of = |kind, word: &str| {
        plain.lex(word).tokens().next().is_some_and(|it| it.kind == kind && it.text == word)
    };
    let is_keyword = |(kind, seen): (usize, Option<(&str, bool)>)| {
        let Some((word, is_only)) = seen else { return false };
        let Some(last) = word.chars().last() else { return false };
        word.chars().all(char::is_alphabetic)
            && !is_one_token_of(kind, &format!("{word}{last}"))
            // A contextual keyword lexes differently alone, so accept a kind with one spelling too.
            && (is_only || is_one_token_of(kind, word))
    };
    seen.into_iter().enumerate().map(is_keyword).collect()
}
