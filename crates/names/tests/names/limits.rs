//! Inputs on which recursion would overflow a small stack, or quadratic work would never end.

use std::collections::HashMap;
use std::sync::Arc;

use shiner_names::{FileId, FileNames, Files, Resolver};

use crate::language::{Project, project};

const MANY: usize = 100_000;

/// As [`Project`], but it finds a module in constant time.
struct Indexed(Project, HashMap<String, FileId>);

impl Files for Indexed {
    fn names(&self, file: FileId) -> Option<Arc<FileNames>> {
        self.0.names(file)
    }

    fn find_import(&self, _: FileId, module: &str) -> Option<FileId> {
        self.1.get(module).copied()
    }
}

/// How many names of the first file have a binding, and how many diagnostics it has.
fn resolved_and_reported(sources: Vec<String>) -> (usize, usize) {
    let work = move || {
        let modules = (0..sources.len()).map(|index| (format!("M{index}"), FileId(index)));
        let files = Indexed(project(&sources), modules.collect());
        let mut resolver = Resolver::new(&files);
        let resolved =
            resolver.occurrences(FileId(0)).iter().filter(|it| it.binding().is_some()).count();
        (resolved, resolver.check(FileId(0)).len())
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

fn repeated(count: usize, word: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| word(index) + " ").collect()
}

#[test]
fn one_scope_holds_many_definitions() {
    let distinct = repeated(MANY, |n| format!("def:x{n} x{}", MANY - 1 - n));
    assert_eq!(resolved_and_reported(vec![distinct]), (2 * MANY, 0));
    let shadowing = repeated(MANY, |n| format!("let:x x@{n}"));
    assert_eq!(resolved_and_reported(vec![shadowing]), (2 * MANY, 0));
    let overloaded = repeated(MANY, |_| "over:x x".into());
    assert_eq!(resolved_and_reported(vec![overloaded]), (MANY, 0));
}

#[test]
fn many_unknown_names_do_not_each_search_for_a_spelling() {
    let source = repeated(MANY / 10, |n| format!("def:known{n} other{n}"));
    assert_eq!(resolved_and_reported(vec![source]), (MANY / 10, MANY / 10));
}

#[test]
fn missing_imports_are_not_searched_again_and_again() {
    let repeats = repeated(MANY / 2, |n| format!("need:Missing x{n}"));
    assert_eq!(resolved_and_reported(vec![repeats]), (0, MANY / 2));
    let distinct = repeated(MANY / 2, |n| format!("need:Missing{n} x"));
    assert_eq!(resolved_and_reported(vec![distinct]), (0, MANY / 2));
}

#[test]
fn a_long_chain_of_aliases_is_followed_once() {
    let count = MANY / 5;
    let chain = repeated(count, |n| format!("def:a{}=a{} a{0}.f", count - n, count - n - 1));
    assert_eq!(resolved_and_reported(vec![chain + "con:a0 part:f"]), (4 * count + 2, 0));
}

#[test]
fn long_chains_and_cycles_of_files_need_no_stack() {
    let count = MANY / 10;
    let files = |first: &str, link: fn(usize) -> String, last: &str| {
        let links = (1..count).map(|n| link(n + 1));
        std::iter::once(first.to_owned()).chain(links).chain([last.to_owned()]).collect()
    };
    let exports = files("open:M1 x y", |next| format!("pass:M{next}"), "def:x pass:M1");
    assert_eq!(resolved_and_reported(exports), (1, 1));
    let members =
        files("file:a=M1 a.b.f", |next| format!("file:a=M{next} def:b=a.b"), "con:b part:f");
    assert_eq!(resolved_and_reported(members), (4, 0));
}
