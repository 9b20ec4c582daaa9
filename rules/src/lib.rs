//! The rules and the walk that runs them. Internal to symlint: nothing here is a stable interface.

mod engine;
mod finding;
mod meta;

pub use engine::{ActiveRule, KeyDescription, Request, Settings, check, describe_key};
pub use finding::{Edit, Finding, Fix, FixKind, Label};
pub use meta::{Category, RuleMeta, RuleOption, all_rules};
