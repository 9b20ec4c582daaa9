//! The linter's diagnostics and labels in the protocol's terms.

use std::{path::Path, sync::Arc};

use gen_lsp_types::{self as lsp, CodeDescription, DiagnosticRelatedInformation, DiagnosticSeverity, Location, Uri};
use rustc_hash::FxHashMap;
use symlint_rules::Label;

use super::{document::Document, text::Text, workspace::Workspace};
use crate::{Diagnostic, Severity};

pub(super) fn of_document(workspace: &Workspace, document: &Document) -> Vec<lsp::Diagnostic> {
    let mut places = Places::new(workspace, document);
    workspace.lint(document).iter().map(|diagnostic| places.convert(diagnostic)).collect()
}

/// Converts `diagnostic` without its related locations.
pub(super) fn convert_alone(diagnostic: &Diagnostic, text: &Text) -> lsp::Diagnostic {
    let message = match &diagnostic.help {
        Some(help) => format!("{}\nhelp: {help}", diagnostic.message),
        None => diagnostic.message.clone(),
    };
    lsp::Diagnostic {
        range: text.range(diagnostic.span()),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
        }),
        code: Some(lsp::Code::String(diagnostic.code.name().to_owned())),
        code_description: None,
        source: Some("symlint".to_owned()),
        message: lsp::Message::String(message),
        tags: None,
        related_information: None,
        data: None,
    }
}

/// Finds the labels of one document's diagnostics, reading each other file once.
pub(super) struct Places<'a> {
    workspace: &'a Workspace,
    document: &'a Document,
    closed_files: FxHashMap<Arc<Path>, Option<(Uri, Text)>>,
}

impl<'a> Places<'a> {
    pub fn new(workspace: &'a Workspace, document: &'a Document) -> Self {
        Self { workspace, document, closed_files: FxHashMap::default() }
    }

    pub fn convert(&mut self, diagnostic: &Diagnostic) -> lsp::Diagnostic {
        let relate = |label: &Label| {
            let (uri, text) = self.file_of(label)?;
            let location = Location { uri: uri.clone(), range: text.range(label.span) };
            Some(DiagnosticRelatedInformation { location, message: label.text.clone() })
        };
        let related: Vec<_> = diagnostic.labels[1..].iter().filter_map(relate).collect();
        let related_information = (!related.is_empty()).then_some(related);
        let page = self.workspace.pages.as_ref().and_then(|pages| pages.uri(diagnostic.code));
        let code_description = page.map(|href| CodeDescription { href });
        lsp::Diagnostic { related_information, code_description, ..convert_alone(diagnostic, &self.document.text) }
    }

    /// `None` when the label's file can no longer be read.
    pub fn file_of(&mut self, label: &Label) -> Option<(&Uri, &Text)> {
        let workspace = self.workspace;
        let Some(path) = &label.file else { return Some((&self.document.uri, &self.document.text)) };
        if let Some(open) = workspace.document_at(path) {
            return Some((&open.uri, &open.text));
        }
        let read = || Some((workspace.uri_of(path), Text::new(workspace.project.text(path)?, workspace.unit)));
        self.closed_files.entry(Arc::clone(path)).or_insert_with(read).as_ref().map(|(uri, text)| (uri, text))
    }
}
