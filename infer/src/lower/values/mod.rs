//! Expressions, variables, functions and classes.

mod callers;
mod class;
mod condition;
mod effects;
pub mod expression;
mod flow;
mod function;
mod guards;
mod hoisting;
mod jsx;
mod lookups;
mod own_keys;
pub mod usage;
pub mod variable;
