//! Any language, as it is for one file.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use shiner_format::{IndentUnit, Lines, Options, Rewrite};
use shiner_layout::Layout;
use shiner_lexer::{Declarations, Kind, Lexicon};
use shiner_names::FileNames;
use shiner_strings::Dialect;
use shiner_syntax::{Language, Parse};

use super::analysis::{Analysis, Parsed};
use super::tokens::{AnyTokens, Erased};
use crate::description::{Description, File};
use crate::settings::Settings;

/// A language as it is for one file.
pub trait Reader {
    /// The grammar's reading of `text`, with every diagnostic. Only an author's own check has it
    /// build the tree at once.
    fn analyze<'s>(&self, text: &'s str) -> Box<dyn Analysis<'s> + 's>;
    /// As [`analyze`](Self::analyze), by `Language::parse` and without the author's checks.
    fn parse<'s>(&self, text: &'s str) -> Box<dyn Analysis<'s> + 's>;
    fn lex<'s>(&self, text: &'s str) -> Box<dyn AnyTokens<'s> + 's>;
    /// The tokens after layout, and the text with the virtual ones written out.
    fn shine<'s>(&self, text: &'s str) -> (Box<dyn AnyTokens<'s> + 's>, String);
    /// The tokens after layout, and the text with its multi-line literals made double-quoted.
    fn desugar<'s>(&self, text: &'s str) -> (Box<dyn AnyTokens<'s> + 's>, String);
    /// What `fmt` gives. `width` counts only if the language can wrap.
    fn format(&self, text: &str, indent: IndentUnit, width: Option<usize>) -> Rewrite;
    /// The indent for the line that is being typed at `cursor`, or `None` to leave it.
    fn next_indent(&self, text: &str, cursor: usize, unit: IndentUnit) -> Option<String>;
    /// What `check --fix` gives.
    fn fix(&self, text: &str) -> Rewrite;
    /// `text` with these edits, and with the lines that hang on them moved too.
    fn apply_edits(&self, text: &str, edits: &[(Range<usize>, String)]) -> Rewrite;
    /// `None` if the language has no names.
    fn names(&self, text: &str) -> Option<FileNames>;
    /// The dialect of a multi-line literal's twin: that of `"…"`.
    fn twin_dialect(&self) -> Option<Dialect>;
    /// The multi-line dialects that have the usual quotes.
    fn multi_line_dialects(&self) -> Vec<Dialect>;
    /// What its lexicon declares, for an editor's grammar.
    fn declarations(&self) -> Declarations;
    /// Where `text` may have bytes that are not UTF-8, in order.
    fn stray_byte_places(&self, text: &str) -> Vec<Range<usize>>;
    /// What is wrong with its lexicon and layout, for its author.
    fn mistakes(&self) -> Vec<String>;
}

pub(super) struct Typed<L: Language> {
    description: Arc<Description<L>>,
    language: Arc<L>,
    path: PathBuf,
    settings: Settings,
}

impl<L: Language> Typed<L> {
    pub fn new(description: Arc<Description<L>>, path: &Path, settings: &Settings) -> Self {
        let language = (description.make)(path, settings);
        Typed { description, language, path: path.into(), settings: settings.clone() }
    }

    /// Adds what the author's checks find, unless there is a syntax error.
    fn run_checks(&self, parse: &mut Parse<'_, L::Kind>, text: &str) {
        let Typed { description, path, settings, .. } = self;
        if !description.checks.is_empty() && !parse.has_errors() {
            let file = File { path, text, language: description.metadata.name, settings };
            let found = description.checks.iter().flat_map(|check| check(parse, &file));
            parse.report(found.collect::<Vec<_>>());
        }
    }

    /// The dialect in which all of `literal` is one valid literal.
    fn dialect_of(&self, literal: &str) -> Option<Dialect> {
        let tokens = self.language.lexicon().lex(literal);
        let first = tokens.literals().first()?;
        (first.is_valid() && first.range() == (0..literal.len())).then(|| first.dialect())
    }
}

/// The language with its author's checks as a last stage.
struct Checked<'a, L: Language>(&'a Typed<L>);

impl<L: Language> Language for Checked<'_, L> {
    type Kind = L::Kind;

    fn lexicon(&self) -> Lexicon<L::Kind> {
        self.0.language.lexicon()
    }

    fn layout(&self) -> Layout<L::Kind> {
        self.0.language.layout()
    }

    fn parse_grammar<'s>(&self, source: &'s str) -> Parse<'s, L::Kind> {
        let mut parse = self.0.language.parse_grammar(source);
        self.0.run_checks(&mut parse, source);
        parse
    }
}

impl<L: Language + 'static> Reader for Typed<L> {
    fn analyze<'s>(&self, text: &'s str) -> Box<dyn Analysis<'s> + 's> {
        let mut parse = self.language.parse_grammar(text);
        let had_errors = parse.has_errors();
        self.run_checks(&mut parse, text);
        let suits_names = parse.has_errors() == had_errors;
        let (description, language) = (self.description.clone(), self.language.clone());
        Box::new(Erased(Parsed { description, language, parse, suits_names }))
    }

    fn parse<'s>(&self, text: &'s str) -> Box<dyn Analysis<'s> + 's> {
        let parse = self.language.parse(text);
        Box::new(Erased(Parsed {
            description: self.description.clone(),
            language: self.language.clone(),
            parse,
            suits_names: false,
        }))
    }

    fn lex<'s>(&self, text: &'s str) -> Box<dyn AnyTokens<'s> + 's> {
        Box::new(Erased(self.language.lex(text)))
    }

    fn shine<'s>(&self, text: &'s str) -> (Box<dyn AnyTokens<'s> + 's>, String) {
        let shined = self.language.shine(text);
        let written = shined.to_string();
        (Box::new(Erased(shined)), written)
    }

    fn desugar<'s>(&self, text: &'s str) -> (Box<dyn AnyTokens<'s> + 's>, String) {
        let shined = self.language.shine(text);
        let written = match (self.description.desugar, self.twin_dialect()) {
            (Some(desugar), _) => desugar(&self.language, &shined),
            (None, Some(twin)) => shiner_format::desugar(&shined, twin, Lines::Join),
            (None, None) => text.to_owned(),
        };
        (Box::new(Erased(shined)), written)
    }

    fn format(&self, text: &str, indent: IndentUnit, width: Option<usize>) -> Rewrite {
        let options = Options::new().indent(indent);
        match self.description.wrap.zip(width) {
            Some((wrap, width)) => wrap(&self.language, text, &options, width),
            None => (self.description.format)(&self.language, text, &options),
        }
    }

    fn next_indent(&self, text: &str, cursor: usize, unit: IndentUnit) -> Option<String> {
        shiner_format::next_indent(&*self.language, text, cursor, unit)
    }

    fn fix(&self, text: &str) -> Rewrite {
        // Syntax comes first and alone: a fix is refused if errors follow it, as those of a check may.
        let fixed = shiner_format::fix(&*self.language, text);
        if self.description.checks.is_empty() {
            return fixed;
        }
        shiner_format::fix(&Checked(self), fixed.text().unwrap_or(text))
    }

    fn apply_edits(&self, text: &str, edits: &[(Range<usize>, String)]) -> Rewrite {
        shiner_format::apply_edits(&*self.language, text, edits)
    }

    fn names(&self, text: &str) -> Option<FileNames> {
        self.description.names_of(&self.language, &self.language.parse_grammar(text))
    }

    fn twin_dialect(&self) -> Option<Dialect> {
        self.dialect_of("\"a\"").filter(|dialect| !dialect.is_multi_line())
    }

    fn multi_line_dialects(&self) -> Vec<Dialect> {
        let literals =
            ["''", "\"\"\"", "'''", "```"].map(|quotes| format!("{quotes}\na\n{quotes}"));
        let mut dialects: Vec<_> = literals.iter().filter_map(|it| self.dialect_of(it)).collect();
        dialects.retain(|dialect| dialect.is_multi_line());
        dialects.dedup();
        dialects
    }

    fn declarations(&self) -> Declarations {
        Declarations::of(&self.language.lexicon())
    }

    fn stray_byte_places(&self, text: &str) -> Vec<Range<usize>> {
        let Some(allowed) = &self.description.stray_bytes else { return Vec::new() };
        let tokens = self.language.lex(text);
        let may_hold = |kind: L::Kind| tokens.is_trivia(kind) || allowed[kind.index()];
        tokens.iter().filter(|token| may_hold(token.kind())).map(|token| token.range()).collect()
    }

    fn mistakes(&self) -> Vec<String> {
        let lexicon = self.language.lexicon();
        let mut mistakes = lexicon.mistakes();
        mistakes.extend(self.language.layout().mistakes(&lexicon));
        mistakes
    }
}
