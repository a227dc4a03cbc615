//! Each feature's default, and its refinement.

use serde_json::{Value, json};
use shiner_tool::{Color, Symbol, SymbolKind};

use crate::editor::{Editor, everything, list, open};
use crate::languages::{Token, tiny};

const TINY: &str = "# One\r\n# two\r\narea = w * (h\r\n    + 1) where # 😀\r\n  w = 3\r\n  h = 4\r\nnote = ''\r\n  é\r\n  ''\r\n";

fn outline(editor: &mut Editor) -> String {
    fn shown(symbols: &Value) -> String {
        let one = |it: &Value| match it.get("children") {
            Some(children) => format!("{} [{}]", it["name"].as_str().unwrap(), shown(children)),
            None => it["name"].as_str().unwrap().to_owned(),
        };
        list(symbols).iter().map(one).collect::<Vec<_>>().join(", ")
    }
    shown(&editor.ask("documentSymbol", json!({})))
}

fn nesting() -> Value {
    json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } })
}

fn colors(editor: &mut Editor, method: &str, range: Value) -> String {
    let tokens = editor.ask(method, json!({ "range": range }));
    let data: Vec<u64> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let legend = &editor.offered["semanticTokensProvider"]["legend"]["tokenTypes"];
    let (mut line, mut start) = (0, 0);
    let shown = data.chunks(5).map(|token| {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let at = |character| json!({ "line": line, "character": character });
        let text = editor.slice(&json!({ "start": at(start), "end": at(start + token[2]) }));
        format!("{}:{text}", legend[token[3] as usize].as_str().unwrap())
    });
    shown.collect::<Vec<_>>().join("|")
}

fn hover(editor: &mut Editor, needle: &str) -> Value {
    let position = editor.find(needle)["start"].take();
    editor.ask("hover", json!({ "position": position }))["contents"]["value"].clone()
}

#[test]
fn hints_are_the_virtual_tokens_and_no_written_ones() {
    let mut editor =
        open("a.hs", "f = (case x of y -> 1) where { a = 1; b = 2 }\ng = let z = 1 in z\n");
    assert_eq!(
        editor.hinted(everything()),
        "{f = (case x of{ y -> 1}) where { a = 1; b = 2 };\ng = let{ z = 1} in z}\n"
    );
    let part = editor.find("let z = 1");
    assert_eq!(editor.hinted(part), editor.text.replace("let z = 1", "let{ z = 1}"));
}

#[test]
fn the_outline_has_each_item() {
    let mut editor = Editor::new(nesting()).with("file:///a.tiny", TINY);
    assert_eq!(outline(&mut editor), "area [w, h], note");
    editor.open("file:///a.silt", "", "module M where\ndata N : Type where\n  z : N\nf x = x\n");
    assert_eq!(outline(&mut editor), "module M where [data N [z], f x]");

    let mut flat = open("a.tiny", TINY);
    assert_eq!(outline(&mut flat), "area, w, h, note");
    let symbol = flat.ask("documentSymbol", json!({}))[2].take();
    assert_eq!(symbol["containerName"], "area");
    assert_eq!(flat.slice(&symbol["location"]["range"]), "h = 4");
}

#[test]
fn folds_are_items_brackets_literals_and_comments() {
    let expected = json!([
        { "startLine": 0, "endLine": 1, "kind": "comment" },
        { "startLine": 2, "endLine": 5 },
        { "startLine": 3, "endLine": 5 },
        { "startLine": 6, "endLine": 8 },
    ]);
    assert_eq!(open("a.tiny", TINY).ask("foldingRange", json!({})), expected);
    let inner = open("a.dhall", "f\n  [ 1\n  ]\n  ''\n  ''\n").ask("foldingRange", json!({}));
    assert_eq!(list(&inner).iter().map(|it| &it["endLine"]).collect::<Vec<_>>(), [4, 2, 4]);
}

#[test]
fn folds_nest_where_one_ends_on_the_first_line_of_another() {
    for (text, expected) in [
        (include_str!("../../../../test-data/editor/Folds.hs"), "0-2 1-2 3-9 5-7"),
        ("f = g\n  (a\n  b\n  ) [c,\n  d] (e\n  f)\n", "0-5 1-2 4-5"),
    ] {
        let folds = open("a.hs", text).ask("foldingRange", json!({}));
        let lines = list(&folds).iter().map(|it| format!("{}-{}", it["startLine"], it["endLine"]));
        assert_eq!(lines.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn selections_grow_from_the_token_to_the_file() {
    let mut editor = open("a.tiny", "a = b (cd e)\nf = 1\n");
    let answer = editor.ask("selectionRange", json!({ "positions": [editor.find("d")["start"]] }));
    let chain = std::iter::successors(answer.get(0), |it| it.get("parent"));
    assert_eq!(
        chain.map(|it| editor.slice(&it["range"])).collect::<Vec<_>>(),
        ["cd", "(cd e)", "a = b (cd e)", "a = b (cd e)\nf = 1", &editor.text]
    );
}

#[test]
fn colours_come_from_the_lexicon() {
    let mut editor = open("a.tiny", TINY);
    assert_eq!(
        colors(&mut editor, "semanticTokens/full", Value::Null),
        "comment:# One|comment:# two|operator:=|operator:*|operator:+|number:1|keyword:where|\
         comment:# 😀|operator:=|number:3|operator:=|number:4|operator:=|string:''|string:  é|string:  ''"
    );
    let part = editor.find("1) where");
    assert_eq!(colors(&mut editor, "semanticTokens/range", part), "number:1|keyword:where");

    let mut editor =
        open("a.hs", "{-# LANGUAGE RecursiveDo #-}\nf = mdo if Just 'a' then g else h\n");
    let part = editor.find("mdo if Just 'a' then g");
    assert_eq!(
        colors(&mut editor, "semanticTokens/range", part),
        "keyword:mdo|keyword:if|string:'a'|keyword:then"
    );
}

#[test]
fn a_description_refines_the_defaults() {
    let refined = tiny()
        .outline(|node| {
            let name = node.first_token().filter(|_| node.kind() == Token::Item)?;
            (name.text() != "w").then(|| Symbol::new(SymbolKind::Function, name))
        })
        .colors(|token| match token.kind() {
            Token::Operator => Some(Color::Plain),
            _ => (token.text() == "h").then_some(Color::Parameter),
        })
        .hover(|_, token| (token.text() == "w").then(|| "the *width*".to_owned()));
    let params = json!({ "capabilities": nesting() });
    let mut editor = Editor::start(vec![refined.into()], params).with("file:///a.tiny", TINY);
    assert_eq!(outline(&mut editor), "area [h], note");
    let part = editor.find("h = 4");
    assert_eq!(colors(&mut editor, "semanticTokens/range", part), "parameter:h|number:4");
    assert_eq!([hover(&mut editor, "w *"), hover(&mut editor, "é")], ["the *width*", "é\n"]);
}

#[test]
fn hover_shows_the_value_of_the_innermost_literal() {
    let markdown = json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } });
    let text = "f ''\n  a ```\n    ${g \"\\u0041\"}\n  ''";
    let mut editor = Editor::new(markdown).with("file:///a.dhall", text);
    assert_eq!(hover(&mut editor, "a "), "````text\na ```\n  ${g \"\\u0041\"}\n\n````");
    assert_eq!(hover(&mut editor, "0041"), "```text\nA\n```");
    assert_eq!(hover(&mut editor, "f"), Value::Null);
}

#[test]
fn hover_shows_an_interpolation_in_its_own_marks() {
    let mut editor = open("a.tiny", r#"x = "one\ntwo \(y)""#);
    assert_eq!(hover(&mut editor, "one"), "one\ntwo \\(y)");
}

#[test]
fn a_literal_turns_into_its_twin_and_back() {
    for (name, multi_line, twin) in [
        ("a.dhall", "f ''\n  é ${x}\n    b\n  '' \"c\"\n", "f \"é ${x}\\n  b\\n\" \"c\"\n"),
        ("a.dhall", "f ''\r\n  é\r\n  ''\r\n", "f \"é\\n\"\r\n"),
        ("a.silt", "module M where\nf = ''\n  é\n  ''\n", "module M where\nf = \"é\\n\"\n"),
        (
            "a.hs",
            "{-# LANGUAGE MultilineStrings #-}\nf = \"\"\"\n  é\n  b\n  \"\"\"\n",
            "{-# LANGUAGE MultilineStrings #-}\nf = \"é\\nb\"\n",
        ),
    ] {
        assert_eq!(open(name, multi_line).acted("refactor", "é"), [twin]);
        let back = open(name, twin).acted("refactor", "é");
        assert_eq!(back.first().map(String::as_str), Some(multi_line), "{back:?}");
        for text in back {
            assert_eq!(open(name, &text).acted("refactor", "é"), [twin]);
        }
    }
}

#[test]
fn a_rewrite_that_would_change_the_program_is_not_offered() {
    assert_eq!(open("a.hs", "f = \"é\\nb\"\n").acted("refactor", "é"), [""; 0]);
}

#[test]
fn a_fix_or_a_rewrite_moves_the_block_after_it() {
    let data = |binder: &str, column| {
        format!("module M where\ndata D {binder} : T where a : D\n{}b : D\n", " ".repeat(column))
    };
    assert_eq!(open("a.silt", &data("(A: T)", 24)).acted("quickfix", "A:"), [data("(A : T)", 25)]);
    let text =
        "{-# LANGUAGE MultilineStrings #-}\nf = g \"a\" \"é\" $ do a\n                   b\n";
    let [multi_line] = &open("a.hs", text).acted("refactor", "é")[..] else { panic!() };
    assert_eq!(open("a.hs", multi_line).acted("refactor", "é"), [text]);
}
