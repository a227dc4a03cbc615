//! The files of a VS Code extension.

mod grammar;
mod literals;
mod manifest;
mod regex;

use std::path::Path;

use serde_json::{Value, json};
use shiner_tool::Call;

use crate::folder::{self, Files};
use crate::naming::slug;
use crate::probe::Probe;
use crate::vocabulary::Vocabulary;
use grammar::Grammar;
use manifest::Language;

/// The client is the same for every program. It reads what differs from the manifest.
const CLIENT: &str = include_str!("extension.js");

/// Writes the extension into `folder`, and returns what to tell the user.
pub fn write(call: &Call<'_>, folder: &Path) -> Result<String, String> {
    let languages: Vec<_> = call.languages.iter().map(|it| Language::new(call.name, it)).collect();
    let mut files = Files::from([
        ("package.json".into(), pretty(&manifest::manifest(call, &languages))),
        ("extension.js".into(), CLIENT.into()),
        (".vscodeignore".into(), ".generated\n*.vsix\n".into()),
    ]);
    for language in &languages {
        let probe = Probe::new(language.description, call.settings);
        let vocabulary = Vocabulary::of(&probe);
        let grammar = Grammar::new(&probe, &vocabulary);
        files.insert(language.grammar_file(), pretty(&grammar.to_json(&language.scope())));
        let configuration = configuration(&vocabulary, &grammar.name());
        files.insert(language.configuration_file(), pretty(&configuration));
    }
    folder::write(folder, &files)?;

    let package = shell_word(&folder.join(slug(call.name) + ".vsix"));
    let folder = shell_word(folder);
    Ok(format!(
        "Wrote the extension. To package and install it, run:\n\n\
         npm --prefix {folder} run package\n\
         code --install-extension {package}\n"
    ))
}

/// What VS Code needs to match and close brackets, toggle comments and find the word at the cursor.
fn configuration(vocabulary: &Vocabulary, word: &str) -> Value {
    let mut comments = json!({});
    if let Some(mark) = vocabulary.line_comments.first() {
        comments["lineComment"] = json!(mark);
    }
    if let Some(comment) = vocabulary.block_comments.first() {
        comments["blockComment"] = json!([comment.open, comment.close]);
    }
    let mut pairs = vocabulary.brackets.clone();
    for (open, close) in vocabulary.dialects.iter().flat_map(|dialect| dialect.examples()) {
        if open == close && !pairs.iter().any(|(known, _)| *known == open) {
            pairs.push((open, close));
        }
    }
    let closing = |(open, close): &(String, String)| json!({ "open": open, "close": close, "notIn": ["string", "comment"] });
    json!({
        "comments": comments,
        "brackets": vocabulary.brackets,
        "autoClosingPairs": Value::from_iter(pairs.iter().map(closing)),
        "surroundingPairs": pairs,
        "wordPattern": { "pattern": word, "flags": "u" },
    })
}

fn pretty(value: &Value) -> String {
    format!("{value:#}\n")
}

/// `path` as one word of a shell's command.
fn shell_word(path: &Path) -> String {
    let path = path.display().to_string();
    let is_plain = |it: char| it.is_alphanumeric() || "-_./".contains(it);
    match () {
        () if path.chars().all(is_plain) => path,
        () if cfg!(windows) => format!("\"{path}\""),
        () => format!("'{}'", path.replace('\'', r"'\''")),
    }
}
