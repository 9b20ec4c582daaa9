//! One file's text to its diagnostics.

mod test_files;

use std::{
    borrow::Cow,
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
    sync::Arc,
};

use oxc_span::Span;
use symlint_infer::{ImportSettings, Project};
use symlint_rules::{ActiveRule, Request, RuleMeta, Settings};
use symlint_syntax::ParseFailure;

use self::test_files::is_test;
use crate::{Code, Diagnostic, Severity, suppression::Directives};

/// Everything that decides what is reported for a file.
#[derive(Debug, Clone)]
pub struct LintOptions {
    rules: Vec<ActiveRule>,
    /// Parallel to `rules`.
    severities: Vec<Severity>,
    settings: Settings,
    obeys_host_comments: bool,
    is_block: bool,
    runs_all_rules_in_tests: bool,
    pub(crate) reports_unused_directives: bool,
    pub(crate) imports: Arc<ImportSettings>,
}

impl LintOptions {
    /// `known_symbols` may be written with or without `Symbol.`.
    pub fn new(rules: impl IntoIterator<Item = (ActiveRule, Severity)>, known_symbols: &[String]) -> Self {
        let (rules, severities) = rules.into_iter().unzip();
        let known_symbols = known_symbols.iter().map(|name| name.trim_start_matches("Symbol.").to_owned()).collect();
        let settings = Settings { known_symbols };
        Self {
            rules,
            severities,
            settings,
            obeys_host_comments: true,
            is_block: false,
            runs_all_rules_in_tests: false,
            reports_unused_directives: false,
            imports: Arc::default(),
        }
    }

    /// Leaves `eslint-` and `oxlint-` comments to the host linter, which would otherwise call them unused.
    #[must_use]
    pub fn inside_host(self) -> Self {
        Self { obeys_host_comments: false, ..self }
    }

    /// Takes the text as one script block that a host has cut out of the component at the path.
    #[must_use]
    pub fn for_block(self) -> Self {
        Self { is_block: true, ..self }
    }

    /// Whether tests and fixtures get every rule, or only those whose findings are mistakes there too, as by default.
    #[must_use]
    pub fn with_all_rules_in_tests(self, is_on: bool) -> Self {
        Self { runs_all_rules_in_tests: is_on, ..self }
    }

    fn rules_for(&self, is_test: bool) -> Cow<'_, [ActiveRule]> {
        if is_test {
            self.rules.iter().filter(|it| it.rule.runs_in_tests()).cloned().collect()
        } else {
            Cow::Borrowed(&self.rules)
        }
    }

    fn severity(&self, rule: &RuleMeta) -> Option<Severity> {
        self.rules.iter().position(|active| active.rule.name == rule.name).map(|index| self.severities[index])
    }
}

/// The diagnostics of `text` as the content of the absolute `path`, in source order.
///
/// Text that cannot be linted gives a single diagnostic that says why, and a panic gives [`Code::Internal`].
pub fn lint(path: &Path, text: &str, options: &LintOptions, project: &Project) -> Vec<Diagnostic> {
    let project = &project.with_settings(&options.imports);
    project.load_tsconfigs(path);
    let is_test = !options.runs_all_rules_in_tests && is_test(path);
    let request = Request { path, project, rules: &options.rules_for(is_test), settings: &options.settings, is_test };
    catch_panic(|| check(&request, text, options)).unwrap_or_else(|internal| vec![*internal])
}

pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Box<Diagnostic>> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        let internal = Diagnostic::error(Code::Internal, format!("Internal error: {cause}"), Span::default());
        Box::new(internal.with_help("This is a bug in symlint. Ignore the file for now, and report the bug with it."))
    })
}

fn check(request: &Request<'_>, text: &str, options: &LintOptions) -> Vec<Diagnostic> {
    // Lets the tests of every front end see a real panic. Release builds do not have it.
    #[cfg(debug_assertions)]
    if std::env::var_os("SYMLINT_TEST_PANIC").is_some_and(|name| request.path.ends_with(name)) {
        panic!("SYMLINT_TEST_PANIC names this file");
    }

    let mut findings = Vec::new();
    let mut directives = Directives::new(text, options.obeys_host_comments);
    let parse = if options.is_block { symlint_syntax::parse_block } else { symlint_syntax::parse };
    let parsed = parse(request.path, text, |script: &symlint_syntax::Script<'_>| {
        findings.extend(symlint_rules::check(script, request));
        // In a component, a comment can be about the findings of a later block.
        if !findings.is_empty() || options.reports_unused_directives || script.embedded {
            directives.read(script.program.comments.iter().map(|comment| (comment.span, comment.content_span())));
        }
    });
    if let Err(failure) = parsed {
        return vec![describe_failure(failure)];
    }

    let with_severity = |finding: symlint_rules::Finding| {
        let severity = options.severity(finding.rule)?;
        Some(Diagnostic::from_finding(finding, severity))
    };
    let mut diagnostics: Vec<_> = findings.into_iter().filter_map(with_severity).collect();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
    directives.suppress(&mut diagnostics);
    if options.reports_unused_directives {
        diagnostics.extend(directives.unused());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
    }
    diagnostics
}

fn describe_failure(failure: ParseFailure) -> Diagnostic {
    match failure {
        ParseFailure::Syntax(error) => Diagnostic::error(Code::Syntax, error.message, error.span),
        ParseFailure::Refused(error) => Diagnostic::error(Code::Refused, error.message, error.span),
        ParseFailure::Flow => Diagnostic::warning(Code::Flow, "Flow syntax is not supported", Span::default()),
    }
}
