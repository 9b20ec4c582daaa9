//! Programs that are within the limits on a file but could make inference run for ever.

use crate::project::{COERCION, MISTAKE, Project};

/// Beyond every bound on depth and width in inference.
const SIZE: usize = 1_000;

/// Repeats what is in «», as shapes.txt describes.
fn expand(template: &str, size: usize) -> String {
    let parts = template.split(['«', '»']).enumerate().flat_map(|(at, part)| {
        let count = if at % 2 == 0 { 1 } else { size };
        (0..count).map(|i| part.replace("$i", &i.to_string()).replace("$j", &(i + 1).to_string()))
    });
    parts.collect::<String>().replace("$n", &size.to_string())
}

/// Lints the first of the files with every rule, and checks that a mistake on its last line is still found.
#[track_caller]
fn assert_linted_to_the_end(files: &[(&str, String)]) {
    let project = Project::new(files.iter().map(|(name, text)| (*name, text)));
    let (name, text) = &files[0];
    let last = if name.ends_with(".vue") { format!("<script>{MISTAKE}</script>") } else { MISTAKE.to_owned() };
    let text = format!("{text}\n{last}");
    project.write(name, &text);
    let report = project.lint(&["-W", "all", name]);
    let last = report.diagnostics.last();
    assert_eq!(last.map(|it| (&*it.code, it.line)), Some((COERCION, text.lines().count() as u64)), "{name}: {last:?}");
}

#[test]
fn every_shape_of_generated_code() {
    for program in include_str!("shapes.txt").split("\n== ").skip(1) {
        let files = program.split("\n-- ").map(|file| file.split_once('\n').unwrap());
        assert_linted_to_the_end(&Vec::from_iter(files.map(|(name, template)| (name, expand(template, SIZE)))));
    }
}

#[test]
fn a_chain_of_50_000_aliases() {
    let chain = expand("const a0 = Symbol(); «const a$j = a$i;\n» export const k = a$n; o[k] = 1;", 50_000);
    assert_linted_to_the_end(&[("a.ts", chain.clone())]);
    assert_linted_to_the_end(&[("a.js", "import { k } from './b.js'; o[k] = 1;".into()), ("b.js", chain)]);
}

#[test]
fn a_chain_of_objects_that_hold_each_other() {
    let parts = "&{}".repeat(60);
    let template =
        format!("const k = Symbol(); type T0 = {{ a: 1 }}; «type T$j = T$i{parts}; let v$i: T$j = {{ [k]: 1 }};»");
    assert_linted_to_the_end(&[("a.ts", expand(&template, 10_000))]);
}

#[test]
fn values_that_double_60_times() {
    let doublings = [
        "const s0 = 'ab'; «const s$j = s$i + s$i;» use({ [s$n]: 1, [s$n + 'c']: 2 });",
        "const s0 = 'ab'; «const s$j = `${s$i}${s$i}`;» use({ [s$n]: 1, a: 2 });",
        "let s = 'ab'; «s += s; s = s + s;» use({ [s]: 1, a: 2 });",
        "const s0 = c ? 'a' : 'b'; «const s$j = s$i + s$i;» use({ [s$n]: 1, a: 2 });",
        "const f0 = (s) => s + s; «const f$j = (s) => f$i(f$i(s));» use({ [f$n('a')]: 1, a: 2 });",
        "const l0 = [Symbol()]; «const l$j = [...l$i, ...l$i];» l$n.join(); new Map(l$n);",
        "const l0 = [Symbol()]; «const l$j = [l$i, l$i];» l$n.join(); JSON.stringify(l$n);",
        "const l0 = [Symbol()]; «const l$j = l$i.concat(l$i);» l$n.join();",
        "const t0 = { k: Symbol() }; «const t$j = { a: t$i, b: t$i };» structuredClone(t$n);",
        "type T0 = 'a' | 'b'; «type T$j = `${T$i}${T$i}`;» const v: Record<T$n, 1> = { [Symbol.match]: 1 };",
        "type T0 = { a: 1 }; «type T$j = T$i & T$i | T$i;» const v: T$n = { [Symbol.match]: 1 };",
        "type T0<A> = { a: A }; «type T$j<A> = T$i<T$i<A>>;» const v: T$n<1> = { a: { [Symbol.match]: 1 } };",
    ];
    for template in doublings {
        assert_linted_to_the_end(&[("a.ts", expand(template, 60))]);
    }
}

#[test]
fn types_that_expand_for_ever() {
    let types = [
        "type T<A> = T<[A, A]>;",
        "type T<A> = { a: T<T<A>> } | T<A[]>;",
        "type T<A> = T<{ a: A }> & T<{ b: A }>;",
        "type T<A> = { [K in keyof T<A[]>]: T<A>[K] };",
        "type T<A> = Partial<Omit<T<T<A>>, keyof T<A>>>;",
        "type T<A> = `a${T<A>}`;",
        "type T<A = T> = A extends 1 ? T<[A]> : T;",
        "interface T<A> extends T<T<A>>, T<A[]> { a: T<T<A>> }",
        "class T<A> extends T<T<A>> { a = new T<T<A>>().a }",
        "type T<A> = typeof v[keyof typeof v];",
        "type T<A> = A extends infer U ? T<[U, U]> | T<U[]> : never;",
        "type T<A> = T<A> extends { a: infer U } ? { a: T<U> } : { [K in keyof T<A> as `${K}${K}`]: 1 };",
        "type T<A> = [...T<[A]>, ...T<A[]>];",
        "declare function f<A>(a: A): ReturnType<typeof f<A[]>>; type T<A> = ReturnType<typeof f>;",
    ];
    let uses = "declare const p: keyof T<1>; const v: T<1> = { [p]: 1, a: { [Symbol.match]: 1 } };
        use({ ...v, [p]: 1 }, Object.keys(v), `${v.a}${p}`);";
    for declaration in types {
        assert_linted_to_the_end(&[("a.ts", format!("{declaration} {uses}"))]);
    }
}

#[test]
fn a_symbol_is_imported_from_a_module_of_megabytes() {
    let bundle = format!("{}const k = Symbol();\nexport {{ k }};", expand("«function f$i(a) { return a; }\n»", 50_000));
    let project = Project::new([("bundle.js", &*bundle), ("use.js", "import { k } from './bundle.js'; use('' + k);")]);
    for path in ["use.js", "."] {
        assert_eq!(project.lint(&[path]).codes(), [("use.js", COERCION)], "{path}");
    }
}
