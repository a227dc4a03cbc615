//! The requests about one document.

use std::collections::HashSet;

use lsp_server::ErrorCode;
use serde_json::Value;
use shiner_diagnostics::{Diagnostic, Fix};
use shiner_format::IndentUnit;
use shiner_names::Resolver;
use shiner_tool::Settings;
use shiner_tool::view::guard;

use super::document::{Document, NO_PATH};
use super::navigation;
use super::preferences::Preferences;
use super::workspace::Workspace;
use crate::connection::Failure;
use crate::features::{self, Hover, Nodes};
use crate::protocol::{Action, ActionKind, Writer, incoming};
use crate::text::{Edit, edits};

/// Moving the lines that hang on a fix costs two parses, so only this many fixes in a request do.
const MAX_PROVED_FIXES: usize = 8;

/// The result of a request as JSON, or its error.
pub(super) type Answer = Result<String, Failure>;
type Handler = fn(&Request<'_>) -> Answer;

pub(super) const NULL: &str = "null";

pub(super) struct Request<'a> {
    pub params: &'a Value,
    pub document: &'a Document,
    pub workspace: &'a Workspace,
    pub preferences: Preferences,
    pub settings: &'a Settings,
    pub out: Writer<'a>,
}

impl From<Diagnostic> for Failure {
    fn from(panic: Diagnostic) -> Self {
        Failure(ErrorCode::InternalError, panic.to_string())
    }
}

pub(super) fn handler(method: &str, has_names: bool) -> Option<Handler> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => code_actions,
        "diagnostic" => |it| Ok(it.out.pulled(it.diagnostics())),
        "documentSymbol" => |it| Ok(it.out.outline(it.document.read(features::outline)?)),
        "foldingRange" => folds,
        "formatting" => |it| format(it, None),
        "hover" => hover,
        "inlayHint" => hints,
        "onTypeFormatting" => super::typing::indent,
        "rangeFormatting" => |it| format(it, Some(it.range()?)),
        "selectionRange" => selections,
        "semanticTokens/full" => |it| colors(it, 0..usize::MAX),
        "semanticTokens/range" => |it| colors(it, it.range()?),
        _ if !has_names => return None,
        "completion" => navigation::completion,
        "definition" => navigation::definition,
        "documentHighlight" => navigation::highlights,
        "prepareRename" => navigation::prepare_rename,
        "references" => navigation::references,
        "rename" => navigation::rename,
        _ => return None,
    })
}

type Range = std::ops::Range<usize>;

impl<'a> Request<'a> {
    fn diagnostics(&self) -> &'a [Diagnostic] {
        self.document.diagnostics(self.workspace)
    }

    fn range(&self) -> Result<Range, Failure> {
        incoming::range(self.params, self.document.text())
    }

    /// The request's own `tabSize` is not used, since the result is to be what `fmt` gives.
    fn indent_unit(&self) -> Result<IndentUnit, String> {
        self.preferences.indent.map_or_else(|| self.document.indent_unit(), Ok)
    }
}

fn hints(request: &Request<'_>) -> Answer {
    let range = request.range()?;
    Ok(request.out.hints(&match request.preferences.shows_hints {
        Some(false) => Vec::new(),
        _ => request.document.read(|it| features::hints(it, range))?,
    }))
}

fn hover(request: &Request<'_>) -> Answer {
    let Request { params, document, out, .. } = request;
    let offset = incoming::position(params, document.text())?;
    let definition = || {
        let (home, name) = request.name_at_cursor().ok()??;
        let code = features::excerpt(&home.project, name.binding()?)?;
        Some((name.range(), Hover::Code(document.language.name(), code)))
    };
    let found = document.read(|it| features::hover(it, offset, definition))?;
    Ok(found.map_or(NULL.into(), |(range, hover)| out.hover(range, hover)))
}

fn folds(Request { document, out, .. }: &Request<'_>) -> Answer {
    Ok(out.folds(&document.read(|it| features::folds(it, document.text(), out.client.max_folds))?))
}

fn selections(Request { params, document, out, .. }: &Request<'_>) -> Answer {
    let offsets = incoming::positions(params, document.text())?;
    let nodes = document.read(Nodes::of)?;
    Ok(out.selections(offsets.into_iter().map(|offset| nodes.selections(offset))))
}

fn colors(request: &Request<'_>, range: Range) -> Answer {
    let Request { document, settings, out, .. } = request;
    let names = request.home().map(|it| Resolver::new(&*it.project).occurrences(it.file));
    let plain = document.language.open(NO_PATH.as_ref(), settings);
    let colors =
        document.read(|it| features::colors(it, &*plain, &names.unwrap_or_default()))?.into_iter();
    Ok(out.colors(colors.filter(|(it, _)| range.start < it.end && it.start < range.end)))
}

fn format(request: &Request<'_>, range: Option<Range>) -> Answer {
    let Request { document, preferences, out, .. } = request;
    let failed = |why| Failure(ErrorCode::RequestFailed, format!("not formatted: {why}"));
    if document.is_variant {
        return Ok(NULL.into());
    }
    let (reader, text) = (document.reader()?, document.text());
    let unit = request.indent_unit().map_err(failed)?;
    let width = preferences.width.or_else(|| document.width(out.program));
    let format = |text: &str| reader.format(text, unit, width);
    let rewrite = format(text.as_str());
    let Some(formatted) = rewrite.text() else {
        // Syntax errors are already shown as diagnostics. Do not repeat them at each save.
        let is_shown = document.own_diagnostics().iter().any(Diagnostic::is_error);
        let refusal = rewrite.diagnostics().iter().find(|it| it.is_error() && !is_shown);
        return refusal.map_or(Ok(NULL.into()), |it| Err(failed(it.to_string())));
    };
    Ok(out.edits(&match range {
        None => edits(text.as_str(), formatted),
        Some(range) => {
            let nodes = document.read(Nodes::of)?;
            features::edits_within(text, range, formatted, &nodes, |it| format(it).into_text())
        }
    }))
}

/// Editors ask at each move of the cursor and each save, so a panic drops only the action that caused it.
fn code_actions(request: &Request<'_>) -> Answer {
    let Request { params, document, out, .. } = request;
    if !out.client.supports_actions || document.is_variant {
        return Ok(out.actions(Vec::new()));
    }
    let (range, reader, old) = (request.range()?, document.reader()?, document.text().as_str());
    let whole =
        |kind, title, new: &str| Action { kind, title, edits: edits(old, new), resolves: None };
    let mut actions = Vec::new();
    if incoming::wants(params, ActionKind::QuickFix) {
        actions.extend(quick_fixes(request, &range));
    }
    if incoming::wants(params, ActionKind::Rewrite) {
        let unit = || request.indent_unit().unwrap_or_default();
        let twins = document.read(|it| features::twins(reader, it, document.text(), range, unit));
        let twins = twins.into_iter().flatten();
        actions.extend(twins.map(|(title, new)| whole(ActionKind::Rewrite, title, &new)));
    }
    if incoming::wants(params, ActionKind::FixAll)
        && let Ok(fixed) = guard(|| reader.fix(old))
        && let Some(fixed) = fixed.text().filter(|&fixed| fixed != old)
    {
        actions.push(whole(ActionKind::FixAll, "Apply every safe fix".into(), fixed));
    }
    Ok(out.actions(actions))
}

/// The fixes of the diagnostics that `range` touches, or that the client names.
fn quick_fixes<'a>(request: &Request<'a>, range: &Range) -> Vec<Action<'a>> {
    let text = request.document.text();
    let named: HashSet<_> =
        incoming::diagnostics_in_context(request.params, text).into_iter().collect();
    let touches = |it: Range| it.start <= range.end && range.start <= it.end;
    let is_wanted = |diagnostic: &'a Diagnostic| {
        let fix = diagnostic.fix().filter(|fix| text.as_str().get(fix.range()).is_some())?;
        let place = diagnostic.range();
        let is_near = named.contains(&place) || touches(place) || touches(fix.range());
        is_near.then_some((diagnostic, fix))
    };
    let moved = |fix: &Fix| {
        let (reader, edit) =
            (request.document.reader().ok()?, (fix.range(), fix.replacement().into()));
        let new = guard(|| reader.apply_edits(text.as_str(), &[edit])).ok()?.into_text()?;
        (new != Fix::apply([fix], text.as_str())).then(|| edits(text.as_str(), &new))
    };
    let action = |(index, (diagnostic, fix)): (usize, (&'a Diagnostic, &Fix))| {
        // A fix may be meant to change the blocks. Then it moves nothing else.
        let alone = || vec![Edit::widened(fix.range(), fix.replacement(), text.as_str())];
        Action {
            kind: ActionKind::QuickFix,
            title: fix.message().to_owned(),
            edits: (index < MAX_PROVED_FIXES).then(|| moved(fix)).flatten().unwrap_or_else(alone),
            resolves: Some(diagnostic),
        }
    };
    request.diagnostics().iter().filter_map(is_wanted).enumerate().map(action).collect()
}
