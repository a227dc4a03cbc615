//! The model-written cases in `test-data/cases`: a source, and its `shined` tokens or the `values`
//! of its literals. `null` there means that an error must be reported.

use serde_json::Value;

use crate::{each, root, run};

#[test]
fn every_case_holds() {
    let files = std::fs::read_dir(root().join("test-data/cases")).unwrap();
    let lines: String =
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert!(!lines.is_empty());
    for case in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (verb, expected) =
            case.get("values").map_or(("shine", &case["shined"]), |it| ("strings", it));
        let edition =
            case["edition"].as_str().map_or(String::new(), |it| format!("--edition {it}"));
        let lang = case["lang"].as_str().unwrap();
        let result = run(
            &format!("{verb} --format json --lang {lang} {edition} -"),
            case["source"].as_str().unwrap(),
        );
        assert_eq!(result.code, i32::from(expected.is_null()), "{case}");
        let report = &result.json()[0];
        match expected {
            Value::String(shined) => {
                // An empty last item means nothing in Haskell, so either spelling is right.
                let squeezed = |text: &str| {
                    let text: String = text.split_whitespace().collect();
                    if lang == "haskell" { text.replace(";}", "}") } else { text }
                };
                assert_eq!(
                    squeezed(&each(&report["tokens"], "text").concat()),
                    squeezed(shined),
                    "{case}"
                );
            }
            Value::Array(values) => {
                let found: Vec<Value> =
                    report["strings"].as_array().unwrap().iter().map(value).collect();
                assert_eq!(&found, values, "{case}");
            }
            _ => {}
        }
    }
}

fn value(literal: &Value) -> Value {
    let show = |part: &Value| match part["text"].as_str() {
        Some(text) => text.to_owned(),
        None => format!("«{}»", part["expr"].as_str().unwrap()),
    };
    literal["parts"].as_array().unwrap().iter().map(show).collect::<String>().into()
}
