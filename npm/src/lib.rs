//! The Node addon. lib/types.d.ts declares what it exports.

mod astro;
mod block;
mod finding;

use std::{path::Path, sync::LazyLock};

use napi::{Error, Result};
use napi_derive::napi;
use symlint::{Code, LineIndex, LintOptions, host::Host};
use symlint_infer::{Project, TsconfigProblem};
use symlint_rules::{FixKind, all_rules};

use finding::Finding;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Shared by the host's worker threads.
static PROJECT: LazyLock<Project> = LazyLock::new(Project::default);
static HOST: LazyLock<Host> = LazyLock::new(Host::default);

#[napi(object, object_from_js = false)]
pub struct Rule {
    pub name: &'static str,
    pub category: &'static str,
    pub description: &'static str,
    pub has_fixes: bool,
    pub has_suggestions: bool,
    pub options: Vec<RuleOption>,
}

#[napi(object, object_from_js = false)]
pub struct RuleOption {
    pub name: &'static str,
    pub description: &'static str,
}

#[napi(catch_unwind)]
pub fn rules() -> Vec<Rule> {
    let describe = |rule: &symlint_rules::RuleMeta| Rule {
        name: rule.name,
        category: rule.category.name(),
        description: rule.summary,
        has_fixes: rule.fixes.contains(&FixKind::Safe),
        has_suggestions: rule.fixes.contains(&FixKind::Suggestion),
        options: rule.options.iter().map(|it| RuleOption { name: it.name, description: it.description }).collect(),
    };
    all_rules().map(describe).collect()
}

#[napi(catch_unwind)]
pub fn lint(
    path: String,
    text: String,
    config: String,
    cuts_blocks: bool,
    is_repeat: Option<bool>,
) -> Result<Vec<Finding>> {
    let path = Path::new(&path);
    let setup = HOST.setup(path, &config).map_err(|cause| Error::from_reason(format!("symlint: {cause}")))?;
    let Some(setup) = setup else { return Ok(Vec::new()) };
    let lint = |text: &str, options: &LintOptions| {
        let mut diagnostics = symlint::lint(path, text, options, &PROJECT);
        setup.hide_known(text, &mut diagnostics);
        diagnostics
    };
    let options = setup.options.clone();
    let mut diagnostics = if cuts_blocks && symlint_syntax::is_component(path) {
        block::lint(path, &text, options.inside_host(), lint)
    } else if is_repeat == Some(true) {
        astro::lint_again(&text, options, lint)
    } else if path.extension().is_some_and(|it| it == "astro") {
        astro::lint(&text, options, lint)
    } else {
        lint(&text, &options.inside_host())
    };
    if let Some(panic) = diagnostics.iter().find(|it| matches!(it.code, Code::Internal)) {
        let help = panic.help.as_deref().unwrap_or_default();
        return Err(Error::from_reason(format!("symlint: {}: {}\n{help}", path.display(), panic.message)));
    }
    // A host may pass on any file that it has a parser for, such as YAML. That is not worth a notice.
    diagnostics.retain(|it| it.code.rule().is_some() || symlint_syntax::is_source(path));
    if diagnostics.is_empty() {
        return Ok(Vec::new());
    }
    let index = LineIndex::new(text);
    Ok(diagnostics.into_iter().map(|diagnostic| Finding::new(diagnostic, &index)).collect())
}

#[napi(catch_unwind)]
pub fn take_notices() -> Vec<String> {
    let notice = |it: TsconfigProblem| TsconfigProblem::notice(&format!("`{}`", it.path.display()), &it.cause);
    PROJECT.take_tsconfig_problems().into_iter().map(notice).collect()
}

#[napi(catch_unwind)]
pub fn refresh() {
    PROJECT.refresh();
    HOST.refresh();
}

#[napi(catch_unwind)]
pub fn main(args: Vec<String>) -> u8 {
    symlint::main(std::iter::once("symlint".to_owned()).chain(args).map(Into::into))
}
