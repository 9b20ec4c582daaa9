//! Where to put the comment that turns a rule off for one line.

use oxc_span::Span;
use symlint_rules::Edit;

use super::text::Text;
use crate::Diagnostic;

const NEXT_LINE: &str = "// symlint-disable-next-line";

/// The tidiest edit that silences `diagnostic`, one of the `current` ones of `text`.
///
/// A line can begin or end in a template literal, JSX text or a component's markup, where `//` is content and
/// not a comment. Linting the result tells these apart.
pub(super) fn for_line(
    text: &Text,
    diagnostic: &Diagnostic,
    current: &[Diagnostic],
    lint: impl Fn(&str) -> Vec<Diagnostic>,
) -> Option<Edit> {
    let (rule, start) = (diagnostic.code.name(), diagnostic.span().start);
    let candidates = [
        line_above(text, start, rule),
        Some((text.line_span(start).end, format!(" // symlint-disable-line {rule}"))),
        // The first space keeps `a/b` from turning into `a//*`.
        Some((start, format!(" /* symlint-disable-line {rule} */ "))),
    ];
    let count = |diagnostics: &[Diagnostic]| diagnostics.iter().filter(|other| other.code.name() == rule).count();
    let silences = |(offset, comment): &(u32, String)| {
        let (before, after) = text.source().split_at(*offset as usize);
        let remaining = lint(&[before, comment, after].concat());
        remaining.iter().all(|other| other.code.rule().is_some()) && count(&remaining) < count(current)
    };
    candidates.into_iter().flatten().find(silences).map(|(offset, text)| Edit { span: Span::empty(offset), text })
}

fn line_above(text: &Text, offset: u32, rule: &str) -> Option<(u32, String)> {
    let source = text.source();
    let line = text.line_span(offset);
    if line.start > 0 {
        let previous = text.line_span(line.start - 1);
        let content = previous.source_text(source);
        if content.trim_start().starts_with(NEXT_LINE) {
            let before_reason = content.split_once("--").map_or(content, |(names, _)| names);
            return Some((previous.start + before_reason.trim_end().len() as u32, format!(", {rule}")));
        }
        // A new line would come between another tool's directive and its target.
        if ["disable-next-line", "prettier-ignore", "biome-ignore"].iter().any(|word| content.contains(word)) {
            return None;
        }
    }
    let content = line.source_text(source);
    let indent = &content[..content.len() - content.trim_start().len()];
    Some((line.start, format!("{indent}{NEXT_LINE} {rule}{}", line_end(source))))
}

fn line_end(source: &str) -> &'static str {
    match source.find(['\r', '\n']).map(|at| &source[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}
