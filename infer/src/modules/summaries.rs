//! From a file's text to its summary.

use std::{path::Path, sync::Arc};

use crate::{
    lower::{Lowerer, Outer, outline},
    model::Summary,
    source::Source,
};

/// A file that does not parse has no summary.
pub(crate) fn summarise(path: &Arc<Path>, text: &str) -> Option<Arc<Summary>> {
    if symlint_syntax::is_component(path) {
        return summarise_component(path, text).map(Arc::new);
    }
    let mut summary = None;
    let parsed = symlint_syntax::parse(path, text, |script| {
        if script.program.source_type.is_typescript_definition() {
            summary = Some(outline(script.program, path.clone()));
        } else {
            summary = Some(Lowerer::summarise(Source::of(script).tree(), path.clone(), None));
        }
    });
    parsed.ok().and(summary).map(Arc::new)
}

/// The compiler makes the default export, and may add others.
fn summarise_component(path: &Arc<Path>, text: &str) -> Option<Summary> {
    let mut summary = None;
    let parsed = symlint_syntax::parse_exporting_block(path, text, |script| {
        summary = Some(Lowerer::summarise(Source::of(script).tree(), path.clone(), None));
    });
    let mut summary = parsed.ok().and(summary)?;
    let exports = Arc::get_mut(&mut summary.exports)?;
    exports.values.remove("default");
    exports.types.remove("default");
    exports.open = true;
    Some(summary)
}

/// One statement of a declaration file, parsed again by itself.
pub(crate) fn summarise_part(file: &Arc<Summary>, index: usize) -> Option<Arc<Summary>> {
    let outline = file.outline.as_deref()?;
    let part = outline.parts.get(index)?;
    let summary = part.summary.get_or_init(|| {
        let mut summary = None;
        let parsed = symlint_syntax::parse(&file.path, part.span.source_text(&outline.text), |script| {
            summary =
                Some(Lowerer::summarise(Source::of(script).tree(), file.path.clone(), Some(Outer { outline, part })));
        });
        Some(Arc::new(Summary { whole: Arc::downgrade(file), ..parsed.ok().and(summary)? }))
    });
    summary.clone()
}
