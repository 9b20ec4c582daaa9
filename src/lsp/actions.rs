//! Code actions: each fix and suggestion, disabling a rule for one line, and all safe fixes at once.

use std::time::Duration;

use gen_lsp_types::{
    self as lsp, CodeAction, CodeActionKind, CodeActionParams, DocumentChange, OptionalVersionedTextDocumentIdentifier,
    TextDocumentEdit, TextDocumentIdentifier, WorkspaceEdit,
};
use oxc_span::Span;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};
use similar::{DiffTag, TextDiff};
use symlint_rules::{Edit, FixKind};

use super::{
    capabilities::Capabilities, diagnostics::Places, disable_comment, document::Document, workspace::Workspace,
};
use crate::{Diagnostic, LintOptions, fix};

pub(super) const QUICK_FIX: &str = "quickfix";
pub(super) const FIX_ALL: &str = "source.fixAll.symlint";
/// Its argument is the edit.
pub(super) const APPLY_EDIT: &str = "symlint.applyEdit";

/// Each costs a lint, and a selection can span thousands of findings.
const MAX_DISABLE_ACTIONS: usize = 16;

/// In the form that the client takes.
pub(super) fn answer(workspace: &Workspace, capabilities: Capabilities, params: &CodeActionParams) -> Value {
    let actions = list(workspace, capabilities, params);
    if capabilities.takes_action_literals {
        return json!(actions);
    }
    let command =
        |action: CodeAction| json!({ "title": action.title, "command": APPLY_EDIT, "arguments": [action.edit] });
    actions.into_iter().filter(|_| capabilities.applies_edits).map(command).collect()
}

fn list(workspace: &Workspace, capabilities: Capabilities, params: &CodeActionParams) -> Vec<CodeAction> {
    let Some(document) = workspace.document(&params.text_document.uri) else { return Vec::new() };
    let Some(options) = workspace.options(document) else { return Vec::new() };
    let builder = Builder { workspace, document, options: &options, capabilities };
    let diagnostics = workspace.lint(document);
    let mut actions = if is_wanted(QUICK_FIX, params) { builder.quick_fixes(&diagnostics, params) } else { Vec::new() };
    // Fix-all runs unasked on save, so it must not act on rules that the real config may turn off.
    if is_wanted(FIX_ALL, params)
        && workspace.has_sound_config(document)
        && diagnostics.iter().any(|diagnostic| fix::is_fixable(diagnostic, FixKind::Safe))
    {
        actions.extend(builder.fix_all());
    }
    actions
}

/// Kinds nest: `source` and `source.fixAll` both ask for `source.fixAll.symlint`.
fn is_wanted(kind: &str, params: &CodeActionParams) -> bool {
    let covers = |asked: &CodeActionKind| {
        let asked = asked.to_string();
        asked.is_empty() || kind.strip_prefix(&asked).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    params.context.only.as_ref().is_none_or(|only| only.is_empty() || only.iter().any(covers))
}

struct Builder<'a> {
    workspace: &'a Workspace,
    document: &'a Document,
    options: &'a LintOptions,
    capabilities: Capabilities,
}

impl Builder<'_> {
    fn quick_fixes(&self, diagnostics: &[Diagnostic], params: &CodeActionParams) -> Vec<CodeAction> {
        let Document { path, text, .. } = self.document;
        let lint = |source: &str| self.workspace.lint_text(path, source, self.options);
        let mut places = Places::new(self.workspace, self.document);
        // Some clients send the cursor as the range, with the diagnostics of its whole line.
        let named: FxHashSet<_> = params.context.diagnostics.iter().map(|diagnostic| diagnostic.range).collect();
        let (mut fixes, mut disablers, mut disabled) = (Vec::new(), Vec::new(), FxHashSet::default());
        for diagnostic in diagnostics {
            let Some(rule) = diagnostic.code.rule() else { continue };
            let range = text.range(diagnostic.span());
            if (range.end < params.range.start || params.range.end < range.start) && !named.contains(&range) {
                continue;
            }
            let converted = places.convert(diagnostic);
            let quick_fix = |title: String, edits: &[Edit], is_preferred: bool| CodeAction {
                diagnostics: Some(vec![converted.clone()]),
                is_preferred: Some(is_preferred),
                ..self.action(title, QUICK_FIX, edits)
            };
            if let Some(fix) = &diagnostic.fix {
                fixes.push(quick_fix(fix.title.clone(), &fix.edits, fix.kind == FixKind::Safe));
            }
            if disabled.len() < MAX_DISABLE_ACTIONS && disabled.insert((range.start.line, rule.name)) {
                let edit = disable_comment::for_line(text, diagnostic, diagnostics, lint);
                let title = format!("Disable {} for this line", rule.name);
                disablers.extend(edit.map(|edit| quick_fix(title, &[edit], false)));
            }
        }
        fixes.append(&mut disablers);
        fixes
    }

    fn fix_all(&self) -> Option<CodeAction> {
        let Document { path, text, .. } = self.document;
        let fixed = fix::fix(path, text.source(), self.options, &self.workspace.project, FixKind::Safe).text?;
        Some(self.action("Apply all safe symlint fixes".to_owned(), FIX_ALL, &changed_lines(text.source(), &fixed)))
    }

    fn action(&self, title: String, kind: &str, edits: &[Edit]) -> CodeAction {
        let Document { uri, version, text, .. } = self.document;
        let edits = edits.iter().map(|edit| text.text_edit(edit));
        let mut edit = WorkspaceEdit::default();
        if self.capabilities.takes_versioned_edits {
            let text_document_identifier = TextDocumentIdentifier { uri: uri.clone() };
            let text_document = OptionalVersionedTextDocumentIdentifier { version: *version, text_document_identifier };
            let change = TextDocumentEdit { text_document, edits: edits.map(lsp::Edit::TextEdit).collect() };
            edit.document_changes = Some(vec![DocumentChange::TextDocumentEdit(change)]);
        } else {
            edit.changes = Some([(uri.clone(), edits.collect())].into());
        }
        CodeAction { title, kind: Some(kind.to_owned().into()), edit: Some(edit), ..CodeAction::default() }
    }
}

/// Leaves the other lines untouched, and with them the editor's cursors, folds and marks.
fn changed_lines(old: &str, new: &str) -> Vec<Edit> {
    let diff = TextDiff::configure().timeout(Duration::from_millis(200)).diff_lines(old, new);
    let (old_lines, new_lines) = (diff.old_slices(), diff.new_slices());
    let mut edits = Vec::new();
    let mut offset = 0;
    for operation in diff.ops() {
        let length: usize = old_lines[operation.old_range()].iter().map(|line| line.len()).sum();
        let span = Span::sized(offset, length as u32);
        if operation.tag() != DiffTag::Equal {
            edits.push(Edit { span, text: new_lines[operation.new_range()].concat() });
        }
        offset = span.end;
    }
    edits
}
