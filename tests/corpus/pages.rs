//! `docs/rules/` comes from the rules, and its examples are true.

use std::{env, fs};

use symlint_rules::{Category, FixKind, RuleMeta, all_rules};

use crate::support::{Files, assert_none, lint, only, read_files, repository, scratch_copy};

const INTRODUCTION: &str = "\
# Rules

`symlint --explain RULE` prints a rule's page. `--fix` applies a *fix*, which keeps the behaviour of working code.
A *suggestion* changes behaviour, and needs `--fix-suggestions` or a click in the editor.
";

fn meaning(category: Category) -> &'static str {
    match category {
        Category::Correctness => "The code throws or does the wrong thing when this line runs. An error by default.",
        Category::Suspicious => "Very likely a mistake, or a check that `tsc` silently skips. A warning by default.",
        Category::Pedantic => "Sound advice that working code often ignores. Off by default.",
    }
}

fn index_row(rule: &RuleMeta) -> String {
    let word = |kind: &FixKind| if *kind == FixKind::Safe { "fix" } else { "suggestion" };
    let fixes = rule.fixes.iter().map(word).collect::<Vec<_>>().join(", ");
    format!("| [`{0}`]({0}.md) | {1} | {fixes} |\n", rule.name, rule.summary.replace('|', "\\|"))
}

fn index() -> String {
    let mut index = INTRODUCTION.to_owned();
    for category in Category::ALL {
        index += &format!("\n## `{}`\n\n{}\n\n", category.name(), meaning(category));
        index += "| Rule | Summary | Offers |\n|---|---|---|\n";
        index.extend(all_rules().filter(|rule| rule.category == category).map(index_row));
    }
    index
}

#[test]
fn the_generated_pages_are_current() {
    let mut pages: Files = all_rules().map(|rule| (format!("{}.md", rule.name), rule.page())).collect();
    pages.insert("README.md".to_owned(), index());

    let folder = repository().join("docs/rules");
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::create_dir_all(&folder).unwrap();
        read_files(&folder).keys().for_each(|name| fs::remove_file(folder.join(name)).unwrap());
        pages.iter().for_each(|(name, page)| fs::write(folder.join(name), page).unwrap());
    }
    let saved = read_files(&folder);
    let is_stale = |name: &&String| pages.get(*name) != saved.get(*name);
    let stale: std::collections::BTreeSet<_> = pages.keys().chain(saved.keys()).filter(is_stale).collect();
    assert!(stale.is_empty(), "stale in docs/rules: {stale:?}\nRun `UPDATE_GENERATED=1 cargo test --test corpus`.");
}

/// The code blocks under `## <heading>`, each as a file named for the heading and its place there.
fn examples(page: &str, heading: &str) -> Files {
    let Some((_, rest)) = page.split_once(&format!("\n## {heading}\n")) else { return Files::new() };
    let section = rest.split_once("\n## ").map_or(rest, |(section, _)| section);
    let blocks = section.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let code = blocks.filter(|(language, _)| symlint_syntax::EXTENSIONS.contains(language));
    code.zip(1..).map(|((language, code), at)| (format!("{heading}-{at}.{language}"), code.to_owned())).collect()
}

#[test]
fn wrong_examples_are_reported_and_right_ones_are_not() {
    let mut problems = Vec::new();
    for rule in all_rules() {
        for (heading, is_wrong) in [("Wrong", true), ("Right", false)] {
            let files = examples(&rule.page(), heading);
            if files.is_empty() {
                problems.push(format!("{}: no example under `## {heading}`", rule.name));
                continue;
            }
            let found = lint(scratch_copy(&files).path(), &only(rule.name, &["."]));
            let unexpected = found.iter().filter(|reported| !is_wrong || reported.rule().is_none());
            problems.extend(unexpected.map(|reported| format!("{}: unexpected {reported}", rule.name)));
            let silent = files.keys().filter(|file| is_wrong && !found.iter().any(|it| it.file == **file));
            problems.extend(silent.map(|file| format!("{}: {file} is not reported", rule.name)));
        }
    }
    assert_none(&problems);
}
