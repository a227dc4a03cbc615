//! What Silt's names mean. In each source, the name after `^` leads to the one after `*`.

use std::sync::Arc;

use shiner::names::{Builder, FileId, FileNames, Resolver};
use shiner::prelude::*;
use shiner::silt::{self, Silt};

const LIBRARY: &str = "module A.Lib where
data Nat : Type where { zero : Nat; suc : Nat -> Nat }
module Inner where { deep = zero }
";

fn names_of(source: &str) -> Arc<FileNames> {
    let mut names = Builder::new(source);
    silt::names(&Silt::new().parse(source), &mut names);
    names.finish().into()
}

/// The file and the offset of the definition of the name after `^`.
fn definition(marked: &str) -> Option<(usize, usize)> {
    let source = format!("module M where\n{marked}\n").replace('*', "");
    let files = vec![names_of(&source.replace('^', "")), names_of(LIBRARY)];
    let occurrence = Resolver::new(&files).occurrence_at(FileId(0), source.find('^').unwrap())?;
    occurrence.binding().map(|it| (it.file().0, it.definitions().next().unwrap().start))
}

#[test]
fn local_names_lead_to_their_binders() {
    for marked in [
        "f *x = ^x",
        "x = 1\nf = \\ *x -> ^x",
        "*x = 1\nf = \\ (x : ^x) -> x",
        "f : (*A : Type) (a : ^A) -> A",
        "f : forall {*A : Type} -> ^A",
        "f x = ^y where { *y = x }",
        "f x = let *y = x in \"${^y}\"",
        "f x with x | *y = ^y",
        "*f : Type\n^f = Type",
        "data D (*A : Type) : Type where { c : ^A }",
        "data D : Type where { *c : D }\nf ^c = 1",
        "data D : Type where { *_::_ : D }\nf (x ^:: y) = 1",
        "data D : Type where { *c : D }\nf = D.^c",
        "record R : Type where { field *a : Type }\nf a = record { ^a = a }",
        "*_+_ : Type\nx ^+ y = x",
        "x : Type\n_+_ : Type\n*x + y = ^x",
        "*if_then_ : Type\nf = if 1 ^then 2",
        "infixl 5 ^_+_\n*_+_ : Type",
        "module N (*A : Type) where { b = ^A }",
        "module N.O where { *b = 1 }\nd = N.O.^b",
        "*a = 1\nf a = M.^a",
    ] {
        let expected = format!("module M where\n{marked}").replace('^', "").find('*');
        assert_eq!(definition(marked), expected.map(|offset| (0, offset)), "{marked}");
    }
}

#[test]
fn imported_names_lead_to_their_file() {
    for (marked, name) in [
        ("open import A.Lib\nf (^suc n) = n", "suc"),
        ("import A.Lib\nf = A.Lib.^zero", "zero"),
        ("import A.Lib\nf = A.Lib.Inner.^deep", "deep"),
        ("open import A.Lib\nf = Inner.^deep", "deep"),
    ] {
        assert_eq!(definition(marked), LIBRARY.find(name).map(|offset| (1, offset)), "{marked}");
    }
}

#[test]
fn what_is_not_in_scope_or_needs_types_has_no_answer() {
    for marked in [
        "import A.Lib\nf = ^zero",
        "module N where { b = 1 }\nc = ^b",
        "f : (A : Type) -> A\nf = ^A",
        "data D : Type where { c : D }\ndata E : Type where { c : E }\nf = ^c",
    ] {
        assert_eq!(definition(marked), None, "{marked}");
    }
}

#[test]
fn every_prefix_of_a_file_is_walked_without_a_panic() {
    let tour = include_str!("../../../test-data/samples/tour.silt");
    for (end, _) in tour.char_indices() {
        let files = vec![names_of(&tour[..end])];
        let occurrences = Resolver::new(&files).occurrences(FileId(0));
        assert!(
            occurrences.iter().all(|it| tour.get(it.range()).is_some() && it.range().end <= end)
        );
    }
}

#[test]
fn the_deepest_tree_is_walked_on_a_small_stack() {
    let source = format!("module M where\nf x = {}x{}", "(\\ y -> ".repeat(240), ")".repeat(240));
    let check = move || Resolver::new(&vec![names_of(&source)]).check(FileId(0));
    assert_eq!(
        std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap(),
        []
    );
}
