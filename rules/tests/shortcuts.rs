//! The shortcuts that skip files and expressions must not change a finding.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use symlint_infer::Project;
use symlint_rules::{ActiveRule, Finding, Request, Settings, all_rules, check, check_without_shortcuts};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| symlint_syntax::is_source(path)).collect()
}

/// `SYMLINT_TEST_FOLDER` names other code to compare on, such as the benchmark's packages.
#[test]
fn findings_are_the_same_without_shortcuts() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("test-corpus");
    let folder = env::var_os("SYMLINT_TEST_FOLDER").map_or(corpus, PathBuf::from);
    let every_option = |rule: &'static symlint_rules::RuleMeta| rule.options.iter().map(|it| it.name).collect();
    let rules: Vec<_> = all_rules().map(|rule| ActiveRule { rule, options: every_option(rule) }).collect();
    let (project, settings) = (Project::default(), Settings::default());
    let (mut compared, mut differences) = (0, Vec::new());
    for path in sources(&folder) {
        let Ok(source) = symlint_syntax::read(&path) else { continue };
        let request = Request { path: &path, project: &project, rules: &rules, settings: &settings };
        let describe = |it: &Finding| {
            let line = source.text[..it.labels[0].span.start as usize].matches('\n').count() + 1;
            format!("{}:{line} {} {}", path.display(), it.rule.name, it.message)
        };
        _ = symlint_syntax::parse(&path, &source.text, |script| {
            let quick: Vec<_> = check(script, &request).iter().map(describe).collect();
            let full: Vec<_> = check_without_shortcuts(script, &request).iter().map(describe).collect();
            compared += full.len();
            differences.extend(full.iter().filter(|it| !quick.contains(it)).map(|it| format!("lost: {it}")));
            differences.extend(quick.iter().filter(|it| !full.contains(it)).map(|it| format!("gained: {it}")));
        });
    }
    assert!(compared > 0, "nothing was found in {}", folder.display());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
