//! Comments that turn rules off: `// symlint-disable-next-line no-object-key -- reason`.

use oxc_span::Span;
use rustc_hash::FxHashMap;
use symlint_rules::all_rules;

use crate::{
    Code, Diagnostic, LineIndex,
    config::{bare_rule_name, nearest_name},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Action {
    Disable,
    Enable,
    DisableLine,
    DisableNextLine,
}

/// What one comment says about one rule. A comment that names three rules makes three.
#[derive(Debug)]
struct Directive<'a> {
    action: Action,
    /// `None` for every rule.
    rule: Option<&'a str>,
    /// Spelt `eslint-` or `oxlint-`.
    is_hosts: bool,
    comment: Span,
    /// The rule's name, or the whole comment when it names none.
    span: Span,
    is_used: bool,
}

/// The directives of one file.
pub(crate) struct Directives<'a> {
    text: &'a str,
    obeys_host_comments: bool,
    list: Vec<Directive<'a>>,
}

impl<'a> Directives<'a> {
    pub fn new(text: &'a str, obeys_host_comments: bool) -> Self {
        Self { text, obeys_host_comments, list: Vec::new() }
    }

    /// Takes in comments, each as its span with and without the delimiters.
    pub fn read(&mut self, comments: impl Iterator<Item = (Span, Span)>) {
        for (comment, content) in comments {
            self.read_comment(comment, content);
        }
    }

    fn read_comment(&mut self, comment: Span, content: Span) -> Option<()> {
        let body = self.text.get(content.start as usize..content.end as usize)?.trim_start();
        let (rest, is_hosts) = match body.strip_prefix("symlint-") {
            Some(rest) => (rest, false),
            None if self.obeys_host_comments => (body.strip_prefix("eslint-").or(body.strip_prefix("oxlint-"))?, true),
            None => return None,
        };
        let (keyword, arguments) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        let action = match keyword {
            "disable" => Action::Disable,
            "enable" => Action::Enable,
            "disable-line" => Action::DisableLine,
            "disable-next-line" => Action::DisableNextLine,
            _ => return None,
        };
        let directive = |rule, span| Directive { action, rule, is_hosts, comment, span, is_used: false };

        let before_reason = arguments.split_once("--").map_or(arguments, |(names, _)| names);
        // A `*` starts each line of a block comment.
        let words = before_reason.split(|c: char| c == ',' || c.is_whitespace());
        let mut names = words.filter(|word| !word.is_empty() && *word != "*").peekable();
        if names.peek().is_none() && (!is_hosts || action == Action::Enable) {
            self.list.push(directive(None, comment));
        }
        for name in names {
            let start = (name.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
            let span = Span::sized(start, name.len() as u32);
            let name = name.trim_matches(['"', '\'']).trim_end_matches(':');
            if let Some(rule) = bare_rule_name(name).or((!is_hosts).then_some(name)) {
                self.list.push(directive(Some(rule), span));
            }
        }
        Some(())
    }

    /// Removes the diagnostics whose place starts where their rule is off. They must be in source order.
    pub fn suppress(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        if self.list.is_empty() || diagnostics.is_empty() {
            return;
        }
        self.list.sort_by_key(|directive| directive.comment.start);
        let lines = LineIndex::new(self.text);
        let mut by_line = FxHashMap::default();
        for (index, directive) in self.list.iter().enumerate() {
            let line = match directive.action {
                Action::DisableLine => lines.line(directive.comment.start),
                Action::DisableNextLine => lines.line(directive.comment.end) + 1,
                Action::Disable | Action::Enable => continue,
            };
            by_line.entry((line, directive.rule)).or_insert(index);
        }

        let mut regions = OpenRegions::default();
        let mut passed = 0;
        diagnostics.retain(|diagnostic| {
            let (start, rule) = (diagnostic.span().start, diagnostic.code.name());
            while let Some(directive) = self.list.get(passed).filter(|directive| directive.comment.start <= start) {
                regions.pass(passed, directive);
                passed += 1;
            }
            let line = lines.line(start);
            let on_line = by_line.get(&(line, Some(rule))).or_else(|| by_line.get(&(line, None))).copied();
            let suppressor = on_line.or_else(|| regions.disabling(rule));
            if let Some(index) = suppressor {
                self.list[index].is_used = true;
            }
            suppressor.is_none()
        });
    }

    /// A warning for each directive that suppressed nothing.
    pub fn unused(&self) -> impl Iterator<Item = Diagnostic> {
        let unused = self.list.iter().filter(|directive| directive.action != Action::Enable && !directive.is_used);
        unused.map(|directive| {
            let remove = || "Remove it.".to_owned();
            let (cause, help) = match directive.rule {
                None => ("nothing is reported here".to_owned(), remove()),
                Some(name) if all_rules().any(|rule| rule.name == name) => {
                    (format!("`{name}` reports nothing here"), remove())
                }
                Some(name) => {
                    let nearest = nearest_name(name, all_rules().map(|rule| rule.name));
                    let help = nearest.map_or_else(remove, |nearest| format!("Did you mean `{nearest}`?"));
                    (format!("there is no rule `{name}`"), help)
                }
            };
            Diagnostic::warning(Code::UnusedDirective, format!("Unused disable directive: {cause}"), directive.span)
                .with_help(help)
        })
    }
}

/// Which `disable` comments are in force at a point of the file, by their index.
#[derive(Default)]
struct OpenRegions<'a> {
    every_rule: Option<usize>,
    /// Later than `every_rule`. `None` is a rule enabled again.
    by_rule: FxHashMap<&'a str, Option<usize>>,
    /// Kept apart, because a bare `eslint-enable` ends these and no others.
    by_rule_for_hosts: FxHashMap<&'a str, usize>,
}

impl<'a> OpenRegions<'a> {
    fn pass(&mut self, index: usize, directive: &Directive<'a>) {
        match (directive.action, directive.rule, directive.is_hosts) {
            (Action::Disable, Some(rule), true) => _ = self.by_rule_for_hosts.insert(rule, index),
            (Action::Disable, Some(rule), false) => _ = self.by_rule.insert(rule, Some(index)),
            (Action::Disable, None, _) => {
                self.every_rule = Some(index);
                self.by_rule = FxHashMap::default();
            }
            (Action::Enable, Some(rule), _) => {
                self.by_rule.insert(rule, None);
                self.by_rule_for_hosts.remove(rule);
            }
            (Action::Enable, None, true) => self.by_rule_for_hosts = FxHashMap::default(),
            (Action::Enable, None, false) => *self = Self::default(),
            (Action::DisableLine | Action::DisableNextLine, ..) => {}
        }
    }

    fn disabling(&self, rule: &str) -> Option<usize> {
        let own = || self.by_rule.get(rule).copied().unwrap_or(self.every_rule);
        self.by_rule_for_hosts.get(rule).copied().or_else(own)
    }
}
