//! The loop around logos. Literals are scanned by their dialect, and their interpolations by
//! this same loop, with a stack in place of recursion.

mod literals;
mod special;

use logos::{Lexer, Logos};
use shiner_diagnostics::Diagnostic;
use shiner_strings::Scanner;

use crate::errors::{in_literals, unexpected_text};
use crate::kind::is_reserved;
use crate::lexicon::Reader;
use crate::{Kind, LexError, Lexicon, MAX_SOURCE_BYTES, Tokens, retag, too_large};
use literals::Template;

struct Driver<'a, 's, K> {
    lexicon: &'a Lexicon<K>,
    source: &'s str,
    kinds: Vec<K>,
    offsets: Vec<u32>,
    /// The index of each `Error` token that no callback has explained.
    errors: Vec<usize>,
    /// The error from the current token's callback.
    failure: Option<LexError<K>>,
    /// The kinds for which a definition error has already been reported.
    faulty: Vec<K>,
    templates: Vec<Template<'s>>,
    scanned: Vec<Scanner<'s>>,
    /// On a second pass, the end of each `${` to read as text because it has no `}`. Sorted.
    unclosed: &'a [usize],
    /// The end of each `${` that seems to lack its `}`, as in `"${a"`.
    suspects: Vec<usize>,
    diagnostics: Vec<Diagnostic>,
}

pub(crate) fn lex<'s, K: Kind>(
    lexicon: &Lexicon<K>,
    source: &'s str,
    extras: &dyn Fn() -> <K as Logos<'s>>::Extras,
) -> Tokens<'s, K> {
    if source.len() > MAX_SOURCE_BYTES {
        let mut tokens = Driver::new(lexicon, "", &[]).finish();
        tokens.report([too_large()]);
        return tokens;
    }
    let mut driver = Driver::new(lexicon, source, &[]);
    driver.run(extras());
    let mut unclosed = std::mem::take(&mut driver.suspects);
    unclosed.extend(driver.templates.iter().map(|open| open.scanner.offset()));
    if unclosed.is_empty() {
        return driver.finish();
    }
    // A `${` has run past its literal. Lex again with it as text, so that later code is unharmed.
    unclosed.sort_unstable();
    driver = Driver::new(lexicon, source, &unclosed);
    driver.run(extras());
    driver.finish()
}

impl<'a, 's, K: Kind> Driver<'a, 's, K> {
    fn new(lexicon: &'a Lexicon<K>, source: &'s str, unclosed: &'a [usize]) -> Self {
        // Enough for typical code with its virtual tokens. Pages that are never used cost nothing.
        let capacity = source.len() / 2 + 1;
        Driver {
            lexicon,
            source,
            kinds: Vec::with_capacity(capacity),
            offsets: Vec::with_capacity(capacity),
            errors: Vec::new(),
            failure: None,
            faulty: Vec::new(),
            templates: Vec::new(),
            scanned: Vec::new(),
            unclosed,
            suspects: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    fn run(&mut self, extras: <K as Logos<'s>>::Extras) {
        let lexicon = self.lexicon;
        let is_special = |&kind: &K| {
            let (reader, check) = (&lexicon.readers[kind.index()], lexicon.checks[kind.index()]);
            *reader != Reader::Logos || check.is_some() || is_reserved(kind)
        };
        let special: Vec<bool> = K::ALL.iter().map(is_special).collect();
        let mut lexer = Lexer::<K>::with_extras(self.source, extras);
        if self.source.starts_with('\u{FEFF}') {
            self.push(K::BYTE_ORDER_MARK, 0);
            lexer.bump('\u{FEFF}'.len_utf8());
        }
        let mut end = lexer.span().end;
        // Inside an interpolation, any token might be the brace that ends it.
        let all = vec![true; special.len()];
        loop {
            let special = if self.templates.is_empty() { &special } else { &all };
            let Some(kind) = self.push_plain_tokens(&mut lexer, &mut end, special) else { break };
            let span = lexer.span();
            self.skip(end, span.start);
            end = self.special_token(kind, span.clone());
            if end != span.end
                || self.templates.last().is_some_and(|it| it.scanner.name_end().is_some())
            {
                let extras = self.names(&mut end, &all, lexer.extras);
                lexer = Lexer::with_extras(self.source, extras);
                lexer.bump(end);
            }
        }
        self.skip(end, self.source.len());
    }

    /// The hot loop. It returns the first token that is `special`, or does not start at `end`.
    /// Keep this the only call of `next`: with a second, logos is no longer inlined here.
    #[inline(never)]
    fn push_plain_tokens(
        &mut self,
        lexer: &mut Lexer<'s, K>,
        end: &mut usize,
        special: &[bool],
    ) -> Option<K> {
        loop {
            let kind = lexer.next()?.unwrap_or_else(|error| self.failed(error));
            if special[kind.index()] || lexer.span().start != *end {
                return Some(kind);
            }
            self.push(kind, *end);
            *end = lexer.span().end;
        }
    }

    #[inline]
    fn push(&mut self, kind: K, start: usize) {
        self.kinds.push(kind);
        self.offsets.push(start as u32);
    }

    fn skip(&mut self, start: usize, end: usize) {
        if start < end {
            self.push(K::SKIPPED, start);
        }
    }

    #[inline]
    fn failed(&mut self, error: <K as Logos<'s>>::Error) -> K {
        if let Some(error) = K::lex_error(error) {
            self.failure = Some(error);
        }
        K::ERROR
    }

    fn finish(self) -> Tokens<'s, K> {
        let Driver { lexicon, source, kinds, mut offsets, mut diagnostics, .. } = self;
        offsets.push(source.len() as u32);
        for index in self.errors {
            let range = offsets[index] as usize..offsets[index + 1] as usize;
            diagnostics.push(unexpected_text(&source[range.clone()], range));
        }
        let scanners =
            self.scanned.into_iter().chain(self.templates.into_iter().take(1).map(|t| t.scanner));
        let mut literals: Vec<_> =
            scanners.map(|scanner| scanner.finish(lexicon.edition)).collect();
        // A multi-line literal that extends a declared dialect follows its rule on raw characters.
        for literal in literals.iter_mut().filter(|it| it.dialect().is_multi_line()) {
            let extension = Some(literal.dialect());
            if let Some(base) = lexicon.dialects().find(|it| it.multi_line_extension() == extension)
            {
                literal.check_characters_as(base);
            }
        }
        literals.sort_by_key(|literal| literal.range().start);
        diagnostics.extend(in_literals(&literals, source));

        let classes = lexicon.classes.clone();
        let mut tokens = Tokens { source, kinds, offsets, classes, literals, diagnostics };
        tokens.report([]);
        if !lexicon.retags.is_empty() {
            retag::run(&mut tokens, &lexicon.retags);
        }
        tokens
    }
}
