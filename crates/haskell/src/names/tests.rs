//! In these sources, a superscript digit follows a name. Names with one digit must have one binding,
//! which no unmarked name has, and a name with `⁰` must have none.

use std::collections::BTreeMap;
use std::sync::Arc;

use shiner_names::{Builder, FileId, FileNames, Resolver};
use shiner_syntax::Language;

use crate::Haskell;

const MARKS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The text without its marks, and the offset of the byte before each.
fn unmark(source: &str) -> (String, Vec<(usize, char)>) {
    let (mut text, mut marks) = (String::new(), Vec::new());
    for character in source.chars() {
        match MARKS.contains(character) {
            true => marks.push((text.len() - 1, character)),
            false => text.push(character),
        }
    }
    (text, marks)
}

fn names_of(text: &str) -> Arc<FileNames> {
    let extensions =
        "Arrows ParallelListComp PatternSynonyms QuasiQuotes RecursiveDo TemplateHaskell";
    let haskell = Haskell { is_boot: text.starts_with("-- boot"), ..Haskell::new() };
    let haskell = extensions.split(' ').fold(haskell, Haskell::extension);
    let haskell = haskell.literate(text.starts_with("Prose"));
    let (parse, mut names) = (haskell.parse_grammar(text), Builder::new(text));
    super::walk(&haskell, &parse, &mut names);
    if parse.has_errors() {
        names.incomplete();
    }
    Arc::new(names.finish())
}

#[track_caller]
fn check_files(sources: &[&str]) {
    let unmarked: Vec<_> = sources.iter().map(|source| unmark(source)).collect();
    let files: Vec<_> = unmarked.iter().map(|(text, _)| names_of(text)).collect();
    let mut groups: BTreeMap<char, Vec<(FileId, usize)>> = BTreeMap::new();
    for (file, (_, marks)) in unmarked.iter().enumerate() {
        marks
            .iter()
            .for_each(|&(at, mark)| groups.entry(mark).or_default().push((FileId(file), at)));
    }
    let mut resolver = Resolver::new(&files);
    for (mark, places) in groups {
        let mut binding_at =
            |&(file, at): &(FileId, usize)| resolver.occurrence_at(file, at)?.binding().cloned();
        if mark == '⁰' {
            assert_eq!(places.iter().find_map(binding_at), None, "{sources:?}");
            continue;
        }
        let binding = binding_at(&places[0]).unwrap_or_else(|| panic!("no {mark} in {sources:?}"));
        let mut found = Vec::new();
        for file in (0..files.len()).map(FileId) {
            let uses =
                resolver.occurrences(file).into_iter().filter(|it| it.binding() == Some(&binding));
            found.extend(uses.map(|it| (file, it.range().end - 1)));
        }
        found.dedup();
        assert_eq!(found, places, "{mark} in {sources:?}");
    }
}

#[track_caller]
fn check(source: &str) {
    check_files(&[source]);
}

/// Renames the name with the mark `¹` to `new`, and proves it.
fn rename(source: &str, new: &str) -> Result<String, String> {
    let (mut text, marks) = unmark(source);
    let files = vec![names_of(&text)];
    let mut resolver = Resolver::new(&files);
    let occurrence = resolver.occurrence_at(FileId(0), marks[0].0).unwrap();
    let rename = resolver.rename(occurrence.binding().unwrap(), new, &[FileId(0)]);
    let rename = rename.map_err(|refusal| refusal.to_string())?;
    for (range, replacement) in rename.edits().flat_map(|(_, edits)| edits.iter().rev()) {
        text.replace_range(range.clone(), replacement);
    }
    resolver.verify(&rename, &vec![names_of(&text)]).map_err(|refusal| refusal.to_string())?;
    Ok(text)
}

#[track_caller]
fn refuses(source: &str, new: &str, reason: &str) {
    let refusal = rename(source, new).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn functions_and_operators() {
    check("f¹, g² :: a\nf¹ 0 = g²\nf¹ x³ = x³ `f¹` map⁰\ng² = Main.f¹\n{-# INLINE f¹ #-}");
    check("infixl 5 <+>¹\n(<+>¹) :: a\na² <+>¹ b³ = (<+>¹ a²) (b³ Main.<+>¹ 1)");
    check("(f² .:¹ g³) x⁴ = f² (g³ x⁴)\nh = (.:¹)");
    check("(a¹, b²) = (b², a¹)\nc³ :: Int = c³\nforeign import ccall \"sin\" s⁴ :: T\nd = s⁴");
}

#[test]
fn local_binders() {
    check("x¹ = 1\nf x² | Just x³ <- x², x³ = x³\n    | y⁴ = x²\n  where y⁴ = x²");
    check("f = \\x¹ y²@(~z³) -> case x¹ of { x⁴ -> x⁴ w⁵ where { w⁵ = y² }; _ -> z³ x¹ }");
    check("f x¹ = let x² :: a\n          x² = y³\n          (y³, _) = x²\n       in x²");
    check("f x¹ = do\n  x² <- x¹\n  let x³ = x³\n  x⁴ <- x³\n  x⁴");
    check(
        "f x¹ = mdo { y² <- z³ x¹; z³ <- y²; z³ }\ng = do { a⁰; rec { a⁴ <- b⁵; b⁵ <- a⁴ }; a⁴ }",
    );
    check("f x¹ = [x³ y⁴ | x² <- x¹, x³ <- x², let y⁴ = x³]");
    check("f x¹ = [x² y³ | x² <- x¹ | y³ <- x¹]");
    check("g¹ = 1\nf k² (g¹ k² -> g³) = g³");
    check("f g¹ = proc g² -> do { y³ <- g¹ -< g²; g² -<< y³ }");
    check("{-# RULES \"r\" forall t³. forall x¹ (y² :: t³). f⁴ x¹ = y² #-}\nf⁴ = 1");
}

#[test]
fn a_long_chain_binds_as_nested_lambdas_do() {
    check(&format!(
        "f = \\a¹ -> {}\\a² -> a² >>= \\_ -> a²",
        "a¹ >>= \\_ -> let b = b in ".repeat(200)
    ));
}

#[test]
fn types_constructors_and_type_variables() {
    check("data T¹ a² = T³ a² | forall b⁴. b⁴ :+⁵ T¹ a²\nf :: T¹ a⁰\nf (T³ _) = 1 :+⁵ T³");
    check("type G¹ :: k\ndata G¹ a² where { A³, B⁴ :: forall a⁵. a⁵ -> G¹ a⁵ }\ntype role G¹ _");
    check("f :: forall a¹. a¹ -> b⁰\nf x = g @a¹ where { g :: forall a². a² -> a²; g = x }");
    check("data N = Z¹ | N :>² N\ntype T = 'Z¹ ':>² Z⁰\ntype family F³ a⁴ where F³ a⁰ = F³ a⁰");
    check("type data K = A¹\nf :: A¹\nf = A⁰");
}

#[test]
fn classes_and_instances() {
    let class = "module C where\nclass C¹ a² where\n  type F³ a² b⁴\n  data D⁵ a²\n  m⁶ :: a²\n  \
                 default m⁶ :: a²\n  m⁶ = m⁶\n  {-# MINIMAL m⁶ #-}";
    let instance = "module I (C.D⁵(..)) where\nimport qualified C\n\
                    instance Eq a => C.C¹ [a] where\n  type F³ [a] b = a\n  data D⁵ [a] = K⁷\n  \
                    m⁶ :: a\n  m⁶ = m⁸\n  {-# INLINE m⁶ #-}\nm⁸ = 1\ninstance Show T where m⁰ = 1";
    check_files(&[class, instance, "import I\nimport C (C¹(F³))\nx :: F³\nx = K⁷"]);
}

#[test]
fn fields_puns_and_wildcards() {
    let data = "data T = A { a¹, b² :: Int } | B { a¹ :: Int }\n";
    check(&format!("{data}f a³ = A {{ a¹ = a³ }} {{ b² = 1 }}\ng B {{ a¹ = x }} = b² x"));
    check(&format!(
        "{data}f b³ B {{..}} = a¹ + b³\ng b⁴ = do {{ b⁴; A {{..}} <- x; b²; b⁵ <- x; b⁵ }}"
    ));
    check(
        "{-# LANGUAGE DuplicateRecordFields #-}\ndata T = T { a¹ :: Int }\ndata U = U { a² :: Int }\nf T { a¹ = x } = U { a² = a⁰ x }",
    );
    check("g¹ = 1\ndata T = K²\nf Outside {..} = g⁰ K²\nh = g¹");
    check("{-# LANGUAGE OverloadedRecordDot #-}\ndata T = T { a¹ :: Int }\nf r² = r².a⁰");
    check("{-# LANGUAGE NoFieldSelectors #-}\ndata T = T { a¹ :: Int }\na² = T { a¹ = 1 }");
}

#[test]
fn pattern_synonyms() {
    let library = "module L (T(.., P¹), pattern (:>²)) where\ndata T = T\npattern P¹ :: T\n\
                   pattern P¹ a³ <- Just a³ where P¹ a⁴ = a⁴\npattern x⁵ :>² y = (x⁵, y)";
    check_files(&[library, "import L (T(..), pattern (:>²))\nf (P¹ _) = 1 :>² 2"]);
}

#[test]
fn imports_and_exports() {
    let library = "module A.L (T¹(..), f², U³(U⁴)) where\ndata T¹ = T⁵ { x⁶ :: U³ }\ndata U³ = U⁴ | V⁷\nf² = g⁸\ng⁸ = V⁷";
    for user in [
        "import A.L\ny = f² T⁵ x⁶ U⁴ V⁰ g⁰ A.L.f²",
        "import A.L (T¹(..))\ny = f⁰ T⁵ x⁶ U⁰",
        "import A.L hiding (f²)\ny = f⁰ T⁵",
        "import qualified A.L as L\ny = f⁰ L.f² A.L.f⁰ L.T⁵ { L.x⁶ = 1 }",
        "import A.L qualified\ny :: A.L.T¹\ny = A.L.T⁵ { x⁶ = 1 }",
    ] {
        check_files(&[library, user]);
    }
    let again = "module R (module X, module R, Q.f²) where\nimport A.L as X (T¹(..))\nimport qualified A.L as Q\nr⁹ = 1";
    check_files(&[library, again, "import R\ny = T⁵ f² r⁹ U⁰"]);
    check_files(&["module L where\ndata T = K¹", "import L hiding (K¹)\ny = K⁰"]);
    check_files(&["module Prelude where\nid¹ = 1", "y = id¹", "import Prelude ()\ny = id⁰"]);
}

#[test]
fn boot_literate_and_preprocessed_files() {
    let real = "module A where\nimport B\ndata T¹ = T\nf² = 1";
    let boot = "-- boot\nmodule A where\ndata T¹\nf² :: T¹";
    check_files(&[real, boot, "module B where\nimport {-# SOURCE #-} A\ng = f²"]);
    let headers =
        "{-# LANGUAGE CPP #-}\n#if A\nmodule A () where\n#else\nmodule A where\n#endif\nf¹ = 1";
    check_files(&[headers, "import A\ng = f¹"]);
    check("Prose f\n\n> f¹ x² =\n>   f¹ x²\n");
    check("{-# LANGUAGE CPP #-}\n#if A\nf¹ = 1\n#else\nf¹ = 2\n#endif\ng = f¹\n");
}

#[test]
fn a_file_with_errors_still_has_names() {
    check("f¹ x² = (x² +\ng = f¹\ndata = \nh = f¹");
    let sample = "module M (T(..)) where\nimport A (b)\nclass C a where { m :: a }\n\
                  data T a = T { x :: a }\nf T{..} = do { (g -> y) <- [z | z <- x]; $(y) }";
    for end in 0..=sample.len() {
        for text in [&sample[..end], &sample[end..]] {
            let occurrences = Resolver::new(&vec![names_of(text)]).occurrences(FileId(0));
            assert!(occurrences.iter().all(|it| it.range().end <= text.len()));
        }
    }
}

#[test]
fn a_rename_writes_out_puns_and_follows_wildcards() {
    let data = "data T = T { a :: Int }\n";
    let renamed = rename(&format!("{data}f T {{ a¹ }} = T {{ a }}"), "b");
    assert_eq!(renamed.unwrap(), format!("{data}f T {{ a = b }} = T {{ a = b }}"));
    let renamed = rename("data T = T { a¹ :: Int }\nf T { a } = a\ng T {..} = a", "b");
    assert_eq!(renamed.unwrap(), "data T = T { b :: Int }\nf T { b = a } = a\ng T {..} = b");
    let renamed = rename("module M (T(T)) where\ninfixl 1 `T`\ndata U = T¹ Int Int", "V");
    assert_eq!(renamed.unwrap(), "module M (T(V)) where\ninfixl 1 `V`\ndata U = V Int Int");
}

#[test]
fn a_rename_that_might_miss_a_use_is_refused() {
    refuses("data T = T { a :: Int }\nf a¹ = T {..}", "b", "wildcard");
    refuses("data T = T { _a¹ :: Int }\nmakeLenses ''T", "_b", "this splice may make");
    refuses("f¹ = 1\ng = [text|${f}|]", "h", "cannot be known");
    refuses("f¹ = 1\ng = varE (mkName \"f\")", "h", "cannot be known");
    refuses("{-# LANGUAGE CPP #-}\n#define F f\nf¹ = 1\n", "h", "cannot be known");
    refuses(
        "{-# LANGUAGE OverloadedRecordDot #-}\ndata T = T { a¹ :: T }\nf r = r.a",
        "b",
        "may or may not",
    );
    refuses("{-# LANGUAGE DataKinds #-}\ndata N = Z¹\nf :: P Z", "Y", "may or may not");
    refuses("foreign import ccall sin¹ :: T", "sine", "cannot be known");
    refuses("main¹ = 1", "start", "a program starts there");
    refuses("f¹ = f", "map", "also imported from `Prelude`");
    refuses("import Data.List (sort)\nf¹ = f", "sort", "also imported from `Data.List`");
    assert!(rename("import Prelude hiding (map)\nf¹ = f", "map").is_ok());
    assert!(rename("f x¹ = x", "map").is_ok());
    refuses("f x¹ y = y", "y", "already defined");
    refuses("f x¹ = \\y -> x", "y", "capture");
}

#[test]
fn a_long_block_and_deep_nesting_cost_no_stack() {
    let statements = "  x <- f x\n".repeat(20_000);
    let nested = format!("{}x{}", "(\\x -> ".repeat(5_000), ")".repeat(5_000));
    for body in [format!("do\n{statements}  x"), nested] {
        let files = vec![names_of(&format!("f x = {body}"))];
        let occurrences = Resolver::new(&files).occurrences(FileId(0));
        assert!(occurrences.len() > 100 && occurrences.iter().all(|it| it.binding().is_some()));
    }
}

#[test]
fn a_name_that_only_some_builds_define_is_not_renamed() {
    let cpp = |body: &str| format!("{{-# LANGUAGE CPP #-}}\n{body}");
    for body in [
        "#ifdef OLD\nsortOn¹ f = id\n#endif\ny = sortOn negate",
        "f x¹ = do\n  a\n#ifdef X\n  x <- b\n#endif\n  x",
        "f = do\n  a\n#if X\n  let x¹ = 1\n#else\n  let x = 2\n#endif\n  x",
        "x¹ = 1\nf = x\n#ifdef X\n  where x = 2\n#endif\n",
    ] {
        refuses(&cpp(body), "z", "cannot be known");
    }
    for body in [
        "#if A\nf¹ = 1\n#elif B\nf = 2\n#else\nf = 3\n#endif\ng = f",
        "f¹ :: T\n#if A\nf = 1\n#endif\n#if !A\nf = 2\n#endif\ng = f",
        "#if A\nf¹ = 1\ng = f\n#endif\n",
        "#if A\ng f¹ = f\n#endif\n",
    ] {
        let expected = cpp(&body.replace("f¹", "z").replace("f =", "z =").replace("= f", "= z"));
        assert_eq!(rename(&cpp(body), "z"), Ok(expected));
    }
}

#[test]
fn a_clash_that_no_use_shows_is_refused() {
    let data = "data C = C { x :: Int }\n";
    refuses(&format!("{data}f C {{..}} y¹ = 1"), "x", "a second time");
    refuses(&format!("{data}f = do {{ (C {{..}}, y¹) <- e; e }}"), "x", "a second time");
    refuses("data C = C { x¹ :: Int }\nf C {..} y = 1", "y", "a second time");
    refuses("data P = P { x¹ :: Int }\ndata Q = Q { y :: Int }", "y", "already defined");
    refuses("f x¹ (id -> y) = y", "y", "already defined");
    refuses("f a¹ = [c | a <- [1] | b <- [2], c <- [a]]", "z", "cannot be known");
    refuses("pattern P {a¹} = Just a", "b", "both a field and a variable");
    refuses("infixr 5 :+\ndata a :+ b = a :+¹ b", ":*", "names two things");
    refuses("a <+>¹ b = a", ":+", "not a name of the same kind");
    check("{-# LANGUAGE TransformListComp #-}\nf x¹ = [x² | x² <- [1], then take x¹ by x²]");
}

#[test]
fn wildcards_and_bundles_follow_the_imports() {
    let library = "module B where\ndata C = C { x¹, z² :: Int }\npattern P³ = 1";
    check_files(&[library, "import B (C(C, z²))\nx⁴ = 1\nf C {..} = x⁴ z²"]);
    let facade = "module F (C(.., P³)) where\nimport B";
    check_files(&[library, facade, "import F (C(..))\ny = P³"]);
}
