//! Seeded properties of every form in [`languages`](crate::languages).

use fastrand::Rng;
use shiner_strings::{Dialect, Edition, Literal, Part, quote};

use crate::languages::{self, all};

const PIECES: &str = "\n,\n  ,\n  ,\n    ,\n\t,\r\n,\r, ,a,é,1,x,\\,\\\\,\\n,\\\n  ,\",',`,#,=,!,:,$,$a,{,},(,),],{a},${a},#{a},\\(a),\\u,\u{1}";

fn soup(rng: &mut Rng) -> String {
    let pieces: Vec<&str> = PIECES.split(',').collect();
    (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn read(source: &str, dialect: Dialect) -> Literal<'_> {
    Literal::read(source, dialect, Edition::Current)
}

#[test]
fn any_text_is_read_in_bounds_and_keeps_its_value_when_moved() {
    let mut moves = 0;
    for dialect in all().into_iter().map(|form| form.dialect()) {
        assert_eq!(dialect.mistakes(), [""; 0]);
        let examples = dialect.examples();
        for seed in 0..1500 {
            let rng = &mut Rng::with_seed(seed);
            let (open, close) = &examples[rng.usize(..examples.len())];
            let line = ["", "\n  "][rng.usize(..2)];
            let source = format!("{open}{line}{}{line}{close}", soup(rng));
            let literal = read(&source, dialect);
            let map = literal.source_map();
            assert!(literal.problems().iter().all(|it| source.get(it.range()).is_some()));
            assert!(source.get(map.range(0..literal.text().len())).is_some(), "{source:?}");
            let parts: Vec<Part> = literal.parts().collect();
            let count = parts.iter().filter(|it| matches!(it, Part::Interpolation(_))).count();
            assert_eq!(literal.fields().count(), count);
            let mut specs = literal.fields().filter_map(|it| it.spec()).flatten();
            assert!(specs.all(|part| part != Part::Text("")), "{source:?}");
            _ = literal.twin_with_gaps(Dialect::Quoted);
            if let Ok(moved) = literal.reindent("\t ").map(|it| it.to_string()) {
                let again = read(&moved, dialect);
                assert!(again.parts().eq(parts), "{source:?}");
                assert_eq!(again.reindent("\t ").unwrap().to_string(), moved, "{source:?}");
                moves += 1;
            }
        }
    }
    assert!(moves > 3000, "only {moves} literals moved");
}

#[test]
fn quoted_text_reads_back_and_a_dialect_with_escapes_holds_any() {
    use languages::*;
    let complete = [
        python(&["", "u"]),
        python(&["f"]),
        purescript(),
        swift(),
        java(),
        kotlin(),
        ruby(),
        ruby_heredoc(),
        elixir_heredoc(),
        coffeescript_block(),
        rust(),
        julia(),
        javascript(),
    ];
    for form in all() {
        let (holds_any, dialect) = (complete.contains(&form), form.dialect());
        for seed in 0..500 {
            let text = soup(&mut Rng::with_seed(seed));
            match quote(&text, dialect, Edition::Current, "  ") {
                Ok(source) => assert_eq!(read(&source, dialect).text(), text),
                Err(_) => assert!(!holds_any, "{text:?} in {:?}", dialect.examples()),
            }
        }
    }
}

#[test]
fn deep_and_long_literals_take_no_stack_and_no_square() {
    let (dialect, count) = (languages::python(&["f"]).dialect(), 50_000);
    let specs = format!("f'{}{}'", "{a:".repeat(count), "}".repeat(count));
    let nested = format!("{}a{}", "f'{".repeat(count), "}'".repeat(count));
    for source in [specs, nested, format!("f'{}'", "{a}\\n".repeat(count))] {
        let literal = read(&source, dialect);
        assert!(literal.is_valid() && literal.range().end == source.len());
    }
}
