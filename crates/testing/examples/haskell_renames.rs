//! How often `apply_edits` refuses longer or shorter names in real Haskell.
//!
//! Usage: `haskell_renames FILE...`. In each file it changes one seeded name wherever that is
//! spelt, and then every name at once. With `KEEP=FOLDER`, the results of the latter are saved there.

use std::collections::BTreeMap;
use std::path::Path;

use shiner::diagnostics::LineIndex;
use shiner::format::apply_edits;
use shiner::haskell::Haskell;
use shiner::prelude::*;

/// Words that are lexed as names, but that the grammar may need.
const CONTEXTUAL: &str = "_ as qualified hiding safe forall family pattern role nominal phantom \
    representational stock anyclass via ccall capi export unsafe";

#[derive(Debug, Default)]
struct Counts {
    tried: usize,
    moved_lines: usize,
    refused: usize,
}

fn longer(name: &str) -> String {
    format!("{name}AndMore")
}

/// Its qualifier and its first letter.
fn shorter(name: &str) -> String {
    let start = name.rfind('.').map_or(0, |dot| dot + 1);
    name[..name.ceil_char_boundary(start + 1)].to_owned()
}

fn indents(text: &str) -> impl Iterator<Item = usize> {
    text.lines().map(|line| line.len() - line.trim_start_matches([' ', '\t', '>']).len())
}

fn main() -> std::io::Result<()> {
    let kinds = ["x", "X"].map(|name| Haskell::new().lex(name).kinds()[0]);
    let is_free =
        |name: &str| !name.starts_with('_') && !CONTEXTUAL.split(' ').any(|it| it == name);
    let mut totals = BTreeMap::<_, Counts>::new();
    for path in std::env::args().skip(1) {
        let source = std::fs::read_to_string(&path)?;
        let haskell = Haskell::new().literate(path.ends_with(".lhs"));
        let tokens = haskell.lex(&source);
        let names = tokens.iter().filter(|it| kinds.contains(&it.kind()) && is_free(it.text()));
        let names = Vec::from_iter(names);
        let Some(one) = fastrand::Rng::with_seed(source.len() as u64).choice(&names) else {
            continue;
        };
        for (change, respell) in [("longer", longer as fn(&str) -> String), ("shorter", shorter)] {
            for (scope, only) in [("one name", Some(one.text())), ("every name", None)] {
                let chosen = names.iter().filter(|it| only.is_none_or(|name| it.text() == name));
                let edits = Vec::from_iter(chosen.map(|it| (it.range(), respell(it.text()))));
                let rewrite = apply_edits(&haskell, &source, &edits);
                let counts = totals.entry((scope, change)).or_default();
                counts.tried += 1;
                let Some(text) = rewrite.text() else {
                    let refusal = &rewrite.diagnostics()[0];
                    let at = LineIndex::new(&source).position(refusal.range().start);
                    println!("{path}:{at}: {scope}, {change}: {refusal}");
                    counts.refused += 1;
                    continue;
                };
                counts.moved_lines += usize::from(indents(&source).ne(indents(text)));
                if let Some(folder) = std::env::var_os("KEEP").filter(|_| only.is_none()) {
                    let name = format!("{change}={}", path.replace('/', "+"));
                    std::fs::write(Path::new(&folder).join(name), text)?;
                }
            }
        }
    }
    totals.iter().for_each(|((scope, change), counts)| println!("{scope}, {change}: {counts:?}"));
    Ok(())
}
