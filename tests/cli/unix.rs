//! Terminals, signals, links, modes and special files.

use std::{
    fs::{self, File, Permissions},
    io::Read,
    os::{
        fd::{FromRawFd, OwnedFd},
        unix::{
            fs::{PermissionsExt, symlink},
            net::UnixStream,
        },
    },
    process::{Child, Stdio},
    ptr::null_mut,
    thread,
    time::Duration,
};

use crate::project::*;

/// A terminal, and a way to read what was written to it once every writer has gone.
fn terminal() -> (OwnedFd, impl FnOnce() -> String) {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: `openpty` fills in two new descriptors, which nothing else owns.
    let (mut screen, device) = unsafe {
        assert_eq!(libc::openpty(&raw mut screen, &raw mut device, null_mut(), null_mut(), null_mut()), 0);
        (File::from_raw_fd(screen), OwnedFd::from_raw_fd(device))
    };
    let reader = thread::spawn(move || {
        let mut shown = Vec::new();
        // Linux ends the stream with an error.
        _ = screen.read_to_end(&mut shown);
        String::from_utf8(shown).unwrap()
    });
    (device, || reader.join().unwrap())
}

const MANY: usize = 200;

/// Starts `--fix` on many files and stops the process once it has written the first.
fn stopped_while_fixing(stderr: Stdio) -> (Project, Child) {
    let project = Project::new(&[]);
    for n in 0..MANY {
        project.write(&format!("{n}.js"), CLEAN.replace("export const", "var").repeat(200) + WARNING);
    }
    let mut child = project.command("--fix --threads 1").stdout(Stdio::null()).stderr(stderr).spawn().unwrap();
    while project.read("0.js").ends_with(WARNING) {
        assert!(child.try_wait().unwrap().is_none(), "nothing was fixed");
    }
    signal(&child, libc::SIGSTOP);
    (project, child)
}

fn signal(child: &Child, signal: i32) {
    // SAFETY: no memory is involved, and the child has not been waited for, so the id is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let project = Project::new(&[("a.js", WARNING)]);
    for (name, value, has_colour) in [("NO_COLOR", "", true), ("NO_COLOR", "1", false), ("TERM", "dumb", false)] {
        let (device, shown) = terminal();
        project.command("").env(name, value).stdout(device).run();
        let shown = shown();
        assert!(shown.contains("no-symbol-wrapper"));
        assert_eq!(shown.contains('\x1b'), has_colour, "{name}={value}");
    }
}

#[test]
fn a_long_report_is_capped_on_a_terminal_only_and_keeps_its_errors() {
    let project = Project::new(&[("a.js", &"new Symbol();\n".repeat(70)), ("z.js", ERROR)]);
    let on_terminal = |args: &str| {
        let (device, shown) = terminal();
        assert_eq!(project.command(args).stdout(device).run().code, 1);
        shown()
    };
    let capped = on_terminal("");
    assert_eq!(capped.matches("symlint(").count(), 50);
    for part in ["z.js", "Showing 50 of 71", "`--max-diagnostics 0`", "1 error and 70 warnings"] {
        assert!(capped.contains(part), "{part}");
    }
    for whole in [on_terminal("--max-diagnostics 0"), on_terminal("-f unix"), project.run("").stdout] {
        assert_eq!(whole.matches("symlint(").count(), 71);
    }
}

#[test]
fn a_config_or_baseline_that_runs_out_of_room_is_not_left_half_written() {
    let project = Project::new(&[("a.js", WARNING)]);
    project.run("--write-baseline");
    let before = project.read(".symlint-baseline.json");
    project.write("b.js", ERROR);
    for flag in ["--init", "--write-baseline"] {
        let script = format!("trap '' XFSZ; ulimit -f 0; exec '{BINARY}' {flag}");
        project.program("sh").args(["-c", &script]).run().assert_refused("cannot be written");
    }
    assert_eq!(project.read(".symlint-baseline.json"), before);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 3);
}

#[test]
fn a_file_deleted_from_a_linked_workspace_package_has_importers() {
    let project =
        Project::new(&[("lib/sub/keys.js", CLEAN), ("app/a.js", &format!("import 'lib/sub/keys.js';\n{WARNING}"))]);
    project.write("node_modules/.keep", "");
    project.write("lib/package.json", "{}");
    symlink("../lib", project.path("node_modules/lib")).unwrap();
    project.commit();
    project.git("rm lib/sub/keys.js");
    assert_eq!(project.files("--staged"), ["app/a.js"]);
}

#[test]
fn a_long_run_shows_progress_on_a_terminal_and_only_there() {
    let (device, shown) = terminal();
    let runs = [stopped_while_fixing(device.into()), stopped_while_fixing(Stdio::piped())];
    thread::sleep(Duration::from_millis(1100));
    let [_, piped] = runs.map(|(_project, child)| {
        signal(&child, libc::SIGCONT);
        child.wait_with_output().unwrap()
    });
    assert_eq!((piped.status.code(), &piped.stderr[..]), (Some(0), &b""[..]));
    let shown = shown();
    assert!(shown.contains(&format!(" of {MANY} files")) && shown.ends_with(" \r"), "{shown:?}");
}

#[test]
fn a_killed_fix_leaves_each_file_old_or_new() {
    let (project, mut child) = stopped_while_fixing(Stdio::null());
    child.kill().unwrap();
    child.wait().unwrap();
    let new = project.read("0.js");
    let old = new.replace(WARNING_FIXED, WARNING);
    assert!((0..MANY).all(|n| [&old, &new].contains(&&project.read(&format!("{n}.js")))));
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_file_as_it_was() {
    let large = "// padding\n".repeat(1000) + WARNING;
    let project = Project::new(&[("large.js", &large), ("small.js", WARNING)]);
    let script = r#"trap '' XFSZ; ulimit -f 2; exec "$0" --fix -f json"#;
    let output = project.program("sh").args(["-c", script, BINARY]).run();
    assert_eq!(output.code, 2);
    assert_eq!(output.findings(), ["large.js:1 error fix-declined", "large.js:1001 warning no-symbol-wrapper"]);
    assert_eq!((project.read("large.js"), &*project.read("small.js")), (large, WARNING_FIXED));
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 2);
}

#[test]
fn fixes_keep_modes_and_links_and_respect_read_only_files() {
    let project = Project::new(&[("bin/tool.js", WARNING), ("locked.js", WARNING)]);
    fs::set_permissions(project.path("bin/tool.js"), Permissions::from_mode(0o751)).unwrap();
    fs::set_permissions(project.path("locked.js"), Permissions::from_mode(0o444)).unwrap();
    symlink("bin/tool.js", project.path("a-link.js")).unwrap();
    let output = project.run("--fix");
    assert!(output.stdout.contains("locked.js: The file was not fixed: it is read-only"), "{}", output.stdout);
    assert!(output.stdout.contains("Fixed 1 problem."), "{}", output.stdout);
    assert_eq!([project.read("bin/tool.js"), project.read("locked.js")], [WARNING_FIXED, WARNING]);
    assert!(project.path("a-link.js").is_symlink());
    assert_eq!(fs::metadata(project.path("bin/tool.js")).unwrap().permissions().mode() & 0o777, 0o751);
}

#[test]
fn fifos_and_bad_links_are_refused_by_name() {
    let project = Project::new(&[("sub/z.js", WARNING)]);
    assert_eq!(project.program("mkfifo").args(["fifo.js", ".gitignore", "config.json"]).run().code, 0);
    for (link, target) in [("gone.js", "nowhere.js"), ("loop.js", "loop.js"), ("sub/up", ".."), ("folder.js", "sub")] {
        symlink(target, project.path(link)).unwrap();
    }
    let mut expected = ["fifo", "gone", "loop"].map(|name| format!("{name}.js:1 error unreadable-file")).to_vec();
    expected.push("sub/z.js:1 warning no-symbol-wrapper".to_owned());
    assert_eq!(project.findings(""), expected);
    assert_eq!(project.findings("fifo.js gone.js loop.js sub/z.js"), expected);
    project.run("-c config.json").assert_refused("not a regular file");
}

#[test]
fn a_cycle_of_extends_through_a_link_is_refused() {
    let project = Project::new(&[(".symlintrc.json", r#"{"extends": ["again/.symlintrc.json"]}"#)]);
    symlink(".", project.path("again")).unwrap();
    project.run("").assert_refused("leads back to this config");
}

#[test]
fn files_and_folders_without_permission_are_reported() {
    let project = Project::new(&[("a.js", WARNING), ("b/c.js", WARNING), ("z.js", WARNING)]);
    let set_modes = |mode| ["a.js", "b"].map(|it| fs::set_permissions(project.path(it), Permissions::from_mode(mode)));
    _ = set_modes(0o000);
    let is_root = fs::read(project.path("a.js")).is_ok();
    let findings = project.findings("");
    _ = set_modes(0o755);
    let [file, folder] = if is_root {
        ["a.js:1 warning no-symbol-wrapper", "b/c.js:1 warning no-symbol-wrapper"]
    } else {
        ["a.js:1 error unreadable-file", "b:1 error unreadable-file"]
    };
    assert_eq!(findings, [file, folder, "z.js:1 warning no-symbol-wrapper"]);
}

#[test]
fn a_closed_pipe_is_silent_and_keeps_the_exit_code() {
    let project = Project::new(&[("a.js", ERROR)]);
    for (args, code) in [("", 1), ("-f json", 1), ("--rules", 0), ("--help", 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = project.command(args).stdout(writer).run();
        assert_eq!((output.code, &*output.stderr), (code, ""), "{args}");
    }
}

#[test]
fn a_slow_reader_of_a_stream_that_does_not_block_gets_the_whole_report() {
    let project = Project::new(&[("a.js", &"new Symbol();\n".repeat(3000))]);
    let (mut reader, writer) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    let mut child = project.command("").stdout(OwnedFd::from(writer)).spawn().unwrap();
    reader.read_exact(&mut [0]).unwrap();
    thread::sleep(Duration::from_millis(500));
    let mut report = Vec::new();
    reader.read_to_end(&mut report).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(String::from_utf8_lossy(&report).matches("no-symbol-wrapper").count(), 3000);
}

#[test]
#[cfg(target_os = "linux")]
fn a_report_that_cannot_be_written_is_exit_2() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    Project::new(&[("a.js", CLEAN)]).command("").stdout(full).run().assert_refused("The output cannot be written");
}

#[test]
fn terminal_escapes_in_names_stay_text() {
    let project = Project::new(&[("\x1b[2Ja\n.js", WARNING), ("\x1b[2Jb.js", "// @flow\nlet x: ?T;")]);
    for args in ["", "--diff"] {
        let Output { stdout, stderr, .. } = project.run(args);
        assert!([stdout, stderr].iter().all(|text| text.contains("[2J") && !text.contains('\x1b')), "{args}");
    }
    assert_eq!(project.files(""), ["\x1b[2Ja\n.js"]);
}
