//! Indent on Enter, key by key.

use serde_json::{Value, json};

use crate::editor::{Editor, list, open, usual};

/// Types `keys` at the end of the text, as an editor does that keeps the indent on Enter. A
/// backspace is `⌫`.
fn type_keys(editor: &mut Editor, keys: &str, options: &Value) -> String {
    let offered = editor.offered["documentOnTypeFormattingProvider"].clone();
    for key in keys.chars() {
        let line = editor.text.lines().last().unwrap_or_default();
        let indent = line[..line.len() - line.trim_start().len()].to_owned();
        let line_end = if editor.text.contains('\r') { "\r\n" } else { "\n" };
        match key {
            '\n' => editor.text += &format!("{line_end}{indent}"),
            '⌫' => _ = editor.text.pop(),
            _ => editor.text.push(key),
        }
        editor.change(json!([{ "text": editor.text }]));
        let key = json!(key);
        if offered["firstTriggerCharacter"] == key
            || list(&offered["moreTriggerCharacter"]).contains(&key)
        {
            let position = editor.position(editor.text.len());
            let params = json!({ "position": position, "ch": key, "options": options });
            let edits = editor.ask("onTypeFormatting", params);
            if !edits.is_null() {
                editor.text = editor.after(&edits);
                editor.change(json!([{ "text": editor.text }]));
            }
        }
    }
    editor.text.clone()
}

fn spaces(count: u8) -> Value {
    json!({ "tabSize": count, "insertSpaces": true })
}

fn typed(name: &str, text: &str, keys: &str) -> String {
    type_keys(&mut open(name, text), keys, &spaces(2))
}

#[test]
fn a_function_is_typed_with_no_indents() {
    let keys = "f = do\nlet a = [ 1\n, 2\n]\nb = 3\n⌫⌫⌫⌫if a\nthen do\nc\nelse d";
    let wanted = "\
f = do
  let a = [ 1
          , 2
          ]
      b = 3
  if a
    then do
      c
    else d";
    assert_eq!(typed("A.hs", "", keys), wanted);
    assert_eq!(typed("A.hs", "\r\n", keys), format!("\n{wanted}").replace('\n', "\r\n"));
}

#[test]
fn a_name_that_begins_like_a_keyword_goes_back() {
    let text = "module A where\nf = let a = b";
    assert_eq!(typed("a.silt", text, "\nin"), format!("{text}\n    in"));
    assert_eq!(typed("a.silt", text, "\nin (a)"), format!("{text}\n    in (a)"));
    assert_eq!(typed("a.silt", text, "\nindex = c"), format!("{text}\n        index = c"));
    // It goes back to where the author had put it, not to where Enter had.
    let text = "f = do\n  let a = b";
    assert_eq!(typed("A.hs", text, "\n⌫⌫⌫⌫index"), format!("{text}\n  index"));
    assert_eq!(typed("A.hs", text, "\n-- why"), format!("{text}\n      -- why"));
}

#[test]
fn only_the_first_word_moves_a_line() {
    assert_eq!(typed("A.hs", "f = let a = b\n  in a", " + (b)"), "f = let a = b\n  in a + (b)");
    assert_eq!(typed("A.hs", "f = do\n  a\n", "     "), "f = do\n  a\n     ");
    assert_eq!(typed("A.hsc", "f = do", "\n"), "f = do\n");
}

#[test]
fn the_level_is_the_files_or_else_editorconfigs_or_else_the_editors() {
    let folder = tempfile::tempdir().unwrap();
    let level = |text: &str, options: Value| {
        let uri = format!("file://{}/A.hs", folder.path().display());
        let text = type_keys(&mut Editor::new(usual()).with(&uri, text), "g = do\n", &options);
        text.rsplit('\n').next().unwrap().to_owned()
    };
    assert_eq!(level("", spaces(5)), "     ");
    assert_eq!(level("", json!({ "tabSize": 8, "insertSpaces": false })), "\t");
    assert_eq!(level("", json!({ "tabSize": 1e9 })), "  ");
    std::fs::write(folder.path().join(".editorconfig"), "[*]\nindent_size = 3\n").unwrap();
    assert_eq!(level("", spaces(5)), "   ");
    assert_eq!(level("f = do\n\ta\n", spaces(5)), "\t");
}

#[test]
fn a_name_under_a_leading_symbol_moves_once() {
    let text = "f = a\n  <> b";
    for name in ["g", "go", "got"] {
        assert_eq!(typed("A.hs", text, &format!("\n{name} = 1")), format!("{text}\n{name} = 1"));
    }
}

#[test]
fn dhalls_let_and_in_go_under_the_first_let() {
    let keys = "let a =\n1\nlet b =\nlet c = 2\nin c\nin b";
    assert_eq!(typed("a.dhall", "", keys), "let a =\n  1\nlet b =\n  let c = 2\n  in c\nin b");
}
