//! A client is sent only what it has announced.

use serde_json::{Value, json};
use shiner_tool::{Symbol, SymbolKind};

use crate::editor::{Editor, everything, list};
use crate::languages::{Token, tiny};

/// An editor with these capabilities under `textDocument`.
fn open(announced: Value, text: &str) -> Editor {
    let language = tiny().outline(|node| {
        let name = node.first_token().filter(|_| node.kind() == Token::Item)?;
        let kind = if name.text() == "T" { SymbolKind::Type } else { SymbolKind::Other };
        Some(Symbol::new(kind, name))
    });
    let params = json!({ "capabilities": { "textDocument": announced } });
    Editor::start(vec![language.into()], params).with("file:///a.tiny", text)
}

#[test]
fn code_actions_and_their_preference() {
    let literals = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
    for (announced, count, has_preference) in [
        (json!({}), 0, false),
        (json!({ "codeActionLiteralSupport": literals }), 1, false),
        (json!({ "codeActionLiteralSupport": literals, "isPreferredSupport": true }), 1, true),
    ] {
        let mut editor = open(json!({ "codeAction": announced }), "a = (b");
        let actions = editor.ask("codeAction", json!({ "range": everything() }));
        assert_eq!(editor.offered["codeActionProvider"].is_object(), count > 0);
        assert_eq!(list(&actions).len(), count);
        assert_eq!(actions[0]["isPreferred"].is_boolean(), has_preference);
    }
}

#[test]
fn symbol_kinds_after_the_first_eighteen() {
    for (announced, expected) in [
        (json!({}), [5, 13]),
        (json!({ "hierarchicalDocumentSymbolSupport": true }), [5, 13]),
        (json!({ "symbolKind": { "valueSet": [5, 13, 19] } }), [5, 19]),
        (json!({ "symbolKind": { "valueSet": Vec::from_iter(1..=26) } }), [23, 19]),
    ] {
        let mut editor = open(json!({ "documentSymbol": announced }), "T = 1\nb = 2");
        let symbols = editor.ask("documentSymbol", json!({}));
        assert_eq!(Vec::from_iter(list(&symbols).iter().map(|it| &it["kind"])), expected);
    }
}

#[test]
fn hover_is_in_the_first_format_that_both_know() {
    for (formats, expected) in [
        (json!(null), "plaintext"),
        (json!(["plaintext", "markdown"]), "plaintext"),
        (json!(["html", "markdown", "plaintext"]), "markdown"),
    ] {
        let mut editor = open(json!({ "hover": { "contentFormat": formats } }), "\"a\"");
        let hover = editor.ask("hover", json!({ "position": editor.position(1) }));
        assert_eq!(hover["contents"]["kind"], expected);
    }
}

#[test]
fn related_places_go_in_the_message_unless_announced() {
    let text = "module M where\nf = (h a where\n  a = 1\n";
    let diagnostics = Editor::new(json!({})).with("file:///a.silt", text).published();
    assert_eq!(diagnostics[0].get("relatedInformation"), None);
    assert!(diagnostics[0]["message"].as_str().unwrap().contains("\nline 2: "), "{diagnostics}");
}

#[test]
fn folds_keep_to_the_limit_and_the_kinds() {
    let announced = json!({ "rangeLimit": 2, "foldingRangeKind": { "valueSet": ["region"] } });
    let text = "# a\n# b\n# c\nd = e\n  (f\n  g)\n";
    assert_eq!(
        open(json!({ "foldingRange": announced }), text).ask("foldingRange", json!({})),
        json!([{ "startLine": 0, "endLine": 2 }, { "startLine": 3, "endLine": 5 }])
    );
}

#[test]
fn semantic_tokens_keep_to_the_types() {
    let mut editor = open(json!({ "semanticTokens": { "tokenTypes": ["number"] } }), "a = 1 # b");
    assert_eq!(editor.offered["semanticTokensProvider"]["legend"]["tokenTypes"], json!(["number"]));
    assert_eq!(editor.ask("semanticTokens/full", json!({}))["data"], json!([0, 4, 1, 0, 0]));
}
