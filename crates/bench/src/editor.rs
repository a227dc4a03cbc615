//! The language server, in this process: a keystroke, each request, and a long run of edits.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use shiner::descriptions;
use shiner::haskell::Haskell;
use shiner::prelude::*;
use shiner::tool::Settings;
use shiner_server::InProcess;
use tree_sitter::{InputEdit, Point};

use crate::inputs;
use crate::measure::{at_least, race_timed, resident_bytes_of, time, verdict};
use crate::peers::grammars::tree_sitter;

pub const FILE_SIZE: usize = 80_000;
const PLACES: usize = 20;
const WARM_UP_EDITS: usize = 200;
const EDITS: usize = 10_000;

struct Editor {
    server: InProcess,
    uri: String,
    version: usize,
}

impl Editor {
    fn open(extension: &str, text: &str) -> Editor {
        let languages = vec![descriptions::silt().into(), descriptions::haskell().into()];
        let server = InProcess::new("shiner", languages, Settings::default());
        let mut editor =
            Editor { server, uri: format!("file:///nowhere/Main.{extension}"), version: 0 };
        let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}});
        editor.send(
            json!({"id": 0, "method": "initialize", "params": {"capabilities": capabilities}}),
        );
        editor.send(json!({"method": "initialized", "params": {}}));
        let document = json!({"uri": editor.uri, "languageId": "", "version": 0, "text": text});
        editor
            .send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
        editor
    }

    fn send(&mut self, message: Value) -> Vec<String> {
        self.server.send(message.to_string());
        self.server.run()
    }

    /// Types a letter at `place`, or else takes it away again.
    fn type_at(&mut self, place: Point, is_typed: bool) -> Vec<String> {
        self.version += 1;
        let params = change(&self.uri, self.version, place, is_typed);
        self.send(json!({"method": "textDocument/didChange", "params": params}))
    }
}

/// The parameters of a `didChange` that types a letter at `place`, or else takes it away again.
pub fn change(uri: &str, version: usize, place: Point, is_typed: bool) -> Value {
    let at = |column| json!({"line": place.row, "character": column});
    let range =
        json!({"start": at(place.column), "end": at(place.column + usize::from(!is_typed))});
    json!({
        "textDocument": {"uri": uri, "version": version},
        "contentChanges": [{"range": range, "text": if is_typed { "x" } else { "" }}],
    })
}

/// The ends of variables' names, spread evenly through `text`.
pub fn places(text: &str) -> Vec<(usize, Point)> {
    let tokens = Haskell::new().lex(text);
    let names = tokens.iter().filter(|it| it.kind() == shiner::haskell::HaskellKind::Variable);
    let ends: Vec<usize> = names.map(|it| it.range().end).collect();
    let point = |end: usize| {
        let line_start = text[..end].rfind('\n').map_or(0, |at| at + 1);
        (end, Point::new(text[..end].matches('\n').count(), end - line_start))
    };
    ends.iter()
        .skip(ends.len() / PLACES / 2)
        .step_by(ends.len() / PLACES + 1)
        .map(|&end| point(end))
        .collect()
}

pub fn keystroke(folders: &[PathBuf]) -> Result<()> {
    let files = inputs::real_or_samples(folders, "hs")?;
    let valid = files.iter().filter(|file| !Haskell::new().parse_grammar(file).has_errors());
    let text =
        valid.min_by_key(|file| file.len().abs_diff(FILE_SIZE)).context("no file is valid")?;
    let mut editor = Editor::open("hs", text);
    race_keystrokes("a keystroke to diagnostics, with no tree", text, 3.0, |place| {
        let seconds = time(|| editor.type_at(place, true));
        editor.type_at(place, false);
        seconds
    })
}

/// Prints the cost of a key in `text` beside tree-sitter's. `type_at` times a letter that is typed
/// at a place, and takes it away again.
pub fn race_keystrokes(
    what: &str,
    text: &str,
    target: f64,
    mut type_at: impl FnMut(Point) -> f64,
) -> Result<()> {
    let places = places(text);
    let ours = || places.iter().map(|&(_, place)| type_at(place)).sum();
    let (ours, theirs) = race_timed(ours, incremental_reparses(text, &places)?);
    let each = |seconds: f64| 1e3 * seconds / places.len() as f64;
    println!(
        "{what} ({} KB): {:.2} ms; tree-sitter's incremental reparse to its tree: {:.2}; {}",
        text.len() / 1000,
        each(ours),
        each(theirs),
        at_least(theirs / ours, target),
    );
    Ok(())
}

/// Times tree-sitter's reparse after a letter is typed at each of `places`.
fn incremental_reparses<'a>(
    text: &'a str,
    places: &'a [(usize, Point)],
) -> Result<impl FnMut() -> f64 + 'a> {
    let mut parser = tree_sitter()?;
    let tree = parser.parse(text, None).context("tree-sitter gave up")?;
    Ok(move || {
        let one = |&(at, place): &(usize, Point)| {
            let (typed, mut old) = ([&text[..at], "x", &text[at..]].concat(), tree.clone());
            time(|| {
                old.edit(&InputEdit {
                    start_byte: at,
                    old_end_byte: at,
                    new_end_byte: at + 1,
                    start_position: place,
                    old_end_position: place,
                    new_end_position: Point::new(place.row, place.column + 1),
                });
                parser.parse(&typed, Some(&old))
            })
        };
        places.iter().map(one).sum()
    })
}

/// Opens `source` as Silt, and asks about all of it.
pub fn request(source: &str, method: &str) -> Vec<String> {
    let mut editor = Editor::open("silt", source);
    let position = |line: usize| json!({"line": line, "character": 0});
    let lines = source.lines().count();
    editor.send(json!({"id": 1, "method": format!("textDocument/{method}"), "params": {
        "textDocument": {"uri": editor.uri},
        "range": {"start": position(0), "end": position(lines)},
        "position": position(lines / 2),
        "positions": [position(lines / 2)],
        "context": {"diagnostics": []},
        "options": {"tabSize": 4, "insertSpaces": true},
    }}))
}

pub fn memory_over_edits() -> Result<()> {
    let mut editor = Editor::open("silt", &inputs::silt(1, FILE_SIZE / 4));
    report_growth("edits", std::process::id(), |is_typed, _| {
        let answers = editor.type_at(Point::new(0, "module ".len()), is_typed);
        ensure!(!answers.is_empty(), "no diagnostics came");
        Ok(())
    })
}

/// Prints how much a server's `process` grows over many edits, once it is warm. `edit` is told
/// whether to type a letter or take it away, and how many letters came before.
pub fn report_growth(
    what: &str,
    process: u32,
    mut edit: impl FnMut(bool, usize) -> Result<()>,
) -> Result<()> {
    let mut size_after = |count: usize| {
        (0..count).try_for_each(|number| edit(number % 2 == 0, number / 2))?;
        resident_bytes_of(process, "VmRSS:")
    };
    let (before, after) = (size_after(WARM_UP_EDITS)?, size_after(EDITS)?);
    let growth = (after - before) / 1024.0;
    println!(
        "the server's memory over {EDITS} {what}: {growth:+.0} KiB (flat: {})",
        verdict(growth < 1024.0)
    );
    Ok(())
}
