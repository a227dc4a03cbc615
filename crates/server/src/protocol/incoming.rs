//! Parameters, as byte offsets. They are read from JSON and not through the protocol's types, which
//! would take a change whose range is out of bounds for one that replaces the whole text.

use std::ops::Range;

use lsp_server::ErrorCode;
use serde_json::Value;
use shiner_format::IndentUnit;
use shiner_tool::view::parse_indent;

use super::ActionKind;
use crate::connection::Failure;
use crate::text::Text;

fn invalid(what: &str) -> Failure {
    Failure(ErrorCode::InvalidParams, format!("the parameters need {what}"))
}

pub(crate) fn uri(params: &Value) -> Result<&str, Failure> {
    params["textDocument"]["uri"].as_str().ok_or_else(|| invalid("a `textDocument` with a `uri`"))
}

pub(crate) fn version(params: &Value) -> Option<i32> {
    params["textDocument"]["version"].as_i64()?.try_into().ok()
}

/// The language and the text of a document that is being opened.
pub(crate) fn opened(params: &Value) -> Result<(&str, &str), Failure> {
    let document = &params["textDocument"];
    let text = document["text"].as_str().ok_or_else(|| invalid("the document's `text`"))?;
    Ok((document["languageId"].as_str().unwrap_or_default(), text))
}

pub(crate) fn apply_changes(params: &Value, text: &mut Text) -> Result<(), Failure> {
    let changes = params["contentChanges"].as_array().ok_or_else(|| invalid("`contentChanges`"))?;
    for change in changes {
        let new = change["text"].as_str().ok_or_else(|| invalid("a `text` in each change"))?;
        let is_whole = change["range"].is_null();
        text.replace(if is_whole { 0..text.as_str().len() } else { range(change, text)? }, new);
    }
    Ok(())
}

pub(crate) fn new_name(params: &Value) -> Result<&str, Failure> {
    params["newName"].as_str().ok_or_else(|| invalid("a `newName`"))
}

pub(crate) fn query(params: &Value) -> Result<&str, Failure> {
    params["query"].as_str().ok_or_else(|| invalid("a `query`"))
}

/// The `uri` of each item of `list`.
pub(crate) fn uris(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(|it| it["uri"].as_str()).collect()
}

/// The URIs of the workspace folders, from the parameters of `initialize`.
pub(crate) fn folders(params: &Value) -> Vec<&str> {
    let folders = uris(&params["workspaceFolders"]);
    if folders.is_empty() { Vec::from_iter(params["rootUri"].as_str()) } else { folders }
}

pub(crate) fn position(params: &Value, text: &Text) -> Result<usize, Failure> {
    offset(&params["position"], text)
}

pub(crate) fn positions(params: &Value, text: &Text) -> Result<Vec<usize>, Failure> {
    let positions = params["positions"].as_array().ok_or_else(|| invalid("`positions`"))?;
    positions.iter().map(|position| offset(position, text)).collect()
}

/// The `range` of `holder`, with its ends in order.
pub(crate) fn range(holder: &Value, text: &Text) -> Result<Range<usize>, Failure> {
    let range = &holder["range"];
    let (start, end) = (offset(&range["start"], text)?, offset(&range["end"], text)?);
    Ok(start.min(end)..start.max(end))
}

/// The level that a request's formatting options give, if it is one that `--indent` would take.
pub(crate) fn indent_unit(params: &Value) -> Option<IndentUnit> {
    let options = &params["options"];
    match options["insertSpaces"].as_bool() {
        Some(false) => Some(IndentUnit::Tab),
        _ => parse_indent(&options["tabSize"].to_string()).ok(),
    }
}

/// The ranges of the diagnostics that a request for code actions is about.
pub(crate) fn diagnostics_in_context(params: &Value, text: &Text) -> Vec<Range<usize>> {
    let diagnostics = params["context"]["diagnostics"].as_array().into_iter().flatten();
    diagnostics.filter_map(|diagnostic| range(diagnostic, text).ok()).collect()
}

/// Whether a request for code actions wants this kind. A fix for the whole file must be asked for.
pub(crate) fn wants(params: &Value, kind: ActionKind) -> bool {
    let Some(only) = params["context"]["only"].as_array().filter(|only| !only.is_empty()) else {
        return kind != ActionKind::FixAll;
    };
    only.iter().filter_map(Value::as_str).any(|wanted| {
        let rest = kind.name().strip_prefix(wanted);
        wanted.is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })
}

fn offset(position: &Value, text: &Text) -> Result<usize, Failure> {
    // The cast makes a negative number 0, and a huge one the largest.
    let number = |key| position[key].as_f64().map(|number| number as usize);
    let place = number("line").zip(number("character"));
    let (line, column) =
        place.ok_or_else(|| invalid("a `line` and a `character` in each position"))?;
    Ok(text.offset(line, column))
}
