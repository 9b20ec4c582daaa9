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
    /// One sentence of Markdown.
    pub summary: &'static str,
    /// The kinds of fix that its findings may carry.
    pub fixes: &'static [FixKind],
    pub options: &'static [RuleOption],
}

impl RuleMeta {
    /// The rule's page, in Markdown.
    pub fn page(&self) -> String {
        format!("# {}\n\n{}\n", self.name, self.summary)
    }
}

/// Every rule, in the order of their names.
pub fn all_rules() -> impl Iterator<Item = &'static RuleMeta> {
    [&crate::engine::WRAPPER].into_iter()
}
