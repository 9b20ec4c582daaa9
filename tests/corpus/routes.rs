//! The ways by which a key gets to its misuse.

use crate::support::{Files, assert_none, lint, scratch_copy};

#[test]
fn every_route_is_followed() {
    let routes: Vec<_> = include_str!("routes.txt").lines().filter(|it| it.starts_with('§')).collect();
    let files_of = |(nth, route): (usize, &&str)| -> Vec<_> {
        let files = route.split("§ ").skip(1).map(|it| it.split_once(": ").unwrap());
        files.map(|(name, text)| (format!("{nth}/{name}"), text.to_owned())).collect()
    };
    let programs: Vec<_> = routes.iter().enumerate().map(files_of).collect();
    let folder = scratch_copy(&Files::from_iter(programs.concat()));
    let findings = lint(folder.path(), &["-W", "all", "."]);
    let is_found = |name: &str| findings.iter().any(|it| it.file == name && it.rule().is_some());
    let missed = routes.iter().zip(&programs).filter(|(_, files)| !is_found(&files[0].0));
    assert_none(&Vec::from_iter(missed.map(|(route, _)| route.to_string())));
}

#[test]
fn a_symbol_is_found_behind_many_star_exports() {
    let stars: String = (0..60).map(|nth| format!("export * from './part{nth}.js';")).collect();
    let mut files = Files::from([
        ("a.js".into(), "import { k } from './all.js'; `${k}`".into()),
        ("all.js".into(), stars),
        ("leaf59.js".into(), "export const k = Symbol();".into()),
    ]);
    files.extend((0..60).map(|nth| (format!("part{nth}.js"), format!("export * from './leaf{nth}.js';"))));
    files.extend((0..59).map(|nth| (format!("leaf{nth}.js"), format!("export const k{nth} = Symbol();"))));
    assert_eq!(lint(scratch_copy(&files).path(), &["a.js"]).len(), 1);
}
