//! A description with its types erased, for the command line and the server.
//!
//! An [`AnyDescription`] opens a [`Reader`] for one file, which makes an [`Analysis`] of a text.
//! Each of these calls runs an author's code, so make it inside [`guard`].

mod analysis;
pub mod colors;
mod reader;
pub mod standalone;
mod tokens;

use std::path::Path;
use std::sync::Arc;

use shiner_format::IndentUnit;
use shiner_syntax::Language;

use crate::description::{Description, Metadata};
pub use crate::files::editorconfig::parse_indent;
use crate::files::editorconfig::{self, indent_unit};
pub use crate::files::{real_path, stamp};
pub use crate::guard::guard;
pub use crate::program::offered::{global_flags, offer_subcommand};
pub use crate::project::{
    ChangedFile, Dependencies, Overlay, Project, Projects, RenameError, in_parallel, parser_thread,
};
use crate::settings::Settings;
pub use crate::settings::Unread;
pub use analysis::{Analysis, AnyNode, AnySyntax, OutlineEntry};
pub use reader::Reader;
pub use tokens::{AnyToken, AnyTokens};

type Open = dyn Fn(&Path, &Settings) -> Box<dyn Reader> + Send + Sync;

/// Any language's description. Make one with `into`.
#[derive(Clone)]
pub struct AnyDescription {
    pub(crate) metadata: Metadata,
    open: Arc<Open>,
}

impl<L: Language + 'static> From<Description<L>> for AnyDescription {
    fn from(description: Description<L>) -> Self {
        let (metadata, description) = (description.metadata.clone(), Arc::new(description));
        let open = move |path: &Path, settings: &Settings| -> Box<dyn Reader> {
            Box::new(reader::Typed::new(description.clone(), path, settings))
        };
        AnyDescription { metadata, open: Arc::new(open) }
    }
}

impl AnyDescription {
    /// As `--lang` takes it.
    pub fn name(&self) -> &'static str {
        self.metadata.name
    }

    /// Without dots. The first is the usual one.
    pub fn extensions(&self) -> &[&'static str] {
        &self.metadata.extensions
    }

    /// Whether `path` has one of its extensions, in any case. One may have a dot inside it.
    pub fn owns(&self, path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        self.extensions().iter().any(|extension| {
            let (stem, end) = name.split_at(name.len().saturating_sub(extension.len()));
            matches!(stem, [_, .., b'.']) && end.eq_ignore_ascii_case(extension.as_bytes())
        })
    }

    /// What `.editorconfig` gives the file at `path`, or else the language's own unit. It fails with
    /// why an `.editorconfig` cannot be read.
    pub fn indent_unit(&self, path: &Path) -> Result<IndentUnit, String> {
        self.indent_unit_or(path, None)
    }

    /// As [`indent_unit`](Self::indent_unit), with any `default` in place of the language's unit.
    pub fn indent_unit_or(
        &self,
        path: &Path,
        default: Option<IndentUnit>,
    ) -> Result<IndentUnit, String> {
        indent_unit(path, default.unwrap_or(self.metadata.indent))
    }

    /// Whether its author has given it names.
    pub fn has_names(&self) -> bool {
        self.metadata.has_names
    }

    /// Whether to report on the names of the file at `path`: if the user `has_asked`, or
    /// `.editorconfig` says so under the name of the `program`. It fails with the warning for a bad setting.
    pub fn checks_names(
        &self,
        program: &str,
        path: &Path,
        has_asked: bool,
    ) -> Result<bool, String> {
        let can_check = self.metadata.has_names && self.metadata.checks_names;
        Ok(can_check && (has_asked || editorconfig::names(path, program)? == Some(true)))
    }

    /// The width that `.editorconfig` gives the file at `path`, under the name of the `program`.
    /// It fails with the warning for a bad setting.
    pub fn width(&self, program: &str, path: &Path) -> Result<Option<usize>, String> {
        let width = if self.metadata.can_wrap { editorconfig::width(path, program)? } else { None };
        Ok(width.map(usize::from))
    }

    /// The language as it is for the file at `path`, which is `-` if it has none.
    pub fn open(&self, path: &Path, settings: &Settings) -> Box<dyn Reader> {
        (self.open)(path, settings)
    }
}
