//! All the keys of an object or a type, inherited ones included.

use std::{ops::Deref, sync::Arc};

use rustc_hash::FxHashMap;

use super::{Index, Key, Member, Name, Site, TableKind, Value};
use crate::limits::MAX_WIDTH;

pub struct Shape {
    pub name: Option<Name>,
    pub site: Option<Site>,
    pub(crate) kind: TableKind,
    pub(crate) listing: Arc<Listing>,
    /// The code adds keys after making it.
    pub(crate) grows: bool,
    /// Code that is out of sight may do so.
    pub(crate) escapes: bool,
}

/// The part of a shape that does not depend on what the code does to the object.
#[derive(Default)]
pub struct Listing {
    pub(crate) members: Vec<Member>,
    pub(crate) positions: FxHashMap<Key, usize>,
    /// The positions of members that a later base has too.
    pub(crate) repeated: Vec<usize>,
    pub(crate) indexes: Vec<Index>,
    /// Some part could not be resolved, so any key may belong.
    pub(crate) open: bool,
    pub(crate) extensible: bool,
    /// `Record<string, unknown>` and `Record<string, any>` are how people write "any object".
    pub(crate) is_any_object: bool,
}

impl Deref for Shape {
    type Target = Listing;

    fn deref(&self) -> &Listing {
        &self.listing
    }
}

impl Shape {
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &Key> + Clone {
        self.members.iter().map(|member| &member.key)
    }

    pub fn required_keys(&self) -> impl Iterator<Item = &Key> + Clone {
        self.members.iter().filter(|member| !member.traits.optional).map(|member| &member.key)
    }

    /// What `keyof` gives.
    pub(crate) fn public_keys(&self) -> impl Iterator<Item = Value> {
        let named = self.members.iter().filter(|it| !it.traits.private).map(|it| it.key.to_value());
        named.chain(self.index_keys().cloned())
    }

    /// Whether all its members are optional, as those of an object of options are.
    pub fn is_weak(&self) -> bool {
        !self.members.is_empty() && self.indexes.is_empty() && self.required_keys().next().is_none()
    }

    pub fn member(&self, key: &Key) -> Option<&Member> {
        self.positions.get(key).map(|&at| &self.members[at])
    }

    /// The key types of its index signatures.
    pub fn index_keys(&self) -> impl Iterator<Item = &Value> {
        self.indexes.iter().map(|index| &index.key)
    }

    /// Whether the members and index signatures are all that it has.
    pub fn is_complete(&self) -> bool {
        self.lists_all_written_keys() && !self.escapes
    }

    /// The same, if code that is handed the object leaves it alone.
    pub fn lists_all_written_keys(&self) -> bool {
        !self.open && !self.extensible && !self.grows
    }

    /// Whether it describes an object that the code makes, rather than a declared type.
    pub fn is_literal(&self) -> bool {
        self.kind == TableKind::Literal
    }

    /// Whether a key, given as one member of a union, can have a place here. `{}` accepts anything.
    pub fn accepts(&self, key: &Value) -> bool {
        if self.open || self.is_any_object || (self.members.is_empty() && self.indexes.is_empty()) {
            return true;
        }
        let is_member = match key.key() {
            Some(key) => self.member(&key).is_some(),
            None => self.members.len() > MAX_WIDTH || self.keys().any(|member| may_name(key, member)),
        };
        is_member || self.indexes.iter().any(|index| index.covers(key))
    }
}

/// Whether `key`, which is not known exactly, can turn out to be `member`.
fn may_name(key: &Value, member: &Key) -> bool {
    match (key, member) {
        (Value::Symbol(_), Key::Symbol(_)) | (Value::String(None), Key::Name(_)) => true,
        (Value::String(Some(pattern)), Key::Name(name)) => pattern.matches(name),
        (Value::Number(_), Key::Name(name)) => name.parse::<f64>().is_ok(),
        _ => false,
    }
}
