//! Any text as a component.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    for extension in ["vue", "svelte", "astro"] {
        symlint_fuzz::check(extension, text);
    }
});
