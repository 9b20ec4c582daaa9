use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use proptest::{prelude::*, test_runner::RngSeed};
use symlint_syntax::{MAX_FILE_BYTES, ReadError, decode, read};

const TEXT: &str = "const café = '😀';\r\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[track_caller]
fn assert_round_trip(bytes: &[u8], text: &str) {
    let source = decode(bytes.to_vec()).unwrap();
    assert_eq!(source.text, text);
    assert_eq!(source.encode(text).as_deref(), Some(bytes));
}

#[test]
fn unicode_with_and_without_a_mark() {
    for saved in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
        assert_round_trip(saved.as_bytes(), TEXT);
        assert_round_trip(&utf16(&saved, u16::to_le_bytes), TEXT);
        assert_round_trip(&utf16(&saved, u16::to_be_bytes), TEXT);
    }
    assert_round_trip(b"", "");
}

#[test]
fn legacy_code_pages() {
    let cases = [
        (WINDOWS_1252, "// © Zoë\nconst café = 'déjà vu';\n"),
        (WINDOWS_1252, "const a = 'é';\n"),
        (WINDOWS_1251, "// Ключ для хранения состояния\nconst ключ = 'значение';\n"),
        // The second byte of the last character is a backslash in ASCII.
        (SHIFT_JIS, "// これは日本語のコメントです\nconst a = '一覧表';\n"),
        (GBK, "// 这是一个用于保存状态的键\nconst a = '名称';\n"),
        (BIG5, "// 這是一個用於保存狀態的鍵\nconst a = '成功';\n"),
        (EUC_KR, "// 상태를 저장하는 키입니다\nconst a = '이름';\n"),
    ];
    for (encoding, text) in cases {
        assert_round_trip(&encoding.encode(text).0, text);
    }
}

#[test]
fn a_code_page_declines_what_it_cannot_hold() {
    assert_eq!(decode(b"// caf\xe9\n".to_vec()).unwrap().encode("// 😀"), None);
}

#[test]
fn damaged_unicode_is_read_but_never_written() {
    for bytes in [["// ééé ".as_bytes(), b"\xff\nf()"].concat(), b"\xff\xfe/\0/\0\x00\xd8\n\0f\0(\0)\0".to_vec()] {
        let source = decode(bytes).unwrap();
        assert!(source.text.ends_with("\u{fffd}\nf()"), "{}", source.text);
        assert_eq!(source.encode(&source.text), None);
    }
}

#[test]
fn control_characters_in_a_string_are_source() {
    for text in ["a = '\0';".to_owned(), format!("const wasm = '{}';", "\0asm\x01\0\0\0".repeat(500))] {
        assert_round_trip(text.as_bytes(), &text);
    }
}

#[test]
fn binary_data_is_refused() {
    let padded_video = [&b"G@\x11\x10"[..], &[0xff; 184]].concat().repeat(20);
    let compressed = (0..4096_u32).map(|it| (it.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    for bytes in [padded_video, compressed, vec![0; 1000]] {
        assert!(matches!(decode(bytes), Err(ReadError::Binary)));
    }
}

#[test]
fn only_regular_files_within_the_limit_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.js");
    assert!(matches!(read(&path), Err(ReadError::Io(_))));
    std::fs::write(&path, TEXT).unwrap();
    assert_eq!(read(&path).unwrap().text, TEXT);
    std::fs::File::create(&path).unwrap().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    assert!(matches!(read(&path), Err(ReadError::TooLarge)));
    #[cfg(unix)]
    assert!(matches!(read(folder.path()), Err(ReadError::NotRegular)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn unchanged_text_is_written_as_it_was_read(bytes in prop::collection::vec(0x20_u8.., 0..40)) {
        let source = decode(bytes.clone()).unwrap();
        prop_assert!(source.encode(&source.text).is_none_or(|again| again == bytes));
    }
}
