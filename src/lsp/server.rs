//! Hands each request and notification of a running session to its handler.

use std::{path::Path, time::Duration};

use gen_lsp_types::{
    ApplyWorkspaceEditRequest, DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, DidSaveTextDocumentParams, DocumentDiagnosticParams,
    ErrorCodes, ExecuteCommandParams, LspNotificationMethod, LspRequestMethod, OptionalVersionedTextDocumentIdentifier,
    Registration, RegistrationParams, RegistrationRequest, Uri,
    json_rpc::{Error, Id},
};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

use super::{
    actions,
    capabilities::Capabilities,
    client::{self, error},
    hover,
    publisher::Publisher,
    text::Change,
    uri,
    workspace::Workspace,
};
use crate::config::Configs;

const WATCH_REQUEST: &str = "watch-files";
/// How long after a keystroke, and after any other event, the other documents are linted again.
const TYPING_PAUSE: Duration = Duration::from_millis(150);
const EVENT_PAUSE: Duration = Duration::from_millis(30);

pub(super) struct Server {
    capabilities: Capabilities,
    workspace: Workspace,
    publisher: Publisher,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DidChangeParams {
    text_document: OptionalVersionedTextDocumentIdentifier,
    content_changes: Vec<Change>,
}

impl Server {
    pub fn new(capabilities: Capabilities, initialize_params: &Value, configs: Configs) -> Self {
        let mut workspace = Workspace::new(configs, capabilities);
        for folder in initial_folders(initialize_params) {
            workspace.add_folder(&folder);
        }
        Self { capabilities, workspace, publisher: Publisher::new(capabilities) }
    }

    pub fn answer(&mut self, method: LspRequestMethod<'_>, params: Value) -> Result<Value, Error> {
        let Self { capabilities, workspace, publisher } = self;
        // A client that cannot be told to pull again learns of an unwatched change only when it asks.
        if publisher.polls_disk || (publisher.polls_outside && !capabilities.refreshes_diagnostics) {
            workspace.refresh();
        }
        // The client must have the diagnostics that an answer refers to.
        publisher.publish_edited(workspace);
        Ok(match method {
            LspRequestMethod::TextDocumentDiagnostic => {
                let DocumentDiagnosticParams { text_document, .. } = parse(params)?;
                json!({ "kind": "full", "items": publisher.pull(workspace, &text_document.uri) })
            }
            LspRequestMethod::TextDocumentCodeAction => actions::answer(workspace, *capabilities, &parse(params)?),
            LspRequestMethod::WorkspaceExecuteCommand => {
                let ExecuteCommandParams { command, arguments, .. } = parse(params)?;
                let edit = arguments.into_iter().flatten().next().filter(|_| command == actions::APPLY_EDIT);
                let edit = edit.ok_or_else(|| error(ErrorCodes::InvalidParams, format!("Cannot run `{command}`")))?;
                client::request::<ApplyWorkspaceEditRequest>(client::new_id(), parse(json!({ "edit": edit }))?);
                Value::Null
            }
            LspRequestMethod::TextDocumentHover => json!(hover::describe(workspace, *capabilities, &parse(params)?)),
            LspRequestMethod::Shutdown => Value::Null,
            LspRequestMethod::Initialize => return Err(error(ErrorCodes::InvalidRequest, "Already initialized")),
            _ => return Err(error(ErrorCodes::MethodNotFound, format!("Unknown method `{method}`"))),
        })
    }

    pub fn notice(&mut self, method: LspNotificationMethod<'_>, params: Value) -> Result<(), Error> {
        let Self { capabilities, workspace, publisher } = self;
        match method {
            LspNotificationMethod::Initialized if capabilities.watches_files => watch_files(),
            LspNotificationMethod::Initialized | LspNotificationMethod::WorkspaceDidChangeConfiguration => {}
            LspNotificationMethod::TextDocumentDidOpen => {
                let DidOpenTextDocumentParams { text_document } = parse(params)?;
                publisher.note_edit(text_document.uri.clone());
                workspace.open(text_document);
            }
            LspNotificationMethod::TextDocumentDidChange => {
                let DidChangeParams { text_document, content_changes } = parse(params)?;
                let uri = text_document.text_document_identifier.uri;
                if !workspace.change(&uri, text_document.version, content_changes) {
                    return Err(error(ErrorCodes::InvalidParams, format!("{uri} is not open")));
                }
                publisher.note_edit(uri);
                publisher.schedule_sweep(TYPING_PAUSE);
                // Checking every import against the disk can cost more than the lint, so a watcher is trusted.
                if publisher.polls_disk {
                    workspace.refresh();
                }
                return Ok(());
            }
            LspNotificationMethod::TextDocumentDidSave => {
                let DidSaveTextDocumentParams { text_document, .. } = parse(params)?;
                workspace.note_change_on_disk(&text_document.uri);
                publisher.note_edit(text_document.uri);
            }
            LspNotificationMethod::TextDocumentDidClose => {
                let DidCloseTextDocumentParams { text_document } = parse(params)?;
                workspace.close(&text_document.uri);
                publisher.note_close(text_document.uri);
            }
            LspNotificationMethod::WorkspaceDidChangeWatchedFiles => {
                let DidChangeWatchedFilesParams { changes } = parse(params)?;
                changes.iter().for_each(|change| workspace.note_change_on_disk(&change.uri));
            }
            LspNotificationMethod::WorkspaceDidChangeWorkspaceFolders => {
                let DidChangeWorkspaceFoldersParams { event } = parse(params)?;
                event.removed.iter().for_each(|folder| workspace.remove_folder(&folder.uri));
                event.added.iter().for_each(|folder| workspace.add_folder(&folder.uri));
            }
            _ => return Ok(()),
        }
        workspace.refresh();
        publisher.schedule_sweep(EVENT_PAUSE);
        Ok(())
    }

    pub fn take_response(&mut self, id: &Id, failed: bool) {
        if failed && matches!(id, Id::String(id) if id == WATCH_REQUEST) {
            self.publisher.polls_disk = true;
            self.publisher.schedule_sweep(EVENT_PAUSE);
        }
    }

    pub fn time_until_work(&self) -> Option<Duration> {
        self.publisher.time_until_work()
    }

    pub fn work(&mut self) {
        self.publisher.work(&mut self.workspace);
    }
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Error> {
    serde_json::from_value(params).map_err(|cause| error(ErrorCodes::InvalidParams, cause.to_string()))
}

/// The workspace folders, or else the one root that older clients send.
fn initial_folders(params: &Value) -> Vec<Uri> {
    let folders = params["workspaceFolders"].as_array().into_iter().flatten();
    let folders: Vec<_> = folders.filter_map(|folder| folder["uri"].as_str().map(Uri::from)).collect();
    if !folders.is_empty() {
        return folders;
    }
    let root_path = || params["rootPath"].as_str().map(|path| uri::from_path(Path::new(path)));
    params["rootUri"].as_str().map(Uri::from).or_else(root_path).into_iter().collect()
}

fn watch_files() {
    const CREATE_OR_DELETE: u8 = 1 | 4;
    let watchers = json!([
        { "globPattern": "**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx,vue,svelte,astro,json,jsonc}" },
        { "globPattern": "**/{.symlintrc.json,.symlintrc.jsonc,.symlint-baseline.json,.gitignore}" },
        // A folder that is moved or deleted is reported without the files in it.
        { "globPattern": "**/*", "kind": CREATE_OR_DELETE },
    ]);
    let registrations = vec![Registration {
        id: WATCH_REQUEST.to_owned(),
        method: LspNotificationMethod::WorkspaceDidChangeWatchedFiles.to_string(),
        register_options: Some(json!({ "watchers": watchers })),
    }];
    client::request::<RegistrationRequest>(Id::String(WATCH_REQUEST.to_owned()), RegistrationParams { registrations });
}
