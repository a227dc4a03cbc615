//! The components of a `.cabal` file.

use std::collections::HashMap;

use shiner_diagnostics::{Diagnostic, quoted};

use super::Package;
use super::cabal_syntax::{self, Body, Item, entries, options};
use super::component::Component;
use super::limits::{Budget, deeper, unreadable};
use super::section::{Field, Section};

const COMPONENTS: [&str; 5] =
    ["library", "foreign-library", "executable", "test-suite", "benchmark"];

/// The values of `cabal-version` from which a file may have `import` and `elif`, and from which it
/// may have `import` in a conditional. Cabal ignores them in an older file.
const IMPORTS_SINCE: Version = (2, 2);
const BRANCH_IMPORTS_SINCE: Version = (3, 0);

type Version = (u32, u32);

pub(super) fn field(name: &str) -> Option<Field> {
    Some(match name {
        "hs-source-dirs" | "hs-source-dir" => Field::Folders,
        "exposed-modules" | "other-modules" | "signatures" | "test-module" => Field::Modules,
        "build-depends" => Field::Dependencies,
        "main-is" => Field::MainFile,
        "default-language" => Field::Language,
        "default-extensions" | "extensions" => Field::Extensions,
        "ghc-options" => Field::Options,
        _ => return None,
    })
}

/// Adds the values in `text`, which is written as in a cabal file.
pub(super) fn add_values(into: &mut Section, field: Field, text: &str) {
    let values = if field == Field::Options { options(text) } else { entries(text) };
    values.iter().for_each(|value| into.add(field, value));
}

/// The bodies of the components among `items`, with the main library first.
pub(super) fn stanzas<'a>(items: &'a [Item<'a>]) -> Vec<&'a [Item<'a>]> {
    let mut bodies: Vec<&[Item<'_>]> = Vec::new();
    for item in items {
        let Body::Section(heading, body) = &item.body else { continue };
        match item.name.as_str() {
            "library" if heading.is_empty() => bodies.insert(0, body),
            name if COMPONENTS.contains(&name) => bodies.push(body),
            _ => {}
        }
    }
    bodies
}

pub(super) fn package(text: &str) -> Result<Package, Diagnostic> {
    let items = cabal_syntax::items(text)?;
    let name = items.iter().find_map(|item| match &item.body {
        Body::Field(value) if item.name == "name" => Some(value.trim().to_owned()),
        _ => None,
    });
    let mut bodies = stanzas(&items);
    if bodies.is_empty() {
        if name.is_none() {
            return Err(unreadable(0..0, "it has no `name` field and no component"));
        }
        // The oldest files have no sections: an `executable` field ends the library's fields.
        bodies.extend(items.split(|item| item.name == "executable"));
    }
    let mut reader = Reader::new(&items);
    let components = bodies.into_iter().map(|body| reader.component(body));
    Ok(Package {
        name: name.unwrap_or_default(),
        components: components.collect::<Result<_, _>>()?,
    })
}

/// The first two numbers of a value such as `2.4` or `>= 1.10`.
fn version(value: &str) -> Option<Version> {
    let mut numbers = value.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok());
    Some((numbers.next()?, numbers.next().unwrap_or(0)))
}

pub(super) struct Reader<'a> {
    commons: HashMap<&'a str, &'a [Item<'a>]>,
    version: Option<Version>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    /// A reader for the stanzas of the file that has these top-level items.
    pub fn new(file: &'a [Item<'a>]) -> Self {
        let mut reader =
            Reader { commons: HashMap::new(), version: None, budget: Budget::default() };
        for item in file {
            match (item.name.as_str(), &item.body) {
                ("common", Body::Section(name, body)) => _ = reader.commons.insert(name, body),
                ("cabal-version", Body::Field(value)) => reader.version = version(value),
                _ => {}
            }
        }
        reader
    }

    pub fn component(&mut self, body: &[Item<'_>]) -> Result<Component, Diagnostic> {
        let mut fields = Section::default();
        self.read_stanza(body, &mut fields)?;
        Ok(Component::new(fields))
    }

    pub fn read_stanza(&mut self, body: &[Item<'_>], into: &mut Section) -> Result<(), Diagnostic> {
        self.read(body, into, self.is_at_least(IMPORTS_SINCE), 0)
    }

    fn is_at_least(&self, wanted: Version) -> bool {
        self.version.is_none_or(|it| it >= wanted)
    }

    fn read(
        &mut self,
        items: &[Item<'_>],
        into: &mut Section,
        mut may_import: bool,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let continues = |_: &Item<'_>, next: &Item<'_>| next.name == "elif" || next.name == "else";
        for group in items.chunk_by(continues) {
            let mut branches = Vec::new();
            for item in group {
                let text = match &item.body {
                    Body::Field(value) => value,
                    Body::Section(heading, _) => *heading,
                };
                self.budget.spend(text.len(), item.range.clone())?;
                // Cabal ignores an import that comes after anything else.
                may_import &= item.name == "import";
                match (&item.body, item.name.as_str()) {
                    (Body::Section(..), "elif") if !self.is_at_least(IMPORTS_SINCE) => break,
                    (Body::Section(_, body), "if" | "elif" | "else") => {
                        let mut branch = Section::default();
                        let may_import = self.is_at_least(BRANCH_IMPORTS_SINCE);
                        self.read(
                            body,
                            &mut branch,
                            may_import,
                            deeper(depth, item.range.clone())?,
                        )?;
                        branches.push((if item.name == "else" { "true" } else { text }, branch));
                    }
                    (Body::Section(..), _) => {}
                    (Body::Field(_), "import") if may_import => {
                        for name in entries(text) {
                            self.import(&name, item, into, depth)?;
                        }
                    }
                    (Body::Field(_), name) => {
                        if let Some(field) = field(name) {
                            add_values(into, field, text);
                        }
                    }
                }
            }
            if !branches.is_empty() {
                into.add_choice(branches);
            }
        }
        Ok(())
    }

    fn import(
        &mut self,
        name: &str,
        import: &Item<'_>,
        into: &mut Section,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let Some(&common) = self.commons.get(name) else {
            let why = format!("no `common` stanza is named {}", quoted(name));
            return Err(unreadable(import.range.clone(), why));
        };
        self.read(common, into, true, deeper(depth, import.range.clone())?)
    }
}
