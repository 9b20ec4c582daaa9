//! Keeps the client's diagnostics current: what to lint next, and when.
//!
//! An edited document is linted at once. Any change may also affect the other documents and the configs, so a
//! sweep over those follows when typing pauses, one file at a time, and reports only what differs.

use std::{
    collections::BTreeMap,
    path::PathBuf,
    time::{Duration, Instant},
};

use gen_lsp_types::{
    Diagnostic, DiagnosticRefreshRequest, PublishDiagnosticsNotification, PublishDiagnosticsParams, Uri,
};
use rustc_hash::FxHashMap;

use super::{capabilities::Capabilities, client, diagnostics, text::Text, uri, workspace::Workspace};

/// While some files are not watched, sweeps repeat this long apart, or so that they take a hundredth of the time.
const MIN_POLL_INTERVAL: Duration = Duration::from_secs(1);
const POLL_REST_RATIO: u32 = 100;

pub(super) struct Publisher {
    capabilities: Capabilities,
    pub polls_disk: bool,
    /// The last sweep read files that the client's watcher does not cover.
    pub polls_outside: bool,
    edited: Vec<Uri>,
    /// When the next sweep starts.
    sweep_at: Option<Instant>,
    sweep: Option<Sweep>,
    /// What the client has, or has been told to fetch, for each open document.
    reported: FxHashMap<Uri, Vec<Diagnostic>>,
    /// What was pushed for configs that are not open. No client would pull these.
    reported_configs: FxHashMap<Uri, Vec<Diagnostic>>,
    /// The broken configs that the user has been told of.
    announced_configs: Vec<PathBuf>,
}

struct Sweep {
    started: Instant,
    remaining: Vec<Uri>,
    client_must_pull: bool,
}

impl Publisher {
    pub fn new(capabilities: Capabilities) -> Self {
        Self {
            capabilities,
            polls_disk: !capabilities.watches_files,
            polls_outside: false,
            edited: Vec::new(),
            sweep_at: None,
            sweep: None,
            reported: FxHashMap::default(),
            reported_configs: FxHashMap::default(),
            announced_configs: Vec::new(),
        }
    }

    pub fn schedule_sweep(&mut self, delay: Duration) {
        self.end_sweep();
        self.sweep_at = Some(Instant::now() + delay);
    }

    pub fn note_edit(&mut self, uri: Uri) {
        if self.capabilities.pulls_diagnostics {
            if self.reported_configs.remove(&uri).is_some() {
                publish(uri, None, Vec::new());
            }
        } else if !self.edited.contains(&uri) {
            self.reported_configs.remove(&uri);
            self.edited.push(uri);
        }
    }

    pub fn note_close(&mut self, uri: Uri) {
        self.reported.remove(&uri);
        if !self.capabilities.pulls_diagnostics {
            publish(uri, None, Vec::new());
        }
    }

    pub fn pull(&mut self, workspace: &Workspace, uri: &Uri) -> Vec<Diagnostic> {
        let Some(document) = workspace.document(uri) else {
            let on_disk = workspace.read_document(uri);
            return on_disk.map(|document| diagnostics::of_document(workspace, &document)).unwrap_or_default();
        };
        let diagnostics = diagnostics::of_document(workspace, document);
        if self.capabilities.pulls_diagnostics {
            self.reported.insert(uri.clone(), diagnostics.clone());
        }
        diagnostics
    }

    pub fn time_until_work(&self) -> Option<Duration> {
        if !self.edited.is_empty() || self.sweep.is_some() {
            return Some(Duration::ZERO);
        }
        self.sweep_at.map(|start| start.saturating_duration_since(Instant::now()))
    }

    /// Does the most urgent step. Each step is taken off its list first, so one that panics is not repeated.
    pub fn work(&mut self, workspace: &mut Workspace) {
        if !self.edited.is_empty() {
            self.publish_edited(workspace);
        } else if let Some(sweep) = &mut self.sweep {
            match sweep.remaining.pop() {
                Some(uri) => self.update(workspace, uri, false),
                None => {
                    self.polls_outside = workspace.reads_outside_folders();
                    self.end_sweep();
                }
            }
        } else {
            let remaining = workspace.uris().cloned().collect();
            self.sweep = Some(Sweep { started: Instant::now(), remaining, client_must_pull: false });
            if self.polls_disk || self.polls_outside {
                workspace.refresh();
            }
            self.update_configs(workspace);
        }
    }

    pub fn publish_edited(&mut self, workspace: &Workspace) {
        while let Some(uri) = self.edited.pop() {
            self.update(workspace, uri, true);
        }
    }

    fn update(&mut self, workspace: &Workspace, uri: Uri, even_if_unchanged: bool) {
        let Some(document) = workspace.document(&uri) else { return };
        let diagnostics = diagnostics::of_document(workspace, document);
        if !even_if_unchanged && self.reported.get(&uri) == Some(&diagnostics) {
            return;
        }
        if !self.capabilities.pulls_diagnostics {
            publish(uri.clone(), document.version, diagnostics.clone());
        } else if let Some(sweep) = &mut self.sweep {
            sweep.client_must_pull = true;
        }
        self.reported.insert(uri, diagnostics);
    }

    fn end_sweep(&mut self) {
        let Some(sweep) = self.sweep.take() else { return };
        if sweep.client_must_pull && self.capabilities.refreshes_diagnostics {
            client::request::<DiagnosticRefreshRequest>(client::new_id(), ());
        }
        let rest = MIN_POLL_INTERVAL.max(sweep.started.elapsed() * POLL_REST_RATIO);
        self.sweep_at = (self.polls_disk || self.polls_outside).then(|| Instant::now() + rest);
    }

    fn update_configs(&mut self, workspace: &mut Workspace) {
        let errors: BTreeMap<_, _> = workspace.check_configs();
        let mut before = std::mem::take(&mut self.reported_configs);
        for (real_path, error) in &errors {
            if !self.announced_configs.contains(real_path) {
                client::warn_user(format!("symlint cannot use {}: {}", error.path.display(), error.diagnostic.message));
            }
            if workspace.document_at(real_path).is_some() {
                continue;
            }
            let uri = uri::from_path(&error.path);
            let text = Text::new(error.text.clone(), workspace.unit);
            let diagnostics = vec![diagnostics::convert_alone(&error.diagnostic, &text)];
            if before.remove(&uri).as_ref() != Some(&diagnostics) {
                publish(uri.clone(), None, diagnostics.clone());
            }
            self.reported_configs.insert(uri, diagnostics);
        }
        for uri in before.into_keys() {
            publish(uri, None, Vec::new());
        }
        self.announced_configs = errors.into_keys().collect();
    }
}

fn publish(uri: Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
    client::notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams { uri, version, diagnostics });
}
