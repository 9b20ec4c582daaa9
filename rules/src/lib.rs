//! The rules and the engine that runs them. Internal to symlint: nothing here is a stable interface.

mod arguments;
mod context;
mod conversion;
mod describe;
mod engine;
mod entries;
mod finding;
mod keys;
mod meta;
mod rules;
mod widening;

pub use describe::{KeyDescription, describe_key};
pub use engine::{ActiveRule, Request, Settings, check};
pub use finding::{Edit, Finding, Fix, FixKind, Label};
pub use meta::{Category, RuleMeta, RuleOption};
pub use rules::all_rules;
