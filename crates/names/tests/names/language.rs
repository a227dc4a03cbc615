//! A language in which each word is one call on the builder. File `n` is the module `Mn`.
//!
//! | Word | Says |
//! | --- | --- |
//! | `{` `}` | a scope |
//! | `def:x` `let:x` | a definition, seen in all the scope or from there on; `def:x=y` stands for `y` |
//! | `con:x` `part:x` `pat:x` | a constructor; a member of the last constructor; a pattern |
//! | `over:x` | an overloaded constructor |
//! | `x` `Q/x` `x@1` `x.y` `?.y` | uses |
//! | `type:x` `module:x` `any:x` | definitions in two more namespaces; a use that may be in any of the three |
//! | `pun:C.x` | a field pattern that binds `x`; it is short for `pun:C.x def:x` |
//! | `bind:C` `fill:C` | wildcards |
//! | `open:M` `as:M` `only:M` `pass:M` `need:M` `file:x=M` | imports; `item:x` `items:T` list names |
//! | `export:x` `exports:T` | exports; with none, the outermost scope is exported |
//! | `merge:x=a+b` `deep:x=a+b` `macro` `quote:text` `broken` | the rest |

use std::ops::Range;
use std::sync::Arc;

use shiner_names::SymbolKind::{Constructor, Field, Variable};
use shiner_names::{Builder, FileId, FileNames, Resolver, Scope, Value};

const VALUE: &str = "value";

pub type Project = Vec<Arc<FileNames>>;

pub fn project(sources: &[impl AsRef<str>]) -> Project {
    sources.iter().enumerate().map(|(index, it)| walk(index, it.as_ref()).into()).collect()
}

pub fn all_files(project: &Project) -> Vec<FileId> {
    (0..project.len()).map(FileId).collect()
}

fn walk(index: usize, source: &str) -> FileNames {
    let mut names = Builder::new(source);
    let at = |part: &str| -> Range<usize> {
        let start = part.as_ptr() as usize - source.as_ptr() as usize;
        start..start + part.len()
    };
    names.module(Scope::FILE, &format!("M{index}"));
    let (mut scopes, mut owner, mut import) = (vec![Scope::FILE], Value::UNKNOWN, None);
    for word in source.split_whitespace() {
        let scope = *scopes.last().unwrap();
        let refer = |names: &mut Builder<'_>, path: &str| {
            let (qualifier, path) = path.split_once('/').unwrap_or(("", path));
            let mut steps = path.split('.');
            let first = steps.next().unwrap();
            let value = match first.split_once('@') {
                _ if first == "?" => Value::UNKNOWN,
                Some((name, count)) => {
                    let index = at(name).end..at(first).end;
                    names
                        .refer(scope, VALUE, at(name))
                        .skipping(count.parse().unwrap(), index)
                        .value()
                }
                None => names.refer(scope, VALUE, at(first)).qualified(qualifier).value(),
            };
            steps.fold(value, |owner, step| names.member(owner, VALUE, at(step)).value())
        };
        let (verb, rest) = word.split_once(':').unwrap_or((word, word));
        let (name, value) = rest.split_once('=').unwrap_or((rest, "?"));
        match verb {
            "{" => scopes.push(names.scope(scope, at(word).start..source.len())),
            "}" => _ = scopes.pop(),
            "def" | "let" => {
                let (value, start) =
                    (refer(&mut names, value), if verb == "let" { at(word).end } else { 0 });
                let definition = names.define(scope, VALUE, at(name), Variable);
                definition.visible_from(start).stands_for(value).mixfix('~');
            }
            "type" => _ = names.define(scope, "type", at(name), Variable),
            "module" => _ = names.define(scope, "module", at(name), Variable),
            "any" => _ = names.refer(scope, VALUE, at(name)).or_in("type").or_in("module"),
            "con" => owner = names.define(scope, VALUE, at(name), Constructor).value(),
            "over" => _ = names.define(scope, VALUE, at(name), Constructor).overloaded(),
            "part" => _ = names.define(scope, VALUE, at(name), Field).member_of(owner),
            "pat" => _ = names.define(scope, VALUE, at(name), Variable).unless_visible(Constructor),
            "pun" if source[at(word).end..].starts_with(" def:") => _ = refer(&mut names, name),
            "pun" => {
                let (field, name) = (refer(&mut names, name), name.rsplit('.').next().unwrap());
                let variable = names.define(scope, VALUE, at(name), Variable).value();
                names.pun(field, " def:", variable);
            }
            "bind" | "fill" => {
                let owner = refer(&mut names, name);
                match verb {
                    "bind" => names.bind_members(scope, VALUE, at(verb), owner, &[]),
                    _ => names.use_members(scope, VALUE, at(verb), owner, &[]),
                }
            }
            "open" => import = Some(names.import(scope, at(name)).unqualified().id()),
            "only" => import = Some(names.import(scope, at(name)).unqualified().only_listed().id()),
            "pass" => import = Some(names.import(scope, at(name)).unqualified().exported().id()),
            "need" => _ = names.import(scope, at(name)).unqualified().required(),
            "as" => _ = names.import(scope, at(name)).qualified(name),
            "file" => {
                let file = names.import(scope, at(value)).value();
                names.define(scope, VALUE, at(name), Variable).stands_for(file);
            }
            "merge" | "deep" => {
                let (left, right) = value.split_once('+').unwrap();
                let (left, right) = (refer(&mut names, left), refer(&mut names, right));
                let merge = if word.starts_with("deep") {
                    Builder::merge_recursively
                } else {
                    Builder::merge
                };
                let merged = merge(&mut names, left, right);
                names.define(scope, VALUE, at(name), Variable).stands_for(merged);
            }
            "item" => _ = names.import_item(import.unwrap(), VALUE, at(name)),
            "items" => _ = names.import_item(import.unwrap(), VALUE, at(name)).with_members(VALUE),
            "export" => _ = names.export(scope, VALUE, at(name)),
            "exports" => _ = names.export(scope, VALUE, at(name)).with_members(VALUE),
            "macro" => names.unknown_definitions(scope, VALUE),
            "quote" => names.unknown_uses(at(name)),
            "broken" => names.incomplete(),
            _ => _ = refer(&mut names, word),
        }
    }
    if !source.contains("export") {
        names.export_all(Scope::FILE);
    }
    names.finish()
}

/// `sources` without their marks, and the place of `mark`, which stands before a name.
pub fn marked(sources: &[&str], mark: char) -> (Vec<String>, Option<(FileId, usize)>) {
    let plain = |source: &str| source.replace(['^', '*'], "");
    let mut files = sources.iter().enumerate();
    let place =
        files.find_map(|(index, it)| Some((FileId(index), plain(&it[..it.find(mark)?]).len())));
    (sources.iter().map(|source| plain(source)).collect(), place)
}

/// Asserts that the name after `^` leads to the definition after `*`, or to none if there is no `*`.
#[track_caller]
pub fn assert_resolves(sources: &[&str]) {
    let (plain, Some((file, offset))) = marked(sources, '^') else { panic!("there is no `^`") };
    let project = project(&plain);
    let occurrence = Resolver::new(&project).occurrence_at(file, offset).unwrap();
    let found = occurrence.binding().map(|it| (it.file(), it.definitions().next().unwrap().start));
    assert_eq!(found, marked(sources, '*').1, "{occurrence:?}");
}

/// Each diagnostic of the first file, as its code and the text that it marks.
pub fn check(sources: &[&str]) -> Vec<String> {
    let diagnostics = Resolver::new(&project(sources)).check(FileId(0));
    diagnostics.iter().map(|it| format!("{} {}", it.code(), &sources[0][it.range()])).collect()
}
