//! Which files are tests or their fixtures, by the names that test runners look for.

use std::{
    cell::RefCell,
    env,
    path::{Path, PathBuf},
};

use crate::{config, paths};

/// As in `cart.test.ts`.
const KINDS: [&str; 10] = ["cy", "e2e", "e2e-spec", "fixture", "fixtures", "spec", "spec-d", "test", "test-d", "tst"];

const FOLDERS: [&str; 15] = [
    "__fixtures__",
    "__mocks__",
    "__test__",
    "__testfixtures__",
    "__tests__",
    "cypress",
    "e2e",
    "fixture",
    "fixtures",
    "spec",
    "specs",
    "test",
    "test-d",
    "testdata",
    "tests",
];

thread_local! {
    /// The answer for the last folder, since its files come one after another.
    static LATEST: RefCell<(PathBuf, bool)> = RefCell::default();
}

/// Whether the file at the absolute `path` is named as a test, or is in a folder of tests inside its project.
pub(super) fn is_test(path: &Path) -> bool {
    if name_of(path).is_some_and(is_test_name) {
        return true;
    }
    // The root costs a search of the disk, which few files need.
    let nearest = path.ancestors().skip(1).find(|it| name_of(it).is_some_and(is_test_folder));
    nearest.and_then(Path::parent).zip(path.parent()).is_some_and(|(holder, folder)| {
        LATEST.with_borrow_mut(|(latest, is_inside)| {
            if latest.as_os_str() != folder.as_os_str() {
                (*latest, *is_inside) = (folder.into(), is_in_project_of(holder, path));
            }
            *is_inside
        })
    })
}

fn name_of(path: &Path) -> Option<&str> {
    path.file_name()?.to_str()
}

fn is_test_name(name: &str) -> bool {
    let Some((stem, _extension)) = name.rsplit_once('.') else { return false };
    stem.split('.').skip(1).any(|part| KINDS.contains(&part))
        || stem.starts_with("test-")
        || matches!(stem.rsplit(['-', '_']).next(), Some("test" | "tests"))
}

fn is_test_folder(name: &str) -> bool {
    FOLDERS.contains(&name) || name.ends_with("-tests") || name.ends_with("_tests")
}

/// Whether `folder`, which is above `file`, is the root of the file's project or inside it.
///
/// The root is that of the repository. Without one it is the outermost folder with a manifest or a config, since a
/// fixture may have its own, and for a loose file the working directory.
fn is_in_project_of(folder: &Path, file: &Path) -> bool {
    let has_manifest = |it: &Path| it.join("package.json").exists() || config::configs_in(it).next().is_some();
    match paths::repository_around(file) {
        Some(root) => folder.starts_with(root),
        None if folder.ancestors().any(has_manifest) => true,
        None => {
            !file.ancestors().skip(1).any(has_manifest) && env::current_dir().is_ok_and(|root| folder.starts_with(root))
        }
    }
}
