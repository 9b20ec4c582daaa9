//! Checks the assertions in `cases/*.md`.

use std::{collections::BTreeSet, fs, path::Path};

use oxc_ast::ast::{CallExpression, Expression};
use symlint_infer::{Inference, Key, Project, Shape, Value};
use tempfile::TempDir;

use crate::support::{each_call, write};

const QUESTIONS: [&str; 6] = ["expected", "value", "key", "same", "widening", "keys"];

struct File<'a> {
    name: &'a str,
    text: &'a str,
}

/// The code blocks of one case, each opened by a line such as "```ts keys.ts".
fn files(case: &str) -> Vec<File<'_>> {
    let blocks = case.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    blocks.map(|(info, text)| File { name: info.split_once(' ').expect("a file name").1, text }).collect()
}

/// Sorted, because the order of a union's members or a type's keys means nothing.
fn sorted(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().join(separator)
}

fn describe(value: &Value) -> String {
    match value.members() {
        [] => value.to_string(),
        members => sorted(members.iter().map(Value::to_string), " | "),
    }
}

fn describe_keys(value: &Value, is_closed: fn(&Shape) -> bool, inference: &Inference<'_>) -> String {
    match inference.shape(value) {
        Some(shape) if is_closed(&shape) => {
            let optional = |key| if shape.required_keys().any(|required| required == key) { "" } else { "?" };
            let members = shape.keys().map(|key| format!("{}{}", key.to_value(), optional(key)));
            sorted(members.chain(shape.index_keys().map(|key| format!("[{}]", describe(key)))), ", ")
        }
        _ => "open".to_owned(),
    }
}

fn answer(question: &str, call: &CallExpression<'_>, inference: &Inference<'_>) -> String {
    if question == "expected" {
        let literal = inference.tree.nodes.ancestor_ids(call.node_id()).nth(1).unwrap();
        let targets = inference.literal_targets(&inference.expected_type(literal).unwrap_or(Value::Unknown));
        return sorted(
            targets
                .alternatives()
                .map(|it| describe_keys(it, |it| !it.accepts(&Key::from("other").to_value()), inference)),
            " / ",
        );
    }
    let argument = |at: usize| match call.arguments[at].to_expression() {
        Expression::TSSatisfiesExpression(it) => inference.expected_type(it.expression.node_id()).unwrap(),
        expression => inference.value(expression),
    };
    let value = argument(0);
    match question {
        "value" => describe(&value),
        "key" => value.key().map_or("undecided".to_owned(), |key| key.to_value().to_string()),
        "same" => value.key().zip(argument(1).key()).map_or("undecided".to_owned(), |(a, b)| (a == b).to_string()),
        "widening" => match value.as_symbol() {
            Some(symbol) => symbol.widening.as_ref().map_or("none".to_owned(), |it| format!("{:?}", it.cause)),
            None => format!("not a symbol: {value}"),
        },
        _ => describe_keys(&value, Shape::is_complete, inference),
    }
}

fn check_file(root: &Path, file: &File<'_>, project: &Project) -> Vec<String> {
    let mut problems = Vec::new();
    let mut asked = 0;
    each_call(&root.join(file.name), project, |name, call, inference| {
        if QUESTIONS.contains(&name) {
            let line = file.text[call.span.start as usize..].lines().next().unwrap();
            let (_, expected) = line.split_once("// => ").unwrap_or_else(|| panic!("no assertion after {line}"));
            let actual = answer(name, call, inference);
            if !expected.split(" or ").any(|allowed| allowed == actual) {
                problems.push(format!("{}: {line}\n    but it is {actual}", file.name));
            }
            asked += 1;
        }
    });
    assert_eq!(asked, file.text.matches("// => ").count(), "an assertion has no question in:\n{}", file.text);
    problems
}

fn check(topic: &str) {
    let page = fs::read_to_string(format!("{}/tests/inference/cases/{topic}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut problems = Vec::new();
    for case in page.split("\n## ").skip(1) {
        let title = case.lines().next().unwrap();
        assert!(case.contains("// => "), "{title} asserts nothing");
        let folder = TempDir::new().unwrap();
        let root = dunce::canonicalize(folder.path()).unwrap();
        let files = files(case);
        files.iter().for_each(|file| write(&root, file.name, file.text));
        let project = Project::default();
        for file in files.iter().filter(|file| file.text.contains("// => ")) {
            problems.extend(check_file(&root, file, &project).iter().map(|problem| format!("{title}: {problem}")));
        }
    }
    assert!(problems.is_empty(), "in {topic}.md:\n{}\n", problems.join("\n"));
}

#[test]
fn values() {
    check("values");
}

#[test]
fn shapes() {
    check("shapes");
}

#[test]
fn types() {
    check("types");
}

#[test]
fn calls() {
    check("calls");
}

#[test]
fn narrowing() {
    check("narrowing");
}

#[test]
fn modules() {
    check("modules");
}

#[test]
fn resolution() {
    check("resolution");
}

#[test]
fn cycles() {
    check("cycles");
}

#[test]
fn flow() {
    check("flow");
}
