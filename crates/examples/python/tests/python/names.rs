//! What Python's names mean. In each source, the name after `$` leads to the one after `?`.

use std::sync::Arc;

use shiner::names::{Builder, FileId, FileNames, Resolver};
use shiner::prelude::*;
use shiner_python::Python;

fn files(sources: &[&str]) -> Vec<Arc<FileNames>> {
    let read = |source: &&str| {
        let mut names = Builder::new(source);
        shiner_python::names(&Python.parse(source), &mut names);
        Arc::new(names.finish())
    };
    sources.iter().map(read).collect()
}

fn messages(source: &str) -> Vec<String> {
    let diagnostics = Resolver::new(&files(&[source])).check(FileId(0));
    diagnostics.iter().map(|it| it.message().to_owned()).collect()
}

/// Whether the name after the `$` of `marked` may be renamed, in a project with the file `other`.
fn can_rename(marked: &str, other: &str) -> bool {
    let files = files(&[&marked.replace('$', ""), other]);
    let mut resolver = Resolver::new(&files);
    let occurrence = resolver.occurrence_at(FileId(0), marked.find('$').unwrap()).unwrap();
    resolver.rename(occurrence.binding().unwrap(), "fresh", &[FileId(0), FileId(1)]).is_ok()
}

#[test]
fn names_lead_to_their_first_binding() {
    for marked in [
        "x = 1\ndef f(?x): return $x",
        "?x = 1\ndef f(x: x = $x): pass",
        "?x = 1\nf = lambda x=$x: x",
        "x = 1\ndef f():\n  print($x)\n  ?x = 2",
        "x = 1\ndef f():\n  $x\n  del ?x",
        "?x = 1\nclass C:\n  x = 2\n  def m(self): $x",
        "x = 1\nclass C:\n  ?x = 2\n  y = [z for z in $x]",
        "?x = 1\nclass C:\n  x = 2\n  y = [$x for z in x]",
        "?x = 1\n[x for x in $x]",
        "x = 1\n[$x for (a, [*?x]) in x]",
        "def f():\n  [[?y := 1 for a in b] for c in d]\n  $y",
        "def f():\n  global x\n  ?x = 1\n$x",
        "?x = 1\ndef f(x):\n  def g():\n    global x\n    def h(): $x",
        "def f(?x):\n  class C:\n    global x\n    def m(): $x",
        "def f(?x):\n  def g():\n    nonlocal x\n    $x = 1",
        "import ?a.b\n$a.b",
        "from a import b as ?c\n$c",
        "with a as (b, ?c): $c",
        "try: pass\nexcept E as ?e: $e",
        "match a:\n  case {1: [_, *?b], **c} as d: $b",
        "class ?P: pass\nmatch a:\n  case $P(x=1): pass",
        "def f(?w): f'{1:{$w}}'",
    ] {
        let files = files(&[&marked.replace(['$', '?'], "")]);
        let at = marked.replace('?', "").find('$').unwrap();
        let occurrence = Resolver::new(&files).occurrence_at(FileId(0), at).unwrap();
        let found = occurrence.binding().and_then(|it| it.definitions().next());
        assert_eq!(found.map(|it| it.start), marked.replace('$', "").find('?'), "{marked}");
    }
}

#[test]
fn unknown_names_and_unused_locals_are_reported() {
    assert_eq!(messages("print(lenght.any, key=len)"), ["unknown name `lenght`"]);
    assert_eq!(messages("import a as b\na"), ["unknown name `a`"]);
    assert_eq!(messages("def f():\n  nonlocal x\n  x = 1"), ["unknown name `x`"]);
    assert_eq!(messages("def f(a):\n  b = 1\n  for c in (): pass"), ["`b` is never used"]);
    assert_eq!(messages("from a import *\nclass C:\n  b = c\n  def m(): __class__"), [""; 0]);
}

#[test]
fn a_rename_that_might_miss_a_use_is_refused() {
    assert!(can_rename("def $f(a): f(a)", "def f(): f()"));
    assert!(can_rename("def f($a): a", "f(b=1)"));
    assert!(can_rename("def f():\n  $a = 1", "f(a=x.a)"));
    for (marked, other) in [
        ("def $f(): pass", "from m import f as g"),
        ("def $f(): pass", "import m\nm.f()"),
        ("def $f(): pass", "from m import *\nf()"),
        ("def $f(): pass\n__all__ = ['f']", ""),
        ("def f($a): pass", "f(a=1)"),
        ("$x = 1\nclass C:\n  x = x", ""),
        ("class C:\n  def $m(self): pass", ""),
        ("import $os", ""),
    ] {
        assert!(!can_rename(marked, other), "{marked} with {other}");
    }
}

#[test]
fn broken_and_deep_files_are_walked() {
    let source = "def f(a, b=[c for c in d]):\n  class E(a): g = lambda h: (i := h)\n";
    for end in source.find('b').unwrap()..source.len() {
        let files = files(&[&source[..end]]);
        let parameter = Resolver::new(&files).occurrence_at(FileId(0), 6).unwrap();
        assert!(parameter.is_definition(), "{}", &source[..end]);
    }
    let files = files(&[&format!("x = {}x", "lambda y: ".repeat(20_000))]);
    assert!(Resolver::new(&files).occurrence_at(FileId(0), 0).unwrap().is_definition());
}
