//! The page of each code, for `--explain`, editors and SARIF. A rule brings its own.

use symlint_rules::all_rules;

use crate::Code;

impl Code {
    /// The rules first.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        all_rules().map(Self::Rule).chain([
            Self::Syntax,
            Self::Unreadable,
            Self::Refused,
            Self::Flow,
            Self::UnusedDirective,
            Self::FixDeclined,
            Self::Config,
            Self::Internal,
        ])
    }

    /// One sentence of Markdown.
    pub(crate) fn summary(self) -> &'static str {
        self.summary_and_advice().0
    }

    /// In Markdown.
    pub(crate) fn page(self) -> String {
        let (summary, advice) = self.summary_and_advice();
        match self {
            Self::Rule(rule) => rule.page(),
            _ => format!("# {}\n\n{summary}\n\n## What to do\n\n{advice}\n", self.name()),
        }
    }

    fn summary_and_advice(self) -> (&'static str, &'static str) {
        match self {
            Self::Rule(rule) => (rule.summary, ""),
            Self::Syntax => (
                "The file cannot be parsed as the language that its extension names, so it was not linted.",
                "Correct the syntax or the extension. If the file is a template or is broken on purpose, add it to\n\
                 `ignorePatterns`. Neither a disable comment nor the baseline hides this error.",
            ),
            Self::Unreadable => (
                "The file or folder cannot be read, or is not text.",
                "Check its permissions, and where a symlink leads. If it is not source code, as a `.ts` video is not,\n\
                 add it to `ignorePatterns`.",
            ),
            Self::Refused => (
                "The file is too large or nests too deeply, so it was not linted.",
                "Such a file is nearly always generated: add it to `ignorePatterns`. The message names the limit.",
            ),
            Self::Flow => (
                "The file is written in Flow, which symlint skips.",
                "Nothing: it does not fail the run. To silence the notice, add the file to `ignorePatterns`.",
            ),
            Self::UnusedDirective => (
                "A disable comment suppresses nothing.",
                "Remove the comment, or correct the rule's name in it. Only `--report-unused-disable-directives`\n\
                 reports this.",
            ),
            Self::FixDeclined => (
                "A fix was not applied, and the code was left as it was.",
                "Make the change by hand, or mend the cause that the message names, such as a read-only file, and run\n\
                 `--fix` again.",
            ),
            Self::Config => (
                "A config or a baseline cannot be used.",
                "Correct the line that the message points at. Until then the command line lints nothing, and an editor\n\
                 keeps the last good config. A baseline can be deleted and written again with `--write-baseline`.",
            ),
            Self::Internal => (
                "symlint has a bug, and did not finish linting the file.",
                "Report the bug with the file and the message. Until it is fixed, add the file to `ignorePatterns`.",
            ),
        }
    }
}
