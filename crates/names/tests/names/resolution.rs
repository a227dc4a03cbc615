use shiner_names::{FileId, Resolver};

use crate::language::{all_files, assert_resolves, marked, project};

#[test]
fn the_nearest_definition_wins() {
    assert_resolves(&["def:x { ^x def:*x }"]);
    assert_resolves(&["def:*x { ^x let:x }"]);
    assert_resolves(&["let:x let:*x ^x let:x"]);
    assert_resolves(&["{ def:x } ^x"]);
    assert_resolves(&["def:*x def:^x"]);
}

#[test]
fn a_use_is_in_the_first_of_its_namespaces_that_has_the_name() {
    assert_resolves(&["def:*x type:x module:x any:^x"]);
    assert_resolves(&["type:*x module:x any:^x"]);
    assert_resolves(&["module:*x any:^x"]);
    assert_resolves(&["open:Missing module:x any:^x"]);

    let project = project(&["def:x module:x any:x"]);
    let mut resolver = Resolver::new(&project);
    let [value, module, used] = &resolver.occurrences(FileId(0))[..] else { panic!() };
    assert_eq!(used.binding(), value.binding());
    assert_eq!(resolver.references(module.binding().unwrap(), &[FileId(0)]).len(), 1);
}

#[test]
fn an_index_passes_over_definitions_and_scopes() {
    assert_resolves(&["let:*x let:x { def:x ^x@2 }"]);
    assert_resolves(&["let:x ^x@1"]);
}

#[test]
fn an_import_gives_what_its_list_lets_through() {
    let library = "def:*x con:T part:f";
    assert_resolves(&["open:M1 ^x", library]);
    assert_resolves(&["as:M1 M1/^x", library]);
    assert_resolves(&["only:M1 item:^x", library]);
    assert_resolves(&["as:M1 ^x", "def:x"]);
    assert_resolves(&["open:M1 item:x ^x", "def:x"]);
    assert_resolves(&["only:M1 items:T ^x", "def:x con:T part:f"]);
    assert_resolves(&["only:M1 items:T ^f", "con:T part:*f"]);
    assert_resolves(&["open:M1 items:T ^f", "con:T part:f"]);
    assert_resolves(&["open:M1 items:T ^x", library]);
    assert_resolves(&["def:*x M0/^x"]);
}

#[test]
fn exports_pass_imports_on_even_in_a_cycle() {
    assert_resolves(&["open:M1 ^x", "open:M2", "def:x"]);
    assert_resolves(&["open:M1 ^x", "def:x def:y export:y"]);
    assert_resolves(&["open:M1 ^x", "open:M2 export:x", "def:*x"]);
    assert_resolves(&["open:M1 ^f", "open:M2 exports:T", "con:T part:*f exports:T"]);
    assert_resolves(&["open:M1 ^g", "open:M2 exports:T", "con:T part:f con:U part:g"]);
    assert_resolves(&["pass:M1 ^x", "pass:M0 pass:M2", "pass:M1 def:*x"]);
}

#[test]
fn one_binding_by_two_routes_is_not_ambiguous() {
    assert_resolves(&["open:M1 open:M2 ^x", "pass:M2", "def:*x"]);
    assert_resolves(&["open:M1 open:M2 ^x", "def:x", "def:x"]);
}

#[test]
fn members_follow_names_files_and_merges() {
    assert_resolves(&["file:lib=M1 def:a=lib.inner a.^f", "file:inner=M2", "def:*f"]);
    assert_resolves(&["con:A part:x con:B part:*y merge:m=A+B m.^y"]);
    assert_resolves(&["con:A part:*x con:B part:y merge:m=A+B m.^x"]);
    assert_resolves(&["con:A part:x merge:m=A+? m.^x"]);
    assert_resolves(&["def:a=b.x def:b=a.y a.^z"]);
    assert_resolves(&["def:a=b def:b=a a.^z"]);
}

#[test]
fn a_member_that_a_recursive_merge_has_twice_gets_no_answer() {
    assert_resolves(&["con:A part:*x con:B part:y deep:m=A+B m.^x"]);
    assert_resolves(&["con:A part:x con:B part:*y deep:m=A+B m.^y"]);
    assert_resolves(&["con:A part:x def:B=A deep:m=A+B m.^x"]);
    assert_resolves(&["con:B part:x deep:m=?+B m.^x"]);
    assert_resolves(&["con:A part:*x con:B part:y merge:n=?+A deep:m=B+n m.^x"]);
}

#[test]
fn a_pattern_is_a_constructor_where_one_is_visible() {
    assert_resolves(&["open:M1 { pat:^zero }", "con:*zero"]);
    assert_resolves(&["open:M1 { pat:zero ^zero }", "con:*zero"]);
    assert_resolves(&["def:n { pat:*n ^n }"]);
    assert_resolves(&["open:Missing { pat:n ^n }"]);
}

#[test]
fn the_parts_of_a_mixfix_name_lead_to_it() {
    assert_resolves(&["open:M1 if ^then", "def:*if~then~"]);
}

#[test]
fn a_wildcard_binds_the_members_of_its_owner() {
    assert_resolves(&["only:M1 item:C item:f def:f { bind:C ^f }", "con:C part:*f"]);
    // It leaves out a member that is not imported.
    assert_resolves(&["only:M1 item:C def:*f { bind:C ^f }", "con:C part:f"]);
    assert_resolves(&["con:C part:f def:*g { bind:C ^g }"]);
}

#[test]
fn nothing_is_guessed() {
    assert_resolves(&["def:x { macro ^x }"]);
    assert_resolves(&["def:x { open:Missing ^x }"]);
    assert_resolves(&["open:Missing def:x { bind:C ^x }"]);
    assert_resolves(&["over:nil over:nil ^nil"]);
    assert_resolves(&["open:Missing def:*x ^x"]);
}

#[test]
fn references_leave_out_other_bindings_of_the_name() {
    let project = project(&["con:C part:f f { def:f f } { bind:C f }", "as:M0 M0/f f"]);
    let mut resolver = Resolver::new(&project);
    let field = resolver.occurrence_at(FileId(0), 11).unwrap();
    let references = resolver.references(field.binding().unwrap(), &all_files(&project));
    let places = references.iter().map(|it| (it.file().0, it.range().start, it.is_definition()));
    assert_eq!(Vec::from_iter(places), [(0, 11, true), (0, 13, false), (1, 9, false)]);
}

fn completions(sources: &[&str], prefix: &str) -> Vec<String> {
    let (plain, Some((file, offset))) = marked(sources, '^') else { panic!() };
    let bindings = Resolver::new(&project(&plain)).completions(file, offset, prefix);
    let mut names = Vec::from_iter(bindings.iter().map(|it| it.name().to_owned()));
    names.sort();
    names
}

#[test]
fn completion_offers_what_is_visible() {
    let library = "def:a def:b con:T part:f";
    assert_eq!(completions(&["def:x { let:y ^z let:w }"], ""), ["x", "y"]);
    assert_eq!(completions(&["def:xa def:ya { def:xa def:xb ^ }"], "x"), ["xa", "xb"]);
    assert_eq!(completions(&["open:M1 item:b items:T ^z", library], ""), ["a"]);
    assert_eq!(completions(&["def:x as:M1 M1/^z", "pass:M2", library], ""), ["T", "a", "b", "f"]);
    assert_eq!(completions(&["open:M1 ^z", "open:M2 exports:T", library], ""), ["T", "f"]);
    assert_eq!(completions(&["open:M1 T.^z", library], ""), ["f"]);
    assert_eq!(completions(&["def:x def:^z"], ""), [""; 0]);
}
