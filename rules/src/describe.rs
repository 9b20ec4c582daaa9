//! Which key a computed key really is, for an editor's hover.

use std::path::Path;

use oxc_span::{GetSpan, Span};
use symlint_infer::{Inference, Project, SymbolKind, Value, source::Source};
use symlint_syntax::Script;

use crate::{
    Label,
    keys::{self, KeyUse},
};

#[derive(Debug)]
pub struct KeyDescription {
    pub span: Span,
    /// One sentence of Markdown.
    pub text: String,
    /// Where the key was made.
    pub origin: Option<Label>,
}

/// Describes the innermost computed key around `offset`, when anything is known of it.
pub fn describe_key(script: &Script<'_>, path: &Path, project: &Project, offset: u32) -> Option<KeyDescription> {
    let source = Source::of(script);
    let infer = Inference::new(source.tree(), path, project);
    let holders = infer.tree.kinds().filter_map(|it| Some((it, keys::parts(it, infer.tree)?.0.span())));
    let (holder, span) =
        holders.filter(|(_, key)| key.start <= offset && offset <= key.end).min_by_key(|(_, key)| key.size())?;
    let value = KeyUse::of(holder, &infer)?.value;
    let origin = value.site().map(|site| Label {
        text: if value.is_nullish() { "looked for here" } else { "made here" }.to_owned(),
        span: site.span,
        file: (!infer.is_local(site)).then(|| site.file.clone()),
    });
    Some(KeyDescription { span, text: sentence(&value)?, origin })
}

fn sentence(value: &Value) -> Option<String> {
    let kind = match value {
        _ if value.alternatives().all(|it| matches!(it, Value::Unknown)) => return None,
        Value::Undefined(_) => {
            return Some("This key is `undefined`, so the property is named `\"undefined\"`.".to_owned());
        }
        Value::Union(_) => "one of ",
        Value::Symbol(symbol) => match symbol.kind {
            SymbolKind::Unique { description: None, .. } => "a ",
            SymbolKind::Unique { .. } => "the unique symbol ",
            SymbolKind::Registered(_) => "the registered symbol ",
            SymbolKind::WellKnown(_) => "the well-known symbol ",
            SymbolKind::Any(_) => "some ",
        },
        _ if value.key().is_some() => "",
        _ => "some ",
    };
    let is_widened = value.as_symbol().is_some_and(|it| it.widening.is_some());
    let note = if is_widened { ", but `tsc` sees only `symbol`" } else { "" };
    Some(format!("This key is {kind}`{}`{note}.", value.to_string().replace('`', "'")))
}
