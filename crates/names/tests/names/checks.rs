use shiner_names::{FileId, Resolver};

use crate::language::{check, project};

const CLEAN: [&str; 0] = [];

#[test]
fn an_unknown_name_is_an_error() {
    assert_eq!(check(&["x"]), ["E1001 x"]);
    assert_eq!(check(&["con:C part:f C.x"]), ["E1001 x"]);
    assert_eq!(check(&["only:M1 item:x", "def:y"]), ["E1001 x"]);
}

#[test]
fn a_use_with_several_namespaces_is_unknown_only_in_all() {
    assert_eq!(check(&["any:x"]), ["E1001 x"]);
    assert_eq!(check(&["{ module:x any:x }"]), CLEAN);
    assert_eq!(check(&["open:Missing { module:x any:x }"]), CLEAN);
    assert_eq!(check(&["{ def:x module:x any:x }"]), ["W1003 x"]);
}

#[test]
fn a_near_spelling_is_the_fix() {
    let fix = |source: &str| {
        let errors = Resolver::new(&project(&[source, "def:height"])).check(FileId(0));
        errors[0].fix().map(|fix| fix.replacement().to_owned())
    };
    assert_eq!(fix("def:width def:with widht").as_deref(), Some("width"));
    assert_eq!(fix("open:M1 hieght").as_deref(), Some("height"));
    assert_eq!(fix("as:M1 hieght"), None);
    assert_eq!(fix("def:a b"), None);
}

#[test]
fn what_cannot_be_known_is_no_error() {
    assert_eq!(check(&["open:Missing x"]), CLEAN);
    assert_eq!(check(&["as:Missing Missing/x y"]), ["E1001 y"]);
    assert_eq!(check(&["only:Missing item:x x y"]), ["E1001 y"]);
    assert_eq!(check(&["open:M1 x", "pass:Missing"]), CLEAN);
    assert_eq!(check(&["open:M1 x", "broken"]), CLEAN);
    assert_eq!(check(&["broken x { def:y }"]), CLEAN);
    assert_eq!(check(&["macro x ?.y"]), CLEAN);
}

#[test]
fn a_required_import_must_be_found() {
    assert_eq!(check(&["need:Missing x"]), ["W1004 Missing"]);
    assert_eq!(check(&["need:m1 need:M1 x", ""]), ["W1004 m1", "E1001 x"]);
}

#[test]
fn an_ambiguous_name_is_an_error_unless_it_is_overloaded() {
    assert_eq!(check(&["open:M1 def:x x", "def:x"]), ["E1002 x"]);
    assert_eq!(check(&["open:M1 over:x x", "over:x"]), CLEAN);
    assert_eq!(check(&["def:if~then~ def:if~then~else~ if"]), CLEAN);
}

#[test]
fn an_unused_binding_is_a_warning() {
    assert_eq!(check(&["def:public { def:x def:x def:_y def:z z }"]), ["W1003 x"]);
    assert_eq!(check(&["def:x def:y export:y"]), ["W1003 x"]);
    assert_eq!(check(&["con:C part:x { def:x fill:C }"]), CLEAN);
}
