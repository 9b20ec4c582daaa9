//! Where each name is written.

use std::hash::Hasher;

use oxc_syntax::node::NodeId;
use rustc_hash::FxHasher;

/// A hash table that never compares or moves a name while it is filled.
pub(super) struct Names {
    /// For each bucket, the position in `entries` of its latest one.
    latest: Vec<u32>,
    entries: Vec<Entry>,
}

struct Entry {
    node: NodeId,
    hash: u32,
    previous: u32,
}

const NONE: u32 = u32::MAX;

#[inline]
fn hash(name: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(name.as_bytes());
    hasher.finish() as u32
}

impl Names {
    pub fn new(tokens: usize) -> Self {
        Self { latest: vec![NONE; (tokens / 8).next_power_of_two()], entries: Vec::with_capacity(tokens / 3) }
    }

    #[inline]
    fn bucket(&self, hash: u32) -> usize {
        hash as usize & (self.latest.len() - 1)
    }

    pub fn add(&mut self, name: &str, node: NodeId) {
        let hash = hash(name);
        let bucket = self.bucket(hash);
        let previous = std::mem::replace(&mut self.latest[bucket], self.entries.len() as u32);
        self.entries.push(Entry { node, hash, previous });
    }

    /// The nodes whose name has the same hash, last first.
    #[inline]
    pub fn candidates(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_> {
        let hash = hash(name);
        let entry = |at: u32| self.entries.get(at as usize);
        let chain = std::iter::successors(entry(self.latest[self.bucket(hash)]), move |it| entry(it.previous));
        chain.filter(move |it| it.hash == hash).map(|it| it.node)
    }
}
