//! Converts results from byte offsets to the protocol's types.

use std::iter::Peekable;
use std::ops::Range;

use gen_lsp_types as lsp;
use serde::Serialize;
use serde_json::json;
use shiner_diagnostics::{Diagnostic, visible};
use shiner_tool::{Color, SymbolKind};

use super::Client;
use crate::connection::to_json;
use crate::features::{Entry, Fold, Hover};
use crate::text::{Edit, Text};

/// The types of semantic tokens. All are predefined by the protocol, so themes know them.
pub(super) const COLORS: [(Color, &str); 13] = [
    (Color::Keyword, "keyword"),
    (Color::Operator, "operator"),
    (Color::Comment, "comment"),
    (Color::String, "string"),
    (Color::Number, "number"),
    (Color::Module, "namespace"),
    (Color::Type, "type"),
    (Color::Constructor, "enumMember"),
    (Color::Field, "property"),
    (Color::Function, "function"),
    (Color::Parameter, "parameter"),
    (Color::Variable, "variable"),
    (Color::Macro, "macro"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ActionKind {
    QuickFix,
    Rewrite,
    FixAll,
}

impl ActionKind {
    pub(super) const ALL: [Self; 3] = [Self::QuickFix, Self::Rewrite, Self::FixAll];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::QuickFix => "quickfix",
            Self::Rewrite => "refactor.rewrite",
            Self::FixAll => "source.fixAll",
        }
    }
}

pub(crate) struct Action<'a> {
    pub kind: ActionKind,
    pub title: String,
    pub edits: Vec<Edit>,
    pub resolves: Option<&'a Diagnostic>,
}

/// Serializes results for one version of one document. Each public method returns JSON.
pub(crate) struct Writer<'a> {
    pub client: &'a Client,
    pub program: &'a str,
    pub uri: &'a str,
    pub version: Option<i32>,
    pub text: &'a Text,
}

impl Writer<'_> {
    pub fn pushed(&self, diagnostics: &[Diagnostic]) -> String {
        let diagnostics = diagnostics.iter().map(|it| self.diagnostic(it)).collect();
        to_json(lsp::PublishDiagnosticsParams {
            uri: self.uri(),
            version: self.version,
            diagnostics,
        })
    }

    pub fn pulled(&self, diagnostics: &[Diagnostic]) -> String {
        let items = list(diagnostics.iter().map(|it| self.diagnostic(it)));
        format!(r#"{{"kind":"full","items":{items}}}"#)
    }

    pub fn edits(&self, edits: &[Edit]) -> String {
        list(edits.iter().map(|edit| self.edit(edit)))
    }

    pub fn hints(&self, hints: &[(usize, &str)]) -> String {
        list(hints.iter().map(|&(offset, label)| lsp::InlayHint {
            position: self.position(offset),
            label: lsp::Label::String(label.to_owned()),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: None,
            data: None,
        }))
    }

    pub fn hover(&self, range: Range<usize>, hover: Hover) -> String {
        let is_markdown = self.client.prefers_markdown;
        let fenced = |language: &str, text: String| {
            let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            format!("{fence}{language}\n{text}\n{fence}")
        };
        let value = match hover {
            Hover::Value(value) if is_markdown => fenced("text", value),
            Hover::Code(language, code) if is_markdown => fenced(language, code),
            Hover::Value(text) | Hover::Code(_, text) | Hover::Markdown(text) => text,
        };
        let kind = if is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
        let contents = lsp::Contents::MarkupContent(lsp::MarkupContent { kind, value });
        to_json(lsp::Hover { contents, range: Some(self.range(range)) })
    }

    pub fn actions(&self, actions: Vec<Action<'_>>) -> String {
        list(actions.into_iter().map(|Action { kind, title, edits, resolves }| {
            let edit = self.client.workspace_edit(vec![self.document_edit(&edits)]);
            let mut action = json!({ "title": title, "kind": kind.name(), "edit": edit });
            if let Some(diagnostic) = resolves {
                action["diagnostics"] = json!([self.diagnostic(diagnostic)]);
                if self.client.supports_preferred_actions {
                    action["isPreferred"] =
                        diagnostic.fix().is_some_and(|fix| fix.is_safe()).into();
                }
            }
            action
        }))
    }

    pub fn outline(&self, entries: Vec<Entry>) -> String {
        if self.client.nests_symbols {
            return to_json(self.symbols(&mut entries.into_iter().peekable(), 0));
        }
        let mut containers: Vec<String> = Vec::new();
        list(entries.into_iter().map(|Entry { name, kind, range, depth, .. }| {
            let location = self.location(range);
            let mut symbol =
                json!({ "name": name, "kind": self.client.symbol_kind(kind, false), "location": location });
            containers.truncate(depth);
            containers.last().into_iter().for_each(|it| symbol["containerName"] = json!(it));
            containers.push(name);
            symbol
        }))
    }

    pub fn folds(&self, folds: &[Fold]) -> String {
        list(folds.iter().map(|fold| {
            lsp::FoldingRange {
                start_line: fold.first_line as u32,
                end_line: fold.last_line as u32,
                kind: (fold.is_comment && self.client.supports_comment_folds)
                    .then_some(lsp::FoldingRangeKind::Comment),
                ..Default::default()
            }
        }))
    }

    /// Each chain has its smallest range first.
    pub fn selections(&self, chains: impl Iterator<Item = Vec<Range<usize>>>) -> String {
        list(chains.map(|chain| {
            chain.into_iter().rfold(None, |parent, range| {
                Some(Box::new(lsp::SelectionRange { range: self.range(range), parent }))
            })
        }))
    }

    /// Few clients support multi-line tokens, so those are split at line ends.
    pub fn colors(&self, colors: impl Iterator<Item = (Range<usize>, Color)>) -> String {
        let (mut data, mut previous) = (Vec::new(), (0, 0));
        for (range, color) in colors {
            let Some(index) = self.client.legend.iter().position(|known| known.0 == color) else {
                continue;
            };
            for line in self.text.line_of(range.start)..=self.text.line_of(range.end) {
                let bytes = self.text.line(line);
                let (start, end) = (bytes.start.max(range.start), bytes.end.min(range.end));
                if start < end {
                    let (start, end) = (self.text.position(start).1, self.text.position(end).1);
                    let from = if line == previous.0 { previous.1 } else { 0 };
                    data.extend([line - previous.0, start - from, end - start, index, 0]);
                    previous = (line, start);
                }
            }
        }
        format!(r#"{{"data":{}}}"#, to_json(data))
    }

    #[expect(deprecated, reason = "the type has no default, so its old field must be named")]
    fn symbols(
        &self,
        entries: &mut Peekable<impl Iterator<Item = Entry>>,
        depth: usize,
    ) -> Vec<lsp::DocumentSymbol> {
        let mut symbols = Vec::new();
        while let Some(entry) = entries.next_if(|entry| entry.depth >= depth) {
            let children = self.symbols(entries, entry.depth + 1);
            symbols.push(lsp::DocumentSymbol {
                name: entry.name,
                kind: self.client.symbol_kind(entry.kind, false),
                range: self.range(entry.range),
                selection_range: self.range(entry.name_range),
                children: Some(children).filter(|children| !children.is_empty()),
                detail: None,
                tags: None,
                deprecated: None,
            });
        }
        symbols
    }

    fn diagnostic(&self, diagnostic: &Diagnostic) -> lsp::Diagnostic {
        let mut labels = diagnostic.labels();
        let label = labels.next().map(|it| it.message()).filter(|it| !it.is_empty());
        let lines = [diagnostic.message()].into_iter().chain(label).chain(diagnostic.notes());
        let mut lines: Vec<_> = lines.map(visible).collect();
        let mut related = Vec::new();
        for label in labels {
            let (location, message) = (self.location(label.range()), visible(label.message()));
            if self.client.supports_related_information {
                related
                    .push(lsp::DiagnosticRelatedInformation { location, message: message.into() });
            } else {
                lines.push(format!("line {}: {message}", location.range.start.line + 1).into());
            }
        }
        lsp::Diagnostic {
            range: self.range(diagnostic.range()),
            severity: Some(match diagnostic.is_error() {
                true => lsp::DiagnosticSeverity::Error,
                false => lsp::DiagnosticSeverity::Warning,
            }),
            code: Some(lsp::Code::String(diagnostic.code().to_owned())),
            source: Some(self.program.to_owned()),
            message: lsp::Message::String(lines.join("\n")),
            related_information: Some(related).filter(|related| !related.is_empty()),
            code_description: None,
            tags: None,
            data: None,
        }
    }

    pub(super) fn edit(&self, edit: &Edit) -> lsp::TextEdit {
        lsp::TextEdit { range: self.range(edit.range.clone()), new_text: edit.new.clone() }
    }

    pub(super) fn location(&self, range: Range<usize>) -> lsp::Location {
        lsp::Location { uri: self.uri(), range: self.range(range) }
    }

    fn uri(&self) -> lsp::Uri {
        lsp::Uri(self.uri.to_owned())
    }

    pub(super) fn range(&self, Range { start, end }: Range<usize>) -> lsp::Range {
        lsp::Range { start: self.position(start), end: self.position(end.max(start)) }
    }

    fn position(&self, offset: usize) -> lsp::Position {
        let (line, column) = self.text.position(offset);
        lsp::Position { line: line as u32, character: column as u32 }
    }
}

impl Client {
    /// Every client knows the kinds from `File` to `Array`. A later one must have been announced.
    pub(super) fn symbol_kind(&self, kind: SymbolKind, is_workspace: bool) -> lsp::SymbolKind {
        let known = if is_workspace { &self.workspace_symbol_kinds } else { &self.symbol_kinds };
        let if_known = |later: lsp::SymbolKind, otherwise| {
            if known.contains(&json!(later)) { later } else { otherwise }
        };
        match kind {
            SymbolKind::Module => lsp::SymbolKind::Module,
            SymbolKind::Type => if_known(lsp::SymbolKind::Struct, lsp::SymbolKind::Class),
            SymbolKind::Class => lsp::SymbolKind::Class,
            SymbolKind::Interface => lsp::SymbolKind::Interface,
            SymbolKind::Constructor => lsp::SymbolKind::Constructor,
            SymbolKind::Field => lsp::SymbolKind::Field,
            SymbolKind::Function => lsp::SymbolKind::Function,
            SymbolKind::Variable | SymbolKind::Parameter => lsp::SymbolKind::Variable,
            _ => if_known(lsp::SymbolKind::Object, lsp::SymbolKind::Variable),
        }
    }
}

pub(super) fn list(items: impl Iterator<Item = impl Serialize>) -> String {
    format!("[{}]", items.map(to_json).collect::<Vec<_>>().join(","))
}
