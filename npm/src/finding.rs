//! Diagnostics as hosts take them: one message, at UTF-16 offsets.

use napi_derive::napi;
use symlint::{Diagnostic, LineIndex};
use symlint_rules::FixKind;

#[napi(object, object_from_js = false)]
pub struct Finding {
    pub rule: Option<&'static str>,
    pub message: String,
    pub start: u32,
    pub end: u32,
    pub fix: Option<Fix>,
}

#[napi(object, object_from_js = false)]
pub struct Fix {
    pub is_safe: bool,
    pub title: String,
    pub edits: Vec<Edit>,
}

#[napi(object, object_from_js = false)]
pub struct Edit {
    pub range: [u32; 2],
    pub text: String,
}

impl Finding {
    pub fn new(diagnostic: Diagnostic, index: &LineIndex) -> Self {
        let edit = |edit: symlint_rules::Edit| Edit {
            range: [edit.span.start, edit.span.end].map(|offset| index.utf16_offset(offset)),
            text: edit.text,
        };
        let span = diagnostic.labels[0].span;
        Self {
            rule: diagnostic.code.rule().map(|rule| rule.name),
            message: diagnostic.sentences(),
            start: index.utf16_offset(span.start),
            end: index.utf16_offset(span.end),
            fix: diagnostic.fix.map(|fix| Fix {
                is_safe: fix.kind == FixKind::Safe,
                title: fix.title,
                edits: fix.edits.into_iter().map(edit).collect(),
            }),
        }
    }
}
