//! The text that GHC's lexer is given: the source after `unlit` and then the C preprocessor.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::Tokens;
use shiner_strings::Edition;

use super::cpp::{self, branches, macros};
use super::edited::Edited;
use super::restore::restore;
use super::unlit::unlit;
use crate::extensions::Extensions;
use crate::header;
use crate::lexer::{self, HaskellKind};

/// A source text, and what each preprocessor that applies has made of it.
pub(crate) struct Code<'a, 's> {
    source: &'s str,
    edition: Edition,
    unlit: Option<&'a Edited>,
    cpp: Option<&'a cpp::Output>,
}

/// Lexes a text that needs no preprocessor.
pub(super) fn lex(text: &str, edition: Edition, extensions: Extensions) -> Tokens<'_, HaskellKind> {
    lexer::lex(&lexer::lexicon().edition(edition), text, extensions, header::end(text))
}

/// The extensions that hold in `source`: those `given`, and then its header's. A directive is
/// taken as a sign of `CPP`, which the build may turn on with no pragma.
pub(super) fn extensions_of(source: &str, is_literate: bool, given: Extensions) -> Extensions {
    let unlit = is_literate.then(|| unlit(source));
    let text = unlit.as_ref().map_or(source, |it| &it.text);
    let extensions = header::extensions(text, given);
    if !extensions.cpp && !lexer::needs_cpp(&lex(text, Edition::default(), extensions)) {
        return extensions;
    }
    // GHC reads the header anew from the preprocessor's output.
    let mut extensions = header::extensions(&cpp::preprocess(text, &[], None).edited.text, given);
    extensions.cpp = true;
    extensions
}

impl<'s> Code<'_, 's> {
    /// Preprocesses `source`, in which `extensions` hold, and gives the result and its tokens to
    /// `then`. They borrow from texts that last only for the call.
    pub fn read<T>(
        source: &'s str,
        is_literate: bool,
        edition: Edition,
        extensions: Extensions,
        then: impl FnOnce(&Code<'_, 's>, Tokens<'_, HaskellKind>) -> T,
    ) -> T {
        Self::read_assuming(source, is_literate, edition, extensions, None, then)
    }

    /// The same, but each condition that depends on a macro has the `assumed` value, if there is one.
    pub fn read_assuming<T>(
        source: &'s str,
        is_literate: bool,
        edition: Edition,
        extensions: Extensions,
        assumed: Option<bool>,
        then: impl FnOnce(&Code<'_, 's>, Tokens<'_, HaskellKind>) -> T,
    ) -> T {
        let unlit = is_literate.then(|| unlit(source));
        let code = Code { source, edition, unlit: unlit.as_ref(), cpp: None };
        let text = code.text();
        if !extensions.cpp {
            return then(&code, lex(text, edition, extensions));
        }
        let output = cpp::preprocess(text, &[], assumed);
        let tokens = lex(&output.edited.text, edition, extensions);
        let skipped = branches::clashing(&output.branches, &tokens);
        if skipped.is_empty() {
            return then(&Code { cpp: Some(&output), ..code }, tokens);
        }
        let output = cpp::preprocess(text, &skipped, assumed);
        then(&Code { cpp: Some(&output), ..code }, lex(&output.edited.text, edition, extensions))
    }

    /// The preprocessors' outputs, from the last to the first.
    fn stages(&self) -> impl Iterator<Item = &Edited> {
        self.cpp.map(|it| &it.edited).into_iter().chain(self.unlit)
    }

    pub(super) fn text(&self) -> &str {
        self.stages().next().map_or(self.source, |stage| &stage.text)
    }

    /// Whether GHC may see other code than this: there are macros, or conditions on them.
    pub fn is_approximate(&self) -> bool {
        self.cpp.is_some_and(|it| it.is_approximate)
    }

    /// Whether a word of `text` may be a macro.
    pub(super) fn has_macro(&self, text: &str) -> bool {
        let words = text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
        self.cpp.is_some_and(|cpp| words.into_iter().any(|word| cpp.macros.may_be(word)))
    }

    /// The code from the start of the top-level declaration that holds `offset` to the end of that
    /// line, or as much of it as is near.
    pub fn declaration_up_to(&self, offset: usize) -> Range<usize> {
        const NEAR: usize = 4000;
        let text = self.text();
        let (floor, ceiling) = (offset.saturating_sub(NEAR), text.len().min(offset + NEAR));
        let (bytes, margin) = (text.as_bytes(), if self.unlit.is_some() { 2 } else { 0 });
        let is_start = |&at: &usize| {
            bytes[at - 1] == b'\n'
                && bytes[at..]
                    .iter()
                    .take(margin + 1)
                    .take_while(|&&it| it != b'\n')
                    .any(u8::is_ascii_graphic)
        };
        let start = (floor.max(1)..=offset).rev().find(is_start).unwrap_or(floor);
        let end = (offset..ceiling).find(|&at| bytes[at] == b'\n').unwrap_or(ceiling);
        text.floor_char_boundary(start)..text.floor_char_boundary(end)
    }

    /// Whether a directive or a dead branch was taken out of `range` of the code.
    pub fn has_directive(&self, range: Range<usize>) -> bool {
        let edits = self.cpp.map_or(&[][..], |cpp| cpp.edited.edits_in(&range));
        edits.iter().any(|edit| edit.kind == HaskellKind::Cpp)
    }

    /// Whether `range` of the code has a word that is a macro, or looks like one from elsewhere.
    pub fn may_hold_macro(&self, range: Range<usize>) -> bool {
        if self.cpp.is_none() {
            return false;
        }
        let text = &self.text()[range];
        let is_in_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
        let looks_like_one = |piece: &str| {
            let word = piece.trim_end_matches(|it| !is_in_word(it));
            macros::is_in_capitals(word) && (word.contains('_') || piece.ends_with('('))
        };
        self.has_macro(text) || text.split_inclusive(|it| !is_in_word(it)).any(looks_like_one)
    }

    /// The code's `tokens` as tokens of the source, with the preprocessors' errors.
    pub fn tokens_in_source(&self, tokens: &Tokens<'_, HaskellKind>) -> Tokens<'s, HaskellKind> {
        let back = |tokens: &Tokens<'_, _>, stage: &Edited| {
            restore(tokens, stage, self.source, self.edition)
        };
        match (self.cpp, self.unlit) {
            (Some(cpp), Some(unlit)) => {
                back(&restore(tokens, &cpp.edited, &unlit.text, self.edition), unlit)
            }
            (Some(cpp), None) => back(tokens, &cpp.edited),
            (None, Some(unlit)) => back(tokens, unlit),
            (None, None) => back(tokens, &Edited::default()),
        }
    }

    /// Where the code's character at `offset` stands in the source.
    pub fn offset_in_source(&self, offset: usize) -> usize {
        self.stages().fold(offset, |offset, stage| stage.start_in_input(offset))
    }

    pub fn diagnostic_in_source(&self, diagnostic: &Diagnostic) -> Diagnostic {
        self.stages().fold(diagnostic.clone(), |it, stage| stage.diagnostic_in_input(&it))
    }

    /// The runs of the source that make up `range` of the code.
    pub(super) fn runs_in_source(&self, range: Range<usize>) -> Vec<Range<usize>> {
        self.stages().fold(vec![range], |runs, stage| {
            runs.into_iter().flat_map(|run| stage.copied_into(run)).collect()
        })
    }
}
