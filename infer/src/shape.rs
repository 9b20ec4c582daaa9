//! All the keys of an object or a type, inherited ones included.

use std::{ops::Deref, sync::Arc};

use rustc_hash::FxHashMap;

use crate::{
    eval::{Evaluator, Lazy},
    object::{Index, Member, Object, TableKind},
    value::{Key, Name, Site, Value},
};

/// A shape with more members than this accepts any key that is not known exactly.
const MAX_SEARCHED: usize = 2000;

pub struct Shape {
    pub name: Option<Name>,
    pub site: Option<Site>,
    pub(crate) kind: TableKind,
    listing: Arc<Listing>,
    /// The code adds keys after making it.
    grows: bool,
    /// Code that is out of sight may do so.
    escapes: bool,
}

/// The part of a shape that does not depend on what the code does to the object.
#[derive(Default)]
pub struct Listing {
    pub(crate) members: Vec<Member>,
    positions: FxHashMap<Key, usize>,
    pub(crate) indexes: Vec<Index>,
    /// Some part could not be resolved, so any key may belong.
    pub(crate) open: bool,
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
        !self.open && !self.grows
    }

    /// Whether it describes an object that the code makes, rather than a declared type.
    pub fn is_literal(&self) -> bool {
        self.kind == TableKind::Literal
    }

    /// Whether a key, given as one member of a union, can have a place here. `{}` accepts anything.
    pub fn accepts(&self, key: &Value) -> bool {
        if self.open || (self.members.is_empty() && self.indexes.is_empty()) {
            return true;
        }
        let is_member = match key.key() {
            Some(key) => self.member(&key).is_some(),
            None => self.members.len() > MAX_SEARCHED || self.keys().any(|member| may_name(key, member)),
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

impl Evaluator<'_> {
    pub fn shape(&self, value: &Value) -> Option<Shape> {
        let object = value.as_object()?;
        let table = object.table()?;
        let (name, site, kind) = (table.name.clone(), table.site.clone(), table.kind);
        let grows =
            kind == TableKind::Literal && (self.items.afford(object.used_names()).is_none() || object.gains_members());
        let escapes = kind == TableKind::Literal && !object.frozen && object.has_usage(|it| it.escapes);
        let listing = table.listing.get().cloned().unwrap_or_else(|| {
            let mut listing = Listing::default();
            self.gather(object, &mut listing);
            let listing = Arc::new(listing);
            // Another question may get further with bases, and an intersection's members would keep it alive.
            let is_final = !listing.open || (table.bases.is_empty() && !listing.members.is_empty());
            if is_final && kind != TableKind::Intersection {
                table.listing.get_or_init(|| listing.clone());
            }
            listing
        });
        Some(Shape { name, site, kind, listing, grows, escapes })
    }

    fn gather(&self, object: &Object, shape: &mut Listing) {
        let gathered = object.table().and_then(|table| {
            self.step_over(table.members.len() + table.indexes.len() + table.bases.len(), || {
                let is_augmented = |name: &Name| self.lowerer.index.augments(name);
                shape.open |= table.open || table.name.as_ref().is_some_and(is_augmented);
                let start = shape.members.len();
                // Of two members with one key, the later counts.
                let counts = |it: &&Member| table.member(&it.key).is_some_and(|last| std::ptr::eq(*it, last));
                for member in table.members.iter().filter(counts) {
                    shape.positions.entry(member.key.clone()).or_insert_with(|| {
                        shape.members.push(member.clone());
                        shape.members.len() - 1
                    });
                }
                shape.indexes.extend(table.indexes.iter().cloned());
                for base in &table.bases {
                    match self.force(base) {
                        Value::Object(base) => self.gather(&base, shape),
                        _ => shape.open = true,
                    }
                }
                // Where the parts of an intersection share a key, only a lookup sees them all.
                if table.kind == TableKind::Intersection {
                    self.items.afford((shape.members.len() - start) * Lazy::MEMBER_COST)?;
                    let whole = object.clone().into_value();
                    for member in &mut shape.members[start..] {
                        member.value = Lazy::member(&whole, &member.key);
                    }
                }
                Some(())
            })?
        });
        shape.open |= gathered.is_none();
    }
}
