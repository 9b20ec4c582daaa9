//! A script block that oxlint has cut out of a Vue, Svelte or Astro file.

use std::path::Path;

use symlint::{Diagnostic, LintOptions};

/// The diagnostics of `block`, at offsets into it. One block can use what another declares, so it is linted
/// in its place in the saved file, and alone only when it has been edited since.
pub fn lint(
    path: &Path,
    block: &str,
    options: LintOptions,
    lint: impl Fn(&str, &LintOptions) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let saved = symlint_syntax::read(path).map(|source| source.text).unwrap_or_default();
    let Some(start) = place_in(&saved, block) else {
        return lint(block, &options.for_block());
    };
    let (start, end) = (start as u32, (start + block.len()) as u32);
    let mut diagnostics = lint(&saved, &options);
    diagnostics.retain(|it| (start..end).contains(&it.labels[0].span.start) || it.code.rule().is_none());
    for diagnostic in &mut diagnostics {
        diagnostic.fix.take_if(|fix| fix.edits.iter().any(|edit| edit.span.start < start || edit.span.end > end));
        let edits = diagnostic.fix.iter_mut().flat_map(|fix| &mut fix.edits);
        for span in edits.map(|edit| &mut edit.span).chain([&mut diagnostic.labels[0].span]) {
            span.start = span.start.saturating_sub(start);
            span.end = span.end.saturating_sub(start);
        }
    }
    diagnostics
}

/// Where `block` starts, if it is the whole of a block and the only such text in `file`.
fn place_in(file: &str, block: &str) -> Option<usize> {
    let start = file.find(block).filter(|&start| file.rfind(block) == Some(start))?;
    let (before, after) = (file[..start].trim_end(), file[start + block.len()..].trim_start());
    let is_element = before.ends_with('>') && after.starts_with("</script");
    let is_frontmatter = before.ends_with("---") && after.starts_with("---");
    (is_element || is_frontmatter).then_some(start)
}
