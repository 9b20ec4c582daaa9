//! The exports of a module that are imports, or have one inside.

mod comments;
mod exports;
mod origin;
mod search;
mod top_level;
mod types;
mod values;

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

pub(super) use self::origin::{Origin, WHOLE};
use super::{Holds, Step};

/// What the relays of one module may take. Any number of exports can repeat one table or one long specifier.
const MAX_BYTES: usize = 4 << 20;
/// How many of the latest origins are searched for a specifier to share.
const RECENT_ORIGINS: usize = 32;

/// A run keeps these for every module, so they are packed into one text and one list.
#[derive(Default)]
pub(super) struct Relays {
    text: String,
    packed: Vec<Packed>,
    /// The exports, and the top-level names that they refer to. Two names with one hash only make the reach wider.
    named: FxHashMap<u64, Named>,
    /// The members of classes, which are matched by name on any object.
    members: Vec<(Text, Step, Chain)>,
    /// The modules whose exports are all passed on.
    stars: Vec<Text>,
    /// Whether the module as a whole is its `default`.
    pub is_assigned: bool,
}

/// Where a name starts and ends in [`Relays::text`].
type Text = [u32; 2];
const NO_TEXT: Text = [1, 0];

/// The position after its latest origin, which leads on to the earlier ones. Zero is the empty chain.
pub(super) type Chain = u32;

#[derive(Clone, Copy, Default)]
pub(super) struct Named {
    pub origins: Chain,
    pub is_exported: bool,
}

struct Packed {
    names: [Text; 4],
    taken: Holds,
    way: Holds,
    earlier: Chain,
}

impl Relays {
    pub fn is_empty(&self) -> bool {
        self.packed.is_empty() && self.stars.is_empty()
    }

    pub fn named(&self, name: &str) -> Option<Named> {
        self.named.get(&FxBuildHasher.hash_one(name)).copied()
    }

    pub fn members(&self) -> impl Iterator<Item = (&str, Chain)> {
        self.members.iter().filter_map(|&(name, _, origins)| Some((self.text(name)?, origins)))
    }

    pub fn members_at(&self, step: Step) -> impl Iterator<Item = Chain> {
        self.members.iter().filter(move |it| it.1 == step).map(|it| it.2)
    }

    pub fn member_count(&self) -> usize {
        self.members.len()
    }

    pub fn has_stars(&self) -> bool {
        !self.stars.is_empty()
    }

    pub fn stars(&self) -> impl Iterator<Item = &str> {
        self.stars.iter().filter_map(|&it| self.text(it))
    }

    pub fn origins(&self, mut chain: Chain) -> impl Iterator<Item = Origin<'_>> {
        std::iter::from_fn(move || {
            let Packed { names, taken, way, earlier } = self.packed[(chain as usize).checked_sub(1)?];
            let [specifier, name, member, field] = names.map(|it| self.text(it));
            chain = earlier;
            Some(Origin { specifier, name, taken, member, way, field })
        })
    }

    fn text(&self, [start, end]: Text) -> Option<&str> {
        self.text.get(start as usize..end as usize)
    }

    pub fn add(&mut self, name: &str, origins: &[Origin<'_>], is_exported: bool) {
        if !origins.is_empty() {
            let known = self.named(name).unwrap_or_default();
            let named =
                Named { origins: self.pack(origins, known.origins), is_exported: is_exported || known.is_exported };
            self.named.insert(FxBuildHasher.hash_one(name), named);
        }
    }

    pub fn export(&mut self, name: &str) {
        self.named.entry(FxBuildHasher.hash_one(name)).and_modify(|it| it.is_exported = true);
    }

    pub fn add_member(&mut self, name: &str, origins: &[Origin<'_>]) {
        if !origins.is_empty() && self.has_room() {
            let member = (self.keep(Some(name)), Step::member(name), self.pack(origins, 0));
            self.members.push(member);
        }
    }

    pub fn add_all(&mut self, origin: Option<Origin<'_>>) {
        if let Some(module) = origin.filter(|it| it.is_module() && self.has_room()) {
            let specifier = self.keep(module.specifier);
            self.stars.push(specifier);
        }
    }

    /// A search for one name looks into only so many modules, so the origins that are the whole value lead the chain.
    fn pack(&mut self, origins: &[Origin<'_>], mut chain: Chain) -> Chain {
        let of_kind = |is_whole| origins.iter().rev().filter(move |it| (it.way == WHOLE) == is_whole);
        for it in of_kind(false).chain(of_kind(true)) {
            if !self.has_room() {
                break;
            }
            let [name, member, field] = [it.name, it.member, it.field].map(|it| self.keep(it));
            let names = [self.keep_specifier(it.specifier), name, member, field];
            self.packed.push(Packed { names, taken: it.taken, way: it.way, earlier: chain });
            chain = self.packed.len() as Chain;
        }
        chain
    }

    fn keep(&mut self, name: Option<&str>) -> Text {
        let Some(name) = name else { return NO_TEXT };
        self.text.push_str(name);
        [self.text.len() - name.len(), self.text.len()].map(|it| it as u32)
    }

    /// A specifier that is kept once is also resolved once.
    fn keep_specifier(&mut self, specifier: Option<&str>) -> Text {
        let mut recent = self.packed.iter().rev().take(RECENT_ORIGINS).map(|it| it.names[0]);
        recent.find(|&it| self.text(it) == specifier).unwrap_or_else(|| self.keep(specifier))
    }

    fn shrink(&mut self) {
        self.text.shrink_to_fit();
        self.packed.shrink_to_fit();
    }

    fn has_room(&self) -> bool {
        self.text.len() + size_of_val(&self.packed[..]) < MAX_BYTES
    }
}
