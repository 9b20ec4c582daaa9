//! Whenever inference calls two keys equal or different, running the program shows the same.

use std::{path::Path, process::Command};

use proptest::test_runner::{RngAlgorithm, TestRng};
use symlint_infer::Project;
use tempfile::TempDir;

use crate::{
    generate::program,
    support::{each_call, write},
};

const PROGRAMS: u8 = 200;

/// Runs each entry point, and prints a line for it with one word for each comparison.
const RUNNER: &str = r#"
import { pathToFileURL } from "node:url";
for (const entry of process.argv.slice(2)) {
  const verdicts = [];
  globalThis.compare = (a, b) => verdicts.push(b in { __proto__: null, [a]: 0 });
  await import(pathToFileURL(entry));
  console.log(verdicts.join(" "));
}
"#;

fn ask_node(root: &Path, entries: &[String]) -> Vec<Vec<bool>> {
    write(root, "run.mjs", RUNNER);
    let output = Command::new("node").current_dir(root).arg("run.mjs").args(entries).output().expect("node runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let verdicts = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    String::from_utf8(output.stdout).unwrap().lines().map(verdicts).collect()
}

/// The text of each comparison, and whether its keys are equal if inference decides that.
fn ask_inference(entry: &Path) -> Vec<(String, Option<bool>)> {
    let mut verdicts = Vec::new();
    each_call(entry, &Project::default(), |name, call, inference| {
        if name == "compare" {
            let [a, b] = [0, 1].map(|at| inference.value(call.arguments[at].to_expression()).key());
            verdicts.push((inference.tree.text(call.span).to_owned(), a.zip(b).map(|(a, b)| a == b)));
        }
    });
    verdicts
}

#[test]
fn on_generated_programs() {
    let folder = TempDir::new().unwrap();
    let root = dunce::canonicalize(folder.path()).unwrap();
    let generate = |seed: u8| program(&mut TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]), seed % 2 == 1);
    let programs: Vec<_> = (0..PROGRAMS).map(generate).collect();
    let mut entries = Vec::new();
    for (seed, modules) in programs.iter().enumerate() {
        modules.iter().for_each(|module| write(&root, &format!("{seed}/{}", module.name), &module.text));
        entries.push(format!("{seed}/{}", modules.last().unwrap().name));
    }

    let truths = ask_node(&root, &entries);
    assert_eq!(truths.len(), entries.len());
    let mut wrong = Vec::new();
    // Of the pairs that are different, and of those that are equal.
    let (mut decided, mut total) = ([0; 2], [0; 2]);
    for (seed, truths) in truths.into_iter().enumerate() {
        let verdicts = ask_inference(&root.join(&entries[seed]));
        assert_eq!(verdicts.len(), truths.len());
        for ((comparison, verdict), truth) in verdicts.into_iter().zip(truths) {
            total[usize::from(truth)] += 1;
            decided[usize::from(truth)] += usize::from(verdict.is_some());
            if verdict == Some(!truth) {
                wrong.push(format!("{}: {comparison} is {truth} in Node", entries[seed]));
            }
        }
    }

    println!("decided {decided:?} of {total:?} different and equal pairs");
    assert!(wrong.is_empty(), "{}\nThe programs are kept in {}", wrong.join("\n"), folder.keep().display());
    assert!(decided.iter().zip(total).all(|(decided, total)| decided * 4 > total), "too few pairs are decided");
}
