//! Haskell, as GHC 9.12 reads it. [`parse`](Language::parse) gives the
//! [block tree](shiner_syntax::Parse::block_tree), and [`parse_grammar`](Language::parse_grammar) the
//! whole tree, for which [`ast`] has typed nodes.
//!
//! ```
//! use shiner_haskell::Haskell;
//! use shiner_syntax::Language;
//!
//! let shined = Haskell::new().extension("RecursiveDo").shine("f = (mdo a, let b = 1 in b)");
//! assert_eq!(shined.to_string(), "{ f = (mdo { a }, let { b = 1 } in b) }");
//! ```

pub mod ast;
mod codes;
#[cfg(feature = "tool")]
mod description;
mod extension_names;
mod extensions;
mod grammar;
mod header;
mod layout;
mod lexer;
mod missing;
#[cfg(feature = "tool")]
mod names;
mod package;
mod parse;
mod signs;
mod source;

use shiner_diagnostics::Diagnostic;
use shiner_layout::{Layout, Shined};
use shiner_lexer::{Lexicon, Tokens};
use shiner_strings::Edition;
use shiner_syntax::{Language, Parse};

// Users have it as `shiner::descriptions::haskell`.
#[cfg(feature = "tool")]
#[doc(hidden)]
pub use description::description;
use extensions::Extensions;
pub use lexer::HaskellKind;
pub use package::Package;

/// The Haskell language.
///
/// The grammar decides where blocks end, so [`shine`](Language::shine) and [`parse`](Language::parse)
/// run it too, but report only faults of tokens, brackets and layout. [`layout`](Language::layout)
/// alone has only the indentation rules of a module with a header.
///
/// If an extension that is off would take an error away, the extension is reported (E0106) and the
/// module is read as if it were on.
#[derive(Clone, Debug, Default)]
pub struct Haskell {
    edition: Edition,
    extensions: Extensions,
    /// `extensions` without the project's. A cabal script starts from these, as it belongs to no project.
    flag_extensions: Extensions,
    is_literate: bool,
    /// Whether the source is a boot file, whose declarations stand for those of its module.
    #[cfg(feature = "tool")]
    is_boot: bool,
    /// What its package gives `-main-is`, such as `App.run`.
    #[cfg(feature = "tool")]
    main_functions: Vec<String>,
}

impl Haskell {
    /// GHC2021 and the extensions that steal no syntax, with GHC 9.12's string rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the string rules.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Haskell { edition, ..self }
    }

    /// Acts as GHC's `-X`: `QuasiQuotes` turns that extension on and `NoQuasiQuotes` off. A file's
    /// own `{- cabal: -}` block and pragmas come after. A name that has no effect on how a module is
    /// read is ignored.
    #[must_use]
    pub fn extension(mut self, name: &str) -> Self {
        self.flag_extensions.set(name);
        self.project_extension(name)
    }

    /// As [`extension`](Self::extension), but it does not hold in a cabal script.
    #[must_use]
    fn project_extension(mut self, name: &str) -> Self {
        self.extensions.set(name);
        self
    }

    /// Parses `source` and keeps the diagnostics for which `counts` holds. Where an extension would
    /// remove an error, reports the missing extension instead.
    fn parse_naming_extensions<'s>(
        &self,
        source: &'s str,
        counts: fn(&Diagnostic) -> bool,
    ) -> Parse<'s, HaskellKind> {
        let parse_with = |names: &[&str]| {
            let haskell = names.iter().fold(self.clone(), |it, name| it.extension(name));
            let (extensions, in_place) = haskell.read_in_place(source);
            let mut parse = match in_place {
                Some(tokens) => parse::code(tokens, &extensions),
                None => parse::preprocessed(source, self.is_literate, self.edition, extensions),
            };
            parse.retain_diagnostics(counts);
            (parse, extensions)
        };
        let (parse, extensions) = parse_with(&[]);
        let read_with = |names: &[&'static str]| parse_with(names).0.diagnostics().to_vec();
        let state = (extensions, self.is_literate);
        let missing = missing::find(parse.shined(), state, parse.diagnostics(), read_with);
        if missing.is_empty() {
            return parse;
        }
        let (mut parse, _) = parse_with(&missing.iter().map(|it| it.name).collect::<Vec<_>>());
        parse.report(missing.into_iter().map(|it| it.error));
        parse
    }
}

impl Language for Haskell {
    type Kind = HaskellKind;

    fn lexicon(&self) -> Lexicon<HaskellKind> {
        lexer::lexicon().edition(self.edition)
    }

    fn layout(&self) -> Layout<HaskellKind> {
        layout::rules(true)
    }

    fn lex<'s>(&self, source: &'s str) -> Tokens<'s, HaskellKind> {
        self.tokens(source)
    }

    fn shine<'s>(&self, source: &'s str) -> Shined<'s, HaskellKind> {
        self.parse_naming_extensions(source, |it| !codes::is_grammatical(it.code())).into_shined()
    }

    fn parse_grammar<'s>(&self, source: &'s str) -> Parse<'s, HaskellKind> {
        self.parse_naming_extensions(source, |_| true)
    }
}
