//! Silt's names: the walk, resolution, the checks and renames. The input is the body of a module.

#![no_main]

use std::ops::Range;
use std::sync::Arc;

use shiner::format::apply_edits;
use shiner::names::{Binding, Builder, FileId, FileNames, Resolver};
use shiner::silt::{self, Silt};
use shiner::syntax::Language;

const FILE: FileId = FileId(0);
/// A second file, for the input to import.
const LIBRARY: &str = "module L where\ndata N : Type where { z : N; _+_ : N -> N -> N }\n";
/// A short name is likely to be in use already, and a long one moves the blocks after it.
const NEW_NAMES: [&str; 2] = ["a", "renamed"];

libfuzzer_sys::fuzz_target!(|body: &str| {
    let source = format!("module M where\n{body}");
    let files = project(&source);
    let mut resolver = Resolver::new(&files);
    for diagnostic in resolver.check(FILE) {
        assert!(source.get(diagnostic.range()).is_some(), "{source:?} gave {diagnostic:?}");
    }
    let mut defined_here = Vec::new();
    for occurrence in resolver.occurrences(FILE) {
        assert!(source.get(occurrence.range()).is_some(), "{source:?}");
        let binding = occurrence.binding().filter(|it| it.file() == FILE);
        defined_here.extend(binding.filter(|it| !defined_here.contains(*it)).cloned());
    }
    for binding in &defined_here {
        for new_name in NEW_NAMES {
            check_rename(&source, &mut resolver, binding, new_name);
        }
    }
});

fn project(source: &str) -> Vec<Arc<FileNames>> {
    let walk = |source| {
        let mut names = Builder::new(source);
        silt::names(&Silt::new().parse(source), &mut names);
        Arc::new(names.finish())
    };
    vec![walk(source), walk(LIBRARY)]
}

/// A rename is refused at a place in the source, or leaves every name with the definition it had.
fn check_rename(source: &str, resolver: &mut Resolver<'_>, binding: &Binding, new_name: &str) {
    let is_in_source = |file, range| file != FILE || source.get::<Range<usize>>(range).is_some();
    let rename = match resolver.rename(binding, new_name, &[FILE]) {
        Ok(rename) => rename,
        Err(refusal) => return assert!(is_in_source(refusal.file(), refusal.range())),
    };
    let Some((_, edits)) = rename.edits().next() else { return };
    let rewrite = apply_edits(&Silt::new(), source, edits);
    let Some(text) = rewrite.text() else { return };
    let renamed = project(text);
    match resolver.verify(&rename, &renamed) {
        Ok(()) => assert_eq!(
            definitions(resolver),
            definitions(&mut Resolver::new(&renamed)),
            "{source:?} became {text:?}"
        ),
        Err(refusal) => assert!(is_in_source(refusal.file(), refusal.range())),
    }
}

/// For each name in the file, the position of the first name that has the same binding.
fn definitions(resolver: &mut Resolver<'_>) -> Vec<Option<usize>> {
    let occurrences = resolver.occurrences(FILE);
    let first = |binding| occurrences.iter().position(|it| it.binding() == Some(binding));
    occurrences.iter().map(|it| it.binding().and_then(first)).collect()
}
