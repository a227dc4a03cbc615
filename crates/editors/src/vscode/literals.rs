//! The rules of a TextMate grammar for string literals and their interpolations.

use std::cmp::Reverse;

use serde_json::{Value, json};
use shiner_strings::Dialect;

use super::regex::literal;

const STRING: &str = "string.quoted";
const ESCAPE: &str = "constant.character.escape";
/// VS Code and its themes treat text in this scope as code, even inside a string.
const CODE: &str = "meta.embedded.line";

pub fn rules(dialects: &[Dialect]) -> Vec<Value> {
    let mut all: Vec<_> = dialects.iter().flat_map(|dialect| dialect.patterns()).collect();
    all.sort_by_key(|quotes| Reverse(quotes.rank));
    let rules = all.into_iter().map(|quotes| {
        let mut inside = Vec::new();
        if !quotes.escapes.is_empty() {
            inside.push(json!({ "name": ESCAPE, "match": quotes.escapes.join("|") }));
        }
        inside.extend(quotes.gaps.iter().map(|mark| gap(mark)));
        inside.extend(quotes.interpolations.iter().map(|(open, close)| match close {
            Some(close) => interpolation(open, close, quotes.format.as_deref()),
            None => name_interpolation(open),
        }));
        inside.extend(quotes.other_escape.map(|(pattern, is_escape)| match is_escape {
            true => json!({ "name": ESCAPE, "match": pattern }),
            false => json!({ "match": pattern }),
        }));
        match quotes.close {
            Some(close) if quotes.is_multi_line => between(&quotes.open, &close, inside),
            // Unlike `$`, this does not match after an escape that has taken the line end.
            Some(close) => between(&quotes.open, &format!(r"{close}|(?=\n)"), inside),
            None => up_to_dedent(&quotes.open, inside),
        }
    });
    rules.collect()
}

/// The rule `#brackets`: those of an interpolation's own code, inside which it cannot end.
pub fn brackets() -> Value {
    let pair = |(open, close)| json!({ "begin": literal(open), "end": literal(close), "patterns": code() });
    json!({ "patterns": ([("(", ")"), ("[", "]"), ("{", "}")].map(pair)) })
}

fn code() -> Vec<Value> {
    vec![json!({ "include": "$self" }), json!({ "include": "#brackets" })]
}

fn between(open: &str, close: &str, inside: Vec<Value>) -> Value {
    // The end is tried last, so that Dhall's escape `'''` does not close a literal.
    json!({ "name": STRING, "begin": open, "end": close, "applyEndPatternLast": true, "patterns": inside })
}

/// The first line with text sets the margin, and a line that is less deep ends the literal. `\G`
/// matches at the start of each line until then.
fn up_to_dedent(open: &str, inside: Vec<Value>) -> Value {
    let lines = json!({ "begin": r"^([ \t]+)(?=\S)", "end": r"^(?!\1|\s*$)", "patterns": inside });
    let begin = format!(r"{open}(?=\s).*\n");
    json!({ "name": STRING, "begin": begin, "end": r"^(?=\S)|^(?!\G)", "patterns": [lines] })
}

fn gap(mark: &str) -> Value {
    json!({ "name": ESCAPE, "begin": format!(r"{mark}(?=\s)"), "end": format!(r"{mark}|(?=\S)") })
}

fn interpolation(open: &str, close: &str, format: Option<&str>) -> Value {
    let around = |inside| {
        let marks = json!({ "0": { "name": "punctuation.definition.template-expression" } });
        json!({ "begin": open, "end": close, "captures": marks, "contentName": CODE, "patterns": inside })
    };
    // A format spec is text, so the `#` of `{a:#x}` begins no comment.
    let spec = format.map(|start| {
        let end = format!("(?={close})");
        json!({ "name": STRING, "begin": start, "end": end, "patterns": [around(code())] })
    });
    around(spec.into_iter().chain(code()).collect::<Vec<_>>())
}

fn name_interpolation(mark: &str) -> Value {
    json!({ "match": format!(r"{mark}([\p{{L}}_]\w*)"), "captures": { "1": { "name": CODE } } })
}
