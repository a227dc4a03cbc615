//! Reads a literal without a lexer, by counting brackets to find where each interpolation ends.

use super::Scanner;
use super::stop::matching_brace;
use crate::custom::is_word;
use crate::{Dialect, Edition, Literal};

impl<'s> Scanner<'s> {
    /// Reads the literal at the start of `source`. Each interpolation ends at the first closing
    /// mark that is not inside brackets or a nested literal.
    pub(crate) fn read_standalone(
        source: &'s str,
        dialect: Dialect,
        edition: Edition,
    ) -> Literal<'s> {
        let mut scanner = Scanner::new(source, 0, dialect);
        let quoted = if dialect == Dialect::Dhall { Dialect::DhallQuoted } else { dialect };
        while let Some(start) = scanner.next_interpolation() {
            let end = if dialect.is_custom() {
                expression_end(&scanner)
            } else {
                matching_brace(source.as_bytes(), start, quoted)
            };
            let Some(end) = end else { break };
            scanner.close_interpolation(end);
        }
        scanner.finish(edition)
    }
}

fn expression_end(outermost: &Scanner<'_>) -> Option<usize> {
    if let Some(end) = outermost.name_end() {
        return Some(end);
    }
    let (source, mut at, mut depth) = (outermost.extent.source, outermost.offset(), 0usize);
    // The literals that are open inside the expression, each with the depth around it.
    let mut nested: Vec<(Scanner<'_>, usize)> = Vec::new();
    loop {
        let innermost = nested.last().map_or(outermost, |it| &it.0);
        let (mut scanner, around) = if depth == 0 && innermost.can_close_interpolation(at) {
            let Some((mut scanner, around)) = nested.pop() else { return Some(at) };
            scanner.close_interpolation(at);
            (scanner, around)
        } else if outermost.dialect().opening_end(source, at).is_some() {
            (Scanner::new(source, at, outermost.dialect()), depth)
        } else {
            let (rest, (opens, closes)) = (&source[at..], innermost.brackets());
            depth += usize::from(rest.starts_with(opens));
            depth = depth.saturating_sub(rest.starts_with(closes).into());
            at += token_length(rest)?;
            continue;
        };
        // The scanner closes `$name` interpolations itself.
        while scanner.next_interpolation().is_some() && scanner.name_end().is_some() {}
        (at, depth) = (scanner.offset(), around);
        if scanner.is_in_interpolation() {
            nested.push((scanner, around));
            depth = 0;
        } else if !scanner.is_closed() {
            return None;
        }
    }
}

/// The length of the word, the usual one-line string or the character that begins `code`.
fn token_length(code: &str) -> Option<usize> {
    let mut characters = code.char_indices();
    let (_, first) = characters.next()?;
    if is_word(first) {
        return Some(code.len() - code.trim_start_matches(is_word).len());
    }
    if first == '\\' {
        return Some(code.ceil_char_boundary(2));
    }
    while let ('"' | '\'', Some((at, character))) = (first, characters.next()) {
        match character {
            '\n' | '\r' => break,
            '\\' => _ = characters.next(),
            _ if character == first => return Some(at + 1),
            _ => {}
        }
    }
    Some(first.len_utf8())
}
