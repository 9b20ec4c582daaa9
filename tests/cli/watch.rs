use std::{
    io::{BufRead, BufReader},
    process::{Child, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use crate::project::*;

/// A running `--watch`, and the lines of both its streams.
struct Watcher(Child, Receiver<String>);

impl Watcher {
    fn start(project: &Project, args: &str) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let mut command = project.command(&format!("--watch -f unix {args}"));
        let child = command.stdin(Stdio::null()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || BufReader::new(reader).lines().try_for_each(|line| sender.send(line.ok()?).ok()));
        Self(child, lines)
    }

    /// Waits for a run whose output satisfies `is_expected`. One in between may see a file half written.
    #[track_caller]
    fn shows(&self, is_expected: impl Fn(&str) -> bool) {
        let mut output = String::new();
        loop {
            match self.1.recv_timeout(Duration::from_secs(60)).expect("no run gave the expected output") {
                line if !line.contains("Watching for changes") => output += &line,
                _ if is_expected(&output) => return,
                _ => output.clear(),
            }
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
fn files_imports_and_configs_are_watched_and_a_broken_config_is_survived() {
    let project = Project::new(&[
        ("elsewhere/keys.js", "exports.kB = Symbol();"),
        ("src/use.js", "const { kB } = require('../elsewhere/keys');\nexports.read = (box) => box[kB];"),
    ]);
    let watcher = Watcher::start(&project, "src");
    watcher.shows(str::is_empty);
    project.write("elsewhere/keys.js", "exports.kOther = Symbol();");
    watcher.shows(|output| output.starts_with("src/use.js:2:"));
    project.write(".symlintrc.json", "{");
    watcher.shows(|output| output.contains("invalid-config"));
    project.write(".symlintrc.json", r#"{"rules": {"no-undefined-key": "off"}}"#);
    watcher.shows(str::is_empty);
    project.write("src/new/a.js", WARNING);
    watcher.shows(|output| output.starts_with("src/new/a.js:1:"));
    std::fs::remove_dir_all(project.path("src/new")).unwrap();
    watcher.shows(str::is_empty);
}
