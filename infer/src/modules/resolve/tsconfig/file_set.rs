//! The files that `files`, `include` and `exclude` name.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use serde_json::Value;

use crate::{
    limits::MAX_LISTED_ENTRIES,
    modules::resolve::{disk::is_javascript, path_map::strings},
};

pub(crate) struct FileSet {
    files: BTreeSet<PathBuf>,
    include: Vec<Pattern>,
    exclude: Vec<Pattern>,
    allows_javascript: bool,
}

impl FileSet {
    /// From a config's lists and options, whose paths are absolute.
    pub(crate) fn new(folder: &Path, lists: &Value, options: &Value) -> Self {
        let patterns = |list: &Value| strings(list).map(|it| Pattern::new(it.as_ref())).collect::<Vec<_>>();
        let include = match (&lists["include"], &lists["files"]) {
            (Value::Null, Value::Null) => vec![Pattern::new(&folder.join("**/*"))],
            (include, _) => patterns(include),
        };
        let exclude = match &lists["exclude"] {
            Value::Null => ["outDir", "declarationDir"].iter().flat_map(|&it| patterns(&options[it])).collect(),
            exclude => patterns(exclude),
        };
        let allows_javascript = options["allowJs"].as_bool().unwrap_or(options["checkJs"] == true);
        Self { files: strings(&lists["files"]).map(PathBuf::from).collect(), include, exclude, allows_javascript }
    }

    /// What `glob` matches in `folder`, for a project without a config.
    pub fn matching(folder: &Path, glob: &str) -> Self {
        let include = vec![Pattern { base: folder.into(), glob: glob.into() }];
        Self { files: BTreeSet::new(), include, exclude: Vec::new(), allows_javascript: true }
    }

    pub fn includes(&self, file: &Path) -> bool {
        self.files.contains(file) || ((self.allows_javascript || !is_javascript(file)) && self.matches(file))
    }

    /// Whether the file would be included if it were TypeScript, as JavaScript and components beside it often are not.
    pub fn covers(&self, file: &Path) -> bool {
        self.matches(file) || self.matches(&file.with_extension("ts"))
    }

    fn matches(&self, file: &Path) -> bool {
        self.include.iter().any(|it| it.includes(file)) && !self.excludes(file)
    }

    fn excludes(&self, path: &Path) -> bool {
        self.exclude.iter().any(|it| it.excludes(path))
    }

    /// The source files on disk that it covers, in order.
    pub fn list(&self) -> BTreeSet<PathBuf> {
        let mut found = self.files.clone();
        let mut folders = BTreeSet::new();
        for pattern in &self.include {
            match pattern.glob.as_str() {
                "" => _ = found.insert(pattern.base.clone()),
                glob => _ = folders.insert((pattern.base.clone(), glob.contains('/'))),
            }
        }
        let mut entries_left = MAX_LISTED_ENTRIES;
        // A folder sorts before those in it, so each is read once.
        while let Some((folder, is_deep)) = folders.pop_first().filter(|_| entries_left > 0) {
            for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
                entries_left = entries_left.saturating_sub(1);
                let path = entry.path();
                if !entry.file_type().is_ok_and(|it| it.is_dir()) {
                    found.extend((symlint_syntax::is_source(&path) && self.covers(&path)).then_some(path));
                } else if is_deep && !is_passed_over(&entry.file_name().to_string_lossy()) && !self.excludes(&path) {
                    folders.insert((path, true));
                }
            }
        }
        found
    }
}

/// No wildcard of `include` matches such a name.
fn is_passed_over(name: &str) -> bool {
    name.starts_with('.') || matches!(name, "node_modules" | "bower_components" | "jspm_packages")
}

/// A path, cut before its first wildcard.
struct Pattern {
    base: PathBuf,
    glob: String,
}

impl Pattern {
    fn new(path: &Path) -> Self {
        let names: Vec<_> = path.iter().map(|it| it.to_string_lossy()).collect();
        let literal = names.iter().take_while(|it| !it.contains(['*', '?'])).count();
        // Only `*` and `?` are special to `tsc`.
        let mut parts: Vec<_> = names[literal..].iter().map(|it| it.replace('[', "\\[").replace('{', "\\{")).collect();
        let is_folder =
            names.last().is_some_and(|it| !it.contains(['.', '*', '?'])) || (parts.is_empty() && path.is_dir());
        parts.extend(is_folder.then(|| "**/*".to_owned()));
        Self { base: path.iter().take(literal).collect(), glob: parts.join("/") }
    }

    fn below(&self, path: &Path) -> Option<String> {
        Some(path.strip_prefix(&self.base).ok()?.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
    }

    fn includes(&self, file: &Path) -> bool {
        self.below(file).is_some_and(|below| {
            let is_named = |name: &str| self.glob.split('/').any(|it| it == name);
            fast_glob::glob_match(&self.glob, &below) && below.split('/').all(|it| !is_passed_over(it) || is_named(it))
        })
    }

    /// A pattern that matches a folder excludes all that is in it.
    fn excludes(&self, path: &Path) -> bool {
        self.below(path).is_some_and(|below| {
            let mut ends = below.match_indices('/').map(|(at, _)| at).chain([below.len()]);
            self.glob.is_empty() || ends.any(|end| fast_glob::glob_match(&self.glob, &below[..end]))
        })
    }
}
