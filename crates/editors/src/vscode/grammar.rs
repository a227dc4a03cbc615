//! A TextMate grammar, which colours a file before the server has read it.
//!
//! The rule that matches earliest in a line wins, and of those the first in the list.

use serde_json::{Value, json};
use shiner_tool::Color;

use super::literals;
use super::regex::{any_of, class, literal};
use crate::probe::Probe;
use crate::vocabulary::{Vocabulary, begins_line_comment};

const KEYWORD: &str = "keyword.control";

pub struct Grammar<'a> {
    probe: &'a Probe,
    vocabulary: &'a Vocabulary,
    /// Matches a character that continues a name.
    name_part: String,
}

impl<'a> Grammar<'a> {
    pub fn new(probe: &'a Probe, vocabulary: &'a Vocabulary) -> Self {
        let name_part = class(|it| it == 'a' || probe.kind(&format!("a{it}")).is_some());
        Grammar { probe, vocabulary, name_part: name_part.unwrap_or_default() }
    }

    pub fn to_json(&self, scope: &str) -> Value {
        let Vocabulary { line_comments, block_comments, dialects, .. } = self.vocabulary;
        let mut repository = json!({ "brackets": literals::brackets() });
        let mut rules = Vec::new();
        for (index, comment) in block_comments.iter().enumerate() {
            let key = format!("comment-{index}");
            let include = json!({ "include": format!("#{key}") });
            repository[key] = json!({
                "name": "comment.block",
                "begin": literal(&comment.open),
                "end": literal(&comment.close),
                "patterns": Vec::from_iter(comment.nests.then_some(&include)),
            });
            rules.push(include);
        }
        rules.extend(line_comments.iter().map(|mark| self.line_comment(mark)));
        rules.extend(literals::rules(dialects));
        rules.extend(['\'', '"', '`'].into_iter().filter_map(|quote| self.quoted_token(quote)));
        rules.extend(self.keywords());
        rules.extend(self.soft_keywords());
        rules.extend(self.number());
        // A name is passed over whole, so that nothing begins in the `let` of `outlet` or in `a--b`.
        rules.push(json!({ "match": self.name() }));
        json!({ "scopeName": scope, "patterns": rules, "repository": repository })
    }

    /// Matches a name.
    pub fn name(&self) -> String {
        let start = class(|it| it == 'a' || self.probe.kind(&format!("{it}a")).is_some());
        format!("{}{}*", start.unwrap_or_default(), self.name_part)
    }

    /// In Haskell, neither `|--` nor `-->` begins a comment, and `--->` does not though `---` does.
    fn line_comment(&self, mark: &str) -> Value {
        let is_comment_with = |next| begins_line_comment(self.probe, &format!("{mark}{next}"));
        let before = class(|it| self.probe.kind_before(&format!("{it}{mark}"), " a").is_some());
        let before = before.map(|it| format!("(?<!{it})")).unwrap_or_default();
        let repeated = mark.chars().last().filter(|&last| is_comment_with(last));
        let repeated = repeated.map(|it| literal(&it.to_string()) + "*").unwrap_or_default();
        let after = class(|it| !is_comment_with(it));
        let after = after.map(|it| format!("(?!{repeated}{it})")).unwrap_or_default();
        json!({ "name": "comment.line", "match": format!("{before}{}{after}.*", literal(mark)) })
    }

    /// A token in quotes that has no dialect, such as a character. Its text may look like the start
    /// of a literal or a comment, as in `'"'`.
    fn quoted_token(&self, quote: char) -> Option<Value> {
        let (long, short) = (format!("{quote}( a{quote}"), format!("{quote}({quote}"));
        let (example, inside) = match self.probe.kind(&long) {
            Some(_) => (long, format!(r"(?:\\.|[^\\{quote}])*")),
            None => {
                self.probe.kind(&short).map(|_| (short, format!(r"(?:\\.[^\s{quote}]*|[^\\])")))?
            }
        };
        let is_string = self.probe.color(&example) == Some(Color::String);
        let scope = if is_string { "string.quoted.other" } else { "variable.other.quoted" };
        Some(json!({ "name": scope, "match": format!("{quote}{inside}{quote}") }))
    }

    fn keywords(&self) -> Option<Value> {
        let pattern = format!("{}(?!{})", any_of(&self.vocabulary.keywords)?, self.name_part);
        Some(json!({ "name": KEYWORD, "match": pattern }))
    }

    /// A soft keyword is taken for one where it begins a line and a word follows it.
    fn soft_keywords(&self) -> Option<Value> {
        let pattern = format!(r"^[ \t]*({})(?= +\w)", any_of(&self.vocabulary.soft_keywords)?);
        Some(json!({ "match": pattern, "captures": { "1": { "name": KEYWORD } } }))
    }

    fn number(&self) -> Option<Value> {
        let probe = self.probe;
        let is_number =
            |text| probe.color(text) == Some(Color::Number) && probe.kind(text) != probe.kind("a");
        let if_number =
            |example, pattern: String| if is_number(example) { pattern } else { String::new() };
        let digits = if is_number("1_0") { "[0-9][0-9_]*" } else { "[0-9]+" };
        let parts = [
            if_number("0xF", r"0[xX][\h_]+|".into()),
            if_number("0o7", "0[oO][0-7_]+|".into()),
            if_number("0b1", "0[bB][01_]+|".into()),
            digits.into(),
            if_number("1.5", format!(r"(?:\.{digits})?")),
            if_number("1.5e3", format!("(?:[eE][+-]?{digits})?")),
        ];
        // Where a name may begin with a digit, `1st` has no number in it.
        let end = probe.kind("1st").map(|_| format!("(?!{})", self.name_part)).unwrap_or_default();
        let signs = if_number("+1", r"\+?".into()) + &if_number("-1", "-?".into());
        let pattern = format!("{signs}(?:{}){end}", parts.concat());
        is_number("1").then(|| json!({ "name": "constant.numeric", "match": pattern }))
    }
}
