//! Whole projects with default settings: ordinary layouts, and valid code that looks wrong.

use std::{collections::BTreeSet, fs, path::Path};

use rayon::prelude::*;

use crate::{
    marks::{marked_lines, place},
    support::{assert_none, corpus, lint, names_in, read_files, scratch_copy},
};

#[test]
fn each_project_gets_its_marked_lines_and_nothing_else() {
    let projects = corpus().join("projects");
    let problems = |name: &String| Vec::from_iter(check(&projects.join(name)).iter().map(|it| format!("{name}: {it}")));
    assert_none(&names_in(&projects).par_iter().flat_map(problems).collect::<Vec<_>>());
}

/// The copy is out of reach of the repository's own configs and packages.
fn check(project: &Path) -> Vec<String> {
    let files = read_files(project);
    let copy = scratch_copy(&files);
    for line in files.get("symlinks.txt").into_iter().flat_map(|it| it.lines()) {
        let (link, target) = line.split_once(" -> ").unwrap();
        let link = copy.path().join(link);
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        #[cfg(unix)]
        std::os::unix::fs::symlink(target, link).unwrap();
        #[cfg(windows)]
        std::os::windows::fs::symlink_dir(target.replace('/', "\\"), link).unwrap();
    }

    let (marked, found) = (marked_lines(project), lint(copy.path(), &["."]));
    let unexpected = found.iter().filter(|it| it.rule().is_none() || !marked.contains_key(&place(it)));
    let missing = marked.iter().filter(|(at, _)| !found.iter().any(|it| place(it) == **at));
    let reported_files: BTreeSet<_> = found.iter().map(|it| &it.file).collect();
    let differing = reported_files
        .into_iter()
        .filter(|&file| !lint(copy.path(), &[file]).iter().eq(found.iter().filter(|it| it.file == *file)));

    let mut problems = Vec::from_iter(unexpected.map(|it| format!("unexpected {it}")));
    problems.extend(missing.map(|((file, line), code)| format!("missing {file}:{line}: {code}")));
    problems.extend(differing.map(|file| format!("{file} gets other findings alone")));
    problems
}
