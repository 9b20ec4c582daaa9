//! The registry.

mod no_collection_brackets;
mod no_comma_key;
mod no_dropped_symbol;
mod no_duplicate_computed_key;
mod no_excess_computed_key;
mod no_invalid_symbol_protocol;
mod no_lookalike_symbol;
mod no_missing_key_brackets;
mod no_mistyped_computed_value;
mod no_object_key;
mod no_overlooked_symbol;
mod no_private_patch_mark;
mod no_prototype_key;
mod no_registered_weak_key;
mod no_shadowed_symbol;
mod no_split_registry_symbol;
mod no_symbol_alias;
mod no_symbol_cast;
mod no_symbol_coercion;
mod no_symbol_reassign;
mod no_symbol_wrapper;
mod no_transient_symbol;
mod no_undefined_key;
mod no_unguarded_symbol;
mod no_unset_symbol_key;
mod no_widened_symbol;

use crate::{RuleMeta, engine::Rule};

pub(crate) static RULES: &[&dyn Rule] = &[
    &no_collection_brackets::NoCollectionBrackets,
    &no_comma_key::NoCommaKey,
    &no_dropped_symbol::NoDroppedSymbol,
    &no_duplicate_computed_key::NoDuplicateComputedKey,
    &no_excess_computed_key::NoExcessComputedKey,
    &no_invalid_symbol_protocol::NoInvalidSymbolProtocol,
    &no_lookalike_symbol::NoLookalikeSymbol,
    &no_missing_key_brackets::NoMissingKeyBrackets,
    &no_mistyped_computed_value::NoMistypedComputedValue,
    &no_object_key::NoObjectKey,
    &no_overlooked_symbol::NoOverlookedSymbol,
    &no_private_patch_mark::NoPrivatePatchMark,
    &no_prototype_key::NoPrototypeKey,
    &no_registered_weak_key::NoRegisteredWeakKey,
    &no_shadowed_symbol::NoShadowedSymbol,
    &no_split_registry_symbol::NoSplitRegistrySymbol,
    &no_symbol_alias::NoSymbolAlias,
    &no_symbol_cast::NoSymbolCast,
    &no_symbol_coercion::NoSymbolCoercion,
    &no_symbol_reassign::NoSymbolReassign,
    &no_symbol_wrapper::NoSymbolWrapper,
    &no_transient_symbol::NoTransientSymbol,
    &no_undefined_key::NoUndefinedKey,
    &no_unguarded_symbol::NoUnguardedSymbol,
    &no_unset_symbol_key::NoUnsetSymbolKey,
    &no_widened_symbol::NoWidenedSymbol,
];

/// Every rule, in the order of their names.
pub fn all_rules() -> impl Iterator<Item = &'static RuleMeta> {
    RULES.iter().map(|rule| rule.meta())
}

/// What nearly every rule needs.
mod prelude {
    pub(super) use oxc_ast::{AstKind, AstType, ast::*};
    pub(super) use oxc_span::{GetSpan, Span};
    pub(super) use symlint_infer::Value;

    pub(super) use crate::{
        Category, Edit, FixKind, RuleMeta,
        context::Context,
        engine::Rule,
        keys::{KeyUse, Operation},
        meta::{Docs, InTests},
    };
}
