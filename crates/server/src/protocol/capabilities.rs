//! What the client can do, and what the server offers it.

use serde_json::{Value, json};
use shiner_tool::Color;

use super::outgoing::{ActionKind, COLORS};
use crate::text::Encoding;

#[derive(Default)]
pub(crate) struct Client {
    pub encoding: Encoding,
    pub pulls_diagnostics: bool,
    pub has_configuration: bool,
    pub refreshes_diagnostics: bool,
    pub refreshes_hints: bool,
    pub refreshes_colors: bool,
    pub supports_actions: bool,
    pub shows_progress: bool,
    pub max_folds: Option<usize>,
    pub(super) supports_preferred_actions: bool,
    pub(super) supports_related_information: bool,
    pub(super) supports_comment_folds: bool,
    pub(super) prefers_markdown: bool,
    /// The numbers of the symbol kinds that it announced.
    pub(super) symbol_kinds: Vec<Value>,
    pub(super) workspace_symbol_kinds: Vec<Value>,
    pub(super) prepares_renames: bool,
    /// The semantic token types that both sides know.
    pub(super) legend: Vec<(Color, &'static str)>,
    pub(super) nests_symbols: bool,
    pub(super) checks_versions: bool,
}

impl Client {
    /// Reads the parameters of `initialize`. What is missing or malformed counts as unsupported.
    pub fn new(params: &Value) -> Self {
        let all = &params["capabilities"];
        let (document, workspace) = (&all["textDocument"], &all["workspace"]);
        let lists =
            |list: &Value, name| list.as_array().is_some_and(|it| it.contains(&json!(name)));
        let has_utf8 = lists(&all["general"]["positionEncodings"], "utf-8");
        // Where the list is missing, the client has set no limit.
        let allows = |list: &Value, name| !list.is_array() || lists(list, name);
        let mut formats = document["hover"]["contentFormat"].as_array().into_iter().flatten();
        let format = formats.find(|it| *it == "markdown" || *it == "plaintext");
        let (actions, folds) = (&document["codeAction"], &document["foldingRange"]);
        let (symbols, colors) = (&document["documentSymbol"], &document["semanticTokens"]);
        let kinds =
            |it: &Value| it["symbolKind"]["valueSet"].as_array().cloned().unwrap_or_default();
        Client {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            pulls_diagnostics: document["diagnostic"].is_object(),
            has_configuration: workspace["configuration"] == true,
            refreshes_diagnostics: workspace["diagnostics"]["refreshSupport"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            refreshes_colors: workspace["semanticTokens"]["refreshSupport"] == true,
            supports_actions: actions["codeActionLiteralSupport"].is_object(),
            max_folds: folds["rangeLimit"].as_u64().and_then(|it| it.try_into().ok()),
            supports_preferred_actions: actions["isPreferredSupport"] == true,
            supports_related_information: ["publishDiagnostics", "diagnostic"]
                .iter()
                .any(|way| document[way]["relatedInformation"] == true),
            supports_comment_folds: allows(&folds["foldingRangeKind"]["valueSet"], "comment"),
            prefers_markdown: format.is_some_and(|it| it == "markdown"),
            symbol_kinds: kinds(symbols),
            workspace_symbol_kinds: kinds(&workspace["symbol"]),
            prepares_renames: document["rename"]["prepareSupport"] == true,
            shows_progress: all["window"]["workDoneProgress"] == true,
            legend: COLORS.into_iter().filter(|it| allows(&colors["tokenTypes"], it.1)).collect(),
            nests_symbols: symbols["hierarchicalDocumentSymbolSupport"] == true,
            checks_versions: workspace["workspaceEdit"]["documentChanges"] == true,
        }
    }

    /// The result of `initialize`.
    pub fn initialize_result(&self, name: &str, version: &str, has_names: bool) -> Value {
        const INCREMENTAL: u8 = 2;
        let types = Vec::from_iter(self.legend.iter().map(|(_, name)| name));
        let legend = json!({ "tokenTypes": types, "tokenModifiers": [] });
        let mut capabilities = json!({
            "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
            "documentFormattingProvider": true,
            // Any key may end a keyword or a symbol, or turn one into a name.
            "documentOnTypeFormattingProvider": {
                "firstTriggerCharacter": "\n",
                "moreTriggerCharacter": Vec::from_iter(' '..='~'),
            },
            "documentRangeFormattingProvider": true,
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "hoverProvider": true,
            "inlayHintProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
        });
        if self.supports_actions {
            let kinds = ActionKind::ALL.map(ActionKind::name);
            capabilities["codeActionProvider"] = json!({ "codeActionKinds": kinds });
        }
        if has_names {
            for feature in
                ["definition", "references", "documentHighlight", "rename", "workspaceSymbol"]
            {
                capabilities[format!("{feature}Provider")] = true.into();
            }
            if self.prepares_renames {
                capabilities["renameProvider"] = json!({ "prepareProvider": true });
            }
            capabilities["completionProvider"] = json!({ "triggerCharacters": ["."] });
            capabilities["workspace"] =
                json!({ "workspaceFolders": { "supported": true, "changeNotifications": true } });
        }
        if self.pulls_diagnostics {
            capabilities["diagnosticProvider"] = json!({
                "identifier": name,
                "interFileDependencies": has_names,
                "workspaceDiagnostics": false,
            });
        }
        json!({ "capabilities": capabilities, "serverInfo": { "name": name, "version": version } })
    }
}
