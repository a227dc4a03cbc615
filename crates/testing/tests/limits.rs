//! Hostile input, on a 2 MB stack. These tests matter most in a debug build.

use shiner::dhall::Dhall;
use shiner::epigram::{Epigram, EpigramKind, Outline};
use shiner::format::{Options, format, format_literals};
use shiner::haskell::Haskell;
use shiner::lexer::{MAX_NESTING, MAX_SOURCE_BYTES};
use shiner::prelude::*;
use shiner::silt::{Silt, SiltKind};
use shiner::syntax::MAX_TREE_DEPTH;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// The codes of `source`, once its tree has been printed and dropped.
fn codes(language: &impl Language, source: &str) -> Vec<&'static str> {
    let parse = language.parse(source);
    assert_eq!(parse.root().to_string(), source);
    assert!(parse.debug_tree().len() > source.len());
    parse.diagnostics().iter().map(|it| it.code()).collect()
}

fn assert_nests_up_to_the_limit(language: &impl Language, start: &str, open: &str, close: &str) {
    let nested = |depth: usize| format!("{start}{}x{}", open.repeat(depth), close.repeat(depth));
    assert_eq!(codes(language, &nested(MAX_NESTING - 2)), [""; 0], "{open}");
    assert_eq!(codes(language, &nested(4 * MAX_NESTING)), ["E0003"], "{open}");
}

#[test]
fn silt_nests_up_to_the_limit() {
    on_a_small_stack(|| {
        let forms = [
            ("(", ")"),
            ("f (a -> ", ")"),
            ("f {a : ", "} -> b"),
            ("\\ a -> ", ""),
            ("let a = b in ", ""),
            ("f let a = ", " in b -> c"),
            ("y where a = ", ""),
            ("\"${f ", " -> a}\""),
            ("record { a = ", " }"),
            ("forall (a : ", ") -> b"),
        ];
        for (open, close) in forms {
            assert_nests_up_to_the_limit(&Silt::new(), "module M where\na = ", open, close);
        }
        let deepest = format!("module M where\na = {}x{}", "(".repeat(498), ")".repeat(498));
        assert!(format(&Silt::new(), &deepest, &Options::new()).text().is_some());
        assert_eq!(codes(&Silt::new(), &"module M\n".repeat(2000)).last(), Some(&"E0003"));
    });
}

#[test]
fn the_other_languages_nest_up_to_the_limit() {
    on_a_small_stack(|| {
        assert_nests_up_to_the_limit(&Epigram::new(), "", "f (", ")");
        assert_nests_up_to_the_limit(&Epigram::new(), "", "let ", "");
        assert_nests_up_to_the_limit(&Dhall::new(), "", "\"${", "}\"");
        assert_nests_up_to_the_limit(&Dhall::new(), "", "[", "]");
        for (open, close) in
            [("do ", ""), ("(do ", ")"), ("let a = ", " in b"), ("if ", " then a else b")]
        {
            assert_nests_up_to_the_limit(&Haskell::new(), "f = ", open, close);
        }
    });
}

#[test]
fn long_chains_and_long_tokens_are_not_nesting() {
    on_a_small_stack(|| {
        let (long, comment) = ("é".repeat(50_000), "{- ".repeat(20_000) + &"-}".repeat(20_000));
        for body in [
            "a -> ".repeat(20_000),
            "f ".repeat(20_000),
            long.clone(),
            format!("\"{}\"", "\\n".repeat(50_000)),
        ] {
            assert_eq!(
                codes(&Silt::new(), &format!("module M where\na = {body} b -- {long}")),
                [""; 0]
            );
        }
        assert_eq!(
            codes(
                &Haskell::new(),
                &format!("{comment} {long} = {} b", "if a then b else ".repeat(5000))
            ),
            [""; 0]
        );
        assert_eq!(codes(&Dhall::new(), &format!("{comment} /\"{long}\"")), [""; 0]);
    });
}

#[test]
fn a_chain_built_in_a_loop_meets_the_tree_limit() {
    on_a_small_stack(|| {
        for (length, expected) in [(MAX_TREE_DEPTH - 2, &[][..]), (20_000, &["E0003"])] {
            let source = "a ".repeat(length);
            let parse = Parser::run(Outline::new().shine(&source), |p| {
                let chain = p.start();
                while p.eat(EpigramKind::Word) {
                    p.finish(chain, EpigramKind::Item);
                }
            });
            assert_eq!(
                parse.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(),
                expected
            );
            assert_eq!(parse.root().to_string(), source);
            assert!(format!("{:#?}", parse.root()).len() > source.len());
        }
    });
}

#[test]
fn an_oversized_source_is_refused() {
    let source = String::from_utf8(vec![0; MAX_SOURCE_BYTES + 1]).unwrap();
    assert_eq!(Silt::new().parse(&source).diagnostics()[0].code(), "E0002");
}

#[test]
fn formatting_cannot_blow_a_file_up() {
    let far = format!(
        "module M where\nf = {}let {{ a = b;\n{} }} in a",
        "g ".repeat(5000),
        " c = d;\n".repeat(1000)
    );
    assert_eq!(format(&Silt::new(), &far, &Options::new()).diagnostics()[0].code(), "E0002");
    let far = format!("{}[ x, y, ''\n{}'' ]", " ".repeat(10_000), "a\n".repeat(5000));
    assert_eq!(format_literals(&Dhall::new(), &far, &Options::new()).text(), Some(far.as_str()));
}

#[test]
fn a_large_tree_outlives_its_parse() {
    on_a_small_stack(|| {
        // Tokens that differ only in their last byte, both shorter and longer than the tree caches.
        let line = |at: usize| format!("f = ({0}a {0}b)\n", "x".repeat(at % 30));
        let source = format!("module M where\n{}", (0..8000).map(line).collect::<String>());
        let parse = Silt::new().parse(&source);
        let (root, copy) = (parse.root(), parse.clone());
        drop(parse);
        assert_eq!(root.to_string(), source);
        let parentheses = root.descendants().filter(|it| it.kind() == SiltKind::ParenExpr);
        assert_eq!(parentheses.count(), 8000);
        drop(root);
        assert_eq!(copy.root().to_string(), source);
    });
}

#[test]
fn a_leaf_is_not_shared_with_itself_and_a_nul() {
    let source = format!("module M where\nf = a a\0 a\0\0 a{}", " ".repeat(100));
    assert_eq!(Silt::new().parse(&source).root().to_string(), source);
}
