//! The components of a `package.yaml`. hpack copies values into a cabal file as they are, so one
//! scalar may hold a whole list in Cabal's syntax.

use std::path::Path;

use shiner_diagnostics::Diagnostic;

use super::component::Component;
use super::limits::Budget;
use super::section::{Field, Section};
use super::yaml::{Document, Id};
use super::{Package, cabal, cabal_syntax};

fn is_null(scalar: &str) -> bool {
    ["", "~", "null", "Null", "NULL"].contains(&scalar)
}

fn field(key: &str) -> Option<Field> {
    Some(match key {
        "source-dirs" => Field::Folders,
        "exposed-modules" | "other-modules" | "signatures" => Field::Modules,
        "generated-exposed-modules" | "generated-other-modules" => Field::Modules,
        "dependencies" => Field::Dependencies,
        "main" => Field::MainFile,
        "language" | "default-language" => Field::Language,
        "default-extensions" => Field::Extensions,
        "ghc-options" => Field::Options,
        _ => return None,
    })
}

pub(super) fn package(text: &str) -> Result<Package, Diagnostic> {
    let document = Document::read(text)?;
    let (mut budget, mut name) = (Budget::default(), "");
    // Each component's fields, and whether it is a library.
    let mut bodies = Vec::new();
    // Cabal syntax that hpack copies to the top level.
    let (mut verbatim, mut verbatim_id) = (Vec::new(), Document::ROOT);
    for (key, value) in document.fields(Document::ROOT, &mut budget, 0)? {
        match key {
            "name" => name = document.scalar(value).unwrap_or_default(),
            "library" => bodies.insert(0, (Some(value), true)),
            "executable" => bodies.push((Some(value), false)),
            "internal-libraries" | "executables" | "tests" | "benchmarks" => {
                let named = document.fields(value, &mut budget, 0)?.into_iter();
                bodies.extend(named.map(|(_, body)| (Some(body), key == "internal-libraries")));
            }
            "verbatim" => {
                let parts = document.items(value, &mut budget)?.into_iter();
                let texts = parts.filter_map(|it| document.scalar(it));
                verbatim.extend(texts.flat_map(cabal_syntax::items).flatten());
                verbatim_id = value;
            }
            _ => {}
        }
    }
    let stanzas = cabal::stanzas(&verbatim);
    if bodies.is_empty() && stanzas.is_empty() {
        bodies.push((None, false));
    }
    let mut reader = Reader { document: &document, cabal: cabal::Reader::new(&verbatim), budget };
    let mut components = Vec::new();
    for (body, is_library) in bodies {
        components.push(reader.component(body, is_library)?);
    }
    for stanza in stanzas {
        let component = reader.cabal.component(stanza);
        components.push(component.map_err(|it| moved(&it, &document, verbatim_id))?);
    }
    Ok(Package { name: name.to_owned(), components })
}

/// A warning about the Cabal syntax in the node `id`, at that node's place in the YAML text.
fn moved(warning: &Diagnostic, document: &Document<'_>, id: Id) -> Diagnostic {
    Diagnostic::warning(warning.code(), document.place(id), warning.message().to_owned())
}

struct Reader<'a> {
    document: &'a Document<'a>,
    cabal: cabal::Reader<'a>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    fn component(&mut self, body: Option<Id>, is_library: bool) -> Result<Component, Diagnostic> {
        let mut fields = Section::default();
        fields.add(Field::Language, "Haskell2010");
        // The fields at the top hold for every component, but for `verbatim`.
        self.read_fields(Document::ROOT, &mut fields, 0)?;
        let Some(body) = body else { return Ok(Component::new(fields)) };
        self.read(body, &mut fields, 0)?;
        let keys = self.document.fields(body, &mut self.budget, 0)?;
        let has = |wanted| {
            keys.iter()
                .any(|&(key, id)| key == wanted && !self.document.scalar(id).is_some_and(is_null))
        };
        let lists_all = has("other-modules") && (!is_library || has("exposed-modules"));
        Ok(Component::new(fields).inferring_modules(!lists_all))
    }

    /// Reads a component or a branch.
    fn read(&mut self, id: Id, into: &mut Section, depth: usize) -> Result<(), Diagnostic> {
        let Some(verbatim) = self.read_fields(id, into, depth)? else { return Ok(()) };
        for part in self.document.items(verbatim, &mut self.budget)? {
            if let Some(text) = self.document.scalar(part) {
                self.read_cabal(text, part, into)?;
            }
            // A map replaces the fields that hpack would write, and `null` removes one.
            for (key, value) in self.document.fields(part, &mut self.budget, depth)? {
                let text = self.document.scalar(value).filter(|it| !is_null(it));
                self.budget.spend(text.map_or(0, str::len), 0..0)?;
                match (cabal::field(&key.to_lowercase()), text) {
                    (Some(field), _) => {
                        // These share a `Field` with others that hpack writes, which must stay.
                        if field != Field::Modules && key != "extensions" {
                            into.clear(field);
                        }
                        cabal::add_values(into, field, text.unwrap_or_default());
                    }
                    (None, Some(names)) if key == "import" => {
                        self.read_cabal(&format!("import: {names}"), value, into)?;
                    }
                    (None, _) => {}
                }
            }
        }
        Ok(())
    }

    fn read_cabal(&mut self, text: &str, id: Id, into: &mut Section) -> Result<(), Diagnostic> {
        // It may be a fragment that makes sense only next to what hpack writes.
        let items = cabal_syntax::items(text).unwrap_or_default();
        self.cabal.read_stanza(&items, into).map_err(|it| moved(&it, self.document, id))
    }

    /// Reads all the fields but `verbatim`, and returns that one's value.
    fn read_fields(
        &mut self,
        id: Id,
        into: &mut Section,
        depth: usize,
    ) -> Result<Option<Id>, Diagnostic> {
        let mut verbatim = None;
        for (key, values) in self.document.fields(id, &mut self.budget, depth)? {
            if key == "verbatim" {
                verbatim = Some(values);
            }
            for value in self.document.items(values, &mut self.budget)? {
                match (field(key), self.document.scalar(value)) {
                    (Some(field), Some(text)) => add_scalar(into, field, text),
                    // Either `{ name: base, version: … }`, or a map from names to versions.
                    (Some(field @ Field::Dependencies), None) => {
                        for (key, value) in self.document.fields(value, &mut self.budget, depth)? {
                            let name = self.document.scalar(value).filter(|_| key == "name");
                            into.add(field, name.unwrap_or(key));
                        }
                    }
                    (_, None) if key == "when" => into.add_choice(self.branches(value, depth + 1)?),
                    _ => {}
                }
            }
        }
        Ok(verbatim)
    }

    /// A `when` has its fields beside its `condition`, or under `then` and `else`.
    fn branches(&mut self, id: Id, depth: usize) -> Result<Vec<(&'a str, Section)>, Diagnostic> {
        let document = self.document;
        let fields = document.fields(id, &mut self.budget, depth)?;
        let get = |wanted| fields.iter().find(|(key, _)| *key == wanted).map(|&(_, value)| value);
        let condition = get("condition").and_then(|it| document.scalar(it)).unwrap_or_default();
        let first = (condition, get("then").unwrap_or(id));
        let branch = |(condition, body)| {
            let mut section = Section::default();
            self.read(body, &mut section, depth).map(|()| (condition, section))
        };
        std::iter::once(first).chain(get("else").map(|body| ("true", body))).map(branch).collect()
    }
}

fn add_scalar(into: &mut Section, field: Field, text: &str) {
    let is_file = Path::new(text).extension().is_some_and(|it| it == "hs" || it == "lhs");
    match field {
        Field::Language if is_null(text) => into.clear(field),
        _ if is_null(text) => {}
        Field::MainFile if is_file => into.add(field, text),
        Field::MainFile => {
            into.add(field, &module_of(text).replace('.', "/"));
            // As hpack writes it into the cabal file.
            into.options.extend(["-main-is", text].map(str::to_owned));
        }
        // To hpack it is one folder, and to Cabal it may be several.
        Field::Folders => {
            into.add(field, text);
            cabal::add_values(into, field, text);
        }
        _ => cabal::add_values(into, field, text),
    }
}

/// `main` may name a function, as in `App.Cli.run`.
fn module_of(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((module, last)) if !last.starts_with(char::is_uppercase) => module,
        _ => name,
    }
}
