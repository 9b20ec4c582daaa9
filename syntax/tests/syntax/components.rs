use std::path::Path;

use proptest::{prelude::*, test_runner::RngSeed};
use symlint_syntax::{ParseFailure, parse, parse_block};

use crate::{programs, statements_of};

#[track_caller]
fn assert_programs(name: &str, text: &str, expected: &[&[&str]]) {
    assert_eq!(programs(name, text).unwrap(), expected);
}

#[test]
fn vue_scripts_are_at_the_root() {
    let text = r#"<!-- é <script>no(</script> -->
<template>
  <template v-if="a > b" title="</template>"><script>no(</script></template>
  <template #empty />
  {{ "</template><script>no(" }} <p v-pre>{{ it's</p>
</template>
<docs><script>no(</script></docs>
<style>a::after { content: "<script>" }</style>
<script setup lang='ts' generic="T extends Map<A, B>">let a: T;</script >"#;
    assert_programs("a.vue", text, &[&["let a: T;"]]);
    assert_programs(
        "a.vue",
        "<template lang=pug>p <template></template><script lang=tsx><a/> as A;</script>",
        &[&["<a/> as A;"]],
    );
}

#[test]
fn other_languages_and_external_scripts_are_left_out() {
    for tag in ["lang=coffee", "type='application/ld+json'", "type=text/x-template", "src=a.js", "type={type}"] {
        for name in ["a.vue", "a.svelte", "a.astro"] {
            assert_programs(
                name,
                &format!("<script {tag}>no(</script><script src='b' /><script>a;</script>"),
                &[&["a;"]],
            );
        }
    }
}

#[test]
fn a_module_block_and_the_instance_block_after_it_are_one_program() {
    assert_programs("a.vue", "<script>a; // b</script><script setup>(c);</script>", &[&["a;", "(c);"]]);
    assert_programs("a.svelte", "<script module>a</script><script lang=ts>[b!];</script>", &[&["a", "[b!];"]]);
    assert_programs("a.svelte", "<script context=module>a;</script>é<script>$: b;</script>", &[&["a;", "$: b;"]]);
    assert_programs("a.vue", "<script setup>a;</script><script>b;</script>", &[&["a;"], &["b;"]]);
}

#[test]
fn svelte_expressions_hide_scripts() {
    let text = "<svelte:head><script>a;</script>{@html `<script>${no(}</script>`}</svelte:head>
<p on:click={() => b > '<script>'}>it's {c < d ? '}' : '<script>'}</p><Script>no(</Script>
<script>e;</script>";
    assert_programs("a.svelte", text, &[&["a;"], &["e;"]]);
}

#[test]
fn astro_has_frontmatter_and_scripts() {
    let text = "---\nconst a: A = `\n---\n<script>`;\nreturn await b;\n---\n{c && <p>don't</p>}
{d && <script>let e: E;</script>}<pre is:raw><script>no(</script></pre>\n---\n";
    let expected: &[&[&str]] = &[&["const a: A = `\n---\n<script>`;", "return await b;"], &["let e: E;"]];
    assert_programs("a.astro", text, expected);
    assert_programs("a.astro", "\r---\ra; // `\r---\r<p />", &[&["a;"]]);
    assert_programs("a.astro", "<p>\n---\nno(\n---\n</p>", &[]);
}

#[test]
fn comments_and_regular_expressions_in_markup_open_nothing() {
    let expressions = [
        "<a onclick={() => {\n // don't {\n go();\n}}>x</a>",
        "<p>{b.replace(/`/g, '')}</p>",
        "<p>{/[/{]'/.test(b)} {b / 2} {c++ / 2} {d! / 2} {(e) / 2}</p>",
        "<p>{`${b ? `{` : '`'}`}</p>",
        "{/* <script>no(</script> */ b}{\n// <script>no(</script>\nb}",
        "<p>{b <c ? '<script>' : '{'}</p> see http://example.com/it's",
    ];
    for markup in expressions {
        for name in ["a.svelte", "a.astro"] {
            assert_programs(name, &format!("{markup}<script>a;</script>"), &[&["a;"]]);
        }
    }
    let svelte = r#"{#if /`/.test(b)}<p title="a {b ? ">" : "{"}">{:else if /{/.test(c)}<br>{/if}<script>a;</script>"#;
    assert_programs("a.svelte", svelte, &[&["a;"]]);
}

#[test]
fn a_nested_svelte_script_belongs_to_the_page() {
    for (open, close) in [("<div><p>", "</div>"), ("{#if b}", "{/if}")] {
        let text = format!("<script module>a;</script>{open}<script>b;</script>{close}");
        assert_programs("a.svelte", &text, &[&["a;"], &["b;"]]);
        let text = format!("{open}{close}<img><script module>a;</script><script>b;</script>");
        assert_programs("a.svelte", &text, &[&["a;", "b;"]]);
    }
}

#[test]
fn astro_expressions_hold_markup() {
    let text =
        "{b && <pre is:raw>{<script>no(</script></pre>}{c.map(d => <><a href='//e'>it's http://e {d}</a><br></>)}
{f && <li>open}<math>{</math><a b=`${'`'}` />{g ? <p>'</p><script>a;</script> : '<script>'}";
    assert_programs("a.astro", text, &[&["a;"]]);
}

#[test]
fn a_fence_in_a_comment_or_literal_does_not_end_the_frontmatter() {
    for code in ["/*\n---\n*/", "// `", "/`/;", "'`';", "`${`\n---\n`}`;", "'---';"] {
        let text = format!("// Licence\n---\n{code}\na;\n---\n<p>`</p>\n---\n");
        assert_eq!(programs("a.astro", &text).unwrap()[0].last().unwrap(), "a;", "{code}");
    }
}

#[test]
fn a_broken_block_does_not_hide_the_others() {
    let text = "<script>a = ;</script><script setup>b;</script>";
    let mut found = Vec::new();
    let result = parse(Path::new("a.vue"), text, |script| {
        assert!(script.embedded);
        assert_eq!(script.program.source_text, text);
        found.extend(statements_of(script, text));
    });
    assert_eq!(found, ["b;"]);
    assert!(matches!(result, Err(ParseFailure::Syntax(error)) if error.span.start == 12));
}

#[test]
fn a_block_from_a_host_has_the_language_of_the_saved_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.vue");
    let is_typescript = |block: &str| {
        let mut answer = None;
        parse_block(&path, block, |script| answer = Some(script.program.source_type.is_typescript())).unwrap();
        answer.unwrap()
    };
    assert!(!is_typescript("f<T>(a)"));
    assert!(is_typescript("let a: T"));
    std::fs::write(&path, "<script lang=ts>\nf<T>(a)\n</script>").unwrap();
    assert!(is_typescript("f<T>(a)\n"));
    assert!(is_typescript("edited<T>(a)"));
}

const PIECES: &[&str] = &[
    "<script",
    "</script>",
    "<template",
    "</template",
    " setup",
    " module",
    ">",
    "/>",
    "<",
    "</",
    "<!--",
    "-->",
    "---",
    "{",
    "}",
    "{{",
    "'",
    "\"",
    "`",
    "\\",
    "=",
    "/*",
    "/",
    "${",
    "{#",
    "<a",
    "\n",
    " ",
    "é",
    "a",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn errors_in_any_markup_are_within_the_text(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..24)) {
        let text = pieces.concat();
        for name in ["a.vue", "a.svelte", "a.astro"] {
            if let Err(ParseFailure::Syntax(error)) = parse(Path::new(name), &text, |_| {}) {
                prop_assert!(text.get(error.span.start as usize..error.span.end as usize).is_some());
            }
        }
    }
}
