//! Tests misuse symbols on purpose.

use crate::project::*;

const MISUSE: &str = "export const found = box[Symbol()];";

#[test]
fn only_mistakes_are_reported_in_tests() {
    let project = Project::new(&[("package.json", "{}"), ("typo.test.js", "box[Symbol.iterater] = 1;")]);
    let tests = "a.test.js a.spec.tsx a.test-d.ts a.cy.js a-test.js a_test.mjs test-a.js test.js test/a.js \
        src/__tests__/deep/a.js src/fixtures/a.js integration-tests/a.js";
    let others = ["contest.js", "latest/a.js", "openapi-spec.js", "spec.js", "testing/a.js"];
    tests.split_whitespace().chain(others).for_each(|name| project.write(name, MISUSE));
    let mut expected = others.map(|name| format!("{name}:1 error no-transient-symbol")).to_vec();
    expected.push("typo.test.js:1 error no-undefined-key".to_owned());
    assert_eq!(project.findings(""), expected);
}

#[test]
fn folders_count_from_the_root_of_the_project() {
    let project = Project::new(&[
        ("tests/package/package.json", "{}"),
        ("tests/package/src/a.js", MISUSE),
        ("tests/package/fixtures/app/package.json", "{}"),
        ("tests/package/fixtures/app/a.js", MISUSE),
        ("tests/package/test/clone/.git/HEAD", ""),
        ("tests/package/test/clone/a.js", MISUSE),
        ("tests/loose.js", MISUSE),
    ]);
    let expected = ["src", "test/clone"].map(|it| format!("tests/package/{it}/a.js:1 error no-transient-symbol"));
    assert_eq!(project.findings(""), expected);
}

#[test]
fn one_setting_brings_back_every_rule() {
    let project = Project::new(&[
        (".symlintrc.json", r#"{"settings": {"allRulesInTests": true}}"#),
        ("a.test.js", MISUSE),
        ("inherits/.symlintrc.json", r#"{"extends": "../.symlintrc.json"}"#),
        ("inherits/a.test.js", MISUSE),
        ("off/.symlintrc.json", r#"{"extends": "../.symlintrc.json", "settings": {"allRulesInTests": false}}"#),
        ("off/a.test.js", MISUSE),
    ]);
    let expected = ["a.test.js:1 error no-transient-symbol", "inherits/a.test.js:1 error no-transient-symbol"];
    assert_eq!(project.findings(""), expected);
    assert_eq!(project.run("--print-config").json()["settings"]["allRulesInTests"], true);
}
