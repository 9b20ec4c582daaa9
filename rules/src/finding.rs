use std::{path::Path, sync::Arc};

use oxc_span::Span;

use crate::RuleMeta;

/// What a rule says about one place.
#[derive(Debug, Clone)]
pub struct Finding {
    pub rule: &'static RuleMeta,
    pub message: String,
    pub help: String,
    /// Never empty. The first is the place reported, and is in the linted file.
    pub labels: Vec<Label>,
    pub fix: Option<Fix>,
}

#[derive(Debug, Clone)]
pub struct Label {
    pub text: String,
    pub span: Span,
    /// Set when the label is in another file.
    pub file: Option<Arc<Path>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FixKind {
    /// Keeps the behaviour of working code.
    Safe,
    /// Changes behaviour.
    Suggestion,
}

#[derive(Debug, Clone)]
pub struct Fix {
    pub kind: FixKind,
    pub title: String,
    /// In source order and disjoint. They apply together or not at all.
    pub edits: Vec<Edit>,
}

#[derive(Debug, Clone)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn insert(at: u32, text: impl Into<String>) -> Self {
        Self::replace(Span::empty(at), text)
    }
}
