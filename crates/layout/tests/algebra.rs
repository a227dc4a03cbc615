//! The indentation algebra against its definition.

use shiner_layout::{Indent, Relation};

/// Every sequence of up to five spaces and tabs.
fn all_indents() -> Vec<String> {
    let spell =
        |bits: u32, length| (0..length).map(move |at| [' ', '\t'][(bits >> at & 1) as usize]);
    (0..=5)
        .flat_map(|length| (0..1 << length).map(move |bits| spell(bits, length).collect()))
        .collect()
}

fn by_definition(b: &str, a: &str) -> Relation {
    let equivalent =
        |x: &str, y: &str| x.len() == y.len() && x.matches('\t').count() == y.matches('\t').count();
    let deeper = |x: &str, y: &str| x.len() > y.len() && equivalent(&x[..y.len()], y);
    match () {
        () if equivalent(a, b) => Relation::Same,
        () if deeper(b, a) => Relation::Deeper,
        () if deeper(a, b) => Relation::Shallower,
        () => Relation::Undefined,
    }
}

#[test]
fn every_short_pair_compares_as_defined() {
    for b in all_indents() {
        assert_eq!((Indent::of(&b).to_string(), Indent::of(&b).len()), (b.clone(), b.len()));
        for a in all_indents() {
            assert_eq!(
                Indent::of(&b).compare(&Indent::of(&a)),
                by_definition(&b, &a),
                "{b:?} {a:?}"
            );
            assert_eq!(Indent::of(&b) == Indent::of(&a), a == b);
        }
    }
}

#[test]
fn deeper_is_not_transitive() {
    let [t, ts, sts] = ["\t", "\t ", " \t "].map(Indent::of);
    assert_eq!((ts.compare(&t), sts.compare(&ts)), (Relation::Deeper, Relation::Deeper));
    assert_eq!(sts.compare(&t), Relation::Undefined);
}

#[test]
fn only_the_last_line_counts_and_some_characters_take_no_room() {
    assert_eq!(Indent::of("long line\r\u{c}\t😀"), Indent::of("\u{FEFF}\t "));
}
