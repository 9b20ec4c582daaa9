//! Where each name is written.

use oxc_syntax::node::NodeId;

/// A hash table that never compares or moves a name. Names with the same 64-bit hash count as one.
pub(super) struct Names<'a> {
    text: &'a [u8],
    /// For each bucket, the position in `entries` of its latest one.
    latest: Vec<u32>,
    entries: Vec<Entry>,
}

struct Entry {
    hash: u64,
    node: NodeId,
    previous: u32,
}

const NONE: u32 = u32::MAX;
const CHUNK: usize = 16;

/// Arbitrary, but not valid UTF-8, so that no name cancels one out.
const SEEDS: [u64; 2] = [0xa43f_6a88_85a3_88d3, 0x9319_8a2e_8370_f344];

#[inline(always)]
fn mix(state: u64, chunk: u128) -> u64 {
    let product = u128::from(chunk as u64 ^ SEEDS[0]) * u128::from((chunk >> 64) as u64 ^ SEEDS[1] ^ state);
    product as u64 ^ (product >> 64) as u64
}

#[inline]
fn hash(name: &[u8]) -> u64 {
    let Some(last) = name.last_chunk::<CHUNK>() else {
        return mix(name.len() as u64, name.iter().rev().fold(0, |chunk, &byte| chunk << 8 | u128::from(byte)));
    };
    let chunks = name.as_chunks::<CHUNK>().0.iter().chain([last]);
    chunks.fold(name.len() as u64, |state, chunk| mix(state, u128::from_le_bytes(*chunk)))
}

impl<'a> Names<'a> {
    pub fn new(text: &'a str, tokens: usize) -> Self {
        let latest = vec![NONE; (tokens / 16).next_power_of_two()];
        Self { text: text.as_bytes(), latest, entries: Vec::with_capacity(tokens / 3) }
    }

    /// The same as [`hash`]. Most names are short slices of the text, where reading past them saves a branch on their length.
    #[inline(always)]
    fn hash(&self, name: &str) -> u64 {
        let offset = name.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        match self.text.get(offset..).and_then(<[u8]>::first_chunk::<CHUNK>) {
            Some(chunk) if name.len() < CHUNK => {
                mix(name.len() as u64, u128::from_le_bytes(*chunk) & ((1 << (8 * name.len())) - 1))
            }
            _ => hash(name.as_bytes()),
        }
    }

    #[inline(always)]
    fn bucket(&self, hash: u64) -> usize {
        (hash >> 20) as usize & (self.latest.len() - 1)
    }

    pub fn add(&mut self, name: &str, node: NodeId) {
        let hash = self.hash(name);
        let bucket = self.bucket(hash);
        let previous = std::mem::replace(&mut self.latest[bucket], self.entries.len() as u32);
        self.entries.push(Entry { hash, node, previous });
    }

    /// Last first.
    #[inline]
    pub fn find(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        let hash = self.hash(name);
        let mut next = self.latest[self.bucket(hash)];
        std::iter::from_fn(move || {
            loop {
                let entry = self.entries.get(next as usize)?;
                next = entry.previous;
                if entry.hash == hash {
                    return Some(entry.node);
                }
            }
        })
    }
}
