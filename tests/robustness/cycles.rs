//! Files that lead back to themselves.

use crate::project::{COERCION, MISTAKE, Project};

#[test]
fn a_symbol_is_followed_round_a_cycle_of_imports() {
    let report = Project::new([
        ("a.js", "export * from './b.js'; export const kA = Symbol();"),
        ("b.js", "export * from './c.js'; import { kA } from './c.js'; export const f = () => '' + kA;"),
        ("c.js", "export * from './a.js'; export * from './c.js';"),
    ]);
    assert_eq!(report.lint(&["."]).codes(), [("b.js", COERCION)]);
}

#[test]
fn definitions_that_only_name_each_other() {
    let cycles = [
        "export { k } from './OTHER'; import { k as own } from './OTHER'; o[own] = 1;",
        "import { k as other } from './OTHER'; export const k = other; o[k] = 1;",
        "import { f as other } from './OTHER'; export const f = () => other(); o[f()] = 1;",
        "import other from './OTHER'; export default { ...other }; o[other.k] = 1;",
        "import * as other from './OTHER'; export { other }; o[other.other.other.k] = 1;",
        "module.exports = require('./OTHER'); o[module.exports.k] = 1;",
        "import { C as Other } from './OTHER'; export class C extends Other {} o[new C().k] = o[C.k];",
        "import { k } from './OTHER'; const a = [b, k], b = { a }; export { a as k }; use(`${k[0].a[1]}`);",
        "import { C as Other } from './OTHER'; export class C { m() { return new Other().m(); } } `${new Other().m()}`;",
        "import * as other from './OTHER'; export const all = { ...other }; o[{ ...other }.all.all.k] = 1;",
        "import { I as Other } from './OTHER'; export interface I extends Other {} const v: I = { [p]: 1 };",
        "import { T as Other } from './OTHER'; export type T = Other | Other[]; const v: T = { [p]: 1 };",
    ];
    for cycle in cycles {
        let text = |other| format!("{}\n{MISTAKE}", cycle.replace("OTHER", other));
        let report = Project::new([("a.ts", text("b")), ("b.ts", text("a")), ("c.ts", text("c"))]).lint(&["."]);
        let mut found = report.codes();
        found.retain(|(_, code)| *code == COERCION);
        assert_eq!(found, ["a.ts", "b.ts", "c.ts"].map(|name| (name, COERCION)), "{cycle}");
    }
}

#[test]
fn a_ring_of_2_000_files() {
    let project = Project::new([("main.js", format!("import {{ k }} from './0.js'; o[k] = 1; {MISTAKE}"))]);
    for at in 0..2_000 {
        let next = (at + 1) % 2_000;
        project.write(&format!("{at}.js"), format!("export * from './{next}.js'; export {{ k }} from './{next}.js';"));
    }
    assert_eq!(project.lint(&["."]).codes(), [("main.js", COERCION)]);
}

#[test]
fn a_cycle_of_tsconfigs_does_not_hide_packages() {
    for key in [r#""extends": "./NAME""#, r#""references": [{ "path": "./NAME" }]"#] {
        let project = Project::new([
            ("tsconfig.json", &*format!("{{ {} }}", key.replace("NAME", "base.json"))),
            ("base.json", &format!("{{ {} }}", key.replace("NAME", "tsconfig.json"))),
            ("node_modules/keys/index.js", "export const k = Symbol();"),
            ("a.ts", "import { k } from 'keys'; use('' + k);"),
        ]);
        assert_eq!(project.lint(&["."]).codes(), [("a.ts", COERCION)], "{key}");
    }
}

#[cfg(unix)]
#[test]
fn imports_through_cycles_of_symlinks() {
    let imports = "import { a } from './ping.js'; import { b } from 'loop'; import { k } from './here/here/k.js';";
    let project = Project::new([
        ("main.js", &*format!("{imports} o[a] = o[b]; use('' + k);")),
        ("k.js", "export const k = Symbol();"),
        ("node_modules/.keep", ""),
    ]);
    for (link, target) in [("ping.js", "pong.js"), ("pong.js", "ping.js"), ("node_modules/loop", "loop"), ("here", ".")]
    {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    assert_eq!(project.lint(&["main.js"]).codes(), [("main.js", COERCION)]);
    let whole = project.lint(&["."]);
    assert_eq!(whole.codes().iter().filter(|(_, code)| *code == COERCION).count(), 1);
}
