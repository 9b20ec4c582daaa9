//! Reads a config and those that it extends. What cannot be read is left out, and the rest still counts.

use std::path::{Path, PathBuf};

use jsonc_parser::{CollectOptions, ParseOptions};
use oxc_resolver::PathUtil;
use serde_json::{Map, Value};

use super::{FileSet, Tsconfig};
use crate::{
    limits::MAX_EXTENDED_TSCONFIGS,
    modules::resolve::{
        disk::folder_of,
        finder::{Finder, Order, Profile, Target},
        path_map::{PathMap, strings},
    },
};

/// Stands for the folder of the config that is being loaded, in a base too.
const CONFIG_DIR: &str = "${configDir}";
const FILE_LISTS: [&str; 3] = ["files", "include", "exclude"];
const PATH_OPTIONS: [&str; 6] = ["baseUrl", "rootDir", "rootDirs", "typeRoots", "outDir", "declarationDir"];

/// Why some or all of a config does not count.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct TsconfigProblem {
    pub path: PathBuf,
    pub cause: String,
}

impl TsconfigProblem {
    pub fn notice(subject: &str, cause: &str) -> String {
        format!("Some imports may not be followed, as {subject} cannot be fully loaded: {cause}")
    }
}

pub(crate) fn load(path: &Path, finder: &Finder) -> (Tsconfig, Vec<TsconfigProblem>) {
    let folder = folder_of(path);
    let (options, lists, paths_folder, extending, count, problems) = Default::default();
    let mut loader = Loader { finder, root: folder, options, lists, paths_folder, extending, count, problems };
    if path.ends_with("jsconfig.json") {
        loader.options.insert("allowJs".into(), true.into());
    }
    let own = loader.add(path);
    let written = own["references"].as_array().into_iter().flatten().filter_map(|it| it["path"].as_str());
    let references = written.filter_map(|it| loader.reference(path, it)).collect();

    let (options, lists) = (Value::Object(loader.options), Value::Object(loader.lists));
    let paths_folder = options["baseUrl"].as_str().map_or(&*loader.paths_folder, Path::new);
    let paths = PathMap::from_json(&options["paths"], |target| absolute(target, paths_folder, folder));
    let files = FileSet::new(folder, &lists, &options);
    (Tsconfig { path: path.into(), files, references, paths, options }, loader.problems)
}

struct Loader<'a> {
    finder: &'a Finder,
    root: &'a Path,
    options: Map<String, Value>,
    lists: Map<String, Value>,
    /// The folder of the config that gave `paths`.
    paths_folder: PathBuf,
    /// The configs whose bases are being read.
    extending: Vec<PathBuf>,
    count: usize,
    problems: Vec<TsconfigProblem>,
}

impl Loader<'_> {
    /// Lays a config's bases, and then the config, over what has been read. Gives the config's own JSON.
    fn add(&mut self, path: &Path) -> Value {
        let json = read_json(path).unwrap_or_else(|cause| {
            self.report(path, cause);
            Value::Null
        });
        self.extending.push(path.into());
        strings(&json["extends"]).for_each(|base| self.extend(path, base));
        self.extending.pop();

        let folder = folder_of(path);
        let placed = |value: &Value| match value {
            Value::String(it) => absolute(it, folder, self.root).into(),
            Value::Array(_) => strings(value).map(|it| absolute(it, folder, self.root)).collect(),
            _ => Value::Null,
        };
        self.lists.extend(FILE_LISTS.iter().filter_map(|&name| Some((name.into(), placed(json.get(name)?)))));
        for (name, value) in json["compilerOptions"].as_object().into_iter().flatten() {
            self.options
                .insert(name.clone(), if PATH_OPTIONS.contains(&&**name) { placed(value) } else { value.clone() });
            if name == "paths" {
                self.paths_folder = folder.into();
            }
        }
        json
    }

    fn extend(&mut self, path: &Path, base: &str) {
        let conditions = ["require", "types", "node"].map(String::from).into();
        let profile = Profile { order: Order::Tsconfig, conditions, ..Profile::default() };
        // The path is real, so that a base in pnpm's store finds its own dependencies.
        let found = self.finder.find(folder_of(path), &base.replace('\\', "/"), &profile).and_then(Target::into_file);
        self.count += 1;
        let cause = match found {
            _ if self.count > MAX_EXTENDED_TSCONFIGS => {
                format!("it extends more than {MAX_EXTENDED_TSCONFIGS} configs")
            }
            Some(found) if self.extending.iter().any(|it| **it == *found) => {
                format!("extending \"{base}\" is circular")
            }
            Some(found) => return drop(self.add(&found)),
            None if base.starts_with(['.', '/']) => format!("it extends \"{base}\", which does not exist"),
            None => format!("it extends \"{base}\", which is not installed"),
        };
        self.report(path, cause);
    }

    fn reference(&mut self, path: &Path, written: &str) -> Option<PathBuf> {
        let named = PathBuf::from(absolute(written, self.root, self.root));
        let config = if written.ends_with(".json") { named } else { named.join("tsconfig.json") };
        if !config.exists() {
            self.report(path, format!("it refers to \"{written}\", which does not exist"));
            return None;
        }
        Some(config)
    }

    fn report(&mut self, path: &Path, cause: String) {
        self.problems.push(TsconfigProblem { path: path.into(), cause });
    }
}

fn absolute(written: &str, folder: &Path, root: &Path) -> String {
    let written = written.replace('\\', "/");
    let path = match written.strip_prefix(CONFIG_DIR) {
        Some(rest) => root.normalize_with(rest.trim_start_matches('/')),
        None => folder.normalize_with(&written),
    };
    path.to_string_lossy().into_owned()
}

fn read_json(path: &Path) -> Result<Value, String> {
    let text = symlint_syntax::read(path).map_err(|cause| cause.to_string())?.text;
    // The JSON reader ends a `//` comment only at a line feed.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let parsed = jsonc_parser::parse_to_ast(&text, &CollectOptions::default(), &ParseOptions::default());
    match parsed.map_err(|cause| format!("it is not valid JSON: {cause}"))?.value.map_or(Value::Null, Value::from) {
        json @ (Value::Object(_) | Value::Null) => Ok(json),
        _ => Err("it is not a JSON object".to_owned()),
    }
}
