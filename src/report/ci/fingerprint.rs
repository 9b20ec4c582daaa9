//! Identities for findings, which CI systems use to tell a new finding from one that moved.

use rustc_hash::FxHashMap;

use crate::report::entry::Entry;

/// Hands out fingerprints that are unique in a report. They leave out line numbers, layout and the wording of
/// messages. Any change here reopens every finding that a user has dismissed.
#[derive(Default)]
pub(super) struct Fingerprints {
    occurrences: FxHashMap<u128, u32>,
}

impl Fingerprints {
    pub fn next(&mut self, entry: &Entry, file: &str) -> String {
        let line: String = entry.place().source_line.split_whitespace().collect();
        let content = fnv1a(FNV_OFFSET, [entry.code.name(), file, &line].join("\0").as_bytes());
        let occurrence = self.occurrences.entry(content).or_default();
        *occurrence += 1;
        format!("{:032x}", fnv1a(content, &occurrence.to_le_bytes()))
    }
}

const FNV_OFFSET: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
const FNV_PRIME: u128 = (1 << 88) + 0x13b;

/// The standard library's hashers may change between releases, and this one may not.
fn fnv1a(state: u128, bytes: &[u8]) -> u128 {
    bytes.iter().fold(state, |state, &byte| (state ^ u128::from(byte)).wrapping_mul(FNV_PRIME))
}
