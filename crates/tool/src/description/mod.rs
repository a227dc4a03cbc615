//! An author's description of a language.

mod editor;
mod file;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use shiner_diagnostics::Diagnostic;
use shiner_format::{IndentUnit, Options, Rewrite, Style, Wrap};
use shiner_layout::Shined;
use shiner_lexer::Kind;
use shiner_names::{Builder, FileNames};
use shiner_syntax::{Language, Parse, SyntaxNode, SyntaxToken};

use crate::project::ImportRequest;
use crate::settings::{Flag, Settings};
pub use editor::{Color, Symbol};
pub use file::File;
pub use shiner_names::SymbolKind;

type Make<L> = Box<dyn Fn(&Path, &Settings) -> Arc<L> + Send + Sync>;
type Check<K> = Box<dyn Fn(&Parse<'_, K>, &File<'_>) -> Vec<Diagnostic> + Send + Sync>;
type Hover<K> = Box<dyn Fn(&Parse<'_, K>, &SyntaxToken<K>) -> Option<String> + Send + Sync>;
type Walk<L, K> = Box<dyn Fn(&L, &Parse<'_, K>, &mut Builder<'_>) + Send + Sync>;
type FindImport = Arc<dyn Fn(&ImportRequest<'_>) -> Option<PathBuf> + Send + Sync>;
type Refinement<Of, T> = Option<Box<dyn Fn(&Of) -> Option<T> + Send + Sync>>;
type Desugar<L> = fn(&L, &Shined<'_, <L as Language>::Kind>) -> String;
type Wrapper<L> = fn(&L, &str, &Options, usize) -> Rewrite;

/// What the command line and the language server must know of a language. Only its name and its
/// files' extensions are needed; all else has a default.
#[must_use]
pub struct Description<L: Language> {
    pub(crate) metadata: Metadata,
    pub(crate) make: Make<L>,
    pub(crate) format: fn(&L, &str, &Options) -> Rewrite,
    pub(crate) wrap: Option<Wrapper<L>>,
    pub(crate) desugar: Option<Desugar<L>>,
    pub(crate) checks: Vec<Check<L::Kind>>,
    /// For each kind, besides the comments, whether it may hold bytes that are not UTF-8.
    pub(crate) stray_bytes: Option<Vec<bool>>,
    pub(crate) outline: Refinement<SyntaxNode<L::Kind>, Symbol>,
    pub(crate) colors: Refinement<SyntaxToken<L::Kind>, Color>,
    pub(crate) hover: Option<Hover<L::Kind>>,
    walk: Option<Walk<L, L::Kind>>,
}

/// The part of a description that has none of the language's types.
#[derive(Clone)]
pub(crate) struct Metadata {
    pub name: &'static str,
    pub extensions: Vec<&'static str>,
    pub codes: Vec<&'static str>,
    pub flags: Vec<Flag>,
    pub has_style: bool,
    pub can_wrap: bool,
    pub has_names: bool,
    pub checks_names: bool,
    pub find_import: FindImport,
    pub opaque_extensions: Vec<&'static str>,
    pub indent: IndentUnit,
    pub sample: &'static str,
}

impl<L: Language + 'static> Description<L> {
    /// `language`, which `--lang` knows as `name`. Its files' `extensions` have no dot, and the
    /// first is the usual one.
    pub fn new(language: L, name: &'static str, extensions: &[&'static str]) -> Self
    where
        L: Send + Sync,
    {
        let language = Arc::new(language);
        Self::of(Box::new(move |_, _| language.clone()), name, extensions)
    }

    /// As [`new`](Self::new), for a language that depends on the file's path, its project or a
    /// [flag](Self::flag). The file need not exist, and standard input with no name is `-`.
    pub fn per_file(
        language: impl Fn(&Path, &Settings) -> L + Send + Sync + 'static,
        name: &'static str,
        extensions: &[&'static str],
    ) -> Self {
        Self::of(Box::new(move |path, settings| language(path, settings).into()), name, extensions)
    }

    fn of(make: Make<L>, name: &'static str, extensions: &[&'static str]) -> Self {
        Description {
            metadata: Metadata {
                name,
                extensions: extensions.into(),
                codes: vec![],
                flags: vec![],
                has_style: false,
                can_wrap: false,
                has_names: false,
                checks_names: true,
                opaque_extensions: Vec::new(),
                find_import: Arc::new(|import| import.find_by_default()),
                indent: IndentUnit::default(),
                sample: "",
            },
            make,
            format: shiner_format::format_literals,
            wrap: None,
            desugar: None,
            checks: Vec::new(),
            stray_bytes: None,
            outline: None,
            colors: None,
            hover: None,
            walk: None,
        }
    }

    /// Formats with the language's [`Style`]. Without this, `fmt` only moves multi-line literals.
    pub fn style(self) -> Self
    where
        L: Style,
    {
        let metadata = Metadata { has_style: true, ..self.metadata };
        Description { format: shiner_format::format, metadata, ..self }
    }

    /// Chooses line breaks with the language's [`Wrap`], when a width is given.
    pub fn wrap(self) -> Self
    where
        L: Wrap,
    {
        let metadata = Metadata { can_wrap: true, ..self.metadata };
        Description { wrap: Some(shiner_format::wrap), metadata, ..self }
    }

    /// Sets the unit of indentation for files that get none from `--indent`, an editor's settings
    /// or `.editorconfig`. The default is two spaces.
    pub fn indent(mut self, unit: IndentUnit) -> Self {
        self.metadata.indent = unit;
        self
    }

    /// What `desugar` prints. The default is [`shiner_format::desugar`], to the dialect of `"…"`.
    pub fn desugar(self, desugar: fn(&L, &Shined<'_, L::Kind>) -> String) -> Self {
        Description { desugar: Some(desugar), ..self }
    }

    /// Adds a check of your own. It is run on each file that has no syntax error, and what it finds
    /// does not stop the file from being formatted.
    pub fn check(
        self,
        check: impl Fn(&Parse<'_, L::Kind>) -> Vec<Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        self.check_file(move |parse, _| check(parse))
    }

    /// As [`check`](Self::check), for one that depends on the file's path, its project or a
    /// [flag](Self::flag).
    pub fn check_file(
        mut self,
        check: impl Fn(&Parse<'_, L::Kind>, &File<'_>) -> Vec<Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        self.checks.push(Box::new(check));
        self
    }

    /// Gives the language names. `walk` tells the [`Builder`] what a file defines, uses and imports.
    /// It is also called on a file with syntax errors.
    ///
    /// The program then has `check --names` and `rename`, and its language server has definitions,
    /// references, completion and the rest.
    pub fn names(
        self,
        walk: impl Fn(&Parse<'_, L::Kind>, &mut Builder<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.names_per_file(move |_, parse, names| walk(parse, names))
    }

    /// As [`names`](Self::names), but `walk` also gets the language [as it is for the file](Self::per_file).
    pub fn names_per_file(
        self,
        walk: impl Fn(&L, &Parse<'_, L::Kind>, &mut Builder<'_>) + Send + Sync + 'static,
    ) -> Self {
        let metadata = Metadata { has_names: true, ..self.metadata };
        Description { walk: Some(Box::new(walk)), metadata, ..self }
    }

    /// Says which file an import means, in place of [the default](ImportRequest::find_by_default).
    pub fn find_imports(
        mut self,
        find: impl Fn(&ImportRequest<'_>) -> Option<PathBuf> + Send + Sync + 'static,
    ) -> Self {
        self.metadata.find_import = Arc::new(find);
        self
    }

    /// Files with these `extensions` cannot be parsed but may use names, as a parser generator's
    /// input does. All of one that spells a module's name is [unknown uses](Builder::unknown_uses) of
    /// that module's names.
    pub fn unknown_uses_in(mut self, extensions: &[&'static str]) -> Self {
        self.metadata.opaque_extensions.extend(extensions);
        self
    }

    /// `check --names` reports nothing in this language, because its compiler knows better.
    pub fn without_name_checks(mut self) -> Self {
        self.metadata.checks_names = false;
        self
    }

    /// Adds to what `explain` knows. In `markdown`, each code has a heading such as
    /// `## T0001: the name is not defined`, and its explanation below.
    pub fn codes(mut self, markdown: &'static str) -> Self {
        self.metadata.codes.push(markdown);
        self
    }

    /// Sets the text that the playground opens with. The default is empty.
    pub fn sample(mut self, text: &'static str) -> Self {
        self.metadata.sample = text;
        self
    }

    /// Adds a flag to every command. Languages that declare the same flag share it.
    pub fn flag(mut self, flag: Flag) -> Self {
        self.metadata.flags.push(flag);
        self
    }

    /// Bytes that are not UTF-8 get only a warning in comments, and in tokens of the `other` kinds.
    pub fn stray_bytes_in_comments(self, other: &[L::Kind]) -> Self {
        let allowed = L::Kind::ALL.iter().map(|kind| other.contains(kind)).collect();
        Description { stray_bytes: Some(allowed), ..self }
    }

    /// Says which nodes are in an editor's outline. Symbols nest as their nodes do.
    pub fn outline(
        self,
        symbol: impl Fn(&SyntaxNode<L::Kind>) -> Option<Symbol> + Send + Sync + 'static,
    ) -> Self {
        Description { outline: Some(Box::new(symbol)), ..self }
    }

    /// Says how an editor shows a token. With `None` it has the default.
    pub fn colors(
        self,
        color: impl Fn(&SyntaxToken<L::Kind>) -> Option<Color> + Send + Sync + 'static,
    ) -> Self {
        Description { colors: Some(Box::new(color)), ..self }
    }

    /// Gives the Markdown that an editor shows over a token. With `None` it has the default.
    pub fn hover(
        self,
        text: impl Fn(&Parse<'_, L::Kind>, &SyntaxToken<L::Kind>) -> Option<String>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Description { hover: Some(Box::new(text)), ..self }
    }
}

impl<L: Language> Description<L> {
    /// `None` if the language has no names.
    pub(crate) fn names_of(&self, language: &L, parse: &Parse<'_, L::Kind>) -> Option<FileNames> {
        let (walk, mut names) = (self.walk.as_ref()?, Builder::new(parse.shined().source()));
        walk(language, parse, &mut names);
        if parse.has_errors() {
            names.incomplete();
        }
        Some(names.finish())
    }
}
