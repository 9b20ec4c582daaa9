use std::{
    collections::BTreeMap,
    fmt, fs,
    path::{Path, PathBuf},
    process::Command,
};

use serde_json::Value;
use tempfile::TempDir;

/// Text by path, relative to some folder and with `/` between names.
pub type Files = BTreeMap<String, String>;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn corpus() -> PathBuf {
    repository().join("test-corpus")
}

pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

pub fn read_files(folder: &Path) -> Files {
    let mut files = Files::new();
    for name in names_in(folder) {
        let path = folder.join(&name);
        if path.is_dir() {
            files.extend(read_files(&path).into_iter().map(|(inner, text)| (format!("{name}/{inner}"), text)));
        } else {
            files.insert(name, fs::read_to_string(path).unwrap());
        }
    }
    files
}

pub fn scratch_copy(files: &Files) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// The standard output of a run that did its job.
pub fn symlint(folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_symlint"));
    command.current_dir(folder).args(arguments).env("NO_COLOR", "1").env_remove("GITHUB_ACTIONS");
    let output = command.output().unwrap();
    let (stdout, stderr) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr));
    let status = output.status;
    assert!(matches!(status.code(), Some(0 | 1)), "{arguments:?} in {}: {status}\n{stderr}{stdout}", folder.display());
    stdout
}

#[derive(PartialEq)]
pub struct Reported {
    pub file: String,
    pub line: usize,
    /// The whole entry of the JSON report.
    entry: Value,
}

impl Reported {
    /// `None` for a diagnostic about the file itself, such as a syntax error.
    pub fn rule(&self) -> Option<&str> {
        self.entry["code"].as_str()?.strip_prefix("symlint(")?.strip_suffix(')')
    }
}

impl fmt::Display for Reported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |field: &str| self.entry[field].as_str().unwrap();
        write!(f, "{}:{}: {}: {}", self.file, self.line, text("code"), text("message"))
    }
}

pub fn lint(folder: &Path, arguments: &[&str]) -> Vec<Reported> {
    let report: Value = serde_json::from_str(&symlint(folder, &[&["-f", "json"], arguments].concat())).unwrap();
    assert_ne!(report["number_of_files"], 0, "{arguments:?} linted nothing in {}", folder.display());
    let read = |entry: &Value| Reported {
        file: entry["filename"].as_str().unwrap().replace('\\', "/").trim_start_matches("./").to_owned(),
        line: entry["labels"][0]["span"]["line"].as_u64().unwrap() as usize,
        entry: entry.clone(),
    };
    report["diagnostics"].as_array().unwrap().iter().map(read).collect()
}

/// The arguments that turn on `rule` and no other, followed by `rest`.
pub fn only<'a>(rule: &'a str, rest: &[&'a str]) -> Vec<&'a str> {
    [&["-A", "all", "-D", rule], rest].concat()
}

/// Fails with every problem at once, so that one run shows all there is to repair.
#[track_caller]
pub fn assert_none(problems: &[String]) {
    assert!(problems.is_empty(), "{} problems:\n{}\n", problems.len(), problems.join("\n"));
}
