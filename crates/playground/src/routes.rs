//! The answer to each request that the server has let through.

use hyper::{Method, StatusCode};
use serde::Serialize;
use serde_json::json;
use shiner_tool::view::guard;
use shiner_tool::view::standalone::Standalone;

use crate::documents::Document;
use crate::{MAX_TEXT_BYTES, analysis, too_large};

/// The page's files: the path, the media type and the text of each.
const PAGE: &[(&str, &str, &str)] = &[
    ("", "text/html", include_str!("../page/index.html")),
    ("icon.svg", "image/svg+xml", include_str!("../page/icon.svg")),
    ("style.css", "text/css", include_str!("../page/style.css")),
    ("dom.js", "text/javascript", include_str!("../page/dom.js")),
    ("editor.js", "text/javascript", include_str!("../page/editor.js")),
    ("grid.js", "text/javascript", include_str!("../page/grid.js")),
    ("main.js", "text/javascript", include_str!("../page/main.js")),
    ("paint.js", "text/javascript", include_str!("../page/paint.js")),
    ("panels.js", "text/javascript", include_str!("../page/panels.js")),
    ("server.js", "text/javascript", include_str!("../page/server.js")),
    ("tree.js", "text/javascript", include_str!("../page/tree.js")),
];

pub struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: String,
}

impl Reply {
    pub fn refusal(status: StatusCode, why: String) -> Reply {
        Reply { status, media_type: "text/plain", body: why }
    }

    fn json(value: impl Serialize) -> Option<Reply> {
        let body = serde_json::to_string(&value).ok()?;
        Some(Reply { status: StatusCode::OK, media_type: "application/json", body })
    }
}

/// `text` is the request's body. A panic in a language's code becomes a reply with its message.
pub fn route(
    program: &str,
    documents: &[Document],
    method: &Method,
    path: &str,
    text: &str,
) -> Reply {
    let reply = guard(|| match *method {
        Method::GET if path == "documents" => list(program, documents),
        Method::GET => page_file(path),
        Method::POST => work_on(text, path, documents),
        _ => None,
    });
    match reply {
        Ok(Some(reply)) => reply,
        Ok(None) => Reply::refusal(StatusCode::NOT_FOUND, format!("there is no {method} /{path}")),
        Err(panic) => Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, panic.message().into()),
    }
}

fn page_file(path: &str) -> Option<Reply> {
    let &(_, media_type, text) = PAGE.iter().find(|(name, ..)| *name == path)?;
    Some(Reply { status: StatusCode::OK, media_type, body: text.into() })
}

/// Source text reaches the page only as JSON, so it is never parsed as HTML.
fn list(program: &str, documents: &[Document]) -> Option<Reply> {
    let describe = |Document { title, text, file }: &Document| {
        let (can_wrap, has_names) = (file.can_wrap(), file.language.has_names());
        json!({"title": title, "text": text, "canWrap": can_wrap, "hasNames": has_names})
    };
    Reply::json(json!({
        "program": program,
        "documents": documents.iter().map(describe).collect::<Vec<_>>(),
        "limit": {"bytes": MAX_TEXT_BYTES, "message": too_large()},
    }))
}

/// `path` is a document's index and what to do, such as `0/format/80`.
fn work_on(text: &str, path: &str, documents: &[Document]) -> Option<Reply> {
    let (index, action) = path.split_once('/')?;
    let file = &documents.get(index.parse::<usize>().ok()?)?.file;
    match action.split('/').collect::<Vec<_>>()[..] {
        ["analyze"] => Reply::json(analysis::analyze(file, text)),
        ["format"] => format(file, text, None),
        ["format", width] => format(file, text, Some(width.parse::<u16>().ok()?.max(1).into())),
        ["fix", problem] => Reply::json(analysis::fix(file, text, problem.parse().ok()?)?),
        _ => None,
    }
}

fn format(file: &Standalone, text: &str, width: Option<usize>) -> Option<Reply> {
    let rewrite = file.format(text, width);
    let error = rewrite.diagnostics().iter().find(|it| it.is_error());
    Reply::json(json!({"text": rewrite.text(), "error": error.map(|it| it.message())}))
}
