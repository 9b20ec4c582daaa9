//! A file's findings do not depend on which other files are in the run.

use crate::support::{assert_none, corpus, lint, read_files};

#[test]
fn a_whole_run_agrees_with_each_importer_alone() {
    let whole = lint(&corpus(), &["-W", "all", "."]);
    assert!(whole == lint(&corpus(), &["-W", "all", "--threads", "1", "."]), "the number of threads matters");
    let files = read_files(&corpus());
    let importers = files.iter().filter(|(name, text)| !name.ends_with(".md") && text.contains("\"./"));
    let importers: Vec<_> = importers.map(|(name, _)| name).filter(|name| !name.starts_with("projects/")).collect();
    assert!(importers.len() > 20, "the corpus has few imports");

    let alone = |name: &str| lint(&corpus(), &["-W", "all", name]);
    let differs = |name: &&String| !whole.iter().filter(|it| it.file == **name).eq(&alone(name));
    assert_none(&Vec::from_iter(importers.into_iter().filter(differs).cloned()));
}
