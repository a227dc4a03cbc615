//! Converts the results about names, which may be in any file, to the protocol's types.

use std::ops::Range;

use gen_lsp_types as lsp;
use serde_json::{Value, json};
use shiner_names::{Binding, Occurrence};
use shiner_tool::SymbolKind;

use super::outgoing::list;
use super::{Client, Writer};
use crate::connection::to_json;
use crate::features::Completions;
use crate::text::Edit;

/// The edits to one document, as [`Client::workspace_edit`] takes them.
pub(crate) struct DocumentEdit {
    uri: String,
    version: Option<i32>,
    edits: Vec<lsp::TextEdit>,
}

impl Client {
    pub fn workspace_edit(&self, documents: Vec<DocumentEdit>) -> Value {
        let documents = documents.into_iter();
        if !self.checks_versions {
            return json!({ "changes": Value::from_iter(documents.map(|it| (it.uri, json!(it.edits)))) });
        }
        let versioned = |DocumentEdit { uri, version, edits }| json!({ "textDocument": { "uri": uri, "version": version }, "edits": edits });
        json!({ "documentChanges": Vec::from_iter(documents.map(versioned)) })
    }
}

impl Writer<'_> {
    pub fn document_edit(&self, edits: &[Edit]) -> DocumentEdit {
        let edits = edits.iter().map(|edit| self.edit(edit)).collect();
        DocumentEdit { uri: self.uri.to_owned(), version: self.version, edits }
    }

    /// A `Location`.
    pub fn place(&self, range: Range<usize>) -> String {
        to_json(self.location(range))
    }

    pub fn name_range(&self, range: Range<usize>) -> String {
        to_json(self.range(range))
    }

    pub fn symbol(&self, binding: &Binding, range: Range<usize>, module: Option<&str>) -> String {
        let (kind, location) =
            (self.client.symbol_kind(binding.kind(), true), self.location(range));
        let mut symbol = json!({ "name": binding.name(), "kind": kind, "location": location });
        module.into_iter().for_each(|module| symbol["containerName"] = json!(module));
        symbol.to_string()
    }

    pub fn highlights(&self, references: Vec<Occurrence>) -> String {
        list(references.into_iter().map(|it| lsp::DocumentHighlight {
            range: self.range(it.range()),
            kind: Some(match it.is_definition() {
                true => lsp::DocumentHighlightKind::Write,
                false => lsp::DocumentHighlightKind::Read,
            }),
        }))
    }

    /// `module_of` gives the module that a binding is from, if that is worth showing.
    pub fn completions(
        &self,
        Completions { typed, items, is_whole }: Completions,
        module_of: impl Fn(&Binding) -> Option<String>,
    ) -> String {
        let range = self.range(typed);
        let items = list(items.into_iter().enumerate().map(|(rank, (binding, new_text))| {
            let edit = lsp::TextEdit { range, new_text };
            lsp::CompletionItem {
                label: binding.name().to_owned(),
                kind: Some(completion_kind(binding.kind())),
                detail: module_of(&binding),
                sort_text: Some(format!("{rank:04}")),
                text_edit: Some(edit.into()),
                ..Default::default()
            }
        }));
        format!(r#"{{"isIncomplete":{},"items":{items}}}"#, !is_whole)
    }
}

/// Only the kinds that every client knows.
fn completion_kind(kind: SymbolKind) -> lsp::CompletionItemKind {
    match kind {
        SymbolKind::Module => lsp::CompletionItemKind::Module,
        SymbolKind::Type | SymbolKind::Class => lsp::CompletionItemKind::Class,
        SymbolKind::Interface => lsp::CompletionItemKind::Interface,
        SymbolKind::Constructor => lsp::CompletionItemKind::Constructor,
        SymbolKind::Field => lsp::CompletionItemKind::Field,
        SymbolKind::Function => lsp::CompletionItemKind::Function,
        _ => lsp::CompletionItemKind::Variable,
    }
}
