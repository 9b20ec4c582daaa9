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

/// Nearly every search is for one of these alone, so they are filed apart.
#[derive(Clone, Copy)]
pub(super) enum Class {
    Variable,
    Property,
}

impl Class {
    #[inline(always)]
    fn mark(self, hash: u64) -> u64 {
        hash ^ (self as u64).wrapping_neg()
    }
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

/// For each length of a short name, the bits of a chunk that it takes.
static MASKS: [u128; CHUNK] = {
    let (mut masks, mut length) = ([0; CHUNK], 0);
    while length < CHUNK {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

#[inline(never)]
fn hash(name: &[u8]) -> u64 {
    let Some(last) = name.last_chunk::<CHUNK>() else {
        let mut chunk = [0; CHUNK];
        chunk[..name.len()].copy_from_slice(name);
        return mix(name.len() as u64, u128::from_le_bytes(chunk));
    };
    let chunks = name.as_chunks::<CHUNK>().0.iter().chain([last]);
    chunks.fold(name.len() as u64, |state, chunk| mix(state, u128::from_le_bytes(*chunk)))
}

impl<'a> Names<'a> {
    pub fn new(text: &'a str, tokens: usize) -> Self {
        let latest = vec![NONE; (tokens / 8).next_power_of_two()];
        Self { text: text.as_bytes(), latest, entries: Vec::with_capacity(tokens / 3) }
    }

    /// The [`hash`] of a short slice of the text, as most names are. Reading past it saves a branch on its length.
    #[inline(always)]
    fn quick_hash(&self, name: &str) -> Option<u64> {
        let offset = name.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let (mask, chunk) = (MASKS.get(name.len())?, self.text.get(offset..)?.first_chunk::<CHUNK>()?);
        Some(mix(name.len() as u64, u128::from_le_bytes(*chunk) & mask))
    }

    #[inline(always)]
    fn bucket(&self, hash: u64) -> usize {
        (hash >> 20) as usize & (self.latest.len() - 1)
    }

    /// The usual way through makes no call, and so saves no registers.
    #[inline(never)]
    pub fn add(&mut self, name: &str, class: Class, node: NodeId) {
        match self.quick_hash(name) {
            Some(hash) if self.entries.len() < self.entries.capacity() => self.insert(class.mark(hash), node),
            _ => self.add_slowly(name, class, node),
        }
    }

    #[inline(never)]
    fn add_slowly(&mut self, name: &str, class: Class, node: NodeId) {
        self.insert(class.mark(hash(name.as_bytes())), node);
    }

    #[inline(always)]
    fn insert(&mut self, hash: u64, node: NodeId) {
        let (bucket, position) = (self.bucket(hash), self.entries.len() as u32);
        let latest = &mut self.latest[bucket];
        self.entries.push(Entry { hash, node, previous: *latest });
        *latest = position;
    }

    /// Last first.
    #[inline]
    pub fn find(&self, name: &str, class: Class) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        let hash = class.mark(self.quick_hash(name).unwrap_or_else(|| hash(name.as_bytes())));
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
