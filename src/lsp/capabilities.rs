//! What the client can do, and what the server offers in return.

use serde_json::{Value, json};

use super::actions::{APPLY_EDIT, FIX_ALL, QUICK_FIX};
use crate::line_index::Unit;

const ENCODINGS: [(&str, Unit); 3] = [("utf-16", Unit::Utf16), ("utf-8", Unit::Byte), ("utf-32", Unit::Char)];

#[derive(Clone, Copy)]
pub(super) struct Capabilities {
    encoding: &'static str,
    pub unit: Unit,
    pub pulls_diagnostics: bool,
    pub refreshes_diagnostics: bool,
    pub watches_files: bool,
    pub takes_versioned_edits: bool,
    pub shows_markdown: bool,
    /// Without this, a code action is a command, and its edit is a request from the server.
    pub takes_action_literals: bool,
    pub applies_edits: bool,
    pub pages: Pages,
    pub wants_syntax_errors: bool,
}

/// How the user gets from a finding to its rule's page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pages {
    Linked,
    OnHover,
    Nowhere,
}

impl Capabilities {
    /// Looks only at the fields in use, so that an oddity elsewhere, such as Lua's `[]` for `{}`, does no harm.
    pub fn of_client(initialize_params: &Value) -> Self {
        let client = &initialize_params["capabilities"];
        let (workspace, document) = (&client["workspace"], &client["textDocument"]);
        let mut offered = client["general"]["positionEncodings"].as_array().into_iter().flatten();
        let preferred = offered.find_map(|offer| ENCODINGS.into_iter().find(|(name, _)| offer == name));
        let (encoding, unit) = preferred.unwrap_or(ENCODINGS[0]);
        let hover_formats = document["hover"]["contentFormat"].as_array();
        let refreshes_diagnostics = workspace["diagnostics"]["refreshSupport"] == true;
        // Neovim 0.11 pulls only for the buffer being edited, so it would never see what an import or config changes.
        let name = initialize_params["clientInfo"]["name"].as_str().unwrap_or_default();
        let pulls_too_seldom = !refreshes_diagnostics && name == "Neovim";
        let links_codes = |channel: &str| document[channel]["codeDescriptionSupport"] == true;
        let pages = match hover_formats {
            _ if links_codes("publishDiagnostics") || links_codes("diagnostic") => Pages::Linked,
            Some(formats) if formats.iter().any(|format| format == "markdown") => Pages::OnHover,
            _ => Pages::Nowhere,
        };
        // VS Code marks them itself. Its forks have other names, so the extension says so too.
        let syntax_errors = initialize_params["initializationOptions"]["syntaxErrors"].as_bool();
        Self {
            encoding,
            unit,
            pulls_diagnostics: !document["diagnostic"].is_null() && !pulls_too_seldom,
            refreshes_diagnostics,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            takes_versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            shows_markdown: hover_formats.is_none_or(|formats| formats.iter().any(|format| format == "markdown")),
            takes_action_literals: !document["codeAction"]["codeActionLiteralSupport"].is_null(),
            applies_edits: workspace["applyEdit"] == true,
            pages,
            wants_syntax_errors: syntax_errors.unwrap_or(!name.starts_with("Visual Studio Code")),
        }
    }

    pub fn initialize_result(self) -> Value {
        const INCREMENTAL: u8 = 2;
        let mut offered = json!({
            "positionEncoding": self.encoding,
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "hoverProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        if self.takes_action_literals {
            offered["codeActionProvider"] = json!({ "codeActionKinds": [QUICK_FIX, FIX_ALL] });
        } else if self.applies_edits {
            offered["codeActionProvider"] = true.into();
            offered["executeCommandProvider"] = json!({ "commands": [APPLY_EDIT] });
        }
        if self.pulls_diagnostics {
            offered["diagnosticProvider"] =
                json!({ "identifier": "symlint", "interFileDependencies": true, "workspaceDiagnostics": false });
        }
        json!({ "capabilities": offered, "serverInfo": { "name": "symlint", "version": env!("CARGO_PKG_VERSION") } })
    }
}
