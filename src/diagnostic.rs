use oxc_span::Span;
use symlint_rules::{Finding, Fix, Label, RuleMeta};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Severity {
    Warning,
    Error,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// Who raised a diagnostic: a rule, or the tool about the file as a whole.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Code {
    Rule(&'static RuleMeta),
    Syntax,
    Unreadable,
    /// The file is beyond a documented limit.
    Refused,
    /// The file is Flow and was skipped. A notice, which reports leave out.
    Flow,
    UnusedDirective,
    FixDeclined,
    Config,
    /// A panic.
    Internal,
}

impl Code {
    /// The rule's name, or a name that no rule has.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rule(rule) => rule.name,
            Self::Syntax => "syntax-error",
            Self::Unreadable => "unreadable-file",
            Self::Refused => "limit-exceeded",
            Self::Flow => "flow-file",
            Self::UnusedDirective => "unused-disable-directive",
            Self::FixDeclined => "fix-declined",
            Self::Config => "invalid-config",
            Self::Internal => "internal-error",
        }
    }

    pub fn rule(self) -> Option<&'static RuleMeta> {
        match self {
            Self::Rule(rule) => Some(rule),
            _ => None,
        }
    }
}

/// The spelling in reports: `symlint(<rule>)` for a rule, and the bare name otherwise.
impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Rule(rule) => write!(f, "symlint({})", rule.name),
            _ => f.write_str(self.name()),
        }
    }
}

/// One thing to tell the user. Spans are byte offsets into decoded text without a byte-order mark.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
    /// Never empty. The first is the place reported, in the linted file: its start, for the whole file.
    pub labels: Vec<Label>,
    pub fix: Option<Fix>,
}

impl Diagnostic {
    pub(crate) fn error(code: Code, message: impl Into<String>, span: Span) -> Self {
        let labels = vec![Label { text: String::new(), span, file: None }];
        Self { code, severity: Severity::Error, message: message.into(), help: None, labels, fix: None }
    }

    pub(crate) fn warning(code: Code, message: impl Into<String>, span: Span) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message, span) }
    }

    pub(crate) fn from_finding(finding: Finding, severity: Severity) -> Self {
        let Finding { rule, message, help, labels, fix } = finding;
        Self { code: Code::Rule(rule), severity, message, help: Some(help), labels, fix }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The message and the help, for where there is room for one text.
    #[doc(hidden)]
    pub fn sentences(&self) -> String {
        match &self.help {
            Some(help) => format!("{}. {help}", self.message.trim_end_matches('.')),
            None => self.message.clone(),
        }
    }

    /// The place reported.
    pub(crate) fn span(&self) -> Span {
        self.labels[0].span
    }
}
