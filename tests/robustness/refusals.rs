//! Files beyond a limit are refused by name, and the others are still reported.

use crate::project::{COERCION, MISTAKE, Project};

/// `name` is refused for `cause`. An importer of it, which must be linted all the same, stands for the other files.
#[track_caller]
fn assert_refused(project: &Project, name: &str, cause: &str) {
    project.write("z.ts", format!("import {{ k }} from './{name}'; o[k] = 1; {MISTAKE}"));
    let report = project.lint(&["."]);
    let [refusal, other] = &report.diagnostics[..] else { panic!("{name}: {:?}", report.diagnostics) };
    assert!(refusal.file == name && !refusal.code.starts_with("symlint("), "{refusal:?}");
    assert!(refusal.message.contains(cause), "{refusal:?}");
    assert_eq!((&*other.file, &*other.code, report.status), ("z.ts", COERCION, 1));
}

/// A file's name, what opens a level, the innermost text, and what closes a level.
const NESTINGS: [[&str; 4]; 16] = [
    ["brackets.js", "[", "o[k]", "]"],
    ["parentheses.ts", "[(", "o[k]", ")]"],
    ["blocks.js", "{", "o[k]", "}"],
    ["not.js", "!", "o[k]", ""],
    ["arrows.js", "a => ", "o[k]", ""],
    ["else-if.js", "if (k) o[k]; else ", "o[k]", ""],
    ["sum.js", "o[k] + ", "o[k]", ""],
    ["logic.js", "k && ", "o[k]", ""],
    ["choices.js", "k ? o[k] : ", "k", ""],
    ["assignments.js", "o[k] = ", "k", ""],
    ["members.js", "", "o", "[k]"],
    ["calls.js", "", "o", ".f(k)"],
    ["keys.js", "o[", "k", "]"],
    ["templates.js", "`${", "o[k]", "}`"],
    ["casts.ts", "", "o[k]", "!"],
    ["elements.tsx", "<a>", "{o[k]}", "</a>"],
];

fn nest([_, open, middle, close]: [&str; 4], levels: usize) -> String {
    let (open, close) = (open.repeat(levels), close.repeat(levels));
    format!("export const k = Symbol(); o[k] = 1;\n{open}{middle}{close};\n{MISTAKE}")
}

#[test]
fn nesting_of_200_000_levels() {
    for nesting in NESTINGS {
        assert_refused(&Project::new([(nesting[0], nest(nesting, 200_000))]), nesting[0], "nested deeper");
    }
}

#[test]
fn nesting_just_within_the_limit_is_linted_and_can_be_imported() {
    for nesting @ [name, ..] in NESTINGS {
        let importer = format!("import {{ missing }} from './{name}'; o[missing] = 1;");
        // A method call is two levels.
        let levels = if name == "calls.js" { 4_950 } else { 9_900 };
        let project = Project::new([(name, nest(nesting, levels)), ("z.js", importer)]);
        assert_eq!(project.lint(&["."]).codes(), [(name, COERCION), ("z.js", "symlint(no-undefined-key)")]);
    }
}

#[test]
fn nesting_in_a_component() {
    let text = format!("<script>{}</script>", nest(NESTINGS[0], 200_000));
    assert_refused(&Project::new([("a.vue", text)]), "a.vue", "nested deeper");
}

#[test]
fn nesting_in_a_comment_or_a_template_is_only_text() {
    let jsdoc = format!("/** @type {{{}}} */ const a = {{ [Symbol.iterator]: f }}; {MISTAKE}", "(".repeat(200_000));
    let markup = format!("{}<script>{MISTAKE}</script>", "<p>{".repeat(200_000) + &"}</p>".repeat(200_000));
    let report = Project::new([("a.js", jsdoc), ("b.svelte", markup)]).lint(&["."]);
    assert_eq!(report.codes(), [("a.js", COERCION), ("b.svelte", COERCION)]);
}

#[test]
fn nesting_in_the_files_that_resolve_imports() {
    let json = format!("{{\"exports\": {}{}}}", "[".repeat(200_000), "]".repeat(200_000));
    let main = format!("import {{ k }} from 'deep'; o[k] = 1; {MISTAKE}");
    let files = [("tsconfig.json", &json), ("node_modules/deep/package.json", &json), ("a.ts", &main)];
    assert_eq!(Project::new(files).lint(&["."]).codes(), [("a.ts", COERCION)]);
}

#[test]
fn syntax_that_makes_the_parser_backtrack() {
    let text = nest(["", "f<{[", "k", "]:c}>d"], 60);
    assert_refused(&Project::new([("a.ts", text)]), "a.ts", "backtrack");
}

#[test]
fn a_video_named_ts() {
    let packet = (0..188_u32).map(|at| if at == 0 { b'G' } else { (at.wrapping_mul(2_654_435_761) >> 13) as u8 });
    assert_refused(&Project::new([("clip.ts", Vec::from_iter(packet).repeat(5_000))]), "clip.ts", "binary");
}

#[test]
fn a_file_over_the_size_limit() {
    let project = Project::new([("big.js", MISTAKE)]);
    // Sparse, and too large to be read before it is refused.
    std::fs::File::options().write(true).open(project.path("big.js")).unwrap().set_len(2 << 30).unwrap();
    assert_refused(&project, "big.js", "32 MiB");
}
