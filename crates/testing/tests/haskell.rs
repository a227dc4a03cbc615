//! Haskell's tokens and layout. GHC judges real code through `cargo xtask conformance haskell`.

use shiner::haskell::{Haskell, HaskellKind};
use shiner::prelude::*;
use shiner_testing::shined_words;

fn with(extensions: &str) -> Haskell {
    extensions.split(' ').fold(Haskell::new(), Haskell::extension)
}

#[test]
fn tokens_depend_on_extensions() {
    let table = [
        (
            "",
            "A.B.c A.B.+ A..b f.g x' 'x' '\\'' '\"' '[a] ''T",
            "A.B.c A.B.+ A.. b f . g x' 'x' '\\'' '\"' ' [ a ] ' ' T",
        ),
        ("", "a --> b --| c -- d", "a --> b --| c"),
        ("", "a {- {- -} --} b {--} {-}-} c", "a b c"),
        (
            "",
            "1_000 0xFF 0b1 0o7 1.5e-3 0x1.8p1 1..2 1e",
            "1_000 0xFF 0b1 0o7 1.5e-3 0x1.8p1 1 .. 2 1 e",
        ),
        ("", "αβ→Γ.δ₁ x∘y नमन", "αβ → Γ.δ₁ x ∘ y नमन"),
        ("", "x# (#) [e|e<-s] \"\"\"a\"\"\"", "x # ( # ) [ e | e <- s ] \"\" \"a\" \"\""),
        ("MagicHash", "x## 1## 'a'# case# 2#Int8", "x## 1## 'a'# case# 2#Int8"),
        ("MagicHash UnboxedTuples", "(# a, (\"b\"#) #)", "(# a , ( \"b\" # ) #)"),
        ("QuasiQuotes", "[Q.sql| \"{- |] [x | y]", "[Q.sql| \"{- |] [ x | y ]"),
        ("TemplateHaskell QuasiQuotes", "[e| a |] [|| b ||] ⟦c⟧", "[e| a |] [|| b ||] ⟦ c ⟧"),
        ("Arrows ImplicitParams OverloadedLabels", "(| ?a #b |) (||)", "(| ?a #b |) ( || )"),
        ("", "#!/bin/runghc\n#define A \\\n  B\n{-# FOO #-} {-# inline a #-}", "{-# inline a #-}"),
    ];
    for (extensions, source, expected) in table {
        let tokens = with(extensions).lex(source);
        let texts: Vec<&str> =
            tokens.iter().filter(|it| !tokens.is_trivia(it.kind())).map(|it| it.text()).collect();
        assert_eq!((texts.join(" ").as_str(), tokens.diagnostics()), (expected, &[][..]));
    }
}

#[test]
fn header_pragmas_come_after_flags() {
    let has_mdo = |haskell: Haskell, header: &str| {
        haskell.lex(&format!("{header}\nmdo")).kinds().contains(&HaskellKind::DoKw)
    };
    assert!(has_mdo(with(""), "\u{FEFF}-- c\n{-#language GADTs -- RecursiveDo?\n ,RecursiveDo#-}"));
    assert!(has_mdo(with(""), "{-# OPTIONS_GHC -Wall -XRecursiveDo #-}"));
    assert!(!has_mdo(with("RecursiveDo"), "{-# LANGUAGE NoRecursiveDo #-}"));
    assert!(!has_mdo(with(""), "x\n{-# LANGUAGE RecursiveDo #-}"));
}

#[test]
fn blocks_end_where_ghc_ends_them() {
    let table = [
        ("f = M.do a\n         b", "f = M.do { a ; b }"),
        ("f = mdo rec a\n            b\n        c", "f = mdo { rec { a ; b } ; c }"),
        (
            "f = (\\case A -> 1, \\cases a b -> 2, \\cases -> 3)",
            "f = ( \\ case { A -> 1 } , \\ cases { a b -> 2 } , \\ cases -> 3 )",
        ),
        ("f = if | a -> do b\n       | c, d -> e", "f = if { | a -> do { b } | c , d -> e }"),
        ("f = [d| a = 1\n        b = 2 |]", "f = [d| { a = 1 ; b = 2 } |]"),
        ("f = do\n  if a\n  then b\n  else c", "f = do { if a ; then b ; else c }"),
        (
            "f = if do a then case b of C -> d else e",
            "f = if do { a } then case b of { C -> d } else e",
        ),
        ("f = case do a of B -> c", "f = case do { a } of { B -> c }"),
        ("f = do\n  a\n  <|> b", "f = do { a ; } <|> b"),
        ("f = do\n  a\n  `g` b", "f = do { a ; } ` g ` b"),
        ("f = do\n  a\n  !b <- c\n  -1 <- d", "f = do { a ; ! b <- c ; - 1 <- d }"),
        ("f | a = do b | c = d", "f | a = do { b } | c = d"),
        ("f | let a = 1, let b = 2 = c", "f | let { a = 1 } , let { b = 2 } = c"),
        (
            "f = case a of B | let c = \\d -> d -> e",
            "f = case a of { B | let { c = \\ d -> d } -> e }",
        ),
        ("f = [case a of B -> c | d <- e]", "f = [ case a of { B -> c } | d <- e ]"),
        (
            "f = [a | let b, c :: D -> E; b = c, g]",
            "f = [ a | let { b , c :: D -> E ; b = c } , g ]",
        ),
        ("f = [do a .. b]", "f = [ do { a } .. b ]"),
        ("f = R { a = do b, c = let in d }", "f = R { a = do { b } , c = let { } in d }"),
        ("f = let a = do let b = 1 in b in a", "f = let { a = do { let { b = 1 } in b } } in a"),
        ("f = case a of B -> do c where c = d", "f = case a of { B -> do { c } where { c = d } }"),
        ("f = case a of\n  B -> c\n  where c = d", "f = case a of { B -> c ; } where { c = d }"),
        ("data T where\n  A, B :: T\n  deriving Eq", "data T where { A , B :: T ; } deriving Eq"),
        (
            "class C a b | a -> b, b -> a where data D = E | F",
            "class C a b | a -> b , b -> a where { data D = E | F }",
        ),
        ("type family F a where F a = a -> a", "type family F a where { F a = a -> a }"),
        (
            "{-# RULES\n\"a\" f = do g\n\"b\" h = do i #-}",
            "{-# RULES ; \"a\" f = do { g } ; \"b\" h = do { i } #-}",
        ),
        ("f = do { if | a -> b | c -> d; e }", "f = do { if { | a -> b | c -> d } ; e }"),
        ("f = \\cases | a -> 1\n           | b -> 2", "f = \\ cases { | a -> 1 ; | b -> 2 }"),
        ("f = \\cases\n  @t a -> 1\n  b -> 2", "f = \\ cases { @ t a -> 1 ; b -> 2 }"),
        ("f = do\n  {-# HLINT x #-} a\n  b", "f = do { {-# HLINT x #-} a ; b }"),
        ("f = do\n  a\n  $b\n  #c", "f = do { a ; $ b ; } # c"),
        ("#if 0\nit's \"broken (\n#else\nf = (\n#endif\n  )", "f = ( )"),
        ("{-# LANGUAGE CPP #-}\n/* it's C :) */\nf = 1 /**/", "f = 1"),
        ("f = a {-\n-} b\n{- c -}  d", "f = a b d"),
        ("f = R\n#if A\n  { a = 1\n#else\n  { a = 2\n#endif\n  }", "f = R { a = 1 }"),
        ("#if A\nf = 1\n#else\nf = 2\n#endif", "f = 1 ; f = 2"),
    ];
    for (source, expected) in table {
        let shined = with("RecursiveDo TemplateHaskell").shine(source);
        assert_eq!(
            (shined_words(&shined), shined.diagnostics()),
            (format!("{{ {expected} }}"), &[][..])
        );
    }
}

#[test]
fn a_do_block_need_not_be_deeper_in_haskell_98() {
    let source = "f = do\n  a $ do\n  b";
    assert_eq!(shined_words(&with("").shine(source)), "{ f = do { a $ do { } ; b } }");
    for extension in ["NondecreasingIndentation", "Haskell98"] {
        assert_eq!(shined_words(&with(extension).shine(source)), "{ f = do { a $ do { b } } }");
    }
}

#[test]
fn printed_braces_begin_no_comment() {
    assert_eq!(
        with("").shine("#!x\nf = case a of-1 -> b").to_string(),
        "#!x\n{ f = case a of { -1 -> b } }"
    );
}

#[test]
fn desugaring_removes_the_pragma_and_keeps_the_lines() {
    let desugar = |source: &str| Haskell::new().desugar(&Haskell::new().shine(source));
    assert_eq!(
        desugar("{-# LANGUAGE MultilineStrings #-}\na = \"\"\"\n  x\n  \"\"\""),
        "\na = \"\\\n \\x\\\n   \\\""
    );
    assert_eq!(
        desugar("{-# LANGUAGE GADTs\n, MultilineStrings\n#-}"),
        "{-# LANGUAGE GADTs\n  \n#-}"
    );
    assert_eq!(
        desugar("{-# LANGUAGE MultilineStrings, CPP #-}\na = \"\"\"\n  x\n  \"\"\""),
        "{-# LANGUAGE                   CPP #-}\na = \"x\"{-\n\n   -}"
    );
}

#[test]
fn each_layout_mistake_is_one_error() {
    let table = [
        ("f = do\n  x <- a\n   y <- b\n  c", "E0402"),
        ("f = do\n    a\n  b <- c\n    d", "E0402"),
        ("f = case x of\n  A -> 1\n    B -> 2", "E0402"),
        ("f = case x of\n    A -> 1\n  B -> 2", "E0402"),
        ("f = if a then b\ng = 1", "E0303"),
        ("f = case a\ng = 1", "E0303"),
    ];
    for (source, code) in table {
        let shined = Haskell::new().shine(source);
        assert_eq!(
            shined.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(),
            [code],
            "{source:?}"
        );
    }
}

#[test]
fn the_pragma_stays_while_a_skipped_branch_needs_it() {
    let source = "{-# LANGUAGE MultilineStrings #-}\n#if 0\na = \"\"\"b\"\"\"\n#endif\n";
    assert_eq!(Haskell::new().desugar(&Haskell::new().shine(source)), source);
}
