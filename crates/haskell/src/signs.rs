//! A *sign* is text that looks like the syntax of an extension which is off. It is only a hint:
//! `missing.rs` confirms it by parsing again with the extension on.

use std::ops::Range;

use shiner_lexer::Tokens;

use super::HaskellKind;

pub(super) struct Sign {
    pub extension: &'static str,
    /// What to call the syntax in a message.
    pub syntax: &'static str,
    /// Whether the sign opens text of any length, so that its errors may come far after it.
    pub spans_lines: bool,
    /// The length of the sign at the start of a token, given the text before and from there.
    length: fn(&str, &str) -> Option<usize>,
}

/// Of two extensions that take away as many errors, the earlier is named.
pub(super) const SIGNS: [Sign; 16] = [
    Sign { spans_lines: true, ..sign("QuasiQuotes", "this quasi-quote", quasi_quote) },
    sign("MultilineStrings", "this multi-line string", |_, text| mark(text, &["\"\"\""])),
    sign("TemplateHaskellQuotes", "this quotation", |_, text| mark(text, &QUOTATIONS)),
    sign("TemplateHaskell", "this splice", |before, text| {
        marked_name(before, text, '$').or(mark(text, &["$(", "$$("]))
    }),
    sign("Arrows", "this arrow notation", |_, text| word(text, &["proc"]).or(mark(text, &["(|"]))),
    sign("RecursiveDo", "this recursive block", |_, text| word(text, &["mdo", "rec"])),
    sign("LambdaCase", "this `\\cases`", lambda_cases),
    sign("UnboxedTuples", "this unboxed tuple", |_, text| mark(text, &["(#"])),
    sign("MagicHash", "this `#`", |before, text| mark(text, &["#"]).filter(|_| ends_atom(before))),
    sign("OverloadedLabels", "this label", |before, text| marked_name(before, text, '#')),
    sign("ImplicitParams", "this implicit parameter", |before, text| {
        marked_name(before, text, '?')
    }),
    sign("NegativeLiterals", "this negative argument", |before, text| {
        let is_number = text.strip_prefix('-')?.starts_with(|it: char| it.is_ascii_digit());
        (is_number && before.ends_with(' ')).then_some(1)
    }),
    sign("NPlusKPatterns", "this `n + k` pattern", |before, text| {
        let is_number = text.strip_prefix('+')?.trim_start().starts_with(char::is_numeric);
        let before_name = before.trim_end().trim_end_matches(is_in_name);
        (is_number && before_name.ends_with('(')).then_some(1)
    }),
    sign("OverloadedRecordDot", "this field access", |before, text| {
        let is_field = text.strip_prefix('.')?.starts_with(char::is_lowercase);
        (is_field && (ends_atom(before) || before.ends_with([')', '(']))).then_some(1)
    }),
    sign("TransformListComp", "this transformation", |before, text| {
        word(text, &["then"]).filter(|_| before.trim_end().ends_with(','))
    }),
    sign("CPP", "this preprocessor syntax", |before, text| {
        let directive = || mark(text, &["#define", "#if", "#include"]);
        mark(text, &["/*"]).or_else(|| directive().filter(|_| !before.ends_with([' ', '\t'])))
    }),
];

/// Extensions that are assumed to be on when nothing names them, since the project file may not have
/// been found. Each reserves a name, so a module that has errors with it may be valid without it.
pub(super) const ASSUMED: [Sign; 3] = [
    sign("NoUnicodeSyntax", "", |_, text| {
        mark(text, &["∷", "⇒", "→", "←", "∀", "★", "⊸", "⤙", "⤚", "⤛", "⤜"])
    }),
    sign("NoLambdaCase", "", lambda_cases),
    sign("NoLinearTypes", "", |_, text| mark(text, &["%"]).filter(|_| !text[1..].starts_with(' '))),
];

const QUOTATIONS: [&str; 5] = ["''", "[d|", "[e|", "[p|", "[t|"];

const fn sign(
    extension: &'static str,
    syntax: &'static str,
    length: fn(&str, &str) -> Option<usize>,
) -> Sign {
    Sign { extension, syntax, spans_lines: false, length }
}

impl Sign {
    /// Where it appears, in order.
    pub fn uses(&self, tokens: &Tokens<'_, HaskellKind>) -> Vec<Range<usize>> {
        let starts = tokens.iter().filter(|it| !it.is_virtual()).map(|it| it.range().start);
        let at = |start| {
            let (before, text) = tokens.source().split_at(start);
            (self.length)(before, text).map(|length| start..start + length)
        };
        starts.filter_map(at).collect()
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '\''
}

fn name(text: &str) -> &str {
    text.split(|it| !is_in_name(it)).next().unwrap_or_default()
}

fn ends_atom(text: &str) -> bool {
    text.ends_with(|it| is_in_name(it) || it == '"')
}

fn mark(text: &str, marks: &[&str]) -> Option<usize> {
    marks.iter().find(|mark| text.starts_with(**mark)).map(|mark| mark.len())
}

fn word(text: &str, words: &[&str]) -> Option<usize> {
    mark(text, words).filter(|&length| !text[length..].starts_with(is_in_name))
}

fn marked_name(before: &str, text: &str, mark: char) -> Option<usize> {
    let name = name(text.strip_prefix(mark)?);
    (!name.is_empty() && !ends_atom(before)).then_some(1 + name.len())
}

fn lambda_cases(before: &str, text: &str) -> Option<usize> {
    word(text, &["cases"]).filter(|_| before.trim_end().ends_with('\\'))
}

/// `[quoter|`, unless it begins a list comprehension such as `[x|(x, _) <- pairs]`.
fn quasi_quote(_before: &str, text: &str) -> Option<usize> {
    let after_quoter = text.strip_prefix('[')?.trim_start_matches(|it| is_in_name(it) || it == '.');
    let body = after_quoter.strip_prefix('|')?;
    let opener = &text[..text.len() - body.len()];
    let after_pattern = body.trim_start_matches(|it| is_in_name(it) || " (),:".contains(it));
    let is_other =
        opener == "[|" || QUOTATIONS.contains(&opener) || after_pattern.starts_with("<-");
    (!is_other).then_some(opener.len())
}
