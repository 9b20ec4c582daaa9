//! Which key a computed key really is, and where it was made. For some clients, also a finding's page.

use std::path::Path;

use gen_lsp_types::{Contents, Hover, HoverParams, MarkupContent, MarkupKind};
use oxc_span::Span;
use percent_encoding::percent_decode_str;
use symlint_rules::{Label, describe_key};

use super::{
    capabilities::{Capabilities, Pages},
    diagnostics::Places,
    document::{Document, Kind},
    workspace::Workspace,
};

/// Keeps a minified line out of the hover.
const MAX_EXCERPT_BYTES: u32 = 160;

pub(super) fn describe(workspace: &Workspace, capabilities: Capabilities, params: &HoverParams) -> Option<Hover> {
    let place = &params.text_document_position_params;
    let document = workspace.document(&place.text_document.uri).filter(|document| document.kind == Kind::Source)?;
    let offset = document.text.offset(place.position);
    let mut parts = Vec::from_iter(describe_key_at(workspace, document, offset, capabilities.shows_markdown));
    if capabilities.pages == Pages::OnHover {
        let finding =
            workspace.lint(document).into_iter().find(|it| (it.span().start..it.span().end).contains(&offset));
        parts.extend(finding.map(|it| (it.span(), it.code.page())));
    }
    let range = Some(document.text.range(parts.first()?.0));
    let value = parts.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n\n---\n\n");
    let kind = if capabilities.shows_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover { contents: Contents::MarkupContent(MarkupContent { kind, value }), range })
}

fn describe_key_at(workspace: &Workspace, document: &Document, offset: u32, markdown: bool) -> Option<(Span, String)> {
    let imports = workspace.options(document).map(|options| options.imports.clone()).unwrap_or_default();
    let project = workspace.project.with_settings(&imports);
    let mut key = None;
    symlint_syntax::parse(&document.path, document.text.source(), |script| {
        key = key.take().or_else(|| describe_key(script, &document.path, &project, offset));
    })
    .ok()?;
    let key = key?;
    let origin = key.origin.and_then(|label| describe_origin(&label, Places::new(workspace, document), markdown));
    Some((key.span, [Some(key.text), origin].into_iter().flatten().collect::<Vec<_>>().join("\n\n")))
}

fn describe_origin(origin: &Label, mut places: Places<'_>, markdown: bool) -> Option<String> {
    let (uri, text) = places.file_of(origin)?;
    let line = text.range(origin.span).start.line + 1;
    let name = percent_decode_str(Path::new(&uri.0).file_name()?.to_str()?).decode_utf8_lossy();
    let code = text.line_span(origin.span.start);
    let code = (code.size() <= MAX_EXCERPT_BYTES).then(|| code.source_text(text.source()).trim());
    let mut letters = origin.text.chars();
    let lead: String = letters.next()?.to_uppercase().chain(letters).collect();
    let place = if markdown { format!("[`{name}:{line}`](<{uri}#L{line}>)") } else { format!("{name}:{line}") };
    Some(match code {
        Some(code) if markdown => format!("{lead}: {place}\n\n````ts\n{code}\n````"),
        Some(code) => format!("{lead}: {place}\n\n{code}"),
        None => format!("{lead}: {place}"),
    })
}
