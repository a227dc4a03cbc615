//! Reads a source with its pragmas and preprocessors, and desugars it for a GHC before 9.12.

mod code;
mod cpp;
mod edited;
mod markdown;
mod restore;
mod unlit;

use std::ops::Range;

use shiner_diagnostics::Fix;
use shiner_format::Lines;
use shiner_layout::{Role, Shined};
use shiner_lexer::{MAX_SOURCE_BYTES, Token, Tokens};
use shiner_strings::{Dialect, Literal};
use shiner_syntax::Language;

use super::package::script_extensions;
use super::{Extensions, Haskell, HaskellKind, header, lexer};
pub(super) use code::Code;

impl Haskell {
    /// Says whether the source is literate Haskell, as in a `.lhs` file. Its prose is trivia.
    ///
    /// ```
    /// # use shiner_haskell::Haskell;
    /// # use shiner_syntax::Language;
    /// let shined = Haskell::new().literate(true).shine("Prose.\n\n> main = do a\n");
    /// assert_eq!(shined.to_string(), "Prose.\n\n> { main = do { a } }\n");
    /// ```
    #[must_use]
    pub fn literate(self, is_literate: bool) -> Self {
        Haskell { is_literate, ..self }
    }

    /// The extensions that hold in `source` before its pragmas.
    fn given_extensions(&self, source: &str) -> Extensions {
        let Some(names) = script_extensions(source) else { return self.extensions };
        let mut extensions = self.flag_extensions;
        names.iter().for_each(|name| extensions.set(name));
        extensions
    }

    /// The extensions that hold in the source of `tokens`.
    #[cfg(feature = "tool")]
    pub(super) fn extensions_of(&self, tokens: &Tokens<'_, HaskellKind>) -> Extensions {
        let (source, given) = (tokens.source(), self.given_extensions(tokens.source()));
        match self.is_literate || tokens.kinds().contains(&HaskellKind::Cpp) {
            true => code::extensions_of(source, self.is_literate, given),
            false => header::extensions(source, given),
        }
    }

    /// The extensions that hold in `source`, and its tokens if it needs no preprocessor.
    pub(super) fn read_in_place<'s>(
        &self,
        source: &'s str,
    ) -> (Extensions, Option<Tokens<'s, HaskellKind>>) {
        let mut given = self.given_extensions(source);
        let extensions = header::extensions(source, given);
        if (!self.is_literate && !extensions.cpp) || source.len() > MAX_SOURCE_BYTES {
            let tokens = code::lex(source, self.edition, extensions);
            if !lexer::needs_cpp(&tokens) {
                return (extensions, Some(tokens));
            }
            given.cpp = true;
        }
        (code::extensions_of(source, self.is_literate, given), None)
    }

    pub(super) fn tokens<'s>(&self, source: &'s str) -> Tokens<'s, HaskellKind> {
        let (extensions, in_place) = self.read_in_place(source);
        in_place.unwrap_or_else(|| {
            Code::read(source, self.is_literate, self.edition, extensions, |code, it| {
                code.tokens_in_source(&it)
            })
        })
    }

    /// The source with its multi-line literals made double-quoted and without the
    /// `MultilineStrings` pragma, for a GHC before 9.12. All code keeps its line number.
    ///
    /// A literal that holds a directive, a macro or a bird track stays, and then so does the pragma.
    pub fn desugar(&self, shined: &Shined<'_, HaskellKind>) -> String {
        let source = shined.source();
        let extensions =
            code::extensions_of(source, self.is_literate, self.given_extensions(source));
        // The C preprocessor would take a gap's backslash and line end away.
        let uses_cpp = extensions.cpp || shined.kinds().contains(&HaskellKind::Cpp);
        let lines = if uses_cpp { Lines::Comment("{-", "-}") } else { Lines::Gaps };
        let text = Code::read(source, self.is_literate, self.edition, extensions, |code, _| {
            // CPP expands a macro on the inner lines of a literal, but not between two quotes.
            let may_go = |literal: &Literal<'_>| !code.has_macro(&source[literal.range()]);
            shiner_format::desugar_where(shined, Dialect::HaskellQuoted, lines, may_go)
        });
        let after = self.shine(&text);
        // Desugaring changes the quotes on a line, which can change what CPP takes for a comment.
        let is_preprocessed = uses_cpp || self.is_literate;
        if is_preprocessed && !shined.has_errors() && meaning(shined) != meaning(&after) {
            return source.to_owned();
        }
        let needs_pragma = |token: Token<'_, _>| match token.kind() {
            HaskellKind::Cpp => token.text().contains("\"\"\""),
            kind => kind == HaskellKind::MultiLineString,
        };
        if after.iter().any(needs_pragma) || !shined.literals().iter().all(Literal::is_valid) {
            return text;
        }
        let mentions = Code::read(&text, self.is_literate, self.edition, extensions, |code, _| {
            let mentions = header::mentions(code.text(), "MultilineStrings").into_iter();
            mentions.flat_map(|range| code.runs_in_source(range)).collect::<Vec<_>>()
        });
        Fix::apply(&mentions.into_iter().map(|it| blank(&text, it)).collect::<Vec<_>>(), &text)
    }
}

/// What desugaring must keep: validity, the structure of the code, and the literals' values.
fn meaning(shined: &Shined<'_, HaskellKind>) -> (bool, Vec<Role>, Vec<Vec<u32>>) {
    let roles = shined.roles().into_iter().filter(|&role| role != Role::Trivia);
    let values = shined.literals().iter().map(Literal::code_points);
    (shined.has_errors(), roles.collect(), values.collect())
}

/// Wipes out `range` of `text`. Lines and the columns of code are kept.
fn blank(text: &str, range: Range<usize>) -> Fix {
    let is_last_on_line =
        text[range.end..].chars().next().is_none_or(|it| it == '\n' || it == '\r');
    let blanked = text[range.clone()].chars().filter_map(|character| match character {
        '\n' | '\r' => Some(character),
        _ if is_last_on_line => None,
        '\t' => Some('\t'),
        _ => Some(' '),
    });
    Fix::new("", range, blanked.collect::<String>())
}
