use std::{fs, path::PathBuf, process::Command};

use serde_json::Value;
use tempfile::TempDir;

/// A warning by default, with a safe fix.
pub const WARNING: &str = "export const s = new Symbol();\n";
pub const WARNING_FIXED: &str = "export const s = Symbol();\n";
/// An error by default, with no fix.
pub const ERROR: &str = "const k = Symbol(); export const o = { [k]: 1, [k]: 2 };\n";
pub const CLEAN: &str = "export const n = 1;\n";

pub const BINARY: &str = env!("CARGO_BIN_EXE_symlint");

pub struct Project(TempDir);

pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("TERM", "xterm");
        for ambient in
            ["GITHUB_ACTIONS", "NO_COLOR", "FORCE_COLOR", "COLUMNS", "GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"]
        {
            command.env_remove(ambient);
        }
        command.env("GIT_CONFIG_GLOBAL", self.path("no-such-config")).env("GIT_CONFIG_NOSYSTEM", "1");
        command
    }

    /// `args` are split at white space.
    pub fn command(&self, args: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(args.split_whitespace());
        command
    }

    pub fn run(&self, args: &str) -> Output {
        self.command(args).run()
    }

    pub fn run_in(&self, folder: &str, args: &str) -> Output {
        self.command(args).current_dir(self.path(folder)).run()
    }

    #[track_caller]
    pub fn git(&self, args: &str) {
        let identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "init.defaultBranch=main"];
        let output = self.program("git").args(identity).args(args.split_whitespace()).run();
        assert_eq!(output.code, 0, "git {args}: {}{}", output.stdout, output.stderr);
    }

    /// Commits every file, to a new repository if need be.
    pub fn commit(&self) {
        ["init", "add --all", "commit --message=Change"].into_iter().for_each(|args| self.git(args));
    }

    pub fn pipe(&self, args: &str, input: &str) -> Output {
        assert_cmd::Command::from_std(self.command(args)).write_stdin(input).output().unwrap().into()
    }

    pub fn findings(&self, args: &str) -> Vec<String> {
        self.run(&format!("-f json {args}")).findings()
    }

    pub fn files(&self, args: &str) -> Vec<String> {
        self.run(&format!("-f json {args}")).files()
    }
}

pub trait Run {
    fn run(&mut self) -> Output;
}

impl Run for Command {
    fn run(&mut self) -> Output {
        self.output().unwrap().into()
    }
}

impl From<std::process::Output> for Output {
    fn from(output: std::process::Output) -> Self {
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().unwrap_or(-1), stdout, stderr }
    }
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON: {}{}", self.stdout, self.stderr))
    }

    /// Each as `file:line severity code`, with a rule's code bare.
    pub fn findings(&self) -> Vec<String> {
        self.each(|it| {
            let [file, severity, code] = ["filename", "severity", "code"].map(|key| it[key].as_str().unwrap());
            let code = code.trim_start_matches("symlint(").trim_end_matches(')');
            format!("{file}:{} {severity} {code}", it["labels"][0]["span"]["line"])
        })
    }

    /// The file of each diagnostic.
    pub fn files(&self) -> Vec<String> {
        self.each(|it| it["filename"].as_str().unwrap().to_owned())
    }

    pub fn each<T>(&self, read: impl Fn(&Value) -> T) -> Vec<T> {
        self.json()["diagnostics"].as_array().unwrap().iter().map(read).collect()
    }

    /// Checks that symlint gave up, with no report and a message that holds `cause`.
    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert_eq!((self.code, &*self.stdout), (2, ""), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "no `{cause}` in: {}", self.stderr);
    }
}
