//! Lists the members of an object or a type, inherited ones included.

use std::sync::Arc;

use super::Evaluator;
use crate::model::*;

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
                shape.extensible |= table.extensible;
                let takes_anything = |it: &Index| {
                    matches!(it.key, Value::String(None))
                        && matches!(self.top(&it.value), Some(Top::Any | Top::Unknown))
                };
                shape.is_any_object |= table.members.is_empty() && table.indexes.iter().any(takes_anything);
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
                    match self.remembered(base) {
                        Value::Object(base) if base.function_kind().is_some() => {}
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
