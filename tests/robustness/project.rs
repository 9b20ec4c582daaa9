//! A folder of files, and what the binary reports for it.

use std::{fs, path::PathBuf, time::Duration};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

/// A statement with one finding, which needs inference.
pub const MISTAKE: &str = "const kLast = Symbol(); use('' + kLast);";
pub const COERCION: &str = "symlint(no-symbol-coercion)";

/// Turns a hang into a failure. It is far beyond what any test needs on a slow machine.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Project(TempDir);

#[derive(Debug)]
pub struct Diagnostic {
    pub file: String,
    pub code: String,
    pub line: u64,
    pub column: u64,
    pub message: String,
}

pub struct Report {
    pub status: i32,
    pub diagnostics: Vec<Diagnostic>,
    pub stderr: String,
}

impl Project {
    pub fn new<'a>(files: impl IntoIterator<Item = (&'a str, impl AsRef<[u8]>)>) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        files.into_iter().for_each(|(name, content)| project.write(name, content));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn run(&self, arguments: &[&str]) -> std::process::Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_symlint"));
        command.current_dir(&self.0).env_remove("GITHUB_ACTIONS").timeout(PATIENCE).args(arguments).output().unwrap()
    }

    #[track_caller]
    pub fn lint(&self, arguments: &[&str]) -> Report {
        let output = self.run(&[&["-f", "json"], arguments].concat());
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let (Some(status), Ok(report)) = (output.status.code(), serde_json::from_slice::<Value>(&output.stdout)) else {
            panic!("no report ({}): {stderr}", output.status);
        };
        let diagnostics = report["diagnostics"].as_array().unwrap().iter().map(|it| {
            let text = |key: &str| it[key].as_str().unwrap().to_owned();
            let place = |key: &str| it["labels"][0]["span"][key].as_u64().unwrap();
            let (file, code, message) = (text("filename"), text("code"), text("message"));
            Diagnostic { file, code, line: place("line"), column: place("column"), message }
        });
        Report { status, diagnostics: diagnostics.collect(), stderr }
    }
}

impl Report {
    /// The file and code of each diagnostic.
    pub fn codes(&self) -> Vec<(&str, &str)> {
        self.diagnostics.iter().map(|it| (&*it.file, &*it.code)).collect()
    }

    /// The code, line and column of each diagnostic.
    pub fn places(&self) -> Vec<(&str, u64, u64)> {
        self.diagnostics.iter().map(|it| (&*it.code, it.line, it.column)).collect()
    }
}
