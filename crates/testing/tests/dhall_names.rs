//! What Dhall's names mean. In each source, the name after `^` leads to the one after `*`.

use std::sync::Arc;

use shiner::dhall::{self, Dhall};
use shiner::names::{Builder, FileId, FileNames, Resolver, Scope};
use shiner::prelude::*;

const LIBRARY: &str =
    "let port = 80 in { port, Server = { Type = { host : Text }, default = {=} } }";

/// `source`, which may import itself as `./main` and the library as `./lib`.
fn project(source: &str) -> Vec<Arc<FileNames>> {
    let read = |(path, source)| {
        let mut names = Builder::new(source);
        names.module(Scope::FILE, path);
        dhall::names(&Dhall::new().parse_grammar(source), &mut names);
        Arc::new(names.finish())
    };
    [("./main", source), ("./lib", LIBRARY)].map(read).into()
}

/// The file and the offset of the definition of the name after `^`.
fn definition(marked: &str) -> Option<(usize, usize)> {
    let source = marked.replace('*', "");
    let files = project(&source.replace('^', ""));
    let occurrence = Resolver::new(&files).occurrence_at(FileId(0), source.find('^').unwrap())?;
    occurrence.binding().map(|it| (it.file().0, it.definitions().next().unwrap().start))
}

fn messages(source: &str) -> Vec<String> {
    assert!(!Dhall::new().parse_grammar(source).has_errors(), "{source}");
    let diagnostics = Resolver::new(&project(source)).check(FileId(0));
    diagnostics.iter().map(|it| it.message().to_owned()).collect()
}

/// The source once the name after `^` is `new_name`, or why it cannot be.
fn renamed(marked: &str, new_name: &str) -> String {
    let mut source = marked.replace('^', "");
    let files = project(&source);
    let mut resolver = Resolver::new(&files);
    let occurrence = resolver.occurrence_at(FileId(0), marked.find('^').unwrap()).unwrap();
    let proved = resolver.rename(occurrence.binding().unwrap(), new_name, &[]).and_then(|rename| {
        for (range, text) in rename.edits().flat_map(|(_, edits)| edits.iter().rev()) {
            source.replace_range(range.clone(), text);
        }
        resolver.verify(&rename, &project(&source))
    });
    proved.map_or_else(|refusal| refusal.to_string(), |()| source)
}

#[test]
fn local_names_lead_to_their_binders_and_fields() {
    for marked in [
        "let *x = 1 let x = ^x in x",
        "let x = 1 let *x = 2 in \"${^x}\"",
        "let *x = 1 in \\(x : Bool) -> ^x@1",
        "let *x = 1 let x = 2 let x = 3 in ^x @ 0x2",
        "\\(*T : Type) -> \\(T : ^T) -> T",
        "forall (*a : Type) -> ^a -> a",
        "\\(*_ : Type) -> Bool -> ^_@1",
        "let `*a b` = 1 in `^a b`",
        "let *a = 1 in { ^a }",
        "let r = { a = { *b = 1 } } in (r.a).^b",
        "{ a.*b = 1, a.c = 2 }.a.^b",
        "let a = { *b = 1 } in { a }.a.^b",
        "({ a = 1 } // { *a = 2 }).^a",
        "({ *a = 1 } /\\ { b = 2 }).^a",
        "({ *a = 1 } // { a = 2, b = 3 }.{ b }).^a",
        "({ a.b = 1 } with a.*c = 2).a.^c",
        "({ a.*b = 1 } with a.c = 2).a.^b",
        "let U = < *A | B : Bool > in U.^A",
        "\\(r : { *a : Bool }) -> r.^a",
        "\\(r : { a : Bool, b : Bool }) -> r.({ *a : Bool }).^a",
        "let *x = 1 in [ ^x, ",
    ] {
        let expected = marked.replace('^', "").find('*');
        assert_eq!(definition(marked), expected.map(|offset| (0, offset)), "{marked}");
    }
}

#[test]
fn fields_lead_through_local_imports() {
    for (marked, name) in [
        ("let lib = ./lib in lib.Server.^Type", "Type"),
        ("(missing ? ./\"lib\").^port", "port,"),
        ("((./lib) /\\ { other = 1 }).Server.^default", "default"),
        ("(./lib).Server::{ ^host = \"\" }", "host"),
        ("\\(server : (./lib).Server.Type) -> server.^host", "host"),
    ] {
        assert_eq!(definition(marked), Some((1, LIBRARY.find(name).unwrap())), "{marked}");
    }
}

#[test]
fn what_cannot_be_known_gets_no_answer_and_no_error() {
    for marked in [
        "(https://example.com/lib).^port",
        "(env:LIB ? ./lib).^port",
        "(./absent ? ./lib).^port",
        "(./lib as Location).^port",
        "(./main).^port",
        "\\(f : Bool -> {}) -> ({ a = 1 } // f True).^a",
        "({ a.b = 1 } /\\ { a.c = 2 }).a.^b",
        "{ a = { b.c = 1 }, a = { b.d = 2 } }.a.b.^c",
    ] {
        assert_eq!(definition(marked), None, "{marked}");
        assert_eq!(messages(&marked.replace('^', "")), [""; 0], "{marked}");
    }
    let files = project("[ https://example.com/a, env:A, ~/a, ./a as Text, ./b ]");
    assert_eq!(files[0].imports().collect::<Vec<_>>(), ["./b"]);
}

#[test]
fn mistakes_are_reported() {
    for (source, message) in [
        ("let x = x in x", "unknown variable `x`"),
        ("\\(x : Bool) -> x@1", "unknown variable `x`"),
        ("\\(x : Bool) -> x@99999999999999999999999", "unknown variable `x`"),
        ("{ a }", "unknown variable `a`"),
        ("\\(h : Text) -> https://example.com using h", "unknown variable `h`"),
        ("(./lib).prot", "unknown field `prot`"),
        ("(./lib).{ port }.Server", "unknown field `Server`"),
        ("(./lib).Server::{ hots = 1 }", "unknown field `hots`"),
        ("./absent", "cannot find `./absent`"),
        ("let a = 1 let test = assert : 1 === 1 in \\(b : Bool) -> 2", "`a` is never used"),
    ] {
        assert_eq!(messages(source), [message], "{source}");
    }
}

#[test]
fn a_rename_writes_puns_out_and_mends_indices() {
    for (marked, expected) in [
        ("let ^a = 1 in { a }.a", "let b = 1 in { a = b }.a"),
        ("let host = 1 in (./lib).Server::{ ^host }", "let b = 1 in (./lib).Server::{ host = b }"),
        ("let ^x = 1 let x = 2 in x + x@1", "let b = 1 let x = 2 in x + b"),
        ("let x = 1 let ^x = 2 in x + x@1", "let x = 1 let b = 2 in b + x"),
        ("\\(_ : Type) -> \\(^_ : Type) -> _ -> _@2", "\\(_ : Type) -> \\(b : Type) -> b -> _@1"),
        ("let `^a a` = 1 in `a a`", "let `b` = 1 in `b`"),
        ("let b = 1 let ^a = 2 in b", "the new name would capture this use of `b`"),
    ] {
        assert_eq!(renamed(marked, "b"), expected);
    }
    let captured = renamed("\\(^a : Type) -> Bool -> a", "_");
    assert_eq!(captured, "another `_` would capture this use of `a`");
    assert!(renamed("toMap { ^a = 1 }", "b").starts_with("`a` cannot be renamed"));
}

#[test]
fn deep_and_long_files_need_no_stack() {
    let run = || {
        for (open, close) in [("(", ")"), ("{ a = ", " }"), ("let y = ", " in y"), ("\"${", "}\"")]
        {
            let nested = format!("{}x{}", open.repeat(10_000), close.repeat(10_000));
            assert_eq!(definition(&format!("let *x = 1 in [ ^x, {nested} ]")), Some((0, 4)));
        }
        let aliases = format!("let r = {{ *a = 1 }} {} in r.^a", "let r = r ".repeat(10_000));
        assert_eq!(definition(&aliases), Some((0, 10)));
        let path = ".a".repeat(10_000);
        assert_eq!(messages(&format!("{{ a{path} = {{=}} }}.a{path}.b")), ["unknown field `b`"]);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
