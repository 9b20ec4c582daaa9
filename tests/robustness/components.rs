//! The scripts of Vue, Svelte and Astro files.

use crate::project::{COERCION, Project};

const KEYS: (&str, &str) = ("keys.ts", "export const k = Symbol();");

/// The findings are at each `k` that follows `'' + `, except in markup, where it follows `"" + `.
#[track_caller]
fn assert_true_positions(name: &str, text: &str) {
    let expected = text
        .lines()
        .zip(1..)
        .flat_map(|(line, number)| line.match_indices("'' + k").map(move |(at, _)| (COERCION, number, at as u64 + 6)));
    let project = Project::new([KEYS, (name, text)]);
    let expected: Vec<_> = expected.collect();
    for path in [".", name] {
        assert_eq!(project.lint(&[path]).places(), expected);
    }
}

#[test]
fn vue() {
    assert_true_positions(
        "App.vue",
        r#"<!-- <script>new Symbol()</script> -->
<template>
  <p title="<script>">{{ "" + k }}</p>
</template>
<script lang="ts">import { k } from './keys'; use('' + k);</script>
<script setup lang="ts" generic="T extends Map<string, number>">
  const label: string = '' + k;
</script>
<style>p::after { content: "<script>" }</style>"#,
    );
}

#[test]
fn svelte() {
    assert_true_positions(
        "App.svelte",
        r#"<script module>
  import { k } from './keys';
</script>
{#if a < b}<p>{"<script>" + k}</p>{/if}
<script>
  $: label = '' + k;
</script>
<svelte:head><script type="application/ld+json">{ "a": 1 }</script></svelte:head>"#,
    );
}

#[test]
fn astro() {
    assert_true_positions(
        "page.astro",
        r#"---
import { k } from './keys';
if (!Astro.props.user) return Astro.redirect('' + k);
---
<p>{"" + k}</p>
<script>const k = Symbol(); use('' + k);</script>"#,
    );
}

#[test]
fn a_template_may_write_what_the_script_only_reads() {
    let script = "const kOpen = Symbol(); let key; const state = {}; use(state[kOpen], () => state[key]);";
    let alone = Project::new([("a.mjs", script)]).lint(&["."]);
    assert!(alone.codes().contains(&("a.mjs", "symlint(no-unset-symbol-key)")), "{:?}", alone.diagnostics);
    let report = Project::new([
        ("a.vue", format!("<script setup>{script}</script><template><a @click=\"state[kOpen] = 1\"/></template>")),
        ("a.svelte", format!("<script>{script}</script><input bind:value={{state[kOpen]}} bind:this={{key}}>")),
    ]);
    assert_eq!(report.lint(&["."]).codes(), []);
}

#[test]
fn a_syntax_error_is_at_its_true_position() {
    let report =
        Project::new([("a.vue", "<template><p/></template>\n<script>\n  const a = ;\n</script>")]).lint(&["."]);
    assert_eq!(report.places(), [("syntax-error", 3, 13)]);
}
