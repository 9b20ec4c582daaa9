//! Each line of the input as the rest of a directive, with findings for it to suppress.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lines = text
        .lines()
        .map(|line| format!("/* symlint-{line} */ new Symbol(); // eslint-{line}\n`${{Symbol()}}`; /*{line}*/\n"));
    symlint_fuzz::check("js", &lines.collect::<String>());
});
