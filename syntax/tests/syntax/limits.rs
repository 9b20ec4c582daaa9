use std::{path::Path, thread};

use symlint_syntax::{MAX_DEPTH, MAX_FILE_BYTES, ParseFailure, parse};

use crate::programs;

/// A file's name, its start, what opens a level, the innermost text, and what closes a level.
type Nesting = [&'static str; 5];

const NESTINGS: &[Nesting] = &[
    ["a.js", "a = ", "[", "", "]"],
    ["a.js", "a = ", "[']', /]/, /* ] */ `]`, ", "", "]"],
    ["a.js", "a = ", "{b:", "1", "}"],
    ["a.js", "", "{", "", "}"],
    ["a.js", "", "!", "a", ""],
    ["a.js", "", "a => ", "a", ""],
    ["a.js", "", "async () => {", "", "}"],
    ["a.js", "", "function f() {", "", "}"],
    ["a.js", "", "class A { m() {", "", "}}"],
    ["a.js", "", "if (a) b; else ", "c;", ""],
    ["a.js", "", "a + ", "a", ""],
    ["a.js", "/* @__PURE__ */ ", "a + ", "a", ""],
    ["a.js", "", "a ** ", "a", ""],
    ["a.js", "a", "", "", ".b"],
    ["a.js", "a", "", "", "?.[b]()"],
    ["a.js", "a", "", "", "``"],
    ["a.js", "", "f(", "", ")"],
    ["a.js", "", "a ? b : ", "c", ""],
    ["a.js", "", "a = ", "b", ""],
    ["a.js", "", "a: ", ";", ""],
    ["a.js", "", "new ", "A", ""],
    ["a.mjs", "", "await ", "a", ""],
    ["a.js", "", "`${", "a", "}`"],
    ["a.js", "", "<a>", "", "</a>"],
    ["a.js", "", "<a b={", "c", "} />"],
    ["a.js", "for (let ", "[", "a", "]"],
    ["a.ts", "let a: ", "A<", "B", ">"],
    ["a.ts", "let a: ", "keyof ", "B", ""],
    ["a.ts", "let a: ", "() => ", "B", ""],
    ["a.ts", "let a: ", "{ b: ", "B", "}"],
    ["a.ts", "let a: A", "", "", "[]"],
    ["a.ts", "let a: A", "", "", ".B"],
    ["a.ts", "type A = ", "B extends C ? D : ", "E", ""],
    ["a.ts", "a", "", "", "!"],
    ["a.ts", "a", "", "", " as A"],
    ["a.ts", "", "namespace A {", "", "}"],
    ["a.vue", "<script>", "[", "", "]"],
];

fn nest([_, start, open, middle, close]: Nesting, levels: usize) -> String {
    let end = if start.starts_with("for") { " of b);" } else { "" };
    [start, &open.repeat(levels), middle, &close.repeat(levels), end].concat()
}

#[track_caller]
fn refusal(name: &str, text: &str) -> String {
    match programs(name, text) {
        Err(ParseFailure::Refused(error)) => error.message,
        other => panic!("{}: {:?}", &text[..40], other.map(|_| ())),
    }
}

fn on_a_small_stack(test: fn()) {
    thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn extreme_nesting_is_refused() {
    on_a_small_stack(|| {
        for &nesting in NESTINGS {
            assert!(refusal(nesting[0], &nest(nesting, 200_000)).contains("nested deeper"), "{nesting:?}");
        }
    });
}

#[test]
fn the_nesting_of_generated_code_is_parsed() {
    on_a_small_stack(|| {
        for &nesting in NESTINGS {
            programs(nesting[0], &nest(nesting, 1_500)).unwrap_or_else(|it| panic!("{nesting:?}: {it:?}"));
        }
    });
}

#[test]
fn the_depth_limit_is_the_documented_one() {
    for nesting in NESTINGS.iter().filter(|it| matches!(it[2], "[" | "!" | "a + " | "f(" | "if (a) b; else " | "A<")) {
        let levels = MAX_DEPTH as usize / if nesting[2] == "A<" { 2 } else { 1 };
        programs(nesting[0], &nest(*nesting, levels - 10)).unwrap_or_else(|it| panic!("{nesting:?}: {it:?}"));
        assert!(refusal(nesting[0], &nest(*nesting, levels + 10)).contains("10000 levels"));
    }
}

#[test]
fn backtracking_is_bounded() {
    let long_string = format!("'{}'", "a".repeat(500_000));
    let cases = [
        ("a.js", nest(["", "", "(a = ", "b", ")"], 4_000)),
        ("a.js", ["(a = ".repeat(1_000), long_string, ")".repeat(1_000)].concat()),
        ("a.ts", nest(["", "", "a < ", "b", ""], 4_000)),
        ("a.ts", nest(["", "", "f<{[", "b", "]:c}>d"], 60)),
    ];
    for (name, text) in cases {
        assert!(refusal(name, &text).contains("backtrack"), "{}", &text[..40]);
    }
}

#[test]
fn much_code_far_down_is_refused() {
    let text = ["{".repeat(9_000), "a;".repeat(100_000), "}".repeat(9_000)].concat();
    assert!(refusal("a.js", &text).contains("too much"));
}

#[test]
fn sizes_are_limited() {
    assert!(refusal("a.js", &" ".repeat(MAX_FILE_BYTES + 1)).contains("32 MiB"));
    assert!(refusal("a.js", &"a=>a;".repeat(2_000_000)).contains("syntax tree"));
    assert!(refusal("a.js", &r"f('\u{', (a));".repeat(100_000)).contains("malformed"));
    assert!(refusal("a.astro", &"<script></script>".repeat(101)).contains("script blocks"));
}

#[test]
fn a_visitor_has_stack_to_spare_and_can_parse() {
    fn descend(megabytes: usize) {
        let frame = std::hint::black_box([0_u8; 1 << 20]);
        if megabytes > 0 {
            descend(megabytes - 1);
        } else {
            assert!(refusal("b.js", &"[".repeat(200_000)).contains("nested deeper"));
            assert_eq!(programs("b.js", "b;").unwrap(), [["b;"]]);
        }
        std::hint::black_box(&frame);
    }
    on_a_small_stack(|| {
        parse(Path::new("a.js"), "a;", |script| {
            descend(16);
            assert_eq!(crate::statements_of(script, "a;"), ["a;"]);
        })
        .unwrap();
    });
}
