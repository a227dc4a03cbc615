//! The line that is being typed, and its first word.

use shiner_lexer::{Kind, Lexicon, Tokens};

pub(super) const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Stands for what has not been typed yet. It is a name in nearly every language.
pub(super) const NAME: &str = "x";

#[derive(Clone, Copy)]
pub(super) struct Line<'s> {
    pub text: &'s str,
    pub start: usize,
    pub indent: &'s str,
    /// What follows the indent.
    pub code: &'s str,
}

impl<'s> Line<'s> {
    pub fn at(text: &'s str, offset: usize) -> Self {
        let start =
            text[..text.floor_char_boundary(offset)].rfind(LINE_ENDS).map_or(0, |it| it + 1);
        let whole = text[start..].split(LINE_ENDS).next().unwrap_or_default();
        let code = whole.trim_start_matches(BLANKS);
        Line { text, start, indent: &whole[..whole.len() - code.len()], code }
    }

    pub fn code_start(&self) -> usize {
        self.start + self.indent.len()
    }

    pub fn end(&self) -> usize {
        self.code_start() + self.code.len()
    }

    /// The nearest line above that is not blank.
    pub fn above(&self) -> Option<Self> {
        let before = self.text[..self.start].trim_end();
        (!before.is_empty()).then(|| Line::at(self.text, before.len()))
    }

    /// The nearest line below that is not blank.
    pub fn below(&self) -> Option<Self> {
        let after = self.text[self.end()..].trim_start();
        (!after.is_empty()).then(|| Line::at(self.text, self.text.len() - after.len()))
    }

    pub fn blank_lines_above(&self) -> usize {
        let gap = &self.text[self.text[..self.start].trim_end().len()..self.start];
        line_ends(gap).saturating_sub(1)
    }

    /// Whether the trivia between two tokens begin with a blank line.
    pub fn has_blank(gap: &str) -> bool {
        line_ends(&gap[..gap.len() - gap.trim_start().len()]) > 1
    }

    /// Whether it begins inside a comment, or any other token but white space.
    pub fn is_inside_token<K: Kind>(&self, tokens: &Tokens<'_, K>) -> bool {
        let after = tokens.offsets().partition_point(|&offset| (offset as usize) < self.start);
        tokens
            .get(after.wrapping_sub(1))
            .is_some_and(|token| token.range().end > self.start && !token.text().trim().is_empty())
    }
}

/// A keyword or a symbol: a token whose kind may tell where its line belongs.
#[derive(Clone, Copy)]
pub(super) struct Word<'s, K> {
    pub kind: K,
    pub text: &'s str,
}

impl<'s, K: Kind> Word<'s, K> {
    /// The first token of `code`, unless it is a name, a literal or a comment.
    pub fn first_of(lexicon: &Lexicon<K>, code: &'s str) -> Option<Self> {
        let tokens = lexicon.lex(code);
        let (kind, text) = tokens.get(0).map(|token| (token.kind(), token.text()))?;
        // A longer name is still a name, but a longer keyword is not.
        let longer = format!("{text}{NAME}");
        let is_name = lexicon.lex(&longer).kinds() == [kind];
        let is_word = text.chars().all(char::is_alphabetic) || is_symbol(text);
        let is_code = !tokens.is_trivia(kind) && tokens.literal_at(0).is_none() && kind != K::ERROR;
        (is_word && is_code && !is_name).then_some(Word { kind, text })
    }

    pub fn is_symbol(self) -> bool {
        is_symbol(self.text)
    }
}

pub(super) fn line_ends(text: &str) -> usize {
    text.matches(LINE_ENDS).count() - text.matches("\r\n").count()
}

fn is_symbol(text: &str) -> bool {
    !text.contains(|it: char| it.is_alphanumeric() || matches!(it, '_' | '"' | '\''))
}
