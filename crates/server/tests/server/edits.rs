//! After any run of edits, the server is as it would be after a fresh open.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};
use shiner_tool::view::AnyDescription;

use crate::editor::{Editor, everything, usual};
use crate::languages;

const PIECES: [&str; 22] = [
    "😀", "é", "\r\n", "\r\n  ", "\n", "\r", "\t", " ", "a", "b = c", " where ", "(", ")", "\"",
    "''", "${", "}", "-- 😀", "let ", " in ", "\u{FEFF}", "\u{2028}",
];

const STARTS: [(&str, &str); 4] = [
    ("a.silt", "module M where\r\nf = g \"😀\" where\r\n  g = ''\r\n    é\r\n    ''\r\n"),
    ("a.hs", "f = do\r\n  g \"😀\" {- é\r\n -}\r\n  let x = 1\r\n  h\r\n"),
    ("a.dhall", "let a = \"😀${b}\"\nin  { a }\n"),
    ("a.tiny", "a = b where\r  b = 1 # 😀\r"),
];

fn capabilities(encoding: &str) -> Value {
    let mut capabilities = usual();
    capabilities["general"] = json!({ "positionEncodings": [encoding] });
    json!({ "capabilities": capabilities })
}

fn edit(editor: &mut Editor, random: &mut fastrand::Rng) {
    let mut change = || {
        let places = editor.places();
        let first = random.usize(..places.len());
        let (start, end) =
            (places[first].0, places[random.usize(first..places.len().min(first + 5))].0);
        let text: String =
            (0..random.u8(..3)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let range = json!({ "start": editor.position(start), "end": editor.position(end) });
        editor.text.replace_range(start..end, &text);
        match random.u8(..30) {
            0 => json!({ "text": editor.text }),
            _ => json!({ "range": range, "text": text }),
        }
    };
    let changes = json!([change(), change()]);
    editor.change(changes);
}

/// Each position in `value` is a place in the text.
fn check_positions(editor: &Editor, value: &Value) {
    match value {
        Value::Object(it) if it.contains_key("character") => _ = editor.offset(value),
        Value::Object(fields) => fields.values().for_each(|it| check_positions(editor, it)),
        Value::Array(items) => items.iter().for_each(|it| check_positions(editor, it)),
        _ => {}
    }
}

#[test]
fn every_answer_is_that_of_a_fresh_open() {
    let rounds = std::env::var("SHINER_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for seed in 0..16 * rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let (name, text) = STARTS[seed as usize / 2 % STARTS.len()];
        let start = || {
            Editor::start(languages::all(), capabilities(["utf-8", "utf-16"][seed as usize % 2]))
        };
        let mut editor = start().with(&format!("file:///nowhere/{name}"), text);
        for _ in 0..12 {
            (0..random.u8(1..3)).for_each(|_| edit(&mut editor, &mut random));
            let mut fresh = start().with(&editor.uri, &editor.text);
            let diagnostics = editor.published();
            assert_eq!(diagnostics, fresh.published(), "seed {seed}: {:?}", editor.text);
            check_positions(&editor, &diagnostics);

            let at = editor.position(random.choice(editor.places()).unwrap().0);
            let here = json!({ "start": at, "end": at });
            for (method, params) in [
                ("inlayHint", json!({ "range": everything() })),
                ("codeAction", json!({ "range": everything() })),
                ("codeAction", json!({ "range": here })),
                ("rangeFormatting", json!({ "range": here })),
                ("hover", json!({ "position": at })),
                ("selectionRange", json!({ "positions": [at] })),
                ("semanticTokens/full", json!({})),
                ("documentSymbol", json!({})),
                ("foldingRange", json!({})),
                ("formatting", json!({})),
            ] {
                let answer = editor.ask(method, params.clone());
                assert_eq!(answer, fresh.ask(method, params), "{method}: {:?}", editor.text);
                check_positions(&editor, &answer);
            }
        }
    }
}

#[test]
fn the_servers_text_is_the_editors() {
    for encoding in ["utf-8", "utf-16"] {
        let seen = Arc::new(Mutex::new(String::new()));
        let language: AnyDescription = (languages::tiny().outline({
            let seen = seen.clone();
            move |node| {
                if node.parent().is_none() {
                    *seen.lock().unwrap() = node.to_string();
                }
                None
            }
        }))
        .into();
        let mut editor =
            Editor::start(vec![language], capabilities(encoding)).with("untitled:1", "");
        assert_eq!(editor.offered["positionEncoding"], encoding);
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..400 {
            edit(&mut editor, &mut random);
            editor.ask("documentSymbol", json!({}));
            assert_eq!(*seen.lock().unwrap(), editor.text);
        }
    }
}
