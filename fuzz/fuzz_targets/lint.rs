//! Any bytes as a source file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = symlint_syntax::decode(bytes.to_vec()) else { return };
    assert!(source.encode(&source.text).is_none_or(|again| again == bytes));
    for extension in ["js", "ts"] {
        symlint_fuzz::check(extension, &source.text);
    }
});
