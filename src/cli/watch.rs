//! `--watch`: lints again whenever something that the last run depended on changes.
//!
//! It looks at the disk instead of asking the system for events, which do not cross into containers or network mounts
//! and run out on large trees.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
    thread,
    time::{Duration, Instant, SystemTime},
};

use super::{
    args::Args,
    lint::Linter,
    selection::project_around,
    show_failure,
    streams::{Stream, tell},
};
use crate::{config::Configs, paths::Names};

/// Looks are this far apart, or so that they take a twentieth of the time.
const MIN_PAUSE: Duration = Duration::from_millis(200);
const REST_RATIO: u32 = 20;
const CLEAR_SCREEN: &[u8] = b"\x1b[2J\x1b[H";

/// The time and size of each file that is there.
type Snapshot = BTreeMap<PathBuf, (SystemTime, u64)>;

/// Ends only with the process.
pub(super) fn run(args: &Args, configs: &Configs, names: &Names, linter: &Linter<'_>) -> ! {
    let look = |imports: &[Arc<Path>]| {
        configs.clear();
        let mut files = linter.pool.install(|| inputs(args, linter, names));
        files.extend(imports.iter().map(|path| path.to_path_buf()));
        stamp(files)
    };
    let mut seen = look(&[]);
    loop {
        if Stream::Output.is_terminal() {
            _ = Stream::Output.write(|out| out.write_all(CLEAR_SCREEN));
        }
        let imports = Mutex::default();
        let keep = |files| *imports.lock().unwrap_or_else(PoisonError::into_inner) = files;
        if let Err(failure) = linter.run(Some(&keep)) {
            show_failure(failure, args, names);
        }
        let imports: Vec<_> = imports.into_inner().unwrap_or_else(PoisonError::into_inner);
        // What was stamped before the run keeps that stamp, so an edit during the run is noticed.
        for (path, stamp) in stamp(imports.iter().map(|path| path.to_path_buf())) {
            seen.entry(path).or_insert(stamp);
        }
        tell("note", "Watching for changes. Press Ctrl+C to stop");

        let mut pause = MIN_PAUSE;
        seen = loop {
            thread::sleep(pause);
            let started = Instant::now();
            let mut now = look(&imports);
            // What is no longer imported is compared until the next run.
            now.extend(stamp(seen.keys().filter(|path| !now.contains_key(*path)).cloned().collect::<Vec<_>>()));
            if now != seen {
                break now;
            }
            pause = MIN_PAUSE.max(started.elapsed() * REST_RATIO);
        };
    }
}

/// The files to lint, their configs, and the files around them that say how: baselines, manifests and the like.
fn inputs(args: &Args, linter: &Linter<'_>, names: &Names) -> BTreeSet<PathBuf> {
    let found = linter.selection.candidates();
    let top = project_around(&names.working_directory);
    let mut folders = BTreeSet::from([&*names.working_directory]);
    let mut files = BTreeSet::new();
    for file in &found.files {
        let around =
            file.path.ancestors().skip(1).take_while(|folder| folder.starts_with(top) && folders.insert(folder));
        around.for_each(drop);
        files.extend(file.config.files().chain([&*file.path]));
    }
    files.extend(found.config_errors.iter().map(|error| &*error.path));
    let entries = folders.into_iter().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    let settings = entries.map(|entry| entry.path()).filter(|path| is_setting(path));
    let index = args.staged.then(|| top.join(".git/index"));
    files.into_iter().map(Path::to_owned).chain(settings).chain(index).collect()
}

fn stamp(files: impl IntoIterator<Item = PathBuf>) -> Snapshot {
    let stamp = |path: PathBuf| {
        let metadata = fs::metadata(&path).ok()?;
        Some((path, (metadata.modified().ok()?, metadata.len())))
    };
    files.into_iter().filter_map(stamp).collect()
}

/// Not any JSON, or a report that is redirected into the project would start the next run.
fn is_setting(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name == ".gitignore"
        || name.ends_with(".json")
            && ["package.", "tsconfig.", "jsconfig.", ".symlint"].iter().any(|it| name.starts_with(it))
}
