use shiner_names::{Refusal, Resolver};

use crate::language::{all_files, marked, project};

/// Renames the name after `^`.
fn rename(sources: &[&str], new_name: &str) -> Result<Vec<String>, Refusal> {
    let (mut texts, Some((file, offset))) = marked(sources, '^') else { panic!() };
    let before = project(&texts);
    let mut resolver = Resolver::new(&before);
    let occurrence = resolver.occurrence_at(file, offset).unwrap();
    let rename = resolver.rename(occurrence.binding().unwrap(), new_name, &all_files(&before))?;
    for (file, edits) in rename.edits() {
        edits
            .iter()
            .rev()
            .for_each(|(range, text)| texts[file.0].replace_range(range.clone(), text));
    }
    resolver.verify(&rename, &project(&texts))?;
    Ok(texts)
}

/// Asserts that the rename is refused at the `*`, for a reason that holds `cause`.
#[track_caller]
fn assert_refused(sources: &[&str], new_name: &str, cause: &str) {
    let refusal = rename(sources, new_name).unwrap_err();
    assert!(refusal.to_string().contains(cause), "{refusal}");
    assert_eq!(Some((refusal.file(), refusal.range().start)), marked(sources, '*').1, "{refusal}");
}

#[test]
fn every_use_is_renamed_and_nothing_else() {
    let renamed = rename(&["def:^x x { def:x x }", "only:M0 item:x x as:Far Far/x"], "y");
    assert_eq!(renamed.unwrap(), ["def:y y { def:x x }", "only:M0 item:y y as:Far Far/x"]);
}

#[test]
fn a_pun_is_written_out() {
    let variable = rename(&["con:C part:f { pun:C.f ^f }"], "g");
    assert_eq!(variable.unwrap(), ["con:C part:f { pun:C.f def:g g }"]);
    let field = rename(&["con:C part:^f { pun:C.f f }"], "g");
    assert_eq!(field.unwrap(), ["con:C part:g { pun:C.g def:f f }"]);
}

#[test]
fn indices_follow_a_rename() {
    let renamed = |source| rename(&[source], "y").unwrap().remove(0);
    assert_eq!(renamed("let:^x let:x x@1 x"), "let:y let:x y x");
    assert_eq!(renamed("let:x let:x let:^x x@2 x@1 x"), "let:x let:x let:y x@1 x y");
}

#[test]
fn a_mixfix_name_is_renamed_part_by_part() {
    assert_eq!(rename(&["def:if~then~ if ^then"], "when~do~").unwrap(), ["def:when~do~ when do"]);
    assert_refused(&["def:^*if~then~"], "when~", "holes");
}

#[test]
fn a_capture_or_a_clash_is_refused_with_its_place() {
    assert_refused(&["def:^x { def:y *x }"], "y", "would capture this use of `x`");
    assert_refused(&["def:y { def:^x *y }"], "y", "would capture this use of `y`");
    assert_refused(&["open:Missing def:^x *y"], "y", "would capture");
    assert_refused(&["def:*y def:^x"], "y", "already defined");
    assert_refused(&["def:^x def:*y"], "y", "already defined");
    assert_refused(&["def:^x", "def:y", "open:M0 open:M1 *y"], "y", "ambiguous");
    assert_refused(&["con:*zero { pat:^n }"], "zero", "already defined");
    assert_refused(&["def:^*x x"], "a b", "not a name of the same kind");
}

#[test]
fn a_rename_that_might_miss_a_use_is_refused() {
    assert_refused(&["con:C part:^f ?.*f"], "g", "may or may not");
    assert_refused(&["def:^x { macro *x }"], "y", "may or may not");
    assert_refused(&["over:^nil over:nil *nil"], "empty", "may or may not");
    assert_refused(&["def:^x quote:(*x)"], "y", "cannot be known");
    assert_refused(&["def:^x", "broken *x"], "y", "syntax errors");
    assert!(rename(&["def:^x quote:xs", "broken"], "y").is_ok());
    assert!(rename(&["{ def:^f } ?.f"], "g").is_ok());
}

#[test]
fn wildcards_follow_a_field_or_stop_its_rename() {
    let renamed = rename(&["con:C part:^f { bind:C f fill:C }"], "g");
    assert_eq!(renamed.unwrap(), ["con:C part:g { bind:C g fill:C }"]);
    assert_refused(&["con:C part:^f { def:f *fill:C }"], "g", "wildcard");
    assert_refused(&["con:C part:f { def:^f *fill:C }"], "g", "wildcard");
    assert_refused(&["con:C part:f { def:^x *fill:C }"], "f", "wildcard");
    assert_refused(&["con:C part:^f { def:g { bind:C *g } }"], "g", "would capture");
}
