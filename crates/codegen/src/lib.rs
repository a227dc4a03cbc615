//! Typed nodes for a language on the Shiner kit, from its
//! [ungrammar](https://docs.rs/ungrammar) file. One test keeps them fresh:
//!
//! ```no_run
//! shiner_codegen::assert_fresh("src/calc.ungram");
//! ```
//!
//! ```text
//! //! kinds = crate::Kind, tokens = kind.rs, output = nodes.rs
//! //! File = Root, 'name' = Word, '+' '-' in Operator, first = Expr
//!
//! // The comment above a rule becomes its documentation.
//! File = Expr*
//! Expr = Name | Binary | Conditional
//! Name = 'name'
//! Binary = left:Expr operator:('+' | '-') right:Expr
//! Conditional = body:Expr 'if' condition:Expr ('else' otherwise:Expr)?
//! ```
//!
//! A rule that is only a choice of nodes becomes an enum. Any other becomes a struct with an
//! accessor for each label, each other node, and each token that does not repeat. Where two parts of
//! a rule have the same kind, children are told apart by the tokens and nodes around them: in
//! `a if else c`, `condition` is `None` and `otherwise` is `c`.
//!
//! Lines that begin with `//!` hold settings, with commas between them:
//!
//! | Setting | Says |
//! | --- | --- |
//! | `kinds = crate::Kind` | the path of the `kinds!` enum, which must be `pub` |
//! | `output = nodes.rs` | the module to write, from the ungrammar file's folder |
//! | `tokens = kind.rs` | the file that calls `kinds!`; `#[token("(")] Open` there means `'(' = Open` |
//! | `first = Expr \| Pattern` | rules that get `is_next(&parser)` and `can_start(kind)`, from their first tokens |
//! | `'{' = LeftBrace \| VirtualOpen` | a token's kinds, whatever its text |
//! | `'if' 'else' in Keyword` | tokens that share a kind, so that their text decides |
//! | `words = *Kw`, or `words in Keyword` | the same for all other words: `'if'` is `IfKw` |
//! | `File = Root`, `Body = Block` | a node's kinds, if it has no kind of its own name |
//! | `runtime = shiner_syntax` | the path of that crate, if it is not `shiner::syntax` |
//!
//! No test can run while the nodes are missing or no longer compile. This crate's program then
//! writes them. `URL` is that of Shiner's repository; for a checkout, give `--path` and this
//! crate's folder in place of `--git URL`.
//!
//! ```sh
//! cargo install --git URL shiner-codegen && shiner-codegen src/calc.ungram
//! ```

mod fields;
mod first;
mod kinds;
mod model;
mod settings;
mod validation;
mod write;

use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use validation::Invalid;
use write::HEADER;

const UPDATE: &str = "SHINER_UPDATE";

/// Panics if the typed nodes of the ungrammar file are stale, or if that file has an error. With
/// `SHINER_UPDATE=1` in the environment it writes them instead.
///
/// In a test, a relative path starts at the crate's folder.
#[track_caller]
pub fn assert_fresh(grammar: impl AsRef<Path>) {
    let grammar = grammar.as_ref();
    let may_write = std::env::var_os(UPDATE).is_some_and(|it| !it.is_empty() && it != "0");
    let outcome = if may_write { update(grammar).map(|()| None) } else { stale(grammar) };
    match outcome {
        Ok(None) => {}
        Ok(Some((output, _))) => panic!(
            "{} is stale: run this test again with {UPDATE}=1 to generate it from {}",
            output.display(),
            grammar.display()
        ),
        Err(error) => panic!("{error}"),
    }
}

/// Writes the typed nodes of the ungrammar file, unless they are fresh.
pub fn update(grammar: impl AsRef<Path>) -> Result<(), Error> {
    let Some((output, code)) = stale(grammar.as_ref())? else { return Ok(()) };
    let folder = output.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folder.and_then(|()| fs::write(&output, code));
    written.map_err(|cause| Error::at(&output, format!("cannot write it: {cause}")))
}

/// The output's path and its new contents, or `None` if it is up to date.
fn stale(grammar: &Path) -> Result<Option<(PathBuf, String)>, Error> {
    let unreadable = |path, cause| Error::at(path, format!("cannot read it: {cause}"));
    let text = fs::read_to_string(grammar).map_err(|cause| unreadable(grammar, cause))?;
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
    let model =
        model::Model::read(&text, grammar).map_err(|Invalid { line, message }| match line {
            Some(line) => Error(format!("{}:{line}: {message}", grammar.display())),
            None => Error::at(grammar, message),
        })?;
    let code = write::module(&model, &grammar.file_name().unwrap_or_default().to_string_lossy());
    let output = grammar.with_file_name(&model.settings.output);
    let old = match fs::read_to_string(&output) {
        Ok(old) => old.replace("\r\n", "\n"),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => String::new(),
        Err(cause) => return Err(unreadable(&output, cause)),
    };
    if !old.trim().is_empty() && !old.starts_with(HEADER) {
        let message = "this file was not generated: empty it, or name another `output`";
        return Err(Error::at(&output, message.to_owned()));
    }
    Ok((old != code).then_some((output, code)))
}

/// An error in an ungrammar file, or a file that cannot be read or written. It displays with the
/// file and the line.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn at(path: &Path, message: String) -> Self {
        Error(format!("{}: {message}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
