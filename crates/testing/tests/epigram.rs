//! Component layout, beyond the cases in `test-data/cases`.

use shiner::epigram::{Epigram, Outline};
use shiner::prelude::*;
use shiner_testing::{shined_words, sketch};

#[test]
fn components_start_and_end_by_the_rules() {
    let table = [
        ("a\n  b ; c\n    d\ne", "a b ; c d ; e"),
        ("let\n  a ;\n      b\n    c", "let { a ; b c }"),
        ("let\n  a ;\nb", "let { a ; } ; b"),
        ("let\n  a\n  ; b", "let { a ; b }"),
        ("lemma a ─── b\n  c", "lemma { a ; ─── { b } ; c }"),
        ("a --- b <= c", "a { --- { b } ; <= c }"),
        ("let let a", "let { let { a } }"),
        ("f (a <= b\n  c) [d\ne]", "f ( a ; <= b ; c ) [ d ; e ]"),
        ("let {a; b}; c", "let { a ; b } ; c"),
        ("let {a : A}\n  b", "let { { a : A } ; b }"),
        ("a--b ---c -- d", "a--b ---c"),
    ];
    for (source, expected) in table {
        let shined = Epigram::new().shine(source);
        assert_eq!(
            (shined_words(&shined).as_str(), shined.diagnostics()),
            (expected, &[][..]),
            "{source:?}"
        );
    }
}

#[test]
fn braces_are_a_block_only_where_they_end_the_header() {
    let tree = |source| {
        let parse = Outline::new().parse(source);
        sketch(&parse.root(), parse.shined(), &|_, text| text.to_owned())
    };
    assert_eq!(tree("A {a}"), tree("A\n  a"));
    assert_eq!(tree("A {a}"), "Root[Item[Header[A] Block[{ Item[Header[a]] }]]]");
    assert_eq!(tree("A {a} b"), "Root[Item[Header[A Group[{ Item[Header[a]] }] b]]]");
    assert_eq!(tree("A {}\n b"), "Root[Item[Header[A Group[{ }]] Block[{ Item[Header[b]] }]]]");
}
