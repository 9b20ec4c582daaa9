use crate::FixKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Category {
    Correctness,
    Suspicious,
    Pedantic,
}

impl Category {
    pub const ALL: [Self; 3] = [Self::Correctness, Self::Suspicious, Self::Pedantic];

    pub fn name(self) -> &'static str {
        match self {
            Self::Correctness => "correctness",
            Self::Suspicious => "suspicious",
            Self::Pedantic => "pedantic",
        }
    }
}

/// Whether what a rule finds is a mistake in a test too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum InTests {
    Reported,
    /// Tests do it on purpose, or fail by themselves when it is an accident.
    Skipped,
}

/// A boolean option, off unless the config turns it on.
#[derive(Debug)]
pub struct RuleOption {
    pub name: &'static str,
    pub description: &'static str,
}

#[derive(Debug)]
pub struct RuleMeta {
    pub name: &'static str,
    pub category: Category,
    pub(crate) in_tests: InTests,
    /// One sentence of Markdown.
    pub summary: &'static str,
    /// The kinds of fix that its findings may carry.
    pub fixes: &'static [FixKind],
    pub options: &'static [RuleOption],
    pub(crate) docs: Docs,
}

/// Markdown, but for the two examples, which are whole files.
#[derive(Debug)]
pub(crate) struct Docs {
    pub reports: &'static str,
    pub why: &'static str,
    /// The examples' file extension.
    pub language: &'static str,
    pub wrong: &'static str,
    pub right: &'static str,
    pub leaves_alone: &'static str,
    pub fix: &'static str,
    pub tsc: &'static str,
}

impl RuleMeta {
    /// Whether the rule runs on tests and fixtures by default.
    pub fn runs_in_tests(&self) -> bool {
        self.in_tests == InTests::Reported
    }

    /// The rule's page, in Markdown.
    pub fn page(&self) -> String {
        let docs = &self.docs;
        let default = match self.category {
            Category::Correctness => "an error",
            Category::Suspicious => "a warning",
            Category::Pedantic => "off",
        };
        let in_tests = match self.in_tests {
            InTests::Reported => "It runs on test files too.",
            InTests::Skipped => "It skips test files, unless `settings.allRulesInTests` is on.",
        };
        let example = |code: &str| format!("```{}\n{}\n```", docs.language, dedent(code));
        let options: Vec<_> =
            self.options.iter().map(|it| format!("- `{}` (default `false`): {}", it.name, it.description)).collect();
        let or_none = |text: String| if text.is_empty() { "None.".to_owned() } else { text };
        let sections = [
            ("What it reports", dedent(docs.reports)),
            ("Why it is a bug", dedent(docs.why)),
            ("Wrong", example(docs.wrong)),
            ("Right", example(docs.right)),
            ("What it leaves alone", dedent(docs.leaves_alone)),
            ("Fix", or_none(dedent(docs.fix))),
            ("Options", or_none(options.join("\n"))),
            ("Does `tsc` catch it?", dedent(docs.tsc)),
        ];
        let head = format!(
            "# {}\n\n{}\n\nCategory `{}`: {default} by default. {in_tests}\n",
            self.name,
            self.summary,
            self.category.name()
        );
        sections.iter().fold(head, |page, (title, body)| format!("{page}\n## {title}\n\n{body}\n"))
    }
}

/// Removes the indentation that a text has in its Rust source.
fn dedent(text: &str) -> String {
    const INDENT: &str = "            ";
    text.trim().lines().map(|line| line.strip_prefix(INDENT).unwrap_or(line)).collect::<Vec<_>>().join("\n")
}
