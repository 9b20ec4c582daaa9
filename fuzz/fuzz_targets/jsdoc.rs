//! Any text as a JSDoc type and as a run of tags, wherever inference reads them.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let program = format!(
        "const k = Symbol(), own = require('./input.js');
/** {text} */
/** @type {{{text}}} */ const a = {{ [k]: 1, b: {{ [k]: 1 }} }};
/** @type {{T}} */ const b = {{ [k]: 1 }};
/** @param {{{text}}} p
    @returns {{{text}}} */ function f(p) {{ return {{ ...a, [p]: `${{p}}` }}; }}
/** {text} */ function g(p) {{ return {{ [k]: `${{p}}` }}; }}"
    );
    symlint_fuzz::check("js", &program);
});
