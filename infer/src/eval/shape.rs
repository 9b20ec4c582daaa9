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
        let kept = || self.listings.borrow().get(&Arc::as_ptr(table)).map(|(_, it)| it.clone());
        let listing = table.listing.get().cloned().or_else(kept).unwrap_or_else(|| {
            let mut listing = Listing::default();
            self.gather(object, &mut listing);
            let listing = Arc::new(listing);
            // Another question may get further with bases.
            let is_final = !listing.open || (table.bases.is_empty() && !listing.members.is_empty());
            if is_final && kind == TableKind::Intersection {
                self.listings.borrow_mut().insert(Arc::as_ptr(table), (table.clone(), listing.clone()));
            } else if is_final {
                table.listing.get_or_init(|| listing.clone());
            }
            listing
        });
        Some(Shape { name, site, kind, listing, grows, escapes })
    }

    fn gather(&self, object: &Object, shape: &mut Listing) {
        let gathered = object.table().and_then(|table| {
            self.step_over(table.members.len() + table.indexes.len() + table.bases.len(), || {
                table.site.iter().for_each(|it| self.project.note_declaration(it));
                let is_augmented = |name: &Name| self.lowerer.index.augments(name);
                shape.open |= table.open || table.name.as_ref().is_some_and(is_augmented);
                shape.extensible |= table.extensible;
                let takes_anything = |it: &Index| {
                    matches!(it.key, Value::String(None))
                        && matches!(self.top(&it.value), Some(Top::Any | Top::Unknown))
                };
                shape.is_any_object |= table.members.is_empty() && table.indexes.iter().any(takes_anything);
                let (start, repeated) = (shape.members.len(), shape.repeated.len());
                shape.positions.reserve(table.members.len());
                // Of two members with one key in a table, the later counts.
                for member in &table.members {
                    match *shape.positions.entry(member.key.clone()).or_insert(shape.members.len()) {
                        at if at == shape.members.len() => shape.members.push(member.clone()),
                        at if at >= start => shape.members[at] = member.clone(),
                        at => shape.repeated.push(at),
                    }
                }
                shape.indexes.extend(table.indexes.iter().cloned());
                let is_native = |it: &Value| it.as_object().is_some_and(|it| it.native_class().is_some());
                for base in &table.bases {
                    match self.remembered(base) {
                        Value::Object(base) if base.function_kind().is_some() => {}
                        Value::Object(base) if base.table().is_some() => self.gather(&base, shape),
                        native
                            if is_native(&native)
                                && let Some(Value::Object(declared)) = self.apparent_type(&native) =>
                        {
                            self.gather(&declared, shape)
                        }
                        _ => shape.open = true,
                    }
                }
                // Where the parts of an intersection share a key, only a lookup sees them all.
                if table.kind == TableKind::Intersection {
                    let whole = object.clone().into_value();
                    self.items.afford((shape.repeated.len() - repeated) * Lazy::MEMBER_COST)?;
                    for &at in shape.repeated[repeated..].iter().filter(|&&at| at >= start) {
                        shape.members[at].value = Lazy::member(&whole, &shape.members[at].key);
                    }
                }
                Some(())
            })?
        });
        shape.open |= gathered.is_none();
    }
}
