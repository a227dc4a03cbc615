//! The fields and sections of a `.cabal` file, laid out by indentation or by braces.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_strings::{Dialect, Edition, Literal};

use super::limits::{deeper, unreadable};

pub(super) struct Item<'s> {
    /// The name, in lower case.
    pub name: String,
    pub range: Range<usize>,
    pub body: Body<'s>,
}

pub(super) enum Body<'s> {
    /// A value, without its comment lines.
    Field(String),
    /// What follows the name on its line, and the items inside.
    Section(&'s str, Vec<Item<'s>>),
}

pub(super) fn items(text: &str) -> Result<Vec<Item<'_>>, Diagnostic> {
    let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let mut cursor = Cursor { text, start, at: start };
    let items = cursor.items(None, 0)?;
    match cursor.rest().is_empty() {
        true => Ok(items),
        false => Err(unreadable(cursor.at..cursor.at + 1, "this `}` has no `{`")),
    }
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

fn is_space(character: char) -> bool {
    character.is_whitespace() && !is_line_end(character)
}

struct Cursor<'s> {
    text: &'s str,
    /// Where the first line starts.
    start: usize,
    at: usize,
}

impl<'s> Cursor<'s> {
    fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'s str {
        let taken = self.rest().split(is_end).next().unwrap_or_default();
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, mark: char) -> bool {
        let is_next = self.rest().starts_with(mark);
        self.at += usize::from(is_next);
        is_next
    }

    fn skip_trivia(&mut self) {
        self.take_until(|it| !it.is_whitespace());
        while self.rest().starts_with("--") {
            self.take_until(is_line_end);
            self.take_until(|it| !it.is_whitespace());
        }
    }

    /// The indent of what comes next, if that begins its line. To Cabal a tab is one column.
    fn indent(&self) -> Option<usize> {
        let before = &self.text[self.start..self.at];
        let code = before.trim_end_matches(is_space);
        (code.is_empty() || code.ends_with(is_line_end))
            .then(|| before[code.len()..].chars().count())
    }

    /// The items up to a `}`, or to a line that is not indented more than `margin`.
    fn items(&mut self, margin: Option<usize>, depth: usize) -> Result<Vec<Item<'s>>, Diagnostic> {
        let mut items = Vec::new();
        loop {
            self.skip_trivia();
            let (start, indent) = (self.at, self.indent());
            let is_outside = indent.is_some() && indent <= margin;
            if is_outside || self.rest().is_empty() || self.rest().starts_with('}') {
                return Ok(items);
            }
            let name = self.take_until(|it| !it.is_alphanumeric() && !"-_.'".contains(it));
            let range = start..self.at;
            if name.is_empty() {
                let range = start..start + self.rest().ceil_char_boundary(1);
                return Err(unreadable(range, "expected the name of a field or a section"));
            }
            self.take_until(|it| !is_space(it));
            let body = match self.eat(':') {
                true => Body::Field(self.value(indent)?),
                false => self.section(indent.or(margin), deeper(depth, range.clone())?)?,
            };
            // With no margin and no braces, it has taken in all the rest of the file.
            let has_no_end = indent.or(margin).is_none() && !self.text[..self.at].ends_with('}');
            if has_no_end && matches!(body, Body::Section(..)) {
                return Err(unreadable(range, "a section that begins in mid-line needs braces"));
            }
            items.push(Item { name: name.to_lowercase(), range, body });
        }
    }

    fn section(&mut self, margin: Option<usize>, depth: usize) -> Result<Body<'s>, Diagnostic> {
        let rest = self.rest();
        let ends_heading = |&(at, it): &(usize, char)| {
            is_line_end(it) || it == '{' || it == '}' || rest[at..].starts_with("--")
        };
        let heading = &rest[..rest.char_indices().find(ends_heading).map_or(rest.len(), |it| it.0)];
        self.at += heading.len();
        self.skip_trivia();
        let opener = self.at;
        let has_braces = self.eat('{');
        let items = self.items(margin.filter(|_| !has_braces), depth)?;
        if has_braces {
            self.close(opener)?;
        }
        Ok(Body::Section(heading.trim().trim_matches('"'), items))
    }

    /// The value of a field at `indent`. A field in mid-line, after a `{`, has one line.
    fn value(&mut self, indent: Option<usize>) -> Result<String, Diagnostic> {
        let mut value = String::new();
        self.skip_trivia();
        let opener = self.at;
        if self.eat('{') {
            self.skip_trivia();
            while !self.rest().is_empty() && !self.rest().starts_with('}') {
                value.extend([self.take_until(|it| is_line_end(it) || it == '}'), "\n"]);
                self.skip_trivia();
            }
            self.close(opener)?;
        } else if let Some(margin) = indent {
            while !self.rest().is_empty() && self.indent().is_none_or(|it| it > margin) {
                value.extend([self.take_until(is_line_end), "\n"]);
                self.skip_trivia();
            }
        } else if self.indent().is_none() {
            value += self.take_until(|it| is_line_end(it) || it == '}');
        }
        Ok(value)
    }

    fn close(&mut self, opener: usize) -> Result<(), Diagnostic> {
        match self.eat('}') {
            true => Ok(()),
            false => Err(unreadable(opener..opener + 1, "this `{` is never closed")),
        }
    }
}

/// The entries of a list, parted by commas or white space.
pub(super) fn entries(value: &str) -> Vec<String> {
    tokens(value, |it| it == ',' || it.is_whitespace())
}

/// The options in a field such as `ghc-options`. A comma is part of its option.
pub(super) fn options(value: &str) -> Vec<String> {
    tokens(value, char::is_whitespace)
}

/// A token that begins with a quote is a Haskell string. Further on, a quote is plain text.
fn tokens(value: &str, is_gap: fn(char) -> bool) -> Vec<String> {
    let (mut rest, mut tokens) = (value.trim_start_matches(is_gap), Vec::new());
    while !rest.is_empty() {
        let length;
        if rest.starts_with('"') {
            let string = Literal::read(rest, Dialect::HaskellQuoted, Edition::Current);
            length = string.range().end.max(1);
            let written = rest[..length].trim_matches('"');
            tokens.push(if string.is_valid() { string.text() } else { written }.to_owned());
        } else {
            length = rest.find(is_gap).unwrap_or(rest.len());
            tokens.push(rest[..length].to_owned());
        }
        rest = rest[length..].trim_start_matches(is_gap);
    }
    tokens
}
