//! Whether a value fits a type.

use crate::{eval::Evaluator, limits::MAX_WIDTH, model::*, standard};

/// How far a comparison looks into nested objects and arrays.
const FIT_DEPTH: usize = 4;

/// Why a value cannot be of some type.
pub enum Misfit {
    Kind { found: Value, wanted: Value },
    Lacks(Key),
}

impl Evaluator<'_> {
    /// Why no value that `value` may be has the type `target`, if that is proven.
    pub fn misfit(&self, value: &Value, target: &Value) -> Option<Misfit> {
        self.misfit_within(value, target, FIT_DEPTH)
    }

    fn misfit_within(&self, value: &Value, target: &Value, depth: usize) -> Option<Misfit> {
        let depth = depth.checked_sub(1).filter(|_| target.is_exact())?;
        let mut deeper = None;
        // Whether `null` and `undefined` fit depends on compiler options, so they always do here.
        let found = value.without_nullish();
        for found in found.alternatives() {
            for wanted in target.members() {
                match self.compare(found, wanted, depth) {
                    Comparison::MayFit => return None,
                    Comparison::OtherKind => {}
                    Comparison::Inside(misfit) => deeper = Some(misfit),
                }
            }
        }
        let is_proven = found.alternatives().next().is_some() && !target.without_nullish().members().is_empty();
        is_proven.then(|| {
            deeper.unwrap_or_else(|| Misfit::Kind { found: found.filter(Value::is_exact), wanted: target.clone() })
        })
    }

    fn compare(&self, found: &Value, wanted: &Value, depth: usize) -> Comparison {
        let inside = |misfit: Option<Misfit>| misfit.map_or(Comparison::MayFit, Comparison::Inside);
        let verdict = |may_fit| if may_fit { Comparison::MayFit } else { Comparison::OtherKind };
        match (found, wanted) {
            (Value::Unknown | Value::Builtin(_), _) => Comparison::MayFit,
            (Value::String(Some(found)), Value::String(Some(wanted))) => verdict(found.overlaps(wanted)),
            (Value::Number(Some(found)), Value::Number(Some(wanted))) => verdict(found == wanted),
            _ if wanted.is_primitive() => {
                let is_vague = found.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Intersection));
                verdict(is_vague || (found.is_primitive() && found.type_name() == wanted.type_name()))
            }
            _ if found.is_array() && wanted.is_array() => {
                inside(self.misfit_within(&self.element(found), &self.element(wanted), depth))
            }
            _ => {
                match (self.shape(found), self.shape(wanted)) {
                    (Some(given), Some(shape)) => {
                        let is_listed = |key: &&Key| given.member(key).is_some();
                        let is_exact = given.is_literal() && given.is_complete();
                        if let Some(lacking) = shape.required_keys().find(|key| is_exact && !is_listed(key)) {
                            return Comparison::Inside(Misfit::Lacks(lacking.clone()));
                        }
                        inside(shape.keys().filter(is_listed).take(MAX_WIDTH).find_map(|key| {
                            self.misfit_within(&self.member(found, key), &self.member(wanted, key), depth)
                        }))
                    }
                    // A string or an array has `length` and more, which some shapes ask for and no more.
                    (None, Some(shape)) => verdict(
                        !found.is_primitive() && !found.is_array()
                            || shape.open
                            || (shape.indexes.is_empty() || found.is_array())
                                && shape.required_keys().all(is_common_member),
                    ),
                    (Some(given), None) => verdict(!given.is_literal() || !wanted.is_array()),
                    (None, None) => verdict(
                        !found.is_primitive()
                            || wanted.as_object().is_some_and(|it| it.list_kind() == Some(ListKind::Iterator)),
                    ),
                }
            }
        }
    }
}

enum Comparison {
    MayFit,
    OtherKind,
    Inside(Misfit),
}

pub fn is_common_member(key: &Key) -> bool {
    key.name()
        .is_none_or(|name| name == "length" || standard::is_inherited(name) || standard::string_method(name).is_some())
}
