//! An Astro file as ESLint has it. Its parser takes a `<script>` element for text, and so sees no comment in it.

use symlint::{Diagnostic, LintOptions};

/// Leaves to the host the `eslint-disable` comments of the frontmatter, and obeys those of the client scripts.
pub fn lint(text: &str, options: LintOptions, lint: impl Fn(&str, &LintOptions) -> Vec<Diagnostic>) -> Vec<Diagnostic> {
    let frontmatter_end = text.find("\n---").filter(|_| text.trim_start().starts_with("---")).unwrap_or(0);
    let is_in_script = |it: &Diagnostic| it.labels[0].span.start as usize >= frontmatter_end;
    let mut diagnostics = lint(text, &options.clone().inside_host());
    if diagnostics.iter().any(is_in_script) {
        diagnostics.retain(|it| !is_in_script(it));
        diagnostics.extend(lint(text, &options).into_iter().filter(is_in_script));
    }
    diagnostics
}

/// Of a client script that the component has covered, only what an `eslint-disable` comment is about. The host drops
/// that, and would otherwise call the comment unused.
pub fn lint_again(
    text: &str,
    options: LintOptions,
    lint: impl Fn(&str, &LintOptions) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let identify = |it: &Diagnostic| (it.code.name(), it.labels[0].span);
    let reported: Vec<_> = lint(text, &options).iter().map(identify).collect();
    let mut diagnostics = lint(text, &options.inside_host());
    diagnostics.retain(|it| !reported.contains(&identify(it)));
    diagnostics
}
