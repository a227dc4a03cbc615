//! Retypes the starts of real lines through the language server, and counts how often each ends up
//! where its author put it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::{files_in, items};
use crate::cargo;
use crate::client::{Client, uri};

/// By how many lines in a hundred the server must beat keeping the indent, once a word is typed.
const LEAD: f64 = 10.0;

#[derive(Default)]
struct Score {
    lines: usize,
    kept: usize,
    after_enter: usize,
    after_word: usize,
}

pub fn run(folders: &[PathBuf], samples: usize) -> Result<()> {
    println!("{:>7} {:>7} {:>12} {:>11}", "lines", "keeping", "after Enter", "after word");
    let mut is_ahead = true;
    for folder in folders {
        let mut files = files_in(&folder.canonicalize()?, &["hs", "py"])?;
        let extension = files[0].extension().unwrap_or_default().to_owned();
        files.retain(|it| it.extension() == Some(&extension));
        let program = if extension == "hs" { cargo::shiner()? } else { cargo::shiner_python()? };
        let score = measure(&mut Editor::start(&program)?, &files, samples)?;
        let [kept, after_enter, after_word] = [score.kept, score.after_enter, score.after_word]
            .map(|count| 100.0 * count as f64 / score.lines as f64);
        let (lines, folder) = (score.lines, folder.display());
        println!("{lines:>7} {kept:>6.1}% {after_enter:>11.1}% {after_word:>10.1}%  {folder}");
        is_ahead &= after_word >= kept + LEAD;
    }
    ensure!(is_ahead, "the server is less than {LEAD} points ahead of keeping the indent");
    Ok(())
}

fn measure(editor: &mut Editor, files: &[PathBuf], samples: usize) -> Result<Score> {
    let read = |file| Some((file, std::fs::read_to_string(file).ok()?));
    let texts: Vec<(&PathBuf, String)> = files.iter().filter_map(read).collect();
    // Each line with text but a file's first: the file, the text above it, and the line.
    let mut lines = Vec::new();
    for (file, text) in &texts {
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            if !line.trim().is_empty() && !text[..start].trim().is_empty() {
                lines.push((file, &text[..start], line));
            }
            start += line.len();
        }
    }
    fastrand::Rng::with_seed(0).shuffle(&mut lines);

    let mut score = Score::default();
    for (file, above, line) in lines.into_iter().take(samples) {
        let wanted = indent_of(line);
        let kept = indent_of(above.trim_end().lines().last().unwrap_or_default());
        editor.open(file, above, kept)?;
        editor.format_on('\n')?;
        score.lines += 1;
        score.kept += usize::from(kept == wanted);
        score.after_enter += usize::from(editor.line == wanted);
        for character in first_word(line).chars() {
            editor.set_line(format!("{}{character}", editor.line))?;
            editor.format_on(character)?;
        }
        score.after_word += usize::from(indent_of(&editor.line) == wanted);
        editor.close()?;
    }
    Ok(score)
}

fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The letters and digits that begin `line`, or else its first run of other characters.
fn first_word(line: &str) -> &str {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let code = line.trim();
    let ends = |it: char| it.is_whitespace() || is_letter(it) != code.starts_with(is_letter);
    code.split(ends).next().unwrap_or_default()
}

/// A client with one document, of which only the last line changes.
struct Editor {
    client: Client,
    triggers: Vec<Value>,
    uri: String,
    line_number: usize,
    line: String,
}

impl Editor {
    fn start(program: &Path) -> Result<Self> {
        // A client that pulls diagnostics is sent none unasked, which saves a parse for each key.
        let params = json!({ "capabilities": { "textDocument": { "diagnostic": {} } } });
        let (client, capabilities) = Client::start(program, params)?;
        let offered = &capabilities["documentOnTypeFormattingProvider"];
        let mut triggers = items(&offered["moreTriggerCharacter"]).to_vec();
        triggers.push(offered["firstTriggerCharacter"].clone());
        Ok(Editor { client, triggers, uri: String::new(), line_number: 0, line: String::new() })
    }

    fn open(&mut self, file: &Path, above: &str, line: &str) -> Result<()> {
        self.uri = uri(file);
        (self.line_number, self.line) = (above.lines().count(), line.to_owned());
        self.client.open(file, &format!("{above}{line}"))
    }

    fn close(&mut self) -> Result<()> {
        self.client.tell("textDocument/didClose", json!({ "textDocument": { "uri": self.uri } }))
    }

    fn position(&self, column: usize) -> Value {
        json!({ "line": self.line_number, "character": column })
    }

    fn set_line(&mut self, line: String) -> Result<()> {
        let range = json!({ "start": self.position(0), "end": self.position(self.line.len()) });
        let changes = json!([{ "range": range, "text": line }]);
        self.line = line;
        self.client.tell(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": self.uri }, "contentChanges": changes }),
        )
    }

    /// Asks the server about the key just typed, if it wants to be asked, and applies its edits.
    fn format_on(&mut self, key: char) -> Result<()> {
        if !self.triggers.contains(&json!(key)) {
            return Ok(());
        }
        let params = json!({
            "textDocument": { "uri": self.uri },
            "position": self.position(self.line.len()),
            "ch": key,
            "options": { "tabSize": 4, "insertSpaces": true },
        });
        let edits = self.client.ask("textDocument/onTypeFormatting", params);
        for edit in items(&edits.with_context(|| self.uri.clone())?) {
            let column = |end: &str| edit["range"][end]["character"].as_u64().unwrap_or(0) as usize;
            let mut line = self.line.clone();
            line.replace_range(
                column("start")..column("end"),
                edit["newText"].as_str().unwrap_or(""),
            );
            self.set_line(line)?;
        }
        Ok(())
    }
}
