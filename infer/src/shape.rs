//! All the keys of an object or a type, inherited ones included.

use rustc_hash::FxHashSet;

use crate::{
    eval::{Evaluator, Lazy},
    object::{Index, Member, Object, TableKind},
    value::{Key, Name, Site, Value},
};

pub struct Shape {
    pub name: Option<Name>,
    pub site: Option<Site>,
    pub(crate) kind: TableKind,
    pub(crate) members: Vec<Member>,
    pub(crate) indexes: Vec<Index>,
    /// Some part could not be resolved, so any key may belong.
    pub(crate) open: bool,
    /// The code adds keys after making it.
    grows: bool,
    /// Code that is out of sight may do so.
    escapes: bool,
}

impl Shape {
    pub fn keys(&self) -> impl Iterator<Item = &Key> + Clone {
        self.members.iter().map(|member| &member.key)
    }

    pub fn required_keys(&self) -> impl Iterator<Item = &Key> + Clone {
        self.members.iter().filter(|member| !member.traits.optional).map(|member| &member.key)
    }

    pub fn member(&self, key: &Key) -> Option<&Member> {
        self.members.iter().find(|member| member.key == *key)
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
        self.indexes.iter().any(|index| index.covers(key)) || self.keys().any(|member| may_name(key, member))
    }
}

/// Whether `key` can turn out to be `member`.
fn may_name(key: &Value, member: &Key) -> bool {
    match (key.key(), key, member) {
        (Some(key), ..) => key == *member,
        (_, Value::Symbol(_), Key::Symbol(_)) | (_, Value::String(None), Key::Name(_)) => true,
        (_, Value::String(Some(pattern)), Key::Name(name)) => pattern.matches(name),
        (_, Value::Number(_), Key::Name(name)) => name.parse::<f64>().is_ok(),
        _ => false,
    }
}

impl Evaluator<'_> {
    pub fn shape(&self, value: &Value) -> Option<Shape> {
        let object = value.as_object()?;
        let table = object.table()?;
        let (name, site, kind) = (table.name.clone(), table.site.clone(), table.kind);
        let grows = kind == TableKind::Literal && object.gains_members();
        let escapes = kind == TableKind::Literal && !object.frozen && object.has_usage(|it| it.escapes);
        let mut shape =
            Shape { name, site, kind, members: Vec::new(), indexes: Vec::new(), open: false, grows, escapes };
        self.gather(object, &mut shape, &mut FxHashSet::default());
        Some(shape)
    }

    fn gather(&self, object: &Object, shape: &mut Shape, seen: &mut FxHashSet<Key>) {
        let gathered = object.table().and_then(|table| {
            self.step(|| {
                let is_augmented = |name: &Name| self.lowerer.mentions().augmented.contains(&**name);
                shape.open |= table.open || table.name.as_ref().is_some_and(is_augmented);
                self.spend_on_items(table.members.len());
                let start = shape.members.len();
                shape.members.extend(table.members.iter().rev().filter(|it| seen.insert(it.key.clone())).cloned());
                shape.members[start..].reverse();
                shape.indexes.extend(table.indexes.iter().cloned());
                for base in &table.bases {
                    match self.force(base) {
                        Value::Object(base) => self.gather(&base, shape, seen),
                        _ => shape.open = true,
                    }
                }
                // Where the parts of an intersection share a key, only a lookup sees them all.
                if table.kind == TableKind::Intersection {
                    let whole = object.clone().into_value();
                    for member in &mut shape.members[start..] {
                        member.value = Lazy::member(&whole, &member.key);
                    }
                }
            })
        });
        shape.open |= gathered.is_none();
    }
}
