//! The checks that GHC's parser makes beside its grammar, and the names that it leaves free.

use shiner::diagnostics::Fix;
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner_testing::{invariants, shined_words};

fn with(extensions: &str) -> Haskell {
    extensions.split(' ').fold(Haskell::new(), Haskell::extension)
}

fn fault(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../test-data/faults");
    std::fs::read_to_string(format!("{folder}/{name}.hs")).unwrap()
}

#[track_caller]
fn assert_clean(extensions: &str, source: &str) {
    assert_eq!(with(extensions).parse_grammar(source).diagnostics(), [], "{source}");
}

/// Asserts that `source` has one error, and that it is at the text `place`.
#[track_caller]
fn assert_refused(extensions: &str, source: &str, place: &str) {
    invariants::front_end(&with(extensions), source);
    let parse = with(extensions).parse_grammar(source);
    let found: Vec<_> =
        parse.diagnostics().iter().map(|it| (it.is_error(), &source[it.range()])).collect();
    assert_eq!(found, [(true, place)], "{source}");
}

#[test]
fn the_known_faults_get_ghcs_verdict() {
    for name in ["foreign-as-name", "cases-as-pattern", "unicode-operator"] {
        assert_clean("", &fault(&format!("valid/{name}")));
    }
    let invalid = [
        ("case-only-semicolon", ";"),
        ("default-sig-list", ","),
        ("family-as-tyvar", "family"),
        ("foreign-decl", "safe"),
        ("implicit-mixed-let", "side"),
        ("pattern-empty-where", "where"),
        ("proc-without-command", "f"),
        ("scc-space", "\"big sum\""),
        ("strategy-and-via", "via"),
        ("suffix-at", "@"),
    ];
    for (name, place) in invalid {
        assert_refused("", &fault(&format!("invalid/{name}")), place);
    }
}

#[test]
fn a_special_word_is_a_name_wherever_it_is_not_reserved() {
    let words = "as qualified hiding export ccall capi prim group stock anyclass via safe unsafe \
        forall family role cases pattern static rec mdo proc by using splice quote foreign";
    let uses = [
        "W, a :: Int\nW x y = W",
        "W export = x `W` y",
        "data T = T { W :: Int }",
        "f = \\W@(_ : _) -> W",
        "f = \\W (x : _) -> do\n  W",
        "f = \\W !x -> do\n  x",
        "foreign import ccall safe W :: Int",
        "{-# RULES \"a\" forall W. f W = W #-}",
    ];
    for word in words.split(' ') {
        for source in uses {
            assert_clean("Haskell98", &source.replace('W', word));
        }
    }
    assert_clean("NoForeignFunctionInterface", "foreign = 1");
    assert_refused("Haskell98 ForeignFunctionInterface", "f = foreign", "foreign");
    let lambda = Haskell::new().shine("f = \\cases (x : _) -> cases");
    assert_eq!(shined_words(&lambda), "{ f = \\ cases ( x : _ ) -> cases }");
}

#[test]
fn a_symbol_is_an_operator_unless_its_extension_is_named() {
    let uses =
        ["a S b = (S) (S 1) (1 S)", "infixr 1 S", "data T a = a S b => A", "type a S b = a S b"];
    for symbol in "→ ← ∷ ⇒ ∀ ★ ⊸ ⤙ ‿ – § ˄".split(' ') {
        for source in uses {
            assert_clean("", &source.replace('S', symbol));
            assert_clean("NoUnicodeSyntax", &source.replace('S', symbol));
        }
    }
    assert_clean("", "f ∷ ∀ a. C a ⇒ a → a\nf = do a ← b; c");
    assert_refused("UnicodeSyntax", "f = a ⇒ b", "⇒");
    assert_refused("", "a ⇒ b = a ⇒ b\nf = ,", ",");
    assert_clean("", "f :: a %b\ng :: Int");
    assert_refused("LinearTypes", "f :: (a %b)", ")");
    // A combining mark may continue a name only if it takes up no space.
    assert_clean("", "x\u{301} = xʰ₁");
    assert!(Haskell::new().parse_grammar("x\u{93E} = 1").has_errors());
}

const EXTENSIONS: &str = "Arrows ImplicitParams MagicHash PatternSynonyms";

#[test]
fn what_a_check_refuses_is_one_error_in_its_place() {
    let table = [
        ("f = \\case { ; }", ";"),
        ("f :: role -> a", "role"),
        ("class C a b | a -> family", "family"),
        ("data T forall = A", "forall"),
        ("f pattern = 1", "pattern"),
        ("data T = T { pattern :: P }", "pattern"),
        ("foreign import ccall \"a b c\" f :: T", "\"a b c\""),
        ("foreign import ccall \"m.h value PI\" f :: T", "\"m.h value PI\""),
        ("foreign import ccall \"m.h sin()\" f :: T", "\"m.h sin()\""),
        ("f = 1 where { a = 1; ?b = 2; ?c = 3 }", "?b"),
        ("?a = 1", "?a"),
        ("f = let ?a | b = 1 in 2", "|"),
        ("pattern P x <- [x] where Q x = [x]", "Q"),
        ("pattern P x <- [x] where { P x = g x; g x = [x] }", "g"),
        ("pattern P {x} <- [x] where P {x} = [x]", "P"),
        ("pattern x + y = (x, y)", "+"),
        ("pattern P _ = 1", "_"),
        ("f = proc x -> do { y <- a; g -< y }", "a"),
        ("f = proc x -> do\n  y = a -< x\n  g -< y", "="),
        ("f = proc x -> if a then f -< x else g", "g"),
        ("f = proc x -> (f -< x) <+> g", "g"),
        ("f = proc x -> case x of A -> let y = 1 in z", "z"),
        ("f = proc x -> (| f (g -< x) h |)", "h"),
        ("f = proc x -> f -< x <+> g -<< x", "-<<"),
        ("f = do a -< b", "-<"),
        ("{-# SCC f \"a b\" #-}", "\"a b\""),
        ("f = {-# SCC #-} b", "#-}"),
        ("f = a * {-# SCC x #-} b + c", "{-# SCC"),
        ("{-# INLINE [~] f #-}", "]"),
        ("deriving stock via X instance Eq T", "via"),
        ("data Person { name :: String }", "{"),
        ("newtype T = A Int | B Int", "|"),
        ("f :: forall {a} -> a", "{"),
        ("type A, B :: Type", ","),
        ("type role t nominal", "t"),
        ("type M.T :: Type", "M.T"),
        ("data T = A { M.x :: Int }", "M.x"),
        ("data T where M.A :: T", "M.A"),
        ("a, M.b :: Int", "M.b"),
        ("infixl 5 `M.f`", "M.f"),
        ("f = (a b) {..}", ".."),
        ("f \"a\"# = 1", "#"),
        ("import M (T(.., A))", ".."),
        ("module M (_) where", "_"),
        ("module M ((+)(..)) where", "("),
    ];
    for (source, place) in table {
        assert_refused(EXTENSIONS, source, place);
    }
}

#[test]
fn what_is_near_a_check_is_clean() {
    let table = [
        "f = (case a of {}, case a of { ; A -> 1 })",
        "foreign import ccall \"static stdlib.h & free\" f :: T",
        "foreign import capi \"math.h value M_PI\" f :: T",
        "foreign import javascript \"$1 + $2 + 1\" f :: T",
        "foreign export ccall safe :: T",
        "f = do { let { ?a = 1; ?b = 2 }; c } where ?c = 2",
        "pattern x :+ y <- [x] where { (:+) x y = [x]; A x :+ y = [] }",
        "pattern P x y <- [x] where x `P` y | a = [x] where a = 1",
        "f = proc x -> do { let { a = 1 }; rec { b <- f -< a }; (\\y -> g -< y) (h b) }",
        "f = proc x -> case g x of A (h -> y) | b <- c, d -> f -< x where e = 1",
        "f = proc x -> if g x then (f -< x) `h` \\y -> y >- i else (| j (k -< x) |) l",
        "f = proc x -> case x of\n    A -> f\n    B -> g\n  -<< x",
        "f = proc x -> (proc y -> g -< y) -< x",
        "f = {-# SCC x #-} a + b + {-# SCC \"y\" #-} c d",
        "{-# RULES \"a\" [~] f = g #-}",
        "f = (:+) {..}",
        "module M (T(.., A), (:+)(..), type (+)(..), M.T(A)) where",
    ];
    for source in table {
        assert_clean(EXTENSIONS, source);
    }
}

#[test]
fn a_fix_cures_its_error() {
    let table = [
        ("f a@  (B c) = a", "f a@(B c) = a"),
        ("f = {-# SCC \"a b\" #-} c", "f = {-# SCC \"a_b\" #-} c"),
        ("pattern P <- A where {}", "pattern P <- A "),
    ];
    for (source, cured) in table {
        let parse = with(EXTENSIONS).parse_grammar(source);
        assert_eq!(Fix::apply(parse.diagnostics()[0].fix(), source), cured);
        assert_clean(EXTENSIONS, cured);
    }
}
