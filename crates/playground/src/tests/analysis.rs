use serde_json::{Value, json};
use shiner_languages::descriptions::{haskell, silt};

use super::{Server, codes, fragile, items};

/// The part of `text` that JavaScript finds at `span`.
fn slice(text: &str, span: &Value) -> String {
    let [start, end] = ["start", "end"].map(|key| span[key].as_u64().unwrap() as usize);
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[start..end]).unwrap()
}

fn slices(text: &str, spans: &Value) -> Vec<String> {
    items(spans).map(|span| slice(text, span)).collect()
}

#[test]
fn the_tokens_spell_the_text_in_utf16_offsets() {
    let text = "𝑎 do é\n     c\n";
    let analysis = Server::of(fragile::description()).analyze(text);
    let tokens = items(&analysis["tree"]).filter(|it| !it["token"].is_null());
    let shined: String = tokens
        .map(|it| slice(text, &it["span"]) + it["token"]["virtualText"].as_str().unwrap_or(""))
        .collect();
    assert_eq!(shined, "{𝑎 do{ é;\n     c}}\n");
    let keyword = items(&analysis["tree"]).find(|it| it["kind"] == "Do").unwrap();
    assert_eq!(keyword["token"]["color"], "keyword");
}

#[test]
fn a_block_runs_from_its_first_written_token_to_its_last() {
    let text = "a = (let in do b) -- c\n  where\n    -- d\n    e = do { f }\n";
    let analysis = Server::of(haskell()).analyze(text);
    let blocks: Vec<_> = items(&analysis["blocks"])
        .map(|it| json!([slice(text, &it["span"]), it["depth"], it["isExplicit"]]))
        .collect();
    let expected = json!([
        [text.trim_end(), 0, false],
        ["b", 1, false],
        ["e = do { f }", 1, false],
        ["{ f }", 2, true]
    ]);
    assert_eq!(Value::from(blocks), expected);
}

#[test]
fn a_literal_has_its_value_and_its_margin_on_each_line() {
    let text = "module A where\na = ''\n  b\n    ${a\n   }\n  ''\nc = \"\"\"\n\td\n          e\"\"\"\nf = \"\\q\"";
    let analysis = Server::of(silt()).analyze(text);
    let [dhall, tabbed, wrong] = &analysis["literals"].as_array().unwrap()[..] else { panic!() };
    let value = json!([{"text": "b\n  "}, {"interpolation": "a\n   "}, {"text": "\n"}]);
    assert_eq!(dhall["value"], value);
    assert_eq!(slices(text, &dhall["margins"]), ["  "; 3]);
    assert_eq!(tabbed["value"], json!([{"text": "d\n  e"}]));
    assert_eq!(slices(text, &tabbed["margins"]), ["\t", "        "]);
    assert_eq!(wrong["value"], Value::Null);
}

#[test]
fn names_of_one_spelling_are_told_apart() {
    let analysis = Server::of(silt()).analyze("module A where\nx = 1\nf x = x\ny = x");
    let starts = |spans: &Value| items(spans).map(|it| it["start"].clone()).collect::<Value>();
    let named_x = items(&analysis["bindings"]).filter(|it| it["name"] == "x");
    let places = named_x.map(|it| json!([starts(&it["definitions"]), starts(&it["uses"])]));
    assert_eq!(places.collect::<Value>(), json!([[[15], [33]], [[23], [27]]]));
}

#[test]
fn a_fix_moves_the_block_that_hangs_on_it() {
    let server = Server::of(silt());
    let text = "module A where\nwidth = 1\na = widh (let b = 1\n              c = b in c)\n";
    assert_eq!(codes(&server.analyze(text)), ["E1001"]);
    let fixed = "module A where\nwidth = 1\na = width (let b = 1\n               c = b in c)\n";
    assert_eq!(server.post("0/fix/0", text).json(), fixed);
}

#[test]
fn the_width_decides_the_line_breaks_and_an_error_stops_formatting() {
    let server = Server::of(silt());
    let text = "module A where\na = first second third fourth\n";
    assert_eq!(server.post("0/format/80", text).json()["text"], text);
    let narrow = server.post("0/format/20", text).json();
    assert!(narrow["text"].as_str().unwrap().lines().all(|line| line.len() <= 20), "{narrow}");

    let refused = server.post("0/format/80", "module A where\na = (").json();
    assert!(refused["text"].is_null() && refused["error"].is_string(), "{refused}");
}
