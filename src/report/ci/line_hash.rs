//! `primaryLocationLineHash`, the only fingerprint that GitHub reads. Its upload action works out the same value and
//! warns of any difference, so this follows `src/fingerprints.ts` of github/codeql-action.

use std::path::Path;

use rustc_hash::FxHashMap;

/// How many UTF-16 units from the start of a line are hashed. They may run on into later lines.
const WINDOW: usize = 100;
const MULTIPLIER: u64 = 37;
const END_OF_FILE: u16 = 0xffff;

/// The hash of each line of the file as it is on disk. Empty if it cannot be read.
pub(super) fn of_file(path: &Path) -> Vec<String> {
    let bytes = symlint_syntax::read(path).ok().and_then(|source| source.encode(&source.text));
    bytes.map(|bytes| of_text(&String::from_utf8_lossy(&bytes))).unwrap_or_default()
}

fn of_text(text: &str) -> Vec<String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace([' ', '\t'], "");
    let units: Vec<u16> = text.encode_utf16().chain([END_OF_FILE]).chain([0; WINDOW]).collect();
    let ends = units.iter().enumerate().filter(|(_, unit)| **unit == u16::from(b'\n'));
    let mut occurrences = FxHashMap::<u64, u32>::default();
    let hash_from = |start: usize| {
        let step = |hash: u64, unit: &u16| hash.wrapping_mul(MULTIPLIER).wrapping_add(u64::from(*unit));
        let hash = units[start..start + WINDOW].iter().fold(0, step);
        let occurrence = occurrences.entry(hash).or_default();
        *occurrence += 1;
        format!("{hash:x}:{occurrence}")
    };
    std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).map(hash_from).collect()
}

/// The values are those of the action's own tests.
#[test]
fn agrees_with_githubs_action() {
    assert_eq!(of_text(""), ["c129715d7a2bc9a3:1"]);
    let expected = ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"];
    for text in [" a\nb\n  \t\tc\n d", " a\r\nb\r  \t\tc\n d"] {
        assert_eq!(of_text(text), expected);
    }
}
